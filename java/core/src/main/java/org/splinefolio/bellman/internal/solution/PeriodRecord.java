package org.splinefolio.bellman.internal.solution;

import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.errors.ErrorDetail;
import org.splinefolio.bellman.internal.errors.ErrorEstimate;
import org.splinefolio.bellman.internal.errors.PeriodAudit;
import org.splinefolio.bellman.internal.errors.ShapeCheck;
import org.splinefolio.bellman.internal.work.WorkCounts;

/** What the solver found out about one period, and what it spent there. It is immutable. */
public final class PeriodRecord {
  public final ErrorEstimate estimate;
  public final ShapeCheck shape;

  /** Whether a limit on points, nodes or rounds stopped refinement. */
  public final boolean limited;

  /** The quadrature rung that the period before should begin with. */
  public final int rung;

  /** The refinement tolerance that the period before should begin with. */
  public final double tolerance;

  public final WorkCounts work;

  /** Whether its grids and nodes are those of an earlier solution. */
  public final boolean reused;

  /** Null unless the period was audited in full as it was solved, and has no estimate yet. */
  public final PeriodAudit audit;

  public PeriodRecord(
      ErrorEstimate estimate,
      ShapeCheck shape,
      boolean limited,
      int rung,
      double tolerance,
      WorkCounts work) {
    this(estimate, shape, limited, rung, tolerance, work, false, null);
  }

  private PeriodRecord(
      ErrorEstimate estimate,
      ShapeCheck shape,
      boolean limited,
      int rung,
      double tolerance,
      WorkCounts work,
      boolean reused,
      PeriodAudit audit) {
    this.audit = audit;
    this.reused = reused;
    this.estimate = estimate;
    this.shape = shape;
    this.limited = limited;
    this.rung = rung;
    this.tolerance = tolerance;
    this.work = work;
  }

  public PeriodRecord withEstimate(ErrorEstimate other) {
    return new PeriodRecord(other, shape, limited, rung, tolerance, work, reused, null);
  }

  public PeriodRecord withAudit(PeriodAudit other) {
    return new PeriodRecord(estimate, shape, limited, rung, tolerance, work, reused, other);
  }

  /** The record of another period that was solved on this one's grids. */
  public PeriodRecord reused(ErrorEstimate itsEstimate, ShapeCheck itsShape, WorkCounts itsWork) {
    return new PeriodRecord(itsEstimate, itsShape, limited, rung, tolerance, itsWork, true, null);
  }

  void save(Archive archive, String folder) {
    archive.put(
        folder + "estimate",
        new double[] {
          estimate.value,
          // Earlier formats held the mean error here.
          estimate.value,
          estimate.choice,
          estimate.outside,
          limited ? 1 : 0,
          estimate.unmeasured,
          shape.notMonotone(),
          shape.notConcave(),
          rung,
          tolerance
        });
    archive.put(folder + "work", work.toArray());
    if (reused) {
      archive.put(folder + "reused", new int[] {1});
    }
    if (estimate.detail != null) {
      estimate.detail.save(archive, folder);
    }
  }

  static PeriodRecord load(Archive archive, String folder) {
    double[] saved = archive.doubles(folder + "estimate");
    WorkCounts work = new WorkCounts();
    work.add(archive.doubles(folder + "work"), 0);
    return new PeriodRecord(
        new ErrorEstimate(saved[0], saved[2], saved[3], saved[5])
            .with(ErrorDetail.load(archive, folder)),
        new ShapeCheck(saved[6], saved[7]),
        saved[4] == 1,
        (int) saved[8],
        saved[9],
        work,
        archive.has(folder + "reused"),
        null);
  }
}
