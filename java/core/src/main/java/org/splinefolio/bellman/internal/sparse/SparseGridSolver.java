package org.splinefolio.bellman.internal.sparse;

import java.util.Arrays;
import org.splinefolio.bellman.internal.passes.BackwardPass;
import org.splinefolio.bellman.internal.setup.Budget;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.solution.Diagnostics;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;

/** Solves with B-splines on sparse grids, after a pilot pass where one helps. */
public final class SparseGridSolver {
  private static final double PILOT_SHARE = 0.1;
  private static final double SECOND_PASS_TIGHTENING = 4;

  private final PreparedModel setup;
  private final RunContext run;
  private final int periods;

  public SparseGridSolver(PreparedModel setup, RunContext run) {
    this.setup = setup;
    this.run = run;
    periods = setup.spec.periods();
  }

  public SolvedModel solve() {
    ReadRegion[] regions = declaredRegions();
    // A continuation value fits its own box, period by period.
    boolean piloted =
        setup.method.domain.isFitted() && !setup.interpolatesContinuation() && setup.horizon > 1;
    if (piloted) {
      BackwardPass pass = new BackwardPass(setup, run, "pilot");
      SolvedModel pilot = pass.run(step(new Budget(setup, true, 1), regions), 0, PILOT_SHARE);
      regions = ReachableStates.regions(pilot.problems(), run);
      pass.conclude(Double.NaN, Double.NaN, "the boxes are fitted to where its states go");
    }
    BackwardPass main = new BackwardPass(setup, run, "main");
    SolvedModel solved =
        main.run(step(new Budget(setup, false, 1), regions), piloted ? PILOT_SHARE : 0, 1);
    Diagnostics diagnostics = solved.diagnostics();
    if (!setup.settings.choosesGrid() || diagnostics.metTarget()) {
      return conclude(
          main,
          solved,
          setup.settings.choosesGrid() ? "the target is met" : "the settings fix the grids");
    }
    // The pilot may have misjudged the boxes; otherwise only tighter tolerances can help.
    ReadRegion[] refitted = piloted ? ReachableStates.regions(solved.problems(), run) : regions;
    boolean outgrown = false;
    for (int t = 0; t < periods; t++) {
      outgrown |= refitted[t].outgrows(regions[t]);
      refitted[t] = refitted[t].holding(regions[t]);
    }
    if (!outgrown && diagnostics.wasLimited()) {
      return conclude(main, solved, "the target is missed, and the limit on work is reached");
    }
    conclude(main, solved, outgrown ? "the states outgrow the boxes" : "the target is missed");
    Budget budget = new Budget(setup, false, outgrown ? 1 : SECOND_PASS_TIGHTENING);
    BackwardPass second = new BackwardPass(setup, run, "second");
    SolvedModel again = second.run(step(budget, refitted), 0, 1);
    boolean worse = miss(again) > miss(solved);
    conclude(second, again, worse ? "it is worse, so the first is kept" : "there is no third pass");
    return worse ? solved : again;
  }

  private double miss(SolvedModel solved) {
    Diagnostics said = solved.diagnostics();
    return setup.settings.accuracy.miss(said.valueError(), said.choiceError());
  }

  /** The step of a first pass, for a forecast to time. */
  public BackwardPass.Step trialStep() {
    return step(new Budget(setup, false, 1), declaredRegions());
  }

  private ReadRegion[] declaredRegions() {
    ReadRegion[] regions = new ReadRegion[periods];
    Arrays.fill(regions, ReadRegion.declared(setup));
    return regions;
  }

  private BackwardPass.Step step(Budget budget, ReadRegion[] regions) {
    return (t, next, nextProblem) ->
        new PeriodSolver(setup, budget, run, t, next, nextProblem).solve(regions[t]);
  }

  private static SolvedModel conclude(BackwardPass pass, SolvedModel solved, String reason) {
    pass.conclude(solved.diagnostics().valueError(), solved.diagnostics().choiceError(), reason);
    return solved;
  }
}
