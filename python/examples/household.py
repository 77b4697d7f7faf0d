"""Hours and saving over six decades, with tax brackets and a pension that follows past earnings.

The functions are plain scalar code, as a search over grids would call them.
"""

import math
from types import SimpleNamespace

import numpy as np

import splinefolio as sf

PARAMETERS = SimpleNamespace(
    working_life=4,
    sigma=2.0,
    dislike=6.0,
    eta=2.0,
    interest=0.15,
    wage=2.0,
    profile=np.array([0.7, 1.1, 1.25, 1.1, 0, 0]),
    edges=np.array([0.3, 1.0, 1.8]),
    rate_rises=np.array([0.1, 0.15, 0.15]),
    ceiling=1.6,
    records=np.array([0.0, 0.3, 1.0, 3.0]),
    pensions=np.array([0.1, 0.37, 0.594, 0.894]),
    alive=np.array([0.99, 0.98, 0.96, 0.9, 0.7, 0.0]),
)


def tax(income, p):
    due = 0.0
    for edge, rise in zip(p.edges, p.rate_rises, strict=True):
        if income > edge:
            due += rise * (income - edge)
    return due


def earnings(hours, skill, t, p):
    return p.wage * p.profile[t] * skill * hours


def utility(hours, saved, assets, record, skill, t, p):
    income = p.interest * assets
    if t < p.working_life:
        income += earnings(hours, skill, t, p)
    else:
        income += np.interp(record, p.records, p.pensions)
    spent = assets + income - tax(income, p) - saved
    if spent <= 0:
        return -math.inf
    return spent ** (1 - p.sigma) / (1 - p.sigma) - p.dislike * hours ** (1 + p.eta) / (1 + p.eta)


def next_record(v):
    return v.record + min(earnings(v.hours, v.skill, v.t, v), v.ceiling) / v.working_life


TABLES = {
    "periods": 6,
    "parameters": PARAMETERS,
    "states": {
        "assets": {"min": 0, "max": 4, "start": 0},
        "record": {"min": 0, "max": 1.6, "start": 0},
    },
    "markov": {
        "skill": {
            "values": [0.7, 1.0, 1.4],
            "transition": [[0.8, 0.2, 0], [0.1, 0.8, 0.1], [0, 0.2, 0.8]],
            "start": 1,
        }
    },
    "choices": {"hours": {"min": 0, "max": 1}, "saved": {"min": 0, "max": 8}},
    "transition": {"assets": "saved", "record": next_record},
    "preferences": {
        "type": "additive",
        "reward": lambda v: utility(v.hours, v.saved, v.assets, v.record, v.skill, v.t, v),
        "discount": 0.85,
        "survival": "alive[t]",
        "terminal": 0,
    },
}

if __name__ == "__main__":
    print(sf.solve(TABLES))
