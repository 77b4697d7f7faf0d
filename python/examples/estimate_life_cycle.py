"""Estimates the life cycle's risk aversion and discount factor by simulated moments.

The data are lives simulated at known parameters, with other draws than the estimator's.
"""

import time
import warnings
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

import splinefolio as sf

Vector = NDArray[np.float64]

MODEL = Path(__file__).parents[2] / "examples" / "life-cycle.toml"
TRUTH = np.array([6.0, 0.94])
GUESS = np.array([8.0, 0.96])
BOUNDS = ([2, 0.8], [15, 1])
PERIODS = [10, 20, 30, 40, 50, 60]  # Ages 30 to 80.
LIVES = 5000


def solve(problem: sf.Problem, x: Vector, like: sf.Solution | None = None) -> sf.Solution:
    return sf.solve(problem, gamma=x[0], beta=x[1], like=like, progress=False)


def moments(solution: sf.Solution, seed: int) -> Vector:
    """The logs of mean cash and of mean stock holdings, at each of the ages."""
    lives = solution.simulate(LIVES, seed)
    return np.log(np.concatenate([lives["cash"][PERIODS], lives["stock"][PERIODS]]))


def improve(problem: sf.Problem, data: Vector, guess: Vector, tolerance: float) -> Vector:
    """With one set of grids and one seed throughout, the distance is smooth in the parameters."""
    grids = solve(problem, guess)
    fit = least_squares(
        lambda x: moments(solve(problem, x, like=grids), seed=2) - data,
        guess,
        bounds=BOUNDS,
        x_scale=[1, 0.02],
        diff_step=1e-4,
        ftol=tolerance,
    )
    return np.asarray(fit.x)


def estimate(accuracy: str = "standard") -> Vector:
    # The richest of so many lives pass the end of the file's range.
    problem = sf.model(MODEL, states={"cash": {"max": 500}}, accuracy=accuracy)
    data = moments(solve(problem, TRUTH), seed=1)
    # The first search may go far from its grids, and be warned of it. The second has new ones.
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", sf.SplinefolioWarning)
        rough = improve(problem, data, GUESS, tolerance=1e-1)
    return improve(problem, data, rough, tolerance=1e-3)


if __name__ == "__main__":
    began = time.perf_counter()
    for name, found, true in zip(["Risk aversion", "Discount"], estimate(), TRUTH, strict=True):
        print(f"{name}: {found:.4f}, and in truth {true}")
    print(f"Seconds: {time.perf_counter() - began:.0f}")
