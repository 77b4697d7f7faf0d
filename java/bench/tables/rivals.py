"""Five household models beside programs that were written for them.

Those programs are not part of Splinefolio. Each is looked for under the folder that
SPLINEFOLIO_RIVALS names, and its rows are left out if it is not there.
"""

import json
import os
import re
from pathlib import Path

from tables.cases import judge
from tables.common import (
    JAVA,
    JAVA_BIN,
    Options,
    error,
    figures_of,
    output,
    paragraph,
    python_with,
    say,
    table,
)

Row = list[object]

CASES = Path("java/bench/cases")
VENV = Path(os.environ.get("SPLINEFOLIO_RIVALS_VENV", "java/bench/target/rivals-venv"))
PACKAGES = [
    "consav==0.12",
    "EconModel==0.16",
    "dcegm==0.1.3",
    "jpype1>=1.6",
    "numba",
    "pandas",
    "scipy",
]
DISCOUNT = re.compile(r"^beta = (\S+)", re.MULTILINE)

# For a model, the package that suits it, and its finest settings in that package's script.
LIBRARIES = {
    "durables": ("ConSav", {"durables": 300, "cash": 600, "nodes": 31}),
    "retirement-risk": ("dcegm", {"points": 2000, "nodes": 40}),
}
# The resolutions at which the hand-written stages reach standard accuracy.
RESOLUTIONS = {"durables": 5, "habit": 6, "annuity": 8, "pension3": 3}
# The median of so many solves is a warm one's, although the first is among them.
HAND_WRITTEN_SOLVES = 7
HAND_WRITTEN_FIGURES = re.compile(
    r"first (\S+) s, median (\S+) s.*value (\S+), choices (\S+)", re.DOTALL
)


def rival(name: str) -> Path | None:
    folder = os.environ.get("SPLINEFOLIO_RIVALS")
    found = min(Path(folder).rglob(name), default=None) if folder else None
    if found is None:
        say(f"left out: {name} is not under SPLINEFOLIO_RIVALS")
    return found


def ours(options: Options, python: Path, model: str) -> Row:
    file = CASES / f"{model}.toml"
    case = judge(options, file)
    discount = DISCOUNT.findall(file.read_text())[0]
    warm = figures_of(python, "-m", "tables.warm_row", file, discount)["warm"]
    cost = [case.run.cpu_seconds, warm]
    sizes = [round(case.run.megabytes), case.file_megabytes]
    return [model, "Splinefolio", *cost, *map(error, case.errors), *sizes]


def library(python: Path, model: str) -> Row | None:
    name, settings = LIBRARIES[model]
    script = rival(f"versus_{name.lower()}.py")
    if script is None:
        return None
    found = figures_of(python, script, CASES, "--row", json.dumps([name.lower(), settings]))
    errors = [error(found["value"]), error(found["choice"])]
    return [model, name, found["cold"], found["warm"], *errors, None, None]


def hand_written(options: Options, model: str) -> Row | None:
    source = rival("StagedSweep.java")
    if source is None:
        return None
    output(JAVA_BIN + "javac", "-d", options.folder, source)
    program = [JAVA, "-XX:+UseSerialGC", "-cp", options.folder, source.stem]
    printed = output(
        *program, model, RESOLUTIONS[model], HAND_WRITTEN_SOLVES, CASES / f"{model}.csv"
    )
    match = HAND_WRITTEN_FIGURES.search(printed)
    if match is None:
        raise OSError(f"{source.name} printed no figures: {printed}")
    cold, warm, value, choices = map(float, match.groups())
    return [model, "By hand", cold, warm, error(value), error(choices), None, None]


def beside_rivals(options: Options) -> str:
    python = python_with(VENV, PACKAGES)
    rows: list[Row | None] = []
    for model in {**RESOLUTIONS, **LIBRARIES}:
        rows.append(ours(options, python, model))
        if model in RESOLUTIONS:
            rows.append(hand_written(options, model))
        if model in LIBRARIES:
            rows.append(library(python, model))
    header = ["Model", "Tool", "Cold", "Warm", "Value", "Choices", "MB", "File MB"]
    return paragraph(
        f"Models of {CASES}, in CPU seconds on one thread, compilers included. Cold is from the"
        " start of the process to the first solution. Warm is the median of further solves. Errors"
        " are the largest against the model's table: relative in value, and in a choice as a share"
        " of the largest amount in its row. Splinefolio has default settings. ConSav 0.12 uses"
        " nested endogenous grids of 300 by 600 points with 31 nodes, and dcegm 0.1.3 has 2,000"
        " points and 40 nodes. By hand is a Java program whose stages and grids were written for"
        " each model; it also solves at two thirds of its resolution, as an estimate of the error"
        " would need. The rivals' programs are not part of Splinefolio, and their rows need"
        " `SPLINEFOLIO_RIVALS` to name a folder that holds them."
    ) + table(header, [row for row in rows if row])
