package org.splinefolio.bellman.internal.regression;

import org.splinefolio.bellman.internal.passes.BackwardPass;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;

/** Solves a model of many shares in one pass, by regression on samples. */
public final class RegressionSolver {
  /** The share of the time that is spent before the audit. */
  static final double FITTING_SHARE = 0.75;

  private final PreparedModel setup;
  private final RunContext run;

  public RegressionSolver(PreparedModel setup, RunContext run) {
    this.setup = setup;
    this.run = run;
  }

  public SolvedModel solve() {
    SolvedModel fitted = new BackwardPass(setup, run, "regression").run(step(), 0, FITTING_SHARE);
    RegressionAudit audit = new RegressionAudit(setup, run, fitted);
    BackwardPass pass = new BackwardPass(setup, run, "audit");
    SolvedModel solved = pass.run((t, next, problem) -> audit.audit(t, next), FITTING_SHARE, 1);
    pass.conclude(
        solved.diagnostics().valueError(),
        solved.diagnostics().choiceError(),
        "each period has drawn as many points as it needs or may");
    return solved;
  }

  public BackwardPass.Step step() {
    return (t, next, nextProblem) -> new RegressionStep(setup, run, t, next, nextProblem).solve();
  }
}
