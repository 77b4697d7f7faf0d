package org.splinefolio.bellman.internal.regression;

import java.io.Serializable;
import java.util.function.UnaryOperator;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.decide.OptimisedNextValues;
import org.splinefolio.bellman.internal.decide.PeriodSearch;
import org.splinefolio.bellman.internal.equation.JointExpectation;
import org.splinefolio.bellman.internal.equation.NextValues;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.equation.TerminalValues;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.Batch;

/**
 * One period's continuation value and its gradient, without that period's surface: next period is
 * optimised at random nodes, and a {@link GrowthControl} takes out most of their noise.
 */
public final class DirectSum implements Serializable {
  private static final long serialVersionUID = 1L;

  private final PreparedModel setup;
  private final int t;
  private final PeriodProblem next;
  private final QuadratureChoice cloud;

  /** Each machine makes its own, which is quicker than sending them. */
  private transient GrowthControl[] controls;

  /**
   * @param next next period's problem, or null after the last
   * @param cloud the many nodes of the control variate
   */
  public DirectSum(PreparedModel setup, int t, PeriodProblem next, QuadratureChoice cloud) {
    this.setup = setup;
    this.t = t;
    this.next = next;
    this.cloud = cloud;
  }

  public synchronized GrowthControl control(int markov) {
    controls = controls == null ? new GrowthControl[setup.markovCount] : controls;
    if (controls[markov] == null) {
      controls[markov] = GrowthControl.of(setup, t, markov, cloud);
    }
    return controls[markov];
  }

  /** Sums for one thread. */
  public final class Summer {
    private final NextValues searched;
    private final Batch batch = GrowthControl.newBatch(setup, t);
    private final Reading reading = new Reading(setup.posts, 1);

    public Summer(WorkCounts tally) {
      searched =
          next == null
              ? null
              : OptimisedNextValues.source(setup, next, PeriodSearch.VALUE_ONLY, tally)
                  .withCapacity(next.lanes());
    }

    /** The value at the shares, followed by the gradient. It is 1 if there is no future. */
    public double[] at(int markov, double[] shares, QuadratureChoice nodes) {
      return at(markov, shares, nodes, UnaryOperator.identity());
    }

    /** The same, with a change to next period's values unless those are terminal. */
    public double[] at(
        int markov, double[] shares, QuadratureChoice nodes, UnaryOperator<NextValues> change) {
      NextValues.Source values =
          rows -> searched == null ? new TerminalValues(setup, rows) : change.apply(searched);
      double[] result = new double[1 + shares.length];
      if (!(setup.recursions[t][markov].futureWeight > 0)) {
        result[0] = 1;
        return result;
      }
      double[][] columns = Columns.ofRows(new double[][] {shares}, shares.length);
      new JointExpectation(setup, t, nodes, values, 1)
          .read(markov, 0, 1, null, columns, new boolean[] {true}, true, reading);
      double[] rough = new GrowthControl(setup, markov, nodes, batch).at(shares);
      double[] fine = control(markov).at(shares);
      boolean controlled = rough != null && fine != null;
      result[0] = reading.value[0] * (controlled ? Math.exp(fine[0] - rough[0]) : 1);
      for (int k = 1; k < result.length; k++) {
        double slope = reading.gradient[k - 1][0] / reading.value[0];
        result[k] = result[0] * (slope + (controlled ? fine[k] - rough[k] : 0));
      }
      return result;
    }
  }
}
