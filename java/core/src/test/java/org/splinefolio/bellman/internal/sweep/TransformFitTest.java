package org.splinefolio.bellman.internal.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.cubic.Knots;
import org.splinefolio.bellman.internal.cubic.ValueTransform;

class TransformFitTest {
  /** On even knots from nearly 0 to 2. */
  private static Table of(DoubleUnaryOperator value) {
    double[] x = IntStream.rangeClosed(0, 20).mapToDouble(i -> 1e-14 + i / 10.0).toArray();
    Table table = new Table(null, null, null, 0, 0);
    table.grid = new Grid(new Knots[] {new Knots(x, new int[0], false, false)}, new int[1], 0);
    table.values = DoubleStream.of(x).map(value).toArray();
    return table;
  }

  @Test
  void aPowerUtilityIsMadeStraight() {
    assertEquals(-2, new TransformFit(of(x -> -3 / (x * x))).best().power);
  }

  @Test
  void aStraightValueIsLeftAlone() {
    assertEquals(ValueTransform.NONE, new TransformFit(of(x -> 4 * x - 1)).best());
  }

  @Test
  void aPoleIsTransformedEvenWhereTheValueFallsAgain() {
    for (double constant : new double[] {0, 30}) {
      Table table = of(x -> constant - 1 / (x * x) - 9 * x * x);
      assertFalse(TransformFit.holds(ValueTransform.NONE, table));
      ValueTransform transform = new TransformFit(table).best();
      assertTrue(
          transform.power < 0 && transform.offset < 100, transform.power + ", " + transform.offset);
      for (double value : table.values) {
        assertEquals(1, transform.restore(transform.straighten(value)) / value, 1e-9);
      }
    }
  }
}
