"""One row of hark.py: prints the times and errors of one tool on one model, as JSON."""

import importlib
import json
import statistics
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

CASES = Path("java/core/src/test/resources/cases")
DISCOUNT = 0.96
LIVES = 10_000

# A measurement ends after so many repeats or, once it has the least, after so many seconds.
MOST_REPEATS = 60
LEAST_REPEATS = 3
SECONDS = 20


class Ours:
    def __init__(self, model: str, setting: str) -> None:
        self.sf = importlib.import_module("splinefolio")
        accuracy = "standard" if setting == "like" else setting
        self.problem = self.sf.model(CASES / f"hark-{model}.toml", accuracy=accuracy)
        self.options: dict[str, Any] = {"threads": 1}
        if setting == "like":
            self.options["like"] = self.sf.solve(self.problem, beta=DISCOUNT - 0.01, threads=1)

    def solve(self, discount: float) -> None:
        self.solution = self.sf.solve(self.problem, beta=discount, **self.options)

    def policy(self, t: int, cash: np.ndarray) -> Any:
        return self.solution.policy(t, cash)

    def simulate(self) -> None:
        self.solution.simulate(LIVES, seed=1)

    def slope(self, name: str, at: float, step: float) -> float:
        up, down = (
            self.sf.solve(self.problem, **{name: x}, **self.options).policy(0, [3])["consumption"]
            for x in (at + step, at - step)
        )
        return float(up[0] - down[0]) / (2 * step)


class Hark:
    def __init__(self, model: str, points: int, nodes: int, shares: int) -> None:
        self.laws = importlib.import_module("HARK.distributions")
        self.nodes = nodes
        self.holds_stock = model == "portfolio"
        makers: dict[str, Any] = {
            "PermShkDstn": lambda PermShkStd: [self.lognormal(1, sd) for sd in PermShkStd],
            "TranShkDstn": self.transitory(),
            "IncShkDstn": lambda PermShkDstn, TranShkDstn: list(
                map(self.joint, PermShkDstn, TranShkDstn)
            ),
        }
        if self.holds_stock:
            module = importlib.import_module("HARK.ConsumptionSaving.ConsPortfolioModel")
            kind, given = module.PortfolioConsumerType, {**investor(), "ShareCount": shares}
            makers["RiskyDstn"] = lambda RiskyAvg, RiskyStd: self.lognormal(RiskyAvg, RiskyStd)
        else:
            module = importlib.import_module("HARK.ConsumptionSaving.ConsIndShockModel")
            kind, given = module.IndShockConsumerType, dict(module.init_lifecycle)
        given.update(aXtraCount=points, aXtraMax=100, aXtraNestFac=2, AgentCount=LIVES)
        given["constructors"] = {**kind.default_["params"]["constructors"], **makers}
        self.agent = kind(**given)

    def lognormal(self, mean: float, sd: float) -> Any:
        z, weights = np.polynomial.hermite_e.hermegauss(self.nodes if sd else 1)
        return self.laws.DiscreteDistribution(
            weights / weights.sum(), mean * np.exp(sd * (z - sd / 2))
        )

    def transitory(self) -> Callable[..., list[Any]]:
        """HARK passes a maker the parameters that its arguments are named after."""

        def one(sd: float, odds: float, income: float) -> Any:
            law = self.lognormal(1, sd)
            return self.laws.add_discrete_outcome_constant_mean(law, income, odds) if odds else law

        return lambda TranShkStd, T_retire, UnempPrb, IncUnemp, UnempPrbRet, IncUnempRet: [
            one(sd, UnempPrb, IncUnemp) if t < T_retire else one(sd, UnempPrbRet, IncUnempRet)
            for t, sd in enumerate(TranShkStd)
        ]

    def joint(self, permanent: Any, transitory: Any) -> Any:
        both = self.laws.combine_indep_dstns(permanent, transitory)
        return self.laws.DiscreteDistributionLabeled.from_unlabeled(
            both, var_names=["PermShk", "TranShk"]
        )

    def solve(self, discount: float) -> None:
        self.agent.assign_parameters(DiscFac=discount)
        self.agent.solve()

    def policy(self, t: int, cash: np.ndarray) -> Any:
        period = self.agent.solution[t]
        if not self.holds_stock:
            return {"consumption": period.cFunc(cash)}
        consumption = period.cFuncAdj(cash)
        stock = period.ShareFuncAdj(cash) * (cash - consumption)
        return {"consumption": consumption, "stock": stock}

    def simulate(self) -> None:
        # Nobody dies, so that both tools follow as many lives through every period.
        periods = self.agent.T_cycle
        self.agent.assign_parameters(T_sim=periods, T_age=None, LivPrb=[1.0] * periods)
        self.agent.track_vars = ["mNrm", "cNrm"]
        self.agent.initialize_sim()
        self.agent.simulate()


def investor() -> dict[str, Any]:
    """The parameters of hark-portfolio.toml, under HARK's names."""
    age = np.arange(20, 101)
    log_profile = np.polyval([0.00002, -0.00323, 0.1682, 0], np.minimum(age, 65))
    log_profile += np.log(0.68212) * (age > 65)
    working = age[:-1] < 65
    return {
        "cycles": 1,
        "T_cycle": len(working),
        "T_retire": int(working.sum()),
        "CRRA": 10.0,
        "Rfree": [1.02] * len(working),
        "PermGroFac": np.exp(np.diff(log_profile)).tolist(),
        "LivPrb": np.exp(-np.diff(np.exp((age - 88) / 10.5))).tolist(),
        "PermShkStd": np.sqrt(0.0106 * working).tolist(),
        "TranShkStd": np.sqrt(0.0738 * working).tolist(),
        "UnempPrb": 0.0,
        "UnempPrbRet": 0.0,
        "RiskyAvg": float(np.exp(0.0461 + 0.157**2 / 2)),
        "RiskyStd": 0.157,
    }


def median_seconds(work: Callable[[int], object], most: int) -> float:
    times: list[float] = []
    while len(times) < LEAST_REPEATS or (len(times) < most and sum(times) < SECONDS):
        start = time.process_time()
        work(len(times))
        times.append(time.process_time() - start)
    return statistics.median(times)


def errors(tool: Ours | Hark, model: str) -> dict[str, float]:
    known = np.genfromtxt(CASES / f"hark-{model}.csv", delimiter=",", names=True)
    units = {"consumption": "consumption", **({"stock": "cash"} if model == "portfolio" else {})}
    periods = [known[known["t"] == t] for t in np.unique(known["t"])]
    found = [tool.policy(int(rows["t"][0]), rows["cash"].copy()) for rows in periods]
    return {
        name: max(
            float(np.max(np.abs(policy[name] - rows[name]) / rows[unit]))
            for policy, rows in zip(found, periods, strict=True)
        )
        for name, unit in units.items()
    }


def main(model: str, setting: Any) -> dict[str, Any]:
    tool = Ours(model, setting) if isinstance(setting, str) else Hark(model, *setting)
    tool.solve(DISCOUNT)
    figures: dict[str, Any] = errors(tool, model)
    figures["seconds"] = median_seconds(
        lambda i: tool.solve(DISCOUNT - 2e-4 * (i + 1)), MOST_REPEATS
    )
    figures["lives"] = median_seconds(lambda _: tool.simulate(), 9)
    if isinstance(tool, Ours) and setting == "like":
        at = {"beta": DISCOUNT, "gamma": 10 if model == "portfolio" else 2}
        figures["slopes"] = {
            name: [tool.slope(name, x, step) for step in (1e-4, 1e-2)] for name, x in at.items()
        }
    return figures


if __name__ == "__main__":
    print(json.dumps(main(sys.argv[1], json.loads(sys.argv[2]))))
