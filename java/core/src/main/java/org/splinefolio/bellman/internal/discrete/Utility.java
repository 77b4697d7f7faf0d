package org.splinefolio.bellman.internal.discrete;

import org.splinefolio.bellman.internal.setup.BellmanWeights;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.stages.Power;

/**
 * One period's preferences, in the terms in which outcomes are averaged. A certainty equivalent is
 * held as its power 1 − γ, so that all but Epstein–Zin preferences are a plain sum. It is
 * immutable.
 */
final class Utility {
  private final BellmanWeights weights;

  /** Both are null for additive preferences. */
  private final Power risk;

  private final Power time;

  final boolean separable;

  Utility(PreparedModel setup, int t) {
    weights = setup.recursions[t][0];
    risk = setup.additive ? null : new Power(weights.riskExponent);
    time = setup.additive ? null : new Power(weights.timeExponent);
    separable = weights.riskExponent == weights.timeExponent;
  }

  /** NaN where a value is infeasible, or infinitely bad. */
  double of(double value) {
    return curve(risk, value);
  }

  double value(double utility) {
    return invert(risk, utility);
  }

  /** What consumption, or the reward, adds to the sum over time. */
  double ofFlow(double flow) {
    return weights.flowWeight == 0 && !Double.isNaN(flow)
        ? 0
        : weights.flowWeight * curve(time, flow);
  }

  /** What an expected utility adds to that sum, before discounting. */
  double ofFuture(double expected) {
    return separable ? expected : curve(time, invert(risk, expected));
  }

  double ofSum(double sum) {
    return separable ? sum : curve(risk, invert(time, sum));
  }

  /** The slope of a utility by the expected one that went into it, before discounting. */
  double slope(double utility, double expected) {
    return separable
        ? 1
        : Math.pow(value(utility) / value(expected), risk.exponent - time.exponent);
  }

  /** The change in a utility that is a change of 1 in the log of its value. */
  double size(double utility) {
    return risk.nearZero ? 1 + risk.exponent * utility : risk.exponent * utility;
  }

  private static double curve(Power power, double x) {
    double y =
        power == null
            ? x
            : x < 0
                ? Double.NaN
                : power.nearZero ? power.boxCox(x) : power.raise(x) / power.exponent;
    return y > Double.NEGATIVE_INFINITY ? y : Double.NaN;
  }

  private static double invert(Power power, double y) {
    return power == null
        ? y
        : power.nearZero ? power.fromBoxCox(y) : power.root(power.exponent * y);
  }
}
