package org.splinefolio.bellman.internal.sqp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.splinefolio.bellman.internal.data.Dense;

class BoxQpTest {
  private static double[][] positive(int size, Random random) {
    double[][] root = new double[size + 2][];
    Arrays.setAll(root, i -> random.doubles(size, -1, 1).toArray());
    double[][] matrix = new double[size][size];
    for (double[] row : root) {
      for (int j = 0; j < size; j++) {
        Dense.add(matrix[j], row[j], row, size);
      }
    }
    return matrix;
  }

  @Test
  void seededProblemsMeetTheConditionsOfAnOptimum() {
    Random random = new Random(1);
    BoxQp qp = new BoxQp(40);
    for (int trial = 0; trial < 300; trial++) {
      int size = 1 + random.nextInt(40);
      double[][] hessian = positive(size, random);
      double[] gradient = random.doubles(size, -3, 3).toArray();
      for (int j = 0; j < size; j++) {
        qp.lower[j] = random.nextBoolean() ? 0 : -random.nextDouble();
        qp.upper[j] = random.nextInt(3) == 0 ? 0 : random.nextDouble();
        qp.slope[j] = gradient[j];
      }
      qp.solve(hessian, size);
      for (int j = 0; j < size; j++) {
        double slope = gradient[j] - Dense.dot(hessian[j], qp.step, size);
        assertEquals(
            qp.step[j], Math.max(qp.lower[j], Math.min(qp.step[j] + slope, qp.upper[j])), 1e-9);
      }
    }
  }

  @Test
  void theFactorSolvesAcrossItsBlocksAndRefusesWhatIsNotPositive() {
    Random random = new Random(2);
    double[][] matrix = positive(53, random);
    double[] truth = random.doubles(53).toArray();
    double[] side = Arrays.stream(matrix).mapToDouble(row -> Dense.dot(row, truth, 53)).toArray();
    assertTrue(Dense.factor(matrix));
    Dense.solve(matrix, side);
    assertArrayEquals(truth, side, 1e-9);
    assertFalse(Dense.factor(new double[][] {{1}, {2, 1}}));
  }
}
