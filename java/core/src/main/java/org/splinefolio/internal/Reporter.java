package org.splinefolio.internal;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceLoader;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.analysis.internal.SimulationPlan;
import org.splinefolio.base.BadInputException;

/**
 * Writes a solution's report. The one that there is lives beside the command line, with the charts'
 * library.
 */
public interface Reporter {
  /** Writes the file, and returns the page's warnings. */
  List<String> write(Solution solution, Path file, int t, SimulationPlan plan, RunOptions options);

  /** Looks in this jar's own loader, because in MATLAB the thread's loader is another. */
  static Reporter find() {
    Iterator<Reporter> found =
        ServiceLoader.load(Reporter.class, Reporter.class.getClassLoader()).iterator();
    if (!found.hasNext()) {
      throw new BadInputException(
          "report needs splinefolio.jar on the class path, not the core's jar alone.");
    }
    return found.next();
  }
}
