package org.splinefolio.bellman.internal.sqp;

import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.Outcome;

/**
 * Searches over all the choices of some lanes at once. Newton steps come first where there is a
 * quadratic model to start from, and SQP takes what they leave: from a guess, and from further
 * starts where those are asked for or the first one fails. A lane's result depends on nothing else
 * in its batch.
 */
public final class BatchSearch {
  /** Differences resolve a gradient no better than this. */
  private static final double DIFFERENCED = 3e-8;

  /** The starts after a failure. Where nothing was defined, the last ones are beside the bounds. */
  private static final int RETRIES = 4;

  private static final int RETRIES_IF_UNDEFINED = 8;
  private static final int RETRIES_NEAR_BOUNDS = 9;

  /** Two searches have found the same maximum if their values differ by less than this share. */
  private static final double SAME = 1e-7;

  public final Optima best;

  /** Whether two starts have converged to different maxima, in any lane so far. */
  public boolean multimodal;

  /**
   * A last step that promises no more than this may be skipped, and its gain added to the value.
   */
  public double negligibleGain;

  private final SearchBatch lanes;
  private final BatchObjective objective;
  private final double[][] typicalCurvature;
  private final boolean nlopt;
  private final boolean lastResort;
  private final int[] pending;

  /** Each is made when it is first needed, since it holds a Hessian for every lane. */
  private NewtonSearch newton;

  private LocalSearch general;

  /**
   * @param typicalCurvature the choices' sizes, then a Hessian in those units that suits every
   *     state; or null
   * @param lastResort whether no other search follows where this one fails
   */
  public BatchSearch(
      SearchBatch lanes,
      BatchObjective objective,
      double[][] typicalCurvature,
      boolean nlopt,
      boolean lastResort) {
    this.lanes = lanes;
    this.objective = objective;
    this.typicalCurvature = typicalCurvature;
    this.nlopt = nlopt;
    this.lastResort = lastResort;
    pending = new int[lanes.capacity()];
    best = new Optima(lanes.choices, objective.constraint.length, pending.length);
  }

  /**
   * Optimises in the first lanes, into {@link #best}.
   *
   * @param model null if there is none
   * @param guess a column for each choice, or null; a lane whose first choice is NaN has none
   */
  public void solve(
      int count, QuadraticModel model, double[][] guess, int starts, double tolerance) {
    best.clear(count);
    int open = 0;
    for (int lane = 0; lane < count; lane++) {
      if (lanes.hasRoom(lane)) {
        pending[open++] = lane;
      }
    }
    if (model == null) {
      fromStarts(open, guess, starts, tolerance);
    } else {
      fromStarts(fromModel(open, model, tolerance), newton.found.choice, starts, tolerance);
    }
  }

  /**
   * Goes on from the maxima that another search has found in some lanes, for their multipliers.
   * Where no step gains on one, it stands even if it lies on a kink.
   */
  public void confirm(int[] some, int count, Optima maxima, double tolerance) {
    for (int r = 0; r < count; r++) {
      lanes.active[r] = some[r];
      place(some[r], maxima.choice);
    }
    Optima found = search(count, tolerance);
    for (int r = 0; r < count; r++) {
      int lane = some[r];
      best.keepBetter(found, lane);
      if (isSame(maxima, best, lane)) {
        best.settle(lane);
      }
    }
  }

  /** Returns the number of lanes that are still pending. */
  private int fromModel(int count, QuadraticModel model, double tolerance) {
    newton = newton == null ? new NewtonSearch(lanes, objective) : newton;
    System.arraycopy(pending, 0, lanes.active, 0, count);
    lanes.activeCount = count;
    newton.negligibleGain = negligibleGain;
    newton.start(model);
    newton.run(tolerance);
    int remaining = 0;
    for (int r = 0; r < count; r++) {
      if (newton.found.outcome[pending[r]] == Outcome.CONVERGED) {
        best.keepBetter(newton.found, pending[r]);
      } else {
        pending[remaining++] = pending[r];
      }
    }
    return remaining;
  }

  private void fromStarts(int firstCount, double[][] guess, int starts, double tolerance) {
    int count = firstCount;
    for (int attempt = 0; count > 0; attempt++) {
      for (int r = 0; r < count; r++) {
        lanes.active[r] = pending[r];
        begin(pending[r], attempt, guess, starts);
      }
      Optima found = search(count, tolerance);
      int remaining = 0;
      for (int r = 0; r < count; r++) {
        int lane = pending[r];
        boolean same = !resumes(lane, attempt) && isSame(found, best, lane);
        multimodal |=
            !same
                && found.outcome[lane] == Outcome.CONVERGED
                && best.outcome[lane] == Outcome.CONVERGED;
        best.keepBetter(found, lane);
        if (same) {
          best.settle(lane);
        }
        if (attempt + 1 < attemptsFor(best.outcome[lane], starts)) {
          pending[remaining++] = lane;
        }
      }
      count = remaining;
    }
  }

  private Optima search(int count, double tolerance) {
    if (general == null) {
      general =
          nlopt && lanes.choices > 0
              ? new NloptSearch(lanes, objective)
              : new SqpSearch(
                  lanes, objective, typicalCurvature == null ? null : typicalCurvature[1]);
    }
    general.negligibleGain = negligibleGain;
    lanes.activeCount = count;
    general.run(lanes.differences ? Math.max(tolerance, DIFFERENCED) : tolerance);
    return general.found;
  }

  /** The log of a certainty equivalent differs by its share already. */
  public boolean isSame(Optima one, Optima other, int lane) {
    return one.outcome[lane].hasValue()
        && other.outcome[lane].hasValue()
        && Math.abs(one.objective[lane] - other.objective[lane])
            <= SAME * (lanes.additive ? Math.abs(other.objective[lane]) : 1);
  }

  private int attemptsFor(Outcome outcome, int starts) {
    if (outcome == Outcome.CONVERGED) {
      return lanes.choices == 0 ? 1 : starts;
    }
    return outcome == Outcome.UNDEFINED && lastResort
        ? Math.max(starts, RETRIES_IF_UNDEFINED) + RETRIES_NEAR_BOUNDS
        : Math.max(starts, RETRIES);
  }

  /** A first search that has not converged goes on once, with a fresh Hessian. */
  private boolean resumes(int lane, int attempt) {
    return attempt == 1 && best.outcome[lane] == Outcome.UNCONVERGED;
  }

  private void begin(int lane, int attempt, double[][] guess, int starts) {
    boolean guessed = guess != null && !(guess.length > 0 && Double.isNaN(guess[0][lane]));
    int start = guessed ? attempt : attempt + 1;
    if (start == 0 || resumes(lane, attempt)) {
      place(lane, start == 0 ? guess : best.choice);
      return;
    }
    int late = start - Math.max(starts, RETRIES_IF_UNDEFINED) - 1;
    if (late >= 0) {
      Starts.besideBounds(lanes, lane, late);
    } else {
      Starts.scatter(lanes, lane, start);
    }
    place(lane, lanes.point);
  }

  /** Puts a lane at its row of some choices, within the bounds, and sizes them. */
  public void place(int lane, double[][] choices) {
    Columns.copyRow(choices, lane, lanes.point, lane);
    lanes.clip(lane);
    if (typicalCurvature == null) {
      lanes.measure(lane);
    } else {
      for (int j = 0; j < lanes.choices; j++) {
        lanes.size[j][lane] = typicalCurvature[0][j];
      }
    }
  }
}
