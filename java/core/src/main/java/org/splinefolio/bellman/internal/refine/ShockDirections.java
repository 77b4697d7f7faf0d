package org.splinefolio.bellman.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.decide.Decider;
import org.splinefolio.bellman.internal.decide.Decider.Detail;
import org.splinefolio.bellman.internal.decide.PeriodSearch;
import org.splinefolio.bellman.internal.decide.Sequel;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.surface.StateSamples;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;

/**
 * Finds the combinations of the normal draws that move next period's utility: the principal axes of
 * the gradients of its log, at decisions from all over the state space.
 */
final class ShockDirections {
  private static final int SPREAD_STATES = 24;
  private static final int CORNERS = 8;

  /** A direction that moves nothing keeps this strength, so that its row still shows the way. */
  private static final double LEAST_STRENGTH = 1e-9;

  private ShockDirections() {}

  /** Orthogonal rows, the longest first, each as long as the steepest slope along it; or null. */
  static double[][] of(PeriodProblem problem, RunContext run) {
    PreparedModel setup = problem.setup;
    int draws = setup.draws(problem.t);
    double[][] states =
        Arrays.copyOf(StateSamples.spread(setup.spec, SPREAD_STATES, 0), SPREAD_STATES + CORNERS);
    for (int i = 0; i < CORNERS; i++) {
      states[SPREAD_STATES + i] = StateSamples.corner(setup.spec, i * 31 / (CORNERS - 1));
    }
    List<double[]> slopes = new ArrayList<>();
    for (int markov = 0; markov < setup.markovCount; markov++) {
      double[][] rows =
          Decider.job(problem, Detail.CONSEQUENCES, PeriodSearch.VALUE_ONLY)
              .map(run, markov, states, new WorkCounts());
      for (int r = 0; r < rows.length; r++) {
        if (DecisionRow.outcome(rows[r]).hasValue()) {
          slopes.add(slopes(problem, markov, states[r], rows[r]));
        }
      }
    }
    slopes.removeIf(row -> row.length != draws || !Arrays.stream(row).allMatch(Double::isFinite));
    return slopes.isEmpty()
        ? null
        : principal(new Array2DRowRealMatrix(slopes.toArray(new double[0][])));
  }

  private static double[][] principal(RealMatrix slopes) {
    RealMatrix axes = new SingularValueDecomposition(slopes.transpose().multiply(slopes)).getV();
    double[][] rows = new double[axes.getColumnDimension()][];
    double[] strengths = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      double steepest = slopes.operate(axes.getColumnVector(i)).getLInfNorm();
      strengths[i] = Math.max(steepest, LEAST_STRENGTH);
      rows[i] = axes.getColumnVector(i).mapMultiply(strengths[i]).toArray();
    }
    return IntStream.range(0, rows.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -strengths[i]))
        .map(i -> rows[i])
        .toArray(double[][]::new);
  }

  /** By differences one deviation either way, with the Markov state staying as it is. */
  private static double[] slopes(PeriodProblem problem, int markov, double[] state, double[] row) {
    PreparedModel setup = problem.setup;
    Sequel sequel = new Sequel(problem, markov, state, row);
    int draws = sequel.shocks.normalCount();
    double[][] outcomes = new double[2 * draws][];
    for (int r = 0; r < outcomes.length; r++) {
      double[] draw = new double[draws];
      draw[r / 2] = r % 2 == 0 ? 1 : -1;
      outcomes[r] = sequel.outcome(draw, 0);
    }
    double[][] next = sequel.after(outcomes, markov);
    // Near log utility the power fades, but the integrand's own bend does not.
    double power = Math.max(1, Math.abs(setup.recursions[problem.t][markov].riskExponent));
    double[] slopes = new double[draws];
    Arrays.setAll(
        slopes,
        k -> power / 2 * Math.log(next[2 * k][setup.states] / next[2 * k + 1][setup.states]));
    return slopes;
  }
}
