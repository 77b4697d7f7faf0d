package org.splinefolio.bellman.internal.sweep;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.StageSurface;
import org.splinefolio.bellman.internal.plan.PeriodPlan;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.worth.Workspace;

/**
 * What one period's sweep goes by: where its stages are read, or else the grids that it is to keep.
 */
public final class Guidance implements Serializable {
  private static final long serialVersionUID = 1L;

  final boolean additive;
  final int capacity;

  /** What is known of every first choice's {@link Rivals}, at the least. */
  int rivals;

  /** Unless it regrids, the patterns are the last step's surfaces. */
  Step step = Step.REGRID;

  final boolean choosesRule;

  /** Sets the points at which rules are tried, so that each period tries others. */
  final int seed;

  /** These two are null if the grids are kept. */
  Visits[] visits;

  Tolerance tolerance;

  /** For each stage: the effort of a like one, or null. */
  final int[][] efforts;

  /** For each stage: the lowest quadrature levels that it may take, or null. */
  final int[][] floors;

  /**
   * For each stage: the surface whose grid it keeps or, if it refines, is to be finer than; or
   * null.
   */
  final StageSurface[] patterns;

  /** For each stage: an earlier pass's surface, whose choices stand in for a scan; or null. */
  final StageSurface[] guesses;

  /** The rule is the user's own, or null. */
  public Guidance(PreparedModel setup, PeriodPlan plan, int seed, QuadratureChoice rule) {
    this.seed = seed;
    additive = setup.additive;
    capacity = Workspace.capacityFor(setup.spec);
    choosesRule = rule == null;
    efforts = new int[plan.stages.length][];
    patterns = new StageSurface[plan.stages.length];
    floors = new int[plan.stages.length][];
    guesses = new StageSurface[plan.stages.length];
  }

  public Guidance refining(Visits[] where, Tolerance fineness, int knownRivals) {
    rivals = knownRivals;
    visits = where;
    tolerance = fineness;
    return this;
  }

  /**
   * Begins from the efforts of the like stages of another period or pass, where it has no others.
   */
  public Guidance beginningAs(PeriodPlan plan, Wiring other) {
    int[] matches = other == null ? new int[0] : plan.matches(other.plan);
    for (int s = 0; s < matches.length; s++) {
      if (matches[s] >= 0) {
        int[] theirs = other.efforts[matches[s]];
        int[] own = efforts[s];
        efforts[s] =
            own == null
                ? theirs
                : IntStream.range(0, own.length).map(k -> Math.max(own[k], theirs[k])).toArray();
      }
    }
    return this;
  }

  /** A choice in which an earlier pass's scans have met no rival is searched from that pass's. */
  public Guidance trusting(Wiring earlier) {
    System.arraycopy(earlier.surfaces, 0, guesses, 0, guesses.length);
    return this;
  }

  /**
   * Takes more nodes than a coarser pass in every draw, so that their gap shows what that one
   * missed.
   */
  public Guidance finerThan(Wiring coarse) {
    Arrays.setAll(floors, s -> IntStream.of(coarse.efforts[s]).map(level -> level + 1).toArray());
    System.arraycopy(coarse.surfaces, 0, patterns, 0, patterns.length);
    return this;
  }

  /**
   * Keeps the grids and efforts of the like stages of another solve, each of which must have one.
   */
  public Guidance keeping(PeriodPlan plan, PeriodPlan theirs, Grids grids) {
    int[] matches = plan.matches(theirs);
    for (int s = 0; s < matches.length; s++) {
      efforts[s] = grids.efforts[matches[s]];
      patterns[s] = grids.surfaces[matches[s]];
    }
    return this;
  }

  /** Takes one more step towards a fixed point, on the grids of the last. */
  public Guidance renewing(Wiring last, Step kind) {
    step = kind;
    System.arraycopy(last.efforts, 0, efforts, 0, efforts.length);
    System.arraycopy(last.surfaces, 0, patterns, 0, patterns.length);
    return this;
  }
}
