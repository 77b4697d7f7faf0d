package org.splinefolio.bellman.internal.passes;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.splinefolio.bellman.internal.cubic.Levelled;
import org.splinefolio.bellman.internal.maximise.NoValueCause;
import org.splinefolio.bellman.internal.plan.PeriodPlan;
import org.splinefolio.bellman.internal.plan.Plan;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.stages.Worth;
import org.splinefolio.bellman.internal.sweep.Care;
import org.splinefolio.bellman.internal.sweep.DeclaredStates;
import org.splinefolio.bellman.internal.sweep.Guidance;
import org.splinefolio.bellman.internal.sweep.PeriodSweep;
import org.splinefolio.bellman.internal.sweep.StagedDecisions;
import org.splinefolio.bellman.internal.sweep.Step;
import org.splinefolio.bellman.internal.sweep.SweptPeriod;
import org.splinefolio.bellman.internal.sweep.Wiring;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Variable;

/**
 * Runs one {@link Pass}, from the last period to the first, with its checkpoints, progress and
 * trace.
 */
public final class StagedPass {
  /** A period is tried at so many states, to see whether any has a value. */
  private static final int PROBES = 24;

  private final PreparedModel setup;
  private final Plan plan;
  private final RunContext run;
  private final String name;
  private final QuadratureChoice rule;
  private double from;
  private double to;
  private SweptPeriod start;
  private double precision;
  private UnaryOperator<Worth> tails = UnaryOperator.identity();

  /** Says what a period's sweep goes by. */
  public interface Guide {
    /** The later period is null after the last. In a stationary model it is the step before. */
    void guide(Guidance guidance, int t, Wiring later);
  }

  /** The name is that of the checkpoints too. The rule is the user's own, or null. */
  public StagedPass(
      PreparedModel setup, Plan plan, RunContext run, String name, QuadratureChoice rule) {
    this.setup = setup;
    this.plan = plan;
    this.run = run;
    this.name = name;
    this.rule = rule;
  }

  /** The progress goes between these fractions of the whole solve. */
  public StagedPass between(double first, double last) {
    from = first;
    to = last;
    return this;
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

  public Pass run(Guide guide) {
    return run(guide, 0, plan.periods.length, plan.terminalValues());
  }

  /** Only the periods from one up to another, whose values are given. */
  public Pass run(Guide guide, int first, int end, Worth[] last) {
    boolean stationary = setup.spec.has(Feature.STATIONARY);
    SweptPeriod[] solved = new SweptPeriod[end - first];
    PassCheckpoints checkpoints = new PassCheckpoints(run.checkpoints(), name, rule);
    try {
      for (int t = end - 1; t >= first; t--) {
        report(stationary ? "iterating" : "period " + t, (end - 1.0 - t) / solved.length);
        Wiring later = t + 1 < end ? solved[t + 1 - first].wiring : null;
        Worth[] next = later == null ? last : later.values();
        SweptPeriod saved = checkpoints.load(t, plan.periods[t], stationary ? null : asRead(next));
        solved[t - first] =
            saved != null ? saved : stationary ? repeat(guide, next) : sweep(guide, t, later, next);
        if (saved == null) {
          requireSomeValue(t, solved[t - first].wiring);
          checkpoints.add(t, solved[t - first]);
        }
        trace(t, solved[t - first], saved != null);
        if (later != null) {
          later.release();
        }
      }
    } finally {
      checkpoints.flush();
    }
    return new Pass(name, solved);
  }

  private void report(String activity, double fraction) {
    run.progress().report(name.replace('-', ' ') + ", " + activity, from + (to - from) * fraction);
    run.progress().throwIfCancelled();
  }

  private SweptPeriod sweep(Guide guide, int t, Wiring later, Worth[] next) {
    Guidance guidance =
        new Guidance(setup, plan.periods[t], t + (name.hashCode() & Short.MAX_VALUE), rule);
    guide.guide(guidance, t, later);
    PeriodSweep sweep =
        new PeriodSweep(new Wiring(plan.periods[t], asRead(next), rule), guidance, run);
    return new SweptPeriod(sweep.wiring, sweep.work, sweep.limited, 0, 0);
  }

  private SweptPeriod repeat(Guide guide, Worth[] guess) {
    FixedPoint.Stepper step =
        (last, next, kind) -> {
          SweptPeriod swept =
              sweep(
                  kind == Step.REGRID
                      ? guide
                      : (guidance, t, later) -> guidance.renewing(later, kind),
                  0,
                  last,
                  next);
          if (last == null) {
            requireSomeValue(0, swept.wiring);
          }
          return swept;
        };
    FixedPoint search =
        new FixedPoint(setup, plan, run, step, precision, done -> report("iterating", done));
    return start == null ? search.from(guess) : search.from(start, guess);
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

  private void trace(int t, SweptPeriod period, boolean resumed) {
    run.trace().period(name, t, period.wiring.points(), period.work, resumed, period.limited);
  }
}
