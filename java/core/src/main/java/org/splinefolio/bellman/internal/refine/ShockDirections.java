package org.splinefolio.bellman.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.decide.Decider;
import org.splinefolio.bellman.internal.decide.Decider.Detail;
import org.splinefolio.bellman.internal.decide.PeriodSearch;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.surface.StateSamples;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.Batch;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.Stage;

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
    DecisionRow layout = new DecisionRow(setup.spec);
    boolean byState = setup.spec.has(Feature.STATE_DEPENDENT_SHOCKS);
    Shocks shocks = setup.model.shocks(problem.t, byState ? state.clone() : null, markov);
    int count = 2 * shocks.normalCount();
    Batch batch = setup.batch(Stage.TRANSITION, problem.t, Math.max(count, 1));
    for (int i = 0; setup.posts == 0 && i < state.length; i++) {
      Arrays.fill(batch.state(i), state[i]);
    }
    double[] carried = layout.carried(row);
    for (int j = 0; j < carried.length; j++) {
      Arrays.fill(batch.arguments()[batch.variablesAt() + j], carried[j]);
    }
    double[] outcome = new double[shocks.size()];
    for (int r = 0; r < count; r++) {
      double[] draw = new double[count / 2];
      draw[r / 2] = r % 2 == 0 ? 1 : -1;
      shocks.realise(draw, 0, outcome);
      for (int i = 0; i < outcome.length; i++) {
        batch.shock(i)[r] = outcome[i];
      }
    }
    setup.select(batch, count, markov, (int) row[layout.option]);
    PreparedModel.fill(setup.spec.markov(), markov, batch::nextMarkov, count);
    batch.request(count, false);
    setup.model.transition(batch);
    Reading next = new Reading(setup.states, batch.capacity());
    double[][] nextStates = Columns.slice(batch.results(), 0, setup.states);
    problem
        .storedValues()
        .withCapacity(batch.capacity())
        .read(markov, count, nextStates, false, next);
    // Near log utility the power fades, but the integrand's own bend does not.
    double power = Math.max(1, Math.abs(setup.recursions[problem.t][markov].riskExponent));
    double[] growth = batch.growth();
    double[] slopes = new double[count / 2];
    Arrays.setAll(
        slopes,
        k ->
            power
                / 2
                * Math.log(
                    growth[2 * k] * next.value[2 * k] / growth[2 * k + 1] / next.value[2 * k + 1]));
    return slopes;
  }
}
