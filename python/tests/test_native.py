"""One model as equations, in NumPy, in C and in Numba; and NLopt from Python."""

import pickle
import runpy
import subprocess

import numba
import pytest
from numba import types
from numpy.testing import assert_allclose, assert_array_equal

import splinefolio as sf

CASH = [0.2, 0.7, 1, 3, 9]
TABLES = {
    "periods": 3,
    "parameters": {"wage": 0.5, "risk_free": 1.02},
    "states": {"cash": {"min": 0.1, "max": 10, "scale": "log"}},
    "choices": {"saved": {"min": 0, "max": "0.99 * cash"}, "share": {"min": 0, "max": 1}},
    "shocks": {"equity": {"distribution": "lognormal", "log_mean": 0.05, "log_sd": 0.2}},
    "preferences": {"type": "crra", "risk_aversion": 4, "discount": 0.95},
}
EQUATIONS = {
    **TABLES,
    "transition": {"cash": "saved * (risk_free + share * (equity - risk_free)) + wage"},
    "preferences": {**TABLES["preferences"], "consumption": "cash - saved", "terminal": "cash"},
}


class Saver(sf.FunctionModel):
    tables = TABLES | {"tracing": False}

    def decide(self, v):
        return {"consumption": v.cash - v.saved}

    def transition(self, v):
        return {"cash": v.saved * (v.risk_free + v.share * (v.equity - v.risk_free)) + v.wage}

    def terminal(self, v):
        return v.cash


def stage(result):
    """A cfunc that writes result(inputs of one row, parameters) as its first result."""
    result = numba.njit(result)
    doubles = types.CPointer(types.float64)

    @numba.cfunc(types.int32(types.CPointer(types.int32), doubles, doubles, doubles, doubles))
    def function(sizes, parameters, inputs, out, derivatives):
        columns = numba.carray(inputs, (sizes[3], sizes[0]))
        for row in range(sizes[0]):
            out[row] = result(columns[:, row], parameters)
        return 0

    return function


@pytest.fixture(scope="module")
def expected():
    return sf.solve(Saver).value(0, CASH)


def assert_within_its_own_error(code, equations):
    """Equations get other stages and grids than code, so here they are solved almost exactly."""
    solution = sf.solve(code)
    error = solution.diagnostics()["value_error"]
    assert not solution.warnings
    exact = sf.solve(equations, tolerance=1e-11).value(0, CASH)
    assert_allclose(solution.value(0, CASH), exact, rtol=error)


def test_numpy_gives_the_equations_values():
    assert_within_its_own_error(Saver, EQUATIONS)


def test_c_gives_numpys_values(expected, checkout, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    sources = [f"-I{sf.get_include()}", checkout / "python/tests/saver.c"]
    subprocess.run(["cc", "-shared", "-fPIC", *sources, "-o", "saver.so"], check=True)
    solution = sf.solve({**TABLES, "model": "native", "library": "saver.so"})
    assert_allclose(solution.value(0, CASH), expected, rtol=1e-8)
    assert_array_equal(pickle.loads(pickle.dumps(solution)).value(0, CASH), solution.value(0, CASH))


def test_numba_gives_numpys_values_and_its_addresses_are_never_pickled(expected):
    functions = {
        "decide": stage(lambda x, p: x[0] - x[1]),
        "transition": stage(lambda x, p: x[1] * (p[1] + x[2] * (x[3] - p[1])) + p[0]),
        "terminal": stage(lambda x, p: x[0]),
    }
    addresses = {"version": 1, **{name: f.address for name, f in functions.items()}}
    problem = sf.model({**TABLES, "model": "native", "addresses": addresses})
    solution = sf.solve(problem)
    assert_allclose(solution.value(0, CASH), expected, rtol=1e-8)
    with pytest.raises(ValueError, match="addresses cannot be saved"):
        pickle.dumps(problem)
    stored = pickle.loads(pickle.dumps(solution)).value(0, CASH, interpolated=True)
    assert_array_equal(stored, solution.value(0, CASH, interpolated=True))


def test_the_numba_example_is_the_model_that_it_says(checkout):
    example = runpy.run_path(str(checkout / "examples/native/saving_numba.py"))
    tables = {k: v for k, v in example["TABLES"].items() if k not in ("model", "addresses")}
    tables["transition"] = {"cash": "interest * saving + income"}
    flows = {"consumption": "cash - saving", "terminal": "cash"}
    tables["preferences"] = {**tables["preferences"], **flows}
    assert_within_its_own_error(example["TABLES"], tables)


def test_nlopt_finds_the_same_values():
    # The saver will not do: with nothing saved, any share can be a local optimum.
    problem, shares = sf.transaction_costs(stocks=1, horizon=2), [0, 0.2, 0.5, 1]
    values = sf.solve(problem, optimizer="nlopt").value(0, shares)
    assert_allclose(values, sf.solve(problem).value(0, shares), rtol=1e-7)
