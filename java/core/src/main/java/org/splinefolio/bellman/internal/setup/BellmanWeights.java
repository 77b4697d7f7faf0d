package org.splinefolio.bellman.internal.setup;

import java.io.Serializable;
import java.util.Arrays;
import org.splinefolio.base.BadInputException;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Preferences;
import org.splinefolio.model.internal.DenseRows;

/**
 * The weights of one period's Bellman equation, in one Markov state.
 *
 * <p>A certainty equivalent V whose weights do not sum to one overflows near a risk aversion of 1.
 * So the solver works with v = V / A^(1/θ), where A is the sum of the weights of all that is left
 * of life: then v is a power mean of consumption and the future, and tends to their geometric mean.
 */
public final class BellmanWeights implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * A stationary model whose discounted periods sum to more than this is taken to have no end to
   * that sum.
   */
  private static final double LONGEST_LIFESPAN = 1e5;

  /** Stands in for that sum until the rate at which the value settles has been measured. */
  private static final double USUAL_LIFESPAN = 30;

  private static final double SETTLED = 1e-15;

  /** Beyond this log, the factor between reported and normalised values leaves a double's range. */
  public static final double LARGEST_LOG_UNIT = 600;

  final boolean additive;

  /** θ: the exponent of the mean over time. */
  public final double timeExponent;

  /** 1 − γ: the exponent of the mean over outcomes. */
  public final double riskExponent;

  /** The weight of the future: in the mean over time or, if additive, the discount factor. */
  public double futureWeight;

  public double flowWeight = 1;

  /** The survival that the outcomes' weights hold. */
  public final double survival;

  /** For each discrete choice, the weight of each next Markov state and, last, of the bequest. */
  public final double[][] outcomeWeights;

  /** What turns the framing term into the units of the normalised future. */
  public double framingWeight;

  /** Whether the weights of all future periods have a finite sum. */
  public boolean fades = true;

  private double logTotalWeight;

  /** The discounted number of periods that are left, this one included. */
  private double lifespan = 1;

  private BellmanWeights(Preferences preferences, int options) {
    additive = preferences.type() == Preferences.Type.ADDITIVE;
    riskExponent = additive ? 1 : 1 - preferences.riskAversion();
    boolean epsteinZin = preferences.type() == Preferences.Type.EPSTEIN_ZIN;
    timeExponent = epsteinZin ? 1 - 1 / preferences.eis() : riskExponent;
    outcomeWeights = new double[options][];
    survival = preferences.survival();
  }

  /** For a leg before the last: the same attitude to risk, no death, and no other Markov state. */
  BellmanWeights(BellmanWeights whole, int markov) {
    additive = whole.additive;
    riskExponent = whole.riskExponent;
    timeExponent = whole.timeExponent;
    survival = 1;
    double[] staying = new double[whole.outcomeWeights[0].length];
    staying[markov] = 1;
    outcomeWeights = new double[whole.outcomeWeights.length][];
    Arrays.fill(outcomeWeights, staying);
  }

  /** The recursion of every period and Markov state. */
  static BellmanWeights[][] of(Model model) {
    ModelSpec spec = model.spec();
    if (spec.tasteShocks() > 0 && model.preferences(0, 0).type() != Preferences.Type.ADDITIVE) {
      throw new BadInputException("Taste shocks need additive preferences.");
    }
    if (spec.has(Feature.STATIONARY)) {
      return new BellmanWeights[][] {stationary(model)};
    }
    BellmanWeights[][] all = new BellmanWeights[spec.periods()][Discrete.jointCount(spec.markov())];
    for (int t = all.length - 1; t >= 0; t--) {
      for (int markov = 0; markov < all[t].length; markov++) {
        all[t][markov] = of(model, t, markov, t + 1 < all.length ? all[t + 1] : null);
      }
    }
    return all;
  }

  /**
   * The limit of the recursion as the end recedes. If the weights have none, the value may still,
   * since growth can outweigh them. Then it is not normalised.
   */
  private static BellmanWeights[] stationary(Model model) {
    BellmanWeights[] later = null;
    while (true) {
      BellmanWeights[] now = new BellmanWeights[Discrete.jointCount(model.spec().markov())];
      boolean settled = later != null;
      for (int markov = 0; markov < now.length; markov++) {
        now[markov] = of(model, 0, markov, later);
        if (!(now[markov].lifespan < LONGEST_LIFESPAN)) {
          Arrays.setAll(now, m -> of(model, 0, m, null).withoutNormalisation());
          return now;
        }
        settled =
            settled
                && now[markov].lifespan - later[markov].lifespan <= SETTLED * now[markov].lifespan;
      }
      if (settled) {
        return now;
      }
      later = now;
    }
  }

  private BellmanWeights withoutNormalisation() {
    if (!additive && (flowWeight == 0 || timeExponent == 0)) {
      throw new BadInputException(
          "With an infinite horizon this problem has no finite value: the future does not fade. Lower the discount, so that discount times survival is below 0.99999.");
    }
    futureWeight /= flowWeight;
    flowWeight = 1;
    logTotalWeight = 0;
    lifespan = 1;
    fades = false;
    return this;
  }

  /**
   * The periods over which errors add up: all of them or, if there is no end, their discounted
   * number.
   */
  static double horizon(ModelSpec spec, BellmanWeights[] first) {
    return spec.has(Feature.STATIONARY)
        ? Arrays.stream(first)
            .mapToDouble(own -> own.fades ? own.lifespan : USUAL_LIFESPAN)
            .max()
            .getAsDouble()
        : spec.periods();
  }

  /** The discounted number of periods that are left, this one included. */
  public double lifespan() {
    return lifespan;
  }

  private static BellmanWeights of(Model model, int t, int markov, BellmanWeights[] next) {
    ModelSpec spec = model.spec();
    Preferences preferences = model.preferences(t, markov);
    if (preferences.type() != model.preferences(0, 0).type()) {
      throw new BadInputException("The type of preferences must be the same in every period.");
    }
    BellmanWeights recursion =
        new BellmanWeights(preferences, Discrete.jointCount(spec.discreteChoices()));
    if (recursion.additive && (spec.has(Feature.GROWTH) || spec.has(Feature.FRAMING))) {
      throw new BadInputException(
          "Additive preferences take neither growth nor framing. Use crra or epstein-zin.");
    }
    double firstLogWeight = 0;
    for (int option = 0; option < recursion.outcomeWeights.length; option++) {
      double[] weights = outcomes(model, t, markov, option, preferences.survival());
      recursion.outcomeWeights[option] = weights;
      if (recursion.additive) {
        recursion.futureWeight = preferences.discount();
        double later = 0;
        for (int to = 0; to + 1 < weights.length; to++) {
          later += weights[to] * (next == null ? 1 : next[to].lifespan);
        }
        recursion.lifespan = Math.max(recursion.lifespan, 1 + preferences.discount() * later);
        continue;
      }
      double logWeight = recursion.normalise(weights, next, t);
      if (option == 0) {
        firstLogWeight = logWeight;
        recursion.weighFuture(logWeight, preferences.discount(), spec);
      } else if (Math.abs(logWeight - firstLogWeight) > 1e-9) {
        throw new BadInputException(
            "A Markov state that a choice can steer may not change discount or survival under crra"
                + " or epstein-zin preferences. Use additive preferences.");
      }
    }
    return recursion;
  }

  private static double[] outcomes(Model model, int t, int from, int option, double survival) {
    int count = Discrete.jointCount(model.spec().markov());
    double[] row = DenseRows.checked(model, t, from, option);
    double sum = Arrays.stream(row).sum();
    double[] weights = new double[count + 1];
    Arrays.setAll(weights, i -> i < count ? survival * row[i] / sum : 0);
    weights[count] = model.spec().has(Feature.BEQUEST) ? 1 - survival : 0;
    return weights;
  }

  /**
   * Folds next period's normalisation into the weights and scales them to sum to one.
   *
   * @return the log of the future's weight before discounting
   */
  private double normalise(double[] weights, BellmanWeights[] next, int t) {
    double mass = Arrays.stream(weights).sum();
    if (mass == 0) {
      return Double.NEGATIVE_INFINITY;
    }
    double[] logScale = new double[weights.length];
    int anchor = -1;
    for (int i = 0; i < weights.length; i++) {
      weights[i] /= mass;
      anchor = anchor < 0 && weights[i] > 0 ? i : anchor;
    }
    double anchorLog = logTotalWeight(next, anchor);
    boolean alike = true;
    for (int i = 0; i < weights.length; i++) {
      alike &= weights[i] == 0 || Math.abs(logTotalWeight(next, i) - anchorLog) < 1e-12;
      if (weights[i] > 0 && logTotalWeight(next, i) != 0) {
        logScale[i] = logTotalWeight(next, i) * ratio(timeExponent, next[i].timeExponent);
        alike &= next[i].timeExponent == timeExponent;
      }
    }
    double logMass = Math.abs(mass - 1) < 1e-14 ? 0 : Math.log(mass);
    double logWeight = logMass == 0 ? 0 : logMass * ratio(timeExponent, riskExponent);
    logWeight += alike ? logScale[anchor] : tilt(weights, logScale);
    if (Double.isNaN(logWeight)) {
      throw new BadInputException(
          "In period "
              + t
              + " these preferences have no limit: an eis of exactly 1 cannot go with a"
              + " bequest or with weights that differ between Markov states, nor a risk_aversion of"
              + " exactly 1 with survival below 1, unless both are 1. Move one of them away from 1.");
    }
    return logWeight;
  }

  /** Outcomes with more life left count for more in the mean over outcomes. */
  private double tilt(double[] weights, double[] logScale) {
    double exponent = ratio(riskExponent, timeExponent);
    PowerMean mean = new PowerMean(exponent);
    double logMean = mean.ofLogs(weights, logScale);
    for (int i = 0; i < weights.length; i++) {
      weights[i] *= weights[i] > 0 ? Math.exp(exponent * (logScale[i] - logMean)) : 0;
    }
    return logMean;
  }

  private static double logTotalWeight(BellmanWeights[] next, int outcome) {
    return next == null || outcome == next.length ? 0 : next[outcome].logTotalWeight;
  }

  /** A ratio of exponents that is 1 where both vanish together, and NaN where it has no limit. */
  private static double ratio(double above, double below) {
    if (Math.abs(above - below) < 1e-15) {
      return 1;
    }
    return below == 0 ? Double.NaN : above / below;
  }

  private void weighFuture(double logWeight, double discount, ModelSpec spec) {
    double logOdds = Math.log(discount) + logWeight;
    if (spec.has(Feature.NO_CONSUMPTION)) {
      if (Double.isInfinite(logOdds)) {
        throw new BadInputException(
            "Without consumption, a discount of 0, or a survival of 0 with no bequest, leaves nothing of value. Raise it, or add preferences.consumption.");
      }
      logTotalWeight = logOdds;
      futureWeight = 1;
      flowWeight = 0;
    } else {
      logTotalWeight = Math.max(logOdds, 0) + Math.log1p(Math.exp(-Math.abs(logOdds)));
      futureWeight = Math.exp(logOdds - logTotalWeight);
      flowWeight = Math.exp(-logTotalWeight);
    }
    lifespan = Math.exp(logTotalWeight);
    if (spec.has(Feature.FRAMING)) {
      framingWeight = logWeight == 0 ? 1 : Math.exp(-logWeight / timeExponent);
      if (logWeight != 0 && timeExponent == 0 || !Double.isFinite(framingWeight)) {
        throw new BadInputException(
            "Narrow framing has no limit at an eis of 1 or a survival of 0. Move away from it.");
      }
    }
  }

  /** The log of V / v: infinite or NaN where V has no limit. */
  public double logUnit() {
    return logTotalWeight == 0 ? 0 : logTotalWeight / timeExponent;
  }
}
