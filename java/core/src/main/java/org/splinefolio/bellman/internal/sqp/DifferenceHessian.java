package org.splinefolio.bellman.internal.sqp;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.Dense;

/** Hessians of the negated objective, in the lanes' units, by differences of its gradient. */
public final class DifferenceHessian {
  private final int choices;
  private final double step;
  private final double[][] hessians;
  private final double[][] steps;
  private final double[][] factor;
  private final double[] scratch;

  /** At the points themselves. */
  private final double[][] gradient;

  public DifferenceHessian(SearchBatch lanes) {
    int capacity = lanes.capacity();
    choices = lanes.choices;
    step = lanes.differences ? 1e-4 : 1e-6;
    hessians = new double[capacity][];
    steps = new double[choices][capacity];
    factor = new double[choices][choices];
    scratch = new double[choices];
    gradient = new double[choices][capacity];
  }

  /** Measures at the active lanes' points, and leaves the objective evaluated there. */
  public void measure(SearchBatch lanes, BatchObjective objective) {
    for (int r = 0; r < lanes.activeCount; r++) {
      hessians[r] = hessians[r] == null ? new double[choices * choices] : hessians[r];
    }
    for (int j = 0; j < choices; j++) {
      measureColumn(j, lanes, objective);
    }
    lanes.evaluate(objective, true);
    Columns.copy(objective.gradient, gradient, lanes.activeCount);
  }

  private void measureColumn(int j, SearchBatch lanes, BatchObjective objective) {
    lanes.load(objective);
    for (int r = 0; r < lanes.activeCount; r++) {
      int lane = lanes.active[r];
      double up = lanes.upper[j][lane] - lanes.point[j][lane];
      double down = lanes.point[j][lane] - lanes.lower[j][lane];
      double wanted = step * lanes.size[j][lane];
      steps[j][r] = up >= Math.min(wanted, down) ? Math.min(wanted, up) : -Math.min(wanted, down);
      objective.choice[j][r] += steps[j][r];
    }
    objective.evaluate(lanes.markov, lanes.option, lanes.activeCount, true);
    for (int r = 0; r < lanes.activeCount; r++) {
      for (int i = 0; i < choices; i++) {
        hessians[r][j * choices + i] = objective.gradient[i][r];
      }
    }
  }

  /** The gradient at a row's point. */
  public double[] gradient(int r) {
    return Columns.row(gradient, r);
  }

  /** How the gradient changes with one state, for each row. It follows {@link #measure}. */
  public double[][] byState(int i, SearchBatch lanes, BatchObjective objective) {
    lanes.load(objective);
    for (int r = 0; r < lanes.activeCount; r++) {
      objective.state[i][r] += step;
    }
    objective.evaluate(lanes.markov, lanes.option, lanes.activeCount, true);
    double[][] changes = new double[lanes.activeCount][choices];
    for (int r = 0; r < changes.length; r++) {
      for (int j = 0; j < choices; j++) {
        changes[r][j] = (objective.gradient[j][r] - gradient[j][r]) / step;
      }
    }
    return changes;
  }

  /** The positive definite Hessian of a row, or null if it is undefined. Ask once a measurement. */
  public double[] hessian(SearchBatch lanes, int r) {
    double largest = difference(lanes, r);
    return largest > 0 && makePositive(hessians[r], largest) ? hessians[r] : null;
  }

  /** The same for the mean over some rows, which is far nearer to positive than each of them. */
  public double[] meanHessian(SearchBatch lanes, int[] rows) {
    double largest = IntStream.of(rows).mapToDouble(r -> difference(lanes, r)).max().orElse(0);
    double[] mean =
        Dense.mean(IntStream.of(rows).mapToObj(r -> hessians[r]).toArray(double[][]::new));
    return largest > 0 && makePositive(mean, largest) ? mean : null;
  }

  /** Whether a row's gradients are all defined. Ask before its Hessian. */
  public boolean isDefined(int r) {
    return Double.isFinite(DoubleStream.of(hessians[r]).sum() + DoubleStream.of(gradient(r)).sum());
  }

  /** Turns a row's gradients into its Hessian, and returns the largest curvature or slope. */
  private double difference(SearchBatch lanes, int r) {
    int lane = lanes.active[r];
    double[] hessian = hessians[r];
    double largest = 0;
    for (int j = 0; j < choices; j++) {
      for (int i = 0; i < choices; i++) {
        double change = gradient[i][r] - hessian[j * choices + i];
        boolean free = steps[i][r] != 0 && steps[j][r] != 0;
        hessian[j * choices + i] =
            free ? change / steps[j][r] * lanes.size[i][lane] * lanes.size[j][lane] : 0;
      }
      double slope = lanes.isFixed(j, lane) ? 0 : gradient[j][r] * lanes.size[j][lane];
      largest = Math.max(largest, Math.max(Math.abs(hessian[j * choices + j]), Math.abs(slope)));
    }
    for (int j = 0; j < choices; j++) {
      // A choice that was passed over leaves its bound, if at all, by a cautious step.
      hessian[j * choices + j] =
          steps[j][r] == 0 && !lanes.isFixed(j, lane) ? largest : hessian[j * choices + j];
    }
    return largest;
  }

  private boolean makePositive(double[] hessian, double largest) {
    for (int j = 0; j < choices; j++) {
      for (int i = 0; i < j; i++) {
        double mean = (hessian[j * choices + i] + hessian[i * choices + j]) / 2;
        hessian[j * choices + i] = mean;
        hessian[i * choices + j] = mean;
      }
      double diagonal = Math.abs(hessian[j * choices + j]);
      hessian[j * choices + j] =
          diagonal == 0 ? 1e-3 * largest : Math.max(diagonal, 1e-9 * largest);
    }
    for (double lift = step; lift < 1e6; lift *= 8) {
      for (int j = 0; j < choices; j++) {
        hessian[j * choices + j] *= 1 + lift;
        System.arraycopy(hessian, j * choices, factor[j], 0, j + 1);
      }
      if (Dense.factor(factor, scratch)) {
        return true;
      }
    }
    return false;
  }
}
