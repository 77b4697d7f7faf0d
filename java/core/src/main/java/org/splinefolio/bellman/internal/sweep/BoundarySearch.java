package org.splinefolio.bellman.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.search.Search;
import org.splinefolio.bellman.internal.worth.Workspace;

/** Finds where a stage's states turn infeasible, along each line of a grid. */
final class BoundarySearch {
  private static final int MOST_STEPS = 120;

  /** The boundary is found to this share of the numbers around it. */
  private static final double PRECISION = 1e-12;

  /**
   * A tangent from afar can overshoot the boundary. So its root counts only if a point so many
   * times that precision short of it is infeasible.
   */
  private static final double CHECK = 1e6;

  /** It is sought so many lengths of the box beyond each end. */
  private static final double BELOW = 1;

  private static final double ABOVE = 1000;

  /** The first step, in lengths of the box, and by how much each one is longer. */
  private static final double FIRST_STEP = 1.0 / 64;

  private static final double LENGTHENING = 4;

  /** Whether some line is feasible for as far as it was searched. */
  boolean metOpenLine;

  private final Sampler sampler;
  private final Search search;

  BoundarySearch(Sampler sampler, Search search) {
    this.sampler = sampler;
    this.search = search.forBoundary();
  }

  /**
   * Looks at the ends and the middle of a box, and returns the variables along which its states
   * turn infeasible, each with the side of the grid. The one along which they do so most often
   * comes first. If none is infeasible, there is one, whose side is 0.
   */
  List<int[]> orient(double[][] box) {
    int count = (int) Math.pow(3, box.length);
    Points points = sampler.newPoints(count);
    for (int k = 0, stride = 1; k < box.length; k++, stride *= 3) {
      for (int i = 0; i < count; i++) {
        points.variables[k][i] = box[k][i / stride % 3];
      }
    }
    sampler.evaluate(points, search, -1);
    if (DoubleStream.of(points.shortfall).allMatch(shortfall -> shortfall > 0)) {
      sampler.evaluate(points, search, 0);
      return new ArrayList<>(
          Collections.singleton(new int[] {0, points.slope[count / 2] < 0 ? -1 : 1}));
    }
    return ways(points);
  }

  /** By the infeasible points that have a feasible one further along their line. */
  private static List<int[]> ways(Points points) {
    int[] best = {0, 0};
    int most = 0;
    List<int[]> ways = new ArrayList<>();
    for (int k = 0, stride = 1; k < points.variables.length; k++, stride *= 3) {
      for (int side = 1; side >= -1; side -= 2) {
        int score = 0;
        for (int i = 0; i < points.count; i++) {
          int ahead = side > 0 ? 2 - i / stride % 3 : i / stride % 3;
          // With more variables the feasible states may end on both sides, as a band's do.
          boolean byMiddle =
              ahead == 2 && points.count > 3 && points.shortfall[i + side * stride] == 0;
          boolean byEnd = points.shortfall[i + side * ahead * stride] == 0;
          score += points.shortfall[i] > 0 && (byEnd || byMiddle) ? 1 : 0;
        }
        if (score > 0) {
          ways.add(new int[] {k, side});
        }
        // The first variable is the one that shocks and choices move most, so it wins a near tie.
        if (score > (k > 0 && best[0] == 0 ? 2 * most : most)) {
          best = new int[] {k, side};
          most = score;
        }
      }
    }
    int[] first = best;
    ways.removeIf(way -> Arrays.equals(way, first));
    ways.add(0, best);
    return ways;
  }

  /** Whether a line that is feasible from this place on is so for as far as it is searched. */
  static boolean isOpen(double begins, double low, double length) {
    return begins <= low - BELOW * length + PRECISION * length;
  }

  /**
   * The first feasible point of each line, in the direction of the side. It is NaN if there is
   * none.
   *
   * @param lines the other variables, and a guess at the first. They get the values and choices
   *     there.
   * @param low the box's end on the infeasible side, in that direction too
   */
  double[] locate(Points lines, int variable, int side, double low, double length) {
    int count = lines.count;
    double[] at = DoubleStream.of(lines.variables[variable]).map(x -> side * x).toArray();
    double[] outside = new double[count];
    double[] inside = new double[count];
    double[] edge = new double[count];
    double[] stride = new double[count];
    boolean[] turned = new boolean[count];
    Arrays.fill(outside, Double.NEGATIVE_INFINITY);
    Arrays.fill(inside, Double.POSITIVE_INFINITY);
    Arrays.fill(edge, Double.NaN);
    Arrays.fill(stride, FIRST_STEP * length);
    int[] open = IntStream.range(0, count).toArray();
    for (int step = 0; open.length > 0 && step < MOST_STEPS; step++) {
      Points trial = sampler.newPoints(open.length);
      Workspace.gather(lines.variables, open, open.length, trial.variables);
      Workspace.gather(lines.found, open, open.length, trial.found);
      for (int i = 0; i < open.length; i++) {
        trial.variables[variable][i] = side * at[open[i]];
      }
      sampler.evaluate(trial, search, variable);
      int left = 0;
      for (int i = 0; i < open.length; i++) {
        int line = open[i];
        double rise = side * trial.slope[i];
        double root = at[line] + trial.shortfall[i] / rise;
        double close = PRECISION * (Math.abs(at[line]) + FIRST_STEP * FIRST_STEP * length);
        if (root < at[line]
            && root > outside[line]
            && Double.isInfinite(inside[line])
            && !turned[line]) {
          // The feasible stretch lies behind: it ends again, and a step has gone right over it.
          turned[line] = true;
          at[line] = root - CHECK * close;
          open[left++] = line;
          continue;
        }
        if (trial.shortfall[i] == 0) {
          inside[line] = at[line];
          lines.value[line] = trial.value[i];
          Columns.copyRow(trial.found, i, lines.found, line);
        } else {
          outside[line] = at[line];
          edge[line] = rise > 0 ? root : Double.NaN;
        }
        boolean onEdge = Math.abs(inside[line] - edge[line]) <= 2 * close;
        if (inside[line] - outside[line] <= (onEdge ? 2 * CHECK : 1) * close
            || isOpen(inside[line], low, length)
            || outside[line] >= low + ABOVE * length) {
          continue;
        }
        // A tangent's root is tried as it is, and once it no longer moves, a little inside.
        double aimed = edge[line] - outside[line] < close ? edge[line] + close : edge[line];
        if (onEdge) {
          at[line] = inside[line] - CHECK * close;
        } else if (aimed > outside[line]
            && aimed < inside[line]
            && (step % 8 != 7 || Double.isInfinite(inside[line]))) {
          at[line] = Math.min(aimed, low + ABOVE * length);
        } else if (Double.isInfinite(outside[line]) || Double.isInfinite(inside[line])) {
          at[line] =
              Double.isInfinite(inside[line])
                  ? at[line] + stride[line]
                  : Math.max(at[line] - stride[line], low - BELOW * length);
          stride[line] *= LENGTHENING;
        } else {
          at[line] = (outside[line] + inside[line]) / 2;
        }
        open[left++] = line;
      }
      open = Arrays.copyOf(open, left);
    }
    metOpenLine = DoubleStream.of(inside).anyMatch(x -> isOpen(x, low, length));
    return DoubleStream.of(inside).map(x -> Double.isInfinite(x) ? Double.NaN : x).toArray();
  }
}
