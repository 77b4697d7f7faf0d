package org.splinefolio.bellman.internal.solution;

import java.util.Arrays;
import java.util.function.Function;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.decide.NoValueCause;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.surface.Logit;
import org.splinefolio.bellman.internal.sweep.Care;
import org.splinefolio.bellman.internal.sweep.StagedDecisions;
import org.splinefolio.bellman.internal.sweep.StoredPolicy;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.model.Variable;

/** Answers questions about a period that was solved stage by stage. */
final class StagedPolicy implements PeriodPolicy {
  private static final long serialVersionUID = 1L;

  /** States for one thread at a time, unless the model's calls are dear. */
  private static final int CHUNK = 64;

  /**
   * A path that keeps to the edge of the feasible states may land just beyond it, by the error of
   * that edge. It then decides as if it were further in, by one of these shares of a state's range.
   */
  private static final double[] NUDGES = {1e-10, 1e-8, 1e-6, 1e-4};

  /** Null if the solution was opened without its model. */
  private final PreparedModel setup;

  private final int t;
  private final StagedDecisions decisions;
  private final Care care;

  StagedPolicy(PreparedModel setup, int t, StagedDecisions decisions) {
    this(setup, t, decisions, Care.THOROUGH);
  }

  private StagedPolicy(PreparedModel setup, int t, StagedDecisions decisions, Care care) {
    this.care = care;
    this.setup = setup;
    this.t = t;
    this.decisions = decisions;
  }

  @Override
  public double[][] optimise(int markov, double[][] states, boolean withGradient, RunContext run) {
    RowJob job =
        new RowJob(Math.max(1, setup.states), setup.largeBatches ? Workspace.MANY_ROWS : CHUNK) {
          private static final long serialVersionUID = 1L;

          @Override
          protected Rows newProcessor(int capacity, WorkCounts tally) {
            return (group, members) -> {
              double[][] rows = decisions.rows(group, members, null, care);
              new Consequences(setup, t).complete(group, members, rows);
              return rows;
            };
          }
        };
    Function<double[][], double[][]> solve =
        // A job counts its rows by their width, so one without a state gets a place holder.
        some ->
            job.map(
                setup.adapt(run),
                markov,
                setup.states > 0 ? some : new double[some.length][1],
                new WorkCounts());
    double[][] rows = solve.apply(states);
    if (withGradient) {
      DifferencedGradient.write(setup.spec, states, rows, solve);
    }
    return rows;
  }

  @Override
  public double[][] interpolate(int markov, double[][] states) {
    if (setup == null) {
      return StoredPolicy.rows(decisions, markov, states);
    }
    double[][] rows = follow(markov, states, false);
    requireValues(markov, states, rows);
    double[] stored = decisions.storedValues(markov, states);
    for (int r = 0; r < rows.length; r++) {
      rows[r][DecisionRow.VALUE] = Double.isNaN(stored[r]) ? rows[r][DecisionRow.VALUE] : stored[r];
    }
    return rows;
  }

  @Override
  public RowJob.Rows newFollower() {
    return (markov, states) -> {
      double[][] rows = follow(markov, states, true);
      requireValues(markov, states, rows);
      return rows;
    };
  }

  @Override
  public PeriodPolicy asRule() {
    return new StagedPolicy(setup, t, decisions.inSlices(), Care.GUIDED);
  }

  @Override
  public RowJob.Rows newAppraiser() {
    return decisions::optionValues;
  }

  /** The surfaces tell the option, and only that one is searched. */
  private double[][] follow(int markov, double[][] states, boolean nudges) {
    return follow(markov, states, nudges, null);
  }

  /** A set option of 0 or more is taken in place of the best. */
  double[][] follow(int markov, double[][] states, boolean nudges, int[] set) {
    double[][] values = setup.options > 1 ? decisions.optionValues(markov, states) : null;
    int[] options = new int[states.length];
    double[][] pooled = new double[states.length][];
    DecisionRow layout = new DecisionRow(setup.spec);
    for (int r = 0; values != null && r < states.length; r++) {
      for (int option = 1; option < setup.options; option++) {
        options[r] =
            values[r][option] > values[r][options[r]] || Double.isNaN(values[r][options[r]])
                ? option
                : options[r];
      }
      if (setup.spec.tasteShocks() > 0 && !Double.isNaN(values[r][options[r]])) {
        pooled[r] = new double[layout.width];
        decisions.pool(values[r], pooled[r]);
        options[r] =
            states[r].length > setup.states
                ? Logit.draw(values[r], states[r][setup.states])
                : options[r];
      }
      options[r] = set != null && set[r] >= 0 ? set[r] : options[r];
    }
    double[][] rows = decisions.rows(markov, states, options, Care.QUICK);
    double[] longRun =
        setup.spec.tasteShocks() > 0 && setup.spec.presentBias() != 1
            ? decisions.storedValues(markov, states)
            : null;
    for (int r = 0; r < rows.length; r++) {
      if (!DecisionRow.outcome(rows[r]).hasValue()) {
        pooled[r] = null;
        rows[r] = rescue(markov, states[r], nudges);
      } else if (pooled[r] != null) {
        rows[r][DecisionRow.VALUE] = longRun != null ? longRun[r] : pooled[r][DecisionRow.VALUE];
        System.arraycopy(
            pooled[r], layout.outputs, rows[r], layout.outputs, layout.posts - layout.outputs);
      }
    }
    new Consequences(setup, t).complete(markov, states, rows);
    for (int r = 0; r < rows.length; r++) {
      if (pooled[r] != null && states[r].length > setup.states) {
        rows[r][DecisionRow.FLOW] +=
            Logit.meanShock(values[r][options[r]], setup.spec.tasteShocks());
      }
    }
    return rows;
  }

  private double[] rescue(int markov, double[] state, boolean nudges) {
    double[][] near = new double[1 + (nudges ? 2 * setup.states * NUDGES.length : 0)][];
    Arrays.setAll(near, i -> Arrays.copyOf(state, setup.states));
    for (int i = 1; i < near.length; i++) {
      Variable range = setup.spec.states().get((i - 1) / 2 % setup.states);
      near[i][(i - 1) / 2 % setup.states] +=
          (i % 2 == 0 ? -1 : 1) * NUDGES[(i - 1) / 2 / setup.states] * (range.max() - range.min());
    }
    double[][] rows = decisions.rows(markov, near, null, Care.THOROUGH);
    return Arrays.stream(rows)
        .filter(row -> DecisionRow.outcome(row).hasValue())
        .findFirst()
        .orElse(rows[0]);
  }

  @Override
  public void requireValues(int markov, double[][] states, double[][] rows) {
    NoValueCause.requireValues(setup, t, markov, states, rows);
  }
}
