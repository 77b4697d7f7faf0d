"""Purely discrete models, seen shocks and present bias, through the wrapper."""

import pickle

import pytest
from numpy.testing import assert_allclose

import splinefolio as sf


def test_a_model_without_continuous_states_is_asked_and_drawn(checkout, tmp_path):
    bus = pickle.loads(pickle.dumps(sf.solve(checkout / "examples/bus.toml")))
    assert bus.warnings == []
    assert_allclose(bus.value(0, [0, 89]), [-1315.42489249, -1322.76372193], atol=1e-8)
    line = bus.plot_policy(0, "probability_replace_1").lines[0]
    assert_allclose(line.get_xydata()[-1], [89, 0.069863219466], atol=1e-11)
    assert bus.panel(5, periods=3)["mileage"].max() <= 6
    bus.report(tmp_path / "bus.html", paths=50, periods=3)
    assert "Along mileage" in (tmp_path / "bus.html").read_text(encoding="utf-8")
    with pytest.raises(ValueError, match="continuous state"):
        bus.gradient(0, [0])


def test_a_seen_shock_may_be_left_out_of_labelled_states(checkout):
    search = sf.solve(checkout / "examples/job-search.toml")
    reservation = (1 - (1 - 4 * 0.45 * 0.47) ** 0.5) / 0.9
    assert list(search.policy(0, {"hired": 0, "wage": [0.6, 0.7]})["accept"]) == [0, 1]
    assert_allclose(search.value(0, {"hired": 0}), 5 * (1 + reservation**2), atol=2e-5)
    assert search.panel(20, periods=1, start={"hired": [0]})["wage"].nunique() == 40
    with pytest.raises(ValueError, match="2 columns"):
        search.value(0, [0, 0, 0])


def test_present_bias_is_set_by_its_parameters(checkout):
    naive = sf.solve(checkout / "examples/present-bias.toml", is_naive=True)
    assert_allclose(naive.policy(0, [2])["consumption"], 1.19, atol=2e-4)
