"""Equilibria and estimation. The measuring is in study/Studies.java."""

import os
import sys
import time
from pathlib import Path

from tables.common import JAVA, Options, output, paragraph

ECONOMIES = {"aiyagari": "aiyagari", "generations": "olg"}


def studies(*arguments: object) -> str:
    jar = "java/cli/target/splinefolio.jar"
    return output(JAVA, "-cp", jar, "java/bench/study/Studies.java", *arguments)


def timed(*arguments: object) -> tuple[float, str]:
    started = time.perf_counter()
    printed = output("env", "OMP_NUM_THREADS=1", sys.executable, *arguments)
    return time.perf_counter() - started, printed


def by_hand(script: Path) -> float:
    """Seconds, without imports, for each equilibrium that the script prints below a header."""
    imports, _ = timed("-c", "import scipy.optimize, scipy.sparse.linalg, scipy.stats")
    seconds, rows = timed(script)
    return (seconds - imports) / (len(rows.splitlines()) - 1)


def equilibria(options: Options) -> str:
    folder = os.environ.get("SPLINEFOLIO_REFERENCES")
    text = paragraph(
        "Seconds on one thread in a warm JVM, from the model file to the equilibrium, beside one"
        " solve at given prices. If SPLINEFOLIO_REFERENCES names a folder with"
        " aiyagari/reference.py and olg/reference.py, which use endogenous grids and a histogram in"
        " NumPy, their wall time for each equilibrium follows."
    ) + studies("equilibria", options.repeats)
    for ours, theirs in ECONOMIES.items() if folder else ():
        seconds = by_hand(Path(str(folder), theirs, "reference.py"))
        text += f"\nNumPy, {ours}: {seconds:.2f} s.\n"
    return text


def estimation(options: Options) -> str:
    return paragraph(
        "Risk aversion and the discount factor of examples/life-cycle.toml, from 8 and 0.96, with"
        " standard errors. The twelve moments are of cash and of stocks at six ages, among 5,000"
        " lives simulated at 6 and 0.94. Seconds on one thread, first and then in a warm JVM."
    ) + studies("estimation", options.repeats)


def coverage(_: Options) -> str:
    return paragraph(
        "The share of 200 simulated samples in which the estimate is within 1.96 standard errors of"
        " the truth. It would be 95%, give or take 3 points."
    ) + studies("coverage", 200)
