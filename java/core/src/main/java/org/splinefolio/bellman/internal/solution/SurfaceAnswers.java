package org.splinefolio.bellman.internal.solution;

import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.decide.Decider;
import org.splinefolio.bellman.internal.decide.Decider.Detail;
import org.splinefolio.bellman.internal.decide.NoValueCause;
import org.splinefolio.bellman.internal.decide.PeriodSearch;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.regression.RidgeSurface;
import org.splinefolio.bellman.internal.work.ByMarkov;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;

/**
 * Decisions for work that needs thousands of them, such as plots. A solution by regression gives
 * them without the direct sum that corrects an answer, which is several hundred times as quick.
 */
public final class SurfaceAnswers {
  /** For the user who is shown such decisions. */
  public static final String CAVEAT =
      "it is read off the fitted surface, whose holdings may be about 0.01 from those of eval";

  private SurfaceAnswers() {}

  /** Whether these decisions differ from those of {@link SolvedModel#optimise}. */
  public static boolean areRougher(SolvedModel solved, int t) {
    return solved.model() != null
        && solved.period(t) instanceof SplinePeriod
        && RidgeSurface.isFutureOf(solved.problem(t));
  }

  /** No table of so many choices is as good, so with the model at hand these stand in for one. */
  public static Decisions interpolate(
      SolvedModel solved, int t, double[][] states, int[] markov, RunContext run) {
    return areRougher(solved, t)
        ? optimise(solved, t, states, markov, run)
        : solved.interpolate(t, states, markov);
  }

  public static Decisions optimise(
      SolvedModel solved, int t, double[][] states, int[] markov, RunContext run) {
    if (!areRougher(solved, t)) {
      return solved.optimise(t, states, markov, run);
    }
    PeriodProblem problem = solved.problem(t);
    RowJob job = Decider.job(problem, Detail.CONSEQUENCES, PeriodSearch.USUAL);
    RowJob.Rows decide =
        (group, members) -> {
          double[][] rows = job.map(problem.setup.adapt(run), group, members, new WorkCounts());
          NoValueCause.requireValues(problem, group, members, rows);
          return new DecisionRow(solved.spec()).inUnits(rows, solved.valueUnit(t, group));
        };
    return new Decisions(solved.spec(), t, ByMarkov.map(states, markov, decide));
  }
}
