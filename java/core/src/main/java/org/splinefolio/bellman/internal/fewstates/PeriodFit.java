package org.splinefolio.bellman.internal.fewstates;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.audit.ErrorEstimate;
import org.splinefolio.bellman.internal.audit.ShapeCheck;
import org.splinefolio.bellman.internal.equation.Approximation;
import org.splinefolio.bellman.internal.equation.GlobalSearch;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.maximise.Decider;
import org.splinefolio.bellman.internal.maximise.Decider.Detail;
import org.splinefolio.bellman.internal.maximise.Maximiser;
import org.splinefolio.bellman.internal.maximise.NoValueCause;
import org.splinefolio.bellman.internal.passes.BackwardPass;
import org.splinefolio.bellman.internal.passes.Settling;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.ProductRule;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.solution.PeriodRecord;
import org.splinefolio.bellman.internal.solution.SolvedPeriod;
import org.splinefolio.bellman.internal.surface.PolicyTable;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.tensor.Sheet;
import org.splinefolio.bellman.internal.tensor.TensorSurface;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Variable;

/** Solves each period of one pass: its quadrature rule, then a sheet for each option. */
final class PeriodFit implements BackwardPass.Step {
  private final PreparedModel setup;
  private final PassPlan plan;

  /** By period: that of the states, then that of each later leg's inputs, or null. */
  private final Region[][] regions;

  private final RunContext run;

  /** The pass before, or null. */
  private final PassAudit earlier;

  PeriodFit(
      PreparedModel setup, PassPlan plan, Region[][] regions, PassAudit earlier, RunContext run) {
    this.setup = setup;
    this.plan = plan;
    this.regions = regions;
    this.earlier = earlier;
    this.run = run;
  }

  @Override
  public SolvedPeriod solve(int t, SolvedPeriod next, PeriodProblem nextProblem) {
    return new Job(t, earlier != null ? earlier.period(t) : next).solve(next);
  }

  /** One period's fit, with what its sheets have met so far. */
  private final class Job implements LegFit.Fitter {
    final int t;

    /** That of the same period in the pass before or else of the next period; or null. */
    final GlobalSearch like;

    final boolean rugged;
    final WorkCounts tally = new WorkCounts();
    GlobalSearch later;
    PassPlan gridPlan;
    boolean limited;
    boolean metRivals;
    double reached;
    double fallback;

    Job(int t, SolvedPeriod like) {
      this.t = t;
      this.like = like == null ? null : like.approximation.global;
      rugged = setup.settings.starts > 1 || earlier != null && earlier.isRugged(t);
    }

    SolvedPeriod solve(SolvedPeriod next) {
      later = next == null ? null : next.approximation.global;
      PeriodProblem problem = ruled(next);
      if (hasFuture()) {
        problem = LegFit.grown(problem, regions[t], this);
      }
      ValueSurface[] values = new ValueSurface[setup.markovCount];
      for (int markov = 0; markov < values.length; markov++) {
        Sheet[] sheets = new Sheet[setup.options];
        fallback = Double.NaN;
        for (int option = 0; option < sheets.length; option++) {
          sheets[option] = fit(Subject.decision(problem.withOnlyOption(option)), markov);
        }
        values[markov] = new TensorSurface(sheets, fallback, setup.spec.tasteShocks());
      }
      PeriodRecord record =
          new PeriodRecord(ErrorEstimate.UNKNOWN, new ShapeCheck(0, 0), limited, 0, reached, tally);
      return finished(problem, values, rugged || metRivals, record, run);
    }

    boolean hasFuture() {
      return Arrays.stream(setup.recursions[t]).anyMatch(recursion -> recursion.futureWeight > 0);
    }

    PeriodProblem ruled(SolvedPeriod next) {
      int starts = Math.max(1, setup.settings.starts / 4);
      Approximation plain =
          new Approximation(QuadratureChoice.sparsest(), null, null, null, starts)
              .withGlobal(new GlobalSearch(null, like == null ? null : like.hints, rugged, null));
      boolean inLegs = Arrays.stream(regions[t]).skip(1).anyMatch(Objects::nonNull);
      PassPlan useful =
          next == null || setup.spec.has(Feature.STATIONARY)
              ? plan
              : plan.behind(next.record.tolerance);
      RuleSearch rules = new RuleSearch(setup, inLegs, useful, run);
      rules.hardState =
          earlier != null && earlier.compares
              ? earlier.period(t).record.estimate.detail.valueState
              : null;
      PeriodProblem problem =
          rules.choose(
              new PeriodProblem(setup, t, next == null ? null : next.values, plain),
              like == null ? null : (plan.choosesRule(t) || later == null ? like : later).product);
      // Knots finer than the rule's error would only trace its ripples.
      gridPlan = plan.noFinerThan(Math.max(useful.tolerance, rules.error));
      limited = rules.limited;
      reached = gridPlan.tolerance;
      return problem;
    }

    Workshop workshop(Subject subject, int markov) {
      Sheet hint =
          like == null ? null : like.sheet(subject.leg, markov, subject.problem.onlyOption);
      if (subject.leg > 0 && hint == null && later != null) {
        hint = later.sheet(subject.leg, markov, subject.problem.onlyOption);
      }
      return new Workshop(subject, markov, hint, regions[t][subject.leg], gridPlan, run, tally);
    }

    @Override
    public ProductRule rule(Subject subject) {
      Workshop shop = workshop(subject, t % setup.markovCount);
      // With one input a ripple costs a few knots only.
      return shop.hint == null || subject.dimension == 1 || plan.number == 0
          ? LegFit.Fitter.super.rule(subject)
          : new LegRule(shop).smooth();
    }

    @Override
    public Sheet fit(Subject subject, int markov) {
      SheetGrower grower =
          new SheetGrower(
              workshop(subject, markov),
              rugged && subject.leg == 0,
              setup.settings.starts > 1 || earlier != null && earlier.insistent);
      Sheet sheet = grower.grow();
      fallback = Double.isNaN(fallback) ? grower.fallback : fallback;
      limited |= grower.limited;
      // A few cells at the largest error and the rest at the tolerance come to something between.
      reached = Math.max(reached, Math.sqrt(grower.error * gridPlan.tolerance));
      metRivals |= grower.rugged;
      return sheet;
    }
  }

  /** A period whose own values are the first guesses of its queries. */
  static SolvedPeriod finished(
      PeriodProblem problem,
      ValueSurface[] values,
      boolean rugged,
      PeriodRecord record,
      RunContext run) {
    if (IntStream.range(0, values.length)
        .noneMatch(markov -> servesRange(problem, markov, values[markov]))) {
      // A period with no feasible state in its range is a slip in the model, which a message must
      // name.
      requireValueAtStart(problem, run);
    }
    GlobalSearch used = problem.approximation.global;
    return new SolvedPeriod(
        problem.t,
        values,
        new PolicyTable[0],
        problem.setup.logUnits(problem.t),
        problem.approximation.withGlobal(new GlobalSearch(used.product, values, rugged, used.legs)),
        record);
  }

  private static boolean servesRange(PeriodProblem problem, int markov, ValueSurface surface) {
    if (surface.isRuin()) {
      return false;
    }
    int states = problem.setup.states;
    double[][] spread = new DeclaredStates(problem.setup).spread(problem.t, markov, 4 << states);
    Reading read = surface.read(spread, states, true);
    return IntStream.range(0, spread.length)
        .anyMatch(i -> read.margin[i] >= 0 && !Double.isNaN(read.value[i]));
  }

  @Override
  public SolvedPeriod repeat(Settling settling) {
    return new PolicyIteration(settling, this, plan.tolerance)
        .solve(earlier == null ? null : earlier.period(0));
  }

  static void requireValueAtStart(PeriodProblem problem, RunContext run) {
    PreparedModel setup = problem.setup;
    int markov = Discrete.jointStart(setup.spec.markov());
    double[][] start = {setup.spec.states().stream().mapToDouble(Variable::start).toArray()};
    double[][] rows =
        Decider.job(problem, Detail.POLICY, Maximiser.USUAL)
            .map(run, markov, start, new WorkCounts());
    NoValueCause.requireValues(problem, markov, start, rows);
  }
}
