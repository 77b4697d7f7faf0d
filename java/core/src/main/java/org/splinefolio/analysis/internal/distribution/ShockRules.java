package org.splinefolio.analysis.internal.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.splinefolio.model.Shocks;

/**
 * Quadrature rules for a period's shocks, in many variants. Each is an evenly spaced rule with
 * normal weights, shifted by its own part of a step and given the exact mean and variance. Any one
 * integrates well. Neighbouring states use different ones, which fill each other's gaps, so that
 * quantiles do not cling to a few nodes.
 */
final class ShockRules {
  /** By the number of normal shocks: the nodes along each, and the step between them. */
  private static final int[] NODES = {1, 13, 7, 5, 4};

  private static final double[] STEPS = {0, 0.8, 1.3, 1.6, 1.8};

  /** Corners with less weight than this are left out. */
  private static final double NEGLIGIBLE = 1e-8;

  /** Outcomes, as a column for each shock, with their probabilities. */
  static final class Rule {
    final double[][] outcomes;
    final double[] weights;

    Rule(double[][] outcomes, double[] weights) {
      this.outcomes = outcomes;
      this.weights = weights;
    }
  }

  /** By number of normal shocks and variant. A node is its draws, and then its weight. */
  private final Map<Integer, double[][]> standard = new HashMap<>();

  private final Map<Integer, Rule> realised = new HashMap<>();
  private final Map<Integer, SobolSequenceGenerator> sequences = new HashMap<>();
  private Shocks current;

  /** The most outcomes in a rule; infinite if there are too many normal shocks. */
  static double size(Shocks shocks) {
    int normals = shocks.normalCount();
    return normals < NODES.length
        ? shocks.categoryCount() * Math.pow(NODES[normals], normals)
        : Double.POSITIVE_INFINITY;
  }

  Rule of(Shocks shocks, int variant) {
    if (shocks != current) {
      realised.clear();
      current = shocks;
    }
    return realised.computeIfAbsent(shocks.normalCount() == 0 ? 0 : variant, this::realise);
  }

  private Rule realise(int variant) {
    int normals = current.normalCount();
    double[][] nodes =
        standard.computeIfAbsent(variant * NODES.length + normals, key -> nodes(normals, variant));
    int[] categories =
        IntStream.range(0, current.categoryCount())
            .filter(category -> current.probability(category) > 0)
            .toArray();
    double[] outcome = new double[current.size()];
    double[] weights = new double[nodes.length * categories.length];
    double[][] outcomes = new double[outcome.length][weights.length];
    int at = 0;
    for (int category : categories) {
      double probability = current.probability(category);
      for (double[] node : nodes) {
        current.realise(node, category, outcome);
        for (int s = 0; s < outcome.length; s++) {
          outcomes[s][at] = outcome[s];
        }
        weights[at++] = probability * node[normals];
      }
    }
    return new Rule(outcomes, weights);
  }

  private double[][] nodes(int normals, int variant) {
    int count = NODES[normals];
    double[] shifts =
        normals == 0
            ? null
            : sequences.computeIfAbsent(normals, SobolSequenceGenerator::new).skipTo(variant);
    Sample[] lines = new Sample[normals];
    Arrays.setAll(lines, k -> line(count, STEPS[normals], shifts[k]));
    List<double[]> nodes = new ArrayList<>();
    double sum = 0;
    for (int q = 0; q < Math.pow(count, normals); q++) {
      double[] node = new double[normals + 1];
      node[normals] = 1;
      for (int k = 0, rest = q; k < normals; k++, rest /= count) {
        node[k] = lines[k].values[rest % count];
        node[normals] *= lines[k].weights[rest % count] / lines[k].total;
      }
      if (node[normals] > NEGLIGIBLE) {
        nodes.add(node);
        sum += node[normals];
      }
    }
    for (double[] node : nodes) {
      node[normals] /= sum;
    }
    return nodes.toArray(new double[0][]);
  }

  private static Sample line(int count, double step, double shift) {
    double[] draws = new double[count];
    Arrays.setAll(draws, i -> step * (i + shift - count / 2.0));
    Sample line = new Sample(draws, Arrays.stream(draws).map(z -> Math.exp(-z * z / 2)).toArray());
    double mean = line.mean();
    double sd = line.sd();
    Arrays.setAll(draws, i -> (draws[i] - mean) / sd);
    return line;
  }
}
