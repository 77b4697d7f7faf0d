"""Java hosts a Python model: the command line with `model = "python"`."""

import csv
import io
import shutil
import sys
import venv

import pytest
from growth import Growth, saving_rate
from numpy.testing import assert_allclose, assert_array_equal

import splinefolio as sf

STATES = [[0.1, 0.9], [0.5, 1.1]]
EVAL = ["eval", "out.sfs", "--t", "0", "--states", "states.csv"]


@pytest.fixture
def command(python, checkout, tmp_path):
    """Runs the command line in a folder with growth.toml, whose script ends with `extra`."""
    shutil.copy(checkout / "python/tests/growth.py", tmp_path / "base.py")
    (tmp_path / "growth.toml").write_text(
        'model = "python"\nfile = "mon modèle.py"\n[parameters]\nalpha = 0.4\n', encoding="utf-8"
    )
    (tmp_path / "states.csv").write_text("k,z\n0.1,0.9\n0.5,1.1\n")

    def run(*arguments, extra="", **changes):
        script = f"from base import *\nclass Mine(Growth):\n    pass\n{extra}\n"
        (tmp_path / "mon modèle.py").write_text(script)
        return python("-m", "splinefolio", *arguments, **changes)

    return run


def column(result, name):
    assert result.returncode == 0, result.stderr
    return [float(row[name]) for row in csv.DictReader(io.StringIO(result.stdout))]


def test_java_solves_it_and_never_runs_it_unasked(command, tmp_path):
    mark = "open('ran', 'w').close(); print('noise')"
    solved = command(
        "solve", "growth.toml", "--set", "tracing=false", "--out", "out.sfs", extra=mark
    )
    assert solved.returncode == 0, solved.stderr
    (tmp_path / "ran").unlink()

    stored = command(*EVAL, "--interpolated", extra=mark)
    refused = command(*EVAL, extra=mark)
    opened = sf.load(tmp_path / "out.sfs")
    assert not (tmp_path / "ran").exists()
    assert (refused.returncode, refused.stderr.count("\n")) == (2, 1)
    assert_array_equal(column(stored, "value"), opened.value(0, STATES, interpolated=True))

    optimised = command(*EVAL, "--model", "growth.toml", extra=mark)
    assert_allclose(column(optimised, "rate"), saving_rate(0.4, 0), atol=1e-5)
    here = sf.solve(Growth, alpha=0.4, tracing=False).value(0, STATES)
    assert_array_equal(column(optimised, "value"), here)
    reopened = sf.load(tmp_path / "out.sfs", sf.model(Growth, alpha=0.4))
    assert_array_equal(reopened.value(0, STATES), here)


def test_java_traces_it_to_the_same_equations_as_python(command, tmp_path):
    solved = command("solve", "growth.toml", "--out", "out.sfs")
    assert (solved.returncode, solved.stderr) == (0, "")
    assert_array_equal(
        column(command(*EVAL), "value"), sf.solve(Growth, alpha=0.4).value(0, STATES)
    )


def test_a_python_exception_gets_one_message(command, tmp_path):
    result = command("solve", "growth.toml", extra="Mine.decide = lambda self, v: int('mots')")
    assert (result.returncode, result.stderr.count("\n")) == (2, 1), result.stderr
    assert f"'mots' ({tmp_path / 'mon modèle.py'}, line 4)" in result.stderr


def test_a_missing_jep_or_python_gets_one_message(command, tmp_path):
    venv.create(tmp_path / "bare", symlinks=True)
    for python, message in [
        (tmp_path / "bare/bin/python", "lacks Jep. Run `pip install numpy jep`"),
        (tmp_path / "nothing", "nothing does not run"),
    ]:
        result = command("solve", "growth.toml", SPLINEFOLIO_PYTHON=str(python))
        assert (result.returncode, result.stderr.count("\n")) == (2, 1), result.stderr
        assert message in result.stderr


def test_doctor_finds_jep(command):
    assert f".jar, with {sys.executable}" in command("doctor").stdout
