package org.splinefolio.bellman.internal.regression;

import java.util.function.DoubleConsumer;
import org.splinefolio.bellman.internal.passes.BackwardPass;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Sampling;
import org.splinefolio.bellman.internal.solution.Diagnostics;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.ModelSpec.Feature;

/** Solves a model of many shares by regression on samples, and then audits its answers. */
public final class RegressionSolver {
  /** About this share of the time is spent before the audit. */
  public static final double FITTING_SHARE = 0.8;

  /** The prefixes of the passes' names. */
  private static final String[] PASSES = {"", "second-", "third-"};

  private final PreparedModel setup;
  private final RunContext run;

  /** The earlier solution whose samples are used again, or null. */
  private final SolvedModel like;

  public RegressionSolver(PreparedModel setup, RunContext run) {
    this(setup, null, run);
  }

  private RegressionSolver(PreparedModel setup, SolvedModel like, RunContext run) {
    this.like = like;
    this.setup = setup;
    this.run = run;
  }

  /** Solves at an earlier solution's points and nodes, so that the noise of both is the same. */
  public static SolvedModel solveLike(PreparedModel setup, SolvedModel like, RunContext run) {
    int points = ValueSurface.largestSize(like.splines(0).approximation.continuation);
    RegressionSolver solver = new RegressionSolver(setup, like, run);
    SolvedModel solved =
        solver.solve(Sampling.ofRounds(setup, points / RegressionStep.ROUNDS), "like-");
    return solver.conclude("like-", solved, "the samples are an earlier solution's");
  }

  /** A solve that misses its target is made again with more effort, and the best one kept. */
  public SolvedModel solve() {
    Sampling sampling = new Sampling(setup);
    SolvedModel best = null;
    for (int pass = 0; sampling != null; pass++) {
      SolvedModel solved = solve(sampling, PASSES[pass]);
      boolean met = solved.diagnostics().metTarget();
      boolean worse = best != null && miss(solved) > miss(best);
      sampling = met ? null : sampling.larger();
      best = worse ? best : solved;
      conclude(
          PASSES[pass],
          solved,
          met
              ? "the target is met"
              : worse
                  ? "it is worse than an earlier pass, which is kept"
                  : sampling == null
                      ? "the target is missed, and the limit on work is reached"
                      : "the target is missed");
    }
    return best;
  }

  private double miss(SolvedModel solved) {
    Diagnostics said = solved.diagnostics();
    return setup.settings.accuracy.miss(said.valueError(), said.choiceError());
  }

  private SolvedModel solve(Sampling sampling, String prefix) {
    String name = prefix + "regression";
    SolvedModel fitted =
        new BackwardPass(setup, run, name)
            .run(step(sampling, name + " pass, ", FITTING_SHARE), 0, FITTING_SHARE);
    RegressionAudit audit = new RegressionAudit(setup, run, sampling, fitted);
    return new BackwardPass(setup, run, prefix + "audit").run(audit, FITTING_SHARE, 1);
  }

  private SolvedModel conclude(String prefix, SolvedModel solved, String reason) {
    new BackwardPass(setup, run, prefix + "regression")
        .conclude(solved.diagnostics().valueError(), solved.diagnostics().choiceError(), reason);
    return solved;
  }

  /** The step of a first pass, for a forecast that times so many of the last periods. */
  public BackwardPass.Step trialStep(int timed) {
    return step(new Sampling(setup), "timing ", (double) setup.spec.periods() / timed);
  }

  /** Its progress would end at {@code last} after period 0. */
  private BackwardPass.Step step(Sampling sampling, String activity, double last) {
    int periods = setup.spec.periods();
    return (t, next, nextProblem) -> {
      DoubleConsumer listener =
          part -> {
            // The steps towards a fixed point report their own progress.
            if (!setup.spec.has(Feature.STATIONARY)) {
              run.progress()
                  .report(activity + "period " + t, last * (periods - 1 - t + part) / periods);
            }
          };
      RegressionStep step = new RegressionStep(setup, run, sampling, t, next, nextProblem);
      return like == null ? step.solve(listener) : step.solveLike(like.splines(t), listener);
    };
  }
}
