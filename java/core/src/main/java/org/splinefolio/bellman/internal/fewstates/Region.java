package org.splinefolio.bellman.internal.fewstates;

import java.util.Arrays;
import java.util.List;
import org.splinefolio.bellman.internal.tensor.Frontier;

/**
 * Where one period's value is needed: in the declared range, and beyond it as far as earlier
 * periods' states go. It knows how much weight they put beyond each place along each axis.
 */
final class Region {
  /** Bins to each doubling of the distance from the declared range. */
  private static final int BINS_PER_DOUBLING = 4;

  /** The first bin ends this share of the range beyond it. */
  private static final double FIRST_BIN = 1.0 / 256;

  /** The last bin begins a thousand ranges away. Nothing beyond it gets a grid. */
  static final int BINS = 18 * BINS_PER_DOUBLING;

  /**
   * A finer pass decides a little otherwise, so distances beyond the range are stretched by this.
   */
  private static final double STRETCH = 1.3;

  /** Even a seldom read corner is kept in shape, or decisions would be drawn to its flaws. */
  static final double LEAST_IMPORTANCE = 0.005;

  private static final double HELD_BACK_STRETCH = 2;

  /** What a neighbouring period's weight counts. */
  private static final double NEIGHBOUR = 0.3;

  private static final double MUCH_WEIGHT = 0.1;

  /**
   * An edge drifts if it gains so much in the later half of some steps, of what it did in the
   * first.
   */
  private static final double STEADY_DRIFT = 0.7;

  /** A drift is followed for so many lifespans, after which next to no weight is left. */
  private static final int DRIFT_LIFESPANS = 14;

  /** A share of a box's width. */
  private static final double WELL_BEYOND = 0.15;

  /** Places that differ by less than this share differ by an optimiser's tolerance. */
  private static final double NO_WIDTH = 1e-6;

  /** For each state, the lower and the upper end of its declared range. */
  final double[][] declared;

  /** By state and side: whether states go on for ever beyond any box. */
  final boolean[][] drifts;

  /** By state, side and bin: the weight that arrives there, and the outermost place that does. */
  private final double[][][] weights;

  private final double[][][] places;

  Region(double[][] declared) {
    this.declared = declared;
    drifts = new boolean[declared.length][2];
    weights = new double[declared.length][2][BINS];
    places = new double[declared.length][2][BINS];
  }

  /** The region of a leg's inputs, whose core is the box around where declared states arrive. */
  static Region around(List<Parcel> parcels, int dimension) {
    double[][] box = new double[dimension][];
    for (int k = 0; k < dimension; k++) {
      box[k] = new double[] {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
      for (Parcel parcel : parcels) {
        box[k][0] = Math.min(box[k][0], parcel.point[k]);
        box[k][1] = Math.max(box[k][1], parcel.point[k]);
      }
      if (parcels.isEmpty()) {
        Arrays.fill(box[k], 0);
      }
      // A constraint that binds leaves a remnant of rounding where it should leave zero.
      box[k][0] = Math.abs(box[k][0]) < NO_WIDTH * box[k][1] ? 0 : box[k][0];
    }
    return new Region(box);
  }

  /** Whether a grid can be laid over it. */
  boolean hasWidth() {
    return Arrays.stream(declared)
        .allMatch(ends -> ends[1] - ends[0] > NO_WIDTH * Math.abs(ends[1]));
  }

  double span(int k) {
    return declared[k][1] - declared[k][0];
  }

  /** 0 within the range; else from 1 on with the distance, and negative below the range. */
  int bin(int k, double x) {
    double low = declared[k][0];
    double span = span(k) > NO_WIDTH * Math.abs(low) ? span(k) : Math.max(Math.abs(low), 1);
    double beyond = (x < low ? low - x : x - declared[k][1]) / span;
    if (!(beyond > Frontier.ROUNDING)) {
      return 0;
    }
    if (x < low && low > 0) {
      // Near zero a small step can be a large ratio. All that is below zero lies further out still.
      beyond = x > 0 ? Math.max(beyond, Math.min(1, FIRST_BIN * (low / x - 1))) : 1 + beyond;
    }
    int bin = 1 + (int) (BINS_PER_DOUBLING * Math.log1p(beyond / FIRST_BIN) / Math.log(2));
    return x < low ? -bin : bin;
  }

  /**
   * Notes that a coordinate is reached; if held back, by a decision that a tail's mark-down deters.
   */
  void add(int k, double reached, double weight, boolean heldBack) {
    double stretch = heldBack ? HELD_BACK_STRETCH : STRETCH;
    double edge = Math.max(declared[k][0], Math.min(declared[k][1], reached));
    boolean towardsZero = reached > 0 && reached < edge;
    double x =
        towardsZero ? edge * Math.pow(reached / edge, stretch) : edge + stretch * (reached - edge);
    put(k, x, weight);
  }

  /**
   * A few states stand for all, so where they go in a neighbouring period is a hint for this one.
   */
  Region pooledWith(Region before, Region after) {
    Region pooled = new Region(declared);
    for (Region region : Arrays.asList(before, this, after)) {
      for (int k = 0; k < declared.length; k++) {
        boolean alike = Arrays.equals(region.declared[k], declared[k]);
        for (int i = 0; alike && i < 2 * BINS; i++) {
          pooled.put(
              k,
              region.places[k][i / BINS][i % BINS],
              region.weights[k][i / BINS][i % BINS] * (region == this ? 1 : NEIGHBOUR));
        }
      }
    }
    return pooled;
  }

  /**
   * Carries on, in proportion if it can, each edge that has moved as far again since halfway
   * through the steps that made this region.
   */
  void followDrift(Region halfway, int steps, double lifespan) {
    for (int k = 0; k < declared.length; k++) {
      for (int side = 0; side < 2; side++) {
        double[] path = {
          declared[k][side], halfway.end(k, side, MUCH_WEIGHT), end(k, side, MUCH_WEIGHT)
        };
        boolean positive = Arrays.stream(path).allMatch(x -> x > 0);
        Arrays.setAll(path, i -> positive ? Math.log(path[i]) : path[i]);
        double gain = path[2] - path[1];
        drifts[k][side] = path[1] != path[0] && gain / (path[1] - path[0]) > STEADY_DRIFT;
        for (int lives = 1; drifts[k][side] && lives <= DRIFT_LIFESPANS; lives++) {
          double place = path[2] + gain * 2 / steps * lifespan * lives;
          put(k, positive ? Math.exp(place) : place, Math.exp(1 - lives));
        }
      }
    }
  }

  private void put(int k, double x, double weight) {
    int bin = weight > 0 ? bin(k, x) : 0;
    int side = bin > 0 ? 1 : 0;
    int at = Math.abs(bin) - 1;
    if (bin != 0 && at < BINS && weight > 0) {
      boolean outermost = weights[k][side][at] == 0 || (x > places[k][side][at]) == (bin > 0);
      places[k][side][at] = outermost ? x : places[k][side][at];
      weights[k][side][at] += weight;
    }
  }

  /** The lower (0) or upper (1) end of a state's box, beyond which less than a weight arrives. */
  double end(int k, int side, double rarest) {
    double beyond = 0;
    for (int at = BINS - 1; at >= 0; at--) {
      beyond += weights[k][side][at];
      if (beyond > rarest) {
        return places[k][side][at];
      }
    }
    return declared[k][side];
  }

  /** Whether much weight arrives well beyond where it did in another region. */
  boolean outgrows(Region other) {
    for (int k = 0; k < declared.length; k++) {
      double low = other.end(k, 0, MUCH_WEIGHT);
      double high = other.end(k, 1, MUCH_WEIGHT);
      double room = WELL_BEYOND * (high - low);
      if (end(k, 0, MUCH_WEIGHT) < low - room || end(k, 1, MUCH_WEIGHT) > high + room) {
        return true;
      }
    }
    return false;
  }

  boolean declares(double[] state) {
    boolean inside = true;
    for (int k = 0; inside && k < declared.length; k++) {
      double slack = Frontier.ROUNDING * span(k);
      inside = state[k] >= declared[k][0] - slack && state[k] <= declared[k][1] + slack;
    }
    return inside;
  }

  /** What an error at a state counts: 1 in the declared range, and less where it is seldom read. */
  double importance(double[] state) {
    double importance = 1;
    for (int k = 0; k < declared.length; k++) {
      if (state[k] < declared[k][0] || state[k] > declared[k][1]) {
        int bin = bin(k, state[k]);
        double beyond = bin == 0 ? 1 : 0;
        for (int at = Math.abs(bin) - 1; bin != 0 && at < BINS && beyond < 1; at++) {
          beyond += weights[k][bin > 0 ? 1 : 0][at];
        }
        importance = Math.min(importance, beyond);
      }
    }
    return Math.max(LEAST_IMPORTANCE, importance);
  }
}
