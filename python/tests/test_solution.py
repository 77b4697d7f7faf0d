import copy
import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from operator import methodcaller

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import splinefolio as sf

X = np.array([[0, 0], [0.1, 0.3], [0.5, 0.25]])

CAKE = {
    "periods": 2,
    "parameters": {"gamma": 2, "growth_by_period": [1.0, 1.0]},
    "states": {"cake": {"min": 0.01, "max": 2}},
    "choices": {"eat": {"min": 0.0001, "max": "0.99 * cake"}},
    "transition": {"cake": "(cake - eat) * growth_by_period[t]"},
    "preferences": {
        "type": "crra",
        "consumption": "eat",
        "risk_aversion": "gamma",
        "discount": 0.81,
        "terminal": "cake",
    },
}


@pytest.fixture(scope="module")
def solution():
    return sf.solve(sf.transaction_costs(stocks=2, horizon=2))


def test_without_costs_every_state_has_the_same_holdings():
    policy = sf.solve(sf.transaction_costs(stocks=2, horizon=2), cost=0).policy(0, X)
    for column in ("value", "holding1", "holding2"):
        assert_allclose(policy[column], policy[column][0], atol=1e-6)
    assert_allclose(policy["x2"] + policy["buy2"] - policy["sell2"], policy["holding2"], atol=1e-12)


@pytest.mark.parametrize("gamma", [2, np.float32(4)])
def test_a_dict_of_equations_matches_its_closed_form(gamma):
    ratio = 0.81 ** (1 / float(gamma))
    policy = sf.solve(sf.model(CAKE, gamma=gamma)).policy(0, [1, 2])
    assert_allclose(policy["eat"], np.array([1, 2]) / (1 + ratio + ratio**2), atol=1e-4)


def test_files_are_found_from_pythons_working_folder(solution, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "rates.csv").write_text("g\n4\n9\n")
    column = {"file": "rates.csv", "column": "g"}
    tables = {**CAKE, "parameters": {"gamma": 2, "growth_by_period": column}}
    for problem in (sf.model(tables), sf.model(CAKE, growth_by_period=column)):
        assert_allclose(sf.solve(problem).policy(1, 1)["eat"], 1 / (1 + 0.9 / 3), atol=1e-6)
    solution.save("two.sfs")
    assert_array_equal(sf.load(tmp_path / "two.sfs").value(0, X), solution.value(0, X))


def test_a_nested_override_changes_only_its_own_keys():
    problem = sf.model(CAKE, states={"cake": {"max": 5}}).replace(**{"solver.level": 2})
    assert_allclose(np.ptp(sf.solve(problem).grid_points(0)), 5 - 0.01)


def test_the_gradient_is_the_values_slope(solution):
    step = 1e-5 * np.eye(2)
    slopes = [(solution.value(0, X[1:] + h) - solution.value(0, X[1:] - h)) / 2e-5 for h in step]
    assert_allclose(solution.gradient(0, X[1:]), np.transpose(slopes), atol=1e-6)


def test_states_may_come_in_any_form(solution):
    expected = solution.value(0, X)
    frame = pd.DataFrame({"who": list("abc"), "x2": X[:, 1], "x1": X[:, 0]})
    for given in (frame, pd.DataFrame(X), np.asfortranarray(X), solution.policy(0, X)):
        assert_array_equal(solution.value(np.int64(0), given), expected)
    assert_array_equal(solution.value(0.0, X[1]), expected[1:2])
    assert_array_equal(solution.value(0, {"x1": [0.1], "x2": 0.3}), expected[1:2])
    assert solution.value(0, []).shape == (0,)
    assert solution.gradient(0, []).shape == (0, 2)
    assert solution.policy(0, np.empty((0, 2))).shape[0] == 0


def test_tables_print_and_convert(solution):
    table = solution.policy(0, np.tile(X, (5, 1)))
    frame = table.to_pandas()
    assert list(frame) == list(table)
    assert_array_equal(frame["consumption"], table["consumption"])
    assert repr(table).split()[:3] == ["x1", "x2", "value"]
    assert "[15 rows x 11 columns" in repr(table)
    assert "&lt;b&gt;" in sf.Table({"<b>": np.zeros(1)})._repr_html_()
    with pytest.raises(KeyError, match="The columns are x1, x2, value"):
        table["consumtion"]
    assert repr(solution).startswith("<Solution: transaction-costs, 2 periods; states x1, x2;")
    assert "Merton" in str(solution)


def test_a_simulation_depends_on_its_seed_alone(solution, tmp_path):
    first = solution.simulate(paths=200, seed=2**62 + 1, panel=tmp_path / "panel.csv")
    assert_array_equal(first["t"], [0, 1, 2])
    assert_array_equal(solution.simulate(2e2, 2**62 + 1, threads=1)["x1"], first["x1"])
    assert solution.simulate(200, 2**62)["x1"][1] != first["x1"][1]
    panel = pd.read_csv(tmp_path / "panel.csv")
    assert_allclose(panel.groupby("t")["x1"].mean(), first["x1"], atol=1e-12)
    assert_allclose(first.summary["certainty_equivalent"], solution.value(0, X[0]), rtol=0.02)
    assert solution.simulate(10, start=[0.1, 0.3])["x2"][0] == pytest.approx(0.3)


def test_errors_come_by_period(solution):
    errors = solution.errors()
    assert [period["t"] for period in errors["periods"]] == [0, 1]
    assert errors.to_pandas()["bellman_max"].max() < 1e-3


def test_nobody_trades_in_the_no_trade_region(solution):
    region = solution.no_trade_region(0)
    assert_allclose(region["merton_point"], [0.1509, 0.1831], atol=1e-4)
    policy = solution.policy(0, region["corners"].mean(axis=0))
    assert_allclose([policy[name] for name in ("buy1", "buy2", "sell1", "sell2")], 0, atol=1e-9)


def test_check_forecasts_the_cost():
    assert "time" in repr(sf.check(CAKE)).lower()


def test_solutions_cross_threads_pickles_and_processes(solution):
    expected = solution.value(0, X)
    ask = methodcaller("value", 0, X)
    assert_array_equal(ask(copy.deepcopy(solution)), expected)
    problem = pickle.loads(pickle.dumps(sf.transaction_costs(stocks=2, horizon=2)))
    assert_array_equal(ask(sf.solve(problem)), expected)
    with ThreadPoolExecutor(3) as threads:
        assert_array_equal(list(threads.map(ask, [solution] * 6)), [expected] * 6)
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as processes:
        assert_array_equal(processes.submit(ask, solution).result(), expected)


def test_plots_draw_the_solutions_own_numbers(solution):
    line = solution.plot_policy(0, "buy1", along="x1", at=[0, 0.5], points=5).lines[0]
    assert_array_equal(line.get_xdata(), [0, 0.25, 0.5, 0.75, 1])
    inside = solution.policy(0, {"x1": [0, 0.25, 0.5], "x2": 0.5})["buy1"]
    assert_array_equal(line.get_ydata(), [*inside, np.nan, np.nan])
    one = sf.solve(sf.transaction_costs(stocks=1, horizon=1))
    for axes in (
        solution.plot_value(points=9),
        solution.plot_grid(),
        solution.plot_no_trade_region(),
        solution.plot_simulation(paths=50),
        solution.plot_errors(),
        one.plot_value(),
        one.plot_grid(),
        one.plot_no_trade_region(),
        sf.interpolate(np.sin, 0, 3).plot(),
        sf.interpolate(lambda x: x.prod(axis=1), [0, 0, 0], [1, 2, 3], level=3).plot(),
    ):
        assert axes.has_data()
        axes.figure.canvas.draw()
    plt.close("all")


BAD_CALLS = [
    (lambda s: sf.transaction_costs(stock=2), "stock.*Did you mean stocks"),
    (lambda s: sf.transaction_costs(stocks=2.5), "stocks.*whole number"),
    (lambda s: sf.transaction_costs(cost=float("nan")), "cost"),
    (lambda s: sf.transaction_costs(cost=[0.01, 1j]), "cost must be real"),
    (lambda s: sf.transaction_costs(level=2.5), "level.*whole number"),
    (lambda s: sf.model(CAKE, gama=3), "Did you mean gamma"),
    (lambda s: sf.model("no such file.toml"), "no such file.toml"),
    (lambda s: sf.model(3), "The model must be"),
    (lambda s: sf.solve(CAKE, threads=0), "threads"),
    (lambda s: sf.solve(CAKE, resume=True), "resume needs"),
    (lambda s: sf.solve(CAKE, spark="local[1]"), "java/spark"),
    (lambda s: sf.load(__file__), "not a Splinefolio solution"),
    (lambda s: sf.load(3), "path must be"),
    (lambda s: s.value(0.5, X), "t.*whole number"),
    (lambda s: s.value(-1, X), "t.*from 0"),
    (lambda s: s.policy(3, X), "t.*from 0 to 2"),
    (lambda s: s.value(0, X.T), r"2 columns \(x1, x2\).*Transpose"),
    (lambda s: s.value(0, X + 0j), "states must be real"),
    (lambda s: s.value(0, [np.nan, 0]), "states must hold finite"),
    (lambda s: s.value(0, [0.7, 0.7]), "simplex"),
    (lambda s: s.value(0, {"x1": [0]}), "named x2"),
    (lambda s: s.value(0, {"x1": [0], "x2": [1j]}), "real numbers named x2"),
    (lambda s: s.value(0, {"x1": [0], "x2": [0, 0]}), "different lengths"),
    (lambda s: s.simulate(paths=10.5), "paths.*whole number"),
    (lambda s: s.simulate(path=10), "Did you mean paths"),
    (lambda s: s.no_trade_region(pair=[1, 3]), "pair"),
    (lambda s: s.plot_policy(along="x3"), "along"),
]


@pytest.mark.parametrize(("call", "message"), BAD_CALLS)
def test_bad_input_is_a_value_error_that_names_the_argument(solution, call, message):
    with pytest.raises(ValueError, match=message):
        call(solution)


def test_trace_names_a_file_unless_it_names_a_parameter(tmp_path):
    sf.solve(sf.transaction_costs(stocks=1, horizon=1), trace=tmp_path / "trace.jsonl")
    assert '"event":"pass"' in (tmp_path / "trace.jsonl").read_text()
    own = {
        "periods": 1,
        "parameters": {"trace": 1},
        "states": {"x": {"min": 0, "max": 1}},
        "transition": {"x": "x"},
        "preferences": {"reward": "trace", "discount": 1, "terminal": 0},
    }
    assert sf.solve(own, trace=3).value(0, [[0.5]]) == pytest.approx(3)
