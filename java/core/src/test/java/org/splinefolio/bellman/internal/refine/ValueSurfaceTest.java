package org.splinefolio.bellman.internal.refine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.surface.GridDomain;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.surface.SplineSurface;
import org.splinefolio.grid.GridType;
import org.splinefolio.grid.SparseGrid;
import org.splinefolio.input.internal.Section;
import org.splinefolio.model.Variable;
import org.splinefolio.model.Variable.Scale;

class ValueSurfaceTest {
  private static SplineSurface field(
      GridDomain chart, int level, ToDoubleFunction<double[]> function) {
    Settings settings = Settings.of(Section.empty());
    return new Tabulation(
            settings,
            chart,
            SparseGrid.regular(GridType.CENTRED, chart.dimension(), level),
            points ->
                Arrays.stream(points)
                    .map(x -> new double[] {function.applyAsDouble(x)})
                    .toArray(double[][]::new))
        .field(field -> field.withFittedTails(false));
  }

  private static double value(SplineSurface field, double... point) {
    return field.read(new double[][] {point}, point.length, false).value[0];
  }

  @Test
  void tailsFollowTheShapesThatValueFunctionsHave() {
    List<DoubleUnaryOperator> shapes =
        List.of(
            x -> 3 - Math.pow(x, -2),
            Math::log,
            x -> 2 * x + 1,
            x -> -Math.exp(-x / 2),
            x -> -(x - 2) * (x - 2));
    GridDomain chart = GridDomain.of(List.of(Variable.of("x", 1, 4)));
    for (DoubleUnaryOperator shape : shapes) {
      SplineSurface field = field(chart, 9, x -> shape.applyAsDouble(x[0]));
      for (double x : new double[] {0.5, 2.2, 8}) {
        assertEquals(shape.applyAsDouble(x), value(field, x), 1e-4);
      }
    }
  }

  @Test
  void gradientsMatchDifferencesInsideAndOutsideEveryKindOfChart() {
    GridDomain scaled =
        GridDomain.of(
            List.of(
                Variable.of("a", 0.1, 0.4).withScale(Scale.LOG),
                Variable.of("b", 0.1, 0.4).withScale(Scale.SQRT),
                Variable.of("c", 0.1, 0.4)));
    GridDomain simplex =
        GridDomain.wholeSimplex(3)
            .withBox(new double[] {0.5, 0.2, 0.3}, new double[] {1, 0.5, 0.7});
    SplittableRandom random = new SplittableRandom(1);
    for (GridDomain chart : List.of(scaled, simplex)) {
      SplineSurface field =
          field(chart, 5, x -> Math.sqrt(x[0]) * (1 + x[1] * x[2]) * Math.exp(3 * x[2]));
      double[][] points = new double[200][];
      Arrays.setAll(points, r -> random.doubles(3, 0.05, 0.5).toArray());
      Reading reading = field.read(points, 3, true);
      assertTrue(Arrays.stream(reading.outside).sum() > 50);
      for (int r = 0; r < points.length; r++) {
        assertArrayEquals(points[r], chart.point(chart.unit(points[r])), 1e-14);
        for (int k = 0; k < 3; k++) {
          double[] up = points[r].clone();
          double[] down = points[r].clone();
          up[k] += 1e-7;
          down[k] -= 1e-7;
          assertEquals(
              (value(field, up) - value(field, down)) / 2e-7, reading.gradient[k][r], 1e-4);
        }
      }
    }
  }

  @Test
  void farExtrapolationIsFlaggedButRoundingIsNot() {
    SplineSurface field = field(GridDomain.of(List.of(Variable.of("x", 0, 1))), 3, x -> x[0]);
    Reading reading =
        field.read(new double[][] {{Math.nextUp(1.0)}, {1.1}, {2}, {Double.NaN}}, 1, true);
    assertArrayEquals(new double[] {0, 1, 1, 0}, reading.outside);
    assertArrayEquals(new double[] {0, 0, 1, 0}, reading.far);
    assertArrayEquals(new double[] {1, 1.1, 2, Double.NaN}, reading.value, 1e-12);
  }
}
