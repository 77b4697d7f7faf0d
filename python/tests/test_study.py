import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import splinefolio as sf

LOGIT = {
    "periods": float("inf"),
    "parameters": {"a": 0},
    "markov": {"x": {"values": [0, 1], "transition": [[0.9, 0.1], [0.3, 0.7]]}},
    "choices": {"buy": {"values": [0, 1]}},
    "preferences": {"reward": "a * buy", "discount": 0.9, "taste_shocks": 1},
    "estimate": {"a": {"min": -5, "max": 5}},
    "labels": {"a": "50% & $more$", "buy": "Buys"},
}


def test_a_panel_gives_the_log_odds_and_a_table_whose_text_stays_text():
    panel = pd.DataFrame({"x": [0, 1], "buy": [0, 1], "weight": [80, 20], "name": ["p", "q"]})
    fit = sf.estimate(LOGIT, panel=panel)
    assert list(fit.table["parameter"]) == ["a"]
    assert_allclose(fit.table["estimate"], np.log(0.25), atol=1e-3)
    assert_allclose(fit.table["se"], 0.25, atol=1e-3)
    assert fit.solution.parameters["a"] == fit.table["estimate"][0]
    assert r"50\% \& \$more\$ & $-1.386$" in fit.to_latex()
    with pytest.raises(ValueError, match="no moments"):
        fit.plot_fit()


def test_moments_in_a_frame_may_have_a_blank_period():
    moments = pd.DataFrame({"statistic": ["mean(buy)"], "t": [None], "value": [0.2]})
    fit = sf.estimate(LOGIT, moments=moments, covariance=[[0.04**2]])
    assert_allclose(fit.summary()["covariance"], [[0.25**2]], rtol=1e-2)
    assert [tick.get_text() for tick in fit.plot_fit().axes[0].get_yticklabels()] == ["mean(Buys)"]
    with pytest.raises(ValueError, match="age would be ignored"):
        sf.estimate(LOGIT, moments=moments.rename(columns={"t": "age"}))


def test_the_chain_and_the_distribution_agree():
    solution = sf.solve(LOGIT)
    chain = solution.markov("x")
    assert_allclose(chain["transition"], LOGIT["markov"]["x"]["transition"])
    assert_allclose(chain["stationary"], [0.75, 0.25])
    share = solution.distribution().stat("mean(x)")
    assert_allclose([share, share.error], [0.25, 0], atol=1e-12)


def test_one_regime_is_drawn_over_another(checkout):
    budget = {"level": {"min": 0.5, "max": 1.2, "condition": "mean(taxes) == 0.1"}}
    problem = sf.model(checkout / "examples/reform.toml", periods=4, equilibrium=budget)
    before, after = sf.solve(problem), sf.solve(problem, progressivity=0.3)
    ax = None
    for label, solution in {"before": before, "after": after}.items():
        people = solution.distribution()
        assert_allclose(people.stat("mean(taxes)"), 0.1, rtol=1e-4)
        ax = people.plot_lorenz("income", ax=ax, label=label)
    assert [text.get_text() for text in ax.get_legend().get_texts()] == ["before", "after"]
    assert ax.get_ylabel().startswith("Income after tax")
    assert before.compare_newborn(after)["loss"][0] < 0
    rich = before.distribution(pd.DataFrame({"assets": [1, 5], "z": 0, "weight": [3, 1]}))
    assert rich.stat("mean(assets)", t=0) == 2


def test_a_function_in_place_of_an_expression_is_estimated_and_cleared():
    model = {**LOGIT, "preferences": {**LOGIT["preferences"], "reward": lambda a, buy: a * buy}}
    fit = sf.estimate(model, panel={"x": [0, 1], "buy": [0, 1], "weight": [80, 20]})
    assert_allclose(fit.table["estimate"], np.log(0.25), atol=1e-3)
    target = {"a": {"min": -5, "max": 5, "condition": "mean(buy) == 0.2"}}
    cleared = sf.solve({**model, "estimate": {}, "equilibrium": target})
    assert_allclose(cleared.parameters["a"], np.log(0.25), atol=1e-4)
