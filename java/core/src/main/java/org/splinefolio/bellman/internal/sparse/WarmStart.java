package org.splinefolio.bellman.internal.sparse;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.maximise.Decider;
import org.splinefolio.bellman.internal.maximise.Decider.Detail;
import org.splinefolio.bellman.internal.maximise.DifferenceHessian;
import org.splinefolio.bellman.internal.maximise.SearchBatch;
import org.splinefolio.bellman.internal.maximise.SqpMaximiser;
import org.splinefolio.bellman.internal.setup.Budget;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.surface.GridDomain;
import org.splinefolio.bellman.internal.surface.PolicyTable;
import org.splinefolio.bellman.internal.surface.Splines;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.grid.SparseGrid;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.spline.Basis;
import org.splinefolio.spline.Interpolant;

/**
 * First guesses for a period that will be optimised at very many states. A step on an interpolated
 * continuation value is cheap, so the guess must be cheaper still: it comes from a coarse grid.
 */
final class WarmStart {
  private WarmStart() {}

  /** The problem with guesses, and if possible one Hessian, for the states in a box. */
  static PeriodProblem add(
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
          Decider.job(warm, Detail.POLICY, SqpMaximiser.VALUE_ONLY).map(run, markov, states, tally);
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
  static PeriodProblem withHessian(PeriodProblem problem, double[] state) {
    return problem.setup.spec.has(Feature.POST_DECISION_SIMPLEX)
        ? problem.with(own -> own.withTypicalCurvature(typicalCurvature(problem, state)))
        : problem;
  }

  private static double[][] typicalCurvature(PeriodProblem problem, double[] state) {
    PreparedModel setup = problem.setup;
    SqpMaximiser maximiser = new SqpMaximiser(problem, 1);
    SearchBatch lanes = maximiser.lanes;
    Columns.copy(Columns.ofRows(new double[][] {state}, setup.states), lanes.state, 1);
    maximiser.solve(0, 1, SqpMaximiser.USUAL);
    if (!maximiser.revisit(0, maximiser.best.option[0], 1)) {
      return null;
    }
    double largest = Arrays.stream(Columns.row(lanes.size, 0)).max().getAsDouble();
    Arrays.stream(lanes.size).forEach(column -> column[0] = largest);
    DifferenceHessian curvature = new DifferenceHessian(setup, 1);
    curvature.measure(lanes, maximiser.objective);
    double[] hessian = curvature.hessian(lanes, 0);
    return hessian == null ? null : new double[][] {Columns.row(lanes.size, 0), hessian};
  }
}
