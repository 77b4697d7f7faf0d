package org.splinefolio.bellman.internal.cubic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;

class SliceTest {
  private static Knots uneven(int count, double high, int... breaks) {
    double[] x =
        IntStream.range(0, count)
            .mapToDouble(i -> high * Math.pow(i / (count - 1.0), 1.3))
            .toArray();
    return new Knots(x, breaks, false, false);
  }

  private static Slice through(
      Grid grid, double[] boundary, ValueTransform transform, ToDoubleFunction<double[]> value) {
    double[] straight = new double[grid.size()];
    double[][] points = new Slice(grid, boundary, straight, transform, null, null, null).points();
    Arrays.setAll(straight, i -> transform.straighten(value.applyAsDouble(points[i])));
    return new Slice(grid, boundary, straight, transform, null, null, new float[0][]);
  }

  /** The value, the shortfall, and the slope by each variable. */
  private static double[] read(Slice slice, double... point) {
    return Workspace.use(
        Workspace.ROWS,
        space -> {
          double[][] columns =
              Arrays.stream(point).mapToObj(x -> space.filled(1, x)).toArray(double[][]::new);
          Values out = new Values(space, point.length, (1L << point.length) - 1);
          slice.read(space, 1, columns, out);
          return DoubleStream.concat(
                  DoubleStream.of(out.value[0], out.shortfall[0]),
                  Arrays.stream(out.slope).mapToDouble(column -> column[0]))
              .toArray();
        });
  }

  private static double largestError(int knots) {
    Grid grid = new Grid(new Knots[] {uneven(knots, 2), uneven(knots, 1)}, new int[] {0, 1}, 0);
    Slice slice =
        through(grid, null, ValueTransform.NONE, x -> Math.exp(x[0] + x[0] * x[1] / 2 + x[1]));
    SplittableRandom random = new SplittableRandom(1);
    double largest = 0;
    for (int i = 0; i < 300; i++) {
      double x = 2 * random.nextDouble();
      double y = random.nextDouble();
      largest = Math.max(largest, Math.abs(read(slice, x, y)[0] - Math.exp(x + x * y / 2 + y)));
    }
    return largest;
  }

  @Test
  void halvingTheCellsCutsTheErrorByTheFourthPower() {
    assertTrue(largestError(41) < largestError(21) / 12);
  }

  @Test
  void slopesAreThoseOfTheValuesBesideASlantedBoundary() {
    Knots across = uneven(9, 1);
    Grid grid = new Grid(new Knots[] {uneven(12, 3), across}, new int[] {0, 1}, 1);
    double[] boundary = Arrays.stream(across.x).map(y -> 0.5 * y).toArray();
    Slice slice =
        through(grid, boundary, ValueTransform.NONE, x -> Math.log(1 + x[0] + x[1] * x[1]));
    double[] at = read(slice, 1.1, 0.4);
    double step = 1e-6;
    assertEquals(
        (read(slice, 1.1 + step, 0.4)[0] - read(slice, 1.1 - step, 0.4)[0]) / (2 * step),
        at[2],
        1e-8);
    assertEquals(
        (read(slice, 1.1, 0.4 + step)[0] - read(slice, 1.1, 0.4 - step)[0]) / (2 * step),
        at[3],
        1e-8);
    assertEquals(0, at[1]);
    assertEquals(0.15, read(slice, 0.05, 0.4)[1], 1e-12);
  }

  @Test
  void aJumpAtABreakLeavesBothSidesExact() {
    double[] x = {0, 0.3, 0.5, 0.8, 1 - 1e-9, 1 + 1e-9, 1.2, 1.5, 1.7, 2};
    Grid grid = new Grid(new Knots[] {new Knots(x, new int[] {4}, false, false)}, new int[] {0}, 0);
    Slice slice = through(grid, null, ValueTransform.NONE, at -> at[0] < 1 ? at[0] : 5 - at[0]);
    assertEquals(0.99, read(slice, 0.99)[0], 1e-12);
    assertEquals(3.99, read(slice, 1.01)[0], 1e-12);
  }

  @Test
  void logUtilityGoesOnExactlyAndHasNoValuePastZero() {
    Knots knots = new Knots(new double[] {1, 2, 3, 4, 5, 6}, new int[0], false, false);
    Grid grid = new Grid(new Knots[] {knots}, new int[] {0}, 0);
    Slice slice = through(grid, null, new ValueTransform(0, 0, 2, false), x -> 2 * Math.log(x[0]));
    assertEquals(2 * Math.log(500), read(slice, 500)[0], 1e-9);
    assertEquals(2 * Math.log(0.01), read(slice, 0.01)[0], 1e-9);
    assertTrue(read(slice, -1)[1] > 0);
  }
}
