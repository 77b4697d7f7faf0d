package org.splinefolio.bellman.internal.regression;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Variable;

/** Seeded states of every kind that users ask about, and small moves of the shares chosen there. */
public final class Portfolios {
  /** The widest scatter about the usual shares, as the deviation of their logs. */
  private static final double SCATTER = 1.3;

  /** Totals are drawn beyond both ends and cut back, so that some are exactly 0 and some 1. */
  private static final double BELOW_EMPTY = 0.1;

  private static final double ABOVE_FULL = 0.15;

  /** Of so many states, two are uniform on the simplex, and one is held in a few shares. */
  private static final int KINDS = 6;

  private final ModelSpec spec;
  private final SplittableRandom random;

  public Portfolios(ModelSpec spec, long seed) {
    this.spec = spec;
    random = new SplittableRandom(seed);
  }

  /** States of all kinds in turn. The usual shares are those that are chosen on average. */
  public double[][] states(int count, double[] usual) {
    double[][] states = new double[count][];
    for (int i = 0; i < count; i++) {
      double[] weights =
          i % KINDS == 5
              ? few()
              : i % 3 == 1 ? uniform() : near(usual, SCATTER * random.nextDouble());
      double total = random.nextDouble(-BELOW_EMPTY, 1 + ABOVE_FULL);
      states[i] = scaled(weights, Math.max(0, Math.min(total, 1)));
    }
    return states;
  }

  /** States close to the usual shares, such as follow from them a period later. */
  public double[][] ordinary(int count, double[] usual) {
    double[][] states = new double[count][];
    double total = Math.min(Arrays.stream(usual).sum(), 1);
    Arrays.setAll(states, i -> scaled(near(usual, i == 0 ? 0 : SCATTER / 2), total));
    return states;
  }

  private double[] uniform() {
    double[] weights = new double[spec.states().size()];
    Arrays.setAll(weights, k -> -Math.log(1 - random.nextDouble()));
    return weights;
  }

  /** Everything in one share, or in a number of them that is uniform in its log. */
  private double[] few() {
    double[] weights = new double[spec.states().size()];
    for (int held = (int) Math.pow(weights.length, random.nextDouble()); held > 0; held--) {
      weights[random.nextInt(weights.length)] += 1 - random.nextDouble();
    }
    return weights;
  }

  /** A share that is never bought may still be inherited, so each is given a little. */
  private double[] near(double[] usual, double scatter) {
    double[] weights = new double[usual.length];
    Arrays.setAll(weights, k -> (usual[k] + 0.1 / usual.length) * Math.exp(scatter * normal()));
    return weights;
  }

  private double[] scaled(double[] weights, double total) {
    double factor = total / Arrays.stream(weights).sum();
    Arrays.setAll(weights, k -> within(spec.states().get(k), factor * weights[k]));
    return weights;
  }

  /**
   * Moves each share by about {@code size} over their number. Decisions lie on faces and edges,
   * across which a fit would otherwise see nothing.
   */
  double[] jittered(double[] shares, double size) {
    List<Variable> ranges = spec.postDecision();
    double[] moved = new double[shares.length];
    for (int k = 0; k < moved.length; k++) {
      double min = ranges.get(k).min();
      moved[k] = min + Math.abs(shares[k] - min + normal() * size / shares.length);
    }
    double most = Math.max(1, Arrays.stream(shares).sum());
    double factor = Math.min(1, most / Arrays.stream(moved).sum());
    Arrays.setAll(moved, k -> factor * moved[k]);
    return moved;
  }

  private static double within(Variable range, double value) {
    return Math.max(range.min(), Math.min(value, range.max()));
  }

  private double normal() {
    return Math.sqrt(-2 * Math.log(1 - random.nextDouble()))
        * Math.cos(2 * Math.PI * random.nextDouble());
  }
}
