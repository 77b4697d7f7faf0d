package org.splinefolio.input.internal;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.splinefolio.base.BadInputException;

/**
 * Estimates the log means and covariance of the transaction-costs model from a user's returns or
 * prices. Rows are taken to be independent, so both grow in proportion to the rows in a period.
 */
public final class ReturnsFile {
  /** The keys of [parameters] that describe the file. */
  public static final List<String> KEYS =
      Collections.unmodifiableList(
          Arrays.asList(
              "returns_file",
              "returns_kind",
              "returns_unit",
              "returns_columns",
              "rows_per_period"));

  private static final int MAX_STOCKS = 40;

  /** Fractions of this mean size, or this spread in a period, are more likely to be percent. */
  private static final double DOUBTFUL_SIZE = 0.6;

  private static final double DOUBTFUL_SPREAD = 1.5;

  private final Section parameters;
  private final CsvTable table;
  private final String kind;
  private final double rowsPerPeriod;
  private final List<Integer> columns = new ArrayList<>();

  private ReturnsFile(Section parameters, Path file) {
    this.parameters = parameters;
    kind = parameters.oneOf("returns_kind", "returns", "returns", "gross", "log", "prices");
    rowsPerPeriod = parameters.number("rows_per_period", 1);
    if (!(rowsPerPeriod > 0)) {
      throw parameters.error("rows_per_period", "must be above 0, such as 12 for monthly rows.");
    }
    List<String> wanted = parameters.texts("returns_columns");
    table = CsvTable.read(file, wanted);
    wanted.forEach(name -> columns.add(table.indexOf(name)));
    if (wanted.isEmpty()) {
      findStocks();
    }
  }

  /** The parameters, with stocks, names, log_mean and log_covariance in place of {@link #KEYS}. */
  public static Section inline(Section parameters, Path folder, Consumer<String> warnings) {
    if (!parameters.has("returns_file")) {
      for (String key : KEYS) {
        if (parameters.has(key)) {
          throw parameters.error(key, "describes a returns_file. Add one, or remove this key.");
        }
      }
      return parameters;
    }
    for (String key : Arrays.asList("log_mean", "log_covariance")) {
      if (parameters.has(key)) {
        throw parameters.error(key, "is also estimated from returns_file. Remove one of the two.");
      }
    }
    Path file = NamedFiles.resolve(parameters, "returns_file", folder);
    return new ReturnsFile(parameters, file).estimate(warnings);
  }

  private void findStocks() {
    List<String> names = table.names();
    List<String> folded = new ArrayList<>(names);
    folded.replaceAll(CsvLayout::fold);
    if (folded.containsAll(Arrays.asList("open", "high", "low"))) {
      throw fault(
          "has the open, high and low of one stock. Choose its column, as in returns_columns ="
              + " [\"Close\"].");
    }
    for (int column = 0; column < names.size(); column++) {
      List<String> cells = table.cells(column);
      boolean numeric = cells.stream().anyMatch(cell -> Numeral.parse(cell) != null);
      boolean blank = !names.get(column).isEmpty() && cells.stream().allMatch(CsvRow::isMissing);
      if ((numeric || blank) && !Timeline.isNumberedLabel(table, column)) {
        if (names.get(column).isEmpty()) {
          throw fault("has no name for column " + (column + 1) + ". Add one to the header.");
        }
        columns.add(table.indexOf(names.get(column)));
      }
    }
    if (columns.isEmpty() || columns.size() > MAX_STOCKS) {
      throw fault(
          "has "
              + columns.size()
              + " columns of numbers. It needs 1 to "
              + MAX_STOCKS
              + ", one a stock; returns_columns chooses among them.");
    }
  }

  private Section estimate(Consumer<String> warnings) {
    // A first row without returns is what differencing prices leaves behind.
    int from = table.rows() > 0 && isBlank(0) ? 1 : 0;
    int count = table.rows() - from - ("prices".equals(kind) ? 1 : 0);
    if (count < 2) {
      throw fault("has too few rows of numbers. A variance needs at least two returns.");
    }
    Timeline timeline = new Timeline(table, from, table.rows());
    int[] order = timeline.order();
    int stocks = columns.size();
    double[][] logs = new double[stocks][];
    List<String> names = new ArrayList<>();
    for (int i = 0; i < stocks; i++) {
      logs[i] = logReturns(columns.get(i), from, order);
      names.add(table.names().get(columns.get(i)));
    }
    if ("prices".equals(kind)) {
      timeline.requireNoGaps();
    }
    if (parameters.integer("stocks", stocks, 1, Integer.MAX_VALUE) != stocks) {
      throw parameters.error(
          "stocks",
          "returns_file has "
              + stocks
              + " stocks: "
              + Suggest.list(names)
              + ". Remove this key, or choose among them with returns_columns.");
    }
    warn(timeline, count, warnings);
    double[] mean = new double[stocks];
    double[][] covariance = new double[stocks][stocks];
    for (int i = 0; i < stocks; i++) {
      mean[i] = rowsPerPeriod * StatUtils.mean(logs[i]);
      for (int j = 0; j <= i; j++) {
        covariance[i][j] = rowsPerPeriod * new Covariance().covariance(logs[i], logs[j]);
        covariance[j][i] = covariance[i][j];
      }
    }
    Section result = parameters;
    for (String key : KEYS) {
      result = result.without(key);
    }
    return result
        .replace("stocks", stocks)
        .replace("names", parameters.has("names") ? parameters.raw("names") : names)
        .replace("log_mean", mean)
        .replace("log_covariance", covariance);
  }

  private boolean isBlank(int row) {
    return columns.stream().allMatch(column -> CsvRow.isMissing(table.cell(row, column)));
  }

  private void warn(Timeline timeline, int count, Consumer<String> warnings) {
    String file = parameters.text("returns_file");
    if (!parameters.has("rows_per_period") && timeline.rowsAYear() > 1.5) {
      warnings.accept(
          String.format(
              Locale.ROOT,
              "%s has about %.0f rows a year, and each is taken as one period. Set"
                  + " rows_per_period to say how many make a period.",
              file,
              timeline.rowsAYear()));
    }
    if ("prices".equals(kind) && !timeline.isKnown()) {
      warnings.accept(
          file + " has no dates that can be read, so its first row is taken as oldest.");
    }
    if (count <= columns.size()) {
      warnings.accept(
          file + " has no more returns than stocks, so some portfolio will seem to have no risk.");
    }
  }

  private double[] logReturns(int column, int from, int[] order) {
    double[] written = table.numbers(column, from, table.rows());
    boolean prices = "prices".equals(kind);
    double[] numbers = prices ? written : fractions(written, column, from);
    double floor = "returns".equals(kind) ? -1 : "log".equals(kind) ? Double.NEGATIVE_INFINITY : 0;
    for (int i = 0; i < numbers.length; i++) {
      if (numbers[i] <= floor || prices && table.cell(from + i, column).contains("%")) {
        throw table.fault(
            from + i,
            column,
            floor == 0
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
    return Arrays.stream(sorted).map(floor == 0 ? StrictMath::log : StrictMath::log1p).toArray();
  }

  /** Settles whether 1.5 means 1.5% or 150%, or says why that cannot be told. */
  private double[] fractions(double[] numbers, int column, int from) {
    String unit = parameters.oneOf("returns_unit", null, "fraction", "percent");
    if (table.hasPercentSigns(column)) {
      for (int i = 0; i < numbers.length; i++) {
        if (numbers[i] != 0 && !Numeral.parse(table.cell(from + i, column)).percent) {
          throw table.fault(
              from + i, column, "has no percent sign, unlike others. Write all alike.");
        }
      }
      return numbers;
    }
    String name = PlainValues.show(table.names().get(column));
    if (!parameters.has("returns_kind") && StatUtils.min(numbers) > 0.5 && unit == null) {
      throw fault(
          "has only numbers above 0.5 in column "
              + name
              + ". Say what they are: returns_kind = \"prices\", \"gross\" (1.05 for 5%), or"
              + " \"returns\" with returns_unit = \"percent\".");
    }
    if (unit == null) {
      double origin = "gross".equals(kind) ? 1 : 0;
      double size = Arrays.stream(numbers).map(x -> Math.abs(x - origin)).average().orElse(0);
      boolean large =
          size > DOUBTFUL_SIZE
              || Math.sqrt(rowsPerPeriod * StatUtils.variance(numbers)) > DOUBTFUL_SPREAD
              || StatUtils.min(numbers) - origin <= -1;
      if (large != table.isHeadedPercent(column)) {
        throw fault(
            "could hold percent or fractions in column "
                + name
                + (large ? ": its numbers are large" : ": its heading says percent")
                + ". Set returns_unit = \"percent\" (5 for 5%) or \"fraction\" (0.05).");
      }
      unit = large ? "percent" : "fraction";
    }
    if ("fraction".equals(unit)) {
      return numbers;
    }
    return Arrays.stream(numbers)
        .map(x -> BigDecimal.valueOf(x).movePointLeft(2).doubleValue())
        .toArray();
  }

  private BadInputException fault(String problem) {
    return parameters.error("returns_file", parameters.text("returns_file") + " " + problem);
  }
}
