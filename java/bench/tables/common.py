"""Running commands, and writing Markdown."""

import json
import os
import statistics
import subprocess
import sys
import textwrap
import time
import zipfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

LAUNCHER = "./splinefolio"
JAVA_BIN = os.environ["JAVA_HOME"] + "/bin/" if os.environ.get("JAVA_HOME") else ""
JAVA = JAVA_BIN + "java"
TRANSACTION_COSTS = "examples/transaction-costs.toml"
TEN_STOCKS = "examples/wide-10.toml"

ONE_THREAD = {f"{name}_NUM_THREADS": "1" for name in ("OMP", "OPENBLAS", "MKL", "NUMBA")}

# A run that takes longer is made only once.
LONG_SECONDS = 20


@dataclass
class Options:
    folder: Path
    repeats: int
    stocks: list[int]
    plot: Path


@dataclass
class Run:
    seconds: float
    megabytes: float
    cpu_seconds: float


@dataclass
class Solve(Run):
    file: Path
    diagnostics: dict
    states: int
    state_names: set[str]

    @property
    def points(self) -> int:
        """The largest grid of any period, of the kind that the way back through time uses."""
        periods = self.diagnostics["periods"]
        return max(period["continuation_points"] or period["points"] for period in periods)


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def output(*command: object) -> str:
    words = [str(word) for word in command]
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True).stdout


def python_with(venv: Path, packages: list[str]) -> Path:
    """The interpreter of an environment, which is made when it is first needed."""
    if not (venv / "installed").exists():
        say("installing " + " ".join(packages))
        output(sys.executable, "-m", "venv", venv)
        output(venv / "bin/python", "-m", "pip", "install", "-q", *packages)
        (venv / "installed").touch()
    return venv / "bin/python"


def figures_of(python: Path, *arguments: object) -> dict[str, Any]:
    """Runs Python on one thread, and reads the JSON on the last line that it prints."""
    words = [str(word) for word in arguments]
    say(" ".join(words))
    done = subprocess.run(
        [python, *words],
        env={**os.environ, **ONE_THREAD, "PYTHONPATH": "java/bench:python/src"},
        check=True,
        stdout=subprocess.PIPE,
        text=True,
    )
    figures: dict[str, Any] = json.loads(done.stdout.splitlines()[-1])
    return figures


def run_once(arguments: list[str]) -> Run:
    start = time.perf_counter()
    process = subprocess.Popen([LAUNCHER, *arguments], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, process.args)
    megabytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    return Run(seconds, megabytes, usage.ru_utime + usage.ru_stime)


def run(options: Options, *arguments: object) -> Run:
    """The median wall time, and the largest peak of resident memory, of the launcher."""
    words = [str(word) for word in arguments]
    say(" ".join(words))
    runs = [run_once(words)]
    while len(runs) < options.repeats and runs[0].seconds < LONG_SECONDS:
        runs.append(run_once(words))
    return Run(
        statistics.median(r.seconds for r in runs),
        max(r.megabytes for r in runs),
        statistics.median(r.cpu_seconds for r in runs),
    )


def solve(options: Options, model: object, settings: str = "", *flags: object) -> Solve:
    """The settings are like "stocks=3 level=5"."""
    file = options.folder / "solution.sfs"
    overrides = [word for setting in settings.split() for word in ("--set", setting)]
    timed = run(options, "solve", model, *overrides, *flags, "--out", file)
    with zipfile.ZipFile(file) as archive:
        manifest = json.loads(archive.read("manifest.json"))
    states = len(manifest["variables"]["states"])
    names = {v["name"] for kind in ("states", "markov") for v in manifest["variables"][kind]}
    figures = (timed.seconds, timed.megabytes, timed.cpu_seconds)
    return Solve(*figures, file, manifest["diagnostics"], states, names)


def how_runs_are_timed(options: Options) -> str:
    repeated = (
        f"A time under {LONG_SECONDS} s is the median of {options.repeats} runs; a longer run is"
        " made once."
    )
    return "Wall time of the launcher, JVM start included, and peak resident memory. " + (
        repeated if options.repeats > 1 else "Each run is made once."
    )


def paragraph(text: str) -> str:
    return textwrap.fill(text, 120, break_on_hyphens=False) + "\n\n"


def table(header: list[str], rows: list[list[object]]) -> str:
    lines = [header, ["---"] + ["--:"] * (len(header) - 1), *rows]
    return "".join("| " + " | ".join(map(cell, line)) + " |\n" for line in lines) + "\n"


def cell(value: object) -> str:
    if isinstance(value, int):
        return f"{value:,}"
    if isinstance(value, float):
        return f"{value:,.0f}" if abs(value) >= 100 else f"{value:#.3g}"
    return "" if value is None else str(value)


def error(value: float | None, floor: float = 0) -> str | None:
    """The floor is the accuracy of the reference, below which a gap to it says nothing."""
    if value is not None and value < floor:
        return f"< {floor:.1e}"
    return None if value is None else f"{value:.1e}"
