"""The `opt` command, which is also `python -m barrier_opt`."""

import signal
import sys

from . import _core


def main() -> int:
    """Run the command, and return its exit code."""
    # Python's handler would wait for the command's end. One that the parent ignores stays so.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _core.main(sys.argv[1:])


if __name__ == "__main__":
    sys.exit(main())
