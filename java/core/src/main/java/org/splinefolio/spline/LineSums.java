package org.splinefolio.spline;

/**
 * Adds sums of many one-dimensional cubics to the rows of a block, each from a table of its
 * polynomial on every interval. That takes a row the same time however many cubics there are.
 */
final class LineSums {
  private final Mesh mesh;
  private final Window window = new Window(3, 1);

  /** Where each row's polynomial starts in a table. Rows beyond the cube get one of zeros. */
  private final int[] pieces = new int[Kernel.BLOCK];

  /** Each row's distance from the start of its interval. */
  private final double[] offsets = new double[Kernel.BLOCK];

  private final int[] strays = new int[Kernel.BLOCK];
  private int strayCount;
  private double[] inside;
  private double[] beyond;
  private int order;

  LineSums(Mesh mesh) {
    this.mesh = mesh;
  }

  /** The length of a table: four powers for each interval, and for the polynomial of zeros. */
  static int length(Mesh mesh) {
    return 4 * (mesh.intervals + 1);
  }

  /** The table of the sum of some functions, given a weight for each function's number. */
  static double[] table(FunctionTable functions, double[] weights) {
    Mesh mesh = functions.mesh;
    double[] table = new double[length(mesh)];
    for (int interval = 0; interval < mesh.intervals; interval++) {
      for (int i = functions.start[interval]; i < functions.start[interval + 1]; i++) {
        double weight = weights[functions.function[i]];
        for (int power = 0; weight != 0 && power < 4; power++) {
          table[4 * interval + power] += weight * functions.pieces[4 * i + power];
          weight *= mesh.scale[interval];
        }
      }
    }
    return table;
  }

  /** Moves to a block; see {@link Kernel}. */
  void locate(int rows, double[] newInside, double[] newBeyond, int newOrder) {
    inside = newInside;
    beyond = newBeyond;
    order = newOrder;
    strayCount = 0;
    for (int row = 0; row < rows; row++) {
      int interval = mesh.interval(inside[row]);
      offsets[row] = inside[row] - mesh.breaks[interval];
      pieces[row] = 4 * interval;
      if (beyond[row] != 0) {
        pieces[row] = 4 * mesh.intervals;
        strays[strayCount++] = row;
      }
    }
  }

  /**
   * Adds a table to the sum, and its derivative times a scale to the slope, if that is not null.
   */
  void add(int rows, double[] c, double[] sum, double[] slope, double[] scale) {
    if (slope == null) {
      addValues(rows, c, sum);
    } else {
      addWithSlopes(rows, c, sum, slope, scale);
    }
    for (int i = 0; i < strayCount; i++) {
      int row = strays[i];
      window.extend(c, 4 * mesh.interval(inside[row]), offsets[row], 1, beyond[row], order);
      sum[row] += window.value[0];
      if (slope != null) {
        slope[row] += scale[row] * window.slope[0];
      }
    }
  }

  private void addValues(int rows, double[] c, double[] sum) {
    for (int row = 0; row < rows; row++) {
      int at = pieces[row];
      double t = offsets[row];
      sum[row] += ((c[at + 3] * t + c[at + 2]) * t + c[at + 1]) * t + c[at];
    }
  }

  private void addWithSlopes(int rows, double[] c, double[] sum, double[] slope, double[] scale) {
    for (int row = 0; row < rows; row++) {
      int at = pieces[row];
      double t = offsets[row];
      double top = c[at + 3] * t;
      double first = c[at];
      double second = top + c[at + 2];
      double third = second * t + c[at + 1];
      sum[row] += third * t + first;
      slope[row] += scale[row] * ((top + second) * t + third);
    }
  }
}
