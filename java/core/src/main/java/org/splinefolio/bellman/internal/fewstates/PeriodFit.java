package org.splinefolio.bellman.internal.fewstates;

import java.util.Arrays;
import org.splinefolio.bellman.internal.audit.ErrorEstimate;
import org.splinefolio.bellman.internal.audit.ShapeCheck;
import org.splinefolio.bellman.internal.equation.Approximation;
import org.splinefolio.bellman.internal.equation.GlobalSearch;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.maximise.Decider;
import org.splinefolio.bellman.internal.maximise.Decider.Detail;
import org.splinefolio.bellman.internal.maximise.Maximiser;
import org.splinefolio.bellman.internal.maximise.NoValueCause;
import org.splinefolio.bellman.internal.passes.BackwardPass;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.solution.PeriodRecord;
import org.splinefolio.bellman.internal.solution.SolvedPeriod;
import org.splinefolio.bellman.internal.surface.PolicyTable;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.tensor.Sheet;
import org.splinefolio.bellman.internal.tensor.TensorSurface;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Variable;

/** Solves each period of one pass: its quadrature rule, then a sheet for each option. */
final class PeriodFit implements BackwardPass.Step {
  private final PreparedModel setup;
  private final PassPlan plan;
  private final Region[] regions;
  private final RunContext run;

  /** The pass before, or null. */
  private final PassAudit earlier;

  PeriodFit(
      PreparedModel setup, PassPlan plan, Region[] regions, PassAudit earlier, RunContext run) {
    this.setup = setup;
    this.plan = plan;
    this.regions = regions;
    this.earlier = earlier;
    this.run = run;
  }

  @Override
  public SolvedPeriod solve(int t, SolvedPeriod next, PeriodProblem nextProblem) {
    SolvedPeriod like = earlier != null ? earlier.period(t) : next;
    boolean rugged = setup.settings.starts > 1 || earlier != null && earlier.isRugged(t);
    int starts = Math.max(1, setup.settings.starts / 4);
    Approximation plain =
        new Approximation(QuadratureChoice.sparsest(), null, null, null, starts)
            .withGlobal(new GlobalSearch(null, like == null ? null : like.values, rugged));
    RuleSearch rules = new RuleSearch(setup, plan, run);
    PeriodProblem problem =
        rules.choose(
            new PeriodProblem(setup, t, next == null ? null : next.values, plain),
            like == null ? null : like.approximation.global.product);
    WorkCounts tally = new WorkCounts();
    // Knots finer than the rule's error would only trace its ripples.
    PassPlan gridPlan = plan.noFinerThan(rules.error);
    boolean limited = rules.limited;
    boolean metRivals = rugged;
    double reached = gridPlan.tolerance;
    ValueSurface[] values = new ValueSurface[setup.markovCount];
    for (int markov = 0; markov < values.length; markov++) {
      Sheet[] sheets = new Sheet[setup.options];
      double fallback = Double.NaN;
      for (int option = 0; option < sheets.length; option++) {
        Workshop shop =
            new Workshop(problem.withOnlyOption(option), markov, regions[t], gridPlan, run, tally);
        SheetGrower grower =
            new SheetGrower(
                shop, rugged, setup.settings.starts > 1 || earlier != null && earlier.insistent);
        sheets[option] = grower.grow();
        fallback = Double.isNaN(fallback) ? grower.fallback : fallback;
        limited |= grower.limited;
        // A few cells at the largest error and the rest at the tolerance come to something between.
        reached = Math.max(reached, Math.sqrt(grower.error * gridPlan.tolerance));
        metRivals |= grower.rugged;
      }
      values[markov] = new TensorSurface(sheets, fallback, setup.spec.tasteShocks());
    }
    if (Arrays.stream(values).allMatch(ValueSurface::isRuin)) {
      // A period with no feasible state at all is a slip in the model, which a message must name.
      requireValueAtStart(problem, run);
    }
    GlobalSearch search = new GlobalSearch(problem.approximation.global.product, values, metRivals);
    PeriodRecord record =
        new PeriodRecord(ErrorEstimate.UNKNOWN, new ShapeCheck(0, 0), limited, 0, reached, tally);
    return new SolvedPeriod(
        t,
        values,
        new PolicyTable[0],
        setup.logUnits(t),
        problem.approximation.withGlobal(search),
        record);
  }

  static void requireValueAtStart(PeriodProblem problem, RunContext run) {
    PreparedModel setup = problem.setup;
    int markov = Discrete.jointStart(setup.spec.markov());
    double[][] start = {setup.spec.states().stream().mapToDouble(Variable::start).toArray()};
    double[][] rows =
        Decider.job(problem, Detail.POLICY, Maximiser.USUAL)
            .map(run, markov, start, new WorkCounts());
    NoValueCause.requireValues(problem, markov, start, rows);
  }
}
