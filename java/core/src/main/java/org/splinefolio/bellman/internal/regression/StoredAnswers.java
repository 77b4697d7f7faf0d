package org.splinefolio.bellman.internal.regression;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.decide.Decider;
import org.splinefolio.bellman.internal.decide.Decider.Detail;
import org.splinefolio.bellman.internal.decide.NoValueCause;
import org.splinefolio.bellman.internal.decide.PeriodSearch;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Sampling;
import org.splinefolio.bellman.internal.surface.GridDomain;
import org.splinefolio.bellman.internal.surface.PolicyTable;
import org.splinefolio.bellman.internal.surface.Splines;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.grid.GridType;
import org.splinefolio.grid.SparseGrid;

/** The value and the policy for a reader that has no model. No earlier period reads them. */
final class StoredAnswers {
  /** A value has creases that no curve follows, so more unknowns than these gain little. */
  private static final int BENDS = 3;

  /** A table of choices holds only so far from its centre, as a share of one over the states. */
  private static final double REACH = 0.25;

  private final PeriodProblem problem;
  private final PreparedModel setup;
  private final DecisionRow layout;
  private final RunContext run;
  private final WorkCounts work;

  StoredAnswers(PeriodProblem problem, RunContext run, WorkCounts work) {
    this.problem = problem;
    this.run = run;
    this.work = work;
    setup = problem.setup;
    layout = new DecisionRow(setup.spec);
  }

  RidgeSurface value(int markov, double[][] states, Ridges ridges) {
    Sample sample = new Sample(run.executor().local());
    double[][] rows = decide(markov, states, Detail.GRADIENT);
    for (int r = 0; r < rows.length; r++) {
      double[] result = Arrays.copyOfRange(rows[r], layout.gradient - 1, layout.width);
      result[0] = rows[r][DecisionRow.VALUE];
      sample.add(states[r], result);
    }
    return sample.fit(ridges, new Sampling(setup).fitsCheaply() ? BENDS : 0);
  }

  /** Lines through one state. Its box is small, so that a read anywhere else gets a warning. */
  PolicyTable policy(int markov, double[] centre) {
    GridDomain declared = GridDomain.of(setup.spec.states());
    double[] lower = new double[centre.length];
    double[] upper = new double[centre.length];
    Arrays.setAll(lower, k -> Math.max(centre[k] - REACH / centre.length, declared.lower[k]));
    Arrays.setAll(upper, k -> Math.min(centre[k] + REACH / centre.length, declared.upper[k]));
    GridDomain box = declared.withBox(lower, upper);
    SparseGrid grid = SparseGrid.regular(GridType.CENTRED, centre.length, 1);
    double[][] rows = decide(markov, Splines.points(grid, box, 0), Detail.POLICY);
    double[][] columns =
        Columns.slice(
            Columns.ofRows(rows, layout.posts),
            DecisionRow.CHOICES,
            layout.posts - DecisionRow.CHOICES);
    return PolicyTable.fit(box, grid, Splines.HAT, columns);
  }

  private double[][] decide(int markov, double[][] states, Detail detail) {
    double[][] rows =
        Decider.job(problem, detail, PeriodSearch.USUAL).map(run, markov, states, work);
    NoValueCause.requireValues(problem, markov, states, rows);
    return rows;
  }
}
