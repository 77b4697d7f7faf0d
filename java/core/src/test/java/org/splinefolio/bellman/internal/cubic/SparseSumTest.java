package org.splinefolio.bellman.internal.cubic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class SparseSumTest {
  /** On all nodes of three axes whose levels sum to no more than a top one. */
  private static SparseSum through(int top, ToDoubleFunction<double[]> value) {
    SparseSum sum = new SparseSum(3);
    for (int total = 0; total <= top; total++) {
      for (int i = 0; i <= total; i++) {
        for (int j = 0; i + j <= total; j++) {
          int[] node = {i, j, total - i - j};
          sum.add(
              node, sum.surplusAt(node, new double[] {value.applyAsDouble(SparseSum.place(node))}));
        }
      }
    }
    return sum;
  }

  private static double read(SparseSum sum, double... place) {
    double[] value = new double[1];
    sum.read(place, value);
    return value[0];
  }

  private static double bent(double[] z) {
    return Math.log(Math.exp(0.3 * z[0]) + Math.exp(0.2 * z[1] - 0.1 * z[2]));
  }

  @Test
  void aNodeIsSupportedOnlyByAllThoseBelowIt() {
    SparseSum sum = through(2, SparseSumTest::bent);
    assertTrue(sum.supports(new int[] {1, 1, 1}));
    assertTrue(sum.supports(new int[] {0, 3, 0}));
    assertFalse(sum.supports(new int[] {2, 0, 2}));
  }

  @Test
  void itGoesThroughEveryNode() {
    SparseSum sum = through(24, SparseSumTest::bent);
    for (int node = 0; node < sum.size(); node++) {
      int[] levels = sum.levels(node);
      assertEquals(bent(SparseSum.place(levels)), read(sum, SparseSum.place(levels)), 1e-11);
      assertEquals(node, sum.find(levels));
    }
  }

  @Test
  void cubicsAreExactAndQuadraticsAreSoFarOutside() {
    ToDoubleFunction<double[]> cubic = z -> z[0] * z[1] * z[2] - z[0] * z[0] * z[0] + z[1];
    assertEquals(
        cubic.applyAsDouble(new double[] {0.3, -4, 2.2}),
        read(through(6, cubic), 0.3, -4, 2.2),
        1e-10);
    assertEquals(100 - 70, read(through(6, z -> z[0] * z[0] + z[0] * z[2]), 10, 1, -7), 1e-9);
  }

  @Test
  void aKeptSectionGivesTheSameBitsAsANewOneAndAgreesWithPlacesBesideIt() {
    SparseSum sum = through(12, SparseSumTest::bent);
    Sections kept = new Sections(sum);
    SplittableRandom random = new SplittableRandom(3);
    for (int i = 0; i < 300; i++) {
      double[] place =
          random
              .doubles(3, -2, 2)
              .map(at -> random.nextBoolean() ? at : Ladder.point(random.nextInt(5)))
              .toArray();
      double[] value = new double[1];
      kept.read(place, value);
      assertEquals(read(sum, place), value[0]);
      assertEquals(read(sum, Arrays.stream(place).map(at -> at + 1e-9).toArray()), value[0], 1e-8);
    }
  }

  @Test
  void aSmoothFunctionConverges() {
    SparseSum sum = through(14, SparseSumTest::bent);
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < 200; i++) {
      double[] place = random.doubles(3, -2, 2).toArray();
      assertEquals(bent(place), read(sum, place), 2e-5);
    }
  }

  @Test
  void noLevelMagnifiesAnErrorMoreThanSixteenTimes() {
    for (int top = 4; top < Ladder.LEVELS; top++) {
      SparseSum cardinals = new SparseSum(1);
      for (int level = 0; level <= top; level++) {
        double[] unit = new double[top + 1];
        unit[level] = 1;
        cardinals.add(new int[] {level}, cardinals.surplusAt(new int[] {level}, unit));
      }
      for (double at = -Ladder.REACH; at <= Ladder.REACH; at += 0.125) {
        double[] weights = new double[top + 1];
        cardinals.read(new double[] {at}, weights);
        assertTrue(Arrays.stream(weights).map(Math::abs).sum() <= 16, top + " at " + at);
      }
    }
  }
}
