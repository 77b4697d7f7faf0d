package org.splinefolio.bellman.internal.search;

import org.splinefolio.bellman.internal.stages.Decision;
import org.splinefolio.bellman.internal.worth.Thresholds;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;

/**
 * The slopes of a maximum that lies at a jump, or at the edge of a −∞, in a model's code. Nothing
 * says how that place moves with the inputs, so it is searched for again a small step away.
 */
final class HiddenJumps {
  /** A share of the choice's size: the root of the width to which a jump is found. */
  private static final double STEP = 1e-5;

  /** The jump is sought within so many steps of where it was. */
  private static final double REACH = 100;

  private HiddenJumps() {}

  /** Replaces the slopes of the rows that a line's last run has left at a jump. */
  static void follow(LineSearch line, Decision decision, double[][] found, Values out) {
    Workspace space = line.space;
    int count = line.jumps.count;
    int choice = line.inputs.length - decision.inputs;
    for (int j : out.by) {
      long mark = space.mark();
      double[][] moved = space.gather(line.inputs, line.jumps.rows, count);
      double[][] starts = space.gather(found, line.jumps.rows, count);
      double[] steps = space.take();
      for (int i = 0; i < count; i++) {
        steps[i] = STEP * line.interval.size(line.jumps.rows[i], starts[0][i]);
        moved[j][i] += steps[i];
      }
      Interval interval = new Interval(space, count, moved, decision, choice, 0);
      double[] from = space.take();
      double[] to = space.take();
      int[] open = space.takeWholes();
      int left = 0;
      for (int i = 0; i < count; i++) {
        from[i] = Math.max(interval.low[i], starts[0][i] - REACH * steps[i]);
        to[i] = Math.min(interval.high[i], starts[0][i] + REACH * steps[i]);
        starts[0][i] = line.ends.best(line.jumps.rows[i]) == Bracket.LEFT ? from[i] : to[i];
        if (from[i] < to[i]) {
          open[left++] = i;
        }
      }
      Values there = new Values(space, moved.length, 0);
      Search local = Search.local(Search.FOR_CHOICES, decision.choices());
      LineSearch again =
          new LineSearch(
              space, line.profile, moved, interval, Thresholds.NONE, local, 0, found.length - 2);
      again.run(open, left, from, to, starts, there);
      for (int k = 0; k < again.jumps.count; k++) {
        int i = again.jumps.rows[k];
        int r = line.jumps.rows[i];
        out.slope[j][r] = (there.value[i] - out.value[r]) / steps[i];
      }
      space.release(mark);
    }
  }
}
