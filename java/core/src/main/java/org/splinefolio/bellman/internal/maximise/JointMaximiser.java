package org.splinefolio.bellman.internal.maximise;

import java.util.SplittableRandom;
import org.splinefolio.bellman.internal.data.Outcome;
import org.splinefolio.bellman.internal.equation.DifferencedObjective;
import org.splinefolio.bellman.internal.equation.JointObjective;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.equation.QuadraticModel;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.surface.PolicyTable;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.internal.RedundantChoices;

/**
 * Finds the best choices at many states of one period, against its whole objective: over the
 * discrete choices, and from further starts where those are asked for or the first one fails.
 * Newton steps come first where there is a quadratic model to start from, and SQP takes what they
 * leave. A state's result depends on nothing else in its batch.
 */
public final class JointMaximiser {
  /** For answers that users see. */
  public static final double TIGHT = 1e-9;

  /** For grid points, whose choices are stored. */
  public static final double USUAL = 1e-7;

  /** Where only the value is kept, whose error is of the second order. */
  public static final double VALUE_ONLY = 1e-5;

  /** A hundredth of the tightest target for values; the error of the promise is smaller still. */
  private static final double NEGLIGIBLE_GAIN = 1e-7;

  /** Differences resolve a gradient no better than this. */
  private static final double DIFFERENCED = 3e-8;

  private static final int RETRIES = 4;
  private static final int RETRIES_IF_UNDEFINED = 8;
  private static final int RETRIES_NEAR_BOUNDS = 9;

  final PeriodProblem problem;
  public final SearchBatch lanes;
  public final JointObjective objective;
  public final Optima best;

  /** Null unless the period is one of format 2's on tensor grids. */
  private final TensorSearch onTensors;

  /** Null unless taste shocks choose among the options. */
  final OptionLottery lottery;

  private final PreparedModel setup;

  private final Optima bestOfOption;

  private final PolicyTable.Reader[] guides;
  private final int[] pending;
  private final boolean[] unsettled;
  private final double[] choices;

  /** Each is made when it is first needed, since it holds a Hessian for every lane. */
  private NewtonSearch newton;

  private LocalSearch general;

  private double negligibleGain;

  /** Of the last {@link #solve}. */
  double tolerance;

  public JointMaximiser(PeriodProblem problem, int capacity) {
    this.problem = problem;
    setup = problem.setup;
    lanes = new SearchBatch(setup, problem.t, capacity);
    objective = problem.objective(capacity);
    best = new Optima(setup, capacity);
    bestOfOption = new Optima(setup, capacity);
    guides = new PolicyTable.Reader[setup.markovCount];
    pending = new int[capacity];
    unsettled = new boolean[capacity];
    choices = new double[setup.choices];
    onTensors = problem.approximation.global == null ? null : new TensorSearch(problem);
    lottery =
        setup.spec.tasteShocks() > 0 && problem.onlyOption < 0
            ? new OptionLottery(setup, capacity)
            : null;
  }

  /** Whether later searches may skip their last step, and add its promised gain to the value. */
  void wantValuesAlone(boolean alone) {
    negligibleGain = alone ? NEGLIGIBLE_GAIN : 0;
  }

  private LocalSearch general() {
    if (general == null) {
      double[][] typical = problem.approximation.typicalCurvature;
      general =
          setup.settings.nlopt && setup.choices > 0
              ? new NloptSearch(lanes, objective)
              : new SqpSearch(lanes, objective, typical == null ? null : typical[1]);
    }
    general.negligibleGain = negligibleGain;
    return general;
  }

  int capacity() {
    return pending.length;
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
      if (onTensors == null) {
        lanes.bound(markov, option, count);
        solveOption(count, model, guess);
      } else {
        onTensors.solve(markov, option, lanes.state, count, tolerance <= TIGHT, bestOfOption);
      }
      if (lottery != null) {
        lottery.note(option, bestOfOption, count);
      }
      for (int lane = 0; lane < count; lane++) {
        best.keepBetter(bestOfOption, lane);
        unsettled[lane] =
            option > 0 && unsettled[lane] || bestOfOption.outcome[lane] == Outcome.UNCONVERGED;
      }
    }
    for (int lane = 0; problem.onlyOption < 0 && lane < count; lane++) {
      // An option that lost without converging might have won.
      best.outcome[lane] = unsettled[lane] ? Outcome.UNCONVERGED : best.outcome[lane];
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

  private void solveOption(int count, QuadraticModel model, double[][] guess) {
    bestOfOption.clear(count);
    int pendingCount = 0;
    for (int lane = 0; lane < count; lane++) {
      if (lanes.hasRoom(lane)) {
        pending[pendingCount++] = lane;
      }
    }
    if (model == null) {
      searchFromStarts(pendingCount, guess);
    } else {
      searchFromStarts(searchFromModel(pendingCount, model), newton.found.choice);
    }
  }

  /** Returns the number of lanes that are still pending. */
  private int searchFromModel(int pendingCount, QuadraticModel model) {
    newton = newton == null ? new NewtonSearch(lanes, objective) : newton;
    System.arraycopy(pending, 0, lanes.active, 0, pendingCount);
    lanes.activeCount = pendingCount;
    newton.negligibleGain = negligibleGain;
    newton.start(model);
    newton.run(tolerance);
    int remaining = 0;
    for (int r = 0; r < pendingCount; r++) {
      if (newton.found.outcome[pending[r]] == Outcome.CONVERGED) {
        bestOfOption.keepBetter(newton.found, pending[r]);
      } else {
        pending[remaining++] = pending[r];
      }
    }
    return remaining;
  }

  private void searchFromStarts(int firstCount, double[][] guess) {
    int pendingCount = firstCount;
    for (int attempt = 0; pendingCount > 0; attempt++) {
      for (int r = 0; r < pendingCount; r++) {
        lanes.active[r] = pending[r];
        if (attempt == 1 && bestOfOption.outcome[pending[r]] == Outcome.UNCONVERGED) {
          place(pending[r], 0, bestOfOption.choice);
        } else {
          place(pending[r], guess == null ? attempt + 1 : attempt, guess);
        }
      }
      lanes.activeCount = pendingCount;
      general().run(setup.differences ? Math.max(tolerance, DIFFERENCED) : tolerance);
      int remaining = 0;
      for (int r = 0; r < pendingCount; r++) {
        int lane = pending[r];
        bestOfOption.keepBetter(general.found, lane);
        if (attempt + 1 < attemptsFor(bestOfOption.outcome[lane])) {
          pending[remaining++] = lane;
        }
      }
      pendingCount = remaining;
    }
  }

  private int attemptsFor(Outcome outcome) {
    if (outcome == Outcome.CONVERGED) {
      return setup.choices == 0 ? 1 : problem.approximation.starts;
    }
    if (outcome == Outcome.UNDEFINED) {
      return Math.max(problem.approximation.starts, RETRIES_IF_UNDEFINED) + RETRIES_NEAR_BOUNDS;
    }

    return Math.max(problem.approximation.starts, RETRIES);
  }

  /** Start 0 is the guess, start 1 a cautious point near the lower bounds, and the rest scatter. */
  private void place(int lane, int start, double[][] guess) {
    if (start == 0) {
      for (int j = 0; j < setup.choices; j++) {
        lanes.point[j][lane] = guess[j][lane];
      }
    } else {
      scatter(lane, start);
    }
    lanes.clip(lane);
    if (problem.approximation.typicalCurvature == null) {
      lanes.measure(lane);
    } else {
      for (int j = 0; j < setup.choices; j++) {
        lanes.size[j][lane] = problem.approximation.typicalCurvature[0][j];
      }
    }
  }

  private void scatter(int lane, int start) {
    SplittableRandom random = new SplittableRandom(start);
    for (int j = 0; j < setup.choices; j++) {
      double share = 1.0 / (setup.choices + 1);
      int late = start - Math.max(problem.approximation.starts, RETRIES_IF_UNDEFINED) - 1;
      if (late >= 0) {
        // The objective may be defined only in a sliver, as just above subsistence.
        double gap = Math.pow(0.01, 1 + late / 2);
        share = late % 2 == 0 ? gap : 1 - gap;
      } else if (start > 1) {
        // Choices often share a budget, so every other start keeps their sum small.
        double spread = j == 0 ? (0.618034 * start + 0.68) % 1 : random.nextDouble();
        share = start % 2 == 0 ? spread : spread / setup.choices;
      }
      double lower = lanes.lower[j][lane];
      double upper = lanes.upper[j][lane];
      double reach = lanes.stateSize(lane) * share;
      if (Double.isFinite(upper - lower)) {
        lanes.point[j][lane] = lower + share * (upper - lower);
      } else if (Double.isFinite(lower) || Double.isFinite(upper)) {
        lanes.point[j][lane] = Double.isFinite(lower) ? lower + reach : upper - reach;
      } else {
        lanes.point[j][lane] = start % 3 == 0 ? -reach : reach;
      }
    }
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
      place(lanes.active[r], 0, best.choice);
    }
    return lanes.activeCount > 0;
  }
}
