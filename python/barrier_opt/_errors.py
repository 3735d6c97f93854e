"""The package's exceptions. Their messages are the command's."""

from typing import Any


class Error(Exception):
    """Whatever goes wrong in barrier-opt, except for a failed write, which is an `OSError`."""


class InputError(Error, ValueError):
    """An instance, a result or a keyword cannot be used."""


class VerificationError(Error, ValueError):
    """A schedule or a bound is wrong."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped `solve` or `compare`."""

    result: Any
    """What the call would have returned: the best `Result` so far, or the `Runs` made so far."""

    def __init__(self, result: Any) -> None:
        super().__init__(result)
        self.result = result

    def __str__(self) -> str:
        return "what was found so far is in this exception's `result`"
