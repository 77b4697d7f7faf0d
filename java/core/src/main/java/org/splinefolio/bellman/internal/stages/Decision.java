package org.splinefolio.bellman.internal.stages;

import java.io.Serializable;
import java.util.Arrays;
import org.splinefolio.bellman.internal.worth.RowMap;
import org.splinefolio.bellman.internal.worth.Workspace;

/**
 * The continuous choices of one stage, and what they yield. Its maps take the stage's variables,
 * then the choices. It is immutable.
 */
public final class Decision implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The outcome's results after the next variables. The constraints come last. */
  public static final int SCALE = 0;

  public static final int FLOW = 1;
  public static final int CONSTRAINTS = 2;

  /** The results of a choice's bounds from here on are values that a test singles out. */
  public static final int EXACT_VALUES = 2;

  public final int inputs;

  /** For each choice, its two bounds, given the choices before it. */
  public final RowMap[] bounds;

  public final RowMap outcome;

  /** The number of next variables. */
  public final int onward;

  public final TimeWeights weights;

  /** The size of the states, which is that of a choice if nothing else tells. */
  public final double typical;

  private transient volatile Boolean open;

  public Decision(
      int inputs,
      RowMap[] bounds,
      RowMap outcome,
      int onward,
      TimeWeights weights,
      double typical) {
    this.inputs = inputs;
    this.bounds = bounds;
    this.outcome = outcome;
    this.onward = onward;
    this.weights = weights;
    this.typical = typical;
  }

  /** The same choices, for a self who weighs the future by a further factor. */
  public Decision biased(double bias) {
    // A power mean keeps the sum of its weights, so that it still has a limit at an exponent of 0.
    double sum =
        weights.isAdditive()
            ? 1
            : (weights.flow + bias * weights.future) / (weights.flow + weights.future);
    return new Decision(
        inputs,
        bounds,
        outcome,
        onward,
        new TimeWeights(
            weights.exponent, weights.flow / sum, bias * weights.future / sum, weights.constant),
        typical);
  }

  /** The results of a choice's bounds, with its exact values; 0 if they are code. */
  public int boundResults(int choice) {
    return bounds[choice] instanceof FormulaMap
        ? ((FormulaMap) bounds[choice]).formulas.results()
        : 0;
  }

  /** The same with a choice held at one of those. */
  public Decision pinned(int choice, int result) {
    RowMap[] own = bounds.clone();
    own[choice] = new PinnedBounds(bounds[choice], result);
    return new Decision(inputs, own, outcome, onward, weights, typical);
  }

  /** Whether a search keeps a little way off the bounds, on which a reward may have a pole. */
  public boolean keepsOffBounds() {
    return weights.isAdditive() && weights.flow != 0;
  }

  /**
   * Whether the first choice may gain on a bound itself, which a search keeps off. A jump that
   * moves with the states meets a bound at some, such as no cash at all.
   */
  public boolean mayJumpOnBound() {
    return keepsOffBounds()
        && outcome instanceof FormulaMap
        && (((FormulaMap) outcome).formulas.rounds(inputs)
            || outcome.thresholds().reading(1L << inputs, 0).anyJumps());
  }

  /** Whether the equations leave some choice without a bound on one side. */
  public boolean isOpen() {
    Boolean known = open;
    if (known == null) {
      known = Workspace.use(Workspace.ROWS, this::hasInfiniteBound);
      open = known;
    }
    return known;
  }

  private boolean hasInfiniteBound(Workspace space) {
    for (int j = 0; j < bounds.length && bounds[j] instanceof FormulaMap; j++) {
      double[][] anywhere = new double[inputs + j][];
      Arrays.setAll(anywhere, k -> space.filled(1, typical));
      double[][] ends = bounds[j].apply(space, 1, anywhere, 0).value;
      if (ends[0][0] == Double.NEGATIVE_INFINITY || ends[1][0] == Double.POSITIVE_INFINITY) {
        return true;
      }
    }
    return false;
  }

  public int choices() {
    return bounds.length;
  }

  @Override
  public boolean equals(Object other) {
    if (!(other instanceof Decision)) {
      return false;
    }
    Decision that = (Decision) other;
    return outcome.equals(that.outcome)
        && Arrays.equals(bounds, that.bounds)
        && weights.equals(that.weights);
  }

  @Override
  public int hashCode() {
    return 31 * outcome.hashCode() + Arrays.hashCode(bounds);
  }
}
