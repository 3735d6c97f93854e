"""What a call from Python adds to a solve, and how soon Ctrl-C ends one."""

import logging
import signal
import threading
import time
from pathlib import Path
from statistics import median

import barrier_opt as bo

INSTANCES = Path(__file__).parents[1] / "instances"


def overhead(instance: bo.Instance, algorithm: str, calls: int) -> str:
    """Give the medians of the solve's own time, and of the rest of the call."""
    solves, rests = [], []
    for _ in range(calls):
        started = time.perf_counter()
        seconds = bo.solve(instance, algorithm, time_limit=60, threads=1).seconds
        rests.append(time.perf_counter() - started - seconds)
        solves.append(seconds)
    solve, rest = median(solves), median(rests)
    return f"{solve * 1000:8.2f} ms + {rest * 1000:.2f} ms ({rest / solve:.1%})"


def time_to_stop(instance: bo.Instance, algorithm: str, after: float) -> float:
    """Give the seconds from Ctrl-C to the exception."""
    started = time.perf_counter()
    threading.Timer(after, signal.raise_signal, [signal.SIGINT]).start()
    try:
        bo.solve(instance, algorithm)
    except bo.Interrupted:
        return time.perf_counter() - started - after
    raise SystemExit(f"{algorithm} ended before Ctrl-C; give it a harder instance")


def main() -> None:
    """Print both."""
    for name, calls in [("small", 1001), ("sensors-400", 101)]:
        instance = bo.read(INSTANCES / f"{name}.json")
        for algorithm in ["mmfa", "ilp"]:
            print(f"{name:12} {algorithm:5} {overhead(instance, algorithm, calls)}")

    logging.disable()
    signal.signal(signal.SIGINT, signal.default_int_handler)
    for instance, algorithm in [
        (bo.read(INSTANCES / "sensors-400.json"), "ilp:arc-flow"),
        (bo.generate(sensors=5000, radius=20, region="1500x150"), "ilp"),
    ]:
        worst = max(time_to_stop(instance, algorithm, after) for after in [0.1, 0.5, 2])
        print(f"Ctrl-C ends {algorithm} on {instance} within {worst:.2f} s")


if __name__ == "__main__":
    main()
