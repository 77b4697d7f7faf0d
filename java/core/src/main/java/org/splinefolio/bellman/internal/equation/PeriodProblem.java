package org.splinefolio.bellman.internal.equation;

import java.io.Serializable;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.surface.PolicyTable;
import org.splinefolio.bellman.internal.surface.ValueSurface;

/**
 * All that it takes to optimise at any state of one period. It is not changed once it is in use.
 */
public final class PeriodProblem implements Serializable {
  private static final long serialVersionUID = 1L;

  public final PreparedModel setup;
  public final int t;
  public QuadratureChoice rule;

  /** Next period's value in each Markov state, or null if that is the terminal value. */
  public ValueSurface[] nextValues;

  /** The continuation value, or null if it is found by quadrature at every step. */
  public ValueSurface[] continuation;

  /** First guesses in each Markov state, or null. */
  public PolicyTable[] guides;

  /** The choices' sizes, then a Hessian in those units that suits every state; or null. */
  public double[][] typicalCurvature;

  public int starts = 1;

  /** The one discrete choice to consider, or −1 for all. */
  public int onlyOption = -1;

  public PeriodProblem(PreparedModel setup, int t) {
    this.setup = setup;
    this.t = t;
  }

  public PeriodProblem copy() {
    PeriodProblem copy = new PeriodProblem(setup, t);
    copy.rule = rule;
    copy.nextValues = nextValues;
    copy.continuation = continuation;
    copy.guides = guides;
    copy.typicalCurvature = typicalCurvature;
    copy.starts = starts;
    return copy;
  }

  public NextValues.Source storedValues() {
    return nextValues == null
        ? rows -> new TerminalValues(setup, rows)
        : NextValues.stored(nextValues, setup.additive);
  }

  /** The objective that is optimised. */
  public Objective objective(int capacity) {
    if (continuation == null) {
      return objective(rule, storedValues(), capacity);
    }
    int rows = rows(capacity);
    return objective(Continuation.interpolated(continuation, setup.options, rows), capacity);
  }

  /** The objective with another quadrature rule, or other values of next period. */
  public Objective objective(QuadratureChoice other, NextValues.Source values, int capacity) {
    return objective(new Expectation(setup, t, other, values, rows(capacity)), capacity);
  }

  private Objective objective(Continuation future, int capacity) {
    ExactObjective exact = new ExactObjective(setup, t, future, rows(capacity));
    return setup.differences ? new DifferencedObjective(setup, exact, capacity) : exact;
  }

  private int rows(int capacity) {
    return setup.differences ? capacity * DifferencedObjective.rowsEach(setup) : capacity;
  }

  /** How many states to advance in step: enough to fill the kernel, few enough to share out. */
  public int lanes() {
    if (setup.largeBatches) {
      return 2048;
    }
    int nodes = continuation != null ? 1 : setup.nodeCount(t, rule) * setup.markovCount;
    return Math.max(2, Math.min(128, 4096 / nodes));
  }
}
