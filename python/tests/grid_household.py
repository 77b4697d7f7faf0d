"""A household that works, saves and earns a pension, as scalar code for a search over grids."""

from dataclasses import dataclass, field

import numpy as np


@dataclass
class Calibration:
    retire: int = 2
    sigma: float = 2.0
    dislike: float = 1.5
    interest: float = 0.1
    pension: float = 0.4
    wage: np.ndarray = field(default_factory=lambda: np.array([1.5, 2.0]))
    edges: tuple = (0.5, 1.2)
    rates: tuple = (0.15, 0.3)


def tax(income, p):
    due = 0.0
    for edge, extra in zip(p.edges, np.diff(p.rates, prepend=0), strict=True):
        if income > edge:
            due += extra * (income - edge)
    return due


def payoff(hours, saved, assets, t, p):
    income = p.wage[t] * hours if t < p.retire else p.pension
    c = (1 + p.interest) * assets + income - tax(income, p) - saved
    if c <= 0:
        return -np.inf
    return c ** (1 - p.sigma) / (1 - p.sigma) - p.dislike * hours**2


def tables(reward=lambda v: payoff(v.hours, v.saved, v.assets, v.t, v)):
    return {
        "periods": 3,
        "parameters": Calibration(),
        "states": {"assets": {"min": 0, "max": 3, "start": 0.5}},
        "choices": {"hours": {"min": 0, "max": 1}, "saved": {"min": 0, "max": 4}},
        "transition": {"assets": lambda saved: saved},
        "preferences": {"type": "additive", "reward": reward, "discount": 0.9, "terminal": 0},
    }


def searched(assets, p):
    """The value, hours and saving at t = 0, from a search over grids of both choices."""
    saved = np.linspace(0, 4, 801)
    later = np.zeros(saved.size)
    for t in (2, 1, 0):
        hours = np.linspace(0, 1, 201 if t < p.retire else 1)
        income = p.wage[t] * hours if t < p.retire else np.array([p.pension])
        net = income - [tax(y, p) for y in income]
        best = []
        for a in saved if t else assets:
            c = np.maximum((1 + p.interest) * a + net[:, None] - saved, 1e-9)
            worth = (
                c ** (1 - p.sigma) / (1 - p.sigma) - p.dislike * hours[:, None] ** 2 + 0.9 * later
            )
            h, s = np.unravel_index(worth.argmax(), worth.shape)
            best.append((worth[h, s], hours[h], saved[s]))
        later = np.array(best)[:, 0]
    return np.array(best)
