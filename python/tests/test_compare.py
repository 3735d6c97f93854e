"""Campaigns with Python functions."""

import csv
import itertools
import math
import shlex
import sys
import threading
from pathlib import Path

import pytest
from conftest import MEDIUM, ROOT, SMALL, opt

import barrier_opt as bo


def greedy(network, seed, instance):
    return bo.solve(instance, "greedy", seed=seed).schedule


def rows_of(runs, algorithm):
    return [row for row in runs.rows if row["algorithm"] == algorithm]


def files(folder):
    return {path.relative_to(folder) for path in Path(folder).rglob("*") if path.is_file()}


@pytest.fixture
def seconds_a_call(monkeypatch):
    """Makes each reading of Python's clock later than the last by this much."""
    return lambda step: monkeypatch.setattr("time.perf_counter", itertools.count(0, step).__next__)


def test_the_reports_are_the_commands(small):
    runs = bo.compare([small, MEDIUM], algorithms=["mmfa", "ilp"], runs=2, out=Path("ours"))
    opt("compare", SMALL, MEDIUM, "--runs=2", "--out=theirs")
    assert files("ours") == files("theirs") >= {Path("report.html"), Path("runs.csv")}
    with Path("theirs/runs.csv").open() as file:
        expected = list(csv.DictReader(file))
    assert len(runs.rows) == len(expected) == 6
    for ours, theirs in zip(runs.rows, expected, strict=True):
        assert list(ours) == list(theirs)
        for column in ["instance", "algorithm", "seed", "status", "lifetime", "optimum"]:
            assert str(ours[column]) == theirs[column]


def test_functions_and_commands_run_beside_the_built_in_algorithms():
    calls = []

    def mine(network, seed, instance):
        calls.append((network == instance.network(), seed, threading.current_thread()))
        yield from greedy(network, seed, instance)

    script = shlex.join([sys.executable, str(ROOT / "examples" / "heuristic.py")])
    programs = {"mine": mine, "script": script + " {network} {result} {seed}"}
    runs = bo.compare(MEDIUM, algorithms="greedy,ilp", programs=programs, runs=2, jobs=2, out="out")
    assert sorted(calls) == [(True, seed, threading.current_thread()) for seed in [1, 2]]
    assert not runs.failures
    assert [row["status"] for row in rows_of(runs, "script")] == ["feasible"] * 2
    for ours, built_in in zip(rows_of(runs, "mine"), rows_of(runs, "greedy"), strict=True):
        assert (ours["lifetime"], ours["gap"]) == (built_in["lifetime"], built_in["gap"])
    assert "the Python function" in Path("out/report.html").read_text(encoding="utf-8")


def test_a_function_is_told_what_it_asks_for(small):
    def mine(network, seed, time_limit, pan, *, barriers, other="kept"):
        told.append((time_limit, pan, barriers, other))
        return []

    told = []
    bo.compare(small, programs={"mine": mine})
    bo.compare(small, programs={"mine": mine}, time_limit=9, pan=True, barriers=2)
    assert told == [(math.inf, False, 1, "kept"), (9, True, 2, "kept")]


@pytest.mark.parametrize(
    ("seconds", "status"), [(4.5, "feasible"), (5.5, "time_limit"), (6.5, "failed")]
)
def test_only_the_call_is_timed_and_a_late_result_does_not_count(
    small, seconds_a_call, seconds, status
):
    schedule = bo.solve(small).schedule
    seconds_a_call(seconds)
    (row,) = rows_of(bo.compare(small, programs={"f": lambda *_: schedule}, time_limit=5), "f")
    assert (row["status"], row["seconds"]) == (status, None if status == "failed" else seconds)


def test_a_bound_counts_only_with_its_proof(small):
    best = bo.solve(small)
    boast = {"schedule": best.schedule, "status": "optimal", "upper_bound": best.lifetime}
    runs = bo.compare(small, programs={"proof": lambda *_: best, "boast": lambda *_: boast})
    assert [(row["status"], row["upper_bound"]) for row in runs.rows[2:]] == [
        ("optimal", best.lifetime),
        ("feasible", None),
    ]


@pytest.mark.parametrize(
    ("function", "fault"),
    [
        (lambda *_: 1 / 0, "ZeroDivisionError"),
        (lambda *_: None, "the function returned None"),
        (lambda *_: [{"duration": 1}], "missing field `sensors`"),
        (lambda *_: [{"duration": 1, "sensors": {1}}], "a set has no place"),
        (lambda network, _: [{"duration": 1, "sensors": network["sectors"][:1]}], "does not reach"),
        (lambda network: [], "takes 1 positional argument"),
    ],
)
def test_a_fault_fails_only_its_runs(small, caplog, function, fault):
    runs = bo.compare(small, programs={"mine": function}, runs=2)
    assert [row["status"] for row in rows_of(runs, "ilp")] == ["optimal"]
    assert [row["status"] for row in rows_of(runs, "mine")] == ["failed"] * 2
    assert fault in rows_of(runs, "mine")[0]["error"]
    assert len(runs.failures) == 1
    assert fault in caplog.text


def test_a_functions_runs_are_never_reused(small, caplog):
    def mine(network, seed):
        return schedule

    for schedule in [bo.solve(small).schedule, []]:
        (row,) = rows_of(bo.compare(small, programs={"mine": mine}, out="out"), "mine")
        assert row["lifetime"] == sum(shift["duration"] for shift in schedule)
    assert "note: reused saved runs: 2" in caplog.messages
    assert ",mine,1,feasible,0," in opt("report", "out", "--format=csv").stdout


def test_every_instance_gets_a_name_of_its_own(small):
    instances = [bo.generate(sensors=5), bo.generate(sensors=6), small, SMALL]
    rows = bo.compare(iter(instances), algorithms=["ilp"]).rows
    names = [(row["instance"], row["sensors"]) for row in rows]
    assert names == [("instance-1", 5), ("instance-2", 6), ("small", 8), ("small-3", 8)]


@pytest.mark.parametrize(
    ("instances", "keywords", "message"),
    [
        ([], {}, "found no instance"),
        ([SMALL, "absent.json"], {}, "absent.json: cannot read it"),
        ({"sensors": []}, {}, "a dict is not an instance"),
        (SMALL, {"algorithms": []}, "`algorithms` is empty"),
        (SMALL, {"programs": {"ilp": greedy}}, "two algorithms are called `ilp`"),
        (SMALL, {"programs": {"mine": 3}}, "a function or a command"),
        (SMALL, {"programs": [greedy]}, "is not a dict"),
    ],
)
def test_bad_input_is_refused_before_any_run(instances, keywords, message):
    with pytest.raises(bo.InputError, match=message):
        bo.compare(instances, **keywords, out="out")
    assert not Path("out").exists()
