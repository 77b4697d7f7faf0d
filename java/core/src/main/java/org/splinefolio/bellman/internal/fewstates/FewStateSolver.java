package org.splinefolio.bellman.internal.fewstates;

import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.maximise.NoValueException;
import org.splinefolio.bellman.internal.passes.BackwardPass;
import org.splinefolio.bellman.internal.setup.Accuracy;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.solution.Diagnostics;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.Variable;

/** Runs ever finer passes on tensor grids, until two in a row agree to within the target. */
public final class FewStateSolver {
  private static final int MOST_PASSES = 7;
  private static final int MOST_PILOTS = 5;

  /** No further pass is begun after one of so many surface reads: about ten seconds' worth. */
  private static final double MOST_WORK = 2e8;

  /**
   * While a pass takes so few reads, a hundredth of a second, passes aim this far beyond the
   * target.
   */
  private static final double SPARE_WORK = 4e5;

  private static final double BEYOND_TARGET = 100;

  /**
   * An audit may miss the worst state: if there are several states, and more so if choices jump. So
   * while a pass takes under half a second, passes aim this far beyond the target.
   */
  private static final double MODEST_WORK = 1e7;

  private static final double MARGIN_OF_SEVERAL_STATES = 2;
  private static final double MARGIN_OF_JUMPS = 10;

  /** What a period costs besides its grids, in reads: its rule, its box and its audit. */
  private static final double PERIOD_WORK = 1e4;

  /** A pass whose stored values miss by so many times the last one's has gone wrong. */
  private static final double CLEARLY_WORSE = 3;

  /** The share of what is left of the progress bar that each pass takes. */
  private static final double[] PROGRESS = {0.1, 0.3, 0.8};

  private final PreparedModel setup;
  private final RunContext run;
  private Region[][] regions;

  /** That of the last pass, in surface reads. */
  private double work;

  public FewStateSolver(PreparedModel setup, RunContext run) {
    this.setup = setup;
    this.run = run;
  }

  /** The step of a first pass, for a forecast to time. */
  public BackwardPass.Step trialStep() {
    return new PeriodFit(
        setup,
        PassPlan.pilot(setup).next(Double.NaN).next(Double.NaN),
        ReachTracker.declared(setup),
        null,
        run);
  }

  public SolvedModel solve() {
    PassAudit earlier = pilot();
    double done = PROGRESS[0];
    PassPlan plan = PassPlan.pilot(setup);
    for (int number = 1; ; number++) {
      plan = plan.next(miss(earlier));
      regions = number == 1 ? regions : ReachTracker.follow(earlier, plan, run);
      BackwardPass pass = new BackwardPass(setup, run, "tensor" + number);
      double until = done + (1 - done) * PROGRESS[Math.min(number, PROGRESS.length - 1)];
      PassAudit audit =
          new PassAudit(
              pass.run(new PeriodFit(setup, plan, regions, earlier, run), done, until),
              plan,
              earlier,
              run);
      work =
          IntStream.range(0, setup.spec.periods())
              .mapToDouble(t -> PassPlan.cost(audit.period(t).record.work) + PERIOD_WORK)
              .sum();
      Diagnostics found = audit.solved.diagnostics();
      String ending = audit.compares ? ending(audit, number) : null;
      boolean worse =
          ending != null
              && earlier.compares
              && !found.metTarget()
              && (earlier.solved.diagnostics().metTarget() && !earlier.missedPeak
                  || audit.residual > CLEARLY_WORSE * earlier.residual);
      pass.conclude(
          found.valueError(),
          found.choiceError(),
          worse
              ? "it is worse than the pass before, which is kept"
              : ending != null ? ending : "a finer pass is to be compared with it");
      if (ending != null) {
        run.progress().report("period 0", 1);
        SolvedModel kept = worse ? earlier.solved.withErrorsAtLeast(audit.solved) : audit.solved;
        return setup.choices == 0
            ? kept
            : kept.withEstimates(
                seen -> PeriodGaps.withUnseen(seen, setup.settings.accuracy, hasJumps(audit)));
      }
      earlier = audit;
      done = until;
    }
  }

  /** Solves roughly, and again on wider boxes for as long as decisions crowd beyond them. */
  private PassAudit pilot() {
    PassPlan plan = PassPlan.pilot(setup);
    regions = ReachTracker.declared(setup);
    for (int attempt = 1; ; attempt++) {
      BackwardPass pass = new BackwardPass(setup, run, "scout" + attempt);
      SolvedModel rough =
          pass.run(
              new PeriodFit(setup, plan, regions, null, run),
              PROGRESS[0] * (attempt - 1) / attempt,
              PROGRESS[0] * attempt / (attempt + 1));
      Region[][] used = regions;
      PassAudit audit = new PassAudit(rough, plan, null, run);
      regions = ReachTracker.follow(audit, plan.next(Double.NaN), run);
      // With one state a further pass is as cheap as a further pilot.
      boolean again =
          setup.states > 1
              && attempt < MOST_PILOTS
              && IntStream.range(0, used.length).anyMatch(t -> regions[t][0].outgrows(used[t][0]));
      pass.conclude(
          Double.NaN,
          Double.NaN,
          again ? "the states outgrow the boxes" : "the boxes are fitted to where its states go");
      if (!again) {
        requireFeasibleStart(rough.problems());
        return audit;
      }
    }
  }

  /** A start that was given and has no value is a slip, which its latest period shows best. */
  public void requireFeasibleStart(PeriodProblem[] problems) {
    boolean given =
        setup.spec.states().stream()
            .anyMatch(
                state ->
                    state.start()
                        != Variable.of(state.name(), state.min(), state.max())
                            .withScale(state.scale())
                            .start());
    try {
      if (given) {
        PeriodFit.requireValueAtStart(problems[0], run);
      }
    } catch (NoValueException e) {
      PeriodFit.requireValueAtStart(problems[problems.length - 1], run);
      throw e;
    }
  }

  /** By what factor the value's error must fall, for it and the choices to meet their targets. */
  private double miss(PassAudit audit) {
    Accuracy accuracy = setup.settings.accuracy;
    Diagnostics found = audit.solved.diagnostics();

    double margin =
        work > MODEST_WORK
            ? 1
            : setup.states > 1 ? MARGIN_OF_SEVERAL_STATES : hasJumps(audit) ? MARGIN_OF_JUMPS : 1;
    double aim = accuracy == Accuracy.DRAFT ? 1 : work < SPARE_WORK ? BEYOND_TARGET : margin;
    return Math.max(
        aim * found.valueError() / accuracy.valueTarget,
        Math.pow(aim * found.choiceError() / accuracy.choiceTarget, 1 / PeriodGaps.SLOPE_ORDER));
  }

  private boolean hasJumps(PassAudit audit) {
    return setup.options > 1 || IntStream.range(0, setup.spec.periods()).anyMatch(audit::isRugged);
  }

  /** Why no further pass follows; null if one does. */
  private String ending(PassAudit audit, int number) {
    Diagnostics found = audit.solved.diagnostics();
    if (found.metTarget() && !audit.missedPeak && (miss(audit) <= 1 || number + 1 >= MOST_PASSES)) {
      return "the target is met";
    }
    if (number > 1 && Double.isNaN(found.valueError())) {
      return "the answer depends on the quadrature nodes, which no pass can mend";
    }

    boolean spent = number > 1 && work > MOST_WORK * setup.settings.accuracy.budget;
    return spent || number + 1 >= MOST_PASSES
        ? "the target is missed, and the limit on work is reached"
        : null;
  }
}
