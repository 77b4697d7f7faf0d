"""The MATLAB package on Octave: its own tests, and those that need a process to themselves."""

import queue
import shutil
import signal
import subprocess
import threading
import zipfile

import octave
import pytest

ZIP = octave.PACKAGE / "target" / "splinefolio-matlab.zip"
REPORT_ERROR = """
try
    splinefolio.about();
catch failure
    disp(failure.identifier); disp(failure.message);
end
"""


def test_the_suite_written_in_matlab(tmp_path):
    folder = octave.quoted(octave.PACKAGE / "tests")
    assert " tests, 0 failed" in octave.run(f"addpath({folder}); runTests()", tmp_path)


def test_the_zip_works_by_itself_under_an_awkward_path(tmp_path):
    folder = tmp_path / "Mes modèles (2) 100%"
    with zipfile.ZipFile(ZIP) as archive:
        archive.extractall(folder)
    code = """
    splinefolio.selfTest();
    addpath(fullfile(splinefolio.examples(), 'matlab'));
    p = splinefolio.model(lifeCycleModel()); disp(p.periods);
    p = splinefolio.model(fullfile(splinefolio.examples(), 'life-cycle.toml')); disp(p.periods);
    s = splinefolio.solve(splinefolio.transactionCosts('horizon', 1, 'optimizer', 'nlopt'));
    printf('jar %s\\n', javaclasspath('-dynamic'){:});
    """
    printed = octave.run(code, tmp_path, folder / "splinefolio-matlab")
    assert "checks passed.\n80\n80\n" in printed
    jars = [line for line in printed.splitlines() if line.startswith("jar ")]
    assert len(jars) == len(set(jars)) > 0
    assert all(line.startswith(f"jar {folder}") for line in jars)


def test_a_missing_jar_is_named(tmp_path):
    shutil.copytree(octave.PACKAGE / "+splinefolio", tmp_path / "alone" / "+splinefolio")
    printed = octave.run(REPORT_ERROR, tmp_path, tmp_path / "alone")
    assert printed.startswith("splinefolio:noJar\n")
    assert "splinefolio.jar" in printed


def test_without_java_one_message_says_what_to_install(tmp_path):
    printed = octave.run(REPORT_ERROR, tmp_path, JAVA_HOME=tmp_path)
    identifier, message = printed.splitlines()
    assert identifier == "splinefolio:noJava"
    assert "Install Java 8 or later" in message


@pytest.fixture
def as_matlab(tmp_path):
    """A copy of the package that takes its host for MATLAB."""
    package = shutil.copytree(octave.PACKAGE / "+splinefolio", tmp_path / "copy" / "+splinefolio")
    (package / "+internal/isOctave.m").write_text("function a = isOctave()\na = false;\nend\n")
    return package.parent


def test_matlab_without_java_is_told_of_the_add_on_and_keeps_its_own_error(tmp_path, as_matlab):
    own = "function a = javaMethod(varargin)\nerror('No JVM, 100% sure.');\nend\n"
    (tmp_path / "javaMethod.m").write_text(own)
    _, message = octave.run(REPORT_ERROR, tmp_path, as_matlab, JAVA_HOME=tmp_path).splitlines()
    assert "found none. Install a JDK" in message
    assert 'from R2026a, the add-on "MATLAB Support for OpenJDK"' in message
    assert message.endswith("No JVM, 100% sure.")


def test_matlab_is_told_where_the_heap_is_set(tmp_path, as_matlab):
    code = REPORT_ERROR.replace("about()", "internal.outOfMemory('Full.')")
    assert "Settings > General > Java Runtime Environment" in octave.run(code, tmp_path, as_matlab)


def test_the_own_loop_names_the_toolbox_that_it_needs(tmp_path):
    code = "addpath(fullfile(splinefolio.examples(), 'matlab')); rmpath(fileparts(which('sqp')));"
    code += REPORT_ERROR.replace("splinefolio.about()", "ownBellmanLoop()")
    assert "needs FMINCON, from the Optimization Toolbox" in octave.run(code, tmp_path)


def test_too_old_a_java_is_named(tmp_path):
    pose = "splinefolio.internal.requireJava();\n"
    pose += "javaMethod('setProperty', 'java.lang.System', 'java.specification.version', '1.7');"
    printed = octave.run(pose + REPORT_ERROR, tmp_path)
    assert printed.startswith("splinefolio:noJava\nJava 1.7 is too old")


def test_java_is_found_without_java_home(tmp_path):
    code = "g = splinefolio.grid(2, 4); disp(g.upper)"
    assert octave.run(code, tmp_path, JAVA_HOME=None) == "4\n"


def test_a_full_heap_is_an_ordinary_error(tmp_path):
    code = """
    g = splinefolio.interpolate(@(x) x, 0, 1);
    for count = [3e6 2e7]
        try
            [value, slope] = g.evaluate(zeros(count, 1));
        catch failure
            disp(failure.identifier);
        end
    end
    disp(g.evaluate(0.5));
    """
    printed = octave.run(code, tmp_path, JAVA_TOOL_OPTIONS="-Xmx64m")
    assert printed.split() == ["splinefolio:memory", "splinefolio:memory", "0.5000"]


def test_globals_outlive_a_javaaddpath_that_clears_them_as_matlabs_does(tmp_path):
    (tmp_path / "javaaddpath.m").write_text(
        """function javaaddpath(jars)
            disp('added');
            clear -global
            for jar = jars
                javaMethod('addClassPath', 'org.octave.ClassHelper', jar{1}, true);
            end
        end
        """
    )
    code = """
    global names values; names = 'kept'; values = 7;
    splinefolio.about(); clear functions; splinefolio.about();
    printf('%s %d %d', names, values, isglobal('values'));
    """
    assert octave.run(code, tmp_path) == "added\nkept 7 1"


def test_a_saved_object_wakes_in_a_new_process_as_on_a_parfor_worker(tmp_path):
    show = "printf('%.17g', s.value(0, 0.3))"
    first = """
    s = splinefolio.solve(splinefolio.transactionCosts('stocks', 1, 'horizon', 2));
    saved = saveobj(s); save('-v7', 'saved.mat', 'saved');
    """
    second = "load('saved.mat'); s = splinefolio.Solution.loadobj(saved);"
    assert float(octave.run(first + show, tmp_path)) == float(octave.run(second + show, tmp_path))


class Prompt:
    """An interactive Octave, to which lines are typed."""

    def __init__(self, cwd):
        self.process = subprocess.Popen(
            [*octave.COMMAND, "--interactive", "--no-line-editing"],
            cwd=cwd,
            env=octave.environment(),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
        )
        self.lines = queue.Queue()
        threading.Thread(target=self.read, daemon=True).start()

    def read(self):
        for line in self.process.stdout:
            self.lines.put(line)

    def type(self, code):
        self.process.stdin.write(code + "\n")
        self.process.stdin.flush()

    def expect(self, text):
        while text not in (line := self.lines.get(timeout=60)):
            assert "error:" not in line, line
        return line


@pytest.fixture(scope="module")
def prompt(tmp_path_factory):
    session = Prompt(tmp_path_factory.mktemp("prompt"))
    for folder in [octave.PACKAGE, octave.PACKAGE / "tests"]:
        session.type(f"addpath({octave.quoted(folder)})")
    session.type("s = splinefolio.solve(cakeOfEquations());")
    yield session
    session.process.kill()
    session.process.wait()


SAY = "@(varargin) fprintf(2, 'under way\\n')"
ENDLESS = {
    "solve": "splinefolio.solve(splinefolio.transactionCosts('stocks', 5, 'horizon', 2000),"
    f" 'progress', {SAY})",
    "functions": "splinefolio.solve(setfield(setfield(calledCake(), 'periods', 900),"
    f" 'parameters', struct('gamma', 0.5, 'rate', 1)), 'progress', {SAY})",
    "simulate": f"s.simulate('paths', 2e6, 'progress', {SAY})",
}


@pytest.mark.parametrize("work", ENDLESS)
def test_ctrl_c_stops_the_work_and_leaves_octave_usable(prompt, work):
    prompt.type(f"{ENDLESS[work]}; error('It ended by itself.')")
    prompt.expect("under way")
    prompt.process.send_signal(signal.SIGINT)
    prompt.type("awaitIdleJava(); checkCake(s, 2, 1); fprintf(2, 'usable\\n')")
    prompt.expect("usable")
