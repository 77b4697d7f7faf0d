package org.splinefolio.analysis.internal.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.splinefolio.model.Variable;

/**
 * Where the nodes of one state lie, for any number of them. Those of half the number are among
 * them, so the gap between two results shows the error of the grid. It is immutable.
 */
final class Spacing {
  /** Knots lie at the quantiles that a normal variable has at this many half deviations. */
  private static final int SCORES = 13;

  /** A value that holds this share of the people gets a node, as do all if they are this few. */
  static final double ATOM = 0.05;

  private static final int FEW_VALUES = 64;

  /** Beyond the people, each of some ever longer stretches has this share of the nodes. */
  private static final double MARGIN_SHARE = 0.015;

  private static final int MOST_MARGINS = 4;
  private static final double MARGIN_GROWTH = 6;

  /** Where all are in one place, this share of the declared range stands for their spread. */
  private static final double LEAST_SPREAD = 1e-4;

  /** A node so close to an atom, for the spread, keeps its neighbours from being counted in it. */
  private static final double GUARD = 1e-9;

  private final double[] knots;

  /** The share of the nodes that lie below each knot. */
  private final double[] shares;

  private final double[] atoms;
  private final double guard;

  private Spacing(List<Double> knots, List<Double> parts, double[] atoms, double spread) {
    this.knots = knots.stream().mapToDouble(Double::doubleValue).toArray();
    this.atoms = atoms;
    guard = GUARD * spread;
    shares = new double[knots.size()];
    double sum = parts.stream().mapToDouble(Double::doubleValue).sum();
    for (int i = 1; i < shares.length; i++) {
      shares[i] = shares[i - 1] + parts.get(i - 1) / sum;
    }
  }

  /** Before anything is known: over the declared range, and closer at its lower end. */
  static Spacing over(Variable state) {
    double[] values = new double[2 * FEW_VALUES];
    double[] weights = new double[values.length];
    Arrays.setAll(
        values,
        i -> state.min() + (state.max() - state.min()) * Math.pow(i / (values.length - 1.0), 3));
    Arrays.fill(weights, 1);
    return of(new Sample(values, weights), state);
  }

  /**
   * Half the nodes follow the cube root of the density, which makes the variance that a grid adds
   * least. The others follow the people alone, lest a long tail should take them all.
   */
  static Spacing of(Sample people, Variable state) {
    Sample order = people.sorted();
    List<Double> knots = new ArrayList<>();
    List<Double> masses = new ArrayList<>();
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    double below = 0;
    double atKnot = 0;
    int score = -SCORES;
    for (int i = 0; i < order.values.length && score <= SCORES; i++) {
      below += order.weights[i] / order.total;
      if (below >= normal.cumulativeProbability(score / 2.0)) {
        knots.add(order.values[i]);
        masses.add(below - atKnot);
        atKnot = below;
        while (score <= SCORES && below >= normal.cumulativeProbability(score / 2.0)) {
          score++;
        }
      }
    }
    masses.remove(0);
    double least = LEAST_SPREAD * (state.max() - state.min());
    if (knots.size() == 1) {
      knots.add(knots.get(0) + least);
      masses.add(1.0);
    }
    double[] byDensity = new double[masses.size()];
    Arrays.setAll(
        byDensity, i -> Math.cbrt(masses.get(i) * Math.pow(knots.get(i + 1) - knots.get(i), 2)));
    double densitySum = Arrays.stream(byDensity).sum() + Double.MIN_NORMAL;
    double peopleSum = masses.stream().mapToDouble(Math::sqrt).sum();
    List<Double> parts = new ArrayList<>();
    for (int i = 0; i < byDensity.length; i++) {
      parts.add((byDensity[i] / densitySum + Math.sqrt(masses.get(i)) / peopleSum) / 2);
    }
    double span = Math.max(least, knots.get(knots.size() - 1) - knots.get(0));
    addMargins(knots, parts, span, state);
    double[] atoms =
        IntStream.range(0, order.values.length)
            .filter(
                i ->
                    order.values.length <= FEW_VALUES
                        || order.weights[i] >= ATOM * order.total
                        || order.values[i] == 0)
            .mapToDouble(i -> order.values[i])
            .toArray();
    return new Spacing(knots, parts, atoms, Math.max(least, order.sd()));
  }

  /** Leaves room for the people of nearby parameters. */
  private static void addMargins(
      List<Double> knots, List<Double> parts, double span, Variable state) {
    double length = span;
    for (int i = 0; i < MOST_MARGINS; i++, length *= MARGIN_GROWTH) {
      if (i == 0 || knots.get(0) > state.min()) {
        knots.add(0, knots.get(0) - length);
        parts.add(0, MARGIN_SHARE);
      }
      if (i == 0 || knots.get(knots.size() - 1) < state.max()) {
        knots.add(knots.get(knots.size() - 1) + length);
        parts.add(MARGIN_SHARE);
      }
    }
  }

  /**
   * The nodes of so many cells, each with its place among them; and with place 0, the atoms and
   * these further marks, if they are within.
   */
  NavigableMap<Double, Integer> nodes(int cells, double[] marks) {
    NavigableMap<Double, Integer> nodes = new TreeMap<>();
    int at = 0;
    for (int i = 0; i <= cells; i++) {
      double share = (double) i / cells;
      while (at + 2 < shares.length && shares[at + 1] < share) {
        at++;
      }
      double along = (share - shares[at]) / (shares[at + 1] - shares[at]);
      nodes.put(knots[at] + along * (knots[at + 1] - knots[at]) + 0.0, i + 1);
    }
    double first = nodes.firstKey();
    double last = nodes.lastKey();
    DoubleStream.concat(Arrays.stream(atoms), Arrays.stream(marks))
        .filter(atom -> atom > first && atom < last)
        .flatMap(atom -> DoubleStream.of(atom - guard, atom, atom + guard))
        .forEach(node -> nodes.put(node + 0.0, 0));
    return nodes;
  }
}
