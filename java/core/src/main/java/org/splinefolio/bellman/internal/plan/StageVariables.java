package org.splinefolio.bellman.internal.plan;

import java.io.Serializable;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.data.Tape;

/** The kinds of a stage's variables: first the dense ones, then the sparse. It is immutable. */
public final class StageVariables implements Serializable {
  private static final long serialVersionUID = 1L;

  public final int dense;

  /**
   * For each sparse variable, the first state in it, whose axis it may share; −1 if there is none.
   */
  public final int[] families;

  /** Those that no continuous choice moves, as a set of bits. */
  public final long exogenous;

  StageVariables(int dense, int[] families, long exogenous) {
    this.dense = dense;
    this.families = families;
    this.exogenous = exogenous;
  }

  static StageVariables allDense(int count) {
    return new StageVariables(count, new int[0], 0);
  }

  /** Whether any is sparse. */
  public boolean hasSparse() {
    return families.length > 0;
  }

  public int count() {
    return dense + families.length;
  }

  void save(Tape tape) {
    tape.putWhole(dense)
        .putWholes(families)
        .putWhole((int) (exogenous & (1L << Math.min(dense, Grid.MOST_AXES)) - 1));
  }

  static StageVariables load(Tape tape) {
    return new StageVariables(tape.whole(), tape.wholes(), tape.whole());
  }
}
