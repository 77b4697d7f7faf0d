"""A model that is solved at once, whose definitions show what became of some functions."""

import numpy as np

import splinefolio as sf

_random = np.random.default_rng(5)
STATES = {
    "t": _random.integers(0, 3, 200),
    "x": _random.uniform(0.1, 4, 200),
    "y": _random.uniform(-1, 1, 200),
    "z": _random.integers(0, 2, 200),
}


def model_with(definitions, parameters):
    return {
        "periods": 3,
        "parameters": parameters,
        "states": {"x": {"min": 0.1, "max": 4}, "y": {"min": -1, "max": 1}},
        "markov": {"z": {"values": [0, 1], "transition": "eye(2)"}},
        "choices": {"c": {"min": 0, "max": 1}},
        "definitions": definitions,
        "transition": {"x": "x", "y": "y"},
        "preferences": {"type": "additive", "reward": "c - c^2", "discount": 0.9, "terminal": 0},
        "solver": {"accuracy": "draft"},
    }


def columns_of(problem):
    return sf.solve(problem).policy(None, STATES)
