"""These tests run on the installed package. `make test-python` installs the wheel for them."""

import json
import os
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

import barrier_opt as bo

ROOT = Path(__file__).parents[2]
SMALL = ROOT / "instances" / "small.json"
MEDIUM = ROOT / "instances" / "sensors-050.json"
SITES = ROOT / "tests" / "data" / "sites"
OPT = Path(sysconfig.get_path("scripts")) / "opt"


def opt(*arguments):
    # With COLUMNS, which readline sets, messages would be broken into lines.
    environment = {name: value for name, value in os.environ.items() if name != "COLUMNS"}
    command = [OPT, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", env=environment)


def printed_json(*arguments):
    done = opt(*arguments)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def python(script):
    """What a script prints in an interpreter of its own."""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def small():
    return bo.read(SMALL)
