package org.splinefolio.gallery;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.Equations;
import org.splinefolio.Problem;
import org.splinefolio.Splinefolio;

/** A seeded, purely discrete model, and its values by the textbook recursion. */
final class ListedModel {
  private static final int LEVELS = 5;
  private static final int OPTIONS = 3;
  private static final double DISCOUNT = 0.9;
  private static final double SURVIVAL = 0.95;
  private static final double[] SLIPS = {0.8, 0.2};
  private static final double[][] MOOD = {{0.7, 0.3}, {0.4, 0.6}};

  /** The level, then the mood. */
  static final double[][] STATES =
      IntStream.range(0, 2 * LEVELS)
          .mapToObj(s -> new double[] {s / 2, s % 2})
          .toArray(double[][]::new);

  private final double[][] flows = new double[LEVELS][];
  private final double[][] targets = new double[LEVELS][];
  private final String type;
  private final double bias;
  private final boolean naive;
  private final double tastes;
  private final boolean bequeaths;

  /** The exponents of the means over outcomes and over time. */
  private final double risk;

  private final double time;

  ListedModel(long seed, String type, double bias, boolean naive, double tastes) {
    Random random = new Random(seed);
    Arrays.setAll(flows, level -> random.doubles(OPTIONS, 0.5, 2).toArray());
    Arrays.setAll(targets, level -> random.ints(OPTIONS, 0, LEVELS).asDoubleStream().toArray());
    this.type = type;
    this.bias = bias;
    this.naive = naive;
    this.tastes = tastes;
    bequeaths = seed % 3 != 0;
    risk = type.equals("additive") ? 1 : -3;
    time = type.equals("epstein-zin") ? -1 : risk;
  }

  Problem problem() {
    Equations model =
        Equations.periods(1)
            .parameter("flows", flows)
            .parameter("targets", targets)
            .markovLaw("level", "range(5)", "max(targets[level, act] - slip, 0)")
            .markov("mood", "range(2)", MOOD)
            .discreteChoice("act", 0, 1, 2)
            .shock("slip", "discrete", "values", "range(2)", "probabilities", SLIPS)
            .constraint("tired", "act <= 1 + mood")
            .preferences(
                type,
                risk == 1 ? "reward" : "consumption",
                "flows[level, act] + mood",
                "discount",
                DISCOUNT,
                "survival",
                SURVIVAL,
                "terminal",
                "1 + level",
                "present_bias",
                bias,
                "naive",
                naive);
    model = bequeaths ? model.with("preferences.bequest", "1 + next(level) / 4") : model;
    model =
        risk == 1
            ? model.with("preferences.taste_shocks", tastes)
            : model.with("preferences.risk_aversion", 1 - risk);
    return Splinefolio.model(time == risk ? model : model.with("preferences.eis", 1 / (1 - time)));
  }

  double[] values(int periods) {
    double[] values = Arrays.stream(STATES).mapToDouble(state -> 1 + state[0]).toArray();
    double[] patient = values;
    for (int t = 0; t < periods; t++) {
      values = step(values, naive ? patient : values, bias);
      patient = step(patient, patient, 1);
    }
    return values;
  }

  private double[] step(double[] next, double[] believed, double factor) {
    double[] values = new double[next.length];
    for (int s = 0; s < values.length; s++) {
      int state = s;
      double[] appeals =
          IntStream.range(0, 2 + s % 2)
              .mapToDouble(act -> worth(state, act, believed, factor))
              .toArray();
      double best = DoubleStream.of(appeals).max().getAsDouble();
      double[] odds =
          DoubleStream.of(appeals)
              .map(v -> v == best ? 1 : Math.exp((v - best) / tastes))
              .toArray();
      for (int act = 0; act < odds.length; act++) {
        double chance = odds[act] / DoubleStream.of(odds).sum();
        values[s] +=
            chance == 0 ? 0 : chance * (worth(s, act, next, 1) - tastes * Math.log(chance));
      }
    }
    return values;
  }

  private double worth(int state, int act, double[] next, double factor) {
    double mean = 0;
    for (int slip = 0; slip < 2; slip++) {
      int level = (int) Math.max(targets[state / 2][act] - slip, 0);
      for (int mood = 0; mood < 2; mood++) {
        mean +=
            SLIPS[slip]
                * MOOD[state % 2][mood]
                * (SURVIVAL * Math.pow(next[2 * level + mood], risk)
                    + (bequeaths ? (1 - SURVIVAL) * Math.pow(1 + level / 4.0, risk) : 0));
      }
    }
    return Math.pow(
        Math.pow(flows[state / 2][act] + state % 2, time)
            + factor * DISCOUNT * Math.pow(mean, time / risk),
        1 / time);
  }
}
