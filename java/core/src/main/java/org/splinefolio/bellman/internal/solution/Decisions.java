package org.splinefolio.bellman.internal.solution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.data.Outcome;
import org.splinefolio.model.ModelSpec;

/**
 * The decisions at some states of one period. Every array has an entry, or a row, for each state.
 */
public final class Decisions {
  /** A decision is doubted if far extrapolation has more than this probability. */
  public static final double FAR_PROBABILITY = 0.01;

  private final ModelSpec spec;
  private final DecisionRow layout;
  private final int t;
  private final double[][] rows;

  /** Whether they were interpolated across sparse axes, which no estimate covers. */
  private final boolean rough;

  /** From rows whose values are in reported units. */
  Decisions(ModelSpec spec, int t, double[][] rows) {
    this(spec, t, rows, false);
  }

  Decisions(ModelSpec spec, int t, double[][] rows, boolean rough) {
    this.rough = rough;
    this.spec = spec;
    this.t = t;
    this.rows = rows;
    layout = new DecisionRow(spec);
  }

  public int size() {
    return rows.length;
  }

  public double[] value() {
    return column(DecisionRow.VALUE);
  }

  /** The joint discrete choice. */
  public int[] option() {
    return IntStream.range(0, rows.length).map(r -> (int) rows[r][layout.option]).toArray();
  }

  public double[][] choices() {
    return block(DecisionRow.CHOICES, layout.option);
  }

  public double[][] outputs() {
    return block(layout.outputs, layout.posts);
  }

  /** Consumption or the reward. This and the next two are NaN in interpolated decisions. */
  public double[] flow() {
    return column(DecisionRow.FLOW);
  }

  public double[] scale() {
    return column(DecisionRow.SCALE);
  }

  public double[][] postDecision() {
    return block(layout.posts, layout.gradient);
  }

  /** By the continuous states, where it was asked for. */
  public double[][] gradient() {
    return block(layout.gradient, layout.width);
  }

  public boolean converged(int state) {
    return DecisionRow.outcome(rows[state]) != Outcome.UNCONVERGED;
  }

  /** Whether the answer leans on a grid's values far outside its box. */
  public boolean farExtrapolated(int state) {
    return rows[state][DecisionRow.FAR] > FAR_PROBABILITY;
  }

  /** A message for each kind of doubt, with the rows, counted from 1, that it concerns. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    warn(
        warnings,
        r -> !converged(r),
        "the optimiser did not converge; the best choice found is shown. Try more solver.starts.");
    warn(
        warnings,
        this::farExtrapolated,
        "the answer rests on extrapolation far outside a grid. Widen the range of the states or, if the"
            + " answer was interpolated, optimise instead.");
    if (rough) {
      warnings.add(
          "Without its code, this solution interpolates the choices across its exogenous states, and near a bound they may be far off. Give load the model, and any rule.");
    }
    for (int i = 0; i < spec.outputs().size(); i++) {
      int column = layout.outputs + i;
      warn(
          warnings,
          r -> Double.isNaN(rows[r][column]),
          spec.outputs().get(i) + " is undefined, and shown as NaN.");
    }
    return warnings;
  }

  private void warn(List<String> warnings, IntPredicate concerned, String message) {
    int[] found = IntStream.range(0, rows.length).filter(concerned).toArray();
    if (found.length > 0) {
      warnings.add(
          "In period "
              + t
              + ", at "
              + found.length
              + " of "
              + rows.length
              + " states (first: number "
              + (found[0] + 1)
              + "), "
              + message);
    }
  }

  private double[] column(int index) {
    return IntStream.range(0, rows.length).mapToDouble(r -> rows[r][index]).toArray();
  }

  private double[][] block(int from, int to) {
    double[][] block = new double[rows.length][];
    for (int r = 0; r < rows.length; r++) {
      block[r] = Arrays.copyOfRange(rows[r], from, to);
    }
    return block;
  }
}
