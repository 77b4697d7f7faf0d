package org.splinefolio.bellman.internal.errors;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.model.ModelSpec.Feature;

/** A solution's errors, from the audits of its periods. What no state could measure is NaN. */
public final class AuditEstimate {
  /**
   * A regression's measures are random sums themselves, so the largest of many is mostly noise. The
   * error that counts there is the one that all but this share of the states keep within.
   */
  private static final double LEFT_OUT = 0.03;

  /** But it counts as at least this share of the largest. */
  private static final double OF_LARGEST = 0.6;

  private AuditEstimate() {}

  /**
   * Each period's errors, with those that it takes over from later ones.
   *
   * @param noisy whether the nodes are random
   */
  public static ErrorEstimate[] errors(PreparedModel setup, PeriodAudit[] audits, boolean noisy) {
    int periods = audits.length;
    double[][] values = new double[periods][];
    double[][] choices = new double[periods][];
    double[] handedOn = new double[periods + 1];
    handedOn[periods] = setup.spec.has(Feature.STATIONARY) ? forEver(setup, audits[0]) : 0;
    for (int t = periods - 1; t >= 0; t--) {
      double later = handedOn[t + 1];
      values[t] = audits[t].rows.stream().mapToDouble(row -> inValue(row, later, noisy)).toArray();
      choices[t] = audits[t].sizes(AuditRow.CHOICE).toArray();
      handedOn[t] = handedOn(audits[t], later);
    }
    double value = noisy ? allButAFew(values) : Double.POSITIVE_INFINITY;
    double choice = noisy ? allButAFew(choices) : Double.POSITIVE_INFINITY;
    ErrorEstimate[] errors = new ErrorEstimate[periods];
    for (int t = 0; t < periods; t++) {
      PeriodAudit audit = audits[t];
      errors[t] =
          new ErrorEstimate(
                  Math.min(value, DoubleStream.of(values[t]).max().orElse(Double.NaN)),
                  handedOn[t],
                  Math.min(choice, DoubleStream.of(choices[t]).max().orElse(Double.NaN)),
                  audit.mean(AuditRow.OUTSIDE),
                  1 - (double) choices[t].length / Math.max(audit.attempted, 1))
              .with(places(audit, noisy));
    }
    return errors;
  }

  private static double allButAFew(double[][] errors) {
    double[] all = Arrays.stream(errors).flatMapToDouble(DoubleStream::of).sorted().toArray();
    int last = all.length - 1;
    return last < 0
        ? Double.NaN
        : Math.max(all[last - (int) (LEFT_OUT * all.length)], OF_LARGEST * all[last]);
  }

  /** What a stationary period takes over: its own error, summed over all the periods that count. */
  private static double forEver(PreparedModel setup, PeriodAudit audit) {
    double flowShare = audit.rows.stream().mapToDouble(row -> 1 - futureShare(row)).max().orElse(0);
    boolean known = !setup.additive && flowShare > 0;
    return handedOn(audit, 0) * (known ? Math.max(setup.horizon, 1 / flowShare) : setup.horizon);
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

  /**
   * Where the period's own errors are largest, for a warning to name, and where a decision leads to
   * a state that has a value only by extrapolation.
   */
  private static ErrorDetail places(PeriodAudit audit, boolean noisy) {
    double[][] stranded =
        Arrays.stream(audit.measured)
            .filter(
                row ->
                    !noisy
                        && !Double.isNaN(row[AuditRow.RULE_VALUE])
                        && Double.isNaN(row[AuditRow.GRID_VALUE]))
            .toArray(double[][]::new);
    double[] inValue = worst(audit, row -> inValue(row, 0, false));
    double[] inChoice = worst(audit, row -> row[AuditRow.CHOICE]);
    return new ErrorDetail(
        AuditRow.place(inValue),
        AuditRow.place(inChoice),
        (int) inChoice[AuditRow.WORST_CHOICE],
        new double[0],
        (double) stranded.length / audit.measured.length,
        0,
        AuditRow.place(stranded.length > 0 ? stranded[0] : inValue));
  }

  /** One that could not be measured is worse than any. */
  private static double[] worst(PeriodAudit audit, ToDoubleFunction<double[]> error) {
    return audit.rows.stream().max(Comparator.comparingDouble(error)).orElse(audit.measured[0]);
  }
}
