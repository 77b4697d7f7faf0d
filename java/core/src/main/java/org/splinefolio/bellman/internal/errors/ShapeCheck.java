package org.splinefolio.bellman.internal.errors;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.splinefolio.bellman.internal.surface.GridDomain;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.surface.StateSamples;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;

/**
 * Looks for breaches of the monotonicity and concavity that a model declares. Splines keep neither.
 */
public final class ShapeCheck {
  /** For a period that was not looked at. */
  public static final ShapeCheck NONE = new ShapeCheck(0, 0);

  private static final int PAIRS = 100;

  private double notMonotone;
  private double notConcave;

  /** Breaches that were found earlier. */
  public ShapeCheck(double notMonotone, double notConcave) {
    this.notMonotone = notMonotone;
    this.notConcave = notConcave;
  }

  /** Compares random pairs of states in each surface's region. */
  public static ShapeCheck of(ModelSpec spec, ValueSurface[] values) {
    ShapeCheck check = new ShapeCheck(0, 0);
    Arrays.stream(values)
        .filter(field -> !field.isRuin())
        .forEach(
            field -> {
              SplittableRandom random = new SplittableRandom(0);
              check.inspect(
                  spec,
                  field.sample(PAIRS, random),
                  field.sample(PAIRS, random),
                  states -> read(spec, field, states));
            });
    return check;
  }

  /** The same at pairs all over the declared range, given the values there in each Markov state. */
  public static ShapeCheck of(ModelSpec spec, BiFunction<Integer, double[][], double[]> values) {
    ShapeCheck check = new ShapeCheck(0, 0);
    boolean declared =
        spec.has(Feature.CONCAVE)
            || !spec.increasingIn().isEmpty()
            || !spec.decreasingIn().isEmpty();
    for (int markov = 0; declared && markov < Discrete.jointCount(spec.markov()); markov++) {
      int own = markov;
      double[][] others =
          StateSamples.within(GridDomain.of(spec.states()), PAIRS, new SplittableRandom(0));
      check.inspect(
          spec, StateSamples.spread(spec, PAIRS, 1), others, states -> values.apply(own, states));
    }
    return check;
  }

  /** The largest relative breach of a declared monotonicity. */
  public double notMonotone() {
    return notMonotone;
  }

  /** The largest relative breach of a declared concavity. */
  public double notConcave() {
    return notConcave;
  }

  private void inspect(
      ModelSpec spec, double[][] from, double[][] to, Function<double[][], double[]> values) {
    int dimension = spec.states().size();
    for (int k = 0; k < dimension; k++) {
      String name = spec.states().get(k).name();
      int sign =
          spec.increasingIn().contains(name) ? 1 : spec.decreasingIn().contains(name) ? -1 : 0;
      if (sign != 0) {
        double[][] moved = new double[PAIRS][];
        for (int i = 0; i < PAIRS; i++) {
          moved[i] = from[i].clone();
          moved[i][k] += (to[i][k] - from[i][k]) / (1 + i % 8);
        }
        double[] before = values.apply(from);
        double[] after = values.apply(moved);
        for (int i = 0; i < PAIRS; i++) {
          double fall = sign * Math.signum(moved[i][k] - from[i][k]) * (before[i] - after[i]);
          notMonotone = larger(notMonotone, fall, before[i], after[i]);
        }
      }
    }
    if (spec.has(Feature.CONCAVE)) {
      double[][] middle = new double[PAIRS][dimension];
      for (int i = 0; i < PAIRS; i++) {
        for (int k = 0; k < dimension; k++) {
          middle[i][k] = (from[i][k] + to[i][k]) / 2;
        }
      }
      double[] first = values.apply(from);
      double[] last = values.apply(to);
      double[] between = values.apply(middle);
      for (int i = 0; i < PAIRS; i++) {
        double sag = (first[i] + last[i]) / 2 - between[i];
        notConcave = larger(notConcave, sag, first[i], last[i]);
      }
    }
  }

  /** NaN at points outside the state space, where nothing was declared. */
  private static double[] read(ModelSpec spec, ValueSurface field, double[][] states) {
    Reading reading = field.read(states, spec.states().size(), false);
    double[] values = reading.value;
    GridDomain declared = GridDomain.of(spec.states());
    for (int i = 0; i < values.length; i++) {
      values[i] =
          reading.margin[i] < 0 || declared.distance(states[i]) > 0 ? Double.NaN : values[i];
    }
    for (int i = 0; spec.has(Feature.STATE_SIMPLEX) && i < values.length; i++) {
      values[i] = Arrays.stream(states[i]).sum() > 1 ? Double.NaN : values[i];
    }
    return values;
  }

  private static double larger(double largest, double breach, double one, double other) {
    double relative = breach / Math.max(Math.abs(one), Math.abs(other));
    return relative > largest ? relative : largest;
  }
}
