package org.splinefolio.cli.report;

import java.nio.file.Path;
import org.splinefolio.Solution;
import org.splinefolio.analysis.internal.Simulation;
import org.splinefolio.analysis.internal.SimulationPlan;
import org.splinefolio.analysis.internal.Simulator;
import org.splinefolio.cli.RunFlags;
import org.splinefolio.cli.SolutionArgument;
import org.splinefolio.cli.TableFormat;
import org.splinefolio.cli.report.internal.SimulationPlots;
import org.splinefolio.internal.Access;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "simulate",
    description = "Print means, spreads and quantiles of simulated paths, as CSV.")
public final class SimulateCommand implements Runnable {
  @Spec private CommandSpec command;

  @Mixin private SolutionArgument file;

  @Mixin private SimulationFlags simulationFlags;

  @Option(names = "--panel", paramLabel = "OUT.csv", description = "Also write every path here.")
  private Path panel;

  @Option(
      names = "--by",
      paramLabel = "STATE",
      description = "Group by a Markov state, a discrete choice or a further column of --starts.")
  private String by;

  @Mixin private TableFormat format;
  @Mixin private RunFlags flags;

  @Override
  public void run() {
    if (panel != null) {
      SolutionArgument.requireOutput("--panel", panel, file.file());
      simulationFlags.protect("--panel", panel);
    }
    Solution solution = file.load(flags);
    SimulationPlan plan = simulationFlags.plan(Access.solved(solution), by).withPanel(panel);
    Simulation simulation =
        Access.run(flags.options(), run -> Simulator.simulate(Access.solved(solution), plan, run));
    format.print(simulation.table(), solution, flags.out());
    flags.out().flush();
    if (!Double.isNaN(simulation.standardError())) {
      command.commandLine().getErr().println(SimulationPlots.utilityCheck(simulation));
    }
    simulation.warnings().forEach(flags::warn);
  }
}
