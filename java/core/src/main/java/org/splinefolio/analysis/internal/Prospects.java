package org.splinefolio.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.splinefolio.bellman.internal.solution.ValueSlopes;
import org.splinefolio.models.internal.Market;
import org.splinefolio.quadrature.QuadratureRule;

/**
 * What a solution says that the savings of one period will be worth, as a function of the returns:
 * the marginal utility of the amount in each stock, that of the bond, and last the utility itself.
 */
final class Prospects {
  /** Their noise widens the gap, but biases neither bound. At this count it adds about a tenth. */
  private static final int NODES = 2048;

  private final Market market;
  private final ValueSlopes slopes;
  private final int t;
  private final int stocks;
  private final double savings;
  private final double[] shares;

  Prospects(Market market, ValueSlopes slopes, int t, double savings, double[] shares) {
    this.market = market;
    this.slopes = slopes;
    this.t = t;
    this.savings = savings;
    this.shares = shares;
    stocks = shares.length;
  }

  static int valueAt(int stocks) {
    return stocks + 1;
  }

  /** The share of wealth that is left once every stock is sold. */
  static double liquidated(Market market, double[] state) {
    double left = 1;
    for (int k = 0; k < state.length; k++) {
      left -= market.cost(k) * state[k];
    }
    return left;
  }

  /** Writes next period's state, and returns its wealth. */
  double advance(double[] returns, double[] state) {
    double growth = market.riskFree();
    for (int k = 0; k < stocks; k++) {
      growth += shares[k] * (returns[k] - market.riskFree());
    }
    for (int k = 0; k < stocks; k++) {
      state[k] = shares[k] * returns[k] / growth;
    }
    return savings * growth;
  }

  /** The marginal utilities times the amounts that are held. */
  double onHoldings(double[] marginal) {
    double sum = marginal[stocks];
    for (int k = 0; k < stocks; k++) {
      sum += shares[k] * (marginal[k] - marginal[stocks]);
    }
    return savings * sum;
  }

  /**
   * The prospects at the returns, less an estimate of their mean that knows nothing of those.
   *
   * <p>The estimate is Genz and Monahan's: along random axes, at a radius whose square is χ² with
   * two more degrees of freedom than there are draws. It is exact for cubics, and unbiased for any
   * function. It is applied to what is left by a lognormal stand-in, whose mean is known.
   */
  double[] surprise(double[] realised, PathRandom random) {
    int draws = market.returns().normalCount();
    int frames = draws == 0 ? 0 : (NODES - 1) / (2 * draws) + 1;
    List<double[]> returns = new ArrayList<>(Arrays.asList(realised, returnsAt(new double[draws])));
    double[] weights = new double[2 + 2 * draws * frames];
    weights[1] = 1;
    double[] normals = new double[draws + 2];
    for (int frame = 0; frame < frames; frame++) {
      QuadratureRule axes =
          QuadratureRule.randomFrames(draws, 1, Double.doubleToLongBits(random.uniform()));
      random.normals(normals, normals.length);
      double square = Arrays.stream(normals).map(z -> z * z).sum();
      for (int q = 0; q < axes.size(); q++) {
        weights[returns.size()] = 1 / (2 * square * frames);
        returns.add(returnsAt(onSphere(axes, q, square)));
      }
      weights[1] -= draws / (square * frames);
    }
    double[][] rows = at(returns);
    double[] surprise = rows[0].clone();
    double[] centre = rows[1];
    for (int q = 1; q < rows.length; q++) {
      double[] standIn = standIn(returns.get(q), centre);
      for (int j = 0; j < surprise.length; j++) {
        surprise[j] -= weights[q] * (rows[q][j] - standIn[j]);
      }
    }
    double[] known = meanOfStandIn(centre);
    Arrays.setAll(surprise, j -> surprise[j] - known[j]);
    return surprise;
  }

  private static double[] onSphere(QuadratureRule axes, int q, double square) {
    double[] draw = new double[axes.dimension()];
    Arrays.setAll(draw, k -> axes.node(q, k));
    double factor = Math.sqrt(square / Arrays.stream(draw).map(z -> z * z).sum());
    Arrays.setAll(draw, k -> factor * draw[k]);
    return draw;
  }

  private double[] returnsAt(double[] draw) {
    double[] returns = new double[stocks];
    market.returns().realise(draw, 0, returns);
    return returns;
  }

  private double[][] at(List<double[]> returns) {
    double[][] states = new double[returns.size()][stocks];
    double[] wealth = new double[states.length];
    Arrays.setAll(wealth, q -> advance(returns.get(q), states[q]));
    double[][] values = t + 1 < market.horizon() ? slopes.at(t + 1, states) : terminal(states);
    double weight = market.weightFrom(t + 1);
    double[][] rows = new double[states.length][stocks + 2];
    for (int q = 0; q < rows.length; q++) {
      double[] value = values[q];
      double marginal = weight * Math.pow(wealth[q] * value[0], -market.riskAversion());
      double ofCash = value[0];
      for (int k = 0; k < stocks; k++) {
        ofCash -= value[1 + k] * states[q][k];
      }
      for (int k = 0; k < stocks; k++) {
        rows[q][k] = marginal * (ofCash + value[1 + k]) * returns.get(q)[k];
      }
      rows[q][stocks] = marginal * ofCash * market.riskFree();
      rows[q][valueAt(stocks)] = weight * market.utility(wealth[q] * value[0]);
    }
    return rows;
  }

  private double[][] terminal(double[][] states) {
    double[][] values = new double[states.length][1 + stocks];
    for (int q = 0; q < states.length; q++) {
      double[] state = states[q];
      Arrays.setAll(values[q], j -> j == 0 ? liquidated(market, state) : -market.cost(j - 1));
    }
    return values;
  }

  /** The prospects if the portfolio's log return were the mean of the stocks' by their shares. */
  private double[] standIn(double[] returns, double[] centre) {
    double[] logs = new double[stocks];
    double portfolio = 0;
    for (int k = 0; k < stocks; k++) {
      logs[k] = Math.log(returns[k]) - market.logMean(k);
      portfolio += shares[k] * logs[k];
    }
    double marginal = -market.riskAversion() * portfolio;
    double[] standIn = new double[stocks + 2];
    for (int k = 0; k < stocks; k++) {
      standIn[k] = centre[k] * Math.exp(logs[k] + marginal);
    }
    standIn[stocks] = centre[stocks] * Math.exp(marginal);
    standIn[valueAt(stocks)] = onHoldings(centre) * market.utility(Math.exp(portfolio));
    return standIn;
  }

  private double[] meanOfStandIn(double[] centre) {
    double aversion = market.riskAversion();
    double[] covariance = new double[stocks];
    double variance = 0;
    for (int k = 0; k < stocks; k++) {
      for (int i = 0; i < stocks; i++) {
        covariance[k] += market.logCovariance(k, i) * shares[i];
      }
      variance += shares[k] * covariance[k];
    }
    double marginal = aversion * aversion * variance / 2;
    double[] mean = new double[stocks + 2];
    for (int k = 0; k < stocks; k++) {
      double own = market.logCovariance(k, k) / 2 - aversion * covariance[k];
      mean[k] = centre[k] * Math.exp(own + marginal);
    }
    mean[stocks] = centre[stocks] * Math.exp(marginal);
    mean[valueAt(stocks)] =
        onHoldings(centre) * market.utility(Math.exp((1 - aversion) * variance / 2));
    return mean;
  }
}
