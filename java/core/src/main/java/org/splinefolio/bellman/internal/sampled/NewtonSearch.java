package org.splinefolio.bellman.internal.sampled;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.Outcome;
import org.splinefolio.bellman.internal.equation.JointObjective;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.maximise.SearchBatch;
import org.splinefolio.bellman.internal.maximise.SqpMaximiser;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.internal.RedundantChoices;

/**
 * Optimises very many choices at states of one Markov state, against a {@link RidgeSurface}. A
 * state at which it fails goes to the general {@link SqpMaximiser}. No result depends on another
 * lane.
 */
final class NewtonSearch {
  /**
   * Searches end with a step that promises less than such a gain in the log value. This one leaves
   * errors in a node's slopes far below the noise of sampling them.
   */
  static final double NODES = 1e-8;

  /** For decisions that are followed or sampled: choices are good to about 1e-6. */
  static final double USUAL = 1e-12;

  /** For answers that users see. */
  static final double TIGHT = 1e-16;

  /** A search that takes so many steps has its own Hessian measured; again after as many more. */
  private static final int PATIENCE = 25;

  private static final int MOST_STEPS = 4 * PATIENCE;

  final PeriodProblem problem;
  final int markov;
  final SearchBatch lanes;

  /** After a search, row r holds lane r's optimum. */
  final JointObjective objective;

  final Climb[] climbs;
  private final PreparedModel setup;
  private final LocalModel guide;
  private final StepFinder finder;
  private final Outcome[] outcomes;
  private final double[] state;
  private final WorkCounts work = new WorkCounts();
  private Curvature curvature;
  private SqpMaximiser general;

  NewtonSearch(PeriodProblem problem, int markov, int capacity) {
    this.problem = problem;
    this.markov = markov;
    setup = problem.setup;
    guide = ((RidgeSurface) problem.approximation.continuation[markov]).guide();
    lanes = new SearchBatch(setup, problem.t, capacity);
    Arrays.stream(lanes.size).forEach(column -> Arrays.fill(column, 1));
    objective = problem.objective(capacity);
    finder = new StepFinder(setup.choices, setup.constraints);
    climbs = new Climb[capacity];
    Arrays.setAll(climbs, lane -> new Climb(setup.choices, setup.constraints));
    outcomes = new Outcome[capacity];
    state = new double[setup.states];
  }

  /** Enough lanes to fill the model's loops, and few enough for their Hessians to stay in cache. */
  static int lanes(PreparedModel setup) {
    return setup.largeBatches ? 512 : 32;
  }

  Outcome outcome(int lane) {
    return outcomes[lane];
  }

  double[] choices(int lane) {
    return Columns.row(lanes.point, lane);
  }

  /** Hands over the counts of the work since the last call. */
  void count(WorkCounts tally) {
    tally.optimisations += work.optimisations;
    tally.evaluations += work.evaluations;
    tally.splineReads += work.evaluations;
    tally.unconverged += work.unconverged;
    work.optimisations = 0;
    work.evaluations = 0;
    work.unconverged = 0;
  }

  void solve(double[][] states, double tolerance) {
    Columns.copy(Columns.ofRows(states, setup.states), lanes.state, states.length);
    solve(states.length, tolerance);
  }

  /** Optimises at the first states of {@link #lanes}. */
  void solve(int count, double tolerance) {
    lanes.bound(markov, 0, count);
    lanes.activeCount = 0;
    for (int lane = 0; lane < count; lane++) {
      outcomes[lane] = Outcome.UNDEFINED;
      start(lane);
    }
    climb(tolerance);
    for (int lane = 0; lane < count; lane++) {
      if (outcomes[lane] != Outcome.CONVERGED) {
        rescue(lane, tolerance);
      }
      if (setup.model instanceof RedundantChoices) {
        ((RedundantChoices) setup.model).simplify(climbs[lane].trial);
      }
      place(lane);
      work.unconverged += outcomes[lane] == Outcome.UNCONVERGED ? 1 : 0;
    }
    work.optimisations += count;
    work.evaluations += count;
    for (int lane = 0; lane < count; lane++) {
      lanes.active[lane] = lane;
    }
    lanes.activeCount = count;
    lanes.evaluate(objective, true);
  }

  private void start(int lane) {
    Climb climb = climbs[lane];
    for (int j = 0; j < setup.choices; j++) {
      climb.lower[j] = lanes.lower[j][lane];
      climb.upper[j] = lanes.upper[j][lane];
    }
    if (guide != null && lanes.hasRoom(lane)) {
      climb.start(guide, state(lane), finder.qp);
      place(lane);
      lanes.active[lanes.activeCount++] = lane;
    }
  }

  private double[] state(int lane) {
    for (int i = 0; i < state.length; i++) {
      state[i] = lanes.state[i][lane];
    }
    return state;
  }

  private void place(int lane) {
    double[] trial = climbs[lane].trial;
    for (int j = 0; j < trial.length; j++) {
      lanes.point[j][lane] = trial[j];
    }
  }

  private void climb(double tolerance) {
    while (lanes.activeCount > 0) {
      lanes.evaluate(objective, true);
      work.evaluations += lanes.activeCount;
      int remaining = 0;
      for (int r = 0; r < lanes.activeCount; r++) {
        int lane = lanes.active[r];
        Climb climb = climbs[lane];
        double promise = climb.advance(objective, r, finder);
        if (promise <= tolerance) {
          outcomes[lane] = Outcome.CONVERGED;
        } else if (!Double.isNaN(promise) && climb.evaluations < MOST_STEPS) {
          if (climb.evaluations % PATIENCE == 0) {
            double[][] measured = hessianAt(lane, climb.point);
            climb.hessian = measured == null ? climb.hessian : measured;
          }
          place(lane);
          lanes.active[remaining++] = lane;
        }
      }
      lanes.activeCount = remaining;
    }
  }

  private double[][] hessianAt(int lane, double[] choices) {
    curvature = curvature == null ? new Curvature(problem, markov) : curvature;
    double[][] rows = curvature.measure(state(lane), choices, false);
    work.evaluations += choices.length;
    return rows == null ? null : Curvature.positive(rows, choices.length);
  }

  /** Lets the general search find the optimum, and climbs from there for its multipliers. */
  private void rescue(int lane, double tolerance) {
    general = general == null ? new SqpMaximiser(problem, 1) : general;
    Columns.copyRow(lanes.state, lane, general.lanes.state, 0);
    general.solve(markov, 1, SqpMaximiser.USUAL);
    double[] found = Columns.row(general.best.choice, 0);
    Climb climb = climbs[lane];
    System.arraycopy(found, 0, climb.trial, 0, found.length);
    double[][] hessian = general.best.outcome[0].hasValue() ? hessianAt(lane, found) : null;
    climb.start(hessian);
    if (hessian != null) {
      place(lane);
      lanes.active[0] = lane;
      lanes.activeCount = 1;
      climb(tolerance);
    }
    if (outcomes[lane] != Outcome.CONVERGED) {
      outcomes[lane] = general.best.outcome[0];
      System.arraycopy(found, 0, climb.trial, 0, found.length);
    }
  }
}
