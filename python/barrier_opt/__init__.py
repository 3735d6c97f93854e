"""Maximum-lifetime barrier coverage with turnable cameras: MMFA beside the proven optimum.

    import barrier_opt as bo

    instance = bo.generate(sensors=100, seed=1)
    best = bo.solve(instance, "ilp", time_limit=10)
    best.status, best.lifetime, best.upper_bound, best.schedule

Keywords are the flags of the `opt` command, so `time_limit=10` is `--time-limit 10`, and
`opt COMMAND --help` lists them. The command's notes go to the logger `barrier_opt`.
"""

from ._compare import Runs, compare
from ._core import VERSION as _VERSION
from ._drawing import Drawing, draw
from ._errors import Error, InputError, Interrupted, VerificationError
from ._instance import Instance, generate, read
from ._result import Result, Shift, View, read_result
from ._solve import solve, verify

__version__: str = _VERSION
__all__ = [
    "Drawing",
    "Error",
    "InputError",
    "Instance",
    "Interrupted",
    "Result",
    "Runs",
    "Shift",
    "VerificationError",
    "View",
    "compare",
    "draw",
    "generate",
    "read",
    "read_result",
    "solve",
    "verify",
]

# Tracebacks and pickles name what is public, so that the modules behind it may change.
for _name in __all__:
    globals()[_name].__module__ = __name__
