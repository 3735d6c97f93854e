"""Python's values as the command would get them, and its notes back."""

import json
import logging
import numbers
import os
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any, TypeAlias

from ._errors import InputError

StrPath: TypeAlias = str | os.PathLike[str]
Flags: TypeAlias = list[tuple[str, bool | list[str] | None]]

log = logging.getLogger("barrier_opt")


def note(notes: Iterable[str], path: StrPath | None = None) -> None:
    """Log what the command would say on standard error, about the file at `path` if any."""
    for text in notes:
        log.warning("note: %s", text if path is None else f"{os.fspath(path)}: {text}")


def to_json(value: object) -> str:
    """Write JSON. A number that is not finite stays in, for the reader to name its place."""
    try:
        return json.dumps(value, default=_plain)
    except (TypeError, ValueError, RecursionError) as error:
        raise InputError(f"{error}; use dicts, lists, numbers and strings") from None


def _native(value: Any) -> Any:
    """Turn NumPy's and pandas' values into Python's."""
    dtype = getattr(value, "dtype", None)
    if getattr(dtype, "kind", "") == "f" and getattr(dtype, "itemsize", 8) < 8:
        # Widening would make 0.699999988 of 0.7, which is a slot less.
        value = value.astype(str).astype(float)
    return value.tolist() if hasattr(value, "tolist") else value


def _plain(value: Any) -> object:
    if type(listed := _native(value)) is not type(value):
        return listed
    if isinstance(value, numbers.Real | Decimal):
        return float(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, range):
        return list(value)
    raise TypeError(f"a {type(value).__name__} has no place in a file")


def to_flags(keywords: Mapping[str, Any]) -> Flags:
    """Turn each value into a switch or into words. A dict gives a `NAME=VALUES` for each item."""
    flags = [(keyword, _flag(value)) for keyword, value in keywords.items()]
    # That is how a function in `compare` is told that it has no limit.
    return [flag for flag in flags if flag != ("time_limit", ["inf"])]


def _flag(value: Any) -> bool | list[str] | None:
    value = _native(value)
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, Mapping):
        return [f"{name}={','.join(_words(values))}" for name, values in value.items()]
    return _words(value)


def _words(value: Any) -> list[str]:
    value = _native(value)
    is_list = isinstance(value, Iterable) and not isinstance(value, str | bytes)
    return [_word(item) for item in (value if is_list else [value])]


def _word(value: object) -> str:
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    # NumPy and pandas make floats of whole numbers, and the command would refuse `100.0` sensors.
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)
