package org.splinefolio.bellman.internal.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ValueSizesTest {
  private static double size(double value, boolean additive, double... others) {
    return ValueSizes.of(value, ValueSizes.floor(others, additive));
  }

  @Test
  void aValueNearAZeroOfTheFunctionTakesItsSizeFromTheOthers() {
    assertEquals(0.04, size(1e-9, true, 0, 0, 0, 0, 1e-9, 5, 9), 1e-9);
    assertEquals(0.5, size(1e-9, true, -4, -3, 1e-9, 5, 6), 1e-9);
  }

  @Test
  void aUtilityOrACertaintyEquivalentIsItsOwnMeasure() {
    assertEquals(1e-9, size(-1e-9, true, -9, -4, -1e-9));
    assertEquals(1e-9, size(1e-9, false, 1e-9, 4, 9));
  }
}
