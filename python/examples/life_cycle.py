"""Saving and stock holding from age 20 to 100, after Cocco, Gomes and Maenhout (2005), in NumPy.

Money is measured relative to the permanent component of income. The functions are traced into
equations. The derivatives are optional: they save time only with `tracing=False`.
"""

import numpy as np

import splinefolio as sf


class LifeCycle(sf.FunctionModel):
    def __init__(self):
        self.tables = {
            "periods": 80,
            "derivatives": True,
            "parameters": {"gamma": 10, "first_age": 20, "risk_free": 1.02, "retire": 65},
            "states": {"cash": {"min": 0.05, "max": 200, "scale": "log", "start": 1}},
            "choices": {"stock": {"min": 0, "max": "cash"}, "bond": {"min": 0, "max": "cash"}},
            "shocks": {
                "equity": lognormal(0.0461, 0.157),
                "permanent": lognormal(-0.0053, "if(first_age + t < retire, sqrt(0.0106), 0)"),
                "transitory": lognormal(-0.0369, "if(first_age + t < retire, sqrt(0.0738), 0)"),
            },
            "constraints": ["floor"],
            "preferences": {
                "type": "crra",
                "risk_aversion": "gamma",
                "discount": 0.96,
                "survival": "exp(-exp((first_age + t - 88) / 10.5) * (exp(1 / 10.5) - 1))",
                "growth": True,
            },
        }

    def decide(self, v):
        consumption = v.cash - v.stock - v.bond
        return {
            "consumption": consumption,
            "floor": consumption - 0.001,
            "d_consumption_d_stock": -1,
            "d_consumption_d_bond": -1,
            "d_floor_d_stock": -1,
            "d_floor_d_bond": -1,
        }

    def transition(self, v):
        working = v.first_age + v.t < v.retire
        age = min(v.first_age + v.t + 1, v.retire)
        profile = np.exp(0.5304 + 0.1682 * age - 0.00323 * age**2 + 0.00002 * age**3) / 10
        income = profile * (v.transitory if working else 0.68212)
        trend = v.permanent if working else 1
        savings = v.stock * v.equity + v.bond * v.risk_free
        return {
            "cash": savings / trend + income,
            "growth": trend,
            "d_cash_d_stock": v.equity / trend,
            "d_cash_d_bond": v.risk_free / trend,
        }

    def terminal(self, v):
        return {"value": v.cash, "d_value_d_cash": 1}


def lognormal(log_mean, log_sd):
    return {"distribution": "lognormal", "log_mean": log_mean, "log_sd": log_sd}


if __name__ == "__main__":
    solution = sf.solve(LifeCycle())
    print(solution)
    print(solution.policy(0, [0.5, 1, 5, 20]))
