package org.splinefolio.bellman.internal;

import org.splinefolio.bellman.internal.passes.JointPass;
import org.splinefolio.bellman.internal.refine.Refinement;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;

/** The passes of a model that has no stages. Each is audited by itself. */
final class JointPasses implements Passes<Audited> {
  /** The progress after a pilot. */
  private static final double PILOT_DONE = 0.1;

  private final PreparedModel setup;
  private final RunContext run;
  private Refinement refinement;

  /** What {@link #affordsMoreThan} has found to follow it. */
  private Refinement finer;

  JointPasses(PreparedModel setup, RunContext run, Refinement first) {
    this.setup = setup;
    this.run = run;

    refinement = first;
  }

  @Override
  public Audited after(Audited last) {
    refinement = last == null ? refinement : finer;
    double done = refinement.isPilot() ? PILOT_DONE : 0;
    if (refinement.isPilot()) {
      SolvedModel pilot = new JointPass(setup, run, refinement, false, 0, done).run();
      run.trace()
          .pass(
              refinement.name(),
              Double.NaN,
              Double.NaN,
              "the boxes are fitted to where its states go");
      refinement = refinement.after(pilot);
    }
    return new Audited(
        refinement.name(), new JointPass(setup, run, refinement, true, done, 1).run());
  }

  @Override
  public String fixedBy() {
    return setup.settings.choosesGrid() ? null : "the settings fix the grids";
  }

  @Override
  public boolean affordsMoreThan(Audited last) {
    finer = refinement.after(last.solved);
    return finer != null;
  }

  @Override
  public SolvedModel conclude(Audited kept) {
    return kept.solved;
  }
}
