"""Java 8, which MATLAB bundles. OLDEST_JDK names one; .ci/run installs it."""

import csv
import os
import subprocess
from pathlib import Path

import octave
import pytest

CHECKOUT = Path(__file__).resolve().parent.parent
JAR = CHECKOUT / "java/cli/target/splinefolio.jar"
NATIVE = CHECKOUT / "bindings/native/target"
MODEL = CHECKOUT / "examples/transaction-costs.toml"


@pytest.fixture(scope="module")
def home():
    folder = Path(os.environ["OLDEST_JDK"])
    assert '"1.8.' in run(folder / "bin/java", "-version").stderr
    return folder


def run(*command, cwd=None):
    done = subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    return done


def values(java, file, folder):
    (folder / "x.csv").write_text("x1,x2\n0,0\n0.3,0.1\n")
    table = run(java, "-jar", JAR, "eval", file, "--t", "0", "--states", "x.csv", cwd=folder)
    return [float(row["value"]) for row in csv.DictReader(table.stdout.splitlines())]


def test_the_jar_repeats_its_bits_and_agrees_with_a_newer_java(home, tmp_path):
    old = home / "bin/java"
    for java, threads, name in [(old, "1", "a"), (old, "2", "b"), ("java", "2", "new")]:
        options = ["--set", "horizon=3", "--threads", threads, "--out", name]
        run(java, "-jar", JAR, "solve", MODEL, *options, cwd=tmp_path)
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()
    expected = pytest.approx(values("java", "new", tmp_path), rel=1e-8)
    assert values(old, "a", tmp_path) == expected
    assert values(old, "new", tmp_path) == expected


def test_every_command_runs(home, tmp_path):
    model = CHECKOUT / "examples/merton.toml"
    for command, expected in [
        (["check", model], "is valid"),
        (["solve", model, "--set", "accuracy=draft"], "Saved merton.sfs"),
        (["errors", "merton.sfs"], "bellman"),
        (["simulate", "merton.sfs", "--paths", "100"], "_p95"),
        (["report", "merton.sfs", "--paths", "100", "--out", "r.html"], "Wrote r.html"),
        (["doctor"], "1.8."),
    ]:
        assert expected in run(home / "bin/java", "-jar", JAR, *command, cwd=tmp_path).stdout


def test_octaves_self_test_passes(home, tmp_path):
    printed = octave.run("splinefolio.selfTest()", tmp_path, JAVA_HOME=home)
    assert "on Java 1.8." in printed
    assert "checks passed." in printed


@pytest.mark.parametrize("ours", [True, False])
def test_an_old_jna_that_comes_first_is_passed_over_or_named(home, tmp_path, ours):
    jars = [NATIVE / "old-jna/jna-4.1.0.jar", JAR, NATIVE / "splinefolio-native.jar"]
    path = os.pathsep.join(map(str, [*jars, NATIVE / "lib/*" if ours else tmp_path]))
    options = ["--set", "stocks=1", "--set", "horizon=1", "--set", "optimizer=nlopt"]
    command = [home / "bin/java", "-cp", path, "org.splinefolio.cli.Main", "solve", MODEL, *options]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
    assert done.returncode == (0 if ours else 2), done.stderr
    assert ours or "found JNA 4.1.0" in done.stderr


@pytest.mark.parametrize("command", [["mvn", "-B", "-q", "validate"], ["./release"]])
def test_the_build_says_that_this_jdk_is_too_old(home, command):
    variables = {**os.environ, "JAVA_HOME": str(home)}
    done = subprocess.run(command, cwd=CHECKOUT, env=variables, capture_output=True, text=True)
    lines = (done.stdout + done.stderr).splitlines()
    assert done.returncode == 1
    assert sum("Splinefolio needs JDK 17 or newer to build" in line for line in lines) == 1
    assert command[0] == "mvn" or len(lines) == 1
