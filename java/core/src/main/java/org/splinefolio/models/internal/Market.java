package org.splinefolio.models.internal;

import java.io.Serializable;
import org.splinefolio.model.Shocks;

/** What the transaction-costs investor faces, for analyses that work with it in closed form. */
public final class Market implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Calibration calibration;

  Market(Calibration calibration) {
    this.calibration = calibration;
  }

  public int stocks() {
    return calibration.stocks;
  }

  public int horizon() {
    return calibration.horizon;
  }

  public double riskAversion() {
    return calibration.preferences.riskAversion();
  }

  public double discount() {
    return calibration.preferences.discount();
  }

  public double riskFree() {
    return calibration.riskFree;
  }

  public double cost(int stock) {
    return calibration.cost[stock];
  }

  public double logMean(int stock) {
    return calibration.logMean[stock];
  }

  public double logCovariance(int stock, int other) {
    return calibration.logCovariance[stock][other];
  }

  public Shocks returns() {
    return calibration.returns;
  }

  /** Power utility, shifted to be 0 at 1 so that it passes smoothly through log utility. */
  public double utility(double consumption) {
    double exponent = 1 - riskAversion();
    double log = Math.log(consumption);
    return exponent == 0 ? log : Math.expm1(exponent * log) / exponent;
  }

  /** The inverse of {@link #utility}; infinite or 0 beyond its range. */
  public double consumption(double utility) {
    double exponent = 1 - riskAversion();
    return Math.exp(
        exponent == 0 ? utility : Math.log1p(Math.max(exponent * utility, -1)) / exponent);
  }

  /** The sum of the discount factors, as seen from period 0, of period t and all later ones. */
  public double weightFrom(int t) {
    double sum = 0;
    for (int later = horizon(); later >= t; later--) {
      sum = 1 + discount() * sum;
    }
    return sum * Math.pow(discount(), t);
  }
}
