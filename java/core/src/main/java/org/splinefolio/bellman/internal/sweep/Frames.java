package org.splinefolio.bellman.internal.sweep;

import java.util.Arrays;
import java.util.stream.Stream;
import org.splinefolio.bellman.internal.cubic.Frame;
import org.splinefolio.bellman.internal.plan.ExpectStage;
import org.splinefolio.bellman.internal.plan.Plan;
import org.splinefolio.bellman.internal.plan.PlannedStage;
import org.splinefolio.bellman.internal.plan.StageVariables;
import org.splinefolio.bellman.internal.stages.Branch;
import org.splinefolio.bellman.internal.stages.Lottery;
import org.splinefolio.bellman.internal.worth.Workspace;

/**
 * Lays the sparse axes over the visits. Variables that stand for one state share a frame in all
 * stages and periods if they can, since a stage then reads the next at its very nodes, where most
 * terms vanish.
 */
final class Frames {
  /**
   * The core of the visits is so many spreads wide. Wider spreads spend nodes on tails that need
   * none, and narrower ones leave the corners bare.
   */
  private static final double CORE = 5.6;

  /** A shared frame serves a core that is no more than this factor wider or narrower. */
  private static final double SLACK = 1.7;

  /** A positive variable goes in logs if its core spans this factor. */
  private static final double SKEWED = 1.5;

  /** A variable that never varies gets a spread of this share of its size, or of 1. */
  private static final double NARROWEST = 1e-3;

  /**
   * Passes take turns with these factors on the spreads, lest two that use every level should err
   * alike.
   */
  private static final double[] STRETCHES = {1, 0.94, 1.06};

  /** A map is straight if two steps of a spread differ by no more than this. */
  private static final double STRAIGHT = 1e-12;

  private Frames() {}

  /** Gives the visits of every stage with sparse variables their frames. */
  static void assign(Workspace space, Plan plan, Visits[][] visits, int turn) {
    double stretch = STRETCHES[turn % STRETCHES.length];
    Frame[] shared = new Frame[plan.sparse.length];
    for (int k = 0; k < shared.length; k++) {
      Visits all = new Visits(1);
      for (int t = 0; plan.sparse[k] && t < visits.length; t++) {
        for (int stage : plan.periods[t].first) {
          Visits own = visits[t][stage];
          for (int i = 0; i < own.size; i++) {
            all.add(new double[][] {own.columns[k]}, i, own.weights[i]);
          }
        }
      }
      shared[k] = all.size == 0 ? null : over(all.along(0));
    }
    Frame[] ofStates =
        Stream.of(shared)
            .map(frame -> frame == null ? null : frame.times(stretch))
            .toArray(Frame[]::new);
    for (int t = 0; t < visits.length; t++) {
      for (int s = 0; s < visits[t].length; s++) {
        PlannedStage stage = plan.periods[t].stages[s];
        StageVariables variables = stage.variables;
        Frame[] frames = new Frame[variables.families.length];
        for (int k = 0; k < frames.length; k++) {
          Importance along = visits[t][s].along(variables.dense + k);
          Frame usual = variables.families[k] < 0 ? null : shared[variables.families[k]];
          frames[k] = (usual != null && serves(usual, along) ? usual : over(along)).times(stretch);
        }
        for (int b = 0;
            stage instanceof ExpectStage && b < stage.next.length && frames.length > 0;
            b++) {
          int next = stage.next[b];
          if (next != PlannedStage.NOTHING
              && !((ExpectStage) stage).lottery.branches[b].map.isOpaque()) {
            pullBack(
                space,
                (ExpectStage) stage,
                b,
                next < 0 ? ofStates : visits[t][next].frames,
                frames);
          }
        }
        visits[t][s].frames = frames;
      }
    }
  }

  /** A variable that a stage only scales or shifts gets the frame that takes nodes to nodes. */
  private static void pullBack(
      Workspace space, ExpectStage stage, int b, Frame[] later, Frame[] frames) {
    Lottery lottery = stage.lottery;
    Branch branch = lottery.branches[b];
    int dense = stage.variables.dense;
    long mark = space.mark();
    double[][] inputs = new double[lottery.inputs + lottery.normals + lottery.outcomes.length][];
    Arrays.setAll(inputs, k -> space.filled(3, 1));
    for (int k = 0; k < frames.length; k++) {
      for (int i = 0; i < 3; i++) {
        inputs[dense + k][i] = frames[k].variable(i - 1);
      }
    }
    double[][] results = branch.map.apply(space, 3, inputs, 0).value;
    for (int j = 0; j < later.length; j++) {
      int result = branch.onward - later.length + j;
      long reads = branch.map.reads(result);
      int k = Long.numberOfTrailingZeros(reads) - dense;
      if (later[j] != null && Long.bitCount(reads) == 1 && k >= 0 && k < frames.length) {
        double[] places = Arrays.stream(results[result], 0, 3).map(later[j]::place).toArray();
        double step = places[2] - places[1];
        if (step > 1 / SLACK && step < SLACK && Math.abs(places[1] - places[0] - step) < STRAIGHT) {
          Frame own = frames[k];
          frames[k] =
              new Frame(own.centre - places[1] * own.spread / step, own.spread / step, own.inLogs);
        }
      }
    }
    space.release(mark);
  }

  private static Frame over(Importance along) {
    boolean inLogs = along.end(0, 0) > 0 && along.core(1) > SKEWED * along.core(0);
    double low = inLogs ? Math.log(along.core(0)) : along.core(0);
    double high = inLogs ? Math.log(along.core(1)) : along.core(1);
    double least = NARROWEST * (high == 0 && low == 0 ? 1 : Math.max(-low, high));
    return new Frame((low + high) / 2, Math.max((high - low) / CORE, least), inLogs);
  }

  private static boolean serves(Frame frame, Importance along) {
    double low = frame.place(along.core(0));
    double high = frame.place(along.core(1));
    return Math.max(-low, high) < Math.sqrt(SLACK) * CORE / 2 && high - low > CORE / SLACK;
  }
}
