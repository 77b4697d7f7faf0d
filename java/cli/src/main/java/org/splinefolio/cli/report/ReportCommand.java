package org.splinefolio.cli.report;

import java.nio.file.Path;
import org.splinefolio.Solution;
import org.splinefolio.analysis.internal.SimulationPlan;
import org.splinefolio.base.BadInputException;
import org.splinefolio.cli.RunFlags;
import org.splinefolio.cli.SolutionArgument;
import org.splinefolio.cli.report.internal.ReportWriter;
import org.splinefolio.internal.Access;
import org.splinefolio.model.internal.Specs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "report",
    description = "Draw a solution, its errors and a simulation in one HTML file.")
public final class ReportCommand implements Runnable {
  @Mixin private SolutionArgument file;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "REPORT.html",
      description = "The file to write.")
  private Path out;

  @Option(names = "--t", paramLabel = "T", description = "The period to draw (default: 0).")
  private int period;

  @Mixin private SimulationFlags simulationFlags;

  @Mixin private RunFlags flags;

  @Override
  public void run() {
    SolutionArgument.requireOutput("--out", out, file.file());
    Solution solution = file.load(flags);
    if (period < 0 || Specs.period(solution.spec(), period) >= solution.periods()) {
      throw new BadInputException(
          "--t must be a period with choices, from 0 to "
              + (solution.periods() - 1)
              + ", not "
              + period
              + ".");
    }
    simulationFlags.protect("--out", out);
    SimulationPlan plan = simulationFlags.plan(Access.solved(solution), null);
    ReportWriter.write(file.file(), solution, out, period, plan, flags.options())
        .forEach(flags::warn);
    flags.out().println("Wrote " + out + ".");
  }
}
