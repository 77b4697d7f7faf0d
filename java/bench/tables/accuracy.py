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
    how_runs_are_timed,
    output,
    paragraph,
    solve,
    table,
)

Gaps = tuple[float, float]

REFERENCE = Path("java/core/src/test/resources/reference/transaction-costs")
# Each table's settings, and its own accuracy in value and in holdings.
TABLES = {
    **{f"paper-{stocks}": (f"stocks={stocks}", (1e-6, 2e-4)) for stocks in (1, 2, 3)},
    **{f"paper-{stocks}": (f"stocks={stocks}", (1.4e-5, 1.2e-3)) for stocks in (4, 5)},
    "nested-5": ("stocks=5 horizon=2", (8e-7, 4e-4)),
    "low-bond-2": ("stocks=2 risk_aversion=1.2", (1e-6, 3e-4)),
    "no-bond-3": ("stocks=3 risk_aversion=2 risk_free=1.02", (9e-6, 9e-4)),
}
HARD_CASE = "stocks=4 risk_aversion=2"
COLUMNS = ["Seconds", "MB", "Value", "Estimate", "Holdings", "Estimate"]


def answers(solved: Solve, states: Path) -> str:
    return output(LAUNCHER, "eval", solved.file, "--t", 0, "--states", states)


def gaps(solved: Solve, reference: Path, choices: tuple[str, ...]) -> Gaps:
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


def beside_estimates(solved: Solve, found: Gaps | None, floors: Gaps) -> list[object]:
    value, choices = (None, None) if found is None else map(error, found, floors)
    said = solved.diagnostics
    return [value, error(said["value_error"]), choices, error(said["choice_error"])]


def figures(solved: Solve, reference: Path | None, floors: Gaps) -> list[object]:
    """The cost, and the largest gaps to a table, each beside the solver's estimate."""
    found = None if reference is None else gaps(solved, reference, ("holding",))
    return [solved.seconds, round(solved.megabytes), *beside_estimates(solved, found, floors)]


def against_tables(options: Options) -> str:
    rows = []
    high = ("paper-5", ("stocks=5 accuracy=high", TABLES["paper-5"][1]))
    for name, (settings, floors) in [*TABLES.items(), high]:
        solved = solve(options, TRANSACTION_COSTS, settings)
        rows.append([f"`{settings}`", *figures(solved, REFERENCE / f"{name}.csv", floors)])
        if settings == "stocks=5":
            periods = json.loads(output(LAUNCHER, "errors", solved.file, "--json"))["periods"]
            euler = max(period["euler_l2"] for period in periods)
    return (
        paragraph(
            "The transaction-costs model, and its largest gaps at t = 0 to the tables of an"
            " independent solver: in value, relative, and in any holding. A gap below the table's"
            " own error is shown as < that error. The estimates are the solver's, for the worst"
            " period. " + how_runs_are_timed(options)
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
    floors = (finest.diagnostics["value_error"], finest.diagnostics["choice_error"])
    rows = [["`accuracy=high`", *figures(finest, None, floors)]]
    for criterion in ("visits", "volume", "surplus"):
        solved = solve(once, TRANSACTION_COSTS, f"{HARD_CASE} criterion={criterion}")
        rows.append([f"`criterion={criterion}`", *figures(solved, reference, floors)])
    return paragraph(
        f"`{HARD_CASE}`, an investor with little bond. No outside table exists, so the gaps are to"
        " the first row, at the states of the four-stock table."
    ) + table(["Settings", *COLUMNS], rows)
