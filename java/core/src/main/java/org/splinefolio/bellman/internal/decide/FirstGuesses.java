package org.splinefolio.bellman.internal.decide;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.data.Dense;
import org.splinefolio.bellman.internal.decide.Decider.Detail;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.Budget;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.sqp.DifferenceHessian;
import org.splinefolio.bellman.internal.sqp.QuadraticModel;
import org.splinefolio.bellman.internal.sqp.SearchBatch;
import org.splinefolio.bellman.internal.surface.GridDomain;
import org.splinefolio.bellman.internal.surface.PolicyTable;
import org.splinefolio.bellman.internal.surface.Splines;
import org.splinefolio.bellman.internal.surface.StateSamples;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.grid.SparseGrid;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.spline.Basis;
import org.splinefolio.spline.Interpolant;

/**
 * First guesses for a period that will be optimised at very many states. A step on an interpolated
 * continuation value is cheap, so the guess must be cheaper still: it comes from a quadratic model
 * or a coarse grid.
 */
public final class FirstGuesses {
  /** The states whose curvature is averaged for a {@link QuadraticModel}. */
  public static final int MODEL_STATES = 6;

  /** Room for any step of a difference, and well below a share that matters. */
  private static final double LEAST_ROOM = 1e-3;

  private FirstGuesses() {}

  /** Whether a problem is in shares alone, so that one quadratic model suits all its states. */
  public static boolean suitsQuadratics(PeriodProblem problem) {
    PreparedModel setup = problem.setup;
    return setup.spec.has(Feature.STATE_SIMPLEX)
        && setup.spec.has(Feature.POST_DECISION_SIMPLEX)
        && !setup.additive
        && setup.options == 1
        && problem.approximation.starts == 1
        && !setup.settings.nlopt;
  }

  /** The problem with a quadratic model about the mean of some states, in each Markov state. */
  public static PeriodProblem withQuadratics(PeriodProblem problem, List<double[]> reached) {
    double[][] states = StateSamples.thin(reached, MODEL_STATES, 0);
    states[0] = Dense.mean(reached.toArray(new double[0][]));
    QuadraticModel[] models = new QuadraticModel[problem.setup.markovCount];
    Arrays.setAll(models, markov -> quadratic(problem, markov, states));
    return problem.with(own -> own.withModels(models).withGuides(null));
  }

  /** The problem with guesses, and if possible one Hessian, for the states in a box. */
  public static PeriodProblem withGuides(
      PeriodProblem problem, GridDomain box, RunContext run, WorkCounts tally) {
    PreparedModel setup = problem.setup;
    double[] centre = new double[setup.states];
    Arrays.fill(centre, 0.5);
    PeriodProblem warm = withHessian(problem, box.point(centre));
    SparseGrid grid = Budget.coarseGrid(setup.states);
    double[][] states = Splines.points(grid, box, 0);
    PolicyTable[] guides = new PolicyTable[setup.markovCount];
    for (int markov = 0; markov < guides.length; markov++) {
      double[][] rows =
          Decider.job(warm, Detail.POLICY, PeriodSearch.VALUE_ONLY).map(run, markov, states, tally);
      double[][] choices =
          Columns.slice(
              Columns.ofRows(rows, DecisionRow.CHOICES + setup.choices),
              DecisionRow.CHOICES,
              setup.choices);
      Interpolant spline = Splines.fit(grid, Basis.of(Basis.Kind.NOT_A_KNOT, 3), choices);
      guides[markov] = new PolicyTable(box, new Interpolant[] {spline}, new int[0]);
    }
    return warm.with(own -> own.withGuides(guides));
  }

  /** Shares are on one scale everywhere, so the Hessian at one typical state serves them all. */
  public static PeriodProblem withHessian(PeriodProblem problem, double[] state) {
    return problem.setup.spec.has(Feature.POST_DECISION_SIMPLEX)
        ? problem.with(own -> own.withTypicalCurvature(typicalCurvature(problem, state)))
        : problem;
  }

  /** A maximiser whose active lanes are at the optima of those states that have one. */
  private static PeriodSearch atOptima(PeriodProblem problem, int markov, double[][] states) {
    PeriodSearch maximiser = new PeriodSearch(problem, states.length);
    Columns.copy(
        Columns.ofRows(states, problem.setup.states), maximiser.lanes.state, states.length);
    maximiser.solve(markov, states.length, PeriodSearch.USUAL);
    maximiser.revisit(markov, maximiser.best.option[0], states.length);
    return maximiser;
  }

  private static double[][] typicalCurvature(PeriodProblem problem, double[] state) {
    PeriodSearch maximiser = atOptima(problem, 0, new double[][] {state});
    SearchBatch lanes = maximiser.lanes;
    if (lanes.activeCount == 0) {
      return null;
    }
    double largest = Arrays.stream(Columns.row(lanes.size, 0)).max().getAsDouble();
    Arrays.stream(lanes.size).forEach(column -> column[0] = largest);
    DifferenceHessian curvature = new DifferenceHessian(lanes);
    curvature.measure(lanes, maximiser.objective);
    double[] hessian = curvature.hessian(lanes, 0);
    return hessian == null ? null : new double[][] {Columns.row(lanes.size, 0), hessian};
  }

  /**
   * Expands the objective about the optimum at the first state that has one, with the mean
   * curvature at all of them. The model must be one of shares, with no discrete choice.
   *
   * @return null if no state has an optimum
   */
  public static QuadraticModel quadratic(PeriodProblem problem, int markov, double[][] states) {
    PreparedModel setup = problem.setup;
    PeriodSearch maximiser = atOptima(problem, markov, states);
    SearchBatch lanes = maximiser.lanes;
    if (lanes.activeCount == 0) {
      return null;
    }
    Arrays.stream(lanes.size).forEach(column -> Arrays.fill(column, 1));
    // A choice that has no room at these states has some at others, and needs its curvature there.
    for (int j = 0; j < setup.choices; j++) {
      for (int lane = 0; lane < states.length; lane++) {
        lanes.upper[j][lane] = Math.max(lanes.upper[j][lane], lanes.lower[j][lane] + LEAST_ROOM);
      }
    }
    DifferenceHessian curvature = new DifferenceHessian(lanes);
    curvature.measure(lanes, maximiser.objective);
    int[] rows = IntStream.range(0, lanes.activeCount).filter(curvature::isDefined).toArray();
    double[] hessian = rows.length == 0 ? null : curvature.meanHessian(lanes, rows);
    if (hessian == null) {
      return null;
    }
    double[][] mixed = new double[setup.states][];
    Arrays.setAll(mixed, i -> mean(curvature.byState(i, lanes, maximiser.objective), rows));
    int first = lanes.active[rows[0]];
    return new QuadraticModel(
        new double[][] {
          states[first], Columns.row(lanes.point, first), curvature.gradient(rows[0])
        },
        Dense.rows(hessian, setup.choices),
        mixed);
  }

  private static double[] mean(double[][] all, int[] rows) {
    return Dense.mean(IntStream.of(rows).mapToObj(r -> all[r]).toArray(double[][]::new));
  }
}
