package org.splinefolio.bellman.internal.errors;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.decide.Decider;
import org.splinefolio.bellman.internal.decide.Decider.Detail;
import org.splinefolio.bellman.internal.decide.PeriodSearch;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.regression.DirectDecider;
import org.splinefolio.bellman.internal.regression.DirectSum;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.setup.Sampling;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.WorkCounts;

/**
 * Holds what is stored against one direct sum at each state. A result is the stored value's
 * relative residual, the relative error of the surface's consumption, and whether the decision lies
 * outside the sample.
 */
public final class SurfaceErrors extends RowJob {
  private static final long serialVersionUID = 1L;

  /** Their noise is about a tenth of the errors that are measured. */
  private static final int NODES = 128;

  private final PeriodProblem problem;
  private final ValueSurface[] stored;
  private final DirectSum sum;
  private final QuadratureChoice nodes;

  /** The next problem is null after the last period. */
  public SurfaceErrors(PeriodProblem problem, PeriodProblem next, ValueSurface[] stored) {
    super(problem.setup.states, 1);
    this.problem = problem;
    this.stored = stored;
    Sampling sampling = new Sampling(problem.setup);
    sum = new DirectSum(problem.setup, problem.t, next, sampling.auditCloud(problem.t));
    nodes = sampling.nestedNodes(problem.t, -1, NODES);
  }

  @Override
  protected Rows newProcessor(int capacity, WorkCounts tally) {
    Decider decider = new Decider(problem, Detail.CONSEQUENCES, PeriodSearch.USUAL, 1, tally);
    DirectSum.Summer summer = sum.new Summer(tally);
    DecisionRow layout = new DecisionRow(problem.setup.spec);
    return (markov, states) -> {
      double[][] rows = decider.process(markov, states);
      double[] values = stored[markov].read(states, problem.setup.states, false).value;
      for (int r = 0; r < rows.length; r++) {
        double[] own = rows[r];
        double[] shares = layout.carried(own);
        double[] exact =
            DecisionRow.outcome(own).hasValue() ? summer.at(markov, shares, nodes) : null;
        rows[r] = new double[] {Double.NaN, Double.NaN, own[DecisionRow.OUTSIDE]};
        if (exact != null && Arrays.stream(exact).allMatch(Double::isFinite)) {
          double[] fresh = DirectDecider.decide(problem, markov, states[r], shares, exact, tally);
          rows[r][0] = values[r] / fresh[DecisionRow.VALUE] - 1;
          rows[r][1] = fresh[DecisionRow.FLOW] / own[DecisionRow.FLOW] - 1;
        }
      }
      return rows;
    };
  }
}
