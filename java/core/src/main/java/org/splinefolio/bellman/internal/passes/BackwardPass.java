package org.splinefolio.bellman.internal.passes;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.errors.AuditEstimate;
import org.splinefolio.bellman.internal.errors.ErrorEstimate;
import org.splinefolio.bellman.internal.errors.PeriodAudit;
import org.splinefolio.bellman.internal.refine.Refinement;
import org.splinefolio.bellman.internal.regression.RidgeSurface;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.solution.PeriodRecord;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SplinePeriod;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.work.Checkpoints;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.ModelSpec.Feature;

/**
 * One sweep from the last period to the first of a model that has no stages, with its audits,
 * checkpoints, progress and trace.
 */
public final class BackwardPass {
  /** The name of a period's audit in its checkpoint. */
  private static final String AUDIT = "audit_rows";

  private final PreparedModel setup;
  private final RunContext run;
  private final Refinement refinement;
  private final boolean stationary;
  private final SplinePeriod[] solved;

  /** Two more than the periods, which are null unless the model is stationary. */
  private final PeriodProblem[] problems;

  /** Null if the errors are not to be measured. */
  private final PeriodAudit[] audits;

  public BackwardPass(PreparedModel setup, RunContext run, Refinement refinement, boolean audited) {
    this.setup = setup;
    this.run = run;
    this.refinement = refinement;
    stationary = setup.spec.has(Feature.STATIONARY);
    solved = new SplinePeriod[setup.spec.periods()];
    problems = new PeriodProblem[solved.length + 2];
    audits = audited ? new PeriodAudit[solved.length] : null;
  }

  /** Sweeps, while the progress goes between two fractions of the whole solve. */
  public SolvedModel run(double from, double to) {
    String name = refinement.name();
    int periods = solved.length;
    for (int t = periods - 1; t >= 0; t--) {
      String activity =
          (name.equals("main") ? "" : name + " pass, ")
              + (stationary ? "iterating" : "period " + t);
      int done = periods - 1 - t;
      DoubleConsumer progress =
          part -> run.progress().report(activity, from + (to - from) * (done + part) / periods);
      progress.accept(0);
      run.progress().throwIfCancelled();
      Archive saved = run.checkpoints().load(name + "-" + t);
      if (saved != null) {
        // An earlier release's checkpoint has no audit.
        adopt(
            SplinePeriod.load(saved, t),
            saved.has(AUDIT) ? new PeriodAudit(setup, saved.matrix(AUDIT)) : null);
      } else if (stationary) {
        adopt(new Settling(setup, run, progress).solve(refinement), null);
      } else {
        step(t, progress);
      }
      if (saved == null) {
        keep(t);
      }
      PeriodRecord record = solved[t].record;
      int points = ValueSurface.largestSize(solved[t].values);
      run.trace().period(name, t, points, record.work, saved != null, record.limited);
    }
    if (audits != null) {
      ErrorEstimate[] errors =
          AuditEstimate.errors(setup, audits, RidgeSurface.isFutureOf(problems[0]));
      Arrays.setAll(solved, t -> solved[t].withRecord(solved[t].record.withEstimate(errors[t])));
    }
    run.progress().report("period 0", to);
    return new SolvedModel(
        setup.spec, setup.settings, setup, solved, Arrays.copyOf(problems, periods));
  }

  /** Solves and audits one period, after all later ones. */
  public SplinePeriod step(int t, DoubleConsumer progress) {
    SplinePeriod period = refinement.solve(t, next(t), problems[t + 1], progress);
    adopt(period, period.record.audit);
    return period;
  }

  private SplinePeriod next(int t) {
    return t + 1 < solved.length ? solved[t + 1] : null;
  }

  /** The audit is made now, unless it is given. */
  private void adopt(SplinePeriod period, PeriodAudit made) {
    int t = period.t;
    solved[t] = period;
    problems[t] = period.problem(setup, stationary ? period : next(t));
    if (stationary) {
      Arrays.fill(problems, problems[t]);
    }
    if (audits != null) {
      audits[t] =
          made != null
              ? made
              : PeriodAudit.ofAnswers(
                  problems[t], problems[t + 1], problems[t + 2], period.record.work, run);
      audits[t].trace(run, problems[t], "the period's errors are measured");
    }
  }

  private void keep(int t) {
    if (run.checkpoints() != Checkpoints.NONE) {
      Archive archive = new Archive();
      solved[t].save(archive);
      if (audits != null) {
        archive.putMatrix(AUDIT, audits[t].measured);
      }
      run.checkpoints().save(refinement.name() + "-" + t, archive);
    }
  }
}
