package org.splinefolio.bellman.internal.plan;

import java.io.Serializable;
import org.splinefolio.bellman.internal.data.Tape;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.worth.RowMap;
import org.splinefolio.bellman.internal.worth.Worth;

/** One stage of one period. Stages that are alike for several options or Markov states are one. */
public abstract class PlannedStage implements Serializable {
  private static final long serialVersionUID = 1L;

  /** In {@link #next}, where nothing follows. */
  public static final int NOTHING = Integer.MIN_VALUE;

  /** Files hold the position in this list, so its order is fixed. */
  public enum Storage {
    /** It is worked out whenever it is read. */
    NONE,
    SURFACE,
    /**
     * It is only read at the nodes of the sparse axes, and gets a dense surface at each in turn.
     */
    SLICES
  }

  public final StageVariables variables;

  /** The stages that follow. −1 − m stands for next period's value in Markov state m. */
  public final int[] next;

  /** The same for a like stage of another period or calibration. */
  int place;

  Storage storage = Storage.NONE;

  PlannedStage(StageVariables variables, int[] next) {
    this.variables = variables;
    this.next = next;
  }

  public Storage storage() {
    return storage;
  }

  public int place() {
    return place;
  }

  /**
   * The stage as a function.
   *
   * @param effort the quadrature levels of an expectation, or the scans of a search
   * @param rule the user's own quadrature, or null
   */
  public abstract Worth bind(Worth[] following, int[] effort, QuadratureChoice rule);

  /** The same stage, with others after it. */
  abstract PlannedStage before(int[] following);

  /** The length of its effort. */
  public abstract int efforts();

  /** What stages that are alike have in common, but for those that follow. */
  abstract Object content();

  /** The map that leads to one of the following stages. */
  abstract RowMap mapTo(int following);

  abstract void save(Tape tape, MapCodec maps);

  /** Whether it makes a choice by functions that cannot be looked into. */
  public final boolean decidesInCode() {
    return !(this instanceof ExpectStage) && next.length > 0 && mapTo(0).isOpaque();
  }
}
