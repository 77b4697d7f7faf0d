package org.splinefolio.bellman.internal.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.data.Loop;

class RidgePursuitTest {
  private static final int SHARES = 6;
  private static final int BENDS = 10;

  /** A bowl with a soft crease where share i is traded for share j: its value, then its slopes. */
  private static double[] creased(double[] x, int i, int j) {
    double[] result = new double[1 + SHARES];
    double across = 4 * (x[i] - x[j]);
    result[0] = -Math.log(Math.cosh(across)) / 4 - Arrays.stream(x).map(each -> each * each).sum();
    for (int k = 0; k < SHARES; k++) {
      result[1 + k] = -2 * x[k] + (k == j ? 1 : k == i ? -1 : 0) * Math.tanh(across);
    }
    return result;
  }

  private static double worstSlope(RidgeSurface surface, int i, int j) {
    SplittableRandom random = new SplittableRandom(2);
    double worst = 0;
    for (int r = 0; r < 50; r++) {
      double[] x = random.doubles(SHARES, 0.1, 0.9).toArray();
      worst = Math.max(worst, Math.abs(surface.at(x)[1 + i] - creased(x, i, j)[1 + i]));
    }
    return worst;
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "4, 2", "5, 3"})
  void aCreaseBetweenTwoSharesIsFoundAndSaved(int i, int j) {
    SplittableRandom random = new SplittableRandom(1);
    Sample sample = new Sample(Loop.SERIAL);
    for (int r = 0; r < 500; r++) {
      double[] x = random.doubles(SHARES).toArray();
      sample.add(x, creased(x, i, j));
    }
    double[][] risks = new double[SHARES][SHARES];
    for (int k = 0; k < SHARES; k++) {
      Arrays.fill(risks[k], 0.2);
      risks[k][k] = 1;
    }
    RidgeSurface plain = sample.fit(new Ridges(risks), BENDS);
    RidgeSurface pursued = sample.refit(plain, 1, BENDS);

    double[] found = pursued.ridges().further().get(0);
    assertEquals(Math.sqrt(2), Math.abs(found[i] - found[j]), 1e-12);
    assertTrue(worstSlope(plain, i, j) > 0.1);
    assertEquals(0, worstSlope(pursued, i, j), 0.01);

    Archive archive = new Archive();
    pursued.save(archive, "g");
    double[] x = random.doubles(SHARES).toArray();
    assertArrayEquals(pursued.at(x), RidgeSurface.load(archive, "g").at(x));
  }
}
