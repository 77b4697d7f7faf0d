"""Wall time and memory of models from the literature, at default settings."""

import statistics
from pathlib import Path

from tables.common import (
    JAVA,
    Options,
    Solve,
    error,
    how_runs_are_timed,
    output,
    paragraph,
    solve,
    table,
)

FOLDERS = [Path("java/core/src/test/resources/cases"), Path("java/bench/cases")]
FROM_THE_GALLERY = {
    "annuities": "",
    "capital-gains": "",
    "habit": "",
    # Wider than the gallery's ranges, and harder.
    "durables": "states.cash.min=-4 states.cash.max=10 states.durable.min=0.1 states.durable.max=6",
}

# By the most states in each group: its name, and the seconds aimed for.
GROUPS = {1: ("One", 3), 3: ("Two or three", 10), 100: ("Four or more", 30)}


def solve_all(options: Options) -> dict[str, Solve]:
    models = [(file, "") for folder in FOLDERS for file in sorted(folder.glob("*.toml"))]
    models += [
        (Path("examples", f"{name}.toml"), wider) for name, wider in FROM_THE_GALLERY.items()
    ]
    return {file.stem: solve(options, file, settings) for file, settings in models}


def times_and_memory(options: Options) -> str:
    solved = solve_all(options)
    summary: list[list[object]] = []
    listed: list[list[object]] = []
    fewer = 0
    for most, (title, aim) in GROUPS.items():
        group = {name: run for name, run in solved.items() if fewer < run.states <= most}
        fewer = most
        seconds = [run.seconds for run in group.values()]
        met = sum(run.diagnostics["met_target"] is True for run in group.values())
        quick = f"{sum(s <= aim for s in seconds)} within {aim} s"
        megabytes = round(max(run.megabytes for run in group.values()))
        times = [statistics.median(seconds), max(seconds)]
        summary.append([title, len(group), met, quick, *times, megabytes])
        for name, run in sorted(group.items()):
            if run.states > 1 or run.seconds > aim or not run.diagnostics["met_target"]:
                errors = [error(run.diagnostics[key]) for key in ("value_error", "choice_error")]
                listed.append([name, run.states, run.seconds, round(run.megabytes), *errors])
    return (
        paragraph(
            f"The models in {FOLDERS[0]} and {FOLDERS[1]}, and four from the gallery, at default"
            " settings. The durable good has wider ranges than in the gallery. Errors are the"
            " solver's own estimates. " + how_runs_are_timed(options)
        )
        + table(
            ["States", "Models", "Target met", "Quick", "Median s", "Most s", "Most MB"], summary
        )
        + paragraph("Each model of several states, and any other that was slow or missed its aim:")
        + table(["Model", "States", "Seconds", "MB", "Value", "Choices"], listed)
    )


def purely_discrete(_: Options) -> str:
    return paragraph("CPU seconds in one JVM, from reading the model to its solution.") + output(
        JAVA, "-cp", "java/cli/target/splinefolio.jar", "java/bench/discrete/Solves.java"
    )
