package org.splinefolio.bellman.internal;

import java.util.ArrayList;
import java.util.List;
import org.splinefolio.bellman.internal.setup.Accuracy;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.Trace;

/**
 * Solves, estimates and refines, until the target is met, finer passes gain nothing, or a limit is
 * reached. Every solve runs it, and one with {@code like} ends after the first pass.
 */
final class RefinementLoop<M extends Measured> {
  /** Of those whose errors are measured. */
  private static final int MOST_PASSES = 7;

  /** Two passes that together have not cut the miss to this share end the solve. */
  private static final double GAIN = 0.5;

  private final Passes<M> passes;
  private final Accuracy accuracy;
  private final List<Double> misses = new ArrayList<>();

  private RefinementLoop(Passes<M> passes, Accuracy accuracy) {
    this.passes = passes;
    this.accuracy = accuracy;
  }

  static <M extends Measured> SolvedModel solve(
      Passes<M> passes, Accuracy accuracy, RunContext run) {
    M kept = new RefinementLoop<>(passes, accuracy).refine(run.trace());
    run.progress().report("period 0", 1);
    return passes.conclude(kept);
  }

  private M refine(Trace trace) {
    M kept = null;
    M last = null;
    String ending = null;
    while (ending == null) {
      last = passes.after(last);
      double miss = last.miss(accuracy);
      misses.add(miss);
      boolean worse = kept != null && !last.isGap() && !(miss <= kept.miss(accuracy));
      kept = worse ? kept : last;
      ending = ending(last, miss);
      String reason = ending != null ? ending : "a finer pass is to follow";
      trace.pass(
          last.name,
          last.value,
          last.choice,
          worse ? reason + "; an earlier pass is better, and is kept" : reason);
    }
    return kept;
  }

  /** Why no further pass follows; null if one does. */
  private String ending(M last, double miss) {
    if (passes.fixedBy() != null) {
      return passes.fixedBy();
    }
    if (miss <= 1) {
      return passes.wantsMargin(last) && affordsMoreThan(last) ? null : "the target is met";
    }
    if (Double.isNaN(miss) || hasStalled() && !passes.isCheap(last)) {
      return "the target is missed, and finer passes gain nothing";
    }
    return affordsMoreThan(last) ? null : "the target is missed, and the limit on work is reached";
  }

  private boolean affordsMoreThan(M last) {
    return misses.size() < MOST_PASSES && passes.affordsMoreThan(last);
  }

  /**
   * One estimate can be small by luck, so the larger of the two before is the mark. It can be large
   * by bad luck too, so a miss after a pass that met the target is tried again.
   */
  private boolean hasStalled() {
    int last = misses.size() - 1;
    return last >= 2
        && misses.get(last - 1) > 1
        && misses.get(last) > GAIN * Math.max(misses.get(last - 2), misses.get(last - 1));
  }
}
