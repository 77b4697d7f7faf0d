"""Whole runs of the command line."""

import numpy as np
from matplotlib.figure import Figure

from tables.common import (
    TEN_STOCKS,
    TRANSACTION_COSTS,
    Options,
    Solve,
    how_runs_are_timed,
    paragraph,
    run,
    solve,
    table,
)

COLUMNS = ["Points", "Seconds", "MB"]
LONG_SOLVE = "stocks=5 accuracy=high"


def columns(solved: Solve) -> list[object]:
    return [solved.points, solved.seconds, round(solved.megabytes)]


def whole_runs(options: Options) -> str:
    rows: list[list[object]] = []

    def add_solve(name: str, model: str, settings: str = "") -> None:
        solved = solve(options, model, settings)
        rows.append([f"{name}: `{settings}`" if settings else name, *columns(solved)])

    def add_command(name: str, *arguments: object) -> None:
        timed = run(options, *arguments)
        rows.append([name, None, timed.seconds, round(timed.megabytes)])

    add_command("`--version`", "--version")
    five = solve(options, TRANSACTION_COSTS, "stocks=5")
    add_command(
        "`simulate --paths 100000` on five stocks", "simulate", five.file, "--paths", 100_000
    )
    add_solve("Transaction costs", TRANSACTION_COSTS, "stocks=2 method=paper grid=full level=7")
    add_solve("Three stocks, as equations", "examples/transaction-costs-equations.toml")
    add_solve("Life cycle", "examples/life-cycle.toml")
    add_command("`reproduce`", "reproduce", "--out", options.folder / "study")
    return paragraph(
        how_runs_are_timed(options) + " Points are those of the largest grid of any period."
    ) + table(["Run", *COLUMNS], rows)


def threads(options: Options) -> str:
    rows = []
    for model, settings in [(TRANSACTION_COSTS, LONG_SOLVE), (TEN_STOCKS, "")]:
        one, two = (solve(options, model, settings, "--threads", n).seconds for n in (1, 2))
        rows.append([f"`{settings}`" if settings else model, one / two])
    return paragraph(
        "The time of a whole solve on one thread, over that on two. Beside one thread, the JIT"
        " compiler has a core to itself, so the ratio is lower on a short run."
    ) + table(["Transaction costs", "Ratio"], rows)


def scaling(options: Options) -> str:
    figure = Figure(figsize=(6, 4), layout="constrained")
    axes = figure.subplots()
    rows = []
    for stocks, levels in [(2, range(7, 12)), (3, range(4, 9))]:
        settings = [f"stocks={stocks} method=paper level={level}" for level in levels]
        runs = [solve(options, TRANSACTION_COSTS, setting) for setting in settings]
        points = np.array([solved.points for solved in runs], dtype=float)
        seconds = np.array([solved.seconds for solved in runs])
        exponents = [None, *(np.diff(np.log(seconds)) / np.diff(np.log(points))).tolist()]
        for level, solved, exponent in zip(levels, runs, exponents, strict=True):
            rows.append([stocks, level, *columns(solved), exponent])
        axes.loglog(points, seconds, "o-", label=f"{stocks} stocks")
    for power, style, name in [(1, "--", "linear"), (2, ":", "quadratic")]:
        guide = seconds[-1] * (points / points[-1]) ** power
        axes.loglog(points, guide, style, color="grey", label=name, scaley=False)
    axes.set(xlabel="grid points", ylabel="seconds")
    axes.legend()
    figure.savefig(options.plot, metadata={"Date": None})
    return (
        paragraph(
            "Transaction costs with `method=paper` on regular grids. The exponent is the slope from"
            " the row above, on logarithmic axes: 1 is linear, and 2 is quadratic. With three"
            " stocks it rises above 1 for two reasons. A finer grid has more tables, so each read"
            " costs more. And it resolves the creases of the value, so each optimum takes more"
            " steps."
        )
        + f"![Time against points]({options.plot.name})\n\n"
        + table(["Stocks", "Level", *COLUMNS, "Exponent"], rows)
    )


def memory(options: Options) -> str:
    rows = []
    for usual, change in [("stocks=5", "level=6"), ("stocks=3", "horizon=60")]:
        small, large = (solve(options, TRANSACTION_COSTS, f"{usual} {s}") for s in ("", change))
        ratios = [
            large.points / small.points,
            large.seconds / small.seconds,
            large.megabytes / small.megabytes,
        ]
        rows.append([f"`{usual}`", f"`{change}`", *ratios])
    return paragraph(
        "Transaction costs with about ten times the points, or ten times the periods. Each figure"
        " is a multiple of that at the usual size."
    ) + table(["Settings", "Change", "Points", "Time", "Memory"], rows)
