package org.splinefolio.research.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresProblem;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.AbstractOptimizationProblem;
import org.apache.commons.math3.optim.ConvergenceChecker;

/** One search by Levenberg and Marquardt's method, for as long as one set of grids serves. */
final class Descent extends AbstractOptimizationProblem<LeastSquaresProblem.Evaluation>
    implements LeastSquaresProblem {
  private static final int MOST_STEPS = 100;
  private static final int MOST_TRIALS = 300;

  /** Beyond this share of a range from where the grids were made, they are made again. */
  private static final double STRAYED = 0.3;

  /** The optimiser bounds its first step by a share of the point's length, so no point is at 0. */
  private static final double OFFSET = 1;

  private static final double FIRST_STEP = 0.15;

  /** A step this short, as a share of a range, ends the search whatever the standard errors are. */
  private static final double SHORTEST = 1e-7;

  /** A difference over more than this is a long one. */
  private static final double LONG_STEP = 1e-3;

  /** With such a difference, the optimum is sought only to this share of a standard error. */
  private static final double NOISE = 0.1;

  /** What stands for the cost where the model has no solution. */
  private static final double REFUSED = 1e100;

  private final Unknowns unknowns;
  private final Evidence evidence;
  private final UnaryOperator<List<double[]>> predict;
  private final double step;
  private final double tolerance;
  private final double[] first;

  /** The best so far. */
  Trial best;

  /**
   * A search from the first point.
   *
   * @param predict gives predictions at some points; NaN where there are none
   * @param step of a difference
   * @param tolerance the distance from the optimum that may remain, in standard errors
   */
  Descent(
      Unknowns unknowns,
      Evidence evidence,
      UnaryOperator<List<double[]>> predict,
      double[] first,
      double step,
      double tolerance) {
    super(MOST_TRIALS, MOST_STEPS, null);
    this.unknowns = unknowns;
    this.evidence = evidence;
    this.predict = predict;
    this.first = first;
    this.step = step;
    this.tolerance = isNoisy() ? Math.max(tolerance, NOISE) : tolerance;
    best = new Trial(first);
  }

  void run() {
    if (isDone()) {
      return;
    }
    try {
      new LevenbergMarquardtOptimizer()
          .withInitialStepBoundFactor(FIRST_STEP)
          .withParameterRelativeTolerance(isNoisy() ? step / 100 : SHORTEST)
          .withCostRelativeTolerance(1e-14)
          .optimize(this);
    } catch (MathIllegalStateException stalled) {
      // The best point stands, and its distance from the optimum is judged by the caller.
    }
  }

  /** Whether the predictions have small jumps, which only a long difference sees past. */
  boolean isNoisy() {
    return step > LONG_STEP;
  }

  boolean hasStrayed() {
    return Unknowns.distance(first, best.point) > STRAYED;
  }

  /** Where standard errors are huge, the step must also be short beside the ranges. */
  private boolean isDone() {
    if (hasStrayed()) {
      return true;
    }
    double length = Broyden.size(best.inference().step());
    return length < SHORTEST || best.inference().remaining() < tolerance && length < tolerance / 10;
  }

  @Override
  public ConvergenceChecker<Evaluation> getConvergenceChecker() {
    return (iteration, previous, current) -> isDone();
  }

  @Override
  public RealVector getStart() {
    return new ArrayRealVector(first).mapAdd(OFFSET);
  }

  @Override
  public int getObservationSize() {
    return evidence.size();
  }

  @Override
  public int getParameterSize() {
    return first.length;
  }

  @Override
  public Evaluation evaluate(RealVector shifted) {
    if (shifted.equals(best.getPoint())) {
      return best;
    }
    Trial trial = new Trial(Unknowns.within(shifted.mapSubtract(OFFSET).toArray()));
    best = trial.criterion < best.criterion ? trial : best;
    return trial;
  }

  /** One point. Its derivatives are taken only if the search moves there. */
  final class Trial implements Evaluation {
    final double[] point;
    final double[] predictions;
    final double criterion;
    private Inference inference;

    Trial(double[] point) {
      this.point = point;
      predictions = predict.apply(Collections.singletonList(point)).get(0);
      criterion = evidence.criterion(predictions);
    }

    Inference inference() {
      inference = inference == null ? differences(evidence.needsCentralDifferences()) : inference;
      return inference;
    }

    /** For the standard errors, a long difference goes to both sides. */
    Inference closely() {
      return isNoisy() ? differences(true) : inference();
    }

    private Inference differences(boolean central) {
      int sides = central ? 2 : 1;
      List<double[]> points = new ArrayList<>();
      for (int i = 0; i < sides * point.length; i++) {
        points.add(beside(i / sides, i % sides == 0 ? 1 : -1));
      }
      List<double[]> there = predict.apply(points);
      double[][] columns = new double[point.length][];
      for (int j = 0; j < columns.length; j++) {
        int at = sides * j;
        columns[j] =
            central
                ? slope(j, points.get(at), there.get(at), points.get(at + 1), there.get(at + 1))
                : slope(j, points.get(at), there.get(at), point, predictions);
      }
      return new Inference(unknowns, point, columns, evidence.residuals(predictions));
    }

    private double[] beside(int j, int side) {
      double[] moved = point.clone();
      moved[j] += side * unknowns.step(point, j, step);
      return Unknowns.within(moved);
    }

    private double[] slope(int j, double[] a, double[] atA, double[] b, double[] atB) {
      double[] slope = new double[atA.length];
      Arrays.setAll(slope, i -> (atA[i] - atB[i]) / (a[j] - b[j]));
      if (!Arrays.stream(slope).allMatch(Double::isFinite)) {
        throw unknowns.table.error(
            unknowns.names.get(j),
            "the search came to "
                + unknowns.text(point)
                + ", beside which the model has no solution or cannot give the data. Narrow this range.");
      }
      return evidence.weigh(slope);
    }

    @Override
    public double getCost() {
      return Double.isFinite(criterion) ? Math.sqrt(criterion) : REFUSED;
    }

    @Override
    public double getRMS() {
      return getCost() / Math.sqrt(evidence.size());
    }

    @Override
    public RealMatrix getCovariances(double threshold) {
      return inference().inverse;
    }

    @Override
    public RealVector getSigma(double threshold) {
      return new ArrayRealVector(
          IntStream.range(0, point.length)
              .mapToDouble(j -> Math.sqrt(inference().inverse.getEntry(j, j)))
              .toArray());
    }

    @Override
    public RealVector getResiduals() {
      return new ArrayRealVector(evidence.residuals(predictions), false);
    }

    @Override
    public RealMatrix getJacobian() {
      return inference().jacobian;
    }

    @Override
    public RealVector getPoint() {
      return new ArrayRealVector(point).mapAdd(OFFSET);
    }
  }
}
