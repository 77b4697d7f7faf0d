package org.splinefolio.bellman.internal.cubic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CellErrorsTest {
  private static final DoubleUnaryOperator UTILITY = c -> -1 / (c * c * c);

  /** Up to four cells show no fourth difference, and must not pass for exact. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 8, 20})
  void noCellErrsByMuchMoreThanIsTold(int cells) {
    double[] x = IntStream.rangeClosed(0, cells).mapToDouble(i -> 0.5 + 0.4 * i / cells).toArray();
    Knots knots = new Knots(x, new int[0], false, false);
    double[] values = DoubleStream.of(x).map(UTILITY).toArray();
    double[] slopes = knots.slopes(values);
    double[] told = new double[x.length];
    new CellErrors(knots).along(values, 0, 1, told);
    for (int i = 0; i < cells; i++) {
      double middle =
          (values[i] + values[i + 1]) / 2 + (x[i + 1] - x[i]) * (slopes[i] - slopes[i + 1]) / 8;
      double error = Math.abs(middle - UTILITY.applyAsDouble((x[i] + x[i + 1]) / 2));
      assertTrue(error < 1.5 * told[i], "cell " + i + ": " + error + " against " + told[i]);
      assertEquals(cells < 5, knots.isUntold(i));
    }
  }
}
