package org.splinefolio.bellman.internal.passes;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.plan.PeriodPlan;
import org.splinefolio.bellman.internal.plan.Plan;
import org.splinefolio.bellman.internal.plan.PlannedStage;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.sweep.Tolerance;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.ModelSpec.Feature;

/** How fine each pass of a staged solve is, and how much it may spend. */
public final class Schedule {
  /** The pilot only has to show where the states go. */
  private static final double PILOT_VALUE = 3e-3;

  private static final double PILOT_SLOPE = 0.1;
  private static final int PILOT_CELLS = 5;
  private static final int[] PILOT_POINTS = {1, 60, 400, 1500};

  private static final int PILOT_NUMBERS = 5_000;

  /** Its first choices are blind, and no number of nodes would do for the wildest. This is 12. */
  private static final int PILOT_LEVEL = 4;

  /** With sparse axes the limits on points and cost are so many times as high. */
  private static final double SPARSE_BUDGET = 5;

  /**
   * Each stage may add this share of the target, over the root of the periods, since errors partly
   * cancel.
   */
  private static final double VALUE_SHARE = 1;

  private static final double SLOPE_SHARE = 0.4;

  /** Errors fade with the discount, so no more periods than this add up. */
  private static final double MOST_PERIODS = 25;

  /** A grid of one axis is so cheap that it is made this much more accurate. */
  private static final double ONE_AXIS = 4;

  /** Each pass is at least so many times as accurate as the one before, and at most the next. */
  private static final double LEAST_STEP = 6;

  private static final double LARGEST_STEP = 16;

  /** Where a full step would be dear, a miss by no more than the next factor gets a shorter one. */
  private static final double SHORT_STEP = 3;

  private static final double NEAR_MISS = 2.5;

  /** About two seconds, in reads of a surface. */
  public static final double MODEST_COST = 4e7;

  /** A cubic's slope errs by this power of its value's error. */
  public static final double SLOPE_ORDER = 0.75;

  /**
   * A first pass reaches as far as visits have this weight. Each later one goes further by the
   * factor after it.
   */
  private static final double CUTOFF = 1e-4;

  private static final double FURTHER = 5;

  /** Passes take turns with these cells at first, so that their knots differ. */
  private static final int[] CELLS = {6, 7, 8};

  /** The most points of a surface, by its dense axes, in the first pass. It doubles with each. */
  private static final int[] MOST_POINTS = {1, 1200, 15_000, 40_000};

  /** The most points of all surfaces of a pass: about 150 MB. */
  private static final double MOST_IN_ALL = 1e7;

  /** The most that one pass may cost, in reads of a surface: about a minute. */
  private static final double MOST_COST = 2e9;

  /**
   * A pass may have at least so many times the points of the last, or their gap would say little.
   */
  private static final double LEAST_GROWTH = 1.5;

  /** An evaluation of a choice, and a whole search, cost so many reads besides their own. */
  private static final double EVALUATION = 3;

  private static final double SEARCH = 10;

  /**
   * Near an axis's low end things may happen on this share of its length, or on less if the range
   * says so.
   */
  private static final double DETAIL = 0.02;

  /**
   * With a level and no tolerance, the points alone limit a grid, so the tolerance is this much
   * tighter.
   */
  private static final double BY_LEVEL = 100;

  private final PreparedModel setup;
  private final double detail;
  private final long surfaces;
  private final double budget;

  /**
   * The tolerances of the latest pass, its number from 0, and how much finer it is than the one
   * before.
   */
  private double value;

  private double slope;
  private double costBefore = Double.POSITIVE_INFINITY;
  private int[] mostBefore;
  private int number = -1;
  private double step = LEAST_STEP;

  public Schedule(PreparedModel setup, Plan plan) {
    this.setup = setup;
    Settings settings = setup.settings;
    budget = Math.max(1, settings.accuracy.budget) * (plan.hasSparseAxes() ? SPARSE_BUDGET : 1);
    detail =
        setup.spec.states().stream()
            .mapToDouble(state -> state.min() > 0 ? state.min() / state.max() : 1)
            .reduce(DETAIL, Math::min);
    surfaces =
        plan.hasSparseAxes()
            ? Arrays.stream(plan.periods).mapToInt(period -> period.entrances().length).sum() + 1
            : Math.max(
                1,
                Arrays.stream(plan.periods)
                    .flatMap(period -> Arrays.stream(period.stages))
                    .filter(
                        stage ->
                            stage.storage() == PlannedStage.Storage.SURFACE
                                && stage.variables.count() >= plan.sparse.length)
                    .count());
    double usual =
        VALUE_SHARE
            * settings.accuracy.valueTarget
            / Math.sqrt(Math.min(setup.horizon, MOST_PERIODS));
    value =
        !Double.isNaN(settings.tolerance)
            ? settings.tolerance
            : settings.choosesGrid()
                ? usual / (plan.sparse.length == 1 ? ONE_AXIS : repetitions(plan))
                : usual / BY_LEVEL;
    slope = SLOPE_SHARE * settings.accuracy.choiceTarget * Math.pow(value / usual, SLOPE_ORDER);
    // With many sparse axes a pass costs up to ten times the last, so an earlier one is cheap.
    boolean many =
        IntStream.range(0, plan.sparse.length).filter(k -> plan.sparse[k]).count() > Grid.MOST_AXES;
    double looser =
        many && settings.choosesGrid() && settings.quadrature == null
            ? LEAST_STEP * LEAST_STEP
            : LEAST_STEP;
    value *= looser;
    slope *= Math.pow(looser, SLOPE_ORDER);
  }

  /**
   * With sparse axes each factor has a stage, and all hold nearly the same function. They err
   * alike, so they share a period's tolerance.
   */
  private static int repetitions(Plan plan) {
    return Arrays.stream(plan.periods)
        .filter(PeriodPlan::hasSparseAxes)
        .flatMapToInt(period -> IntStream.of(period.depths()))
        .max()
        .orElse(1);
  }

  public Tolerance pilot() {
    return new Tolerance(
        setup.spec.has(Feature.STATIONARY),
        detail,
        PILOT_VALUE,
        PILOT_SLOPE,
        PILOT_CELLS,
        CUTOFF,
        PILOT_POINTS,
        PILOT_NUMBERS,
        setup.settings.refinements,
        PILOT_LEVEL);
  }

  /**
   * The next pass's.
   *
   * @param miss the last estimate over its target, or 0 if there is none
   * @param last the last pass, or null
   */
  public Tolerance next(double miss, Pass last) {
    if (++number > 0) {
      double growth = cost(last) / Math.min(costBefore, cost(last));
      costBefore = cost(last);
      // The next gap is the last pass's own error, which is already a step below the last gap.
      step =
          miss > 0 && miss <= NEAR_MISS && cost(last) * growth > MODEST_COST
              ? SHORT_STEP
              : Math.max(LEAST_STEP, Math.min(LARGEST_STEP, miss / step));
      value /= step;
      slope /= Math.pow(step, SLOPE_ORDER);
    }

    double affordable =
        Math.min(MOST_IN_ALL, last == null ? MOST_IN_ALL : MOST_COST * last.points() / cost(last))
            * budget
            / surfaces;
    int level = setup.settings.level;
    int[] most = new int[MOST_POINTS.length];
    for (int axes = 0; axes < most.length; axes++) {
      double usual =
          level == Settings.AUTOMATIC
              ? Math.max(1, setup.settings.accuracy.budget) * Math.scalb(MOST_POINTS[axes], number)
              : Math.pow(Math.scalb(1.0, level + number) + 1, axes);
      most[axes] =
          (int)
              Math.max(
                  level == Settings.AUTOMATIC ? PILOT_POINTS[axes] : 1,
                  Math.min(
                      usual,
                      number == 0
                          ? affordable / 2
                          : Math.max(affordable, LEAST_GROWTH * mostBefore[axes])));
    }
    mostBefore = most;
    return new Tolerance(
        setup.spec.has(Feature.STATIONARY),
        detail,
        value,
        slope,
        CELLS[number % CELLS.length],
        CUTOFF / Math.pow(FURTHER, number),
        most,
        (int) (number == 0 ? affordable / 2 : affordable),
        setup.settings.refinements,
        Integer.MAX_VALUE);
  }

  /** The share of the last pass's error that the latest should keep, to go by their tolerances. */
  public double kept() {
    return Math.pow(step, -SLOPE_ORDER);
  }

  /** Whether a pass could be clearly finer than this one, within the limits. */
  public boolean affordsMoreThan(Pass last) {

    return 2 * cost(last) <= MOST_COST * budget && 2.0 * last.points() <= MOST_IN_ALL * budget;
  }

  public static double cost(Pass pass) {
    return Arrays.stream(pass.periods).mapToDouble(period -> cost(period.work)).sum();
  }

  public static double cost(WorkCounts work) {
    return 1 + work.splineReads + EVALUATION * work.evaluations + SEARCH * work.optimisations;
  }
}
