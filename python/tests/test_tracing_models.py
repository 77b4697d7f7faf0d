"""Models in NumPy: traced, checked for mixed rows, and as release 0.3.0 saved them."""

import math
import shutil
from pathlib import Path

import numpy as np
import pytest
from growth import Growth, TwoSectors, saving_rate
from numpy.testing import assert_allclose, assert_array_equal

import splinefolio as sf

pytestmark = pytest.mark.filterwarnings("error::splinefolio.SplinefolioWarning")
STATES = np.array([[0.1, 0.9], [0.5, 1.1], [1.5, 0.9]])
# Written by that release, at accuracy "draft". Never write them again.
RELEASED = Path(__file__).parent / "release-0.3.0"


def growth_with(**functions):
    model = Growth()
    vars(model).update(functions)
    return model


def assert_growth(solution, alpha=0.3, atol=1e-5):
    policy = solution.policy(0, STATES)
    assert_allclose(policy["rate"], saving_rate(alpha, 0), atol=atol)
    assert_allclose(policy["output"], STATES[:, 1] * STATES[:, 0] ** alpha, rtol=1e-14)


def test_a_traced_solution_needs_no_code(tmp_path):
    solution = sf.solve(Growth, alpha=0.5)
    assert_growth(solution, 0.5)
    solution.save(tmp_path / "growth.sfs")
    for again in [None, sf.model(Growth, alpha=0.5)]:
        assert_array_equal(
            sf.load(tmp_path / "growth.sfs", again).value(0, STATES), solution.value(0, STATES)
        )
    with pytest.raises(ValueError, match="another model"):
        sf.load(tmp_path / "growth.sfs", Growth)


def test_vectors_bounds_and_post_decision_variables_are_traced():
    assert (
        'max = ["0.99 * k[0]^alpha[0]", "0.99 * k[1]^alpha[1]"]' in sf.model(TwoSectors).to_toml()
    )
    k = np.array([[0.2, 1.0], [1.5, 0.4]])
    policy = sf.solve(TwoSectors).policy(0, k)
    for i, alpha in enumerate([0.3, 0.5]):
        assert_allclose(
            policy[f"invest{i + 1}"], saving_rate(alpha, 0) * k[:, i] ** alpha, atol=1e-5
        )


def test_masks_and_tables_are_traced():
    def decide(v):
        c = (
            (1 - v.rate)
            * np.array([0.9, 1.1])[(v.z > 1).astype(int)]
            * np.asarray(v.k, float) ** v.alpha
        )
        reward = np.full(len(c), -np.inf)
        reward[c > 0] = np.log(c[c > 0])
        return {"reward": reward + np.interp(v.t, [0, 5], [1, 2])}

    model = growth_with(decide=decide)
    assert "feasible" in sf.model(model).to_toml()
    assert_growth(sf.solve(model))


class Investor(sf.FunctionModel):
    """Growth is returned for each unit of the scale, which is what is saved."""

    def __init__(self):
        self.tables = {
            "periods": 2,
            "states": {"w": {"min": 0.5, "max": 2}},
            "choices": {"c": {"min": 0.01, "max": 0.99}, "share": {"min": 0, "max": 1}},
            "shocks": {"r": {"values": [0.8, 1.3]}},
            "post_decision": {"risky": {"min": 0, "max": 1}},
            "preferences": {"risk_aversion": 2, "discount": 0.9, "growth": True},
        }

    def decide(self, v):
        return {"consumption": v.c, "risky": v.share, "scale": 1 - v.c}

    def transition(self, v):
        return {"w": 1, "growth": 1 + v.risky * (v.r - 1)}

    def terminal(self, v):
        return 1


def test_a_scale_becomes_a_factor():
    assert 'factor = "1 - c"' in sf.model(Investor).to_toml()
    share = (math.sqrt(1.5) - 1) / (0.3 + 0.2 * math.sqrt(1.5))
    b = math.sqrt(0.9 * (0.5 / (1 - 0.2 * share) + 0.5 / (1 + 0.3 * share)))
    policy = sf.solve(Investor).policy(0, 1)
    assert_allclose([policy["share"][0], policy["c"][0]], [share, 1 / (1 + b + b * b)], rtol=1e-3)


def test_what_is_not_traced_is_called_with_a_note():
    def terminal(v):
        return np.log(np.ldexp(v.k, 0))

    line = terminal.__code__.co_firstlineno + 1
    note = rf"terminal is not traced.*ldexp needs a plain number.*models.py, line {line}\)"
    with pytest.warns(sf.SplinefolioWarning, match=note):
        solution = sf.solve(growth_with(terminal=terminal))
    assert_growth(solution)
    assert len(solution.warnings) == 1


@pytest.mark.parametrize("tracing", [True, False])
@pytest.mark.parametrize(
    "terminal",
    [
        lambda v: np.log(v.k / v.k.mean()),
        lambda v: np.log(v.k).sum(),
        lambda v: np.log(np.sort(np.ldexp(v.k, 0))),
        lambda v: np.log(v.k) + np.arange(len(v.k)),
    ],
)
def test_code_that_mixes_rows_is_refused(terminal, tracing):
    with pytest.raises(
        ValueError, match=r"terminal \(.*line \d+\) gives value = .* alone, and .* rows are mixed"
    ):
        sf.solve(growth_with(terminal=terminal), tracing=tracing)


def test_a_branch_for_the_whole_column_is_taken_row_by_row_or_refused():
    def outputs(v):
        return {"output": v.k if np.all(v.k < 1) else 2 * v.k}

    with pytest.warns(
        sf.SplinefolioWarning, match="if on a whole column.*as it is for single rows"
    ):
        solution = sf.solve(growth_with(outputs=outputs))
    assert_allclose(solution.policy(0, STATES)["output"], [0.1, 0.5, 3])
    with pytest.raises(ValueError, match="rows are mixed"):
        sf.solve(growth_with(outputs=outputs), tracing=False)


def test_a_solution_of_the_last_release_opens_with_its_code_and_serves_as_before():
    earlier = sf.load(RELEASED / "growth.sfs", Growth)
    assert_allclose(earlier.value(0, [0.5, 1.1]), -2.878639110969346, rtol=1e-9)
    assert_growth(sf.solve(Growth, accuracy="draft", like=earlier, alpha=0.31), 0.31, 1e-3)
    assert_allclose(sf.solve(Growth).compare(earlier, 0, STATES)["difference"], 0, atol=1e-3)


def test_its_checkpoints_are_resumed(tmp_path):
    shutil.copytree(RELEASED, tmp_path, dirs_exist_ok=True)
    assert_growth(
        sf.solve(Growth, accuracy="draft", checkpoint=tmp_path / "growth", resume=True), atol=1e-3
    )
    resumed = sf.solve(
        RELEASED / "underscores.toml", checkpoint=tmp_path / "underscores", resume=True
    )
    assert_allclose(resumed.policy(1, 1, interpolated=True)["share"], 1 / 1.9, rtol=1e-3)


def test_its_columns_that_start_with_an_underscore_stay_in_its_files():
    earlier = sf.load(RELEASED / "underscores.sfs")
    stored = earlier.policy(0, 1, interpolated=True)
    assert_allclose([stored["_left"], stored["share"]], [[1.71 / 2.71], [1 / 2.71]], rtol=1e-3)
    now = sf.solve(RELEASED / "underscores.toml", like=earlier).policy(0, 1, interpolated=True)
    assert list(now) == ["w", "value", "c", "share"]
    assert_allclose(now["share"], 1 / 2.71, rtol=1e-3)
