package org.splinefolio.bellman.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.splinefolio.bellman.internal.data.Loop;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Sampling;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.WorkCounts;

/** Points, each with a value and a gradient, for a surface to be fitted to. */
public final class Sample {
  private final List<double[]> points = new ArrayList<>();
  private final List<double[]> results = new ArrayList<>();
  private final Loop loop;

  /** The loop shares out the sums of its fits. */
  Sample(Loop loop) {
    this.loop = loop;
  }

  /** A job that sums at rows of shares, each followed by the number that seeds its own nodes. */
  static RowJob sums(PreparedModel setup, int t, DirectSum sum) {
    return new RowJob(setup.posts + 1, 1) {
      private static final long serialVersionUID = 1L;

      @Override
      protected Rows newProcessor(int capacity, WorkCounts tally) {
        Sampling sampling = new Sampling(setup);
        DirectSum.Summer summer = sum.new Summer(tally);
        return (markov, rows) -> {
          double[][] summed = new double[rows.length][];
          for (int r = 0; r < rows.length; r++) {
            int number = (int) rows[r][setup.posts];
            summed[r] =
                summer.at(
                    markov, Arrays.copyOf(rows[r], setup.posts), sampling.pointNodes(t, number));
          }
          return summed;
        };
      }
    };
  }

  /** Rows that are each followed by their number, counted from {@code first} on. */
  public static double[][] numbered(double[][] shares, int first) {
    double[][] rows = new double[shares.length][];
    for (int r = 0; r < rows.length; r++) {
      rows[r] = Arrays.copyOf(shares[r], shares[r].length + 1);
      rows[r][shares[r].length] = first + r;
    }
    return rows;
  }

  void add(double[] point, double[] result) {
    points.add(point);
    results.add(result);
  }

  RidgeSurface fit(Ridges ridges, int bends) {
    return RidgeFit.of(
        points.toArray(new double[0][]), results.toArray(new double[0][]), ridges, bends, loop);
  }

  /** Fits once more, with at most so many more ridges along which the first fit misses most. */
  RidgeSurface refit(RidgeSurface fitted, int more, int bends) {
    RidgePursuit pursuit =
        new RidgePursuit(points.toArray(new double[0][]), results.toArray(new double[0][]), fitted);
    return fit(pursuit.extend(fitted.ridges(), more), bends);
  }
}
