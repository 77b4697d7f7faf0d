package org.splinefolio.spline;

import static org.splinefolio.spline.BlockProgram.NOTHING;
import static org.splinefolio.spline.BlockProgram.STEP;
import static org.splinefolio.spline.BlockProgram.WEIGHTS;

import java.util.Arrays;

/**
 * Tabulates one-dimensional functions on a block of rows, then runs a {@link BlockProgram}, whose
 * loops the JIT compiler vectorises across the rows.
 */
final class BlockKernel extends Kernel {
  private final BlockProgram program;
  private final int dimension;
  private final Window window;

  /** [function][row]. */
  private final double[][] values;

  private final double[][] slopes;

  /** Whether a function's support holds a row of the block. If not, its tables are all zero. */
  private final boolean[] live;

  /** [depth][row]: the sum under the current node, and the product of the factors above it. */
  private final double[][] sums;

  private final double[][] products;

  /** For each dimension; null where the program has no lines. */
  private final LineSums[] lineSums;

  private int tabulatedRows;

  BlockKernel(BlockProgram program) {
    super(
        program.tables.length,
        program.weights.length,
        2 * (program.functions + program.tables.length));
    this.program = program;
    dimension = program.tables.length;
    window = new Window(program.tables[0].degree, 1);
    values = take(program.functions);
    slopes = take(program.functions);
    live = new boolean[program.functions];
    sums = take(dimension);
    products = take(dimension);
    Arrays.fill(products[0], 1);
    lineSums = new LineSums[dimension];
    Arrays.setAll(lineSums, k -> program.hasLines[k] ? new LineSums(program.tables[k].mesh) : null);
  }

  @Override
  void run(int rows, int order, boolean withGradient) {
    for (int function = 0; function < live.length; function++) {
      if (live[function]) {
        Arrays.fill(values[function], 0, tabulatedRows, 0);
        Arrays.fill(slopes[function], 0, tabulatedRows, 0);
        live[function] = false;
      }
    }
    tabulatedRows = rows;
    for (int k = 0; k < dimension; k++) {
      for (int row = 0; row < rows; row++) {
        tabulate(program.tables[k], row, inside[k][row], beyond[k][row], order);
      }
      if (lineSums[k] != null) {
        lineSums[k].locate(rows, inside[k], beyond[k], order);
      }
    }
    for (int j = 0; withGradient && j < gradient.length; j++) {
      Arrays.fill(gradient[j], 0, rows, 0);
    }
    for (int output = 0; output < value.length; output++) {
      sums[0] = value[output];
      contract(rows, output, withGradient);
    }
  }

  private void tabulate(FunctionTable table, int row, double x, double past, int order) {
    int interval = table.mesh.interval(x);
    double scale = table.mesh.scale[interval];
    double t = (x - table.mesh.breaks[interval]) * scale;
    double[] c = table.pieces;
    int end = table.start[interval + 1];
    if (table.degree == 3 && past == 0) {
      for (int i = table.start[interval]; i < end; i++) {
        int function = table.function[i];
        double top = c[4 * i + 3] * t;
        double second = top + c[4 * i + 2];
        double third = second * t + c[4 * i + 1];
        values[function][row] = third * t + c[4 * i];
        slopes[function][row] = ((top + second) * t + third) * scale;
        live[function] = true;
      }
      return;
    }
    for (int i = table.start[interval]; i < end; i++) {
      int function = table.function[i];
      window.extend(c, i * (table.degree + 1), t, scale, past, order);
      values[function][row] = window.value[0];
      slopes[function][row] = window.slope[0];
      live[function] = true;
    }
  }

  private void contract(int rows, int output, boolean withGradient) {
    int[] steps = program.steps;
    double[] weights = program.weights[output];
    int firstSlope = output * dimension;
    for (int step = 0; step < program.length; step++) {
      int at = step * STEP;
      int depth = steps[at + 1];
      int function = steps[at + 3];
      switch (steps[at]) {
        case BlockProgram.START:
          start(rows, sums[depth], at + 3, weights, step * WEIGHTS);
          break;
        case BlockProgram.ADD:
          add(rows, sums[depth], at + 3, weights, step * WEIGHTS + 1);
          break;
        case BlockProgram.SLOPE:
          if (withGradient) {
            double[] slope = gradient[firstSlope + steps[at + 2]];
            addSlopes(rows, slope, products[depth], at + 3, weights, step * WEIGHTS + 1);
          }
          break;
        case BlockProgram.LINE:
          lineSums[steps[at + 2]].add(
              rows,
              program.lines.get(steps[at + 3])[output],
              sums[depth],
              withGradient ? gradient[firstSlope + steps[at + 2]] : null,
              products[depth]);
          break;
        case BlockProgram.ENTER:
          if (!live[function]) {
            step = steps[at + 2];
          } else if (withGradient) {
            Loops.multiply(rows, products[depth + 1], products[depth], values[function]);
          }
          break;
        default:
          leave(rows, depth, function, withGradient ? gradient[firstSlope + steps[at + 2]] : null);
      }
    }
  }

  private void start(int rows, double[] sum, int at, double[] c, int i) {
    int[] f = program.steps;
    double[] u = values[f[at]];
    double[] v = values[f[at + 1]];
    if (f[at] == NOTHING) {
      Arrays.fill(sum, 0, rows, c[i]);
    } else if (f[at + 2] == NOTHING) {
      Loops.start(rows, sum, c[i], c[i + 1], u, c[i + 2], v);
    } else {
      Loops.start(
          rows,
          sum,
          c[i],
          c[i + 1],
          u,
          c[i + 2],
          v,
          c[i + 3],
          values[f[at + 2]],
          c[i + 4],
          values[f[at + 3]]);
    }
  }

  private void add(int rows, double[] sum, int at, double[] c, int i) {
    int[] f = program.steps;
    double[] u = values[f[at]];
    double[] v = values[f[at + 1]];
    if (live[f[at + 2]] || live[f[at + 3]]) {
      Loops.add(
          rows,
          sum,
          c[i],
          u,
          c[i + 1],
          v,
          c[i + 2],
          values[f[at + 2]],
          c[i + 3],
          values[f[at + 3]]);
    } else if (live[f[at]] || live[f[at + 1]]) {
      Loops.add(rows, sum, c[i], u, c[i + 1], v);
    }
  }

  private void addSlopes(int rows, double[] sum, double[] above, int at, double[] c, int i) {
    int[] f = program.steps;
    double[] u = slopes[f[at]];
    double[] v = slopes[f[at + 1]];
    if (live[f[at + 2]] || live[f[at + 3]]) {
      Loops.addScaled(
          rows,
          sum,
          above,
          c[i],
          u,
          c[i + 1],
          v,
          c[i + 2],
          slopes[f[at + 2]],
          c[i + 3],
          slopes[f[at + 3]]);
    } else if (live[f[at]] || live[f[at + 1]]) {
      Loops.addScaled(rows, sum, above, c[i], u, c[i + 1], v);
    }
  }

  private void leave(int rows, int depth, int function, double[] slope) {
    if (slope == null) {
      Loops.addProduct(rows, sums[depth], values[function], sums[depth + 1]);
    } else {
      Loops.addProduct(
          rows,
          sums[depth],
          values[function],
          sums[depth + 1],
          slope,
          products[depth],
          slopes[function]);
    }
  }
}
