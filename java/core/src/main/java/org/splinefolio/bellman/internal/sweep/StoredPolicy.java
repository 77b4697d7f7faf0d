package org.splinefolio.bellman.internal.sweep;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.Ladder;
import org.splinefolio.bellman.internal.cubic.Slice;
import org.splinefolio.bellman.internal.cubic.SparsePolicy;
import org.splinefolio.bellman.internal.cubic.SparseSum;
import org.splinefolio.bellman.internal.cubic.SparseSurface;
import org.splinefolio.bellman.internal.cubic.StageSurface;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.data.Outcome;
import org.splinefolio.bellman.internal.plan.ChooseStage;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.model.Discrete;

/**
 * The choices and outputs that a solution holds where it needs code, so that it can be read without
 * that. They are the last columns of the policy in each surface that lies over the states.
 */
public final class StoredPolicy {
  /** Choices have kinks, so they can be trusted only this share of a grid's length beyond it. */
  private static final double FAR = 0.02;

  /**
   * Across sparse axes it has about as many points as a period's solve asks the rule at, and is at
   * least quadratic.
   */
  private static final int MOST_POINTS = 10_000;

  /** Where the functions are code, every point repeats a sum over all the shocks. */
  private static final int MOST_POINTS_IN_CODE = 2_000;

  private static final int LEAST_DEGREE = 2;

  private StoredPolicy() {}

  /** For each open option; or else just one, if a rule's code takes the option. */
  private static int[] stages(Wiring wiring, int markov) {
    int first = wiring.plan.first[markov];
    return wiring.surfaces[first] != null ? new int[] {first} : wiring.choice(markov).next;
  }

  /**
   * The surfaces with those columns.
   *
   * @param completion adds the outputs to decisions, given their Markov state and their states
   */
  public static StageSurface[] added(
      StagedDecisions period, Completion completion, RunContext run) {
    Wiring wiring = period.wiring;
    StageSurface[] surfaces = wiring.surfaces.clone();
    for (int m = 0; m < Discrete.jointCount(period.spec.markov()); m++) {
      int markov = m;
      int[] stages = stages(wiring, markov);
      for (int i = 0; i < stages.length; i++) {
        int stage = stages[i];
        int open = i;
        StageSurface surface = wiring.surfaces[stage];
        Function<double[][], float[][]> policy =
            points -> {
              run.progress().throwIfCancelled();
              double[][] states =
                  Arrays.stream(points).map(wiring.plan.order()::restore).toArray(double[][]::new);
              int[] options = new int[states.length];
              Arrays.fill(options, wiring.choice(markov).options[open]);
              boolean ruled = stage == wiring.plan.first[markov];
              double[][] rows =
                  !ruled && surface instanceof Slice
                      ? held((Slice) surface, period.layout, options[0])
                      : period.rows(markov, states, ruled ? null : options, Care.USUAL);
              completion.complete(markov, states, rows);
              return columns(period.layout, rows);
            };
        surfaces[stage] =
            surface instanceof Slice
                ? ((Slice) surface).withPolicy(policy.apply(surface.points()))
                : ((SparseSurface) surface)
                    .withPolicy(SparsePolicy.of(valueAcross(wiring, stage, run), policy));
      }
    }
    return surfaces;
  }

  /** The solve may have held this stage in slices alone, so it is tabulated on a regular grid. */
  private static SparseSurface valueAcross(Wiring wiring, int stage, RunContext run) {
    SparseSurface pattern = (SparseSurface) wiring.surfaces[stage];
    int axes = pattern.sum.axes;
    int most = wiring.plan.stages[stage] instanceof ChooseStage ? MOST_POINTS : MOST_POINTS_IN_CODE;
    int total = LEAST_DEGREE;
    while (total < Ladder.LEVELS
        && SparseSum.regular(axes, total + 1).size() * pattern.form.centre.size() <= most) {
      total++;
    }
    SparseSum nodes = SparseSum.regular(axes, total);
    int[] effort = wiring.efforts[stage];
    return Workspace.use(
        Workspace.ROWS,
        space ->
            SparseTabulator.on(pattern, nodes, space, wiring.bind(stage, effort), effort, run));
  }

  private static float[][] columns(DecisionRow layout, double[][] rows) {
    float[][] policy = new float[layout.posts - DecisionRow.CHOICES][rows.length];
    for (int r = 0; r < rows.length; r++) {
      for (int c = 0; c < policy.length; c++) {
        policy[c][r] =
            DecisionRow.outcome(rows[r]).hasValue()
                ? (float) rows[r][DecisionRow.CHOICES + c]
                : Float.NaN;
      }
    }
    return policy;
  }

  /** Fills in what the model's own functions say of some decisions. */
  public interface Completion {
    void complete(int markov, double[][] states, double[][] rows);
  }

  private static double[][] held(Slice slice, DecisionRow layout, int option) {
    double[][] rows = new double[slice.size()][layout.width];
    for (int r = 0; r < rows.length; r++) {
      DecisionRow.setOutcome(
          rows[r], Double.isNaN(slice.straight[r]) ? Outcome.INFEASIBLE : Outcome.CONVERGED);
      rows[r][layout.option] = option;
      for (int j = 0; j < layout.option - DecisionRow.CHOICES; j++) {
        rows[r][DecisionRow.CHOICES + j] = slice.policy[j][r];
      }
    }
    return rows;
  }

  /** A {@link DecisionRow} for each state. It asks nothing of the model. */
  public static double[][] rows(StagedDecisions period, int markov, double[][] states) {
    StageSurface[] surfaces = period.wiring.surfaces;
    if (!period.wiring.plan.hasSparseAxes()) {
      return rows(period, markov, states, stage -> (Slice) surfaces[stage]);
    }

    return Arrays.stream(states)
        .map(
            state ->
                rows(
                    period,
                    markov,
                    new double[][] {state},
                    stage ->
                        ((SparseSurface) surfaces[stage])
                            .policy.through(period.wiring.plan.variables(state, null)))[0])
        .toArray(double[][]::new);
  }

  private static double[][] rows(
      StagedDecisions period, int markov, double[][] states, IntFunction<Slice> slices) {
    double[][] rows = new double[states.length][];
    int[] stages = stages(period.wiring, markov);
    double[][] values =
        new double[states.length][Discrete.jointCount(period.spec.discreteChoices())];
    Arrays.stream(values).forEach(row -> Arrays.fill(row, Double.NaN));
    Arrays.setAll(rows, r -> period.layout.infeasible());
    for (int stage : stages) {
      Slice slice = slices.apply(stage);
      period.inBatches(
          states,
          (space, first, count, columns) -> {
            Values read = new Values(space, columns.length, 0);
            slice.read(space, count, columns, read);
            double[][] policy = space.take(slice.policy.length);
            IntStream.range(0, policy.length)
                .forEach(c -> slice.readPolicy(space, count, columns, c, policy[c]));
            for (int r = 0; r < count; r++) {
              double[] row = rows[first + r];
              double value = period.value(markov, states[first + r], read, r);
              int option =
                  (int)
                      Math.max(
                          0,
                          Math.min(
                              values[0].length - 1,
                              Math.rint(policy[period.layout.option - DecisionRow.CHOICES][r])));
              values[first + r][option] = Double.isNaN(value) ? values[first + r][option] : value;
              if (value > row[DecisionRow.VALUE]
                  || !Double.isNaN(value) && Double.isNaN(row[DecisionRow.VALUE])) {
                System.arraycopy(
                    Columns.row(policy, r), 0, row, DecisionRow.CHOICES, policy.length);
                row[DecisionRow.VALUE] = value;
                row[DecisionRow.FAR] =
                    period.wiring.surfaces[stage].distanceOutside(space, columns, r) > FAR ? 1 : 0;
                DecisionRow.setOutcome(row, Outcome.CONVERGED);
              }
            }
          });
    }
    for (int r = 0; period.spec.tasteShocks() > 0 && stages.length > 1 && r < rows.length; r++) {
      period.pool(values[r], rows[r]);
    }
    return rows;
  }
}
