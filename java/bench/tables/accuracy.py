"""True and estimated errors of the transaction-costs model."""

import csv
import io
import json
from pathlib import Path

from tables.common import (
    LAUNCHER,
    TRANSACTION_COSTS,
    Options,
    Solve,
    error,
    output,
    paragraph,
    solve,
    table,
)

REFERENCE = Path("java/core/src/test/resources/reference/transaction-costs")
TABLES = {
    **{f"paper-{stocks}": f"stocks={stocks}" for stocks in range(1, 6)},
    "nested-5": "stocks=5 horizon=2",
    "low-bond-2": "stocks=2 risk_aversion=1.2",
    "no-bond-3": "stocks=3 risk_aversion=2 risk_free=1.02",
}
HARD_CASE = "stocks=4 risk_aversion=2"
COLUMNS = ["Seconds", "Value", "Estimate", "Holdings", "Estimate"]


def answers(solved: Solve, states: Path) -> str:
    return output(LAUNCHER, "eval", solved.file, "--t", 0, "--states", states)


def gaps(solved: Solve, reference: Path, choices: tuple[str, ...]) -> tuple[float, float]:
    """The largest gaps to a table: in value, relative, and in columns whose names begin so."""
    expected = csv.DictReader(io.StringIO(reference.read_text()))
    pairs = list(
        zip(csv.DictReader(io.StringIO(answers(solved, reference))), expected, strict=True)
    )
    value = max(abs(float(ours["value"]) / float(theirs["value"]) - 1) for ours, theirs in pairs)
    holdings = max(
        abs(float(ours[key]) - float(theirs[key]))
        for ours, theirs in pairs
        for key in theirs
        if key.startswith(choices)
    )
    return value, holdings


def figures(solved: Solve, reference: Path) -> list[object]:
    """The time, and the largest gaps to a table, each beside the solver's estimate."""
    value, holdings = gaps(solved, reference, ("holding",))
    estimates = solved.diagnostics
    errors = [value, estimates["value_error"], holdings, estimates["choice_error"]]
    return [solved.seconds, *map(error, errors)]


def against_tables(options: Options) -> str:
    once = Options(options.folder, 1, options.stocks, options.plot)
    rows = []
    for name, settings in [*TABLES.items(), ("paper-5", "stocks=5 accuracy=high")]:
        solved = solve(once, TRANSACTION_COSTS, settings)
        rows.append([f"`{settings}`", *figures(solved, REFERENCE / f"{name}.csv")])
        if settings == "stocks=5":
            periods = json.loads(output(LAUNCHER, "errors", solved.file, "--json"))["periods"]
            euler = max(period["euler_l2"] for period in periods)
    return (
        paragraph(
            "The largest gaps at t = 0 to the tables of an independent solver: in value, relative,"
            " and in any holding. The tables' own errors are up to 1.4e-5 and 1.2e-3. The estimates"
            " are the solver's, for the worst period."
        )
        + table(["Settings", *COLUMNS], rows)
        + paragraph(
            f"With five stocks, the two-period Euler error has an L² norm of {error(euler)} in the"
            " worst period."
        )
    )


def hard_case(options: Options) -> str:
    once = Options(options.folder, 1, options.stocks, options.plot)
    finest = solve(once, TRANSACTION_COSTS, f"{HARD_CASE} accuracy=high")
    reference = options.folder / "finest.csv"
    reference.write_text(answers(finest, REFERENCE / "paper-4.csv"))
    estimates = [error(finest.diagnostics[key]) for key in ("value_error", "choice_error")]
    rows = [["`accuracy=high`", finest.seconds, None, estimates[0], None, estimates[1]]]
    for criterion in ("visits", "volume", "surplus"):
        solved = solve(once, TRANSACTION_COSTS, f"{HARD_CASE} criterion={criterion}")
        rows.append([f"`criterion={criterion}`", *figures(solved, reference)])
    return paragraph(
        f"`{HARD_CASE}`, an investor with little bond. No outside table exists, so the gaps are to"
        " the first row, at the states of the four-stock table."
    ) + table(["Settings", *COLUMNS], rows)
