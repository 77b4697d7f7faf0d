package org.splinefolio.bellman.internal.equation;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.sqp.QuadraticModel;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.tensor.LegSheets;

/** All that it takes to optimise at any state of one period. It is immutable. */
public final class PeriodProblem implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The Hessians of 128 searches in so many choices fill about 128 kB. */
  private static final int FEW_CHOICES = 11;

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

  /** Whether the expectation is taken leg by leg. */
  public boolean hasLegs() {
    return approximation.global != null && approximation.global.legs != null;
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

  /** A stationary problem in each of the periods that count, up to so many. */
  public PeriodProblem[] repeated(int most) {
    return Collections.nCopies((int) Math.min(most, 1 + Math.ceil(setup.horizon)), this)
        .toArray(new PeriodProblem[0]);
  }

  public NextValues.Source storedValues() {
    return nextValues == null
        ? rows -> new TerminalValues(setup, rows)
        : NextValues.stored(nextValues, setup.additive);
  }

  /** The objective that is optimised. */
  public JointObjective objective(int capacity) {
    if (hasLegs()) {
      JointExpectation[] firsts = new JointExpectation[setup.options];
      return objective(
          (markov, option, count, states, variables, wanted, withGradient, out) -> {
            firsts[option] =
                firsts[option] == null ? leg(0, option, rows(capacity)) : firsts[option];
            firsts[option].read(
                markov, option, count, states, variables, wanted, withGradient, out);
          },
          capacity);
    }
    int rows = rows(capacity);
    return objective(
        approximation.continuation == null
            ? new JointExpectation(setup, t, approximation.nodes(), storedValues(), rows)
            : Continuation.interpolated(approximation.continuation, setup.options, rows),
        capacity);
  }

  /** The sum over one leg's shocks, of the worth of what follows it. */
  public JointExpectation leg(int leg, int option, int capacity) {
    PreparedModel[] legs = setup.legs();
    NextValues.Source following =
        leg + 1 < legs.length ? rows -> new LegValues(this, leg + 1, option, rows) : storedValues();
    return new JointExpectation(legs[leg], t, approximation.nodes(), following, capacity);
  }

  /** The outcomes of one leg's own shocks. */
  int outcomes(int leg) {
    return setup.legs()[leg].outcomes(t, approximation.global.product);
  }

  /** The surface reads that one sum over a leg takes, with the later legs that have no sheet. */
  public int reads(int leg) {
    LegSheets legs = approximation.global.legs;
    int each = leg + 1 == legs.count() ? setup.markovCount : legs.has(leg + 1) ? 1 : reads(leg + 1);
    return (int) Math.min(Integer.MAX_VALUE, (long) outcomes(leg) * each);
  }

  /** The outcomes of the shocks that an expectation sums over. */
  public int nodeCount() {
    GlobalSearch global = approximation.global;
    if (global == null || global.product == null) {
      return setup.nodeCount(t, approximation.rule);
    }
    return hasLegs() ? reads(0) : setup.outcomes(t, global.product);
  }

  /** The objective with another quadrature rule, or other values of next period. */
  public JointObjective objective(QuadratureChoice other, NextValues.Source values, int capacity) {
    return objective(new JointExpectation(setup, t, other, values, rows(capacity)), capacity);
  }

  /** The objective with another continuation value, and with no gradient by differences. */
  public ExactObjective exactObjective(Continuation future, int capacity) {
    return new ExactObjective(setup, t, future, approximation.global != null, capacity);
  }

  private JointObjective objective(Continuation future, int capacity) {
    ExactObjective exact = exactObjective(future, rows(capacity));
    return setup.differences ? new DifferencedObjective(setup, exact, capacity) : exact;
  }

  private int rows(int capacity) {
    return setup.differences ? capacity * DifferencedObjective.rowsEach(setup) : capacity;
  }

  /** How many states to advance in step: enough to fill the kernel, few enough to share out. */
  public int lanes() {
    if (quadraticModel(0) != null) {
      // Each lane has a Hessian, and together they should stay in the processor's cache.
      return (setup.largeBatches ? 16 : 1) * (setup.choices <= FEW_CHOICES ? 128 : 32);
    }
    if (setup.largeBatches) {
      return 2048;
    }
    int nodes =
        approximation.continuation != null ? 1 : nodeCount() * (hasLegs() ? 1 : setup.markovCount);
    return Math.max(2, Math.min(128, 4096 / nodes));
  }

  /** The model that starts a Newton search in a Markov state; null if the search is to be SQP. */
  public QuadraticModel quadraticModel(int markov) {
    return approximation.models == null
            || approximation.continuation == null
            || approximation.starts > 1
        ? null
        : approximation.models[markov];
  }
}
