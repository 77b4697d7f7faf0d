"""What Spark adds to a solve."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from loopback import Cluster

from tables.common import TRANSACTION_COSTS, Options, paragraph, solve, table

SHORT, LONG = 4, 24
EARNERS = "examples/two-earners.toml"


@contextmanager
def threads_and_workers(options: Options) -> Iterator[list[list[object]]]:
    """The flags of a solve on two threads, and of one on two workers, which run meanwhile."""
    os.environ["SPARK_LOCAL_IP"] = "127.0.0.1"
    with Cluster(options.folder) as cluster:
        cluster.start_master()
        cluster.start_workers("first", "second")
        yield [["--threads", 2], ["--spark", cluster.master]]


def overhead(options: Options) -> str:
    rows = []
    with threads_and_workers(options) as places:
        for settings in ["stocks=2", "stocks=5", "stocks=3 method=paper level=5"]:
            local, remote = (
                [
                    solve(options, TRANSACTION_COSTS, f"{settings} horizon={n}", *flags).seconds
                    for n in (SHORT, LONG)
                ]
                for flags in places
            )
            period = (remote[1] - local[1] - (remote[0] - local[0])) / (LONG - SHORT)
            start = remote[0] - local[0] - SHORT * period
            rows.append([f"`{settings}`", local[1], remote[1], start, period])
    return paragraph(
        f"Seconds for {LONG} periods of transaction costs: two threads, against a standalone master"
        " and two workers of one core each, all on this machine. A second pair of runs, over"
        f" {SHORT} periods, splits the gap into a fixed part and a part for each period."
    ) + table(["Settings", "Threads", "Spark", "Fixed overhead", "Overhead a period"], rows)


def by_stages(options: Options) -> str:
    with threads_and_workers(options) as places:
        local, remote = (
            solve(options, EARNERS, "accuracy=draft", *flags).seconds for flags in places
        )
    return paragraph(
        f"A draft of {EARNERS}, with ten periods and six states, takes {local:.0f} s on two threads"
        f" and {remote:.0f} s on two Spark workers of one core each."
    )
