package org.splinefolio.bellman.internal.solution;

import java.util.Arrays;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.surface.Logit;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;

/**
 * Decides as a simulation would, under discrete options that are set from outside. Each row is a
 * state followed by its option, or by −1 for the best. A state without a feasible choice gets a
 * {@link DecisionRow} that says so.
 */
final class SetOptions extends RowJob {
  private static final long serialVersionUID = 1L;
  private static final int CHUNK = 512;
  private static final int LARGE_CHUNK = 16_384;

  private final ModelSpec spec;
  private final PeriodPolicy policy;
  private final double[] units;
  private final boolean nudges;

  /** With nudges, a state just beyond the feasible ones decides as if it were within. */
  SetOptions(ModelSpec spec, PeriodPolicy policy, double[] units, boolean nudges) {
    super(spec.states().size() + 1, spec.has(Feature.LARGE_BATCHES) ? LARGE_CHUNK : CHUNK);
    this.spec = spec;
    this.policy = policy;
    this.units = units;
    this.nudges = nudges;
  }

  @Override
  protected Rows newProcessor(int capacity, WorkCounts tally) {
    DecisionRow layout = new DecisionRow(spec);
    Rows follower = policy instanceof StagedPolicy ? null : policy.newFollower();
    int width = spec.states().size();
    return (markov, rows) -> {
      double[][] states = new double[rows.length][];
      int[] options = new int[rows.length];
      for (int r = 0; r < rows.length; r++) {
        states[r] = Arrays.copyOf(rows[r], width);
        options[r] = (int) rows[r][width];
      }
      return layout.inUnits(
          follower == null
              ? ((StagedPolicy) policy).follow(markov, states, nudges, options)
              : tolerantly(follower, markov, drawing(markov, states, options)),
          units[markov]);
    };
  }

  /** A follower takes an option only from a uniform number, so this is one that picks it. */
  private double[][] drawing(int markov, double[][] states, int[] options) {
    if (spec.tasteShocks() == 0) {
      return states;
    }
    double[][] values = policy.newAppraiser().process(markov, states);
    double[][] longer = new double[states.length][];
    for (int r = 0; r < states.length; r++) {
      double best = Arrays.stream(values[r]).filter(v -> !Double.isNaN(v)).max().orElse(0);
      Logit.pool(values[r], best, spec.tasteShocks());
      int option = Math.max(0, options[r]);
      longer[r] = Arrays.copyOf(states[r], states[r].length + 1);
      longer[r][states[r].length] =
          Arrays.stream(values[r], 0, option).sum() + values[r][option] / 2;
    }
    return longer;
  }

  private double[][] tolerantly(Rows follower, int markov, double[][] states) {
    try {
      return follower.process(markov, states);
    } catch (BadInputException e) {
      if (states.length == 1) {
        return new double[][] {new DecisionRow(spec).infeasible()};
      }
      return Arrays.stream(states)
          .map(state -> tolerantly(follower, markov, new double[][] {state})[0])
          .toArray(double[][]::new);
    }
  }
}
