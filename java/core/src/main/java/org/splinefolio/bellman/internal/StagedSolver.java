package org.splinefolio.bellman.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.errors.ErrorEstimate;
import org.splinefolio.bellman.internal.errors.Estimate;
import org.splinefolio.bellman.internal.maximise.NoValueException;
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

/**
 * Solves a model stage by stage, in ever finer passes, until the gap between the last two meets the
 * target.
 */
final class StagedSolver {
  private static final int MOST_PILOTS = 4;
  private static final int MOST_PASSES = 8;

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

  /** Two passes that together have not cut the miss to this share end the solve. */
  private static final double GAIN = 0.5;

  /**
   * A search that misses this share of the target has every first choice scanned from then on. A
   * pass that errs by more has ripples of its own, so there it is a share of that error.
   */
  private static final double MISSED_MAXIMUM = 0.05;

  /** The progress after the pilots, and the share of what is left that each pass then takes. */
  private static final double PILOTS_DONE = 0.15;

  private static final double[] PROGRESS = {0.3, 0.7};

  private static final String TO_BE_COMPARED = "a finer pass is to be compared with it";

  private final PreparedModel setup;
  private final Plan plan;
  private final RunContext run;
  private final Schedule schedule;
  private final List<Reaches.Start> doubted = new ArrayList<>();
  private Reaches reaches;
  private Tolerance latest;

  private int rivals;
  private double done = PILOTS_DONE;

  StagedSolver(PreparedModel setup, Plan plan, RunContext run) {
    this.setup = setup;
    this.plan = plan;
    this.run = run;
    schedule = new Schedule(setup, plan);
    rivals =
        setup.settings.starts > 1
            ? Rivals.MISSED
            : setup.options > 1 || plan.hasThresholds() ? Rivals.SUSPECTED : Rivals.NONE;
  }

  SolvedModel solve() {
    Verdict verdict = refine();
    if (!setup.settings.fitsBox) {
      verdict = withinDeclaredRanges(verdict);
    } else if (!setup.settings.choosesGrid()
        && cost(verdict.fine) < WORTH_OUTDOING * Schedule.MODEST_COST) {
      verdict = againstFinerPass(verdict);
    }
    return verdict.solution(setup, plan, false, null, run);
  }

  /** Rough grids hardly differ from those that every pass begins with, so two of them err alike. */
  private Verdict againstFinerPass(Verdict rough) {
    reaches = new Reaches(setup, plan, rough.fine.wirings(), reaches, doubted);
    StagedPass runner = new StagedPass(setup, plan, run, "checking-pass", null).between(1, 1);
    Pass finer = run(runner, schedule.next(Double.POSITIVE_INFINITY, rough.fine), rough.fine, true);
    Verdict own =
        new Verdict(
            rough.fine, rough.coarse, Verdict.compare(setup, plan, rough.fine, finer, run), 1);
    return worse(own, rough, finer.name, "it only checks the grids that the settings fix");
  }

  private Verdict worse(Verdict one, Verdict other, String pass, String reason) {
    Accuracy accuracy = setup.settings.accuracy;
    Verdict worse = one.miss(accuracy) < other.miss(accuracy) ? other : one;
    run.trace().pass(pass, worse.value, worse.choice, reason);
    return worse;
  }

  /**
   * Two passes whose grids end at the declared ranges would extrapolate alike, and their gap would
   * show nothing of that. So one such pass is held against a solve whose grids follow the states.
   */
  private Verdict withinDeclaredRanges(Verdict fitted) {
    reaches = Reaches.ofDeclaredRanges(setup, plan, fitted.fine.wirings());
    StagedPass runner =
        new StagedPass(setup, plan, run, "declared-pass", setup.settings.quadrature).between(1, 1);
    Pass declared = run(runner, latest, fitted.fine, false);
    Verdict own =
        new Verdict(
            declared, fitted.fine, Verdict.compare(setup, plan, declared, fitted.fine, run), 1);
    return worse(
        own,
        new Verdict(declared, fitted.fine, fitted.estimate, fitted.share),
        declared.name,
        "the settings fix the boxes");
  }

  Verdict refine() {
    Pass fine = pass(0, 0, pilot());
    run.trace().pass(fine.name, Double.NaN, Double.NaN, TO_BE_COMPARED);
    Accuracy accuracy = setup.settings.accuracy;
    double[] misses = new double[MOST_PASSES];
    double lastGap = Double.POSITIVE_INFINITY;
    for (int number = 1; ; number++) {
      Pass coarse = fine;
      reaches = new Reaches(setup, plan, coarse.wirings(), reaches, doubted);
      fine = pass(number, misses[number - 1], coarse);
      Estimate estimate = Verdict.compare(setup, plan, fine, coarse, run);
      double gap =
          Math.max(
              estimate.valueGap / accuracy.valueTarget, estimate.choiceGap / accuracy.choiceTarget);
      double kept = Math.max(gap > 0 ? gap / lastGap : 0, leastKept(coarse, fine));

      Verdict verdict =
          new Verdict(
              fine,
              coarse,
              estimate,
              Verdict.shareOfGap(
                  setup.settings.quadrature != null
                      ? KEPT_IF_FIXED
                      : setup.settings.choosesGrid() ? kept : Math.max(kept, KEPT_IF_FIXED)));
      misses[number] = verdict.miss(accuracy);
      String ending = ending(misses, number, verdict);
      run.trace()
          .pass(fine.name, verdict.value, verdict.choice, ending != null ? ending : TO_BE_COMPARED);
      if (ending != null) {
        run.progress().report("period 0", 1);
        return verdict;
      }
      rivals =
          estimate.search > MISSED_MAXIMUM * Math.max(accuracy.valueTarget, verdict.value)
              ? Rivals.MISSED
              : rivals;
      noteWorstStates(verdict.errors);
      lastGap = gap;
    }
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

  /** Why no further pass follows; null if one does. */
  private String ending(double[] misses, int number, Verdict verdict) {
    Pass fine = verdict.fine;
    double miss = misses[number];
    boolean last = number + 1 == MOST_PASSES;
    if (!setup.settings.choosesGrid() || setup.settings.quadrature != null) {
      return "the settings fix the grids or the nodes";
    }
    if (miss <= 1) {
      return (miss * aim(fine) > 1 || doubtsChoices(verdict, number == 1)) && !last
          ? null
          : "the target is met";
    }
    // One gap can be small by luck, so the larger of the two before is the mark. It can be large by
    // bad luck too, so a miss after a pass that met the target is tried again. One bad pass even
    // spoils two gaps, so a cheap solve never gives up.
    if (Double.isNaN(miss)
        || number > 2
            && cost(fine) > Schedule.MODEST_COST
            && misses[number - 1] > 1
            && miss > GAIN * Math.max(misses[number - 2], misses[number - 1])) {
      return "the target is missed, and finer passes gain nothing";
    }
    return last || !schedule.affordsMoreThan(fine)
        ? "the target is missed, and the limit on work is reached"
        : null;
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
          new StagedPass(setup, plan, run, "pilot-" + attempt + "-pass", null)
              .levellingTails()
              .between(
                  PILOTS_DONE * (attempt - 1) / attempt, PILOTS_DONE * attempt / (attempt + 1));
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
  private Pass pass(int number, double miss, Pass earlier) {
    double until = done + (1 - done) * PROGRESS[Math.min(number, PROGRESS.length - 1)];
    StagedPass runner =
        new StagedPass(
                setup,
                plan,
                run,
                "pass-" + (number + 1),
                number == 0 ? null : setup.settings.quadrature)
            .between(done, until);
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

  /** Even a pilot settles this far, so that a fixed point can be told from a slow drift. */
  private static final double PILOT_REMAINDER = 1e-3;

  /** A few of the last periods, as the first pass would solve them but for where the states go. */
  Pass trial(int periods) {
    reaches = new Reaches(setup, plan, null, null, doubted);
    Tolerance tolerance =
        setup.spec.has(Feature.STATIONARY) ? schedule.pilot() : schedule.next(0, null);
    int end = plan.periods.length;
    StagedPass runner =
        new StagedPass(setup, plan, run, "timing", null)
            .between(0, 1)
            .settling(null, PILOT_REMAINDER);
    Pass pass =
        runner.run(guide(tolerance, null, false), end - periods, end, plan.terminalValues());
    if (periods == end) {
      requireFeasibleStart(runner, pass);
    }
    return pass;
  }

  /**
   * The next pass's grids take as much care around the states with the largest errors as anywhere.
   */
  private void noteWorstStates(ErrorEstimate[] errors) {
    Accuracy accuracy = setup.settings.accuracy;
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
