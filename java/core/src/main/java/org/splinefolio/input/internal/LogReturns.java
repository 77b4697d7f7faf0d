package org.splinefolio.input.internal;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Turns a column of returns or prices into log returns, or says why its meaning is in doubt. */
final class LogReturns {
  /** Fractions of this mean size, or this spread in a period, are more likely to be percent. */
  private static final double DOUBTFUL_SIZE = 0.6;

  private static final double DOUBTFUL_SPREAD = 1.5;

  /** What French's library, CRSP and statistics packages write for a missing return. */
  private static final double[] GAP_CODES = {-99.99, -999, -999.99, -9999, -66, -77, -88, -99};

  private final Section parameters;
  private final CsvTable table;
  private final String kind;
  private final double rowsPerPeriod;
  private final int[] order;

  /** {@code order} lists the table's rows, oldest first. */
  LogReturns(Section parameters, CsvTable table, String kind, double rowsPerPeriod, int[] order) {
    this.parameters = parameters;
    this.table = table;
    this.kind = kind;
    this.rowsPerPeriod = rowsPerPeriod;
    this.order = order;
  }

  /** Of one column, to which the column {@code added} is added unless that is -1. */
  double[] of(int column, int added) {
    boolean prices = "prices".equals(kind);
    double[] numbers = prices ? written(column) : fractions(column);
    if (added >= 0) {
      double[] rate = fractions(added);
      Arrays.setAll(numbers, i -> numbers[i] + rate[i]);
    }
    boolean positive = prices || "gross".equals(kind);
    double floor = positive ? 0 : "log".equals(kind) ? Double.NEGATIVE_INFINITY : -1;
    for (int i = 0; i < numbers.length; i++) {
      if (numbers[i] <= floor || prices && table.cell(i, column).contains("%")) {
        throw table.fault(
            i,
            column,
            positive
                ? "cannot be a price or a gross return. Mend it, or change returns_kind."
                : "loses everything or more. If it marks a gap, remove the row.");
      }
    }
    double[] sorted = Arrays.stream(order).mapToDouble(row -> numbers[row]).toArray();
    if (prices) {
      return IntStream.range(1, sorted.length)
          .mapToDouble(i -> StrictMath.log(sorted[i] / sorted[i - 1]))
          .toArray();
    }
    if ("log".equals(kind)) {
      return sorted;
    }
    return Arrays.stream(sorted).map(positive ? StrictMath::log : StrictMath::log1p).toArray();
  }

  private double[] written(int column) {
    for (int row = 0; row < table.rows(); row++) {
      if (isGapCode(table.cell(row, column))) {
        throw table.fault(
            row,
            column,
            "is a code for a gap. Remove the row, or leave the stock out with returns_columns.");
      }
    }
    return table.numbers(column, table.rows());
  }

  /** CRSP also uses single letters. A loss written as -66% is a loss, but -99.99% is not. */
  private static boolean isGapCode(String cell) {
    Numeral numeral = Numeral.parse(cell);
    if (numeral == null) {
      return cell.matches("\\.?[A-Z]");
    }
    return numeral.percent
        ? numeral.value() == -0.9999
        : Arrays.stream(GAP_CODES).anyMatch(code -> code == numeral.value());
  }

  /** Settles whether 1.5 means 1.5% or 150%, or says why that cannot be told. */
  private double[] fractions(int column) {
    double[] numbers = written(column);
    String unit = parameters.oneOf("returns_unit", null, "fraction", "percent");
    if (table.hasPercentSigns(column)) {
      for (int i = 0; i < numbers.length; i++) {
        if (numbers[i] != 0 && !Numeral.parse(table.cell(i, column)).percent) {
          throw table.fault(i, column, "has no percent sign, unlike others. Write all alike.");
        }
      }
      return numbers;
    }
    if ("fraction".equals(unit == null ? evidentUnit(numbers, column) : unit)) {
      return numbers;
    }
    return Arrays.stream(numbers)
        .map(x -> BigDecimal.valueOf(x).movePointLeft(2).doubleValue())
        .toArray();
  }

  private String evidentUnit(double[] numbers, int column) {
    String name = PlainValues.show(table.names().get(column));
    if (!parameters.has("returns_kind") && StatUtils.min(numbers) > 0.5) {
      throw table.fault(
          "has only numbers above 0.5 in column "
              + name
              + ". Say what they are: returns_kind = \"prices\", \"gross\" (1.05 for 5%), or"
              + " \"returns\" with returns_unit = \"percent\".");
    }
    double origin = "gross".equals(kind) ? 1 : 0;
    double size = Arrays.stream(numbers).map(x -> Math.abs(x - origin)).average().orElse(0);
    boolean large =
        size > DOUBTFUL_SIZE
            || Math.sqrt(rowsPerPeriod * StatUtils.variance(numbers)) > DOUBTFUL_SPREAD
            || StatUtils.min(numbers) - origin <= -1;
    if (large != table.isHeadedPercent(column)) {
      throw table.fault(
          "could hold percent or fractions in column "
              + name
              + (large ? ": its numbers are large" : ": its heading says percent")
              + ". Set returns_unit = \"percent\" (5 for 5%) or \"fraction\" (0.05).");
    }
    return large ? "percent" : "fraction";
  }
}
