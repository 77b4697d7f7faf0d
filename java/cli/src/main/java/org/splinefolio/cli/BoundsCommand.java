package org.splinefolio.cli;

import org.splinefolio.Findings;
import org.splinefolio.Solution;
import org.splinefolio.analysis.internal.SimulationPlan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "bounds",
    description = "Bound the true value of a transaction-costs model from below and above.")
final class BoundsCommand implements Runnable {
  @Mixin private SolutionArgument file;

  @Option(
      names = "--paths",
      paramLabel = "N",
      description = "Paths to simulate (default: 200, or fewer for a large model).")
  private Long paths;

  @Option(names = "--seed", paramLabel = "S", description = "The seed (default: ${DEFAULT-VALUE}).")
  private long seed = SimulationPlan.DEFAULT_SEED;

  @Option(names = "--json", description = "Print JSON, at full precision.")
  private boolean json;

  @Mixin private RunFlags flags;

  @Override
  public void run() {
    Solution solution = file.load(flags);
    Findings bounds = solution.bounds(paths, seed);
    flags.out().println(json ? bounds.toJson() : bounds);
  }
}
