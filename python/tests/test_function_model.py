"""Models in NumPy whose functions the solver calls. Traced ones are in test_tracing_models.py."""

import pickle
import threading

import numpy as np
import pytest
from growth import Growth, TwoSectors, saving_rate
from numpy.testing import assert_allclose, assert_array_equal

import splinefolio as sf

STATES = np.array([[0.1, 0.9], [0.5, 1.1], [1.5, 0.9]])


def solve(model, **options):
    return sf.solve(model, tracing=False, **options)


@pytest.fixture(scope="module")
def solution():
    return solve(Growth)


def test_growth_matches_its_closed_form(solution):
    for t in range(3):
        policy = solution.policy(t, STATES)
        assert_allclose(policy["rate"], saving_rate(0.3, t), atol=1e-5)
        assert_allclose(policy["output"], STATES[:, 1] * STATES[:, 0] ** 0.3, rtol=1e-14)
    weight = 0.3 / (1 - saving_rate(0.3, 0))
    assert_allclose(solution.gradient(0, STATES), weight / STATES[:, :1], rtol=1e-4)


def test_overrides_reach_the_functions():
    policy = solve(Growth(), alpha=0.6).policy(0, STATES)
    assert_allclose(policy["rate"], saving_rate(0.6, 0), atol=1e-5)


def test_vectors_with_derivatives_match_the_closed_form():
    k = np.array([[0.2, 1.0], [1.5, 0.4]])
    policy = solve(TwoSectors()).policy(0, k)
    for i, alpha in enumerate([0.3, 0.5]):
        expected = saving_rate(alpha, 0) * k[:, i] ** alpha
        assert_allclose(policy[f"invest{i + 1}"], expected, atol=1e-5)


def test_functions_run_on_the_callers_thread_in_few_calls():
    threads = []

    class Counted(Growth):
        def transition(self, v):
            threads.append(threading.get_ident())
            return super().transition(v)

    solve(Counted(), threads=2)
    assert set(threads) == {threading.get_ident()}
    assert len(threads) < 3 * 500


def humps(v):
    return (
        np.maximum(1 - (v.x - 1) ** 2, 0.7 + 0.2 * v.w - 8 * (v.x - 3.4) ** 2)
        - (v.y - v.x / 2) ** 2
    )


def notch(v):
    return 1 + np.where(v.x < 0.6, v.w / 2, 0) - (v.x - 1.5) ** 2 - (v.y - 1) ** 2


def budget(v):
    left = v.w - v.x - v.y
    return np.where(left > 0, 9 + np.log(left * v.x * v.y), -np.inf)


def wall(v):
    return np.where(v.x + v.y < v.w, 9 + np.log(v.x * v.y), -np.inf)


@pytest.mark.parametrize(
    ("reward", "best"),
    [
        (humps, lambda w: np.maximum(1, 0.7 + 0.2 * w)),
        (notch, lambda w: np.maximum(1, 0.19 + w / 2)),
        (wall, lambda w: 9 + 2 * np.log(w / 2)),
        (budget, lambda w: 9 + 3 * np.log(w / 3)),
    ],
)
def test_code_gets_the_global_maximum_among_its_feasible_choices(reward, best):
    model = sf.FunctionModel()
    model.tables = {
        "periods": 1,
        "states": {"w": {"min": 0.5, "max": 3}},
        "choices": {"x": {"min": 0, "max": 4}, "y": {"min": 0, "max": 4}},
        "preferences": {"type": "additive", "discount": 1},
    }
    model.decide = lambda v: {"reward": reward(v)}
    model.transition = lambda v: {"w": v.w}
    model.terminal = lambda v: 0 * v.w
    solution, w = solve(model), np.linspace(0.5, 3, 21)
    assert not solution.warnings
    assert_allclose(solution.value(0, w), best(w), rtol=1e-7)


def test_a_pickled_solution_keeps_its_model(solution):
    copy = pickle.loads(pickle.dumps(solution))
    assert_array_equal(copy.value(0, STATES), solution.value(0, STATES))


def test_a_saved_file_needs_its_own_model_to_optimise(solution, tmp_path):
    solution.save(tmp_path / "growth.sfs")
    alone = sf.load(tmp_path / "growth.sfs")
    assert_allclose(alone.value(0, STATES, interpolated=True), solution.value(0, STATES), atol=1e-5)
    with pytest.raises(ValueError, match="model"):
        alone.value(0, STATES)
    again = sf.load(tmp_path / "growth.sfs", Growth)
    assert_array_equal(again.value(0, STATES), solution.value(0, STATES))
    with pytest.raises(ValueError, match="model"):
        sf.load(tmp_path / "growth.sfs", changed(Growth, terminal=lambda v: 2 * np.log(v.k)))


def test_a_failed_solve_resumes_with_the_same_bits(solution, tmp_path):
    periods = []

    class Watched(Growth):
        def decide(self, v):
            if len(v.k) > 8:
                periods.append(v.t)
                if fail and v.t == 0 and len(list(tmp_path.iterdir())) >= 2:
                    raise OSError("the power failed")
            return super().decide(v)

    fail = True
    with pytest.raises(OSError, match="the power failed"):
        solve(Watched(), checkpoint=tmp_path)
    fail = False
    periods.clear()
    resumed = solve(Watched(), checkpoint=tmp_path, resume=True)
    resumed_calls = periods.count(2)
    assert_array_equal(resumed.value(0, STATES), solution.value(0, STATES))
    periods.clear()
    solve(Watched())
    assert resumed_calls < periods.count(2)


def changed(model_class, **functions):
    model = model_class()
    vars(model).update(functions)
    return model


def test_the_users_exception_comes_through_and_java_lives_on(solution):
    def broken(v):
        raise KeyError("my own words")

    with pytest.raises(KeyError, match="my own words"):
        sf.solve(changed(Growth, transition=broken))
    assert np.isfinite(solution.value(0, STATES)).all()


@pytest.mark.parametrize(
    ("functions", "message"),
    [
        ({"decide": lambda v: {"reward": v.k * np.nan}}, r"period 2.*reward"),
        ({"transition": lambda v: {"k": v.k * np.nan}}, r"period 2.*transition"),
        ({"terminal": lambda v: v.k * np.nan}, "terminal"),
        ({"decide": lambda v: {"reward": np.append(v.k, 1)}}, "reward must be a vector of"),
        ({"decide": lambda v: {"reward": v.k[:, None] * v.rate}}, r"not a \d+ x \d+ array"),
        ({"decide": lambda v: {"reward": []}}, "not a vector of 0"),
        ({"decide": lambda v: {"reward": v.k * 1j}}, "decide, reward, must be real"),
        ({"decide": lambda v: {"rewards": v.k}}, "rewards.*Did you mean reward"),
        ({"decide": lambda v: {}}, "decide in period . must return reward"),
        ({"decide": lambda v: v.k}, "must return its results by name: reward"),
        ({"decide": lambda v: None}, "result of decide must hold real numbers, not None"),
        ({"transition": lambda v: {"k": v.k, "growth": 1}}, "Set growth to true"),
        ({"terminal": None}, "no function terminal"),
        ({"tables": None}, "Growth needs an attribute `tables`"),
    ],
)
def test_a_faulty_function_gets_one_message(functions, message):
    with pytest.raises(ValueError, match=message):
        sf.solve(changed(Growth, **functions))


@pytest.mark.parametrize(
    ("transition", "message"),
    [
        (lambda v: {"k": v.saved}, "returned no derivative.*d_k_d_saved"),
        (lambda v: {"k": v.saved, "d_k_d_saved": 1}, "d_k_d_saved must be a .* x 2 x 2 array"),
        (lambda v: {"k": v.saved, "d_k_d_save": 1}, "Did you mean d_k_d_saved"),
        (lambda v: {"k": v.saved, "d_k_d_saved": 1.5 * np.eye(2)}, "derivative"),
    ],
)
def test_faulty_derivatives_get_one_message(transition, message):
    with pytest.raises(ValueError, match=message):
        solve(changed(TwoSectors, transition=transition))


def test_parameters_cannot_be_changed_by_accident():
    def bounds(v):
        v.alpha *= 2

    with pytest.raises(ValueError, match="read-only"):
        sf.solve(changed(TwoSectors, bounds=bounds))


def test_a_model_file_may_name_a_script(solution, checkout, tmp_path):
    (tmp_path / "my model.py").write_text((checkout / "python/tests/growth.py").read_text())
    file = tmp_path / "growth.toml"
    file.write_text('model = "python"\nfile = "my model.py"\nclass = "Growth"\n')
    pickled = pickle.dumps(sf.model(file))
    assert b"splinefolio_script" not in pickled  # No other process has that module.
    assert_array_equal(solve(pickle.loads(pickled)).value(0, STATES), solution.value(0, STATES))
    file.write_text(file.read_text() + "[parameters]\nalpah = 0.5\n")
    with pytest.raises(ValueError, match=r"growth.toml:5.*Did you mean alpha"):
        sf.model(file)
