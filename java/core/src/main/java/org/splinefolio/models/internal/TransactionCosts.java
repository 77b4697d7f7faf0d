package org.splinefolio.models.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.splinefolio.input.internal.Section;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Preferences;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.Variable;
import org.splinefolio.model.internal.RedundantChoices;

/**
 * The paper's investor, who holds a bond and stocks, pays for each trade, and consumes (its Section
 * 5.1). Everything is a share of wealth.
 *
 * <p>The choices are the bond, each stock's purchase, then each stock's sale. They reach the future
 * only through savings and each stock's share of savings.
 */
public final class TransactionCosts implements Model, RedundantChoices, Serializable {
  private static final long serialVersionUID = 1L;

  /** Every key of {@code [parameters]}. */
  public static final List<String> KEYS =
      Collections.unmodifiableList(
          Arrays.asList(
              "stocks",
              "horizon",
              "risk_aversion",
              "discount",
              "cost",
              "risk_free",
              "min_consumption",
              "log_mean",
              "log_covariance",
              "names"));

  private final Calibration calibration;
  private final int stocks;
  private final double[] cost;
  private final ModelSpec spec;

  private TransactionCosts(Calibration calibration) {
    this.calibration = calibration;
    stocks = calibration.stocks;
    cost = calibration.cost;
    ModelSpec.Builder builder =
        ModelSpec.builder(calibration.horizon)
            .choice("bond")
            .constraint("min_consumption")
            .output("consumption")
            .amount("bond")
            .amount("consumption")
            .unitName("wealth")
            .eulerChoice("bond")
            .with(
                Feature.DERIVATIVES,
                Feature.GROWTH,
                Feature.CONCAVE,
                Feature.STATE_SIMPLEX,
                Feature.POST_DECISION_SIMPLEX);
    for (int k = 1; k <= stocks; k++) {
      builder.state(Variable.of("x" + k, 0, 1).withStart(0)).choice("buy" + k);
      builder.postDecision(Variable.of("share" + k, 0, 1)).shock("return" + k);
      builder.output("holding" + k).amount("holding" + k);
    }
    for (int k = 1; k <= stocks; k++) {
      builder.choice("sell" + k);
    }
    if (calibration.endless) {
      builder.with(Feature.STATIONARY);
    }
    spec = builder.build();
  }

  public static TransactionCosts of(Section parameters) {
    return new TransactionCosts(new Calibration(parameters));
  }

  public int stocks() {
    return stocks;
  }

  public Market market() {
    return new Market(calibration);
  }

  public List<String> stockNames() {
    return calibration.names;
  }

  /**
   * The paper's Eq. 40, from log means and without consumption; null if the covariance is singular.
   */
  public double[] mertonPoint() {
    return Frictionless.mertonPoint(calibration);
  }

  /** Each stock's share of savings when trading is free, with no borrowing and no short sales. */
  public double[] frictionlessOptimum() {
    return Frictionless.optimum(calibration);
  }

  @Override
  public ModelSpec spec() {
    return spec;
  }

  @Override
  public Preferences preferences(int t, int markov) {
    return calibration.preferences;
  }

  @Override
  public Shocks shocks(int t, double[] state, int markov) {
    return calibration.returns;
  }

  @Override
  public void bounds(Batch batch) {
    for (int j = 0; j <= stocks; j++) {
      Arrays.fill(batch.upper(j), 0, batch.size(), 1);
    }
    for (int k = 0; k < stocks; k++) {
      System.arraycopy(batch.state(k), 0, batch.upper(sell(k)), 0, batch.size());
    }
  }

  private static int buy(int k) {
    return 1 + k;
  }

  private int sell(int k) {
    return 1 + stocks + k;
  }

  @Override
  public void decide(Batch batch) {
    int size = batch.size();
    double[] savings = batch.scale();
    consume(batch, batch.flow());
    System.arraycopy(batch.choice(0), 0, savings, 0, size);
    for (int k = 0; k < stocks; k++) {
      hold(batch, k, batch.postDecision(k));
      Vectors.addMultiple(savings, 1, batch.postDecision(k), size);
    }
    double[] inverse = batch.scratch(1)[0];
    Vectors.invert(inverse, savings, size);
    for (int k = 0; k < stocks; k++) {
      Vectors.product(batch.postDecision(k), batch.postDecision(k), inverse, size);
    }
    Arrays.fill(batch.constraint(0), 0, size, -calibration.minConsumption);
    Vectors.addMultiple(batch.constraint(0), 1, batch.flow(), size);
    if (batch.wantsDerivatives()) {
      differentiateBudget(batch, 0, -1, 1);
      for (int k = 0; k < stocks; k++) {
        differentiateBudget(batch, buy(k), -1 - cost[k], 1);
        differentiateBudget(batch, sell(k), 1 - cost[k], -1);
        differentiateShare(batch, k, inverse);
      }
    }
  }

  /** Eq. 28. */
  private void consume(Batch batch, double[] consumption) {
    int size = batch.size();
    Arrays.fill(consumption, 0, size, 1);
    Vectors.addMultiple(consumption, -1, batch.choice(0), size);
    for (int k = 0; k < stocks; k++) {
      Vectors.addMultiple(consumption, -1, batch.state(k), size);
      Vectors.addMultiple(consumption, -1 - cost[k], batch.choice(buy(k)), size);
      Vectors.addMultiple(consumption, 1 - cost[k], batch.choice(sell(k)), size);
    }
  }

  private void hold(Batch batch, int k, double[] holding) {
    System.arraycopy(batch.state(k), 0, holding, 0, batch.size());
    Vectors.addMultiple(holding, 1, batch.choice(buy(k)), batch.size());
    Vectors.addMultiple(holding, -1, batch.choice(sell(k)), batch.size());
  }

  private static void differentiateBudget(Batch batch, int j, double consumption, double savings) {
    Arrays.fill(batch.flowDerivative(j), 0, batch.size(), consumption);
    Arrays.fill(batch.constraintDerivative(0, j), 0, batch.size(), consumption);
    Arrays.fill(batch.scaleDerivative(j), 0, batch.size(), savings);
  }

  private void differentiateShare(Batch batch, int i, double[] inverseSavings) {
    int size = batch.size();
    double[] bySale = batch.postDecisionDerivative(i, sell(i));
    double[] byBond = batch.postDecisionDerivative(i, 0);
    Vectors.product(bySale, batch.postDecision(i), inverseSavings, size);
    Vectors.multiple(byBond, -1, bySale, size);
    for (int k = 0; k < stocks; k++) {
      System.arraycopy(byBond, 0, batch.postDecisionDerivative(i, buy(k)), 0, size);
      System.arraycopy(bySale, 0, batch.postDecisionDerivative(i, sell(k)), 0, size);
    }
    Vectors.addMultiple(batch.postDecisionDerivative(i, buy(i)), 1, inverseSavings, size);
    Vectors.addMultiple(bySale, -1, inverseSavings, size);
  }

  /** Eq. 29 and 30, for each unit of savings. */
  @Override
  public void transition(Batch batch) {
    int size = batch.size();
    double[] growth = batch.growth();
    Arrays.fill(growth, 0, size, calibration.riskFree);
    for (int k = 0; k < stocks; k++) {
      Vectors.product(batch.nextState(k), batch.postDecision(k), batch.shock(k), size);
      Vectors.addMultiple(growth, 1, batch.nextState(k), size);
      Vectors.addMultiple(growth, -calibration.riskFree, batch.postDecision(k), size);
    }
    double[][] scratch = batch.scratch(2);
    double[] inverse = scratch[0];
    Vectors.invert(inverse, growth, size);
    for (int k = 0; k < stocks; k++) {
      Vectors.product(batch.nextState(k), batch.nextState(k), inverse, size);
    }
    for (int k = 0; batch.wantsDerivatives() && k < stocks; k++) {
      double[] excess = batch.growthDerivative(k);
      Arrays.fill(excess, 0, size, -calibration.riskFree);
      Vectors.addMultiple(excess, 1, batch.shock(k), size);
      double[] term = scratch[1];
      Vectors.product(term, excess, inverse, size);
      Vectors.multiple(term, -1, term, size);
      for (int i = 0; i < stocks; i++) {
        Vectors.product(batch.nextStateDerivative(i, k), batch.nextState(i), term, size);
      }
      Vectors.product(term, batch.shock(k), inverse, size);
      Vectors.addMultiple(batch.nextStateDerivative(k, k), 1, term, size);
    }
  }

  /** Eq. 33b: all stocks are sold, and all is consumed. */
  @Override
  public void terminal(Batch batch) {
    Arrays.fill(batch.terminalValue(), 0, batch.size(), 1);
    for (int k = 0; k < stocks; k++) {
      Vectors.addMultiple(batch.terminalValue(), -cost[k], batch.state(k), batch.size());
      Arrays.fill(batch.terminalDerivative(k), 0, batch.size(), -cost[k]);
    }
  }

  @Override
  public void outputs(Batch batch) {
    consume(batch, batch.output(0));
    for (int k = 0; k < stocks; k++) {
      hold(batch, k, batch.output(1 + k));
    }
  }

  /** Sells pro rata until twice the least consumption is left in the bond, as the authors did. */
  @Override
  public void crop(double[] state) {
    double sum = Arrays.stream(state).sum();
    double costs = 0;
    for (int k = 0; k < stocks; k++) {
      costs += cost[k] * state[k];
    }
    double floor = 2 * calibration.minConsumption;
    if (sum <= 1 - floor - 1e-9) {
      return;
    }
    double tau = costs / sum;
    double root =
        Math.sqrt(
            1 - 4 * floor * tau + 2 * tau - 2 * sum * tau + tau * tau * (1 - sum) * (1 - sum));
    double factor = tau < 1e-7 ? sum / (1 - floor) : 2 * costs / (tau + costs - 1 + root);
    Arrays.setAll(state, k -> state[k] / Math.max(factor + 1e-10, 1));
  }

  /** Buying and selling a stock at once is only ever optimal if it is free, and then it is idle. */
  @Override
  public void simplify(double[] choices) {
    for (int k = 0; k < stocks; k++) {
      double both = Math.min(choices[buy(k)], choices[sell(k)]);
      choices[buy(k)] -= both;
      choices[sell(k)] -= both;
    }
  }
}
