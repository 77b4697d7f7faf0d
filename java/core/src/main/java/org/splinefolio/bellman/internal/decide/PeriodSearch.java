package org.splinefolio.bellman.internal.decide;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Outcome;
import org.splinefolio.bellman.internal.equation.DifferencedObjective;
import org.splinefolio.bellman.internal.equation.JointObjective;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.search.Maximiser;
import org.splinefolio.bellman.internal.search.Rivals;
import org.splinefolio.bellman.internal.search.Search;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.sqp.BatchSearch;
import org.splinefolio.bellman.internal.sqp.Optima;
import org.splinefolio.bellman.internal.sqp.QuadraticModel;
import org.splinefolio.bellman.internal.surface.PolicyTable;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.RedundantChoices;

/**
 * Finds the best options and choices at many states of a period without stages. As in a stage of
 * many choices, {@link BatchSearch} comes first, and the {@link Maximiser} takes what that leaves.
 * One or two choices are also scanned for other maxima. A state's result depends on nothing else in
 * its batch.
 */
public final class PeriodSearch {
  /** For answers that users see, which are searched for other maxima too. */
  public static final double TIGHT = 1e-9;

  /** For grid points, whose choices are stored. */
  public static final double USUAL = 1e-7;

  /** Where only the value is kept, whose error is of the second order. */
  public static final double VALUE_ONLY = 1e-5;

  /** A hundredth of the tightest target for values; the error of the promise is smaller still. */
  private static final double NEGLIGIBLE_GAIN = 1e-7;

  final PeriodProblem problem;
  public final ModelBatch lanes;
  public final JointObjective objective;
  public final Optima best;

  /** Null unless taste shocks choose among the options. */
  final OptionLottery lottery;

  private final PreparedModel setup;
  private final BatchSearch together;
  private final PolicyTable.Reader[] guides;
  private final int[] pending;
  private final boolean[] unsettled;
  private final boolean[] onKink;
  private final double[] choices;

  /** These two are made when they are first needed. */
  private NestedSearch nested;

  private Optima scanned;

  /** Of the last {@link #solve}. */
  double tolerance;

  public PeriodSearch(PeriodProblem problem, int capacity) {
    this.problem = problem;
    setup = problem.setup;
    lanes = new ModelBatch(setup, problem.t, capacity);
    objective = problem.objective(capacity);
    best = new Optima(setup.choices, setup.constraints, capacity);
    together =
        new BatchSearch(
            lanes,
            objective,
            problem.approximation.typicalCurvature,
            setup.settings.nlopt,
            setup.choices > Maximiser.MOST_RESCUED);
    guides = new PolicyTable.Reader[setup.markovCount];
    pending = new int[capacity];
    unsettled = new boolean[capacity];
    onKink = new boolean[capacity];
    choices = new double[setup.choices];
    lottery =
        setup.spec.tasteShocks() > 0 && problem.onlyOption < 0
            ? new OptionLottery(setup, capacity)
            : null;
  }

  /** Whether later searches may skip their last step, and add its promised gain to the value. */
  void wantValuesAlone(boolean alone) {
    together.negligibleGain = alone ? NEGLIGIBLE_GAIN : 0;
  }

  int capacity() {
    return pending.length;
  }

  /** Whether an answer looks for other maxima than the points of a grid do. */
  public boolean looksFurtherForAnswers() {
    return setup.choices > 0
        && !setup.spec.has(Feature.CONCAVE)
        && problem.quadraticModel(0) == null;
  }

  /** Optimises at the first {@code count} states of {@link #lanes}, into {@link #best}. */
  public void solve(int markov, int count, double tolerance) {
    best.clear(count);
    this.tolerance = tolerance;
    QuadraticModel model = problem.quadraticModel(markov);
    double[][] guess = model == null ? guess(markov, count) : null;
    for (int option = 0; option < setup.options; option++) {
      if (problem.onlyOption >= 0 && option != problem.onlyOption) {
        continue;
      }
      lanes.bound(markov, option, count);
      Optima bestOfOption =
          problem.approximation.global == null
              ? solveOption(count, model, guess)
              : solveOnTensors(count);
      if (lottery != null) {
        lottery.note(option, bestOfOption, count);
      }
      for (int lane = 0; lane < count; lane++) {
        best.keepBetter(bestOfOption, lane);
        unsettled[lane] =
            option > 0 && unsettled[lane] || bestOfOption.outcome[lane] == Outcome.UNCONVERGED;
        onKink[lane] = option > 0 && onKink[lane] || bestOfOption.onKink[lane];
      }
    }
    for (int lane = 0; problem.onlyOption < 0 && lane < count; lane++) {
      // An option that lost without converging might have won.
      best.outcome[lane] = unsettled[lane] ? Outcome.UNCONVERGED : best.outcome[lane];
      best.onKink[lane] = onKink[lane];
    }
    if (lottery != null) {
      lottery.pool(best, count);
    }
    for (int lane = 0; setup.model instanceof RedundantChoices && lane < count; lane++) {
      simplify(best.choice, lane);
    }
  }

  /** What taste shocks add to the objective of a lane's best option. */
  public double premium(int lane) {
    return lottery == null ? 0 : lottery.premiums[lane];
  }

  /** Adds the work of the last {@link #solve} to a tally. */
  void count(int count, WorkCounts tally) {
    int reads = problem.approximation.continuation == null ? problem.nodeCount() : 1;
    int rows = setup.differences ? DifferencedObjective.rowsEach(setup) : 1;
    for (int lane = 0; lane < count; lane++) {
      tally.optimisations++;
      tally.evaluations += best.evaluations[lane];
      tally.splineReads += (double) best.evaluations[lane] * rows * reads;
      tally.unconverged += best.outcome[lane] == Outcome.UNCONVERGED ? 1 : 0;
    }
  }

  private double[][] guess(int markov, int count) {
    if (problem.approximation.guides == null || problem.approximation.guides[markov] == null) {
      return null;
    }
    if (guides[markov] == null) {
      guides[markov] = problem.approximation.guides[markov].new Reader(capacity());
    }
    guides[markov].read(count, lanes.state);
    // An interpolated guess both buys and sells a little, which costs the optimiser many pivots.
    for (int lane = 0; setup.model instanceof RedundantChoices && lane < count; lane++) {
      simplify(guides[markov].columns, lane);
    }
    return guides[markov].columns;
  }

  /** By what is known of other maxima. */
  private Search search(int rivals, boolean forAnswers) {
    int[] known = new int[setup.choices];
    Arrays.fill(known, rivals);
    return forAnswers ? Rivals.forAnswers(known, true) : Rivals.forPoints(known, setup.states);
  }

  private Optima solveOption(int count, QuadraticModel model, double[][] guess) {
    int starts = problem.approximation.starts;
    boolean thorough = tolerance <= TIGHT && looksFurtherForAnswers();
    Search global =
        starts > 1 || thorough ? search(starts > 1 ? Rivals.MISSED : Rivals.NONE, thorough) : null;
    boolean nests = setup.choices > 0 && setup.choices <= Maximiser.MOST_NESTED;
    boolean scans = nests && global != null;
    if (global != null) {
      starts = scans ? Math.max(1, setup.settings.starts) : Math.max(starts, global.starts());
    }
    together.solve(count, model, guess, starts, tolerance);
    Optima found = together.best;
    boolean rescues = setup.choices > 0 && setup.choices <= Maximiser.MOST_RESCUED;
    int open = 0;
    for (int lane = 0; rescues && lane < count; lane++) {
      // SQP may stop on a kink that rises along its length.
      boolean doubtful = nests && setup.choices > 1 && found.onKink[lane];
      if (lanes.hasRoom(lane) && (scans || doubtful || found.hasFailed(lane))) {
        pending[open++] = lane;
      }
    }
    if (open > 0) {
      searchNested(
          count,
          open,
          scans ? global : Search.local(Search.FOR_CHOICES, setup.choices).forBoundary());
    }
    return found;
  }

  /** Keeps what searches within searches add in the pending lanes. */
  private void searchNested(int count, int open, Search search) {
    Optima found = together.best;
    clearScanned(count);
    for (int r = 0; r < open; r++) {
      scanned.keepBetter(found, pending[r]);
    }
    nested.solve(lanes, pending, open, search, scanned);
    int news = 0;
    for (int r = 0; r < open; r++) {
      int lane = pending[r];
      found.evaluations[lane] += scanned.evaluations[lane];
      boolean known =
          found.outcome[lane] == Outcome.CONVERGED
              && (together.isSame(scanned, found, lane)
                  || scanned.objective[lane] < found.objective[lane]);
      if (scanned.outcome[lane].hasValue() && !known) {
        pending[news++] = lane;
      }
    }
    if (news > 0) {
      together.confirm(pending, news, scanned, tolerance);
    }
  }

  /** Format 2 was solved by searches within searches alone. */
  private Optima solveOnTensors(int count) {
    clearScanned(count);
    Arrays.setAll(pending, lane -> lane);
    nested.solve(
        lanes,
        pending,
        count,
        search(problem.approximation.global.rugged ? Rivals.SEEN : Rivals.NONE, tolerance <= TIGHT),
        scanned);
    return scanned;
  }

  private void clearScanned(int count) {
    if (nested == null) {
      nested = new NestedSearch(problem);
      scanned = new Optima(setup.choices, setup.constraints, capacity());
    }
    scanned.clear(count);
  }

  private void simplify(double[][] columns, int lane) {
    for (int j = 0; j < choices.length; j++) {
      choices[j] = columns[j][lane];
    }
    ((RedundantChoices) setup.model).simplify(choices);
    for (int j = 0; j < choices.length; j++) {
      columns[j][lane] = choices[j];
    }
  }

  /**
   * Activates the lanes whose best discrete choice is {@code option}, at their optima.
   *
   * @return whether there are any
   */
  public boolean revisit(int markov, int option, int count) {
    lanes.activeCount = 0;
    for (int lane = 0; lane < count; lane++) {
      if (best.option[lane] == option && best.outcome[lane].hasValue()) {
        lanes.active[lanes.activeCount++] = lane;
      }
    }
    if (lanes.activeCount > 0) {
      lanes.bound(markov, option, count);
    }
    for (int r = 0; r < lanes.activeCount; r++) {
      together.place(lanes.active[r], best.choice);
    }
    return lanes.activeCount > 0;
  }
}
