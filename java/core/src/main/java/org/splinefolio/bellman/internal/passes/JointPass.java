package org.splinefolio.bellman.internal.passes;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.errors.ErrorEstimate;
import org.splinefolio.bellman.internal.errors.Estimate;
import org.splinefolio.bellman.internal.errors.PeriodAudit;
import org.splinefolio.bellman.internal.errors.Strays;
import org.splinefolio.bellman.internal.refine.GridRefinement;
import org.splinefolio.bellman.internal.refine.Refinement;
import org.splinefolio.bellman.internal.regression.RidgeSurface;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SplinePeriod;
import org.splinefolio.bellman.internal.work.Checkpoints;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.worth.Surface;

/** A pass that fits one surface over all the states of each period, and audits it at once. */
public final class JointPass extends BackwardPass<SplinePeriod> {
  /** The name of a period's audit in its checkpoint. */
  private static final String AUDIT = "audit_rows";

  private final Refinement refinement;

  /** Two more than the periods, which are null unless the model is stationary. */
  private final PeriodProblem[] problems;

  /** Null if the errors are not to be measured. */
  private final PeriodAudit[] audits;

  /** The progress goes between two fractions of the whole solve. */
  public JointPass(
      PreparedModel setup,
      RunContext run,
      Refinement refinement,
      boolean audited,
      double from,
      double to) {
    super(
        setup,
        run,
        refinement.name(),
        refinement.name().equals(GridRefinement.MAIN) ? "" : refinement.name() + " pass, ",
        from,
        to);
    this.refinement = refinement;
    problems = new PeriodProblem[setup.spec.periods() + 2];
    audits = audited ? new PeriodAudit[setup.spec.periods()] : null;
  }

  public SolvedModel run() {
    int periods = setup.spec.periods();
    SplinePeriod[] solved = sweep(0, periods).toArray(new SplinePeriod[0]);
    if (audits != null) {
      ErrorEstimate[] errors =
          Estimate.ofAudits(
                  setup,
                  audits,
                  Strays.handedOn(problems, run),
                  RidgeSurface.isFutureOf(problems[0]))
              .errors(1);
      Arrays.setAll(solved, t -> solved[t].withRecord(solved[t].record.withEstimate(errors[t])));
    }
    return new SolvedModel(
        setup.spec, setup.settings, setup, solved, Arrays.copyOf(problems, periods));
  }

  @Override
  SplinePeriod solve(int t, SplinePeriod later, DoubleConsumer progress) {
    return stationary
        ? adopt(new Settling(setup, run, progress).solve(refinement), null, null)
        : step(t, later, progress);
  }

  /** Solves and audits one period, after all later ones. A stationary model takes one step. */
  public SplinePeriod step(int t, SplinePeriod later, DoubleConsumer progress) {
    SplinePeriod period = refinement.solve(t, later, problems[t + 1], progress);
    return adopt(period, later, period.record.audit);
  }

  @Override
  SplinePeriod load(int t, SplinePeriod later) {
    Archive saved = run.checkpoints().load(name + "-" + t);
    // An earlier release's checkpoint has no audit.
    return saved == null
        ? null
        : adopt(
            SplinePeriod.load(saved, t),
            later,
            saved.has(AUDIT) ? new PeriodAudit(setup, saved.matrix(AUDIT)) : null);
  }

  /** The audit is made now, unless it is given. */
  private SplinePeriod adopt(SplinePeriod period, SplinePeriod later, PeriodAudit made) {
    int t = period.t;
    problems[t] = period.problem(setup, stationary ? period : later);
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
    return period;
  }

  @Override
  void save(int t, SplinePeriod period) {
    if (run.checkpoints() != Checkpoints.NONE) {
      Archive archive = new Archive();
      period.save(archive);
      if (audits != null) {
        archive.putMatrix(AUDIT, audits[t].measured);
      }
      run.checkpoints().save(name + "-" + t, archive);
    }
  }

  @Override
  void finish(int t, SplinePeriod period, SplinePeriod later, boolean resumed) {
    int points = Surface.largestSize(period.values);
    run.trace().period(name, t, points, period.record.work, resumed, period.record.limited);
  }
}
