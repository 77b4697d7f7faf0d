package org.splinefolio.input.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The means and volatilities of the transaction-costs model, as a user should check them. */
public final class Moments {
  /** The parameter that says from how many returns they were estimated. It changes no result. */
  public static final String OBSERVATIONS = "observations";

  /** The bond's usual log return in a year, by which a long period is recognised. */
  private static final double YEARLY_RATE = 0.04;

  /** No asset is expected to beat or trail the bond by so much in a year, as a log return. */
  private static final double LARGEST_PREMIUM = 0.5;

  private static final double LARGEST_VOLATILITY = 1;

  /** Stock markets have about 0.4. Far more means a series that is no stock, or too few rows. */
  private static final double LARGEST_SHARPE_RATIO = 3;

  private Moments() {}

  /** The rows of the summary's table, with a header; none unless the moments were estimated. */
  public static List<List<String>> rows(Section parameters, List<String> names) {
    List<List<String>> rows = new ArrayList<>();
    if (parameters.has(OBSERVATIONS) && parameters.has("log_mean")) {
      rows.add(Arrays.asList("Log returns a period", "mean", "volatility", OBSERVATIONS));
      double[] mean = parameters.numbers("log_mean");
      double[] volatility = volatilities(parameters);
      for (int i = 0; i < Math.min(mean.length, volatility.length); i++) {
        rows.add(
            Arrays.asList(
                "  " + names.get(i),
                String.format(Locale.ROOT, "%.4f", mean[i]),
                String.format(Locale.ROOT, "%.4f", volatility[i]),
                CsvOutput.format(parameters.number(OBSERVATIONS))));
      }
    }
    return rows;
  }

  /** The same figures for programs. */
  public static Map<String, Object> figures(Section parameters) {
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("log_mean", parameters.numbers("log_mean"));
    figures.put("volatility", volatilities(parameters));
    figures.put(OBSERVATIONS, (long) parameters.number(OBSERVATIONS));
    return figures;
  }

  /** The tables of a model without its count of observations, which older checkpoints lack. */
  public static Section withoutObservations(Section tables) {
    return tables.has("parameters")
        ? tables.replace("parameters", tables.section("parameters").without(OBSERVATIONS))
        : tables;
  }

  private static double[] volatilities(Section parameters) {
    double[][] covariance =
        parameters.has("log_covariance") ? parameters.matrix("log_covariance") : new double[0][];
    return IntStream.range(0, covariance.length)
        .filter(i -> i < covariance[i].length)
        .mapToDouble(i -> Math.sqrt(covariance[i][i]))
        .toArray();
  }

  /** Sizes that do not fit are left for the model to refuse. */
  static void warnIfImplausible(Section parameters, Consumer<String> warnings) {
    double rate = Math.log(parameters.number("risk_free", Math.exp(YEARLY_RATE)));
    double years = Math.max(1, rate / YEARLY_RATE);
    double[] mean = parameters.has("log_mean") ? parameters.numbers("log_mean") : new double[0];
    double[] volatility = volatilities(parameters);
    boolean estimated = parameters.has(OBSERVATIONS);
    List<String> names = parameters.texts("names");
    List<String> means = new ArrayList<>();
    List<String> spreads = new ArrayList<>();
    for (int i = 0; i < Math.max(mean.length, volatility.length); i++) {
      String name = i < names.size() ? names.get(i) : "stock " + (i + 1);
      double premium = i < mean.length ? Math.abs(mean[i] - rate) : 0;
      double spread = i < volatility.length ? volatility[i] : Double.NaN;
      boolean steady = estimated && premium >= LARGEST_SHARPE_RATIO * Math.sqrt(years) * spread;
      if (premium > LARGEST_PREMIUM * years) {
        means.add(figure(mean[i], name));
      } else if (steady) {
        spreads.add(figure(spread, name) + " (too low for its mean)");
      }
      if (spread > LARGEST_VOLATILITY * Math.sqrt(years)) {
        spreads.add(figure(spread, name));
      }
    }
    String mend =
        " Check returns_kind, returns_unit, returns_columns and rows_per_period, and that there are"
            + " rows enough.";
    if (!means.isEmpty()) {
      warnings.accept(
          "The mean log return of a period is implausible: "
              + Suggest.list(means)
              + "."
              + (estimated
                  ? mend
                  : " Is log_mean in percent, or gross returns? For 5.7%, write 0.057."));
    }
    if (!spreads.isEmpty()) {
      warnings.accept(
          "The volatility of a period is implausible: "
              + Suggest.list(spreads)
              + "."
              + (estimated ? mend : " Is log_covariance in percent? For 20%, write 0.04."));
    }
  }

  private static String figure(double number, String name) {
    return String.format(Locale.ROOT, "%.4g for %s", number, name);
  }
}
