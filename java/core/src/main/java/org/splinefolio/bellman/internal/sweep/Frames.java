package org.splinefolio.bellman.internal.sweep;

import java.util.stream.Stream;
import org.splinefolio.bellman.internal.cubic.Frame;
import org.splinefolio.bellman.internal.plan.Plan;
import org.splinefolio.bellman.internal.plan.StageVariables;

/**
 * Lays the sparse axes over the visits. Variables that stand for one state share a frame in all
 * stages and periods if they can, since a stage then reads the next at its very nodes, where most
 * terms vanish.
 */
final class Frames {
  /** The core of the visits is so many spreads wide. */
  private static final double CORE = 4.5;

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

  private Frames() {}

  /** Gives the visits of every stage with sparse variables their frames. */
  static void assign(Plan plan, Visits[][] visits, int turn) {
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
    for (int t = 0; t < visits.length; t++) {
      for (int s = 0; s < visits[t].length; s++) {
        StageVariables variables = plan.periods[t].stages[s].variables;
        Frame[] frames = new Frame[variables.families.length];
        for (int k = 0; k < frames.length; k++) {
          Importance along = visits[t][s].along(variables.dense + k);
          Frame usual = variables.families[k] < 0 ? null : shared[variables.families[k]];
          frames[k] = usual != null && serves(usual, along) ? usual : over(along);
        }
        double stretch = STRETCHES[turn % STRETCHES.length];
        visits[t][s].frames =
            Stream.of(frames)
                .map(frame -> new Frame(frame.centre, stretch * frame.spread, frame.inLogs))
                .toArray(Frame[]::new);
      }
    }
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
