"""Rules, comparisons, populations and figures."""

import pickle

import numpy as np
import pandas as pd
import pytest
from growth import Growth

import splinefolio as sf

pytestmark = pytest.mark.filterwarnings("error::splinefolio.SplinefolioWarning")

CAKE = {
    "periods": 2,
    "states": {"w": {"min": 0.01, "max": 10, "scale": "log", "start": 3}},
    "choices": {"c": {"min": 0, "max": "w"}},
    "definitions": {"age": "60 + 5 * t"},
    "transition": {"w": "w - c"},
    "preferences": {"consumption": "c", "risk_aversion": 2, "discount": 1, "terminal": "w"},
}


def half(t, states):
    return {"c": states["w"] / 2}


@pytest.fixture(scope="module")
def best():
    return sf.solve(CAKE)


@pytest.mark.parametrize("rule", [{"c": "w / 2"}, half, lambda t, x: x[:, 0] / 2])
def test_eating_half_loses_a_tenth(best, rule):
    ruled = sf.solve(CAKE, rule=rule)
    # The sums of w / c are 9 and 10.
    assert best.compare(ruled)["loss"] == pytest.approx([0.1], abs=1e-6)
    assert best.compare(ruled, 1, {"w": [1, 2]})["loss"] == pytest.approx([0, 0], abs=1e-6)
    assert ruled.simulate(3)["c"][:2] == pytest.approx([1.5, 0.75])


def test_a_solution_is_a_rule_and_a_function_outlives_its_process(best, tmp_path):
    assert best.compare(sf.solve(CAKE, rule=best))["loss"] == pytest.approx([0], abs=1e-7)
    ruled = sf.solve(CAKE, rule=half)
    ruled.save(tmp_path / "half.sfs")
    for again in pickle.loads(pickle.dumps(ruled)), sf.load(tmp_path / "half.sfs", CAKE, rule=half):
        assert again.policy(0, [4])["c"] == pytest.approx([2])


def test_a_model_of_functions_takes_rules_too():
    free = sf.solve(Growth, accuracy="draft")
    written = sf.solve(Growth, accuracy="draft", rule={"rate": "alpha"})
    coded = sf.solve(Growth, accuracy="draft", rule=lambda t, x: {"rate": 0.3})
    assert written.compare(coded)["difference"] == pytest.approx([0], abs=1e-6)
    assert free.compare(coded)["difference"][0] > 0.01


class Bequeather(sf.FunctionModel):
    def __init__(self):
        self.tables = {
            "periods": 1,
            "states": {"w": {"min": 0.5, "max": 20, "start": 2}},
            "choices": {"c": {"min": 0, "max": "w"}},
            "preferences": {"risk_aversion": 3, "discount": 0.96, "survival": 0.6, "bequest": True},
        }

    def decide(self, v):
        return {"consumption": v.c}

    def transition(self, v):
        return {"w": v.w - v.c, "bequest": 0.3 * (v.w - v.c)}

    def terminal(self, v):
        return v.w


def test_a_model_of_functions_has_its_loss_in_consumption_alone():
    free, ruled = sf.solve(Bequeather), sf.solve(Bequeather, rule={"c": "w / 2"})
    for wealth in [2, 5]:
        cost = free.compare(ruled, 0, [wealth])
        # In closed form, for every wealth.
        assert cost["loss"] == pytest.approx([0.0864], abs=1e-4)
        assert cost["consumption_loss"] == pytest.approx([0.1678], abs=1e-4)


def test_people_come_from_a_frame_and_leave_as_one(best):
    people = pd.DataFrame({"name": ["Ada", "Bo"], "weight": [3, 1], "w": [2, 6], "town": [1, 2]})
    assert best.simulate(start=people, from_=1)["w"] == pytest.approx([3, 1.5], abs=1e-5)
    assert best.simulate(start=people, by="town")["w"][:2] == pytest.approx([2, 6])
    assert best.simulate(5, start={"w": 4})["w"][0] == 4
    assert list(best.compare(best, 0, people[::-1]).to_pandas().index) == [1, 0]
    panel = best.panel(start=people)
    assert list(panel[panel.path == 2].w) == pytest.approx([6, 4, 2], abs=1e-4)
    assert len(best.panel(paths=100, start=people)) == 300


def test_a_cake_can_last_for_ever():
    tables = {**CAKE, "definitions": {}, "preferences": {**CAKE["preferences"], "discount": 0.81}}
    endless = pickle.loads(pickle.dumps(sf.solve(tables, periods=np.inf)))
    assert endless.periods == np.inf
    # She eats 1 - sqrt(discount) of it in every period.
    assert endless.policy(50, [2])["c"] == pytest.approx([0.2], rel=1e-4)
    assert endless.simulate(2, periods=2)["w"] == pytest.approx([3, 2.7, 2.43], rel=1e-4)


def test_figures_show_ages(best, tmp_path):
    ax = best.plot_policy([0, 1], points=5)
    assert [text.get_text() for text in ax.get_legend().get_texts()] == ["age 60", "age 65"]
    assert ax.lines[1].get_ydata() == pytest.approx(ax.lines[1].get_xdata() / 2, rel=1e-6)
    assert list(best.plot_simulation(paths=5).lines[0].get_xdata()) == [60, 65, 70]
    best.report(tmp_path / "cake.html", paths=20)
    assert "age 65" in (tmp_path / "cake.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda s: sf.solve(CAKE, rule={"eat": 1}), "rule.eat: there is no choice"),
        (lambda s: sf.solve(CAKE, rule=lambda t, x: np.ones((len(x), 2))), "a column for each"),
        (lambda s: sf.solve(CAKE, rule=lambda t, x: 2 * x), "In period ., at w = .* above its max"),
        (lambda s: s.compare(s, 0, {"w": [1, 2], "t": [0, 1]}), "row 2: t is 1"),
        (lambda s: s.simulate(start={"w": [1, 2], "t": [0, 1]}), "row 2: t is 1"),
        (lambda s: s.compare(3), "other must be a Solution"),
        (lambda s: s.compare(sf.solve(CAKE, periods=1)), "different models"),
        (lambda s: s.simulate(start={"w": [1, 2], "weight": [1, -1]}), "row 2: weight is -1"),
        (lambda s: s.simulate(start={"cash": 1}), "no state cash"),
        (lambda s: s.panel(paths=10**8), "paths"),
    ],
)
def test_faults_are_named(best, call, message):
    with pytest.raises(ValueError, match=message):
        call(best)
