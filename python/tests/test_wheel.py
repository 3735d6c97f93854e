"""The installed package as a whole, and the pages that show it."""

import ctypes
import importlib.metadata
import inspect
import itertools
from pathlib import Path

import nbclient
import nbformat
import pytest
from conftest import ROOT, SMALL, opt, python

import barrier_opt as bo

# Each imports a package that holds its own HiGHS, and then solves with it.
SOLVERS = [
    (
        "import barrier_opt as bo",
        f"print(bo.solve(bo.read({str(SMALL)!r}), 'ilp:compact').status == 'optimal')",
    ),
    (
        "import highspy",
        "h = highspy.Highs(); h.silent(); x = h.addIntegral(); h.addConstr(2 * x <= 7); "
        "h.maximize(x); print(h.val(x) == 3)",
    ),
    (
        "from scipy.optimize import milp",
        "print(milp([-1], integrality=[1], constraints=([[2]], 0, 7)).fun == -3)",
    ),
]


@pytest.mark.parametrize("other", SOLVERS[1:], ids=["highspy", "scipy"])
def test_it_works_beside_another_highs_in_either_order(other):
    for order in itertools.permutations([SOLVERS[0], other]):
        imports, solves = zip(*order, strict=True)
        assert python("\n".join([*imports, *solves, *solves])).split() == ["True"] * 4


def test_highs_is_hidden():
    library = ctypes.CDLL(bo._core.__file__)
    assert hasattr(library, "PyInit__core")
    assert not hasattr(library, "Highs_run")


def test_it_is_one_typed_wheel_for_every_python():
    distribution = importlib.metadata.distribution("barrier-opt")
    assert "-abi3-" in distribution.read_text("WHEEL")
    assert all("extra ==" in requirement for requirement in distribution.requires)
    assert opt("--version").stdout.split() == ["opt", bo.__version__]
    assert distribution.version == bo.__version__
    assert {"py.typed", "_core.pyi"} <= {file.name for file in distribution.files}
    assert all(inspect.getdoc(getattr(bo, name)) for name in bo.__all__)


def test_the_command_has_its_exit_codes():
    assert [opt("ilp", file).returncode for file in [SMALL, "absent.json"]] == [0, 2]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_run_as_they_stand(page):
    blocks = (ROOT / page).read_text(encoding="utf-8").split("```python\n")[1:]
    assert "optimal" in python("\n".join(block.split("```")[0] for block in blocks))


def test_the_notebook_ends_in_a_figure():
    notebook = nbformat.read(ROOT / "python" / "tutorial.ipynb", as_version=4)
    nbclient.NotebookClient(notebook).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not [output for output in outputs if "error:" in output.get("text", "")]
    *drawings, figure = filter(None, (it.get("data", {}).get("image/svg+xml") for it in outputs))
    assert drawings
    assert "mine" in figure
    assert Path("results/mixed/runs.csv").read_text().count(",mine,1,feasible,") == 20
