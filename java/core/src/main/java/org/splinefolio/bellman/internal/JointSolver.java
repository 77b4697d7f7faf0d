package org.splinefolio.bellman.internal;

import org.splinefolio.bellman.internal.passes.BackwardPass;
import org.splinefolio.bellman.internal.refine.NoRefinement;
import org.splinefolio.bellman.internal.refine.Refinement;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.solution.Diagnostics;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;

/**
 * Solves a model that has no stages, with one surface over all its states. Each pass is audited,
 * and one that misses the target is followed by a finer one. The best is kept.
 */
final class JointSolver {
  /** The progress after a pilot. */
  private static final double PILOT_DONE = 0.1;

  private final PreparedModel setup;
  private final RunContext run;

  JointSolver(PreparedModel setup, RunContext run) {
    this.setup = setup;
    this.run = run;
  }

  SolvedModel solve(Refinement first) {
    Refinement refinement = first;
    if (first.isPilot()) {
      SolvedModel pilot = new BackwardPass(setup, run, first, false).run(0, PILOT_DONE);
      refinement = first.after(pilot);
      trace(first, pilot, "the boxes are fitted to where its states go");
    }
    SolvedModel best = null;
    while (refinement != null) {
      double done = best == null && first.isPilot() ? PILOT_DONE : 0;
      SolvedModel solved = new BackwardPass(setup, run, refinement, true).run(done, 1);
      boolean worse = best != null && miss(solved) > miss(best);
      String ending =
          !setup.settings.choosesGrid()
              ? "the settings fix the grids"
              : solved.diagnostics().metTarget() ? "the target is met" : null;
      Refinement finer = ending == null ? refinement.after(solved) : null;
      String missed =
          worse
              ? "it is worse than an earlier pass, which is kept"
              : finer == null
                  ? "the target is missed, and the limit on work is reached"
                  : "the target is missed";
      trace(refinement, solved, ending != null ? ending : missed);
      best = worse ? best : solved;
      refinement = finer;
    }
    return best;
  }

  /** One pass on an earlier solution's grids or samples. Unless audited, it keeps its errors. */
  SolvedModel solveLike(SolvedModel like, boolean audited) {
    Refinement none = new NoRefinement(setup, run, like);
    SolvedModel solved = new BackwardPass(setup, run, none, audited).run(0, 1);
    trace(none, solved, "the grids are an earlier solution's");
    return solved;
  }

  private double miss(SolvedModel solved) {
    Diagnostics said = solved.diagnostics();
    return setup.settings.accuracy.miss(said.valueError(), said.choiceError());
  }

  private void trace(Refinement pass, SolvedModel solved, String reason) {
    Diagnostics said = solved.diagnostics();
    run.trace().pass(pass.name(), said.valueError(), said.choiceError(), reason);
  }
}
