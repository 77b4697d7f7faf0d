package org.splinefolio.bellman.internal.passes;

import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SplinePeriod;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.work.Checkpoints;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.ModelSpec.Feature;

/** One sweep from the last period to the first, with its checkpoints, progress and trace. */
public final class BackwardPass {
  /** Solves one period. */
  public interface Step {
    /** The next period and its problem are null in the last one. */
    SplinePeriod solve(int t, SplinePeriod next, PeriodProblem nextProblem);

    /** Solves the one period of a stationary model, which is its own next. */
    default SplinePeriod repeat(Settling settling) {
      return new LevelIteration(settling, this).solve();
    }
  }

  private final PreparedModel setup;
  private final RunContext run;
  private final String name;

  /** The name is that of the checkpoints too. */
  public BackwardPass(PreparedModel setup, RunContext run, String name) {
    this.setup = setup;
    this.run = run;
    this.name = name;
  }

  /** Sweeps, while the progress goes between two fractions of the whole solve. */
  public SolvedModel run(Step step, double from, double to) {
    int periods = setup.spec.periods();
    boolean stationary = setup.spec.has(Feature.STATIONARY);
    SplinePeriod[] solved = new SplinePeriod[periods];
    PeriodProblem[] problems = new PeriodProblem[periods];
    for (int t = periods - 1; t >= 0; t--) {
      String activity =
          (name.equals("main") ? "" : name + " pass, ")
              + (stationary ? "iterating" : "period " + t);
      run.progress().report(activity, from + (to - from) * (periods - 1 - t) / periods);
      run.progress().throwIfCancelled();
      SplinePeriod next = t + 1 < periods ? solved[t + 1] : null;
      Archive saved = run.checkpoints().load(name + "-" + t);
      if (saved == null) {
        solved[t] =
            stationary
                ? step.repeat(
                    new Settling(
                        setup,
                        run,
                        done -> run.progress().report(activity, from + (to - from) * done)))
                : step.solve(t, next, next == null ? null : problems[t + 1]);
        keep(solved[t]);
      } else {
        solved[t] = SplinePeriod.load(saved, t);
      }
      problems[t] = solved[t].problem(setup, stationary ? solved[t] : next);
      run.trace()
          .period(
              name,
              t,
              ValueSurface.largestSize(solved[t].values),
              solved[t].record.work,
              saved != null,
              solved[t].record.limited);
    }
    run.progress().report("period 0", to);
    return new SolvedModel(setup.spec, setup.settings, setup, solved, problems);
  }

  private void keep(SplinePeriod period) {
    if (run.checkpoints() != Checkpoints.NONE) {
      Archive archive = new Archive();
      period.save(archive);
      run.checkpoints().save(name + "-" + period.t, archive);
    }
  }

  /** Records the end of the pass, and the reason for what follows it. */
  public void conclude(double valueError, double choiceError, String reason) {
    run.trace()
        .record(
            "pass",
            reason,
            "pass",
            name,
            "method",
            setup.method.toString(),
            "value_error",
            Double.isNaN(valueError) ? null : valueError,
            "choice_error",
            Double.isNaN(choiceError) ? null : choiceError);
  }
}
