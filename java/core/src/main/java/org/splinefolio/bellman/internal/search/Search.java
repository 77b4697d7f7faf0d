package org.splinefolio.bellman.internal.search;

import java.io.Serializable;
import java.util.stream.IntStream;

/** How thoroughly to search, and what was met on the way. One thread uses it. */
public final class Search implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * A search for a value ends once Newton's step is this share of the choice's size. The step is
   * then booked, which leaves an error of about its cube.
   */
  public static final double FOR_VALUES = 3e-4;

  /** The same where the choice itself is wanted. */
  public static final double FOR_CHOICES = 1e-7;

  /** Where choices are searched all at once, a scan of so many points is worth one start. */
  private static final int POINTS_TO_A_START = 4;

  private static final int MOST_STARTS = 8;

  /** For each choice, whether a scan has met a second maximum or a jump. */
  public final boolean[] multimodal;

  final double tolerance;

  /** For each choice, at how many points it is scanned for other maxima; 0 for none. */
  final int[] scans;

  /** How often the outermost choice is scanned again, each time closer around the best so far. */
  final int zooms;

  /** Whether the guesses' curvatures come from near neighbours, so that one evaluation may do. */
  boolean trustsCurvatures;

  /** Whether choices are searched one within another wherever they can be. */
  boolean isNested;

  Search(double tolerance, int[] scans, int zooms) {
    this.tolerance = tolerance;
    this.scans = scans;
    this.zooms = zooms;
    multimodal = new boolean[scans.length];
  }

  /** One that finds the maximum nearest to its guess. */
  public static Search local(double tolerance, int choices) {
    return new Search(tolerance, new int[choices], 0);
  }

  /** One that only values its guesses. */
  public static Search held(int choices) {
    return local(Double.POSITIVE_INFINITY, choices);
  }

  public boolean scansAny() {
    return IntStream.of(scans).anyMatch(points -> points > 0);
  }

  /** The starts that stand in for its scans, where choices are searched all at once. */
  public int starts() {
    return scans.length == 0 ? 1 : Math.max(1, Math.min(MOST_STARTS, scans[0] / POINTS_TO_A_START));
  }

  boolean isHeld() {
    return tolerance == Double.POSITIVE_INFINITY;
  }

  /** A like search, which has met nothing yet. */
  public Search to(double otherTolerance) {
    return new Search(otherTolerance, scans, zooms);
  }

  public Search copy() {
    Search copy = to(tolerance).trustingCurvatures(trustsCurvatures);
    copy.isNested = isNested;
    return copy;
  }

  /**
   * One for points that may be infeasible. Searches within searches find that out quickly, and tell
   * how far the feasible points are. Scans would make more than a few of them too dear.
   */
  public Search forBoundary() {
    if (scans.length <= Maximiser.MOST_NESTED) {
      return this;
    }
    Search local = local(tolerance, scans.length);
    local.isNested = true;
    return local;
  }

  public Search trustingCurvatures(boolean trusting) {
    trustsCurvatures = trusting;
    return this;
  }

  boolean isForValues() {
    return tolerance >= FOR_VALUES;
  }
}
