"""Runs the benchmarks, and prints them as Markdown. Use a machine that is otherwise idle."""

import argparse
import os
import platform
import re
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from tables import (
    accuracy,
    cases,
    cluster,
    exogenous,
    hark,
    kernel,
    many,
    random_models,
    rivals,
    solves,
    study,
)
from tables.common import JAVA, LAUNCHER, Options, output, paragraph, say

IN_ONE_JVM = (
    "Each pair takes turns in one warm JVM, and the least time of each counts. The life-cycle"
    " solves run once."
)
NATIVE = (
    "Transaction costs in Java and in C, in a warm JVM. The heap is fixed at 768 MB, so any growth"
    " in resident memory is native. The published optima are those of Hock and Schittkowski."
)


def others(script: str, method: str) -> Callable[[Options], str]:
    """A benchmark that lives beside the code that it measures."""
    return lambda _: paragraph(method) + output(script)


SECTIONS = {
    "accuracy": ("Accuracy", accuracy.against_tables),
    "random": ("Random models", random_models.against_brute_force),
    "properties": ("Properties of random models", random_models.properties),
    "kinds": ("Further kinds of model", random_models.kinds),
    "cases": ("Models from the literature", cases.against_tables),
    "exogenous": ("Many exogenous states", exogenous.costs),
    "exogenous-threads": ("Threads with many exogenous states", exogenous.threads),
    "exogenous-rival": ("Beside hand-written slices", exogenous.beside_slices),
    "discrete": ("Purely discrete models", cases.purely_discrete),
    "hark": ("Beside HARK", hark.beside_hark),
    "rivals": ("Beside ConSav, dcegm and hand-written stages", rivals.beside_rivals),
    "equilibrium": ("Equilibria", study.equilibria),
    "estimation": ("Estimation", study.estimation),
    "coverage": ("Coverage of standard errors", study.coverage),
    "stocks": ("Many stocks", many.stocks),
    "smooth": ("Many smooth states", many.smooth),
    "hard": ("The hard case", accuracy.hard_case),
    "peers": ("The kernel beside its peers", kernel.beside_peers),
    "kernel": ("The kernel on the solver's grids", kernel.on_solver_grids),
    "vector": ("Vectorisation", kernel.vectorisation),
    "fit": ("Hierarchisation", kernel.hierarchisation),
    "solves": ("Whole runs", solves.whole_runs),
    "threads": ("Threads", solves.threads),
    "scaling": ("Time against points", solves.scaling),
    "memory": ("Memory at ten times the size", solves.memory),
    "cluster": ("Spark", cluster.overhead),
    "slices": ("Spark, by stages", cluster.by_stages),
    "python": ("Python", others("python/benchmark/run", IN_ONE_JVM)),
    "matlab": ("MATLAB, on Octave", others("matlab/benchmark/run", IN_ONE_JVM)),
    "native": ("Native models and NLopt", others("bindings/native/benchmark/run", NATIVE)),
}


def hardware() -> str:
    processor = platform.machine()
    if Path("/proc/cpuinfo").exists():
        info = Path("/proc/cpuinfo").read_text()
        names = re.findall(r"model name\s*: (.*)", info)
        vectors = "AVX-512" if "avx512f" in info else "AVX2" if "avx2" in info else processor
        processor = f"{names[0]} ({vectors})" if names else processor
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    java = output(JAVA, "--version").splitlines()[0]
    return (
        f"Measured on {os.cpu_count()} cores of {processor} with {memory:.0f} GiB,"
        f" under {platform.system()} and {java}."
    )


def main() -> int:
    parser = argparse.ArgumentParser(prog="java/bench/run", description=__doc__)
    parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(SECTIONS))
    parser.add_argument("--repeats", type=int, default=3, help="of each short run (3)")
    parser.add_argument(
        "--stocks", type=int, nargs="+", default=[10, 20, 40, 100], help="for stocks"
    )
    parser.add_argument(
        "--plot", type=Path, default=Path("docs/time-against-points.svg"), help="for scaling"
    )
    given = parser.parse_args()
    if unknown := [name for name in given.sections if name not in SECTIONS]:
        parser.error(f"there is no section {unknown[0]}; choose from {', '.join(SECTIONS)}")
    if given.repeats < 1 or min(given.stocks) < 2:
        parser.error("--repeats must be at least 1, and --stocks at least 2")
    output(LAUNCHER, "--version")
    print(hardware())
    failed = False
    for name in given.sections or SECTIONS:
        title, section = SECTIONS[name]
        say(f"== {name}")
        with tempfile.TemporaryDirectory() as folder:
            try:
                text = section(Options(Path(folder), given.repeats, given.stocks, given.plot))
            except (subprocess.SubprocessError, OSError) as failure:
                text, failed = f"FAILED: {failure}", True
        print(f"\n## {title}\n\n{text.strip()}", flush=True)
    return int(failed)


sys.exit(main())
