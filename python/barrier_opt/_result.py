"""Results, which hold the fields of a result file."""

from __future__ import annotations

import copy
import json
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias, TypedDict

from . import _core
from ._bridge import StrPath, note, to_flags, to_json
from ._errors import InputError
from ._instance import Instance, core_of


class View(TypedDict):
    """A camera, and the index of the way that it faces."""

    id: str
    orientation: int


class Shift(TypedDict):
    """A barrier, and how long it is on."""

    duration: float
    sensors: list[View]


class Result:
    """A schedule, and what is known about how good it is.

    One from `solve` has passed the verifier. One from `read_result` or `from_dict` is only a claim.
    """

    def __init__(self, text: str) -> None:
        self._fields: dict[str, Any] = json.loads(text)

    @classmethod
    def from_dict(cls, fields: Mapping[str, Any]) -> Result:
        """Build a result from the fields of its file."""
        return cls(_core.parse_result(to_json(fields), add_up=False))

    def to_dict(self) -> dict[str, Any]:
        """Return a copy of the fields of its file, with its statistics, log and certificate."""
        return copy.deepcopy(self._fields)

    def save(self, path: StrPath, instance: Instance | None = None) -> None:
        """Write it as JSON, or its schedule as `.csv` or `.geojson`, which need its `instance`."""
        core = None if instance is None else core_of(instance)
        _core.save_result(to_json(self._fields), path, core)

    @property
    def status(self) -> str:
        """Why the run ended: `optimal`, `feasible`, `time_limit` or `interrupted`."""
        return str(self._fields["status"])

    @property
    def lifetime(self) -> float:
        """The sum of the schedule's durations."""
        return float(self._fields["lifetime"])

    @property
    def upper_bound(self) -> float | None:
        """A bound on the lifetime of any schedule, if the algorithm proves one."""
        bound = self._fields["upper_bound"]
        return None if bound is None else float(bound)

    @property
    def seconds(self) -> float:
        """The wall time of the geometry, the solving and the verifying."""
        return float(self._fields["seconds"])

    @property
    def schedule(self) -> list[Shift]:
        """A copy of the barriers, in the order in which they are on.

        With panning, it means something only beside `headings`, so pass on the whole result.
        """
        schedule: list[Shift] = copy.deepcopy(self._fields["schedule"])
        return schedule

    @property
    def headings(self) -> dict[str, list[float]]:
        """With panning, by id: the headings that a camera's `orientation` indexes."""
        return dict(self._fields.get("headings", {}))

    def __eq__(self, other: object) -> bool:
        return self._fields == other._fields if isinstance(other, Result) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.status, self.lifetime, self.seconds))

    def __repr__(self) -> str:
        fields = self._fields
        place = f" on {fields['instance']!r}" if fields["instance"] else ""
        bound = "" if self.upper_bound is None else f", upper bound {self.upper_bound:.10g}"
        return (
            f"<Result of {fields['algorithm']}{place}: {self.status}, "
            f"lifetime {self.lifetime:.10g}{bound}, {self.seconds:.2g} s>"
        )


Answer: TypeAlias = Result | Mapping[str, Any] | Iterable[Mapping[str, Any]]
"""A result, the fields of its file, or a bare schedule."""


def is_schedule(answer: object) -> bool:
    """Tell a list of shifts from anything else."""
    return isinstance(answer, Iterable) and not isinstance(answer, Mapping | str | bytes)


def is_bare(answer: object) -> bool:
    """Tell a schedule, alone or in a dict with its `headings`, from a whole result."""
    if isinstance(answer, Mapping):
        return set(answer) <= {"schedule", "headings"} and is_schedule(answer.get("schedule"))
    return is_schedule(answer)


def result_text(answer: Any, instance: str, problem: Mapping[str, Any]) -> str:
    """Write an answer as a result file. A bare schedule claims to solve `problem`, and no more."""
    if isinstance(answer, Result):
        return to_json(answer._fields)
    if is_bare(answer):
        given = dict(answer) if isinstance(answer, Mapping) else {"schedule": answer}
        fields: dict[str, Any] = {"instance": instance, "algorithm": "schedule"}
        for stated in _core.problem(to_flags(problem)):
            fields |= json.loads(stated)
        fields |= {"status": "feasible", "lifetime": 0, "seconds": 0, **given}
        text = to_json({**fields, "schedule": list(given["schedule"])})
        return _core.parse_result(text, add_up=True)
    if not isinstance(answer, Mapping):
        raise InputError(
            f"a {type(answer).__name__} is neither a result nor a schedule; "
            "`read_result` reads a file"
        )
    return to_json(answer)


def read_result(path: StrPath) -> Result:
    """Read a result file, whichever program wrote it. This does not verify it."""
    text, notes = _core.read_result(path)
    note(notes, path)
    return Result(text)
