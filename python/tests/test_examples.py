import household
import nbformat
import own_bellman_loop
import pandas as pd
import pytest
from life_cycle import LifeCycle
from nbclient import NotebookClient
from numpy.testing import assert_allclose

import splinefolio as sf


def test_the_own_loop_agrees_with_the_solver():
    shares = [0, 0.1, 0.22, 0.3, 0.6, 0.9]
    built_in = sf.solve(sf.transaction_costs(stocks=1, horizon=own_bellman_loop.HORIZON))
    assert_allclose(own_bellman_loop.solve()(shares), built_in.value(0, shares), rtol=1e-5)


# Callbacks solve only the last years, since the earlier ones only take longer.
@pytest.mark.parametrize(
    ("skipped", "options"), [(0, {}), (60, {"tracing": False, "accuracy": "draft"})]
)
def test_the_life_cycle_in_numpy_matches_its_reference(checkout, skipped, options):
    reference = pd.read_csv(checkout / "java/core/src/test/resources/reference/life-cycle.csv")
    solution = sf.solve(LifeCycle, first_age=20 + skipped, periods=80 - skipped, **options)
    for t, rows in reference[reference["t"] >= skipped].groupby("t"):
        policy = solution.policy(t - skipped, rows.drop(columns="t"))
        assert_allclose(policy["value"], rows["value"], rtol=1e-3)
        assert_allclose(policy["consumption"], rows["consumption"], rtol=3e-3)
        assert_allclose((policy["stock"] - rows["stock"]) / rows["cash"], 0, atol=0.02)


def test_the_household_of_scalar_functions_matches_its_reference(checkout):
    reference = pd.read_csv(checkout / "java/core/src/test/resources/reference/household.csv")
    reference.columns = ["t", "assets", "record", "skill", "value", "hours", "saved"]
    solution = sf.solve(household.TABLES)
    assert not solution.warnings
    policy = solution.policy(None, reference)
    assert_allclose(policy["value"], reference["value"], rtol=5e-5)
    for choice in ["hours", "saved"]:
        assert_allclose(policy[choice], reference[choice], atol=3e-3)


def test_the_notebook_runs_and_draws(checkout, environment):
    notebook = nbformat.read(checkout / "python/examples/tour.ipynb", as_version=4)
    inline = {name: value for name, value in environment.items() if name != "MPLBACKEND"}
    NotebookClient(notebook, timeout=300).execute(env=inline)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 4
