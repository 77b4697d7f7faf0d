"""Models from the literature against their tables of right answers, at default settings."""

import csv
import io
import statistics
from dataclasses import dataclass
from pathlib import Path

from tables.common import (
    JAVA,
    LAUNCHER,
    Options,
    Solve,
    cell,
    error,
    output,
    paragraph,
    say,
    solve,
    table,
)

FOLDERS = [Path("java/core/src/test/resources/cases"), Path("java/bench/cases")]
TARGETS = (5e-5, 3e-3)
# Where a table's own error is not well below the targets: see the README beside the tables.
ALLOWED = {
    "couple7": (5e-5, 1e-2),
    "habit": (5e-5, 5e-3),
    "habit-spare": (5e-5, 5e-3),
    "hank": (6e-5, 3e-3),
    "hark-life-cycle": (2e-4, 3e-3),
    "housing5": (1e-4, 3e-3),
    "pension5": (1e-4, 6e-3),
}
UNIT_FREE = ("share", "work", "hours", "adjust", "walk_away", "effort")
# Their choices are shares of wealth or the like, so an error in one is absolute.
IN_UNITS_OF_ONE = ("drift-costs", "gains-tax", "predictors", "countries", "trading")
GROUPS = {1: "One", 3: "Two or three", 100: "Four or more"}
SLOW_SECONDS = 4


@dataclass
class Judged:
    name: str
    run: Solve
    file_megabytes: float
    errors: tuple[float, float]

    @property
    def is_right(self) -> bool:
        allowed = ALLOWED.get(self.name, TARGETS)
        return all(found <= most for found, most in zip(self.errors, allowed, strict=True))

    @property
    def warns(self) -> bool:
        return self.run.diagnostics["met_target"] is not True


def largest_errors(run: Solve, answers: Path, in_units_of_one: bool) -> tuple[float, float]:
    """The value's is relative. A choice's is a share of the largest amount in its row."""
    found = output(LAUNCHER, "eval", run.file, "--states", answers, "--quiet")
    value = choice = 0.0
    right_rows = csv.DictReader(io.StringIO(answers.read_text()))
    for right, own in zip(right_rows, csv.DictReader(io.StringIO(found)), strict=True):
        known = {name: float(text) for name, text in right.items() if text and name != "t"}
        amounts = [
            abs(x) for name, x in known.items() if not name.startswith(("value", *UNIT_FREE))
        ]
        size = 1 if in_units_of_one else max(amounts) or 1
        for name, x in known.items():
            gap = 0 if float(own[name]) == x else abs(float(own[name]) - x)
            if name == "value":
                value = max(value, gap and gap / (abs(x) or 1))
            elif name not in run.state_names:
                choice = max(choice, gap if name.startswith(UNIT_FREE) else gap / size)
    return value, choice


def judge(options: Options, model: Path) -> Judged:
    run = solve(options, model, "", "--threads", 1, "--quiet")
    errors = largest_errors(run, model.with_suffix(".csv"), model.stem.startswith(IN_UNITS_OF_ONE))
    case = Judged(model.stem, run, run.file.stat().st_size / 1e6, errors)
    say(" ".join(map(cell, row(case))))
    return case


def against_tables(options: Options) -> str:
    models = sorted(
        (file for folder in FOLDERS for file in folder.glob("*.toml")), key=lambda file: file.stem
    )
    judged = [judge(options, model) for model in models]
    summary: list[list[object]] = []
    listed: list[list[object]] = []
    fewer = 0
    for most, title in GROUPS.items():
        group = [case for case in judged if fewer < case.run.states <= most]
        fewer = most
        seconds = [case.run.cpu_seconds for case in group]
        summary.append(
            [
                title,
                len(group),
                sum(case.is_right for case in group),
                sum(case.warns for case in group),
                sum(not case.is_right and not case.warns for case in group),
                statistics.median(seconds),
            ]
        )
        listed += [
            row(case) for case in group if case.run.cpu_seconds > SLOW_SECONDS or not case.is_right
        ]
    return (
        paragraph(
            f"The models in {FOLDERS[0]} and {FOLDERS[1]}, at default settings, against tables from"
            " independent solvers. A model is right if its largest errors over the table meet the"
            " targets, widened for the few tables whose own errors come near them. CPU seconds of"
            " the launcher with one thread, JVM start and compiling included, and peak resident"
            " memory."
        )
        + table(
            ["States", "Models", "Right", "Warned", "Wrong in silence", "Median CPU s"], summary
        )
        + paragraph(f"Each model that took over {SLOW_SECONDS} s or was not right:")
        + table(
            [
                "Model",
                "States",
                "CPU s",
                "MB",
                "File MB",
                "Value",
                "Estimate",
                "Choices",
                "Estimate",
            ],
            listed,
        )
    )


def row(case: Judged) -> list[object]:
    run = case.run
    said = [run.diagnostics[key] for key in ("value_error", "choice_error")]
    figures = [error(x) for pair in zip(case.errors, said, strict=True) for x in pair]
    return [
        case.name,
        run.states,
        run.cpu_seconds,
        round(run.megabytes),
        case.file_megabytes,
        *figures,
    ]


def purely_discrete(_: Options) -> str:
    return paragraph("CPU seconds in one JVM, from reading the model to its solution.") + output(
        JAVA, "-cp", "java/cli/target/splinefolio.jar", "java/bench/discrete/Solves.java"
    )
