package org.splinefolio.bellman.internal.sweep;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.Slice;
import org.splinefolio.bellman.internal.cubic.Surface;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.data.Outcome;
import org.splinefolio.bellman.internal.stages.Values;
import org.splinefolio.model.Discrete;

/**
 * The choices and outputs that a solution holds where it needs code, so that it can be read without
 * that. They are the last columns of the policy in each surface that lies over the states.
 */
public final class StoredPolicy {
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
  public static Surface[] added(StagedDecisions period, Completion completion) {
    Wiring wiring = period.wiring;
    DecisionRow layout = period.layout;
    Surface[] surfaces = wiring.surfaces.clone();
    for (int markov = 0; markov < Discrete.jointCount(period.spec.markov()); markov++) {
      int[] stages = stages(wiring, markov);
      for (int i = 0; i < stages.length; i++) {
        boolean ruled = stages[i] == wiring.plan.first[markov];
        Slice slice = (Slice) wiring.surfaces[stages[i]];
        double[][] states = slice.points();
        double[][] rows =
            ruled
                ? period.rows(markov, states, null, Care.USUAL)
                : held(slice, layout, wiring.choice(markov).options[i]);
        completion.complete(markov, states, rows);
        float[][] policy = new float[layout.posts - DecisionRow.CHOICES][rows.length];
        for (int r = 0; r < rows.length; r++) {
          for (int c = 0; c < policy.length; c++) {
            policy[c][r] =
                DecisionRow.outcome(rows[r]).hasValue()
                    ? (float) rows[r][DecisionRow.CHOICES + c]
                    : Float.NaN;
          }
        }
        surfaces[stages[i]] = slice.withPolicy(policy);
      }
    }
    return surfaces;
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
    double[][] rows = new double[states.length][];
    int[] stages = stages(period.wiring, markov);
    double[][] values =
        new double[states.length][Discrete.jointCount(period.spec.discreteChoices())];
    Arrays.stream(values).forEach(row -> Arrays.fill(row, Double.NaN));
    Arrays.setAll(rows, r -> period.layout.infeasible());
    for (int stage : stages) {
      Slice slice = (Slice) period.wiring.surfaces[stage];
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
                row[DecisionRow.FAR] = slice.distanceOutside(space, columns, r) > FAR ? 1 : 0;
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

  /** Choices have kinks, so they can be trusted only this share of a grid's length beyond it. */
  private static final double FAR = 0.02;
}
