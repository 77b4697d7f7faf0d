"""Times the wrapper beside the same work asked of Java directly, in one JVM, and Ctrl-C.

    python/benchmark/run [overhead] [interrupt] [life-cycle] [tracing]

Each pair runs in turn, and the least time of each counts.
"""

import os
import runpy
import signal
import sys
import threading
import time
import warnings
from pathlib import Path

import jpype
import numpy as np

import splinefolio as sf

EVALUATIONS = 100_000
CHECKOUT = Path(__file__).resolve().parents[2]


def seconds(work, clock=time.perf_counter):
    start = clock()
    work()
    return clock() - start


def compare(name, java, python, rounds):
    pairs = [(seconds(java), seconds(python)) for _ in range(rounds)]
    direct, wrapped = np.min(pairs, axis=0)
    print(f"| {name} | {direct:.4f} | {wrapped:.4f} | {wrapped / direct:.2f} |", flush=True)


def interpolation(dimension, level):
    def function(x):
        return np.sin(x.sum(axis=1))

    spline = sf.interpolate(function, [0] * dimension, [1] * dimension, level=level)
    x = np.random.default_rng(1).random((EVALUATIONS, dimension))
    columns = jpype.JArray.of(x.T.copy())

    def java():
        value, gradient = jpype.JDouble[1, EVALUATIONS], jpype.JDouble[dimension, EVALUATIONS]
        spline._handle.java.newEvaluator().evaluate(EVALUATIONS, columns, value, gradient)

    name = f"100,000 values and gradients, {len(spline.points):,} points in {dimension} dimensions"
    compare(name, java, lambda: spline.value_and_gradient(x), rounds=30)


def overhead():
    problem = sf.transaction_costs(stocks=3)
    solution = sf.solve(problem)
    facade = jpype.JClass("org.splinefolio.Splinefolio")
    direct = facade.solve(facade.transactionCosts().with_("stocks", jpype.JInt(3)))
    x = np.random.default_rng(1).dirichlet(np.ones(4), EVALUATIONS)[:, :3]
    rows = jpype.JArray.of(x.copy())
    print("| Work | Java, s | Python, s | Ratio |\n|---|---|---|---|")
    compare(
        "Solving for three stocks",
        lambda: facade.solve(direct.problem()),
        lambda: sf.solve(problem),
        rounds=5,
    )
    compare(
        "100,000 optimal policies",
        lambda: direct.policy(0, rows),
        lambda: solution.policy(0, x),
        rounds=5,
    )
    compare(
        "100,000 stored policies",
        lambda: direct.interpolated(0, rows),
        lambda: solution.policy(0, x, interpolated=True),
        rounds=10,
    )
    interpolation(2, 8)
    interpolation(5, 5)


def interrupt():
    """From the signal until Python has control again, and until Java's threads have ended."""
    sf.grid(0, 1)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    delays = []
    for after in (0.5, 1, 2, 4):
        timer = threading.Timer(after, os.kill, [os.getpid(), signal.SIGINT])
        due = time.perf_counter() + after
        timer.start()
        try:
            sf.solve(sf.transaction_costs(stocks=5, horizon=400), progress=False)
        except KeyboardInterrupt:
            returned = time.perf_counter() - due
            while java_is_working():
                time.sleep(0.005)
            delays.append((returned, time.perf_counter() - due))
    returned, idle = np.max(delays, axis=0)
    print(f"\nCtrl-C, the slowest of four: back after {returned:.2f} s, idle after {idle:.2f} s")


def java_is_working():
    threads = jpype.JClass("java.lang.Thread").getAllStackTraces().keySet()
    return any(str(thread.getName()).startswith("splinefolio") for thread in threads)


def life_cycle():
    in_numpy = sf.model(CHECKOUT / "python/examples/life-cycle-python.toml")
    print("\n| Life cycle | Seconds |\n|---|---|")
    for name, problem in [
        ("Equations, compiled", sf.model(CHECKOUT / "examples/life-cycle.toml")),
        ("NumPy, traced", in_numpy),
        ("NumPy, called, with derivatives", in_numpy.replace(tracing=False)),
        ("NumPy, called, with differences", in_numpy.replace(tracing=False, derivatives=False)),
    ]:
        print(f"| {name} | {seconds(lambda p=problem: sf.solve(p)):.1f} |", flush=True)


def tracing():
    """In CPU seconds on one thread. The solve from functions includes their tracing."""
    tables = runpy.run_path(str(CHECKOUT / "python/examples/household.py"))["TABLES"]
    written = Path(__file__).with_name("household.toml")
    sf.grid(0, 1)
    first = seconds(lambda: sf.model(tables), time.process_time)
    works = [
        lambda: sf.solve(written, threads=1, progress=False),
        lambda: sf.solve(tables, threads=1, progress=False),
        lambda: sf.model(tables),
    ]
    times = [[seconds(work, time.process_time) for work in works] for _ in range(8)]
    equations, functions, traced = np.min(times, axis=0)
    print("\n| Household, on one thread | CPU seconds |\n|---|---|")
    print(f"| Solved from equations | {equations:.2f} |")
    print(f"| Traced and solved from scalar functions | {functions:.2f} |")
    print(f"| Tracing alone; and the first time | {traced:.2f}; {first:.2f} |")


if __name__ == "__main__":
    warnings.simplefilter("ignore", sf.SplinefolioWarning)
    parts = {
        "overhead": overhead,
        "interrupt": interrupt,
        "life-cycle": life_cycle,
        "tracing": tracing,
    }
    if not set(sys.argv[1:]) <= set(parts):
        sys.exit(__doc__)
    for part in sys.argv[1:] or parts:
        parts[part]()
