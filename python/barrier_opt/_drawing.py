"""Drawings of an instance and its schedule."""

from base64 import b64encode
from dataclasses import dataclass
from typing import Any

from . import _core
from ._bridge import StrPath, note, to_flags
from ._instance import Instance, core_of
from ._result import Answer, is_bare, result_text


@dataclass(frozen=True, repr=False)
class Drawing:
    """A picture, which a notebook shows."""

    svg: str
    """Its text."""

    def save(self, path: StrPath) -> None:
        """Write it as SVG or PDF, by the file's extension."""
        note(_core.save_drawing(self.svg, path), path)

    def _repr_svg_(self) -> str:
        return self.svg

    def _repr_html_(self) -> str:
        # A notebook cuts plain SVG off at the edge of its cell.
        source = f"data:image/svg+xml;base64,{b64encode(self.svg.encode()).decode()}"
        return f'<img src="{source}" alt="A drawing of the instance" style="max-width: 100%">'

    def __repr__(self) -> str:
        return f"<Drawing: {len(self.svg) / 1000:.0f} kB of SVG; .save(path) writes it>"


def draw(
    instance: Instance, answer: Answer | None = None, *, panel: str | None = None, **flags: Any
) -> Drawing:
    """Draw an instance; with a result, also its barriers, timeline and bottleneck.

    `panel`, such as `"map"`, draws only that part, for a column of a paper. A bare schedule takes
    keywords as in `verify`.
    """
    core = core_of(instance)
    problem, own = (flags, {}) if is_bare(answer) else ({}, flags)
    text = None if answer is None else result_text(answer, core.name, problem)
    return Drawing(_core.draw(core, text, to_flags({**own, "panel": panel})))
