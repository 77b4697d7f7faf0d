package org.splinefolio.models.internal;

import java.util.Arrays;

/** Parameters of markets with any number of stocks. */
final class Markets {
  private Markets() {}

  /** The market of the wide tables: evenly spread means and volatilities, every correlation 0.2. */
  static String wide(int stocks) {
    return of(stocks, 0.05, 0.06, 0.2, 0.2);
  }

  /** Stocks are dealt in turn to three sectors. */
  static String of(int stocks, double firstMean, double lastMean, double within, double across) {
    double[] mean = new double[stocks];
    double[] volatility = new double[stocks];
    Arrays.setAll(mean, k -> firstMean + (lastMean - firstMean) * k / (stocks - 1));
    Arrays.setAll(volatility, k -> 0.16 + 0.08 * k / (stocks - 1));
    double[][] covariance = new double[stocks][stocks];
    for (int k = 0; k < stocks; k++) {
      for (int i = 0; i < stocks; i++) {
        double correlation = i == k ? 1 : i % 3 == k % 3 ? within : across;
        covariance[k][i] = correlation * (volatility[k] * volatility[i]);
      }
    }
    return "log_mean = "
        + Arrays.toString(mean)
        + ", log_covariance = "
        + Arrays.deepToString(covariance);
  }
}
