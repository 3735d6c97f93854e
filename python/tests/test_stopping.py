"""Ctrl-C. It comes from another Python thread, which could not run if a solve held the GIL."""

import json
import signal
import subprocess
import threading
from pathlib import Path

import pytest
from conftest import OPT

import barrier_opt as bo


@pytest.fixture(autouse=True)
def _as_at_a_terminal():
    """A job in the background starts with Ctrl-C ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


@pytest.fixture
def dense():
    """With panning, it takes far longer than these tests wait."""
    return bo.generate(sensors=3000, radius=20, fov=40, region="600x150", lifetime="1..100")


def press_ctrl_c_soon():
    threading.Timer(1, signal.raise_signal, [signal.SIGINT]).start()


def test_a_solve_keeps_its_best_result(dense, small):
    press_ctrl_c_soon()
    with pytest.raises(KeyboardInterrupt) as stop:
        bo.solve(dense, pan=True)
    best = stop.value.result
    assert best.status == "interrupted"
    assert "the prices prove the upper bound" in bo.verify(dense, best)[1]
    assert bo.solve(small).status == "optimal"


def test_a_campaign_keeps_its_runs(dense):
    press_ctrl_c_soon()
    with pytest.raises(bo.Interrupted) as stop:
        bo.compare(dense, algorithms=["ilp", "mmfa"], pan=True)
    assert [row["status"] for row in stop.value.result.rows] == ["interrupted", "missing"]


def test_ctrl_c_in_a_function_is_no_failed_run(small):
    def mine(network, seed):
        if seed == 2:
            signal.raise_signal(signal.SIGINT)
        return []

    with pytest.raises(bo.Interrupted) as stop:
        bo.compare(small, algorithms=["ilp"], programs={"mine": mine}, runs=3)
    statuses = [row["status"] for row in stop.value.result.rows]
    assert statuses == ["optimal", "feasible", "missing", "missing"]


def test_the_command_keeps_its_best_result(dense):
    dense.save("dense.json")
    command = [OPT, "ilp", "dense.json", "--pan", "--output=result.json"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as solve:
        assert b"bound" in solve.stderr.readline()
        solve.send_signal(signal.SIGINT)
        assert b"Traceback" not in solve.stderr.read()
    assert solve.returncode == 130
    assert json.loads(Path("result.json").read_text())["status"] == "interrupted"
