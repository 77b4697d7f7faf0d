package org.splinefolio.bellman.internal.errors;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.model.ModelSpec.Feature;

/**
 * Adds up the audits of a solution's periods to its {@link Gaps}. What no state could measure is
 * NaN.
 */
final class AuditGaps {
  private AuditGaps() {}

  /**
   * Each period's, with the errors that it takes over from later ones.
   *
   * @param strayed what each period hands on from states beyond the declared range
   * @param noisy whether the nodes are random
   */
  static List<Gaps> of(PreparedModel setup, PeriodAudit[] audits, double[] strayed, boolean noisy) {
    Gaps[] gaps = new Gaps[audits.length];
    double later =
        setup.spec.has(Feature.STATIONARY)
            ? (handedOn(audits[0], 0) + strayed[0]) * lifespan(setup, audits[0])
            : 0;
    for (int t = gaps.length - 1; t >= 0; t--) {
      gaps[t] = of(audits[t], later, noisy);
      later = handedOn(audits[t], later) + strayed[t];
    }
    return Arrays.asList(gaps);
  }

  private static Gaps of(PeriodAudit audit, double later, boolean noisy) {
    Gaps gaps = new Gaps();
    gaps.values = falling(audit.rows.stream().mapToDouble(row -> inValue(row, later, noisy)));
    gaps.choices = falling(audit.sizes(AuditRow.CHOICE));
    gaps.compared = audit.rows.size();
    gaps.outside = audit.mean(AuditRow.OUTSIDE);
    gaps.unmeasured =
        1 - (double) audit.sizes(AuditRow.CHOICE).count() / Math.max(audit.attempted, 1);
    double[] inValue = worst(audit, row -> inValue(row, 0, false));
    double[] inChoice = worst(audit, row -> row[AuditRow.CHOICE]);
    gaps.valueState = AuditRow.place(inValue);
    gaps.choiceState = AuditRow.place(inChoice);
    gaps.worstChoice = (int) inChoice[AuditRow.WORST_CHOICE];
    gaps.byChoice = new double[0];
    // These decisions lead to a state that has a value only by extrapolation.
    double[][] stranded =
        Arrays.stream(audit.measured)
            .filter(
                row ->
                    !noisy
                        && !Double.isNaN(row[AuditRow.RULE_VALUE])
                        && Double.isNaN(row[AuditRow.GRID_VALUE]))
            .toArray(double[][]::new);
    gaps.infeasible = (double) stranded.length / audit.measured.length;
    gaps.undefinedState = AuditRow.place(stranded.length > 0 ? stranded[0] : inValue);
    return gaps;
  }

  private static double[] falling(DoubleStream errors) {
    double[] sorted = errors.map(error -> -error).sorted().map(error -> -error).toArray();
    return sorted.length == 0 ? new double[] {Double.NaN} : sorted;
  }

  /** The periods' worth by which a stationary period takes over its own error. */
  private static double lifespan(PreparedModel setup, PeriodAudit audit) {
    double flowShare = audit.rows.stream().mapToDouble(row -> 1 - futureShare(row)).max().orElse(0);
    boolean known = !setup.additive && flowShare > 0;
    return known ? Math.max(setup.horizon, 1 / flowShare) : setup.horizon;
  }

  private static double futureShare(double[] row) {
    return Math.min(1, Math.abs(row[AuditRow.FUTURE_SHARE]));
  }

  private static double handedOn(PeriodAudit audit, double later) {
    return audit.rows.stream()
        .filter(row -> !Double.isNaN(row[AuditRow.HANDED_ON]))
        .mapToDouble(row -> row[AuditRow.HANDED_ON] + futureShare(row) * later)
        .average()
        .orElse(Double.NaN);
  }

  /** The error of random nodes is independent of the rest. */
  private static double inValue(double[] row, double later, boolean noisy) {
    double rest = Math.abs(row[AuditRow.GRID_VALUE]) + futureShare(row) * Math.abs(later);
    double ofNodes = Math.abs(row[AuditRow.RULE_VALUE]);
    return noisy ? Math.hypot(rest, ofNodes) : rest + ofNodes;
  }

  /** One that could not be measured is worse than any. */
  private static double[] worst(PeriodAudit audit, ToDoubleFunction<double[]> error) {
    return audit.rows.stream().max(Comparator.comparingDouble(error)).orElse(audit.measured[0]);
  }
}
