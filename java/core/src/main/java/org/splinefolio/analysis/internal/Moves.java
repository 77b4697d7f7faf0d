package org.splinefolio.analysis.internal;

import java.util.Arrays;
import org.splinefolio.bellman.internal.solution.Decisions;

/** The decisions of a cohort's living paths, with a row for each of them. */
final class Moves {
  /** The paths' places in their cohort. */
  final int[] paths;

  final double[] value;
  final int[] option;
  final double[][] choices;
  final double[][] outputs;
  final double[] flow;
  final double[] scale;
  final double[][] postDecision;
  final boolean[] unconverged;
  final boolean[] extrapolated;

  /** The source is the decision of each path, which several may share. */
  Moves(int[] paths, Decisions decisions, int[] source) {
    this.paths = paths;
    int[] options = decisions.option();
    option = new int[paths.length];
    Arrays.setAll(option, row -> options[source[row]]);
    value = spread(decisions.value(), source);
    choices = spread(decisions.choices(), source);
    outputs = spread(decisions.outputs(), source);
    flow = spread(decisions.flow(), source);
    scale = spread(decisions.scale(), source);
    postDecision = spread(decisions.postDecision(), source);
    unconverged = new boolean[paths.length];
    extrapolated = new boolean[paths.length];
    for (int row = 0; row < paths.length; row++) {
      unconverged[row] = !decisions.converged(source[row]);
      extrapolated[row] = decisions.farExtrapolated(source[row]);
    }
  }

  private static double[] spread(double[] numbers, int[] source) {
    return numbers.length == source.length
        ? numbers
        : Arrays.stream(source).mapToDouble(row -> numbers[row]).toArray();
  }

  private static double[][] spread(double[][] rows, int[] source) {
    return rows.length == source.length
        ? rows
        : Arrays.stream(source).mapToObj(row -> rows[row]).toArray(double[][]::new);
  }
}
