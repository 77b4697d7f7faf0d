package org.splinefolio.bellman.internal.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Variable;

/** Seeded states spread over a model's whole state space. */
public final class StateSamples {
  private StateSamples() {}

  /** Uniform on the simplex or, for a box, on the scale of each state and stratified along it. */
  public static double[][] spread(ModelSpec spec, int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    GridDomain declared = GridDomain.of(spec.states());
    int dimension = declared.dimension();
    if (!spec.has(Feature.STATE_SIMPLEX) || dimension == 1) {
      return within(declared, count, random);
    }
    double[][] states = new double[count][];
    Arrays.setAll(states, i -> clipped(spec, shares(dimension, dimension + 1, 1, random)));
    return states;
  }

  /** A Latin hypercube in a chart's box. */
  public static double[][] within(GridDomain chart, int count, SplittableRandom random) {
    double[][] unit = new double[count][chart.dimension()];
    for (int k = 0; k < chart.dimension(); k++) {
      for (int i = 0; i < count; i++) {
        int other = random.nextInt(i + 1);
        unit[i][k] = unit[other][k];
        unit[other][k] = (i + random.nextDouble()) / count;
      }
    }
    return Arrays.stream(unit).map(chart::point).toArray(double[][]::new);
  }

  /**
   * The start state, the extremes of the state space and points between: what boxes are fitted to.
   */
  public static double[][] probes(ModelSpec spec) {
    int dimension = spec.states().size();
    SplittableRandom random = new SplittableRandom(dimension);
    List<double[]> probes = new ArrayList<>();
    probes.add(start(spec));
    int count = dimension == 1 ? 12 : 24 * dimension;
    probes.addAll(Arrays.asList(spread(spec, count, 0)));
    if (spec.has(Feature.STATE_SIMPLEX)) {
      addSimplexExtremes(spec, probes, random);
      return probes.toArray(new double[0][]);
    }
    GridDomain declared = GridDomain.of(spec.states());
    for (int corner = 0; corner < 1 << Math.min(dimension, 6); corner++) {
      double[] unit = new double[dimension];
      for (int k = 0; k < dimension; k++) {
        unit[k] = k < 6 ? corner >> k & 1 : random.nextInt(2);
      }
      probes.add(declared.point(unit));
    }
    return probes.toArray(new double[0][]);
  }

  private static void addSimplexExtremes(
      ModelSpec spec, List<double[]> probes, SplittableRandom random) {
    int dimension = spec.states().size();
    probes.add(clipped(spec, new double[dimension]));
    for (int k = 0; k < dimension; k++) {
      for (double total : new double[] {1, 0.75, 0.5}) {
        double[] only = new double[dimension];
        only[k] = total;
        double[] allBut = new double[dimension];
        Arrays.fill(allBut, total / Math.max(1, dimension - 1));
        allBut[k] = 0;
        probes.add(clipped(spec, only));
        probes.add(clipped(spec, allBut));
      }
    }
    for (int i = 0; i < 16 * dimension; i++) {
      probes.add(clipped(spec, shares(dimension, dimension + i % 2, 2, random)));
    }
  }

  /** The first of some random shares of 1. A power above 1 crowds them towards the faces. */
  private static double[] shares(int kept, int parts, int power, SplittableRandom random) {
    double[] weights = new double[parts];
    Arrays.setAll(weights, k -> Math.pow(-Math.log(1 - random.nextDouble()), power));
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights, 0, kept).map(weight -> weight / sum).toArray();
  }

  private static double[] clipped(ModelSpec spec, double[] state) {
    for (int k = 0; k < state.length; k++) {
      state[k] =
          Math.max(spec.states().get(k).min(), Math.min(state[k], spec.states().get(k).max()));
    }
    return state;
  }

  /** A state next to the corner of the declared box that the bits of a number pick. */
  public static double[] corner(ModelSpec spec, int number) {
    double[] unit = new double[spec.states().size()];
    Arrays.setAll(unit, k -> (number >> k % 5 & 1) == 0 ? 0.002 : 0.998);
    return GridDomain.of(spec.states()).point(unit);
  }

  /** The state at which simulations begin. */
  public static double[] start(ModelSpec spec) {
    return spec.states().stream().mapToDouble(Variable::start).toArray();
  }

  /** At most {@code count} of the points, drawn at random. */
  public static double[][] thin(List<double[]> points, int count, long seed) {
    if (points.size() <= count) {
      return points.toArray(new double[0][]);
    }
    SplittableRandom random = new SplittableRandom(seed);
    double[][] kept = new double[count][];
    Arrays.setAll(kept, i -> points.get(random.nextInt(points.size())));
    return kept;
  }
}
