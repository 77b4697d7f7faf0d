"""Many stocks, their bounds, and other models of many states."""

import csv
import io
import json
import resource
import time
from pathlib import Path

import numpy as np

from tables.accuracy import REFERENCE, beside_estimates, gaps
from tables.common import LAUNCHER, Options, Solve, error, output, paragraph, solve, table

EQUATIONS = Path("examples/transaction-costs-equations.toml")
SMOOTH = Path("java/core/src/test/resources/many-states")
# The tables' own accuracy, in value and in choices; that of exact ones is their printed digits'.
WIDE_TABLES = (1.1e-5, 7e-4)
EXACT_TABLES = (1e-9, 1e-9)
# The table for forty stocks is that of a more cautious investor, who still holds some bond.
CAUTIOUS_FROM = 40
ERRORS = ["Value", "Estimate", "Choices", "Estimate"]


def market(stocks: int) -> str:
    """The recipe of examples/wide-10.toml, for any number of stocks."""
    volatility = np.linspace(0.16, 0.24, stocks)
    covariance = np.outer(volatility, volatility) * (0.2 + 0.8 * np.eye(stocks))
    return (
        f"log_mean = {np.linspace(0.05, 0.06, stocks).round(10).tolist()}\n"
        f"log_covariance = {covariance.round(10).tolist()}\n"
    )


def built_in(folder: Path, stocks: int) -> Path:
    file = folder / f"wide-{stocks}.toml"
    tastes = "risk_aversion = 5\n" if stocks >= CAUTIOUS_FROM else ""
    file.write_text('model = "transaction-costs"\n[parameters]\n' + tastes + market(stocks))
    return file


def as_equations(folder: Path, stocks: int) -> Path:
    text = EQUATIONS.read_text()
    rest = text[text.index("\n[states]") :].replace("size = 3", f"size = {stocks}")
    file = folder / f"equations-{stocks}.toml"
    file.write_text(text[: text.index("log_mean =")] + market(stocks) + rest)
    return file


def cpu_seconds() -> float:
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def timed_solve(options: Options, model: Path) -> tuple[Solve, list[object]]:
    before = cpu_seconds()
    solved = solve(Options(options.folder, 1, options.stocks, options.plot), model)
    return solved, [solved.seconds, cpu_seconds() - before, round(solved.megabytes)]


def bounds(count: int, solved: Solve) -> list[object]:
    began = time.perf_counter()
    found = json.loads(output(LAUNCHER, "bounds", solved.file, "--json"))
    value = found["value"]
    sides = [
        f"{found[side] / value - 1:+.1e} ± {found[side + '_se'] / value:.0e}"
        for side in ("lower", "upper")
    ]
    return [count, found["paths"], time.perf_counter() - began, *sides, error(found["gap"])]


def stocks(options: Options) -> str:
    five = options.folder / "paper-5.toml"
    five.write_text('model = "transaction-costs"\n[parameters]\nstocks = 5\n')
    enclosed = [bounds(5, timed_solve(options, five)[0])]
    models = [(str(count), count, built_in(options.folder, count)) for count in options.stocks]
    models.append(("20, as equations", 20, as_equations(options.folder, 20)))
    rows = []
    for name, count, model in models:
        solved, cost = timed_solve(options, model)
        reference = REFERENCE / f"wide-{count}.csv"
        found = gaps(solved, reference, ("holding", "bond")) if reference.exists() else None
        rows.append([name, *cost, *beside_estimates(solved, found, WIDE_TABLES)])
        if name == str(count):
            enclosed.append(bounds(count, solved))
    return (
        paragraph(
            "Default settings, with means from 0.05 to 0.06, volatilities from 0.16 to 0.24 and"
            f" every correlation 0.2, as in examples/wide-10.toml. From {CAUTIOUS_FROM} stocks on,"
            " risk aversion is 5. The gaps are the largest at t = 0 to the tables of an independent"
            " solver, which are good to 1.1e-5 and 7e-4; those in choices cover every holding and"
            " the bond. The estimates are the solver's, for the worst period."
        )
        + table(["Stocks", "Seconds", "CPU seconds", "MB", *ERRORS], rows)
        + paragraph(
            "`bounds` at default settings, for the paper's five stocks and the markets above. Each"
            " bound is given as its distance from the solution's value, as a share of that."
        )
        + table(["Stocks", "Paths", "Seconds", "Lower", "Upper", "Gap"], enclosed)
    )


def smooth(options: Options) -> str:
    rows = []
    for model in sorted(SMOOTH.glob("*.toml")):
        solved, _ = timed_solve(options, model)
        reference = model.with_suffix(".csv")
        exact = list(csv.DictReader(io.StringIO(reference.read_text())))
        names = list(exact[0])
        choices = tuple(names[names.index("value") + 1 :])
        rows.append(
            [
                model.stem,
                *beside_estimates(solved, gaps(solved, reference, choices), EXACT_TABLES),
            ]
        )
    return paragraph(
        f"The models in {SMOOTH}, against exact recursions at t = 0. The number in a name is that"
        " of its states."
    ) + table(["Model", *ERRORS], rows)
