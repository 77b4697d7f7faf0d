package org.splinefolio.bellman.internal.setup;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PowerMeanTest {
  private static final double[] WEIGHTS = {0.2, 0.5, 0.3};
  private static final double[] NUMBERS = {0.7, 1.3, 2.9};

  @ParameterizedTest
  @ValueSource(doubles = {-29, -2.5, -1.234, -0.011, -0.009, 0.5, 1})
  void meanAndSlopesAreTheTextbooksAtAnyScale(double exponent) {
    double sum = 0;
    for (int q = 0; q < 3; q++) {
      sum += WEIGHTS[q] * Math.pow(NUMBERS[q], exponent);
    }
    double scale = 1e-40;
    double[] slopes = {scale * NUMBERS[0], scale * NUMBERS[1], scale * NUMBERS[2]};
    double log = new PowerMean(exponent).reduce(WEIGHTS, slopes, 0, 3);
    assertEquals(Math.log(sum) / exponent + Math.log(scale), log, 1e-12);
    for (int q = 0; q < 3; q++) {
      assertEquals(WEIGHTS[q] * Math.pow(NUMBERS[q], exponent - 1) / sum, scale * slopes[q], 1e-13);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-15, -1e-12, 1e-9})
  void nearZeroItIsTheGeometricMean(double exponent) {
    double geometric = 0.2 * Math.log(0.7) + 0.5 * Math.log(1.3) + 0.3 * Math.log(2.9);
    assertEquals(
        geometric,
        new PowerMean(exponent).reduce(WEIGHTS, NUMBERS.clone(), 0, 3),
        Math.abs(exponent) + 1e-15);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-12, -4, -2.5, -0.5, -0.3, 0, 0.5, -40})
  void manyNumbersHaveTheSameMeanAndSlopesAsFew(double exponent) {
    double[] weights = new double[101];
    Arrays.fill(weights, 1.0 / weights.length);
    double[] few = new Random(1).doubles(weights.length, 0.3, 3).toArray();
    double[] many = few.clone();
    PowerMean mean = new PowerMean(exponent);
    assertEquals(
        mean.reduce(weights, few, 0, few.length),
        mean.reduceMany(weights, many, new double[many.length]),
        1e-14);
    assertArrayEquals(few, many, 1e-14);
  }
}
