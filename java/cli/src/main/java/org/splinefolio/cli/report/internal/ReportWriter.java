package org.splinefolio.cli.report.internal;

import java.nio.file.Path;
import java.util.List;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.analysis.internal.SimulationPlan;
import org.splinefolio.input.internal.AtomicFile;
import org.splinefolio.internal.Access;
import org.splinefolio.internal.Reporter;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.internal.Specs;

/** Writes the report, for the command line and for the facade. */
public final class ReportWriter implements Reporter {
  @Override
  public List<String> write(
      Solution solution, Path file, int t, SimulationPlan plan, RunOptions options) {
    AtomicFile.requireWritable(file);
    return write(file, solution, file, t, plan, options);
  }

  /** The title is the name of the first file. Returns the page's warnings. */
  public static List<String> write(
      Path named, Solution solution, Path file, int t, SimulationPlan plan, RunOptions options) {
    String title = named.getFileName().toString().replaceFirst("\\.(sfs|html?)$", "");
    ModelSpec spec = solution.spec();
    Page page =
        Access.run(
            options,
            run ->
                Report.of(
                    title,
                    solution,
                    new View(
                            Access.solved(solution),
                            Specs.period(spec, t),
                            plan.firstState(spec),
                            plan.firstMarkov(spec),
                            run)
                        .labelled(Access.labels(solution)),
                    plan));
    AtomicFile.writeText(file, page.html());
    return page.warnings();
  }
}
