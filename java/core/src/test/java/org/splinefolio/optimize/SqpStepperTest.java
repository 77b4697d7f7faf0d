package org.splinefolio.optimize;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.optimize.internal.ProblemEvaluator;
import org.splinefolio.optimize.internal.SqpStepper;

/** The optimiser as the solver drives it, on seeded random problems like the solver's. */
class SqpStepperTest {
  private static final double[] NONE = {};

  private final Random random = new Random(2);

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 10})
  void rebalancesInFewEvaluationsFromANeighbour(int stocks) {
    int runs = 100;
    double evaluations = 0;
    for (int run = 0; run < runs; run++) {
      Rebalancing problem = new Rebalancing(stocks, random);
      double[] start = random.doubles(problem.variables()).toArray();
      Optimum cold = rebalance(problem, start, null, 1e-10);
      assertEquals(Status.CONVERGED, cold.status());
      assertEquals(0, Kkt.error(problem, cold), 1e-7);
      double[] hessian = hessian(problem, cold.point());
      Arrays.setAll(problem.holdings, k -> problem.holdings[k] * random.nextDouble(0.98, 1.02));
      Optimum warm = rebalance(problem, cold.point(), hessian, 1e-6);
      assertEquals(Status.CONVERGED, warm.status());
      evaluations += warm.evaluations();
    }
    assertTrue(evaluations / runs < 5, "Mean evaluations: " + evaluations / runs);
  }

  @Test
  void settlingSavesEvaluationsAndKeepsTheValue() {
    int saved = 0;
    for (int run = 0; run < 100; run++) {
      Rebalancing problem = new Rebalancing(5, random);
      Optimum best = rebalance(problem, new double[11], null, 1e-10);
      double[] guess = Arrays.stream(hessian(problem, best.point())).map(h -> 1.2 * h).toArray();
      double[] start = Arrays.stream(best.point()).map(x -> 0.97 * x).toArray();
      SqpStepper stepper = new SqpStepper(11, 1);
      stepper.settleWithin(1e-7);
      Optimum found = drive(stepper, problem, () -> problem.gradientScale, start, guess, 1e-5);
      assertEquals(best.value(), found.value(), 1e-7 * problem.gradientScale);
      saved += rebalance(problem, start, guess, 1e-5).evaluations() - found.evaluations();
    }
    assertTrue(saved >= 50, "Evaluations saved: " + saved);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e30, 1e12, 1e-12, 0, -1, Double.NaN, Double.POSITIVE_INFINITY})
  void aBadHessianCostsOnlyTime(double factor) {
    for (int run = 0; run < 40; run++) {
      Rebalancing problem = new Rebalancing(3, random);
      Optimum best = rebalance(problem, new double[7], null, 1e-10);
      double[] guess = Arrays.stream(hessian(problem, best.point())).map(h -> h * factor).toArray();
      double[] start = Arrays.stream(best.point()).map(x -> 0.97 * x).toArray();
      Optimum found = rebalance(problem, start, guess, 1e-9);
      assertTrue(found.status().isSuccess(), found.toString());
      assertEquals(best.value(), found.value(), 1e-11);
    }
  }

  @Test
  void leavesASteepWallAtAnyScale() {
    for (int run = 0; run < 500; run++) {
      Saving problem = new Saving(random);
      double[] g = new double[1];
      double[] jacobian = new double[2];
      problem.evaluate(new double[2], new double[2], g, jacobian);
      double most = -g[0] / jacobian[0];
      double share = random.nextDouble();
      double[] wall = {most * share, most * (1 - share)};
      DoubleSupplier scale = () -> problem.gradientScale;
      Optimum fromWall = drive(new SqpStepper(2, 1), problem, scale, wall, null, 1e-10);
      double[] anywhere = random.doubles(2).toArray();
      Optimum other = drive(new SqpStepper(2, 1), problem, scale, anywhere, null, 1e-10);
      assertEquals(Status.CONVERGED, fromWall.status());
      assertEquals(Status.CONVERGED, other.status());
      assertArrayEquals(other.point(), fromWall.point(), 1e-7);
      assertTrue(fromWall.evaluations() < 100, fromWall.toString());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 6})
  void followsCreasesToTheMinimum(int n) {
    for (int run = 0; run < 100; run++) {
      Creased problem = new Creased(n, random);
      double[] start = random.doubles(n).toArray();
      Optimum optimum = drive(new SqpStepper(n, 0), problem, () -> 1, start, null, 1e-8);
      assertEquals(Status.KINK, optimum.status());
      assertArrayEquals(problem.minimum, optimum.point(), 1e-4);
    }
  }

  @Test
  void aToleranceOfZeroEndsAtRounding() {
    for (int run = 0; run < 100; run++) {
      Rebalancing problem = new Rebalancing(3, random);
      Optimum optimum = rebalance(problem, new double[7], null, 0);
      assertEquals(Status.CONVERGED, optimum.status());
      assertEquals(0, Kkt.error(problem, optimum), 1e-10);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-14, 1e-12, 1e-11})
  void theGradientLeadsOnWhereNoiseHidesTheFall(double noise) {
    for (int run = 0; run < 50; run++) {
      Rebalancing problem = new Rebalancing(3, random);
      ProblemEvaluator at = new ProblemEvaluator(problem, new double[7]);
      SqpStepper stepper = new SqpStepper(7, 1);
      stepper.start(new double[7], at.lower, at.upper, null, 1e-9);
      double f;
      do {
        f = at.evaluate(stepper.point()) * (1 + noise * random.nextGaussian());
      } while (stepper.advance(f, at.gradient, at.g, at.jacobian, problem.gradientScale));
      assertEquals(Status.CONVERGED, stepper.status());
    }
  }

  @Test
  void aSlightlyWrongGradientIsNotTakenForAKink() {
    for (int run = 0; run < 50; run++) {
      Rebalancing problem = new Rebalancing(3, random);
      double[] bias = random.doubles(7, -0.01, 0.01).toArray();
      ProblemEvaluator at = new ProblemEvaluator(problem, new double[7]);
      SqpStepper stepper = new SqpStepper(7, 1);
      stepper.start(new double[7], at.lower, at.upper, null, 1e-9);
      double f;
      do {
        f = at.evaluate(stepper.point());
        Arrays.setAll(at.gradient, j -> at.gradient[j] + bias[j] * problem.gradientScale);
      } while (stepper.advance(f, at.gradient, at.g, at.jacobian, problem.gradientScale));
      assertNotEquals(Status.KINK, stepper.status());
    }
  }

  @Test
  void earlierProblemsLeaveNoTrace() {
    SqpStepper reused = new SqpStepper(7, 1);
    for (int run = 0; run < 300; run++) {
      Rebalancing problem = new Rebalancing(3, random);
      double[] start = random.doubles(7).toArray();
      DoubleSupplier scale = () -> problem.gradientScale;
      reused.limitEvaluations(random.nextInt(1, 12));
      drive(reused, problem, scale, random.doubles(7).toArray(), null, 0);
      reused.limitEvaluations(500);
      assertEquals(
          rebalance(problem, start, null, 1e-9).toString(),
          drive(reused, problem, scale, start, null, 1e-9).toString());
    }
  }

  @Test
  void stopsAtTheLimitWithTheBestPoint() {
    Rebalancing problem = new Rebalancing(3, random);
    SqpStepper stepper = new SqpStepper(7, 1);
    stepper.limitEvaluations(5);
    Optimum optimum = drive(stepper, problem, () -> 1, new double[7], null, 0);
    assertEquals(Status.EVALUATION_LIMIT, optimum.status());
    assertEquals(5, optimum.evaluations());
    assertEquals(
        new ProblemEvaluator(problem, new double[7]).evaluate(optimum.point()), optimum.value());
  }

  @Test
  void needsNoVariables() {
    SqpStepper stepper = new SqpStepper(0, 1);
    stepper.start(NONE, NONE, NONE, null, 1e-8);
    assertFalse(stepper.advance(2, NONE, new double[] {-1e-16}, NONE, 1));
    assertEquals(Status.CONVERGED, stepper.status());
    assertEquals(2, stepper.value());
    stepper.start(NONE, NONE, NONE, null, 1e-8);
    assertFalse(stepper.advance(2, NONE, new double[] {-1e-3}, NONE, 1));
    assertEquals(Status.INFEASIBLE, stepper.status());
  }

  @Test
  void crossedBoundsAreInfeasibleUnlessByRounding() {
    SqpStepper stepper = new SqpStepper(1, 0);
    double[] zero = {0};
    stepper.start(zero, zero, new double[] {-1e-17}, null, 1e-8);
    assertFalse(stepper.advance(0, new double[] {1}, NONE, NONE, 1));
    assertEquals(Status.CONVERGED, stepper.status());
    stepper.start(zero, zero, new double[] {-1e-3}, null, 1e-8);
    assertFalse(stepper.advance(0, new double[] {1}, NONE, NONE, 1));
    assertEquals(Status.INFEASIBLE, stepper.status());
  }

  @Test
  void aFixedVariableNeedsNoDerivative() {
    SqpStepper stepper = new SqpStepper(1, 1);
    double[] zero = {0};
    double[] undefined = {Double.NaN};
    stepper.start(zero, zero, zero, null, 1e-8);
    assertFalse(stepper.advance(0, undefined, zero, undefined, 1));
    assertEquals(Status.CONVERGED, stepper.status());
  }

  @Test
  void allocatesNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Rebalancing problem = new Rebalancing(5, random);
    double[] start = random.doubles(11).toArray();
    ProblemEvaluator evaluator = new ProblemEvaluator(problem, start);
    SqpStepper stepper = new SqpStepper(11, 1);
    DoubleSupplier scale = () -> problem.gradientScale;
    long least = Long.MAX_VALUE;
    for (int run = 0; run < 5; run++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      stepper.start(start, evaluator.lower, evaluator.upper, null, 1e-9);
      runToEnd(stepper, evaluator, scale);
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertEquals(0, least);
  }

  private static Optimum rebalance(
      Rebalancing problem, double[] start, double[] hessian, double tolerance) {
    SqpStepper stepper = new SqpStepper(start.length, 1);
    return drive(stepper, problem, () -> problem.gradientScale, start, hessian, tolerance);
  }

  private static Optimum drive(
      SqpStepper stepper,
      ConstrainedProblem problem,
      DoubleSupplier scale,
      double[] start,
      double[] hessian,
      double tolerance) {
    ProblemEvaluator evaluator = new ProblemEvaluator(problem, start);
    stepper.start(start, evaluator.lower, evaluator.upper, hessian, tolerance);
    runToEnd(stepper, evaluator, scale);
    return Optimum.of(
        stepper.point(),
        stepper.value(),
        stepper.multipliers(),
        stepper.boundMultipliers(),
        stepper.status(),
        stepper.evaluations());
  }

  private static void runToEnd(SqpStepper stepper, ProblemEvaluator at, DoubleSupplier scale) {
    double f;
    do {
      for (int j = 0; j < at.n; j++) {
        assertTrue(stepper.point()[j] >= at.lower[j] && stepper.point()[j] <= at.upper[j]);
      }
      f = at.evaluate(stepper.point());
    } while (stepper.advance(f, at.gradient, at.g, at.jacobian, scale.getAsDouble()));
  }

  private static double[] hessian(ConstrainedProblem problem, double[] x) {
    int n = x.length;
    ProblemEvaluator evaluator = new ProblemEvaluator(problem, x);
    evaluator.evaluate(x);
    double[] gradient = evaluator.gradient.clone();
    double[] hessian = new double[n * n];
    for (int j = 0; j < n; j++) {
      double[] moved = x.clone();
      moved[j] += 1e-6;
      evaluator.evaluate(moved);
      for (int i = 0; i < n; i++) {
        double half = (evaluator.gradient[i] - gradient[i]) / 2e-6;
        hessian[i * n + j] += half;
        hessian[j * n + i] += half;
      }
    }
    return hessian;
  }
}
