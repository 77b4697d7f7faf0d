package org.splinefolio.bellman.internal.sweep;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.StageSurface;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.search.Maximiser;
import org.splinefolio.bellman.internal.stages.Decision;
import org.splinefolio.bellman.internal.stages.Expectation;
import org.splinefolio.bellman.internal.stages.TimeWeights;
import org.splinefolio.bellman.internal.worth.Mapped;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;

/**
 * A period's Bellman and Euler residuals, with its sums taken afresh, over more nodes than the
 * solve's.
 */
public final class StageResiduals {
  /**
   * With more outcomes than these, a residual would take far longer than the solve, and is left
   * out.
   */
  private static final int MOST_FOR_BELLMAN = 4000;

  private static final int MOST_FOR_EULER = 1000;

  /**
   * A choice such as hours trades off within the period if less than this share of it reaches the
   * future.
   */
  private static final double WITHIN_PERIOD = 1e-4;

  private final StagedDecisions used;

  /** Each is null if it has too many outcomes. The second also optimises next period afresh. */
  private final Wiring direct;

  private final Wiring twoPeriods;

  /** The next period is null after the last. */
  public StageResiduals(StagedDecisions used, Wiring next) {
    this.used = used;
    Wiring finer = used.wiring.direct(null, 0);
    double outcomes = outcomes(finer);
    // Where the joint sum is too long, the last shocks are left to their surfaces.
    Wiring shorter = finer;
    for (int kept = 1;
        outcomes(shorter) > MOST_FOR_BELLMAN
            && !finer.plan.hasSparseAxes()
            && kept < finer.plan.stages.length;
        kept++) {
      shorter = used.wiring.direct(null, kept);
    }
    direct =
        outcomes(shorter) <= MOST_FOR_BELLMAN && (shorter == finer || outcomes(shorter) > 1)
            ? shorter
            : null;
    twoPeriods =
        outcomes > MOST_FOR_EULER || used.spec.presentBias() != 1
            ? null
            : next == null ? finer : used.wiring.direct(next.optimisedValues(), 0);
  }

  private static double outcomes(Wiring wiring) {
    return IntStream.of(wiring.plan.first)
        .mapToDouble(stage -> outcomes(wiring, stage))
        .max()
        .orElse(0);
  }

  private static double outcomes(Wiring wiring, int stage) {
    if (stage < 0 || wiring.read[stage] instanceof StageSurface) {
      return 1;
    }
    double later =
        IntStream.of(wiring.plan.stages[stage].next)
            .mapToDouble(next -> outcomes(wiring, next))
            .max()
            .orElse(1);
    return later
        * (wiring.worked[stage] instanceof Expectation
            ? ((Expectation) wiring.worked[stage]).outcomes()
            : 1);
  }

  /**
   * For each state: the stored value, that of the direct sum, the Euler error, and 1 if it leads
   * outside a grid.
   */
  public double[][] at(int markov, double[][] states) {
    double[][] own = used.rows(markov, states, null, Care.THOROUGH);
    double[] stored = used.storedValues(markov, states);
    double[][] summed =
        direct == null ? null : used.with(direct).rows(markov, states, null, Care.USUAL);
    double[][] measures = new double[states.length][];
    Arrays.setAll(
        measures,
        r ->
            new double[] {
              stored[r],
              summed == null ? Double.NaN : summed[r][DecisionRow.VALUE],
              Double.NaN,
              own[r][DecisionRow.OUTSIDE]
            });
    int[] open = used.wiring.choice(markov).options;
    for (int i = 0; twoPeriods != null && i < open.length; i++) {
      int option = i;
      int[] takers =
          IntStream.range(0, states.length)
              .filter(
                  r ->
                      DecisionRow.outcome(own[r]).hasValue()
                          && own[r][used.layout.option] == open[option])
              .toArray();
      used.inBatches(
          IntStream.of(takers).mapToObj(r -> states[r]).toArray(double[][]::new),
          (space, first, rows, columns) -> {
            double[] errors = euler(space, markov, option, rows, columns);
            IntStream.range(0, rows).forEach(r -> measures[takers[first + r]][2] = errors[r]);
          });
    }
    return measures;
  }

  /**
   * The share by which consumption, or else the marginal reward, would have to change to meet the
   * worst first-order condition.
   */
  private double[] euler(Workspace space, int markov, int option, int rows, double[][] states) {
    int stage = used.wiring.choice(markov).next[option];
    Maximiser search = (Maximiser) used.wiring.worked[stage];
    Decision decision = search.decision;
    double[][] decided =
        new Answers(space, used.wiring, markov, option, rows, states, Care.THOROUGH, null).decided;
    double[][] at =
        search.withChoices(
            space,
            rows,
            Arrays.copyOf(decided, decision.inputs),
            Arrays.copyOfRange(decided, decision.inputs, decided.length));
    Values before = new Values(space, at.length, (1L << decision.choices()) - 1 << decision.inputs);
    Values after = new Values(space, at.length, before.mask);
    search.objective.read(space, rows, at, before);
    ((Maximiser) twoPeriods.worked[stage]).objective.read(space, rows, at, after);
    Mapped mapped = decision.outcome.apply(space, rows, at, before.mask);
    int flow = decision.onward + Decision.FLOW;
    TimeWeights weights = decision.weights;
    double[] errors = space.filled(rows, Double.NaN);
    for (int j : before.by) {
      for (int r = 0; mapped.slope[flow][j] != null && r < rows; r++) {
        double marginal =
            weights.isAdditive()
                ? 1
                : weights.flow
                    * Math.pow(mapped.value[flow][r] / before.value[r], weights.exponent - 1);
        double cost = -marginal * mapped.slope[flow][j][r];
        double ratio = 1 + (after.slope[j][r] - before.slope[j][r]) / cost;
        double error =
            weights.isAdditive() ? ratio - 1 : Math.pow(ratio, 1 / (weights.exponent - 1)) - 1;
        boolean counts =
            before.shortfall[r] == 0
                && after.shortfall[r] == 0
                && Math.abs(before.slope[j][r] + cost) > WITHIN_PERIOD * Math.abs(cost);
        errors[r] =
            counts && Double.isFinite(error) && !(Math.abs(errors[r]) >= Math.abs(error))
                ? error
                : errors[r];
      }
    }
    return errors;
  }
}
