package org.splinefolio.bellman.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.decide.NoValueException;
import org.splinefolio.bellman.internal.errors.ErrorEstimate;
import org.splinefolio.bellman.internal.errors.Estimate;
import org.splinefolio.bellman.internal.passes.Pass;
import org.splinefolio.bellman.internal.passes.Schedule;
import org.splinefolio.bellman.internal.passes.StagedPass;
import org.splinefolio.bellman.internal.plan.Plan;
import org.splinefolio.bellman.internal.search.Rivals;
import org.splinefolio.bellman.internal.setup.Accuracy;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.sweep.Reaches;
import org.splinefolio.bellman.internal.sweep.Tolerance;
import org.splinefolio.bellman.internal.sweep.Wiring;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Variable;

/** The passes of a model that has stages. The errors of each are its gap to the one before. */
class StagedPasses implements Passes<Verdict> {
  private static final int MOST_PILOTS = 4;

  /** What is left of a contraction may be this share of a pass's own error. */
  static final double REMAINDER = 0.3;

  /**
   * A pass that costs so little, about a hundredth of a second, is followed by another up to this
   * far beyond the target.
   */
  private static final double SPARE_COST = 6e5;

  private static final double BEYOND_TARGET = 1000;

  /** Laying out a stage's grid and choosing its nodes takes as long as so many reads. */
  private static final double STAGE_COST = 2500;

  /**
   * The worst state errs by more than the estimate. So cheap passes aim this far below, and those
   * that come near a modest cost ever less.
   */
  private static final double MARGIN = 2;

  /**
   * Where the objective is nearly flat, a choice may err by so many times the estimate. A pass of a
   * few tenths of a second aims this far below.
   */
  private static final double WHERE_FLAT = 3;

  /** A first gap is checked by a further pass if its own cost no more than so many modest ones. */
  private static final double WORTH_CHECKING = 2;

  /**
   * Grids that the user has fixed are checked by a finer pass if they cost less than this share of
   * a modest one.
   */
  private static final double WORTH_OUTDOING = 0.1;

  /** With one state, few samples fall beside a kink, and a much finer pass is still cheap. */
  private static final double BESIDE_KINKS = 10;

  /**
   * Code shows no kink at which to split an integral. A further level, with √2 times the nodes,
   * then keeps this share of its error.
   */
  private static final double KEPT_IN_CODE = Math.pow(2, -1.5);

  /**
   * Where the user fixes the nodes or the grids, no later pass shows what the last one gained. It
   * then counts as keeping this share of the error, which is the whole gap.
   */
  private static final double KEPT_IF_FIXED = 0.5;

  /**
   * The work of a rule's code is not counted. Searching in another solution makes a pass so many
   * times as long.
   */
  private static final double WITH_A_RULE = 10;

  /** A cubic's error falls as this power of its cells' width. */
  private static final double CUBIC_ORDER = 4;

  /**
   * A search that misses this share of the target has every first choice scanned from then on. A
   * pass that errs by more has ripples of its own, so there it is a share of that error.
   */
  private static final double MISSED_MAXIMUM = 0.05;

  /** The progress after the pilots, and the share of what is left that each pass then takes. */
  private static final double PILOTS_DONE = 0.15;

  private static final double[] PROGRESS = {0.3, 0.7};

  /** Even a pilot settles this far, so that a fixed point can be told from a slow drift. */
  private static final double PILOT_REMAINDER = 1e-3;

  final PreparedModel setup;
  final Plan plan;
  private final RunContext run;
  private final Schedule schedule;
  private final List<Reaches.Start> doubted = new ArrayList<>();
  private Reaches reaches;
  private Tolerance latest;

  /** The number of the latest pass, from 0. */
  private int number;

  private int rivals;
  private double done = PILOTS_DONE;

  StagedPasses(PreparedModel setup, Plan plan, RunContext run) {
    this.setup = setup;
    this.plan = plan;
    this.run = run;
    schedule = new Schedule(setup, plan);
    rivals =
        setup.settings.starts > 1
            ? Rivals.MISSED
            : setup.options > 1 || plan.hasThresholds() ? Rivals.SUSPECTED : Rivals.NONE;
  }

  @Override
  public SolvedModel conclude(Verdict kept) {
    boolean rough =
        !setup.settings.choosesGrid() && cost(kept.fine) < WORTH_OUTDOING * Schedule.MODEST_COST;
    Verdict verdict =
        !setup.settings.fitsBox
            ? withinDeclaredRanges(kept)
            : rough ? againstFinerPass(kept) : kept;
    return verdict.solution(setup, plan, false, null, run);
  }

  /** Rough grids hardly differ from those that every pass begins with, so two of them err alike. */
  private Verdict againstFinerPass(Verdict rough) {
    reaches = new Reaches(setup, plan, rough.fine.wirings(), reaches, doubted);
    StagedPass runner = new StagedPass(setup, plan, run, "checking-pass", null, 1, 1);
    return heldAgainst(
        rough, run(runner, schedule.next(Double.POSITIVE_INFINITY, rough.fine), rough.fine, true));
  }

  /**
   * Two passes whose grids end at the declared ranges would extrapolate alike, and their gap would
   * show nothing of that. So one such pass is held against a solve whose grids follow the states.
   */
  private Verdict withinDeclaredRanges(Verdict fitted) {
    reaches = Reaches.ofDeclaredRanges(setup, plan, fitted.fine.wirings());
    StagedPass runner =
        new StagedPass(setup, plan, run, "declared-pass", setup.settings.quadrature, 1, 1);
    Pass declared = run(runner, latest, fitted.fine, false);
    return heldAgainst(
        new Verdict(declared, fitted.fine, fitted.estimate, fitted.share), fitted.fine);
  }

  /** Charges a pass with its whole gap to a better one, if that is more than its errors so far. */
  private Verdict heldAgainst(Verdict own, Pass better) {
    Verdict checked =
        new Verdict(own.fine, own.coarse, Verdict.compare(setup, plan, own.fine, better, run), 1);
    Accuracy accuracy = setup.settings.accuracy;
    Verdict worse = checked.miss(accuracy) < own.miss(accuracy) ? own : checked;
    run.trace()
        .pass(
            worse.name,
            worse.value,
            worse.choice,
            "the settings fix its grids, so it is held against " + better.name);
    return worse;
  }

  @Override
  public Verdict after(Verdict last) {
    Pass coarse = last == null ? firstPass() : last.fine;
    if (last != null) {
      learnFrom(last);
    }
    reaches = new Reaches(setup, plan, coarse.wirings(), reaches, doubted);
    number++;
    Pass fine = pass(last == null ? 0 : last.miss(setup.settings.accuracy), coarse);
    Estimate estimate = Verdict.compare(setup, plan, fine, coarse, run);
    double gap = gap(estimate);
    double kept =
        Math.max(last != null && gap > 0 ? gap / gap(last.estimate) : 0, leastKept(coarse, fine));
    return new Verdict(
        fine,
        coarse,
        estimate,
        Verdict.shareOfGap(
            setup.settings.quadrature != null
                ? KEPT_IF_FIXED
                : setup.settings.choosesGrid() ? kept : Math.max(kept, KEPT_IF_FIXED)));
  }

  private Pass firstPass() {
    Pass first = pass(0, pilot());
    run.trace().pass(first.name, Double.NaN, Double.NaN, "a finer pass is to be compared with it");
    return first;
  }

  /** The larger one, as a multiple of its target. */
  private double gap(Estimate estimate) {
    Accuracy accuracy = setup.settings.accuracy;
    return Math.max(
        estimate.valueGap / accuracy.valueTarget, estimate.choiceGap / accuracy.choiceTarget);
  }

  /**
   * The share of the coarse pass's error that the fine one must keep, by their tolerances and
   * points. On a limit, errors at kinks fall only as the points rise. Otherwise a grid of several
   * axes gains no more than a cubic's order allows, while a single axis can gain by moving its
   * knots alone.
   */
  private double leastKept(Pass coarse, Pass fine) {
    long axes = IntStream.range(0, plan.sparse.length).filter(k -> !plan.sparse[k]).count();
    double ratio = (double) coarse.points() / fine.points();
    double byPoints =
        fine.wasLimited() ? ratio : axes > 1 ? Math.pow(ratio, CUBIC_ORDER / axes) : 0;
    return Math.max(byPoints, Math.max(schedule.kept(), plan.hasCode() ? KEPT_IN_CODE : 0));
  }

  @Override
  public String fixedBy() {
    return setup.settings.choosesGrid() && setup.settings.quadrature == null
        ? null
        : "the settings fix the grids or the nodes";
  }

  @Override
  public boolean affordsMoreThan(Verdict last) {
    return schedule.affordsMoreThan(last.fine);
  }

  @Override
  public boolean wantsMargin(Verdict last) {
    return last.miss(setup.settings.accuracy) * aim(last.fine) > 1
        || doubtsChoices(last, number == 1);
  }

  /** One bad pass spoils two gaps, so a cheap solve never gives up. */
  @Override
  public boolean isCheap(Verdict last) {
    return cost(last.fine) <= Schedule.MODEST_COST;
  }

  private double cost(Pass pass) {
    return Schedule.cost(pass) * (plan.hasRule() ? WITH_A_RULE : 1);
  }

  /** By what factor the estimate should lie below the target, given what the last pass cost. */
  private double aim(Pass fine) {
    double cost = cost(fine);
    int stages = Arrays.stream(plan.periods).mapToInt(period -> period.stages.length).sum();
    if (setup.settings.accuracy == Accuracy.DRAFT || cost >= Schedule.MODEST_COST) {
      return 1;
    }

    if (cost + STAGE_COST * stages < SPARE_COST && !plan.hasCode() && !fine.wasLimited()) {
      return BEYOND_TARGET;
    }
    return plan.sparse.length == 1
            && rivals != Rivals.NONE
            && !plan.hasCode()
            && cost * BESIDE_KINKS < Schedule.MODEST_COST
        ? BESIDE_KINKS
        : Math.min(MARGIN, Math.sqrt(Schedule.MODEST_COST / cost));
  }

  /**
   * A first gap shows no rate. Where kinks cross the grid, a finer pass may keep most of the error
   * in choices, so that gap is beyond doubt only if it meets the target everywhere.
   */
  private boolean doubtsChoices(Verdict verdict, boolean isFirstGap) {
    double cost = cost(verdict.fine) / Schedule.MODEST_COST;
    double feared =
        Math.max(
            Math.min(WHERE_FLAT, 1 / (2 * cost)) * verdict.choice,
            isFirstGap && cost < WORTH_CHECKING ? verdict.estimate.worstChoiceGap : 0);
    return setup.settings.accuracy != Accuracy.DRAFT
        && feared > setup.settings.accuracy.choiceTarget;
  }

  /** Solves roughly, and again on other grids for as long as the states go beyond them. */
  private Pass pilot() {
    reaches = new Reaches(setup, plan, null, null, doubted);
    Pass pilot = null;
    for (int attempt = 1; pilot == null || reaches.outgrown && attempt <= MOST_PILOTS; attempt++) {
      StagedPass runner =
          new StagedPass(
                  setup,
                  plan,
                  run,
                  "pilot-" + attempt + "-pass",
                  null,
                  PILOTS_DONE * (attempt - 1) / attempt,
                  PILOTS_DONE * attempt / (attempt + 1))
              .levellingTails();
      pilot = run(runner, schedule.pilot(), pilot, false);
      if (attempt == 1) {
        requireFeasibleStart(runner, pilot);
      }
      reaches = new Reaches(setup, plan, pilot.wirings(), reaches, doubted);
      run.trace()
          .pass(
              pilot.name,
              Double.NaN,
              Double.NaN,
              reaches.outgrown
                  ? "the states outgrow the grids"
                  : "the grids are fitted to where its states go");
    }
    return pilot;
  }

  /** A start that was given and has no value is a slip, which the latest period shows best. */
  void requireFeasibleStart(StagedPass runner, Pass pilot) {
    if (setup.spec.states().stream()
        .allMatch(
            state ->
                state.start()
                    == Variable.of(state.name(), state.min(), state.max())
                        .withScale(state.scale())
                        .start())) {
      return;
    }
    try {
      runner.requireValueAtStart(0, pilot.periods[0].wiring);
    } catch (NoValueException e) {
      runner.requireValueAtStart(
          plan.periods.length - 1, pilot.periods[plan.periods.length - 1].wiring);
      throw e;
    }
  }

  /**
   * The first pass has the solver's own quadrature in any case, for the user's to be held against.
   */
  private Pass pass(double miss, Pass earlier) {
    double until = done + (1 - done) * PROGRESS[Math.min(number, PROGRESS.length - 1)];
    StagedPass runner =
        new StagedPass(
            setup,
            plan,
            run,
            "pass-" + (number + 1),
            number == 0 ? null : setup.settings.quadrature,
            done,
            until);
    done = until;
    latest = schedule.next(miss, earlier);
    return run(runner, latest, earlier, number > 0);
  }

  private Pass run(StagedPass runner, Tolerance tolerance, Pass earlier, boolean isCompared) {
    return runner
        .settling(
            earlier == null ? null : earlier.periods[0],
            REMAINDER * Math.min(tolerance.value, PILOT_REMAINDER))
        .run(guide(tolerance, earlier, isCompared));
  }

  private StagedPass.Guide guide(Tolerance tolerance, Pass earlier, boolean isCompared) {
    return (guidance, t, later) -> {
      // Blind grids could keep a stationary model from settling at all, so its first steps follow
      // each other.
      boolean follows = earlier == null && later != null && setup.spec.has(Feature.STATIONARY);
      Reaches known =
          follows
              ? new Reaches(setup, plan, new Wiring[] {later.asOwnNext()}, null, doubted)
              : reaches;
      guidance.refining(known.visits[t], tolerance, rivals).beginningAs(plan.periods[t], later);
      if (earlier != null) {
        guidance.beginningAs(plan.periods[t], earlier.periods[t].wiring);
      }
      // The first pilot's scans are on blind grids, so the first pass repeats them.
      if (earlier != null && (isCompared || tolerance.isRough())) {
        guidance.trusting(earlier.periods[t].wiring);
      }
      if (isCompared) {
        guidance.finerThan(earlier.periods[t].wiring);
      }
    };
  }

  /** A few of the last periods, as the first pass would solve them but for where the states go. */
  Pass trial(int periods) {
    reaches = new Reaches(setup, plan, null, null, doubted);
    Tolerance tolerance =
        setup.spec.has(Feature.STATIONARY) ? schedule.pilot() : schedule.next(0, null);
    int end = plan.periods.length;
    StagedPass runner =
        new StagedPass(setup, plan, run, "timing", null, 0, 1).settling(null, PILOT_REMAINDER);
    Pass pass =
        runner.run(guide(tolerance, null, false), end - periods, end, plan.terminalValues());
    if (periods == end) {
      requireFeasibleStart(runner, pass);
    }
    return pass;
  }

  /**
   * The next pass scans for the maxima that this one missed, and its grids take as much care around
   * the states with the largest errors as anywhere.
   */
  private void learnFrom(Verdict last) {
    Accuracy accuracy = setup.settings.accuracy;
    if (last.estimate.search > MISSED_MAXIMUM * Math.max(accuracy.valueTarget, last.value)) {
      rivals = Rivals.MISSED;
    }
    ErrorEstimate[] errors = last.errors;
    for (int t = 0; t < errors.length; t++) {
      ErrorEstimate own = errors[t];
      if (own.value > accuracy.valueTarget) {
        doubted.add(new Reaches.Start(t, own.detail.valueState));
      }
      if (own.choice > accuracy.choiceTarget) {
        doubted.add(new Reaches.Start(t, own.detail.choiceState));
      }
    }
  }
}
