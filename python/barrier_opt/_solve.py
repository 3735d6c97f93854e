"""Solving one instance, and checking an answer."""

from typing import Any

from . import _core
from ._bridge import note, to_flags
from ._errors import Interrupted
from ._instance import Instance, core_of
from ._result import Answer, Result, is_bare, result_text

_WHAT_IF = frozenset({"min_radius", "position_error", "heading_error", "heading_error_deg"})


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

    `min_radius`, `position_error` and `heading_error` ask "what if": they replace every camera's
    values, only the schedule is checked, and the error lists every shift that can open.
    """
    core = core_of(instance)
    stating = flags.keys() - _WHAT_IF if is_bare(answer) else set()
    problem = {keyword: value for keyword, value in flags.items() if keyword in stating}
    own = {keyword: value for keyword, value in flags.items() if keyword not in stating}
    return _core.verify(core, result_text(answer, core.name, problem), to_flags(own)).splitlines()
