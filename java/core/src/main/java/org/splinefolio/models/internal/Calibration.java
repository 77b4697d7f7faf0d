package org.splinefolio.models.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.input.internal.Moments;
import org.splinefolio.input.internal.Section;
import org.splinefolio.model.Preferences;
import org.splinefolio.model.Shocks;

/** The parameters of the transaction-costs model, checked. The defaults are the paper's. */
final class Calibration implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MOST_STOCKS = 100;

  /** From Schober, Valentin and Pflüger, Eq. 34. */
  private static final double[] PAPER_MEAN = {0.0572, 0.0638, 0.07, 0.0764, 0.0828};

  private static final double[][] PAPER_COVARIANCE = {
    {0.0256, 0.00576, 0.00288, 0.00176, 0.00096},
    {0.00576, 0.0324, 0.0090432, 0.010692, 0.01296},
    {0.00288, 0.0090432, 0.04, 0.0132, 0.0168},
    {0.00176, 0.010692, 0.0132, 0.0484, 0.02112},
    {0.00096, 0.01296, 0.0168, 0.02112, 0.0576}
  };

  final int stocks;

  /** Whether one period repeats for ever. */
  final boolean endless;

  final int horizon;
  final Preferences preferences;
  final double[] cost;
  final double riskFree;
  final double minConsumption;
  final double[] logMean;
  final double[][] logCovariance;
  final Shocks returns;
  final List<String> names;

  Calibration(Section parameters) {
    parameters.without(Moments.OBSERVATIONS).allowOnly(TransactionCosts.KEYS);
    parameters.integer(Moments.OBSERVATIONS, 2, 2, Integer.MAX_VALUE);
    int implied = parameters.has("log_mean") ? parameters.numbers("log_mean").length : 2;
    stocks =
        parameters.integer("stocks", Math.max(1, Math.min(implied, MOST_STOCKS)), 1, MOST_STOCKS);
    endless =
        parameters.has("horizon")
            && Double.valueOf(Double.POSITIVE_INFINITY).equals(parameters.raw("horizon"));
    horizon = endless ? 1 : parameters.integer("horizon", 6, 1, 10_000);
    preferences =
        Preferences.crra(
            positive(parameters, "risk_aversion", 3.5), positive(parameters, "discount", 0.97));
    riskFree = positive(parameters, "risk_free", 1.0408);
    if (riskFree < 0.5) {
      throw parameters.error(
          "risk_free",
          "is a gross return, so "
              + riskFree
              + " would lose most of the bond. For that rate, write "
              + (1 + riskFree)
              + ".");
    }
    cost = readCost(parameters);
    minConsumption = parameters.number("min_consumption", 0.001);
    double liquid = 1 - Arrays.stream(cost).max().getAsDouble();
    if (minConsumption < 0 || minConsumption >= liquid) {
      throw parameters.error(
          "min_consumption",
          "is a share of wealth: it must be 0 or more, and below the "
              + liquid
              + " that selling everything leaves, not "
              + minConsumption
              + ".");
    }
    logMean = readMean(parameters);
    logCovariance = readCovariance(parameters);
    returns = parameters.blame("log_covariance", () -> Shocks.lognormal(logMean, logCovariance));
    names = readNames(parameters);
  }

  private static double positive(Section parameters, String key, double fallback) {
    double number = parameters.number(key, fallback);
    if (number <= 0) {
      throw parameters.error(
          key, "must be above 0, not " + number + ". The paper's is " + fallback + ".");
    }
    return number;
  }

  private double[] readCost(Section parameters) {
    double[] given = parameters.has("cost") ? parameters.numbers("cost") : new double[] {0.01};
    if (given.length != 1 && given.length != stocks) {
      throw parameters.error(
          "cost",
          "has "
              + given.length
              + " numbers. Give one, or one for each of the "
              + stocks
              + " stocks.");
    }
    for (double each : given) {
      if (each < 0 || each >= 1) {
        throw parameters.error(
            "cost", "must be 0 or more and below 1, not " + each + ". For 1%, write 0.01.");
      }
    }
    return IntStream.range(0, stocks).mapToDouble(k -> given[k % given.length]).toArray();
  }

  private double[] readMean(Section parameters) {
    if (!parameters.has("log_mean")) {
      requirePaperStocks(parameters);
      return Arrays.copyOf(PAPER_MEAN, stocks);
    }
    double[] mean = parameters.numbers("log_mean");
    if (mean.length != stocks) {
      throw parameters.error(
          "log_mean",
          "has "
              + mean.length
              + " numbers, but stocks is "
              + stocks
              + ". Give one for each stock.");
    }
    return mean;
  }

  private double[][] readCovariance(Section parameters) {
    if (!parameters.has("log_covariance")) {
      requirePaperStocks(parameters);
      return Arrays.stream(PAPER_COVARIANCE, 0, stocks)
          .map(row -> Arrays.copyOf(row, stocks))
          .toArray(double[][]::new);
    }
    double[][] covariance = parameters.matrix("log_covariance");
    if (covariance.length != stocks
        || Arrays.stream(covariance).anyMatch(row -> row.length != stocks)) {
      throw parameters.error(
          "log_covariance",
          "must have "
              + stocks
              + " rows of "
              + stocks
              + " numbers, since stocks is "
              + stocks
              + ".");
    }
    return covariance;
  }

  private void requirePaperStocks(Section parameters) {
    if (stocks > PAPER_MEAN.length) {
      throw parameters.error(
          "stocks",
          "is "
              + stocks
              + ", but the paper's returns cover "
              + PAPER_MEAN.length
              + ". Give log_mean and log_covariance, or a returns_file.");
    }
  }

  private List<String> readNames(Section parameters) {
    List<String> given =
        parameters.has("names")
            ? parameters.texts("names")
            : IntStream.rangeClosed(1, stocks)
                .mapToObj(k -> "stock " + k)
                .collect(Collectors.toList());
    if (given.size() != stocks) {
      throw parameters.error(
          "names",
          "has " + given.size() + " names, but stocks is " + stocks + ". Give one for each stock.");
    }
    return Collections.unmodifiableList(given);
  }
}
