package org.splinefolio.models.internal;

import java.io.Serializable;
import java.util.Arrays;
import org.splinefolio.input.internal.Section;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Preferences;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.Variable;

/**
 * The transaction-costs investor who trades back to fixed shares of savings in every period. Her
 * one choice is how much to save, and her trades follow from it.
 */
public final class Rebalancing implements Model, Serializable {
  /** The key of [rule] that gives the shares. */
  public static final String KEY = "holding";

  private static final long serialVersionUID = 1L;

  /** Shares that were rounded may sum to this much over 1. */
  private static final double ROUNDING = 1e-9;

  private final TransactionCosts investor;
  private final Calibration calibration;
  private final double[] shares;
  private final double bondShare;
  private final ModelSpec spec;

  public Rebalancing(Section parameters, Section rule) {
    investor = TransactionCosts.of(parameters);
    calibration = new Calibration(parameters);
    shares = read(rule, investor.stocks());
    bondShare = Math.max(0, 1 - Arrays.stream(shares).sum());
    ModelSpec free = investor.spec();
    // The future is savings times a number, so the variable only lets the solver find that number
    // once.
    ModelSpec.Builder builder =
        ModelSpec.builder(free.periods())
            .choice("savings")
            .postDecision(Variable.of("saved", 0, 1))
            .unitName(free.unitName())
            .with(Feature.DERIVATIVES, Feature.GROWTH, Feature.STATE_SIMPLEX);
    free.states().forEach(builder::state);
    free.constraints().forEach(builder::constraint);
    free.shocks().forEach(builder::shock);
    free.choices().forEach(builder::output);
    free.outputs().forEach(builder::output);
    free.amounts().forEach(builder::amount);
    if (free.has(Feature.STATIONARY)) {
      builder.with(Feature.STATIONARY);
    }
    spec = builder.build();
  }

  private static double[] read(Section rule, int stocks) {
    for (String key : rule.keys()) {
      if (!key.equals(KEY)) {
        throw rule.error(key, "cannot go with rule.holding, which fixes every trade. Remove one.");
      }
    }
    double[] given = rule.numbers(KEY);
    if (given.length != stocks) {
      throw rule.error(
          KEY, "has " + given.length + " numbers. Give one for each of the " + stocks + " stocks.");
    }
    if (Arrays.stream(given).anyMatch(share -> share < 0)
        || Arrays.stream(given).sum() > 1 + ROUNDING) {
      throw rule.error(
          KEY,
          "must be shares of savings of 0 or more, whose sum is at most 1, not "
              + Arrays.toString(given)
              + ".");
    }
    return given;
  }

  public Market market() {
    return investor.market();
  }

  /** Each stock's share of savings. */
  public double[] shares() {
    return shares.clone();
  }

  @Override
  public ModelSpec spec() {
    return spec;
  }

  @Override
  public Preferences preferences(int t, int markov) {
    return investor.preferences(t, markov);
  }

  @Override
  public Shocks shocks(int t, double[] state, int markov) {
    return investor.shocks(t, state, markov);
  }

  @Override
  public void bounds(Batch batch) {
    Arrays.fill(batch.upper(0), 0, batch.size(), 1);
  }

  @Override
  public void decide(Batch batch) {
    for (int row = 0; row < batch.size(); row++) {
      double savings = batch.choice(0)[row];
      batch.flow()[row] = consumption(batch, row);
      batch.constraint(0)[row] = batch.flow()[row] - calibration.minConsumption;
      batch.postDecision(0)[row] = savings;
      batch.scale()[row] = savings;
      if (batch.wantsDerivatives()) {
        double slope = -1;
        for (int k = 0; k < shares.length; k++) {
          slope -= calibration.cost[k] * shares[k] * Math.signum(trade(batch, k, row));
        }
        batch.flowDerivative(0)[row] = slope;
        batch.constraintDerivative(0, 0)[row] = slope;
        batch.postDecisionDerivative(0, 0)[row] = 1;
        batch.scaleDerivative(0)[row] = 1;
      }
    }
  }

  private double trade(Batch batch, int k, int row) {
    return shares[k] * batch.choice(0)[row] - batch.state(k)[row];
  }

  private double consumption(Batch batch, int row) {
    double left = 1 - batch.choice(0)[row];
    for (int k = 0; k < shares.length; k++) {
      left -= calibration.cost[k] * Math.abs(trade(batch, k, row));
    }
    return left;
  }

  @Override
  public void transition(Batch batch) {
    for (int row = 0; row < batch.size(); row++) {
      double growth = bondShare * calibration.riskFree;
      for (int k = 0; k < shares.length; k++) {
        growth += shares[k] * batch.shock(k)[row];
      }
      batch.growth()[row] = growth;
      for (int k = 0; k < shares.length; k++) {
        batch.nextState(k)[row] = shares[k] * batch.shock(k)[row] / growth;
      }
    }
  }

  @Override
  public void terminal(Batch batch) {
    investor.terminal(batch);
  }

  /** The free investor's choices, then her outputs. */
  @Override
  public void outputs(Batch batch) {
    int stocks = shares.length;
    for (int row = 0; row < batch.size(); row++) {
      double savings = batch.choice(0)[row];
      batch.output(0)[row] = bondShare * savings;
      batch.output(1 + 2 * stocks)[row] = consumption(batch, row);
      for (int k = 0; k < stocks; k++) {
        batch.output(1 + k)[row] = Math.max(0, trade(batch, k, row));
        batch.output(1 + stocks + k)[row] = Math.max(0, -trade(batch, k, row));
        batch.output(2 + 2 * stocks + k)[row] = shares[k] * savings;
      }
    }
  }

  @Override
  public void crop(double[] state) {
    investor.crop(state);
  }
}
