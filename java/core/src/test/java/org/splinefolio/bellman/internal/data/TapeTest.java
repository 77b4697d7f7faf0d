package org.splinefolio.bellman.internal.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TapeTest {
  private static final double[] ODD = {
    0, -0.0, Double.NaN, Double.NEGATIVE_INFINITY, Double.MAX_VALUE, -Double.MIN_VALUE
  };

  @Test
  void anyNumbersOnAnyGridComeBackToTheBit() {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      int lineLength = 1 + random.nextInt(9);
      double[] reals = new double[lineLength * random.nextInt(7)];
      float[] singles = new float[reals.length];
      for (int i = 0; i < reals.length; i++) {
        reals[i] =
            random.nextBoolean()
                ? ODD[random.nextInt(ODD.length)]
                : Math.scalb(random.nextGaussian(), random.nextInt(200) - 100);
        singles[i] = (float) reals[i];
      }
      Tape written = Tape.compact().putReals(reals, lineLength).putSingles(singles, lineLength);
      Tape read = Tape.unpack(written.putWhole(trial).putReal(0.5).pack());
      assertArrayEquals(reals, read.reals());
      assertArrayEquals(singles, read.singles());
      assertEquals(trial, read.whole());
      assertEquals(0.5, read.real());
    }
  }

  @Test
  void aSmoothSurfaceTakesLittleOverHalfItsBytes() {
    int knots = 200;
    double[] values = new double[knots * knots];
    Arrays.setAll(values, i -> Math.log(2 + 0.05 * (i % knots) + 0.03 * (i / knots)));
    Archive archive = new Archive();
    Tape.compact().putReals(values, knots).save(archive, "surface");
    int bytes =
        Integer.BYTES * archive.integers("surface_wholes").length
            + Double.BYTES * archive.doubles("surface_reals").length;
    assertTrue(bytes < 0.55 * Double.BYTES * values.length, bytes + " bytes");
    assertArrayEquals(values, Tape.load(archive, "surface").reals());
  }
}
