package org.splinefolio.jep.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Section;

/** Where the active Python environment keeps Jep, as that Python itself tells. */
final class Installation {
  private static final String MARK = "splinefolio:";

  /** Imports neither Jep, which works only inside Java, nor anything from the working folder. */
  private static final String PROBE =
      String.join(
          "\n",
          "import sys",
          "sys.path[:] = [entry for entry in sys.path if entry]",
          "import glob, importlib.util, json, os, sysconfig",
          "jep = importlib.util.find_spec('jep')",
          "def files(folder, *patterns):",
          "    return [f for p in patterns for f in glob.glob(os.path.join(glob.escape(folder), p))]",
          "def in_jep(*patterns):",
          "    return files(os.path.dirname(jep.origin), *patterns) if jep and jep.origin else []",
          "folder, name = sysconfig.get_config_vars('LIBDIR', 'INSTSONAME')",
          "print('\\n" + MARK + "' + json.dumps({",
          "    'executable': sys.executable,",
          "    'recent': sys.version_info >= (3, 10),",
          "    'numpy': importlib.util.find_spec('numpy') is not None,",
          "    'jar': in_jep('jep-*.jar'),",
          "    'library': in_jep('libjep.so', 'libjep.jnilib', 'jep.dll'),",
          "    'libpython': files(folder, name) if folder and '.so' in (name or '') else [],",
          "}))");

  final String executable;
  final Path jar;
  final String library;

  /** Python's shared library, if it has one that the system's loader might not find. */
  final List<String> libpython;

  private Installation(Section found) {
    executable = found.text("executable");
    if (!found.flag("recent", false)) {
      throw new BadInputException(
          "A Python model needs Python 3.10 or later, and " + executable + " is older.");
    }
    boolean hasJep = !found.texts("jar").isEmpty() && !found.texts("library").isEmpty();
    if (!hasJep || !found.flag("numpy", false)) {
      throw new BadInputException(
          "A Python model needs Jep and NumPy, and "
              + executable
              + " lacks "
              + (hasJep ? "NumPy" : "Jep")
              + ". Run `pip install numpy jep` there, or activate an environment that has them.");
    }
    jar = Paths.get(found.texts("jar").get(0));
    library = found.texts("library").get(0);
    libpython = found.texts("libpython");
  }

  static Installation find() {
    List<String> candidates = candidates();
    for (String python : candidates) {
      String report = probe(python);
      if (report != null) {
        return new Installation(Section.fromJson(report));
      }
    }
    throw new BadInputException(
        "A Python model needs Python with Jep, and "
            + String.join(" or ", candidates)
            + " does not run. Activate an environment, or set SPLINEFOLIO_PYTHON to its python.");
  }

  private static List<String> candidates() {
    for (String named :
        Arrays.asList(
            System.getenv("SPLINEFOLIO_PYTHON"), System.getProperty("splinefolio.python"))) {
      if (named != null && !named.isEmpty()) {
        return Collections.singletonList(named);
      }
    }
    boolean windows = System.getProperty("os.name").startsWith("Windows");
    return inEnvironment(System.getenv("VIRTUAL_ENV"), windows);
  }

  /** The Python of the active environment, which may be null, or else the PATH's. */
  static List<String> inEnvironment(String folder, boolean windows) {
    String program = windows ? "Scripts/python.exe" : "bin/python";
    if (folder != null && Files.isExecutable(Paths.get(folder, program))) {
      return Collections.singletonList(Paths.get(folder, program).toString());
    }
    // A conda environment on Windows has no python3, so that name would find another Python.
    return windows ? Arrays.asList("python", "py") : Arrays.asList("python3", "python");
  }

  /** What the probe printed, or null if this Python does not run. */
  private static String probe(String python) {
    try {
      Process process = new ProcessBuilder(python, "-c", PROBE).redirectErrorStream(true).start();
      process.getOutputStream().close();
      try (BufferedReader output =
          new BufferedReader(
              new InputStreamReader(process.getInputStream(), StandardCharsets.UTF_8))) {
        return output
            .lines()
            .filter(line -> line.startsWith(MARK))
            .map(line -> line.substring(MARK.length()))
            .findFirst()
            .orElse(null);
      }
    } catch (IOException e) {
      return null;
    }
  }
}
