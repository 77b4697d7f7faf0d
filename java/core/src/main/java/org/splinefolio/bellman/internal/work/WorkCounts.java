package org.splinefolio.bellman.internal.work;

/** Counts of the work done, and of the optimisations that did not converge. */
public final class WorkCounts {
  public static final int WIDTH = 4;

  public double optimisations;
  public double evaluations;
  public double splineReads;
  public double unconverged;

  /** Adds counts laid out as by {@link #toArray}, from {@code first} on. */
  public void add(double[] counts, int first) {
    optimisations += counts[first];
    evaluations += counts[first + 1];
    splineReads += counts[first + 2];
    unconverged += counts[first + 3];
  }

  public double[] toArray() {
    return new double[] {optimisations, evaluations, splineReads, unconverged};
  }

  /** The counts so far, after which they start again from zero. */
  public double[] drain() {
    double[] counts = toArray();
    optimisations = 0;
    evaluations = 0;
    splineReads = 0;
    unconverged = 0;
    return counts;
  }
}
