package org.splinefolio.bellman.internal.setup;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.internal.Leg;

/** The part of a distribution that one leg draws: its own normal draws and discrete outcomes. */
public final class LegDraws {
  /** For each normal draw, whether it moves a shock of the leg. */
  public final boolean[] normals;

  /** By category. Of those that differ only in other legs' shocks, the first holds the sum. */
  public final double[] probabilities;

  private final int categories;

  public LegDraws(Shocks distribution, Leg leg) {
    double[] draws = new double[distribution.normalCount()];
    List<Double> central = outcome(distribution, leg, draws, 0);
    normals = new boolean[draws.length];
    for (int k = 0; k < draws.length; k++) {
      draws[k] = 1;
      normals[k] = !outcome(distribution, leg, draws, 0).equals(central);
      draws[k] = 0;
    }
    probabilities = new double[distribution.categoryCount()];
    Map<List<Double>, Integer> firsts = new HashMap<>();
    for (int category = 0; category < probabilities.length; category++) {
      Integer first = firsts.putIfAbsent(outcome(distribution, leg, draws, category), category);
      probabilities[first == null ? category : first] += distribution.probability(category);
    }
    categories = firsts.size();
  }

  private static List<Double> outcome(Shocks distribution, Leg leg, double[] draws, int category) {
    double[] all = new double[leg.draws.length];
    distribution.realise(draws, category, all);
    List<Double> own = new ArrayList<>();
    for (int i = 0; i < all.length; i++) {
      own.add(leg.draws[i] ? all[i] : 0);
    }
    return own;
  }

  /** The outcomes that a rule makes of it. */
  public int outcomes(ProductRule rule) {
    return categories * rule.size(normals);
  }
}
