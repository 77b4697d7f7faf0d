package org.splinefolio.kinds;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.splinefolio.kinds.Risks.Chain;

/** In each regime the value is a quadratic form and a constant, found by Riccati's recursion. */
final class LiquidityRegimes implements Answers {
  private static final int REGIMES = 5;
  private static final double DISCOUNT = 0.98;

  private final Chain chain = Risks.rouwenhorst(0.8, 0.4, REGIMES);
  private final RealVector[] holdings = new RealVector[REGIMES];
  private RealMatrix[] forms = new RealMatrix[REGIMES];
  private double[] constants = new double[REGIMES];

  LiquidityRegimes(int fineness) {
    Arrays.fill(forms, MatrixUtils.createRealMatrix(3, 3));
    for (int n = 0; n < 1000 * fineness; n++) {
      step();
    }
  }

  private void step() {
    // From the three states and the holding to the mean of the next states.
    RealMatrix motion =
        MatrixUtils.createRealMatrix(new double[][] {{0, 0, 0, 1}, {0, 0.5, 0, 0}, {0, 0, 0.9, 0}});
    RealMatrix[] newForms = new RealMatrix[REGIMES];
    double[] newConstants = new double[REGIMES];
    for (int m = 0; m < REGIMES; m++) {
      double cost = 0.25 * Math.exp(chain.values()[m]);
      RealMatrix all =
          MatrixUtils.createRealMatrix(
              new double[][] {
                {-cost, 0, 0, cost}, {0, 0, 0, 0.5}, {0, 0, 0, 0.5}, {cost, 0.5, 0.5, -0.5 - cost}
              });
      for (int n = 0; n < REGIMES; n++) {
        double weight = DISCOUNT * chain.moves()[m][n];
        all =
            all.add(motion.transpose().multiply(forms[n]).multiply(motion).scalarMultiply(weight));
        double news = 0.3 * 0.3 * forms[n].getEntry(1, 1) + 0.15 * 0.15 * forms[n].getEntry(2, 2);
        newConstants[m] += weight * (constants[n] + news);
      }
      RealVector cross = all.getRowVector(3).getSubVector(0, 3);
      holdings[m] = cross.mapDivide(-all.getEntry(3, 3));
      newForms[m] = all.getSubMatrix(0, 2, 0, 2).add(cross.outerProduct(holdings[m]));
    }
    forms = newForms;
    constants = newConstants;
  }

  @Override
  public double[] draw(Random random) {
    return new double[] {
      random.nextDouble(-2, 2),
      random.nextDouble(-1, 1),
      random.nextDouble(-1, 1),
      chain.values()[random.nextInt(REGIMES)]
    };
  }

  @Override
  public Best at(double[] state) {
    int m = Arrays.binarySearch(chain.values(), state[3]);
    RealVector x = MatrixUtils.createRealVector(Arrays.copyOf(state, 3));
    return new Best(constants[m] + x.dotProduct(forms[m].operate(x)), holdings[m].dotProduct(x));
  }
}
