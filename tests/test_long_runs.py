"""Solves that are killed or run out of disk, and the file that they leave."""

import json
import os
import resource
import signal
import subprocess
import time
from collections import Counter
from pathlib import Path

import numpy as np
import pytest

CHECKOUT = Path(__file__).resolve().parent.parent
SOLVE = [
    CHECKOUT / "splinefolio",
    "solve",
    CHECKOUT / "examples/transaction-costs.toml",
    "--set",
    "horizon=24",
    "--out",
    "s.sfs",
]


def solve(folder, *options, **settings):
    return subprocess.run(
        [*SOLVE, *options], cwd=folder, capture_output=True, text=True, **settings
    )


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    """Also shows that --resume starts afresh where there is no checkpoint."""
    folder = tmp_path_factory.mktemp("unbroken")
    assert solve(folder, "--resume").returncode == 0
    return folder / "s.sfs"


def stop_after(folder, checkpoints, how):
    run = subprocess.Popen([*SOLVE, "--resume"], cwd=folder, stderr=subprocess.DEVNULL)
    while len(list(folder.glob("s.sfs.checkpoints/*.checkpoint"))) < checkpoints:
        assert run.poll() is None
        time.sleep(0.002)
    run.send_signal(how)
    assert run.wait() != 0


def test_a_killed_run_resumes_to_the_same_bytes(tmp_path, unbroken):
    stop_after(tmp_path, 1, signal.SIGKILL)
    stop_after(tmp_path, 5, signal.SIGTERM)
    stop_after(tmp_path, 11, signal.SIGKILL)
    other = solve(tmp_path, "--resume", "--set", "cost=0.02")
    assert other.returncode == 2
    assert "parameters.cost was 0.01 and is now 0.02" in other.stderr
    assert solve(tmp_path, "--resume", "--threads", "1").returncode == 0
    assert (tmp_path / "s.sfs").read_bytes() == unbroken.read_bytes()
    assert [file.name for file in tmp_path.iterdir()] == ["s.sfs"]


def test_a_full_disk_spoils_nothing(tmp_path, unbroken):
    """A limit on the size of files makes a write fail midway, as a full disk does."""

    def solve_within(size):
        def limit():
            resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

        done = solve(tmp_path, "--resume", preexec_fn=limit)
        assert done.returncode == 1
        assert (tmp_path / "s.sfs").read_text() == "earlier"
        assert list(tmp_path.rglob("*.part")) == []
        return done.stderr.splitlines()

    (tmp_path / "s.sfs").write_text("earlier")
    warning, error = solve_within(500)
    assert warning.startswith("Warning: Cannot keep a checkpoint in s.sfs.checkpoints:")
    assert [error] == solve_within(unbroken.stat().st_size - 1)
    assert error.startswith("Error: Cannot write s.sfs:")
    assert solve(tmp_path, "--resume").returncode == 0
    assert (tmp_path / "s.sfs").read_bytes() == unbroken.read_bytes()


def test_a_save_removes_what_a_killed_one_left_but_not_a_live_ones(tmp_path, unbroken):
    simulate = [SOLVE[0], "simulate", unbroken, "--quiet", "--panel", "paths.csv", "--paths"]

    def save():
        subprocess.run([*simulate, "2"], cwd=tmp_path, capture_output=True, check=True)
        return [file.suffix for file in sorted(tmp_path.iterdir())]

    with subprocess.Popen([*simulate, "50000"], cwd=tmp_path, stdout=subprocess.DEVNULL) as first:
        try:
            while not has_begun_a_file(tmp_path):
                assert first.poll() is None
                time.sleep(0.002)
            first.send_signal(signal.SIGSTOP)
            assert save() == [".part", ".csv"]
        finally:
            first.kill()
    assert save() == [".csv"]


def has_begun_a_file(folder):
    try:
        return any(file.stat().st_size for file in folder.glob(".*.part"))
    except FileNotFoundError:  # An empty one is made and removed, to see that it can be.
        return False


def test_a_second_solve_to_the_same_file_is_told_so(tmp_path, unbroken):
    with subprocess.Popen(SOLVE, cwd=tmp_path, stdout=subprocess.DEVNULL) as first:
        while not list(tmp_path.glob("s.sfs.checkpoints/*.checkpoint")):
            assert first.poll() is None
            time.sleep(0.002)
        first.send_signal(signal.SIGSTOP)
        second = solve(tmp_path, "--set", "cost=0.02")
        first.send_signal(signal.SIGCONT)
    assert (first.returncode, second.returncode) == (0, 2)
    assert second.stderr.startswith("Error: Another solve is writing to s.sfs.")
    assert (tmp_path / "s.sfs").read_bytes() == unbroken.read_bytes()


def test_a_million_states_fit_in_a_small_heap(tmp_path, unbroken):
    (tmp_path / "x.csv").write_text("x1,x2\n" + "0.1234567890123456,0.2345678901234567\n" * 10**6)
    command = [SOLVE[0], "eval", unbroken, "--t", "0", "--states", "x.csv", "--interpolated"]
    variables = {**os.environ, "SPLINEFOLIO_JAVA_OPTS": "-Xmx256m"}
    with subprocess.Popen(command, cwd=tmp_path, env=variables, stdout=subprocess.PIPE) as run:
        lines = Counter(run.stdout)
    assert (run.returncode, list(lines.values())) == (0, [1, 10**6])


def test_numpy_opens_the_file_unaided(unbroken):
    with np.load(unbroken, allow_pickle=False) as archive:
        manifest = json.loads(archive["manifest.json"])
        arrays = [archive[name] for name in manifest["arrays"]]
    assert manifest["format_version"] == 3
    assert manifest["model"]["parameters"]["horizon"] == 24
    assert {"settings", "diagnostics"} <= manifest.keys()
    assert {array.dtype.name for array in arrays} == {"float64", "int32"}
