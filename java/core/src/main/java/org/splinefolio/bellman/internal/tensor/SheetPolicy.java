package org.splinefolio.bellman.internal.tensor;

import java.util.Arrays;

/** Reads a sheet's choices for one thread, in straight lines between its nodes. */
public final class SheetPolicy {
  private final double[][] knots;
  private final double[][] columns;
  private final Frontier.Reader chart;
  private final int[] strides;
  private final double[] point;

  /** The columns are NaN at nodes without a value. */
  public SheetPolicy(double[][] knots, Frontier frontier, double[][] columns) {
    this.knots = knots;
    this.columns = columns;
    chart = frontier.new Reader();
    strides = TensorCubic.strides(knots);
    point = new double[knots.length];
  }

  /** Writes as many columns as there is room for. Beyond the grid the lines go on. */
  public void read(double[] state, double[] into) {
    System.arraycopy(state, 0, point, 0, point.length);
    chart.toGrid(point);
    int first = 0;
    for (int k = 0; k < point.length; k++) {
      int cell = TensorCubic.cell(knots[k], point[k]);
      first += cell * strides[k];
      point[k] = (point[k] - knots[k][cell]) / (knots[k][cell + 1] - knots[k][cell]);
    }
    Arrays.fill(into, 0);
    for (int corner = 0; corner < 1 << point.length; corner++) {
      double weight = 1;
      int node = first;
      for (int k = 0; k < point.length; k++) {
        weight *= (corner >> k & 1) == 1 ? point[k] : 1 - point[k];
        node += (corner >> k & 1) * strides[k];
      }
      for (int j = 0; weight != 0 && j < into.length; j++) {
        into[j] += weight * columns[j][node];
      }
    }
  }
}
