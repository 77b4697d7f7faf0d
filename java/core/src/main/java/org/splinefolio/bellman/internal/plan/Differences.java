package org.splinefolio.bellman.internal.plan;

import org.splinefolio.bellman.internal.worth.Workspace;

/**
 * Second-order differences by some inputs. The rows come in blocks: first as they are, then twice
 * more for each of those inputs. No step leaves the input's limits if it lies within them.
 */
final class Differences {
  /** A share of the input's size. Rounding and the third derivative then err about alike. */
  private static final double STEP = 4e-6;

  /** An input counts as at least this share of its range, or of the other inputs. */
  private static final double LEAST_SIZE = 1e-2;

  /** Over a jump, a chord is so many times the other one, and so many times a unit elasticity. */
  private static final double JUMP = 100;

  private final Workspace space;
  private final int rows;
  private final double[][] inputs;
  private final int[] by;
  private final double[][] moved;

  Differences(Workspace space, int rows, double[][] inputs, int[] by, double[][][] limits) {
    this.space = space;
    this.rows = rows;
    this.inputs = inputs;
    this.by = by;
    moved = space.take(2 * by.length);
    for (int i = 0; i < by.length; i++) {
      for (int r = 0; r < rows; r++) {
        double at = inputs[by[i]][r];
        double low = limits[i][0][r];
        double high = limits[i][1][r];
        double room = high - low;
        double size =
            Math.abs(at)
                + LEAST_SIZE
                    * (room > 0 && room < Double.POSITIVE_INFINITY
                        ? Math.min(room, others(r))
                        : others(r));
        double step =
            at >= low && at <= high && room > 0 ? Math.min(STEP * size, room / 4) : STEP * size;
        boolean down = at - step >= low || at < low;
        boolean up = at + step <= high || at > high || !down;
        moved[2 * i][r] = up ? at + step : at - 2 * step;
        moved[2 * i + 1][r] = down ? at - step : at + 2 * step;
      }
    }
  }

  private double others(int r) {
    double largest = 0;
    for (double[] column : inputs) {
      largest = Math.max(largest, Math.abs(column[r]));
    }
    return largest > 0 ? largest : 1;
  }

  int blocks() {
    return 1 + moved.length;
  }

  double[][] block(int block) {
    if (block == 0) {
      return inputs;
    }
    double[][] columns = inputs.clone();
    columns[by[(block - 1) / 2]] = moved[block - 1];
    return columns;
  }

  /**
   * Of the parabola through a result's three points, or of the line through two that are defined.
   */
  double[] slope(int which, double[] result) {
    double[] slopes = space.take();
    for (int r = 0; r < rows; r++) {
      double first = moved[2 * which][r] - inputs[by[which]][r];
      double second = moved[2 * which + 1][r] - inputs[by[which]][r];
      double firstSlope =
          result[(1 + 2 * which) * rows + r] == result[r]
              ? 0
              : (result[(1 + 2 * which) * rows + r] - result[r]) / first;
      double secondSlope =
          result[(2 + 2 * which) * rows + r] == result[r]
              ? 0
              : (result[(2 + 2 * which) * rows + r] - result[r]) / second;
      double parabola = (firstSlope * second - secondSlope * first) / (second - first);
      // Beside a pole the two chords differ so much that the parabola may even point the wrong way.
      boolean steep = first * second > 0 && parabola * firstSlope <= 0;
      slopes[r] =
          !Double.isFinite(firstSlope) || jumps(firstSlope, first, secondSlope, result[r])
              ? secondSlope
              : !Double.isFinite(secondSlope)
                      || steep
                      || jumps(secondSlope, second, firstSlope, result[r])
                  ? firstSlope
                  : parabola;
    }
    return slopes;
  }

  /** Whether a chord spans a jump, which says nothing of the slope on this side of it. */
  private static boolean jumps(double chord, double step, double other, double result) {
    return Math.abs(chord) > JUMP * Math.abs(other)
        && Math.abs(chord * step) > JUMP * STEP * Math.abs(result);
  }
}
