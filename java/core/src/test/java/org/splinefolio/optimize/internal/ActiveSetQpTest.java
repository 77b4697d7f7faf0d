package org.splinefolio.optimize.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.splinefolio.optimize.internal.ActiveSetQp.Outcome;

class ActiveSetQpTest {
  @Test
  void aNullHessianIsTheIdentity() {
    SplittableRandom random = new SplittableRandom(7);
    int solved = 0;
    for (int trial = 0; trial < 300; trial++) {
      int n = random.nextInt(1, 12);
      int m = random.nextInt(5);
      Bounds box = new Bounds(n);
      box.set(random.doubles(n, -1, 0).toArray(), random.doubles(n).toArray());
      Iterate at = new Iterate(n, m);
      at.setConstraints(
          random.doubles(m, -0.5, 0.5).toArray(), random.doubles(m * n, -1, 1).toArray(), box);
      double[] gradient = random.doubles(n, -1, 1).toArray();
      double[] identity = new double[n * n];
      Arrays.setAll(identity, i -> i % (n + 1) == 0 ? 1 : 0);

      ActiveSetQp dense = new ActiveSetQp(n, m, box);
      ActiveSetQp projected = new ActiveSetQp(n, m, box);
      Outcome outcome = dense.solve(at, gradient, identity, at.g);
      assertEquals(outcome, projected.solve(at, gradient, null, at.g));
      if (outcome == Outcome.SOLVED) {
        solved++;
        assertArrayEquals(dense.step, projected.step, 1e-10);
      }
    }
    assertTrue(solved > 200, solved + " solved");
  }
}
