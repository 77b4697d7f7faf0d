package org.splinefolio.bellman.internal.solution;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.splinefolio.bellman.internal.decide.PeriodSearch;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.errors.AuditRow;
import org.splinefolio.bellman.internal.errors.StateAuditor;
import org.splinefolio.bellman.internal.errors.SurfaceErrors;
import org.splinefolio.bellman.internal.paper.PaperEuler;
import org.splinefolio.bellman.internal.regression.RidgeSurface;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.surface.GridDomain;
import org.splinefolio.bellman.internal.surface.PolicyTable;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.surface.StateSamples;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.sweep.StageResiduals;
import org.splinefolio.bellman.internal.sweep.ValueSizes;
import org.splinefolio.bellman.internal.work.ByMarkov;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.Specs;

/**
 * Measures a solution's errors at given states of one period. A measure is NaN where it has no
 * meaning.
 */
public final class Residuals {

  private final SolvedModel solved;
  private final PreparedModel setup;
  private final int t;
  private final RunContext run;

  public Residuals(SolvedModel solved, int t, RunContext run) {
    this.solved = solved;
    this.t = t;
    setup = solved.setup();
    this.run = setup.adapt(run);
  }

  /**
   * For each state: the Bellman residual, the two-period Euler error, and the probability of
   * leaving a grid's box. The residual is relative, and NaN outside the box of the stored value.
   */
  public double[][] measures(double[][] states, int[] markov) {
    if (solved.period(t) instanceof DiscretePeriod) {
      return ((DiscretePeriod) solved.period(t)).residuals(solved, markov);
    }
    if (solved.period(t) instanceof StagedPeriod) {
      return ofStages(states, markov);
    }
    PeriodProblem problem = solved.problem(t);
    if (RidgeSurface.isFutureOf(problem)) {
      RowJob job = new SurfaceErrors(problem, solved.problem(t + 1), solved.splines(t).values);
      return ByMarkov.map(
          states, markov, (group, rows) -> job.map(run, group, rows, new WorkCounts()));
    }
    int draws = setup.draws(t);
    QuadratureChoice correction =
        draws <= 2 ? QuadratureChoice.ladder(draws, 0) : QuadratureChoice.sparsest();
    RowJob job =
        StateAuditor.job(
            problem,
            solved.problem(t + 1),
            StateAuditor.finer(problem),
            correction,
            PeriodSearch.USUAL);
    return ByMarkov.map(states, markov, (group, members) -> measures(job, group, members));
  }

  private double[][] ofStages(double[][] states, int[] markov) {
    SolvedPeriod next =
        Specs.period(setup.spec, t + 1) < solved.periods.length ? solved.period(t + 1) : null;
    StageResiduals residuals =
        new StageResiduals(
            ((StagedPeriod) solved.period(t)).decisions(setup.spec),
            next instanceof StagedPeriod ? ((StagedPeriod) next).swept.wiring : null);
    double[][] rows = ByMarkov.map(states, markov, residuals::at);
    double floor =
        ValueSizes.floor(
            Arrays.stream(rows).mapToDouble(row -> row[0]).filter(Double::isFinite).toArray(),
            setup.additive);
    return Arrays.stream(rows)
        .map(row -> new double[] {(row[0] - row[1]) / ValueSizes.of(row[1], floor), row[2], row[3]})
        .toArray(double[][]::new);
  }

  private double[][] measures(RowJob job, int markov, double[][] states) {
    double[][] audited = job.map(run, markov, states, new WorkCounts());
    ValueSurface field = solved.splines(t).values[markov];
    Reading stored = field.read(states, setup.states, false);
    double floor =
        ValueSizes.floor(field.read(field.points(), setup.states, false).value, setup.additive);
    double[][] rows = new double[states.length][];
    for (int r = 0; r < rows.length; r++) {
      double[] row = audited[r];
      double objective = row[AuditRow.OBJECTIVE] + row[AuditRow.RULE_VALUE];
      objective +=
          solved.problem(t).approximation.continuation == null ? 0 : row[AuditRow.GRID_VALUE];
      double fresh = setup.valueOf(objective);
      double residual = (stored.value[r] - fresh) / ValueSizes.of(fresh, floor);
      rows[r] =
          new double[] {
            stored.outside[r] > 0 ? Double.NaN : residual,
            row[AuditRow.EULER],
            row[AuditRow.OUTSIDE]
          };
    }
    return rows;
  }

  /** The paper's Euler error (its Eq. 37) at each state, from the stored policies. */
  public double[] paperEuler(double[][] states, int[] markov) {
    RowJob job = PaperEuler.job(solved.problem(t), solved.splines(t).policies);
    double[][] rows =
        ByMarkov.map(
            states, markov, (group, members) -> job.map(run, group, members, new WorkCounts()));
    return Arrays.stream(rows).mapToDouble(row -> row[0]).toArray();
  }

  /** Whether each choice has a piecewise linear grid of its own, as in the paper. */
  public boolean hasPolicyGrids() {
    return solved.period(t) instanceof SplinePeriod
        && Arrays.stream(solved.splines(t).policies).anyMatch(policy -> policy.parts.length > 1);
  }

  /** Up to {@code count} states of the state space that lie in the box of the stored value. */
  public double[][] statesInBox(int count, long seed) {
    GridDomain declared = GridDomain.of(setup.spec.states());
    PolicyTable[] policies =
        solved.period(t) instanceof SplinePeriod ? solved.splines(t).policies : new PolicyTable[0];
    GridDomain box = policies.length == 0 ? declared : policies[0].chart;
    boolean simplex = setup.spec.has(Feature.STATE_SIMPLEX);
    return Arrays.stream(StateSamples.within(box, 20 * count, new SplittableRandom(seed)))
        .filter(
            state -> declared.distance(state) == 0 && (!simplex || Arrays.stream(state).sum() <= 1))
        .limit(count)
        .toArray(double[][]::new);
  }
}
