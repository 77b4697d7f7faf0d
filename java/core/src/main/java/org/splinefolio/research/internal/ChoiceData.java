package org.splinefolio.research.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.data.RowKey;
import org.splinefolio.bellman.internal.solution.SimulationPolicy;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.surface.Logit;
import org.splinefolio.bellman.internal.work.ByMarkov;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.Variable;
import org.splinefolio.model.internal.SeenShocks;
import org.splinefolio.store.internal.Recipe;

/**
 * Discrete choices seen at states, for maximum likelihood under taste shocks. The search and the
 * standard errors use the outer product of the scores (Berndt, Hall, Hall and Hausman 1974).
 */
public final class ChoiceData extends Evidence {
  private static final double STEP = 1e-4;

  /** Distinct observations, in the order of their periods. */
  private final double[][] states;

  private final int[] markov;
  private final int[] options;
  private final int[] periods;
  private final double[] counts;
  private final int[] rows;
  private final IntFunction<String> place;

  /**
   * The caller has checked each row.
   *
   * @param markov joint Markov states
   * @param options joint discrete choices
   */
  public ChoiceData(
      int[] periods,
      double[][] states,
      int[] markov,
      int[] options,
      double[] weights,
      IntFunction<String> place) {
    Map<RowKey, Integer> first = new HashMap<>();
    double[] summed = new double[weights.length];
    for (int row = 0; row < weights.length; row++) {
      double[] seen = Arrays.copyOf(states[row], states[row].length + 2);
      seen[seen.length - 2] = periods[row];
      seen[seen.length - 1] = options[row];
      Integer earlier = first.putIfAbsent(RowKey.of(seen, markov[row]), row);
      summed[earlier == null ? row : earlier] += weights[row];
    }
    rows =
        IntStream.range(0, summed.length)
            .filter(row -> summed[row] > 0)
            .boxed()
            .sorted(Comparator.comparingInt(row -> periods[row]))
            .mapToInt(Integer::intValue)
            .toArray();
    this.states = Arrays.stream(rows).mapToObj(row -> states[row]).toArray(double[][]::new);
    this.markov = Arrays.stream(rows).map(row -> markov[row]).toArray();
    this.options = Arrays.stream(rows).map(row -> options[row]).toArray();
    this.periods = Arrays.stream(rows).map(row -> periods[row]).toArray();
    counts = Arrays.stream(rows).mapToDouble(row -> summed[row]).toArray();
    this.place = place;
  }

  @Override
  int size() {
    return counts.length;
  }

  @Override
  void check(Recipe recipe, int unknowns) {
    if (size() < unknowns) {
      throw new BadInputException(
          "panel: "
              + size()
              + " distinct rows cannot identify "
              + unknowns
              + " parameters. Add data.");
    }
  }

  @Override
  Predictor around(Recipe first, SolvedModel anchor, boolean rough, RunContext context) {
    return new Predictor() {
      @Override
      public double[] of(Recipe recipe, SolvedModel solved, RunContext run) {
        return logProbabilities(solved);
      }

      @Override
      public double step() {
        return STEP;
      }
    };
  }

  /** They are taken in logarithms throughout, so that a very unlikely choice keeps its slope. */
  private double[] logProbabilities(SolvedModel solved) {
    SimulationPolicy policy = solved.policy();
    double scale = solved.spec().tasteShocks();
    double[] logs = new double[size()];
    for (int from = 0, to = 0; from < logs.length; from = to) {
      while (to < logs.length && periods[to] == periods[from]) {
        to++;
      }
      double[][] values =
          ByMarkov.map(
              Arrays.copyOfRange(states, from, to),
              Arrays.copyOfRange(markov, from, to),
              policy.newAppraiser(periods[from]));
      for (int i = from; i < to; i++) {
        double[] own = values[i - from];
        double taken = own[options[i]];
        double best = Arrays.stream(own).filter(value -> !Double.isNaN(value)).max().orElse(0);
        logs[i] = (taken - best - Logit.pool(own, best, scale)) / scale;
      }
    }
    return logs;
  }

  @Override
  String explain(int prediction) {
    return place.apply(rows[prediction]) + ": this choice is not feasible at this state";
  }

  @Override
  boolean needsCentralDifferences() {
    return true;
  }

  @Override
  double criterion(double[] predictions) {
    return -2 * IntStream.range(0, size()).mapToDouble(i -> counts[i] * predictions[i]).sum();
  }

  @Override
  double[] residuals(double[] predictions) {
    return Arrays.stream(counts).map(Math::sqrt).toArray();
  }

  @Override
  double[] weigh(double[] changes) {
    double[] weighed = new double[size()];
    Arrays.setAll(weighed, i -> Math.sqrt(counts[i]) * changes[i]);
    return weighed;
  }

  @Override
  Object identity() {
    return Arrays.asList(states, markov, options, periods, counts);
  }

  @Override
  void describe(Estimation estimation, double[] predictions, Inference inference, RunContext run) {
    estimation.figures.put("method", "likelihood");
    estimation.figures.put("log_likelihood", -criterion(predictions) / 2);
    estimation.figures.put("observations", Arrays.stream(counts).sum());
    List<Variable> ranges = estimation.solved.spec().states();
    for (int k = 0; k < ranges.size() - SeenShocks.continuous(estimation.solved.spec()); k++) {
      Variable range = ranges.get(k);
      int at = k;
      IntStream.range(0, size())
          .filter(i -> states[i][at] < range.min() || states[i][at] > range.max())
          .findFirst()
          .ifPresent(
              i ->
                  estimation.warnings.add(
                      place.apply(rows[i])
                          + ": "
                          + range.name()
                          + " lies outside its declared range, where the solution is less accurate. Widen the range to hold all the data."));
    }
  }
}
