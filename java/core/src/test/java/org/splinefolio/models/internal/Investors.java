package org.splinefolio.models.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.splinefolio.bellman.internal.BackwardInduction;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.solution.Decisions;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.Checkpoints;
import org.splinefolio.bellman.internal.work.Progress;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.ThreadExecutor;
import org.splinefolio.input.internal.Section;

/** Solves transaction-costs models that are given as the insides of inline TOML tables. */
final class Investors {
  static final RunContext RUN =
      new RunContext(new ThreadExecutor(2), Progress.SILENT, Checkpoints.NONE);

  private Investors() {}

  static Section table(String keys) {
    return Section.fromToml("table = {" + keys + "}", "test").section("table");
  }

  static SolvedModel solve(String parameters, String solver) {
    return BackwardInduction.solve(
        TransactionCosts.of(table(parameters)), Settings.of(table(solver)), RUN);
  }

  static Decisions decide(SolvedModel solved, double[]... states) {
    return solved.optimise(0, states, null, RUN);
  }

  static double[] holdings(Decisions decisions, int state) {
    double[] outputs = decisions.outputs()[state];
    return Arrays.copyOfRange(outputs, 1, outputs.length);
  }

  /** The rows of a CSV file of numbers, below its header. */
  static double[][] read(Path file) {
    try {
      return Files.readAllLines(file).stream()
          .skip(1)
          .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
          .toArray(double[][]::new);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static double[][] states(double[][] rows, int stocks) {
    return Arrays.stream(rows).map(row -> Arrays.copyOf(row, stocks)).toArray(double[][]::new);
  }
}
