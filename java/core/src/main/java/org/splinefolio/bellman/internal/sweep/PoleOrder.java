package org.splinefolio.bellman.internal.sweep;

import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The power of the distance at which an additive value falls to minus infinity at a boundary. Only
 * a transform of that power keeps relative errors bounded there, and a first grid is too coarse to
 * show it.
 */
final class PoleOrder {
  /** The value is probed at these shares of the first cell, each a tenth of the one before. */
  private static final double[] PROBES = {1e-2, 1e-3, 1e-4};

  /** The two pairs of probes must agree to this share, and the order is rounded to it. */
  private static final double AGREEMENT = 0.01;

  /** A weaker pole is little more than a logarithm. */
  private static final double WEAKEST = -0.3;

  /**
   * A pole may lie along only a part of the boundary, so as many lines are tried, the lowest first.
   */
  private static final int LINES = 4;

  private PoleOrder() {}

  /** NaN if the table has no such pole. */
  static double of(Table table) {
    int length = table.grid.lineLength();
    int[] firsts =
        IntStream.range(0, table.grid.side == 0 ? 0 : table.grid.lines())
            .mapToObj(line -> line * length)
            .filter(point -> table.values[point + 1] < 0)
            .sorted(Comparator.comparingDouble(point -> table.values[point + 1]))
            .mapToInt(point -> point)
            .toArray();
    double order = Double.NaN;
    for (int i = 0; i < Math.min(LINES, firsts.length) && Double.isNaN(order); i++) {
      order = along(table, firsts[i * firsts.length / Math.min(LINES, firsts.length)]);
    }
    return order;
  }

  private static double along(Table table, int first) {
    Points points = table.points(IntStream.range(0, PROBES.length).map(i -> first + 1).toArray());
    int variable = table.grid.variables[0];
    double edge = table.points(new int[] {first}).variables[variable][0];
    for (int i = 0; i < PROBES.length; i++) {
      points.variables[variable][i] = edge + PROBES[i] * (points.variables[variable][i] - edge);
    }
    table.sampler.evaluate(points, table.search.copy(), -1);
    double outer = Math.log10(points.value[0] / points.value[1]);
    double inner = Math.log10(points.value[1] / points.value[2]);
    boolean holds =
        IntStream.range(0, PROBES.length).allMatch(i -> points.shortfall[i] == 0)
            && inner < WEAKEST
            && Math.abs(outer / inner - 1) < AGREEMENT;
    return holds ? Math.rint(inner / AGREEMENT) / (1 / AGREEMENT) : Double.NaN;
  }
}
