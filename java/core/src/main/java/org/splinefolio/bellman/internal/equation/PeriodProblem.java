package org.splinefolio.bellman.internal.equation;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.surface.ValueSurface;

/** All that it takes to optimise at any state of one period. It is immutable. */
public final class PeriodProblem implements Serializable {
  private static final long serialVersionUID = 1L;

  public final PreparedModel setup;
  public final int t;
  public final Approximation approximation;

  /** Next period's value in each Markov state, or null if that is the terminal value. */
  public final ValueSurface[] nextValues;

  /** The one discrete choice to consider, or −1 for all. */
  public final int onlyOption;

  public PeriodProblem(
      PreparedModel setup, int t, ValueSurface[] nextValues, Approximation approximation) {
    this(setup, t, nextValues, approximation, -1);
  }

  private PeriodProblem(
      PreparedModel setup,
      int t,
      ValueSurface[] nextValues,
      Approximation approximation,
      int onlyOption) {
    this.setup = setup;
    this.t = t;
    this.nextValues = nextValues;
    this.approximation = approximation;
    this.onlyOption = onlyOption;
  }

  /** The same problem, approximated in another way. */
  public PeriodProblem with(UnaryOperator<Approximation> change) {
    return new PeriodProblem(setup, t, nextValues, change.apply(approximation), onlyOption);
  }

  public PeriodProblem withOnlyOption(int option) {
    return new PeriodProblem(setup, t, nextValues, approximation, option);
  }

  /**
   * The problems whose decisions are taken: this one or, under taste shocks, one for each option.
   */
  public List<PeriodProblem> branches() {
    return setup.spec.tasteShocks() == 0
        ? Collections.singletonList(this)
        : IntStream.range(0, setup.options)
            .mapToObj(this::withOnlyOption)
            .collect(Collectors.toList());
  }

  public NextValues.Source storedValues() {
    return nextValues == null
        ? rows -> new TerminalValues(setup, rows)
        : NextValues.stored(nextValues, setup.additive);
  }

  /** The objective that is optimised. */
  public Objective objective(int capacity) {
    if (approximation.continuation == null) {
      return objective(expectation(rows(capacity)), capacity);
    }
    int rows = rows(capacity);
    return objective(
        Continuation.interpolated(approximation.continuation, setup.options, rows), capacity);
  }

  /** The continuation value by quadrature, for so many decisions at once. */
  public Expectation expectation(int capacity) {
    return new Expectation(setup, t, approximation.nodes(), storedValues(), capacity);
  }

  /** The outcomes of the shocks that an expectation sums over. */
  public int nodeCount() {
    GlobalSearch global = approximation.global;
    return global == null || global.product == null
        ? setup.nodeCount(t, approximation.rule)
        : global.product.size() * setup.categories(t);
  }

  /** The objective with another quadrature rule, or other values of next period. */
  public Objective objective(QuadratureChoice other, NextValues.Source values, int capacity) {
    return objective(new Expectation(setup, t, other, values, rows(capacity)), capacity);
  }

  private Objective objective(Continuation future, int capacity) {
    ExactObjective exact =
        new ExactObjective(setup, t, future, approximation.global != null, rows(capacity));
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
    int nodes = approximation.continuation != null ? 1 : nodeCount() * setup.markovCount;
    return Math.max(2, Math.min(128, 4096 / nodes));
  }
}
