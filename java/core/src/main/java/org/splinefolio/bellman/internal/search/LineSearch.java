package org.splinefolio.bellman.internal.search;

import java.util.Arrays;
import org.splinefolio.bellman.internal.stages.Power;
import org.splinefolio.bellman.internal.worth.Thresholds;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;

/**
 * Newton's method along one choice, kept within a bracket, for many rows in step. It also stops
 * rightly at a bound, at a kink, at the top of a jump and at the edge of the feasible choices. The
 * slopes of the result follow from the envelope theorem.
 */
final class LineSearch {
  private static final int LEFT = Bracket.LEFT;
  private static final int RIGHT = Bracket.RIGHT;

  private static final int MOST_STEPS = 150;

  /** Shares of the choice's size: two points this near give a curvature that can end a search. */
  private static final double NEAR = 0.1;

  /** A kink is closed in on to this share, and a jump or an edge to the next. */
  private static final double KINK_WIDTH = 1e-6;

  private static final double JUMP_WIDTH = 1e-10;
  private static final double PROBE = 0.9 * KINK_WIDTH;

  /**
   * Without a curvature the first step is this share, and each one after it so many times longer.
   */
  private static final double FIRST_STEP = 0.02;

  private static final double LENGTHENING = 4;

  /** A curvature that came with the guess is less sure, so its step must be this much shorter. */
  private static final double DOUBT = 3;

  /**
   * A choice's size can mislead, as that of large savings beside small consumption does. So a last
   * step must also gain no more than so many times the square of its tolerance, as a share of the
   * value.
   */
  private static final double GAINS = 4;

  /**
   * Tangents that meet this share above the value lie beside poles, and tell nothing of the top.
   */
  private static final double MOST_GAIN = 0.01;

  /** A choice this many times the size of the states has no maximum. */
  private static final double UNBOUNDED = 1e9;

  /**
   * A root's slope at zero is held to this, whose products are finite. An infinite one would pass
   * for a curvature that ends the search at the next point.
   */
  static final double STEEPEST = 1e150;

  /** Values that differ by less than this share are equal but for the later choices' tolerance. */
  private static final double NOISE = 1e-10;

  final Workspace space;
  final Profile profile;
  final double[][] inputs;
  final Interval interval;
  private final Search search;
  private final Values trial;
  final Bracket ends;

  /** The trial's columns that a bracket carries. */
  private final double[][] seen;

  private final int[] by;
  private final double[][] arguments;
  private final double[][] later;
  private final double[] lastWidth;
  private final double[] stride;

  final Jumps jumps;

  /** These are set for each run. */
  private double[][] found;

  private double[][] results;
  private double[] from;
  private double[] to;
  private Values out;

  /** Whether one evaluation may end a search, on the curvature that came with its guess. */
  boolean trusting;

  /** Whether the equations put kinks along this choice, so that a guess may well be on one. */
  private final boolean kinked;

  LineSearch(
      Workspace space,
      Profile profile,
      double[][] inputs,
      Interval interval,
      Thresholds thresholds,
      Search search,
      long mask,
      int laterColumns) {
    this.space = space;
    this.profile = profile;
    this.inputs = inputs;
    this.interval = interval;
    this.search = search;
    trial = new Values(space, inputs.length + 1, mask | 1L << inputs.length);
    by = Arrays.copyOf(trial.by, trial.by.length - 1);
    arguments = space.take(inputs.length + 1);
    later = space.take(laterColumns);
    seen = carried(trial, later, 0);
    ends = new Bracket(space, seen.length);
    lastWidth = space.take();
    stride = space.take();
    jumps = new Jumps(space, thresholds, inputs, interval, ends);
    kinked = thresholds.count() > 0;
  }

  private double[][] carried(Values values, double[][] choices, int first) {
    double[][] columns = new double[by.length + choices.length - first][];
    for (int c = 0; c < columns.length; c++) {
      columns[c] = c < by.length ? values.slope[by[c]] : choices[first + c - by.length];
    }
    return columns;
  }

  /**
   * Searches between two limits. It uses up the list of rows.
   *
   * @param choices this choice and its curvature, then the later ones: the start, and then the end
   */
  void run(
      int[] rows, int count, double[] lowest, double[] highest, double[][] choices, Values values) {
    from = lowest;
    to = highest;
    found = choices;
    out = values;
    results = carried(out, found, 2);
    jumps.count = 0;
    double[][] laterFound = Arrays.copyOfRange(found, 2, found.length);
    for (int i = 0; i < count; i++) {
      ends.clear(rows[i]);
      jumps.clear(rows[i]);
      stride[rows[i]] = 0;
      lastWidth[rows[i]] = Double.POSITIVE_INFINITY;
    }
    int open = count;
    for (int step = 0; open > 0; step++) {
      Workspace.gather(inputs, rows, open, arguments);
      Workspace.gather(laterFound, rows, open, later);
      for (int i = 0; i < open; i++) {
        arguments[inputs.length][i] = found[0][rows[i]];
      }
      profile.evaluate(open, arguments, later, trial);
      int left = 0;
      for (int i = 0; i < open; i++) {
        int r = rows[i];
        boolean done = trial.shortfall[i] == 0 ? takeFeasible(r, i, step) : takeInfeasible(r, i);
        if (!done && !propose(r, i, step)) {
          rows[left++] = r;
        }
      }
      jumps.aim(found[0], JUMP_WIDTH / DOUBT);
      open = left;
    }
  }

  /** Each of these returns whether the row's search has ended. */
  private boolean takeFeasible(int r, int i, int step) {
    double at = found[0][r];
    double slope = trial.slope[inputs.length][i];
    trial.value[i] *= interval.isPastPole(r, trial.value[i], slope) ? -1 : 1;
    double value = trial.value[i];
    if (Double.isNaN(slope)) {
      // Such as 0 times infinity, where consumption runs out on a bound.
      slope = at - interval.low[r] <= interval.high[r] - at ? STEEPEST : -STEEPEST;
    }
    slope = slope > STEEPEST ? STEEPEST : slope < -STEEPEST ? -STEEPEST : slope;
    int side = slope > 0 ? LEFT : slope < 0 || ends.best(r) < 0 ? RIGHT : ends.best(r);
    if (ends.isFeasible(side, r)
        && ends.leansIn(side, r)
        && value < ends.height[side][r] - NOISE * Math.abs(value)) {
      keep(1 - side, r, i, Bracket.FEASIBLE, value, slope);
      return false;
    }
    if (slope == 0 || (slope > 0 ? at >= to[r] : at <= from[r])) {
      end(r, i, slope);
      return true;
    }
    int other = ends.nearest(r, at);
    double size = interval.size(r, at);
    double tolerance = step == 0 && trusting && by.length == 0 ? search.tolerance / DOUBT : 0;
    if (other >= 0) {
      double secant = (ends.slope[other][r] - slope) / (at - ends.place[other][r]);
      // An infinite slope on a bound gives no curvature: a step of zero would pass for the end.
      found[1][r] =
          Math.abs(ends.slope[other][r]) < Double.MAX_VALUE && Double.isFinite(secant)
              ? secant
              : Double.NaN;
      tolerance = Math.abs(at - ends.place[other][r]) <= NEAR * size ? search.tolerance : 0;
    }
    double newton = slope / found[1][r];
    boolean blocked =
        ends.kind[1 - side][r] != Bracket.UNSEEN
            && Math.abs(newton) > Math.abs(ends.place[1 - side][r] - at);
    if (found[1][r] > 0
        && Math.abs(newton) < tolerance * size
        && at + newton >= from[r]
        && at + newton <= to[r]
        && slope * newton <= GAINS * tolerance * tolerance * Math.abs(value)
        && !blocked
        && isSmooth(r, other, at, value, slope)) {
      double share = other < 0 ? 0 : newton / (ends.place[other][r] - at);
      for (int c = 0; c < seen.length; c++) {
        boolean curvature = c >= by.length && (c - by.length) % 2 == 1;
        results[c][r] =
            seen[c][i]
                + (other < 0 || curvature ? 0 : share * (ends.carried[other][c][r] - seen[c][i]));
      }
      found[0][r] = at + newton;
      out.value[r] = value + slope * newton / 2;
      out.shortfall[r] = 0;
      return true;
    }
    keep(side, r, i, Bracket.FEASIBLE, value, slope);
    return false;
  }

  /**
   * Across a kink the slopes' difference is no curvature. There the two values belie a parabola.
   */
  private boolean isSmooth(int r, int other, double at, double value, double slope) {
    if (other < 0) {
      return true;
    }
    double span = at - ends.place[other][r];
    double misfit = value - ends.height[other][r] - span * (slope + ends.slope[other][r]) / 2;
    return Math.abs(misfit)
        <= NEAR * Math.abs(span * (slope - ends.slope[other][r])) + NOISE * Math.abs(value) / DOUBT;
  }

  private boolean takeInfeasible(int r, int i) {
    double at = found[0][r];
    double slope = trial.slope[inputs.length][i];
    int best = ends.best(r);
    if (best < 0 && !(slope > 0 && at < to[r] || slope < 0 && at > from[r])) {
      end(r, i, slope);
      return true;
    }
    keep(
        best >= 0 ? 1 - best : slope > 0 ? LEFT : RIGHT,
        r,
        i,
        Bracket.INFEASIBLE,
        trial.shortfall[i],
        slope);
    return false;
  }

  private void keep(int side, int r, int i, int kind, double height, double slope) {
    ends.kind[side][r] = kind;
    ends.place[side][r] = found[0][r];
    ends.height[side][r] = height;
    ends.slope[side][r] = slope;
    for (int c = 0; c < seen.length; c++) {
      ends.carried[side][c][r] = seen[c][i];
    }
    for (int c = by.length; kind == Bracket.FEASIBLE && c < seen.length; c++) {
      results[c][r] = seen[c][i];
    }
  }

  /** At the point just seen. If that is a bound, the result moves with it. */
  private void end(int r, int i, double slope) {
    double at = found[0][r];
    out.value[r] = trial.value[i];
    out.shortfall[r] = trial.shortfall[i];
    // A curvature of exactly 0 tells that the choice makes no difference.
    found[1][r] = slope == 0 && ends.best(r) < 0 ? 0 : Double.NaN;
    int side =
        slope > 0 && at >= interval.high[r] ? 1 : slope < 0 && at <= interval.low[r] ? 0 : -1;
    for (int c = 0; c < seen.length; c++) {
      double moving = side < 0 || c >= by.length ? 0 : interval.boundSlope(side, by[c], r);
      results[c][r] = seen[c][i] + (moving == 0 ? 0 : slope * moving);
    }
  }

  /** Sets the next point, or ends the search if the bracket has closed. */
  private boolean propose(int r, int i, int step) {
    double at = found[0][r];
    double size = interval.size(r, at);
    double slope = trial.slope[inputs.length][i];
    double newton =
        trial.shortfall[i] == 0 && found[1][r] > 0 ? at + slope / found[1][r] : Double.NaN;
    boolean runsOff =
        !ends.isClosed(r) && Math.abs(at) > UNBOUNDED * (interval.reach[r] + interval.typical);
    if (step >= MOST_STEPS || runsOff) {
      // One that runs off in search of a feasible choice has only shown that there is none.
      space.work.unconverged += runsOff && ends.best(r) < 0 ? 0 : 1;
      return close(r, Double.NaN);
    }
    if (!ends.isClosed(r)) {
      // A very short step shows a kink at once, and otherwise gives the curvature.
      boolean probes = kinked && step == 0 && trial.shortfall[i] == 0 && Double.isNaN(newton);
      double next =
          probes
              ? at + (ends.isFeasible(LEFT, r) ? size : -size) * PROBE
              : outward(r, at, newton, size);
      found[0][r] = Math.max(from[r], Math.min(to[r], next));
      return false;
    }
    double width = ends.width(r);
    double next;
    int best = ends.best(r);
    if (best < 0) {
      next = betweenEdges(r);
      if (Double.isNaN(next) || width <= JUMP_WIDTH * size) {
        return close(r, Double.NaN);
      }
    } else if (ends.isPeak(r)) {
      if (width <= KINK_WIDTH * size) {
        return close(r, Double.NaN);
      }
      next = towardsPeak(r, at, newton, size);
    } else {
      double edge =
          ends.kind[1 - best][r] == Bracket.INFEASIBLE ? ends.edge(1 - best, r) : Double.NaN;
      boolean onEdge = Math.abs(edge - ends.place[best][r]) <= JUMP_WIDTH * size;
      if (width <= (onEdge ? 2 * KINK_WIDTH : JUMP_WIDTH) * size) {
        return close(r, edge);
      }
      if (onEdge) {
        // A tangent from afar can fall short of the edge, so a point just beyond must fail.
        found[0][r] = ends.place[best][r] + (best == LEFT ? size : -size) * KINK_WIDTH;
        return false;
      }
      double inside = edge + (best == LEFT ? -size : size) * Bracket.INSIDE;
      next =
          (newton - ends.place[best][r]) * (inside - newton) > 0 || Double.isNaN(edge)
              ? newton
              : inside;
    }
    // Every third step halves a bracket that the last three have not.
    boolean slow = step % 3 == 2 && width > lastWidth[r] / 2;
    lastWidth[r] = step % 3 == 2 ? width : lastWidth[r];
    found[0][r] = ends.holds(r, next) && !slow ? next : ends.place[LEFT][r] + width / 2;
    if (!ends.holds(r, found[0][r])) {
      return close(r, Double.NaN);
    }
    if (kinked && ends.seemsToJump(r)) {
      jumps.ask(r);
    }
    return false;
  }

  private double outward(int r, double at, double newton, double size) {
    int side = ends.kind[LEFT][r] == Bracket.UNSEEN ? RIGHT : LEFT;
    double direction = side == LEFT ? 1 : -1;
    double edge = ends.kind[side][r] == Bracket.INFEASIBLE ? ends.edge(side, r) : Double.NaN;
    double longest = LENGTHENING * Math.max(stride[r], size);
    double wanted =
        Double.isNaN(edge) ? Math.abs(newton - at) : Math.abs(edge - at) + FIRST_STEP * size;
    // Beside a pole Newton's steps hardly shrink, and would take for ever.
    boolean crawls = stride[r] > 0 && wanted > stride[r] / 2 && Double.isNaN(edge);
    double length =
        Double.isNaN(wanted)
            ? Math.max(FIRST_STEP * size, LENGTHENING * stride[r])
            : crawls ? 2 * Math.max(wanted, stride[r]) : wanted;
    stride[r] =
        Math.max(Double.isNaN(edge) ? Math.min(length, longest) : length, KINK_WIDTH * size);
    return at + direction * stride[r];
  }

  private double towardsPeak(int r, double at, double newton, double size) {
    double peak = ends.peak(r);
    double least = KINK_WIDTH * size / DOUBT;
    int side = at == ends.place[LEFT][r] ? LEFT : RIGHT;
    double across = (ends.slope[LEFT][r] - ends.slope[RIGHT][r]) / ends.width(r);
    // The last two points may lie on one side, where their curvature is the more local one.
    boolean local = found[1][r] != across && ends.holds(r, newton);
    double next = local ? newton : peak;
    // To close in on a kink, a point on its other side is needed.
    return Math.abs(next - at) < least
        ? at + (side == LEFT ? 2 : -2) * least
        : Math.max(ends.place[LEFT][r] + least, Math.min(ends.place[RIGHT][r] - least, next));
  }

  /** Between two infeasible ends: where both constraints may hold, or NaN if that is nowhere. */
  private double betweenEdges(int r) {
    double first = ends.edge(LEFT, r);
    double last = ends.edge(RIGHT, r);
    if (first <= last) {
      return (first + last) / 2;
    }
    double share = ends.isPeak(r) ? ends.tangentShare(r) : Double.NaN;
    // A constraint that is not concave may lie above its tangents, so one point between is tried.
    boolean untried = stride[r] > 0;
    stride[r] = 0;
    return untried && share > 0 && share < 1
        ? ends.place[LEFT][r] + share * ends.width(r)
        : Double.NaN;
  }

  /** Ends at the bracket: at a kink, an edge or a jump, or with no feasible choice. */
  private boolean close(int r, double edge) {
    int best = ends.best(r);
    boolean feasible = best >= 0;
    boolean peak = ends.isClosed(r) && ends.isPeak(r);
    if (!feasible) {
      best =
          ends.kind[LEFT][r] == Bracket.UNSEEN
                  || ends.kind[RIGHT][r] != Bracket.UNSEEN
                      && ends.height[RIGHT][r] < ends.height[LEFT][r]
              ? RIGHT
              : LEFT;
    }
    double gain = 0;
    found[0][r] = ends.place[best][r];
    if (peak) {
      // Where the top is smooth, the values differ by rounding alone, and only the slopes can place
      // it.
      boolean sharp =
          (ends.slope[LEFT][r] - ends.slope[RIGHT][r]) * ends.width(r)
              > NOISE * Math.abs(ends.height[best][r]);
      double top =
          ends.place[LEFT][r]
              + Math.max(
                      0, Math.min(1, sharp || !feasible ? ends.tangentShare(r) : ends.balance(r)))
                  * ends.width(r);
      gain = (top - ends.place[best][r]) * ends.slope[best][r];
      gain = feasible && gain > MOST_GAIN * Math.abs(ends.height[best][r]) ? 0 : gain;
      found[0][r] = top;
    }
    out.value[r] = ends.height[best][r] + gain;
    out.shortfall[r] = feasible ? 0 : Math.max(ends.height[best][r] - gain, Power.TINY);
    for (int c = 0; c < seen.length; c++) {
      double own = ends.carried[best][c][r];
      if (peak && c < by.length) {
        own =
            ends.carried[LEFT][c][r]
                + ends.balance(r) * (ends.carried[RIGHT][c][r] - ends.carried[LEFT][c][r]);
      } else if (!Double.isNaN(edge) && c < by.length) {
        own -= ends.slope[best][r] * ends.carried[1 - best][c][r] / ends.slope[1 - best][r];
      }
      results[c][r] = own;
    }
    found[1][r] = Double.NaN;
    if (feasible && !peak && Double.isNaN(edge) && ends.isClosed(r)) {
      jumps.rows[jumps.count++] = r;
    }
    if (search.isForValues() && ends.isClosed(r) && ends.seemsToJump(r)) {
      // Choices are kept in single precision, and a later search must begin on this side.
      double back = (best == LEFT ? -PROBE : PROBE) / 2 * interval.size(r, found[0][r]);
      found[0][r] =
          Math.max(interval.low[r], Math.min(interval.high[r], ends.place[best][r] + back));
    }
    return true;
  }
}
