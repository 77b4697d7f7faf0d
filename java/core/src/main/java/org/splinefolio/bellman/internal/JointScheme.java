package org.splinefolio.bellman.internal;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.decide.ActiveSets;
import org.splinefolio.bellman.internal.decide.NoValueException;
import org.splinefolio.bellman.internal.equation.Approximation;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.passes.JointPass;
import org.splinefolio.bellman.internal.plan.Plan;
import org.splinefolio.bellman.internal.refine.GridRefinement;
import org.splinefolio.bellman.internal.refine.NoRefinement;
import org.splinefolio.bellman.internal.refine.Refinement;
import org.splinefolio.bellman.internal.refine.SampleRefinement;
import org.splinefolio.bellman.internal.regression.RidgeSurface;
import org.splinefolio.bellman.internal.search.Maximiser;
import org.splinefolio.bellman.internal.setup.Budget;
import org.splinefolio.bellman.internal.setup.Method;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.setup.Sampling;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SplinePeriod;
import org.splinefolio.bellman.internal.work.Checkpoints;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.worth.Surface;
import org.splinefolio.grid.SparseGrid;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Variable;

/** Fits one surface over all of a model's states: B-splines on a sparse grid, or a regression. */
final class JointScheme implements Scheme {
  /** The last period reads only the terminal value, so it says little of the others. */
  private static final int LEAST_TIMED = 2;

  /** A limit on debt may bind only once there is income to come. */
  private static final int PERIODS_TRIED = 3;

  /** Once timing has taken so many seconds, no more periods are timed than those. */
  private static final double LONGEST_TIMING = 2;

  /** A search's own work, in nodes of the expectation. */
  private static final double SEARCH_OVERHEAD = 100;

  private final PreparedModel setup;

  JointScheme(PreparedModel setup) {
    this.setup = setup;
    if (setup.spec.presentBias() != 1) {
      throw new BadInputException(
          "preferences.present_bias needs a model that is solved stage by stage: one with at most "
              + Grid.MOST_AXES
              + " continuous states that choices move, and no method = \"paper\". Remove the bias, or change the model.");
    }
  }

  /** Whether a pass on sparse grids has finished a period. */
  static boolean hasGridCheckpoint(int t, RunContext run) {
    return run.checkpoints().load(GridRefinement.PILOT + "-" + t) != null
        || run.checkpoints().load(GridRefinement.MAIN + "-" + t) != null;
  }

  /**
   * Whether a model has options, or a rough solve of the last periods meets a bound that binds only
   * in places, or an infeasible state. Among shares the kinks of trading do not count, since only
   * their expectation is interpolated. Nor do options among more choices than stages can nest.
   */
  boolean meetsKinks(RunContext run) {
    if (Method.hasShares(setup.spec)) {
      return Method.testsExactChoice(setup.model)
          || setup.options > 1 && setup.choices <= Maximiser.MOST_RESCUED;
    }
    if (setup.options > 1) {
      return true;
    }
    RunContext aside =
        setup.adapt(new RunContext(run.executor(), run.progress(), Checkpoints.NONE));
    Refinement rough = GridRefinement.onDeclaredRanges(setup, aside, true);
    SplinePeriod later = null;
    PeriodProblem problem = null;
    try {
      for (int back = 1; back <= Math.min(PERIODS_TRIED, Math.ceil(setup.horizon)); back++) {
        SplinePeriod period =
            rough.solve(Math.max(0, setup.spec.periods() - back), later, problem, part -> {});
        problem = period.problem(setup, later);
        if (ActiveSets.vary(problem)) {
          return true;
        }
        later = period;
      }
      return false;
    } catch (NoValueException infeasible) {
      return true;
    }
  }

  @Override
  public Scheme withInfeasibleStates() {
    Plan plan = Plan.of(setup);
    return plan == null ? null : new StagedScheme(setup, plan);
  }

  /** Over post-decision shares, one sparse grid is the better even where it misses. */
  @Override
  public Scheme afterMiss(SolvedModel solved) {
    boolean missed =
        setup.settings.choosesGrid() && !(Audited.miss(solved, setup.settings.accuracy) <= 1);
    return missed && Method.hasShares(setup.spec) && setup.posts == 0
        ? withInfeasibleStates()
        : null;
  }

  @Override
  public List<String> explain() {
    String grid =
        setup.regresses ? "a regression on sampled decisions" : "B-splines on a sparse grid";
    String reason =
        setup.settings.isPaperMethod()
            ? "as in the paper"
            : !Method.hasShares(setup.spec)
                ? "since stages need one to "
                    + Grid.MOST_AXES
                    + " endogenous states, and pay only if a choice is constrained. That suits a smooth value: kinks cost accuracy, and every state must be feasible"
                : "since they are shares";
    return Collections.singletonList(
        "The value is fitted over all the states at once, by "
            + grid
            + ", "
            + reason
            + "."
            + Method.onKinkedTrades(setup.model));
  }

  @Override
  public Passes<?> passes(RunContext run) {
    requireMemory();
    // Release 0.1.0 had no regression, and its finished periods are to be kept.
    boolean regresses = setup.regresses && !hasGridCheckpoint(setup.spec.periods() - 1, run);
    return new JointPasses(
        setup,
        run,
        regresses ? new SampleRefinement(setup, run) : GridRefinement.first(setup, run));
  }

  @Override
  public Passes<?> like(SolvedModel earlier, RunContext run) {
    return like(earlier, true, run);
  }

  @Override
  public Passes<?> unchecked(SolvedModel earlier, boolean onTwins, RunContext run) {
    return like(earlier, false, run);
  }

  private Passes<?> like(SolvedModel earlier, boolean audited, RunContext run) {
    Approximation theirs =
        earlier.period(0) instanceof SplinePeriod ? earlier.splines(0).approximation : null;
    if (theirs == null
        || theirs.global != null
        || (earlier.splines(0).values[0] instanceof RidgeSurface) != setup.regresses
        || (theirs.continuation != null) != setup.interpolatesContinuation()) {
      throw Likeness.otherMethod();
    }
    if (theirs.continuation != null) {
      Likeness.requireSame(
          "post-decision variables", postNames(setup.spec), postNames(earlier.spec()));
    }
    return new LikePass(
        new JointPass(setup, run, new NoRefinement(setup, run, earlier), audited, 0, 1)::run);
  }

  private static List<String> postNames(ModelSpec spec) {
    return spec.postDecision().stream().map(Variable::name).collect(Collectors.toList());
  }

  /** Solves the last few periods, and scales the latest. */
  @Override
  public CostForecast forecast(RunContext run) {
    requireMemory();
    int periods = setup.spec.periods();
    int most = Math.min(periods, setup.regresses ? LEAST_TIMED : CostForecast.PERIODS_TIMED);
    Refinement refinement =
        setup.regresses
            ? new SampleRefinement(setup, run)
            : GridRefinement.onDeclaredRanges(setup, run, false);
    JointPass pass = new JointPass(setup, run, refinement, true, 0, 1);
    SplinePeriod next = null;
    double seconds = 0;
    double latest = 0;
    for (int done = 0; done < most && (seconds < LONGEST_TIMING || done < LEAST_TIMED); done++) {
      int t = periods - 1 - done;
      DoubleConsumer progress =
          part -> run.progress().report("timing period " + t, (periods - 1 - t + part) / most);
      progress.accept(0);
      long began = System.nanoTime();
      next = pass.step(t, next, progress);
      latest = (System.nanoTime() - began) / 1e9;
      seconds += latest;
    }
    return setup.regresses
        ? new CostForecast(seconds + latest * next.t, new Sampling(setup).bytes(), explain())
        : new CostForecast(
            seconds + latest * workBefore(next),
            bytes(Surface.largestSize(next.values)),
            explain());
  }

  /** That of all earlier periods, as a multiple of this one's. */
  private double workBefore(SplinePeriod timed) {
    Budget effort = new Budget(setup, false, 1);
    QuadratureChoice rule = timed.approximation.rule;
    double overhead = setup.interpolatesContinuation() ? 0 : SEARCH_OVERHEAD;
    double work = 0;
    for (int t = 0; t < timed.t; t++) {
      boolean alike = setup.draws(t) == setup.draws(timed.t);
      work += setup.nodeCount(t, alike ? rule : effort.rule(t, effort.firstRung())) + overhead;
    }
    return work / (setup.nodeCount(timed.t, rule) + overhead);
  }

  /** The memory that grids of so many points hold in all periods, with the work on one more. */
  private double bytes(double points) {
    double columns = new DecisionRow(setup.spec).width;
    return points * setup.markovCount * (setup.spec.periods() + 3) * (40 * columns + 100);
  }

  private void requireMemory() {
    if (setup.regresses) {
      return;
    }
    Settings settings = setup.settings;
    int level = Math.max(settings.level, settings.policyLevel);
    String key = level == settings.level ? "level" : "policy_level";
    double points =
        SparseGrid.count(settings.grid, setup.states, level == Settings.AUTOMATIC ? 2 : level);
    long available = Runtime.getRuntime().maxMemory();
    if (bytes(points) > available) {
      throw settings.table.error(
          key,
          String.format(
              Locale.ROOT,
              "the grid has %,.0f points in each period, which would take about %,.1f GB, and Java has %,.1f GB."
                  + " Use a lower level, or grid = \"centred\".",
              points,
              bytes(points) / 1e9,
              available / 1e9));
    }
  }
}
