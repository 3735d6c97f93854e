"""Campaigns, with Python functions beside the built-in algorithms."""

import inspect
import json
import os
import time
import traceback
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from . import _core
from ._bridge import StrPath, log, note, to_flags, to_json
from ._errors import Error, InputError, Interrupted
from ._instance import Instance, core_of
from ._result import Answer, Result, is_schedule


@dataclass(frozen=True, repr=False)
class Runs:
    """What came of a campaign. Its repr is what `opt compare` prints."""

    report: dict[str, Any]
    """The fields of `report.json`: the `runs`, their `summary`, the tests and the set-up."""
    failures: list[str]
    """What went wrong, with one entry for all the runs that failed alike."""
    text: str
    """What `opt compare` prints, in the `format` that was asked for."""

    @property
    def rows(self) -> list[dict[str, Any]]:
        """The rows of `runs.csv`, which `pandas.DataFrame` takes."""
        rows: list[dict[str, Any]] = self.report["runs"]
        return rows

    def __repr__(self) -> str:
        return self.text.rstrip("\n")


class Timed:
    """A function as a campaign runs it. `python/src/compare.rs` reads its attributes."""

    def __init__(self, name: str, function: Callable[..., Answer]) -> None:
        if not (isinstance(name, str) and name.strip() and callable(function)):
            raise InputError(
                f"`programs` has {name!r}: {function!r}; map each name to a function or a command"
            )
        self.name = name.strip()
        self.function = function
        self.description = (
            f"the Python function `{getattr(function, '__name__', self.name)}`, whose time "
            "includes neither building the network nor verifying"
        )
        try:
            # The first two are the network and the seed, whatever they are called.
            self.wants = list(inspect.signature(function).parameters)[2:]
        except ValueError:
            self.wants = []

    def call(
        self, core: _core.Instance, network_file: str, seed: int, demands: dict[str, Any]
    ) -> tuple[str, float]:
        """Return the text of its result and its seconds. An `Error` makes this one run fail."""
        network = json.loads(network_file)
        on_offer = {**demands, "instance": Instance(core)}
        keywords = {name: on_offer[name] for name in self.wants if name in on_offer}
        try:
            started = time.perf_counter()
            answer: Any = self.function(network, seed, **keywords)
            answer = _as_fields(answer)
            seconds = time.perf_counter() - started
        except Exception as error:
            frames = error.__traceback__ and error.__traceback__.tb_next
            lines = traceback.format_exception(type(error), error, frames)
            raise Error(f"the function raised an exception:\n{''.join(lines).rstrip()}") from None
        if not isinstance(answer, Mapping):
            raise Error(f"the function returned {answer!r:.40}; return a schedule or a result")
        return to_json(answer), seconds


def _as_fields(answer: Any) -> Any:
    """Give an answer the shape of a result. A generator does its work here, and so is timed."""
    if isinstance(answer, Result):
        return answer._fields
    if is_schedule(answer):
        return {"schedule": list(answer)}
    if isinstance(answer, Mapping) and is_schedule(answer.get("schedule")):
        return {**answer, "schedule": list(answer["schedule"])}
    return answer


def compare(
    instances: Instance | StrPath | Iterable[Instance | StrPath],
    *,
    programs: Mapping[str, Callable[..., Answer] | str] | None = None,
    **flags: Any,
) -> Runs:
    """Run algorithms on instances, files and folders, and measure each one's gap and time.

    The keywords are the flags of `opt compare`, such as `algorithms`, `runs`, `time_limit`, `jobs`
    and `out`, which saves the runs and writes the reports.

    `programs` names your own algorithms. A string is a command, as for `--program`. A function is
    called as `function(network, seed)`, and also gets `instance`, `time_limit`, `barriers`,
    `secure` and `pan` if it has parameters of those names. It returns a schedule, or a result in
    which `schedule` alone is enough. Only the call is timed, and every schedule is verified.

    A run that fails is logged and has the status `failed`. Ctrl-C raises `Interrupted`, whose
    `result` has the runs so far.
    """
    is_several = isinstance(instances, Iterable) and not isinstance(instances, str | Mapping)
    given: list[Any] = list(instances) if is_several else [instances]  # type: ignore[arg-type]
    paths = [each for each in given if isinstance(each, str | os.PathLike)]
    cores = [core_of(each) for each in given if not isinstance(each, str | os.PathLike)]
    functions, commands = _split(programs or {})
    if commands and "program" in flags:
        raise InputError("`program` and `programs` both name commands; put them all in `programs`")

    keywords = to_flags({"program": commands, **flags})
    if ("algorithms", []) in keywords:
        raise InputError("`algorithms` is empty; name one, or leave it out for the default")
    call = ", ".join(f"{keyword}={value!r}" for keyword, value in flags.items())
    outcome, is_interrupted = _core.compare(
        paths, cores, functions, keywords, f"barrier_opt.compare(..., {call})"
    )
    runs = Runs(json.loads(outcome["report"]), outcome["failures"], outcome["text"])
    for failure in runs.failures:
        log.error("error: %s", failure)
    note(outcome["notes"])
    if is_interrupted:
        raise Interrupted(runs)
    if flags.get("out") is not None:
        try:
            note(_core.write_report(flags["out"]))
        except KeyboardInterrupt:
            raise Interrupted(runs) from None
    return runs


def _split(
    programs: Mapping[str, Callable[..., Answer] | str],
) -> tuple[list[Timed], dict[str, str]]:
    if not isinstance(programs, Mapping):
        raise InputError('`programs` is not a dict; name each one, as in {"mine": function}')
    functions = [Timed(name, each) for name, each in programs.items() if not isinstance(each, str)]
    return functions, {name: each for name, each in programs.items() if isinstance(each, str)}
