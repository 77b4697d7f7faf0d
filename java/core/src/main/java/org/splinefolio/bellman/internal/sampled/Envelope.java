package org.splinefolio.bellman.internal.sampled;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.equation.JointObjective;
import org.splinefolio.bellman.internal.maximise.SearchBatch;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.surface.SurfaceReader;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Stage;

/**
 * The consequences of a search's optima, and the gradient of their log values by the states. By the
 * envelope theorem that is the Lagrangian's, which is a weighted sum of the model's results and
 * bounds. So the surface is read once, and only the model is differenced.
 */
final class Envelope {
  /** Shares are of the order of 1, so one-sided differences are best at the root of rounding. */
  private static final double STEP = 0x1p-26;

  /** The model's results at the optima, after {@link #decide}. */
  final Batch decided;

  final Reading future;
  private final NewtonSearch search;
  private final PreparedModel setup;
  private final Batch bounds;
  private final SurfaceReader reader;
  private final double[][] choices;
  private final double[][] posts;

  /** The model's results and then its bounds, with their weights and their unshifted values. */
  private final double[][] terms;

  private final double[][] weights;
  private final double[][] unshifted;
  private final boolean[] counts;

  Envelope(NewtonSearch search) {
    this.search = search;
    setup = search.problem.setup;
    int capacity = search.climbs.length;
    decided = setup.batch(Stage.DECIDE, search.problem.t, capacity);
    bounds = setup.batch(Stage.BOUNDS, search.problem.t, capacity);
    reader = search.problem.approximation.continuation[search.markov].newReader(capacity);
    future = new Reading(setup.posts, capacity);
    choices = setup.choiceColumns(decided);
    posts = Columns.slice(decided.results(), 1 + setup.constraints, setup.posts);
    int results = decided.results().length;
    terms = Arrays.copyOf(decided.results(), results + 2 * setup.choices);
    System.arraycopy(bounds.results(), 0, terms, results, 2 * setup.choices);
    weights = new double[terms.length][capacity];
    unshifted = new double[terms.length][capacity];
    counts = new boolean[terms.length];
  }

  void decide(int count) {
    Columns.copy(search.lanes.state, decided.arguments(), count);
    Columns.copy(search.lanes.point, choices, count);
    setup.select(decided, count, search.markov, 0);
    decided.request(count, false);
    setup.model.decide(decided);
    reader.read(count, posts, true, future);
  }

  /** Writes a column for each state. It follows {@link #decide}, whose results it spoils. */
  void differentiate(int count, double[][] gradient) {
    Columns.copy(search.lanes.state, bounds.arguments(), count);
    setup.select(bounds, count, search.markov, 0);
    bounds.request(count, false);
    setup.model.bounds(bounds);
    Columns.copy(terms, unshifted, count);
    Arrays.fill(counts, false);
    for (int r = 0; r < count; r++) {
      weighResults(r);
      weighBounds(r);
    }
    for (int i = 0; i < setup.states; i++) {
      double[] state = search.lanes.state[i];
      for (int r = 0; r < count; r++) {
        decided.state(i)[r] = state[r] + STEP;
        bounds.state(i)[r] = state[r] + STEP;
      }
      setup.model.decide(decided);
      setup.model.bounds(bounds);
      Arrays.fill(gradient[i], 0, count, 0);
      for (int term = 0; term < terms.length; term++) {
        if (counts[term]) {
          addChange(gradient[i], weights[term], terms[term], unshifted[term], count);
        }
      }
      System.arraycopy(state, 0, decided.state(i), 0, count);
      System.arraycopy(state, 0, bounds.state(i), 0, count);
    }
  }

  private static void addChange(double[] sum, double[] weight, double[] to, double[] from, int n) {
    for (int r = 0; r < n; r++) {
      // An infinite bound has no weight, and must not make a NaN.
      if (weight[r] != 0) {
        sum[r] += weight[r] * (to[r] - from[r]);
      }
    }
  }

  private void weigh(int term, int r, double weight) {
    weights[term][r] = weight / STEP;
    counts[term] |= weight != 0;
  }

  /** The value is homogeneous in the flow and the future, so their shares in it sum to one. */
  private void weighResults(int r) {
    double marginal = search.objective.marginal[r];
    boolean hasFuture = setup.recursions[search.problem.t][search.markov].futureWeight > 0;
    double share = 1 - marginal * decided.flow()[r];
    weigh(0, r, marginal);
    for (int k = 0; k < setup.constraints; k++) {
      weigh(1 + k, r, search.climbs[r].multiplier[k]);
    }
    int first = 1 + setup.constraints;
    for (int k = 0; k < setup.posts; k++) {
      weigh(first + k, r, hasFuture ? share * future.gradient[k][r] / future.value[r] : 0);
    }
    weigh(first + setup.posts, r, hasFuture ? share / decided.scale()[r] : 0);
  }

  private void weighBounds(int r) {
    SearchBatch lanes = search.lanes;
    JointObjective objective = search.objective;
    int first = decided.results().length;
    for (int j = 0; j < setup.choices; j++) {
      double pressure = objective.gradient[j][r];
      for (int k = 0; k < setup.constraints; k++) {
        pressure += search.climbs[r].multiplier[k] * objective.jacobian[k * setup.choices + j][r];
      }
      double at = lanes.point[j][r];
      weigh(first + j, r, pressure < 0 && at == lanes.lower[j][r] ? pressure : 0);
      weigh(first + setup.choices + j, r, pressure > 0 && at == lanes.upper[j][r] ? pressure : 0);
    }
  }
}
