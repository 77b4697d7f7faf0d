package org.splinefolio.bellman.internal.plan;

import java.util.stream.IntStream;

/**
 * Finds the choices that need no surface across the sparse axes: those that are read only by stages
 * with a grid of their own, and by no draw that moves a sparse variable.
 */
final class SparseStorage {
  /** For each state, whether it lies on a sparse axis. */
  private final boolean[] sparse;

  SparseStorage(boolean[] sparse) {
    this.sparse = sparse;
  }

  void choose(PeriodPlan[] periods, boolean stationary) {
    for (PeriodPlan period : periods) {
      for (PlannedStage stage : period.stages) {
        // A long-run value has slopes only as a surface.
        if (chooses(stage)
            && !(stage instanceof LongRunStage)
            && stage.storage == PlannedStage.Storage.SURFACE
            && stage.variables.hasSparse()) {
          stage.storage = PlannedStage.Storage.SLICES;
        }
      }
    }
    for (int t = 0; t < periods.length; t++) {
      PeriodPlan later = stationary ? periods[t] : t + 1 < periods.length ? periods[t + 1] : null;
      for (PlannedStage stage : periods[t].stages) {
        if (stage.storage != PlannedStage.Storage.NONE) {
          follow(stage, periods[t], later, chooses(stage), false);
        }
      }
    }
  }

  private static boolean chooses(PlannedStage stage) {
    return !(stage instanceof ExpectStage);
  }

  /**
   * Goes on to the next stages with a grid.
   *
   * @param searched whether the reader is a search, which must not lead on through all later
   *     periods
   * @param needsSurface whether the way so far calls for a surface
   */
  private void follow(
      PlannedStage from,
      PeriodPlan period,
      PeriodPlan later,
      boolean searched,
      boolean needsSurface) {
    for (int i = 0; i < from.next.length; i++) {
      int next = from.next[i];
      if (next == PlannedStage.NOTHING || next < 0 && later == null) {
        continue;
      }
      PeriodPlan there = next < 0 ? later : period;
      PlannedStage to = there.stages[next < 0 ? there.first[-1 - next] : next];
      boolean needed = needsSurface || next < 0 && searched || drawsSparse(from, i, to);
      if (to.storage == PlannedStage.Storage.NONE) {
        follow(to, there, next < 0 ? null : later, searched, needed);
      } else if (needed) {
        to.storage = PlannedStage.Storage.SURFACE;
      }
    }
  }

  private boolean drawsSparse(PlannedStage from, int branch, PlannedStage to) {
    return from instanceof ExpectStage
        && IntStream.range(0, to.variables.count())
            .anyMatch(
                k ->
                    (to instanceof ChooseStage ? sparse[k] : k >= to.variables.dense)
                        && from.mapTo(branch).reads(k) >> from.variables.count() != 0);
  }
}
