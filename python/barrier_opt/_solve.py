"""Solving one instance, and checking an answer."""

from typing import Any

from . import _core
from ._bridge import note, to_flags
from ._errors import Interrupted
from ._instance import Instance, core_of
from ._result import Answer, Result, is_bare, result_text


def solve(instance: Instance, algorithm: str = "ilp", **flags: Any) -> Result:
    """Run `ilp`, `reroute`, `mmfa`, `tmfa`, `greedy`, or a variant such as `mmfa:most-relief`.

    The keywords are the flags of that command, such as `time_limit`, `seed`, `threads`,
    `continuous`, `slot`, `secure`, `barriers` and `pan`. Other Python threads run meanwhile.
    Ctrl-C raises `Interrupted`, whose `result` has the best schedule and bound so far.
    """
    (text, notes), is_interrupted = _core.solve(core_of(instance), algorithm, to_flags(flags))
    note(notes)
    if is_interrupted:
        raise Interrupted(Result(text))
    return Result(text)


def verify(instance: Instance, answer: Answer, **flags: Any) -> list[str]:
    """Recheck a result or a bare schedule from the instance alone, with no LP solver.

    Return the sentences of `opt verify`, which say what is confirmed and what is not, or raise
    `VerificationError`. `secure=True` makes a breach an error, and `optimal=True` an optimum that
    is not confirmed. A bare schedule is held against the problem that the keywords of `solve`
    state, such as `continuous=True` or `barriers=2`.
    """
    core = core_of(instance)
    problem, own = (flags, {}) if is_bare(answer) else ({}, flags)
    return _core.verify(core, result_text(answer, core.name, problem), to_flags(own)).splitlines()
