package org.splinefolio.bellman.internal.equation;

import java.util.Arrays;
import org.splinefolio.bellman.internal.setup.BellmanWeights;
import org.splinefolio.bellman.internal.setup.PowerMean;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.model.Batch;
import org.splinefolio.model.ModelSpec.Feature;

/**
 * Adds up outcomes into continuation values and their gradients. A <em>lane</em> is one decision;
 * its quadrature nodes are consecutive rows of a block.
 */
final class OutcomeSums {
  private final boolean additive;
  private final boolean framed;
  private final int states;
  private final int variables;

  /** The weight that each lane's mean holds so far. */
  private final double[] mass;

  /** Null unless the probabilities depend on the decision. */
  private final SteeredWeights steered;

  private final Reading framing;
  private final double[] pairWeights = new double[2];
  private final double[] pairLogs = new double[2];
  private final double[] partGradient;
  private double[] terms = new double[0];
  private double[] slopes = new double[0];
  private BellmanWeights recursion;
  private PowerMean mean;
  private boolean withGradient;
  private Reading out;

  OutcomeSums(PreparedModel setup, int variables, int capacity) {
    additive = setup.additive;
    framed = setup.spec.has(Feature.FRAMING);
    states = setup.states;
    this.variables = variables;
    mass = new double[capacity];
    framing = new Reading(variables, framed ? capacity : 0);
    partGradient = new double[variables];
    steered =
        setup.spec.has(Feature.STEERED_ODDS)
            ? new SteeredWeights(setup, variables, capacity)
            : null;
  }

  void start(BellmanWeights newRecursion, int count, boolean gradient, Reading target) {
    if (recursion != newRecursion) {
      recursion = newRecursion;
      mean = new PowerMean(recursion.riskExponent);
    }
    withGradient = gradient;
    out = target;
    Arrays.fill(mass, 0, count, 0);
    clear(out, count);
    Arrays.fill(out.margin, 0, count, Double.POSITIVE_INFINITY);
    clear(framing, framed ? count : 0);
    if (steered != null) {
      steered.start(recursion, count);
    }
  }

  private static void clear(Reading reading, int count) {
    Arrays.fill(reading.value, 0, count, 0);
    Arrays.fill(reading.outside, 0, count, 0);
    Arrays.fill(reading.far, 0, count, 0);
    for (double[] column : reading.gradient) {
      Arrays.fill(column, 0, count, 0);
    }
  }

  /** Adds one next Markov state, which has the given chance, for the lanes of a block. */
  void add(
      Batch batch,
      Reading next,
      int[] lanes,
      int laneCount,
      ShockNodes[] nodes,
      double chance,
      double aliveWeight,
      double bequestWeight) {
    if (terms.length < batch.capacity()) {
      terms = new double[batch.capacity()];
      slopes = new double[batch.capacity()];
    }
    int first = 0;
    for (int i = 0; i < laneCount; i++) {
      int lane = lanes[i];
      double[] weights = nodes[lane].weights;
      if (aliveWeight > 0) {
        mergeFate(lane, aliveWeight, true, alive(batch, next, first, weights), batch, first);
        out.outside[lane] += chance * dot(weights, 0, next.outside, first, weights.length);
        out.far[lane] += chance * dot(weights, 0, next.far, first, weights.length);
        narrowMargin(batch, next, first, weights.length, lane);
      }
      if (bequestWeight > 0) {
        double bequest = result(batch, states + 2, first, weights, additive);
        mergeFate(lane, bequestWeight, false, bequest, batch, first);
      }
      if (framed) {
        merge(lane, chance, result(batch, states + 1, first, weights, true), framing, true);
      }
      first += weights.length;
    }
  }

  /** A decision's margin is that of its worst outcome. */
  private void narrowMargin(Batch batch, Reading next, int first, int count, int lane) {
    int worst = -1;
    for (int r = first; r < first + count; r++) {
      if (next.margin[r] < out.margin[lane]) {
        out.margin[lane] = next.margin[r];
        worst = r;
      }
    }
    for (int j = 0; withGradient && worst >= 0 && j < variables; j++) {
      double slope = 0;
      for (int i = 0; i < states; i++) {
        slope += next.marginGradient[i][worst] * batch.nextStateDerivative(i, j)[worst];
      }
      out.marginGradient[j][lane] = slope;
    }
  }

  /** The mean of growth times next period's value; its gradient goes to {@code partGradient}. */
  private double alive(Batch batch, Reading next, int first, double[] weights) {
    int count = weights.length;
    double[] growth = batch.growth();
    multiply(growth, next.value, terms, first, count);
    for (int r = first; !additive && r < first + count; r++) {
      if (growth[r] < 0) {
        terms[r] = Double.NaN;
      }
    }
    double part = reduce(first, weights, additive);
    if (withGradient) {
      multiply(terms, next.value, slopes, first, count);
      for (int j = 0; j < variables; j++) {
        partGradient[j] =
            additive ? 0 : dot(slopes, first, batch.growthDerivative(j), first, count);
      }
      multiply(terms, growth, terms, first, count);
      for (int i = 0; i < states; i++) {
        multiply(terms, next.gradient[i], slopes, first, count);
        for (int j = 0; j < variables; j++) {
          partGradient[j] += dot(slopes, first, batch.nextStateDerivative(i, j), first, count);
        }
      }
    }
    return part;
  }

  /** The mean of one result of the transition; its gradient goes to {@code partGradient}. */
  private double result(Batch batch, int result, int first, double[] weights, boolean plain) {
    System.arraycopy(batch.results()[result], first, terms, first, weights.length);
    double part = reduce(first, weights, plain);
    for (int j = 0; withGradient && j < variables; j++) {
      double[] derivative = batch.derivatives()[result * variables + j];
      partGradient[j] = dot(terms, first, derivative, first, weights.length);
    }
    return part;
  }

  /** The plain mean, or the log of the power mean, of the terms, which become its derivatives. */
  private double reduce(int first, double[] weights, boolean plain) {
    if (plain) {
      double sum = dot(weights, 0, terms, first, weights.length);
      System.arraycopy(weights, 0, terms, first, weights.length);
      return sum;
    }
    for (int r = first; r < first + weights.length; r++) {
      if (!(terms[r] >= PowerMean.TINY)) {
        if (!(terms[r] >= 0)) {
          return Double.NaN;
        }
        terms[r] = PowerMean.TINY;
      }
    }
    return mean.reduce(weights, terms, first, weights.length);
  }

  /** Adds living on, or else dying, in the next Markov state of a batch's row. */
  private void mergeFate(
      int lane, double nominal, boolean alive, double part, Batch batch, int row) {
    double weight =
        steered == null ? nominal : steered.weigh(lane, nominal, alive, part, batch, row);
    if (weight != 0) {
      merge(lane, weight, part, out, additive);
    }
  }

  private void merge(int lane, double weight, double part, Reading sum, boolean plain) {
    double keep = 1;
    double take = weight;
    if (plain) {
      sum.value[lane] += weight * part;
    } else if (mass[lane] == 0) {
      sum.value[lane] = part;
      take = 1;
      mass[lane] = weight;
    } else {
      pairWeights[0] = mass[lane] / (mass[lane] + weight);
      pairWeights[1] = weight / (mass[lane] + weight);
      pairLogs[0] = sum.value[lane];
      pairLogs[1] = part;
      sum.value[lane] = mean.ofLogs(pairWeights, pairLogs);
      keep = pairWeights[0] * mean.share(pairLogs[0] - sum.value[lane]);
      take = pairWeights[1] * mean.share(part - sum.value[lane]);
      mass[lane] += weight;
    }
    for (int j = 0; withGradient && j < variables; j++) {
      sum.gradient[j][lane] = keep * sum.gradient[j][lane] + take * partGradient[j];
    }
  }

  /** Turns logs back into levels, and adds the framing term. */
  void finish(int count, boolean[] wanted) {
    for (int lane = 0; steered != null && lane < count; lane++) {
      if (wanted[lane]) {
        steered.complete(lane, mass[lane], recursion.riskExponent, withGradient, out);
      }
    }
    for (int lane = 0; !additive && lane < count; lane++) {
      if (!wanted[lane]) {
        continue;
      }
      double level = Math.exp(out.value[lane]);
      double weight = recursion.framingWeight;
      out.value[lane] = level + (framed ? weight * framing.value[lane] : 0);
      for (int j = 0; withGradient && j < variables; j++) {
        out.gradient[j][lane] =
            level * out.gradient[j][lane] + (framed ? weight * framing.gradient[j][lane] : 0);
      }
    }
  }

  private static void multiply(double[] a, double[] b, double[] product, int first, int count) {
    for (int r = first; r < first + count; r++) {
      product[r] = a[r] * b[r];
    }
  }

  private static double dot(double[] a, int aFirst, double[] b, int bFirst, int count) {
    double even = 0;
    double odd = 0;
    int q = 0;
    for (; q + 1 < count; q += 2) {
      even += a[aFirst + q] * b[bFirst + q];
      odd += a[aFirst + q + 1] * b[bFirst + q + 1];
    }
    return even + odd + (q < count ? a[aFirst + q] * b[bFirst + q] : 0);
  }
}
