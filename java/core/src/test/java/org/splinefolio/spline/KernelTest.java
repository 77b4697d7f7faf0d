package org.splinefolio.spline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.splinefolio.grid.GridType;
import org.splinefolio.grid.SparseGrid;

/** One suite for every kernel. */
class KernelTest {
  private static final int OUTPUTS = 2;
  private final Random random = new Random(7);

  /** Every kernel that can evaluate an interpolant on the unit cube, whichever is the fastest. */
  private static List<Evaluator> evaluators(Interpolant f) {
    Layout layout = new Layout(f.grid());
    int d = layout.dimension;
    Axis axis = Axis.of(f.basis(), f.grid().type());
    double[][] surpluses = {f.surpluses(0), f.surpluses(1)};
    Tree tree = Tree.compact(layout, axis, surpluses);
    Mesh[] meshes = Mesh.ofEachDimension(layout, axis);
    List<Kernel> kernels = new ArrayList<>(List.of(new LocalKernel(tree)));
    kernels.add(new BlockKernel(new BlockProgram(tree, meshes)));
    if (d == 1) {
      kernels.add(new LineTable(layout, meshes[0], surpluses).newKernel());
    } else if (d <= 3) {
      for (int tables : new int[] {1, 3}) {
        // Any division of the points must give the same sum.
        List<int[]> patches = new ArrayList<>();
        for (int i = 0; i < tables; i++) {
          patches.add(
              IntStream.range(i * layout.size / tables, (i + 1) * layout.size / tables).toArray());
        }
        TensorTable[] parts = TensorTable.of(layout, axis, surpluses, patches);
        kernels.add(new TensorKernel(parts));
        if (axis.degree == 3) {
          kernels.add(new CubicTensorKernel(parts));
        }
      }
    }
    Box box = new Box(d, f.lower(), f.upper());
    List<Evaluator> evaluators = new ArrayList<>(List.of(f.newEvaluator()));
    kernels.forEach(kernel -> evaluators.add(new Evaluator(kernel, box, f.extrapolation())));
    return evaluators;
  }

  private static Interpolant smooth(SparseGrid grid, Basis basis) {
    double[] second = Samples.values(grid, x -> Math.cos(3 * x[0] - x[x.length - 1]));
    return Samples.onCube(grid, basis, Samples.values(grid, Samples::smooth), second);
  }

  /** Results as [row][values, then gradients]. */
  private static double[][] evaluate(Evaluator evaluator, double[][] rows, boolean withGradient) {
    int d = rows[0].length;
    double[][] x = new double[d][];
    Arrays.setAll(x, k -> Arrays.stream(rows).mapToDouble(row -> row[k]).toArray());
    double[][] all = new double[OUTPUTS * (withGradient ? 1 + d : 1)][rows.length];
    evaluator.evaluate(
        rows.length, x, all, withGradient ? Arrays.copyOfRange(all, OUTPUTS, all.length) : null);
    double[][] results = new double[rows.length][];
    Arrays.setAll(results, row -> Arrays.stream(all).mapToDouble(column -> column[row]).toArray());
    return results;
  }

  private double[][] rows(int count, int d, double margin) {
    double[][] rows = new double[count][];
    Arrays.setAll(rows, row -> random.doubles(d, -margin, 1 + margin).toArray());
    return rows;
  }

  @ParameterizedTest
  @MethodSource("org.splinefolio.spline.Samples#bases")
  void agreeWithThePlainEvaluator(Basis basis) {
    for (int trial = 0; trial < 16; trial++) {
      GridType type = trial % 2 == 0 ? GridType.CENTRED : GridType.BOUNDARY;
      int d = 1 + trial / 2 % 4;
      SparseGrid grid =
          trial < 8
              ? SparseGrid.regular(type, d, 7 - d - d / 4)
              : Samples.adaptive(type, d, 25 * d, random);
      Interpolant f = smooth(grid, basis);
      double[][] rows = rows(6, d, 0);
      rows[0] = new double[d];
      rows[1] = Samples.filled(d, 1);
      rows[2] = Interpolant.points(grid, f.lower(), f.upper())[grid.size() - 1];
      double[][] expected = new double[rows.length][OUTPUTS * (1 + d)];
      for (int output = 0; output < OUTPUTS; output++) {
        PlainEvaluator plain = new PlainEvaluator(f, output);
        for (int row = 0; row < rows.length; row++) {
          expected[row][output] = plain.evaluate(rows[row], -1);
          for (int k = 0; k < d; k++) {
            expected[row][OUTPUTS + output * d + k] = plain.evaluate(rows[row], k);
          }
        }
      }
      for (Evaluator evaluator : evaluators(f)) {
        double[][] actual = evaluate(evaluator, rows, true);
        for (int row = 0; row < rows.length; row++) {
          assertArrayEquals(expected[row], actual[row], 1e-10, f.toString());
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void giveEachRowTheSameBitsInAnyCall(Extrapolation rule) {
    for (int d = 1; d <= 5; d++) {
      GridType type = d % 2 == 1 ? GridType.CENTRED : GridType.BOUNDARY;
      Interpolant f =
          smooth(Samples.adaptive(type, d, 40 * d, random), Samples.CUBIC).withExtrapolation(rule);
      double[][] rows = rows(2 * Kernel.BLOCK + 3, d, 0.1);
      rows[5][0] = Double.NaN;
      rows[9][d - 1] = Double.NEGATIVE_INFINITY;
      for (Evaluator evaluator : evaluators(f)) {
        double[][] together = evaluate(evaluator, rows, true);
        assertTrue(Arrays.stream(together[5]).allMatch(Double::isNaN));
        assertTrue(Arrays.stream(together[9]).allMatch(Double::isNaN));
        for (int count : new int[] {1, 1, 2, 3, 7, 8, 33, Kernel.BLOCK, Kernel.BLOCK + 1}) {
          int from = random.nextInt(rows.length - count);
          double[][] part = Arrays.copyOfRange(rows, from, from + count);
          double[][] alone = evaluate(evaluator, part, true);
          double[][] valuesOnly = evaluate(evaluator, part, false);
          for (int row = 0; row < count; row++) {
            assertArrayEquals(together[from + row], alone[row]);
            assertArrayEquals(Arrays.copyOf(alone[row], OUTPUTS), valuesOnly[row]);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void continueByTheTaylorPolynomialAtTheNearestPoint(Extrapolation rule) {
    for (int d = 1; d <= 4; d++) {
      Interpolant f =
          smooth(SparseGrid.regular(GridType.CENTRED, d, 4), Samples.CUBIC).withExtrapolation(rule);
      double[][] rows = rows(100, d, 1);
      for (Evaluator evaluator : evaluators(f)) {
        double[][] results = evaluate(evaluator, rows, true);
        for (int row = 0; row < rows.length; row++) {
          assertEquals(taylor(f, rows[row]), results[row][0], 1e-10);
          assertArrayEquals(
              f.gradient(rows[row]), Arrays.copyOfRange(results[row], OUTPUTS, OUTPUTS + d), 1e-9);
        }
      }
    }
  }

  private static double taylor(Interpolant f, double[] x) {
    double[] nearest = Arrays.stream(x).map(v -> Math.min(Math.max(v, 0), 1)).toArray();
    double[] gradient = f.gradient(nearest);
    double[][] hessian = f.hessian(nearest);
    double sum = f.value(nearest);
    for (int j = 0; j < x.length && f.extrapolation() != Extrapolation.CONSTANT; j++) {
      sum += gradient[j] * (x[j] - nearest[j]);
      for (int k = 0; k < x.length && f.extrapolation() == Extrapolation.QUADRATIC; k++) {
        sum += hessian[j][k] * (x[j] - nearest[j]) * (x[k] - nearest[k]) / 2;
      }
    }
    return sum;
  }

  @ParameterizedTest
  @EnumSource
  void derivativesMatchDifferencesInsideAndOutside(Extrapolation rule) {
    double[] lower = {0.2, -1, 0.25, 0};
    double[] upper = {0.8, 0.6, 0.7, 2};
    SparseGrid grid = SparseGrid.regular(GridType.CENTRED, 4, 3);
    Basis basis = Basis.of(Basis.Kind.WEAKLY_FUNDAMENTAL, 5);
    Interpolant f =
        Interpolant.interpolate(Samples::smooth, lower, upper, grid, basis, 1e-3, 2)
            .withExtrapolation(rule);
    double h = 1e-5;
    for (double[] x : rows(40, 4, 0.1)) {
      for (int k = 0; k < x.length; k++) {
        double[] right = x.clone();
        double[] left = x.clone();
        right[k] += h;
        left[k] -= h;
        assertEquals((f.value(right) - f.value(left)) / (2 * h), f.gradient(x)[k], 1e-7);
        double[] column = new double[x.length];
        Arrays.setAll(column, j -> (f.gradient(right)[j] - f.gradient(left)[j]) / (2 * h));
        assertArrayEquals(column, f.hessian(x)[k], 1e-6);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void pointsOneUlpOutsideAreOnTheBoundary(Extrapolation rule) {
    double[] lower = {0, -0.3, 100};
    double[] upper = {0.7, 0.1, 100.3};
    Interpolant f =
        Interpolant.interpolate(x -> x[0] + x[1] * x[2], lower, upper, 3).withExtrapolation(rule);
    double[] corner = {lower[0], upper[1], upper[2]};
    double[] outside = {Math.nextDown(lower[0]), Math.nextUp(upper[1]), Math.nextUp(upper[2])};
    assertEquals(f.value(corner), f.value(outside));
    assertArrayEquals(new double[] {1, upper[2], upper[1]}, f.gradient(outside), 1e-10);
  }

  @Test
  void allocateNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    for (int d = 1; d <= 4; d++) {
      int rows = 300;
      double[][] x = rows(d, rows, 0.2);
      double[][] value = new double[OUTPUTS][rows];
      double[][] gradient = new double[OUTPUTS * d][rows];
      for (Evaluator evaluator :
          evaluators(smooth(SparseGrid.regular(GridType.CENTRED, d, 3), Samples.CUBIC))) {
        // The least of several tries, because the JVM allocates when it links or recompiles code.
        long least = Long.MAX_VALUE;
        for (int i = 0; i < 5; i++) {
          long before = threads.getCurrentThreadAllocatedBytes();
          evaluator.evaluate(rows, x, value, gradient);
          least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertEquals(0, least);
      }
    }
  }
}
