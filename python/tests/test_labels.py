"""Series and DataFrames are read by their labels."""

import pickle

import numpy as np
import pandas as pd
import pytest

import splinefolio as sf

pytestmark = pytest.mark.filterwarnings("error::splinefolio.SplinefolioWarning")

NAMES = ["Safe", "BRK.B"]
MEAN = pd.Series([0.06, 0.10], index=NAMES)
COVARIANCE = pd.DataFrame([[0.02, 0.005], [0.005, 0.09]], index=NAMES, columns=NAMES)
MONTHS = pd.date_range("2001-01-01", periods=60, freq="MS")
RETURNS = pd.DataFrame(np.random.default_rng(1).normal(0.007, 0.05, (60, 2)), MONTHS, NAMES)
PRICES = pd.concat([RETURNS[:1].shift(-1, freq="MS") * 0 + 1, (1 + RETURNS).cumprod()])


def solve(**parameters):
    return sf.solve(sf.transaction_costs(horizon=1, **parameters), accuracy="draft")


@pytest.fixture(scope="module")
def plain():
    return solve(log_mean=MEAN.to_numpy(), log_covariance=COVARIANCE.to_numpy(), cost=[0.01, 0.02])


def test_stocks_keep_their_own_numbers_in_any_order(plain):
    shuffled = {
        "log_mean": MEAN.sort_index(),
        "log_covariance": COVARIANCE.sort_index(),
        "cost": {"BRK.B": 0.02, "Safe": 0.01},
    }
    tables = {"model": "transaction-costs", "parameters": {"horizon": 1, **shuffled}}
    for s in [solve(**shuffled), sf.solve(tables, accuracy="draft")]:
        assert s.summary()["stocks"] == NAMES
        assert list(s.summary()["holdings"]) == list(plain.summary()["holdings"])


def test_a_rules_holdings_follow_the_stocks():
    def holdings(shares):
        s = solve(log_mean=MEAN, log_covariance=COVARIANCE, rule={"holding": shares})
        return [s.policy(0, [0, 0])[name][0] for name in ["holding1", "holding2"]]

    shares = pd.Series([0.2, 0.5], NAMES)
    assert holdings(shares.sort_index()) == holdings(dict(shares[::-1])) == holdings([0.2, 0.5])
    with pytest.raises(ValueError, match="is labelled A, B, but the stocks are Safe"):
        holdings({"A": 0.2, "B": 0.5})


def test_labels_that_cannot_be_matched_are_refused():
    with pytest.raises(ValueError, match="is labelled A, B"):
        solve(log_mean=MEAN.set_axis(["A", "B"]), log_covariance=COVARIANCE)
    with pytest.raises(ValueError, match="a label twice"):
        solve(log_mean=MEAN.set_axis(["A", "A"]))
    with pytest.raises(ValueError, match="put them in one order"):
        sf.quadrature(mean=MEAN.sort_index(), covariance=COVARIANCE)
    with pytest.raises(ValueError, match="put them in one order"):
        sf.model({"parameters": {"mu": MEAN.sort_index(), "sigma": COVARIANCE}})


def test_a_start_is_read_by_its_labels(plain):
    row = {"x2": 0.1, "x1": 0.3}
    for start in [row, pd.Series(row), pd.DataFrame([row]), pd.Series([0.3, 0.1])]:
        assert plain.simulate(10, 1, start=start)["x1"][0] == pytest.approx(0.3)


def test_the_state_that_a_plot_holds_fixed_is_read_by_its_labels(plain):
    def curve(at):
        return list(plain._ask("slice", {"along": "x1", "at": at, "points": 3}, t=0)["table"]["x2"])

    row = {"x2": 0.1, "x1": 0.3}
    for at in [row, pd.Series(row), pd.DataFrame([row])]:
        assert curve(at)[0] == 0.1
    with pytest.raises(ValueError, match="at has no number named x1"):
        curve(pd.Series({"a": 0.1, "x2": 0.3}))


def test_a_table_becomes_a_frame_with_a_row_for_each_state(plain):
    states = pd.DataFrame({"x2": [0.1, 0.2], "x1": [0.3, 0.0]}, index=["Ann", "Bo"])
    table = plain.policy(0, states)
    assert pd.DataFrame(table).shape == (2, 11)
    for copy in [table, pickle.loads(pickle.dumps(table))]:
        pd.testing.assert_frame_equal(copy.to_pandas()[["x2", "x1"]], states)
    assert plain.policy(0, states.loc["Bo"]).to_pandas().shape == (1, 11)


LONG = RETURNS.rename_axis(index="date", columns="ticker").stack().rename("ret")
FORMS = {
    "frame": {"returns": RETURNS},
    "matrix": {"returns": RETURNS.to_numpy(), "names": NAMES},
    "dates in a column": {"returns": RETURNS.rename_axis("Date").reset_index()},
    "shuffled row numbers": {
        "returns": RETURNS.reset_index(drop=True).sample(frac=1, random_state=1)
    },
    "percent by period": {"returns": 100 * RETURNS.to_period(), "returns_unit": "percent"},
    "newest price first": {"returns": PRICES[::-1], "returns_kind": "prices"},
    "pct_change": {"returns": PRICES.pct_change()},
    "long": {"returns": LONG},
    "two levels": {
        "returns": pd.concat({"Volume": PRICES**2, "Close": PRICES}, axis=1),
        "returns_kind": "prices",
    },
}


@pytest.mark.parametrize("form", FORMS)
def test_returns_give_the_moments_that_pandas_finds(form):
    summary = solve(rows_per_period=12, **FORMS[form]).summary()
    logs = np.log1p(RETURNS)
    assert (summary["stocks"], summary["observations"]) == (NAMES, 60)
    np.testing.assert_allclose(summary["log_mean"], 12 * logs.mean(), rtol=1e-10)
    np.testing.assert_allclose(summary["volatility"], 12**0.5 * logs.std(), rtol=1e-10)


def test_a_gap_in_a_frame_is_named():
    with pytest.raises(ValueError, match=r"row 3 \(counting from 1\): column Safe"):
        solve(returns=RETURNS.assign(Safe=RETURNS["Safe"].drop(MONTHS[2])))
