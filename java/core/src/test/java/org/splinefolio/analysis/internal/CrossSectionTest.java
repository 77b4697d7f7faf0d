package org.splinefolio.analysis.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CrossSectionTest {
  private static double[] unweighted(double... values) {
    return new CrossSection(Arrays.stream(values).map(value -> 0.3).toArray()).describe(values);
  }

  @Test
  void describesTheNumbersFromOneToAHundred() {
    double[] shuffled = IntStream.range(0, 100).mapToDouble(i -> 1 + 37 * i % 100).toArray();
    assertArrayEquals(
        new double[] {50.5, Math.sqrt(9999 / 12.0), 5, 25, 50, 75, 95},
        unweighted(shuffled),
        1e-12);
  }

  @Test
  void aConstantComesBackExact() {
    assertArrayEquals(new double[] {0.1, 0, 0.1, 0.1, 0.1, 0.1, 0.1}, unweighted(0.1, 0.1, 0.1));
  }

  @Test
  void aWeightCountsAsThatManyCopies() {
    Random random = new Random(5);
    for (int trial = 0; trial < 200; trial++) {
      int size = 2 + random.nextInt(60);
      double[] values = random.ints(size, -6, 7).asDoubleStream().toArray();
      double[] copies = random.ints(size, 0, 5).asDoubleStream().toArray();
      copies[0] = 4;
      double[] repeated =
          IntStream.range(0, size)
              .flatMap(i -> IntStream.range(0, (int) copies[i]).map(copy -> i))
              .mapToDouble(i -> values[i])
              .toArray();
      assertArrayEquals(unweighted(repeated), new CrossSection(copies).describe(values), 1e-12);
    }
  }

  @Test
  void theDeadDoNotCount() {
    double[] values = {Double.NaN, 2};
    assertArrayEquals(unweighted(2), new CrossSection(new double[] {0, 1}).describe(values));
    assertTrue(
        Arrays.stream(new CrossSection(new double[2]).describe(values)).allMatch(Double::isNaN));
  }

  @Test
  void quantilesAreThoseOfASortHoweverSkewedOrTiedTheValues() {
    Random random = new Random(12);
    for (int trial = 0; trial < 60; trial++) {
      double spread = trial;
      double[] values =
          random
              .doubles(1 + random.nextInt(3000))
              .map(u -> Math.rint(Math.exp(spread * (u - 0.5)) * 50))
              .toArray();
      values[0] = trial % 10 == 0 ? Double.NEGATIVE_INFINITY : values[0];
      double[] sorted = Arrays.stream(values).sorted().toArray();
      double[] expected =
          DoubleStream.of(0.05, 0.25, 0.5, 0.75, 0.95)
              .map(level -> sorted[(int) Math.ceil(level * sorted.length) - 1])
              .toArray();
      assertArrayEquals(expected, Arrays.copyOfRange(unweighted(values), 2, 7));
    }
  }
}
