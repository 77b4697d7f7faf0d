package org.splinefolio.bellman.internal.fewstates;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.audit.ErrorEstimate;
import org.splinefolio.bellman.internal.audit.ShapeCheck;
import org.splinefolio.bellman.internal.equation.GlobalSearch;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.passes.BackwardPass;
import org.splinefolio.bellman.internal.passes.Settling;
import org.splinefolio.bellman.internal.setup.Accuracy;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.solution.PeriodRecord;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SolvedPeriod;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.tensor.LegSheets;
import org.splinefolio.bellman.internal.tensor.Sheet;
import org.splinefolio.bellman.internal.tensor.TensorSurface;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;

/**
 * Solves each period on the knots and nodes of an earlier solution, from its choices. Nothing is
 * refined or chosen anew, so the result is smooth in the parameters. Its error is the earlier one,
 * and what the strain on those knots and nodes adds.
 */
public final class LikeFit implements BackwardPass.Step {
  /** Of a period's tolerance: what the passes of a solve commonly estimate for the whole. */
  private static final double ERROR_PER_TOLERANCE = 3;

  /** The nodes are tested in one period of so many, since their error changes slowly with age. */
  private static final int RULE_TESTED_EVERY = 4;

  private final PreparedModel setup;
  private final SolvedModel like;
  private final RunContext run;

  public LikeFit(PreparedModel setup, SolvedModel like, RunContext run) {
    this.setup = setup;
    this.like = like;
    this.run = run;
  }

  @Override
  public SolvedPeriod solve(int t, SolvedPeriod next, PeriodProblem nextProblem) {
    SolvedPeriod old = like.period(t);
    GlobalSearch search = old.approximation.global;
    PeriodProblem direct =
        new PeriodProblem(setup, t, next == null ? null : next.values, old.approximation)
            .withLegs(null);
    WorkCounts tally = new WorkCounts();
    double[] strain = {0};
    LegFit.Fitter copier =
        (subject, markov) -> {
          Sheet hint = search.sheet(subject.leg, markov, subject.problem.onlyOption);
          Workshop shop = new Workshop(subject, markov, hint, null, null, run, tally);
          Sheet sheet = hint == null ? null : new SheetCopier(shop).withFrontierMoved();
          boolean opened = hint == null && subject.leg == 0 && hasBecomeFeasible(shop);
          strain[0] =
              Math.max(strain[0], opened ? Double.POSITIVE_INFINITY : Strain.between(hint, sheet));
          return sheet;
        };
    PeriodProblem problem = suits(search.legs) ? LegFit.like(direct, search.legs, copier) : direct;
    ValueSurface[] values = new ValueSurface[setup.markovCount];
    for (int markov = 0; markov < values.length; markov++) {
      Sheet[] sheets = new Sheet[setup.options];
      for (int option = 0; option < sheets.length; option++) {
        sheets[option] = copier.fit(Subject.decision(problem.withOnlyOption(option)), markov);
      }
      values[markov] =
          old.values[markov].isRuin()
              ? old.values[markov]
              : new TensorSurface(sheets, Double.NaN, setup.spec.tasteShocks());
      strain[0] = Math.max(strain[0], errorBeyondGrids(problem, markov, values[markov]));
    }
    if (t % RULE_TESTED_EVERY == 0 || next == null) {
      double byRule = new RuleSearch(setup, problem.hasLegs(), null, run).errorOf(direct);
      strain[0] = Math.max(strain[0], byRule - 2 * old.record.tolerance);
    }
    double added =
        Math.max(
            ERROR_PER_TOLERANCE * strain[0], next == null ? 0 : next.record.estimate.inherited);
    PeriodRecord record =
        old.record.reused(
            estimate(old.record.estimate, added), ShapeCheck.of(setup.spec, values), tally);
    return PeriodFit.finished(problem, values, search.rugged, record, run);
  }

  @Override
  public SolvedPeriod repeat(Settling settling) {
    SolvedPeriod old = like.period(0);
    return new PolicyIteration(settling, this, old.record.tolerance)
        .solve(old.withRecord(old.record.withEstimate(ErrorEstimate.NONE)));
  }

  private ErrorEstimate estimate(ErrorEstimate old, double added) {
    Accuracy accuracy = setup.settings.accuracy;
    double inChoices =
        accuracy.choiceTarget * Math.pow(added / accuracy.valueTarget, PeriodGaps.SLOPE_ORDER) / 2;
    return new ErrorEstimate(
            Math.min(1, old.value + added),
            Math.min(1, added),
            Math.min(1, Math.max(old.choice, inChoices)),
            old.outside,
            old.unmeasured)
        .with(old.detail);
  }

  /** A range may have grown past the old knots. Its corners then show what the tails miss by. */
  private double errorBeyondGrids(PeriodProblem problem, int markov, ValueSurface surface) {
    double[][] corners = new DeclaredStates(setup).spread(problem.t, markov, 1 << setup.states);
    Reading stored = surface.read(corners, setup.states, false);
    if (Arrays.stream(stored.outside).allMatch(chance -> chance == 0)) {
      return 0;
    }
    Verdicts.Layout layout = new Verdicts.Layout(setup);
    double[][] requests = Arrays.stream(corners).map(layout::request).toArray(double[][]::new);
    double[] optimised =
        Arrays.stream(Verdicts.of(problem, Verdicts.Depth.DECIDE, markov, requests, run))
            .mapToDouble(answer -> answer[layout.value])
            .toArray();
    ValueSizes sizes = new ValueSizes(optimised);
    return IntStream.range(0, corners.length)
        .filter(i -> stored.outside[i] > 0)
        .mapToDouble(i -> sizes.gap(stored.value[i], optimised[i]))
        .filter(gap -> !Double.isNaN(gap))
        .max()
        .orElse(0);
  }

  /** A parameter of 0 or 1 can move a cut; the sheets serve while its variables are as many. */
  private boolean suits(LegSheets old) {
    if (old == null || old.count() != setup.legs().length) {
      return false;
    }
    for (int leg = 1; leg < old.count(); leg++) {
      Sheet sheet = old.get(leg, 0, 0);
      if (sheet != null && sheet.knots.length != setup.legs()[leg].leg.inputs) {
        return false;
      }
    }
    return true;
  }

  /** Whether an option that had no sheet is now open at some corner or state of the range. */
  private boolean hasBecomeFeasible(Workshop shop) {
    Subject.Feasibility feasibility = shop.subject.newFeasibility();
    return Arrays.stream(
            new DeclaredStates(setup)
                .spread(shop.subject.problem.t, shop.markov, 2 << setup.states))
        .anyMatch(state -> feasibility.holds(shop.markov, state));
  }
}
