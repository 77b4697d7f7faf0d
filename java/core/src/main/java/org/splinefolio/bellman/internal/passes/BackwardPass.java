package org.splinefolio.bellman.internal.passes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.ModelSpec.Feature;

/**
 * One sweep from the last period to the first, with its checkpoints, progress and trace. A subclass
 * says how a period is solved and kept.
 *
 * @param <P> a solved period
 */
public abstract class BackwardPass<P> {
  final PreparedModel setup;
  final RunContext run;
  final boolean stationary;

  /** In the trace, and of the checkpoints. */
  final String name;

  private final String label;
  private final double from;
  private final double to;

  /** The label begins each report of progress, which goes between two fractions of the solve. */
  BackwardPass(
      PreparedModel setup, RunContext run, String name, String label, double from, double to) {
    this.setup = setup;
    this.run = run;
    this.name = name;
    this.label = label;
    this.from = from;
    this.to = to;
    stationary = setup.spec.has(Feature.STATIONARY);
  }

  /**
   * Solves a period or, in a stationary model, repeats it until it settles.
   *
   * @param later null in the last period
   * @param progress may be told what share of the period is done
   */
  abstract P solve(int t, P later, DoubleConsumer progress);

  /** The period as a checkpoint holds it, or null. */
  P load(int t, P later) {
    return null;
  }

  void save(int t, P period) {}

  /** Writes what {@link #save} has held back, even if the pass has failed. */
  void flush() {}

  /** Takes leave of the later period, and traces this one. */
  abstract void finish(int t, P period, P later, boolean resumed);

  /** The periods from one up to another, in order. */
  final List<P> sweep(int first, int end) {
    List<P> solved = new ArrayList<>();
    P later = null;
    try {
      for (int t = end - 1; t >= first; t--) {
        DoubleConsumer progress = progress(t, solved.size(), end - first);
        progress.accept(0);
        P saved = load(t, later);
        P period = saved != null ? saved : solve(t, later, progress);
        if (saved == null) {
          save(t, period);
        }
        finish(t, period, later, saved != null);
        solved.add(period);
        later = period;
      }
    } finally {
      flush();
    }
    Collections.reverse(solved);
    return solved;
  }

  private DoubleConsumer progress(int t, int done, int periods) {
    String activity = label + (stationary ? "iterating" : "period " + t);
    return part -> {
      run.progress().report(activity, from + (to - from) * (done + part) / periods);
      run.progress().throwIfCancelled();
    };
  }
}
