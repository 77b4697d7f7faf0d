"""What further exogenous states, periods and threads cost, and what hand-written slices take."""

import itertools
import re
import sys
from pathlib import Path

from tables.cases import judge
from tables.common import Options, Solve, error, output, paragraph, solve, table
from tables.rivals import CASES, Row, rival

HORIZONS = (40, 80)
# Two more states take four to ten times as long, so ten minutes would not do for the next solve.
LAST_SECONDS = 150
THREADED_FACTORS = 9

# The tolerances at which the hand-written slices reach standard accuracy.
TOLERANCES = {
    "couple5": 1e-6,
    "couple6": 1e-6,
    "couple7": 1e-6,
    "couple8": 1e-6,
    "entry5": 1e-5,
    "habit5": 1e-6,
    "housing5": 2e-5,
    "pension5": 1e-5,
}
HAND_WRITTEN_FIGURES = re.compile(r"value (\S+), choices (\S+), (\S+) CPU s")

# Each factor has a persistence of its own, so that no two can be summed. The first moves the wage.
INVESTOR = """
periods = 10
parameters = { n = 1 }
states.cash = { min = 0.3, max = 30 }
states.z = { size = "n", min = -2, max = 2 }
choices.c = { min = 0, max = "cash" }
choices.share = { min = 0, max = 1 }
shocks.e = { distribution = "normal", sd = 1 }
shocks.pay = { distribution = "lognormal", mean = 1, log_sd = 0.2 }
shocks.news = { distribution = "normal", size = "n", sd = 1 }
definitions.rho = "0.9 - 0.3 * range(n) / n"
definitions.wage = "exp(0.3 * z[0])"
definitions.stock = "exp(0.04 + 0.01 * sum(z) / sqrt(n) + 0.18 * e)"
transition.z = "rho * z + sqrt(1 - rho^2) * news"
transition.cash = "(cash - c) * (1.02 + share * (stock - 1.02)) + next(wage) * pay"
preferences = { consumption = "c", risk_aversion = 5, discount = 0.94, terminal = "cash + wage" }
"""
COLUMNS = ["CPU s", "MB", "Value", "Choices"]


def figures(run: Solve) -> list[object]:
    errors = [error(run.diagnostics[key]) for key in ("value_error", "choice_error")]
    return [run.cpu_seconds, round(run.megabytes), *errors]


def investor_file(options: Options) -> Path:
    file = options.folder / "investor.toml"
    file.write_text(INVESTOR)
    return file


def costs(options: Options) -> str:
    model = investor_file(options)
    runs = {}
    for n in itertools.chain([1, 2], itertools.count(3, 2)):
        runs[n] = solve(options, model, f"n={n}", "--threads", 1)
        if runs[n].cpu_seconds > LAST_SECONDS:
            break
    rows = [[1 + n, 10, *figures(run)] for n, run in runs.items()] + [
        [4, periods, *figures(solve(options, model, f"n=3 periods={periods}", "--threads", 1))]
        for periods in HORIZONS
    ]
    return paragraph(
        "An investor who cannot borrow, with cash and more and more persistent factors, all of"
        " which predict returns. CPU seconds of the launcher with one thread, peak resident"
        " memory, and the solver's own estimates of its errors. The states rise until a solve"
        f" takes over {LAST_SECONDS} s."
    ) + table(["States", "Periods", *COLUMNS], rows)


def threads(options: Options) -> str:
    investor = investor_file(options)
    rows = []
    for name, model, settings in [
        ("couple8", CASES / "couple8.toml", ""),
        (f"The investor, {1 + THREADED_FACTORS} states", investor, f"n={THREADED_FACTORS}"),
    ]:
        one, two = (solve(options, model, settings, "--threads", n).seconds for n in (1, 2))
        rows.append([name, one, two, one / two])
    return paragraph(
        "Wall seconds of the launcher. With one thread the JVM's compiler already has the second"
        " core to itself, so a short solve gains less."
    ) + table(["Model", "One thread", "Two threads", "Ratio"], rows)


def beside_slices(options: Options) -> str:
    folder = rival("dense_sparse")
    program = options.folder / "sweep"
    if folder is not None:
        flags = ["-std=c++20", "-O3", "-march=native", "-ffast-math"]
        output("g++", *flags, folder / "main.cpp", "-o", program)
    rows = []
    for model, tolerance in TOLERANCES.items():
        case = judge(options, CASES / f"{model}.toml")
        row: Row = [model, case.run.cpu_seconds, *map(error, case.errors)]
        rows.append(row + hand_written(folder, program, model, tolerance))
    header = ["Model", "CPU s", "Value", "Choices", "By hand: CPU s", "Value", "Choices"]
    return paragraph(
        f"Models of {CASES}, on one thread, with their largest errors against each model's table."
        " Splinefolio has default settings, and its time includes the JVM's start, compiling, and"
        " the passes that measure its error. By hand is one sweep of a C++ program whose stages,"
        " units and tolerances were set for each model. It is not part of Splinefolio, and its"
        " columns need `SPLINEFOLIO_RIVALS` to name a folder that holds it."
    ) + table(header, rows)


def hand_written(folder: Path | None, program: Path, model: str, tolerance: float) -> Row:
    if folder is None:
        return [None] * 3
    script = folder / "measure.py"
    printed = output(sys.executable, "-B", script, program, model, f"tolerance={tolerance}")
    match = HAND_WRITTEN_FIGURES.search(printed)
    if match is None:
        raise OSError(f"{script.name} printed no figures: {printed}")
    value, choices, seconds = map(float, match.groups())
    return [seconds, error(value), error(choices)]
