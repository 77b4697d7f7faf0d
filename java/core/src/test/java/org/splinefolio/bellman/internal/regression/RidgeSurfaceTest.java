package org.splinefolio.bellman.internal.regression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import org.junit.jupiter.api.Test;

class RidgeSurfaceTest {
  private static final double[] FROM = {0.1, 0.2};
  private static final double[] TO = {0.4, 0.6};

  /** The value and slopes of −bend · |x|² / 2. */
  private static double[] bowl(double bend, double[] x) {
    return new double[] {-bend * (x[0] * x[0] + x[1] * x[1]) / 2, -bend * x[0], -bend * x[1]};
  }

  private static RidgeSurface bentBy(double bend) {
    double[][] hessian = {{-bend, 0}, {0, -bend}};
    Ridges ridges = new Ridges(new double[][] {{1, 0}, {0, 1}});
    return new RidgeSurface(
        0, new double[2], hessian, ridges, new RidgeCurve[0], new double[][] {FROM});
  }

  @Test
  void aSurfaceThatBendsTheWrongWayLearnsTheBendBetweenTwoSums() {
    RidgeSurface mended =
        bentBy(-1)
            .through(FROM, bowl(3, FROM))
            .stiffened(FROM, TO, bowl(3, TO))
            .through(TO, bowl(3, TO));
    double[] between = {0.25, 0.4};
    assertArrayEquals(bowl(3, between), mended.at(between), 1e-14);
  }

  @Test
  void oneThatBendsEnoughIsLeftAlone() {
    RidgeSurface steep = bentBy(5).through(FROM, bowl(3, FROM));
    assertSame(steep, steep.stiffened(FROM, TO, bowl(3, TO)));
  }
}
