package org.splinefolio.kinds;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Shocks and chains, made without the solver's code. */
final class Risks {
  private Risks() {}

  record Shock(double[] nodes, double[] weights) {
    double mean(DoubleUnaryOperator function) {
      double sum = 0;
      for (int i = 0; i < nodes.length; i++) {
        sum += weights[i] * function.applyAsDouble(nodes[i]);
      }
      return sum;
    }
  }

  record Chain(double[] values, double[][] moves) {}

  static Shock lognormal(double mean, double logSd, int count) {
    GaussIntegrator rule = new GaussIntegratorFactory().hermite(count);
    Shock shock = new Shock(new double[count], new double[count]);
    for (int i = 0; i < count; i++) {
      shock.nodes[i] = mean * Math.exp(logSd * (Math.sqrt(2) * rule.getPoint(i) - logSd / 2));
      shock.weights[i] = rule.getWeight(i) / Math.sqrt(Math.PI);
    }
    return shock;
  }

  /** Even steps over five standard deviations each way, which bear kinks well. */
  static Shock evenNormal(double sd, int count) {
    double[] draws =
        IntStream.range(0, count).mapToDouble(i -> 10.0 * i / (count - 1) - 5).toArray();
    double total = DoubleStream.of(draws).map(draw -> Math.exp(-draw * draw / 2)).sum();
    return new Shock(
        DoubleStream.of(draws).map(draw -> sd * draw).toArray(),
        DoubleStream.of(draws).map(draw -> Math.exp(-draw * draw / 2) / total).toArray());
  }

  /** Rouwenhorst's chain counts the heads among coins, each of which may turn over. */
  static Chain rouwenhorst(double persistence, double sd, int count) {
    Chain chain = new Chain(new double[count], new double[count][count]);
    double stay = (1 + persistence) / 2;
    double end = sd * Math.sqrt((count - 1) / (1 - persistence * persistence));
    for (int heads = 0; heads < count; heads++) {
      chain.values[heads] = end * (2.0 * heads / (count - 1) - 1);
      double[] row = chain.moves[heads];
      row[0] = 1;
      for (int coin = 0; coin < count - 1; coin++) {
        double head = coin < heads ? stay : 1 - stay;
        for (int k = coin + 1; k >= 0; k--) {
          row[k] = row[k] * (1 - head) + (k > 0 ? row[k - 1] * head : 0);
        }
      }
    }
    return chain;
  }
}
