package org.splinefolio.analysis.internal;

import java.util.Arrays;
import org.splinefolio.models.internal.Market;

/**
 * The most utility that an investor could get who knows one path of returns, and pays a given price
 * on each amount that she holds.
 *
 * <p>That is a concave programme, and this is its dual. Take shadow prices of cash at which no bond
 * and no purchase pays. Then utility is at most the worth of the first portfolio plus each period's
 * greatest utility less the cost of its consumption. Any such prices give a bound, so the search
 * for the best ones can loosen it, but never break it.
 */
final class Foresight {
  /** The search moves prices by these factors' logs, from the first and halving to the last. */
  private static final double FIRST_STEP = 0.25;

  private static final double LAST_STEP = 1e-6;
  private static final int MOST_SWEEPS = 8;

  private final Market market;
  private final double[][] returns;
  private final double[][] charges;
  private final double[] start;
  private final double wealth;
  private final double[] discounts;
  private final double[] stock;
  private final double[] prices;

  /** Each period's charges are for a unit in each stock, and then for one in the bond. */
  Foresight(Market market, double[][] returns, double[][] charges, double[] start, double wealth) {
    this.market = market;
    this.returns = returns;
    this.charges = charges;
    this.start = start;
    this.wealth = wealth;
    discounts = new double[returns.length + 1];
    Arrays.setAll(discounts, t -> Math.pow(market.discount(), t));
    stock = new double[start.length];
    prices = new double[discounts.length];
  }

  /** Searches from the marginal utilities of some consumption in each period. */
  double bound(double[] consumption) {
    double[] floors = new double[consumption.length];
    Arrays.setAll(floors, t -> discounts[t] * Math.pow(consumption[t], -market.riskAversion()));
    double least = at(floors);
    for (double step = FIRST_STEP; step > LAST_STEP; step /= 2) {
      double before = Double.POSITIVE_INFINITY;
      for (int sweep = 0; sweep < MOST_SWEEPS && least < before; sweep++) {
        before = least;
        for (int t = 0; t < floors.length; t++) {
          for (double factor : new double[] {Math.exp(step), Math.exp(-step)}) {
            least = tryMove(floors, t, t + 1, factor, least);
            least = tryMove(floors, 0, t + 1, factor, least);
            least = tryMove(floors, t, floors.length, factor, least);
          }
        }
      }
    }
    return least;
  }

  /** Multiplies some of the floors by a factor, if that lowers the bound. */
  private double tryMove(double[] floors, int from, int to, double factor, double least) {
    double[] moved = floors.clone();
    for (int t = from; t < to; t++) {
      moved[t] *= factor;
    }
    double bound = at(moved);
    if (bound < least) {
      System.arraycopy(prices, 0, floors, 0, floors.length);
      return bound;
    }
    return least;
  }

  /** The bound at the lowest prices that are allowed and reach the floors. */
  private double at(double[] floors) {
    int stocks = stock.length;
    double bound = 0;
    double price = 0;
    for (int t = returns.length; t >= 0; t--) {
      boolean last = t == returns.length;
      price =
          last ? floors[t] : Math.max(floors[t], price * market.riskFree() - charges[t][stocks]);
      for (int k = 0; k < stocks; k++) {
        stock[k] = last ? 0 : stock[k] * returns[t][k] - charges[t][k];
        price = Math.max(price, stock[k] / (1 + market.cost(k)));
      }
      for (int k = 0; k < stocks; k++) {
        stock[k] = Math.max(stock[k], price * (1 - market.cost(k)));
      }
      double consumption = Math.pow(price / discounts[t], -1 / market.riskAversion());
      bound += discounts[t] * market.utility(consumption) - price * consumption;
      prices[t] = price;
    }
    bound += wealth * price;
    for (int k = 0; k < stocks; k++) {
      bound += wealth * start[k] * (stock[k] - price);
    }
    return bound;
  }
}
