"""Instances: read, built or generated."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from typing import Any, overload

from . import _core
from ._bridge import StrPath, note, to_flags, to_json
from ._errors import InputError


class Instance:
    """Cameras and the ground that they guard. An instance is valid, and never changes.

    `read`, `generate` and `Instance.from_dict` make one.
    """

    def __init__(self, core: _core.Instance) -> None:
        if not isinstance(core, _core.Instance):
            raise InputError("use `read`, `generate` or `Instance.from_dict` to make an instance")
        self._core = core

    @classmethod
    def from_dict(cls, fields: Mapping[str, Any]) -> Instance:
        """Build an instance from the fields of its file. NumPy's numbers and arrays will do."""
        return cls(_core.Instance.from_json(to_json(fields)))

    def to_dict(self) -> dict[str, Any]:
        """Return a copy of the fields of its file."""
        return dict(json.loads(self._core.to_json()))

    def save(self, path: StrPath) -> None:
        """Write its file."""
        self._core.save(path)

    def network(self, **flags: Any) -> dict[str, Any]:
        """Return the network file: the `sensors`, their `sectors`, `overlaps`, `left` and `right`.

        On a perimeter, the two ends of a barrier also have to be a pair of its `seam`.
        It states the problem that the keywords of `solve` ask for, such as `continuous=True`.
        """
        return dict(json.loads(self._core.network(to_flags(flags))))

    @property
    def name(self) -> str:
        """The name that it states, or else that of its file. It may be empty."""
        return self._core.name

    @property
    def sensors(self) -> list[dict[str, Any]]:
        """A copy of its cameras, which `pandas.DataFrame` takes."""
        return list(self.to_dict()["sensors"])

    def __repr__(self) -> str:
        name = f" {self.name!r}" if self.name else ""
        sensors, sectors = self._core.sensor_count, self._core.sector_count
        return f"<Instance{name}: {sensors} sensors, {sectors} sectors>"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Instance):
            return NotImplemented
        return self._core.to_json() == other._core.to_json()

    def __hash__(self) -> int:
        return hash(self._core.to_json())

    def __getstate__(self) -> str:
        return self._core.to_json()

    def __setstate__(self, text: str) -> None:
        self._core = _core.Instance.from_json(text)


def core_of(instance: object) -> _core.Instance:
    """Unwrap an argument that has to be an instance."""
    if not isinstance(instance, Instance):
        raise InputError(
            f"a {type(instance).__name__} is not an instance; "
            "`read`, `generate` and `Instance.from_dict` make one"
        )
    return instance._core


def read(path: StrPath) -> Instance:
    """Read an instance file."""
    core, notes = _core.Instance.read(path)
    note(notes, path)
    return Instance(core)


@overload
def generate(
    *, sweep: Mapping[str, Iterable[float]] | Iterable[str], **flags: Any
) -> list[Instance]: ...
@overload
def generate(*, repeats: int, **flags: Any) -> list[Instance]: ...
@overload
def generate(*, suite: str, **flags: Any) -> list[Instance]: ...
@overload
def generate(*, out: StrPath, **flags: Any) -> list[Instance]: ...
@overload
def generate(**flags: Any) -> Instance: ...
def generate(**flags: Any) -> Instance | list[Instance]:
    """Make a random instance with the flags of `opt generate`.

        generate(sensors=100, radius="20..60", fov=[30, 60, 90], region="300x150", seed=7)
        generate(sweep={"sensors": [50, 100]}, repeats=5)

    `sweep`, `repeats`, `suite` or `out` make a list of instances, and only `out` writes them.
    """
    folder = flags.get("out")
    if all(flags.get(many) is None for many in ("sweep", "repeats", "suite", "out")):
        return Instance(*_core.generate(to_flags(flags), None))
    # The command makes several only for a folder.
    cores = _core.generate(to_flags({**flags, "out": "."}), folder)
    return [Instance(core) for core in cores]
