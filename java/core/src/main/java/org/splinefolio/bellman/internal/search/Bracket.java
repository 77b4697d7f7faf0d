package org.splinefolio.bellman.internal.search;

import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;

/**
 * For each row of a search, the nearest points so far on either side of its maximum. Each points
 * towards the other: by its slope, by that of the constraint that it breaks, or by being worse.
 */
final class Bracket {
  static final int LEFT = 0;
  static final int RIGHT = 1;

  static final int UNSEEN = 0;
  static final int FEASIBLE = 1;
  static final int INFEASIBLE = 2;

  /** Tangents that meet within this share of the middle are those of a parabola, not of a kink. */
  private static final double SMOOTH = 0.2;

  /** A step to the edge of the feasible choices goes this share of the choice's size inside it. */
  static final double INSIDE = 1e-12;

  final int[][] kind;
  final double[][] place;

  /** The value or, at an infeasible end, the shortfall. */
  final double[][] height;

  final double[][] slope;

  /** The slopes by the inputs, then the later choices and their curvatures. */
  final double[][][] carried;

  Bracket(Workspace space, int columns) {
    kind = new int[][] {space.takeWholes(), space.takeWholes()};
    place = space.take(2);
    height = space.take(2);
    slope = space.take(2);
    carried = new double[][][] {space.take(columns), space.take(columns)};
  }

  void clear(int r) {
    kind[LEFT][r] = UNSEEN;
    kind[RIGHT][r] = UNSEEN;
  }

  boolean isFeasible(int side, int r) {
    return kind[side][r] == FEASIBLE;
  }

  boolean isClosed(int r) {
    return kind[LEFT][r] != UNSEEN && kind[RIGHT][r] != UNSEEN;
  }

  double width(int r) {
    return place[RIGHT][r] - place[LEFT][r];
  }

  boolean holds(int r, double at) {
    return at > place[LEFT][r] && at < place[RIGHT][r];
  }

  /** Whether both ends are feasible, and no concave function has their values and slopes. */
  boolean seemsToJump(int r) {
    return isFeasible(LEFT, r)
        && isFeasible(RIGHT, r)
        && !(isPeak(r) && Math.abs(tangentShare(r) - 0.5) <= 1);
  }

  /** Whether an end's own slope points at the other. */
  boolean leansIn(int side, int r) {
    return side == LEFT ? slope[LEFT][r] > 0 : slope[RIGHT][r] < 0;
  }

  /** The feasible end with the higher value, or −1. */
  int best(int r) {
    if (!isFeasible(LEFT, r) || !isFeasible(RIGHT, r)) {
      return isFeasible(LEFT, r) ? LEFT : isFeasible(RIGHT, r) ? RIGHT : -1;
    }
    return height[LEFT][r] >= height[RIGHT][r] ? LEFT : RIGHT;
  }

  /** The feasible end that is nearer to a point, or −1. */
  int nearest(int r, double at) {
    if (!isFeasible(LEFT, r) || !isFeasible(RIGHT, r)) {
      return best(r);
    }
    return at - place[LEFT][r] <= place[RIGHT][r] - at ? LEFT : RIGHT;
  }

  /** Whether both ends are of one kind, and lean towards each other. */
  boolean isPeak(int r) {
    return kind[LEFT][r] == kind[RIGHT][r]
        && leansIn(LEFT, r)
        && leansIn(RIGHT, r)
        && slope[LEFT][r] - slope[RIGHT][r] < Double.POSITIVE_INFINITY;
  }

  /** Where the two tangents of a peak meet, as a share of the way from left to right. */
  double tangentShare(int r) {
    double rise = (height[RIGHT][r] - height[LEFT][r]) * (kind[LEFT][r] == FEASIBLE ? 1 : -1);
    return (rise / width(r) - slope[RIGHT][r]) / (slope[LEFT][r] - slope[RIGHT][r]);
  }

  /** The share of the right end in the mixture of the two whose slope is zero. */
  double balance(int r) {
    return slope[LEFT][r] / (slope[LEFT][r] - slope[RIGHT][r]);
  }

  /** The likeliest place of a peak: the top of a cubic if it looks smooth, or else the kink. */
  double peak(int r) {
    double share = tangentShare(r);
    if (Math.abs(share - 0.5) < SMOOTH) {
      double secant = balance(r);
      double bend = 6 * (share - 0.5);
      share = secant + bend * secant * (1 - secant) / (1 + bend * (2 * secant - 1));
    }
    return place[LEFT][r] + share * width(r);
  }

  /** Where the constraint that an end breaks is met, by its tangent; NaN if it has none. */
  double edge(int side, int r) {
    return leansIn(side, r) && height[side][r] < Values.UNKNOWN
        ? place[side][r] + height[side][r] / slope[side][r]
        : Double.NaN;
  }
}
