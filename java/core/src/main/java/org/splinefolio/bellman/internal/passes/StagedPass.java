package org.splinefolio.bellman.internal.passes;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.splinefolio.bellman.internal.cubic.Levelled;
import org.splinefolio.bellman.internal.decide.NoValueCause;
import org.splinefolio.bellman.internal.plan.PeriodPlan;
import org.splinefolio.bellman.internal.plan.Plan;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.sweep.Care;
import org.splinefolio.bellman.internal.sweep.DeclaredStates;
import org.splinefolio.bellman.internal.sweep.Guidance;
import org.splinefolio.bellman.internal.sweep.PeriodSweep;
import org.splinefolio.bellman.internal.sweep.StagedDecisions;
import org.splinefolio.bellman.internal.sweep.Step;
import org.splinefolio.bellman.internal.sweep.SweptPeriod;
import org.splinefolio.bellman.internal.sweep.Wiring;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.worth.Worth;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Variable;

/** A pass that fills the surfaces of each period's stages. */
public final class StagedPass extends BackwardPass<SweptPeriod> {
  /** A period is tried at so many states, to see whether any has a value. */
  private static final int PROBES = 24;

  private final Plan plan;
  private final QuadratureChoice rule;
  private final PassCheckpoints checkpoints;
  private Guide guide;

  /** The values after the last period that is solved. */
  private Worth[] last;

  private SweptPeriod start;
  private double precision;
  private UnaryOperator<Worth> tails = UnaryOperator.identity();

  /** Says what a period's sweep goes by. */
  public interface Guide {
    /** The later period is null after the last. In a stationary model it is the step before. */
    void guide(Guidance guidance, int t, Wiring later);
  }

  /** The rule is the user's own, or null. The progress goes between two fractions of the solve. */
  public StagedPass(
      PreparedModel setup,
      Plan plan,
      RunContext run,
      String name,
      QuadratureChoice rule,
      double from,
      double to) {
    super(setup, run, name, name.replace('-', ' ') + ", ", from, to);
    this.plan = plan;
    this.rule = rule;
    checkpoints = new PassCheckpoints(run.checkpoints(), name, rule);
  }

  /**
   * For a stationary model.
   *
   * @param earlier where the steps begin; null for the model's own guess
   * @param remainder how far from its fixed point the value may be left, relatively
   */
  public StagedPass settling(SweptPeriod earlier, double remainder) {
    start = earlier;
    precision = remainder;
    return this;
  }

  /**
   * For a pilot. Its grids need not hold where its choices lead, and an expectation would hand the
   * far tails of next period's values on to those choices as if they had been worked out.
   */
  public StagedPass levellingTails() {
    if (plan.hasRule()) {
      tails = Levelled::underRule;
    } else if (Arrays.stream(plan.periods).anyMatch(PeriodPlan::hasOpenChoice)) {
      tails = Levelled::underShocks;
    }
    return this;
  }

  private Worth[] asRead(Worth[] next) {
    return Arrays.stream(next).map(tails).toArray(Worth[]::new);
  }

  public Pass run(Guide own) {
    return run(own, 0, plan.periods.length, plan.terminalValues());
  }

  /** Only the periods from one up to another, whose values are given. */
  public Pass run(Guide own, int first, int end, Worth[] values) {
    guide = own;
    last = values;
    return new Pass(name, sweep(first, end).toArray(new SweptPeriod[0]));
  }

  private Worth[] valuesOf(SweptPeriod later) {
    return later == null ? last : later.wiring.values();
  }

  @Override
  SweptPeriod load(int t, SweptPeriod later) {
    return checkpoints.load(t, plan.periods[t], stationary ? null : asRead(valuesOf(later)));
  }

  @Override
  SweptPeriod solve(int t, SweptPeriod later, DoubleConsumer progress) {
    SweptPeriod period =
        stationary
            ? repeat(progress)
            : once(guide, t, later == null ? null : later.wiring, valuesOf(later));
    requireSomeValue(t, period.wiring);
    return period;
  }

  @Override
  void save(int t, SweptPeriod period) {
    checkpoints.add(t, period);
  }

  @Override
  void flush() {
    checkpoints.flush();
  }

  @Override
  void finish(int t, SweptPeriod period, SweptPeriod later, boolean resumed) {
    run.trace().period(name, t, period.wiring.points(), period.work, resumed, period.limited);
    if (later != null) {
      later.wiring.release();
    }
  }

  private SweptPeriod once(Guide own, int t, Wiring later, Worth[] next) {
    Guidance guidance =
        new Guidance(setup, plan.periods[t], t + (name.hashCode() & Short.MAX_VALUE), rule);
    own.guide(guidance, t, later);
    PeriodSweep sweep =
        new PeriodSweep(new Wiring(plan.periods[t], asRead(next), rule), guidance, run);
    return new SweptPeriod(sweep.wiring, sweep.work, sweep.limited, 0, 0);
  }

  private SweptPeriod repeat(DoubleConsumer progress) {
    FixedPoint.Stepper step =
        (before, next, kind) -> {
          SweptPeriod swept =
              once(
                  kind == Step.REGRID
                      ? guide
                      : (guidance, t, later) -> guidance.renewing(later, kind),
                  0,
                  before,
                  next);
          if (before == null) {
            requireSomeValue(0, swept.wiring);
          }
          return swept;
        };
    FixedPoint search = new FixedPoint(setup, plan, run, step, precision, progress);
    return start == null ? search.from(last) : search.from(start, last);
  }

  /** If none has, the model has a slip, which the latest period with it shows best. */
  private void requireSomeValue(int t, Wiring wiring) {
    StagedDecisions decisions = new StagedDecisions(setup.spec, t, wiring, plan.scaling);
    DeclaredStates declared = new DeclaredStates(setup);
    for (int markov = 0; markov < setup.markovCount; markov++) {
      for (int count : new int[] {declared.corners() + 1, PROBES * setup.states}) {
        if (!DoubleStream.of(decisions.storedValues(markov, declared.states(t, markov, count, 0)))
            .allMatch(Double::isNaN)) {
          return;
        }
      }
    }
    requireValueAtStart(t, wiring);
  }

  /** Throws with the cause if the model's start has no value in a period. */
  public void requireValueAtStart(int t, Wiring wiring) {
    int markov = Discrete.jointStart(setup.spec.markov());
    double[][] state = {setup.spec.states().stream().mapToDouble(Variable::start).toArray()};
    NoValueCause.requireValues(
        setup,
        t,
        markov,
        state,
        new StagedDecisions(setup.spec, t, wiring, plan.scaling)
            .rows(markov, state, null, Care.THOROUGH));
  }
}
