package org.splinefolio.bellman.internal.tensor;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.surface.SurfaceReader;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.model.internal.Ratios;

/** A value function that was fitted in ratios to one state, read at the model's own states. */
public final class RatioSurface implements ValueSurface {
  private static final long serialVersionUID = 1L;

  public final TensorSurface fitted;
  public final Ratios ratios;

  public RatioSurface(TensorSurface fitted, Ratios ratios) {
    this.fitted = fitted;
    this.ratios = ratios;
  }

  /** The sheets of a surface that is of this kind or a plain tensor surface. */
  public static TensorSurface fitted(ValueSurface surface) {
    return surface instanceof RatioSurface
        ? ((RatioSurface) surface).fitted
        : (TensorSurface) surface;
  }

  /** Null if the surface was fitted in the model's own states. */
  public static Ratios ratiosOf(ValueSurface surface) {
    return surface instanceof RatioSurface ? ((RatioSurface) surface).ratios : null;
  }

  @Override
  public SurfaceReader newReader(int capacity) {
    int dimension = ratios.stateDegrees.length - 1;
    SurfaceReader reader = fitted.newReader(capacity);
    double[][] reduced = new double[dimension][capacity];
    Reading inner = new Reading(dimension, capacity);
    return (count, points, withGradient, out) -> {
      double[] units = points[ratios.unit];
      for (int k = 0; k < dimension; k++) {
        for (int r = 0; r < count; r++) {
          reduced[k][r] =
              units[r] > 0
                  ? points[ratios.stateOf(k)][r] / ratios.divisor(k, units[r])
                  : Double.NaN;
        }
      }
      reader.read(count, reduced, withGradient, inner);
      for (int r = 0; r < count; r++) {
        double scale = ratios.valueDegree == 1 ? units[r] : Math.pow(units[r], ratios.valueDegree);
        out.value[r] = scale * inner.value[r];
        out.outside[r] = inner.outside[r];
        out.far[r] = inner.far[r];
        out.margin[r] = inner.margin[r];
        if (withGradient) {
          chain(inner.gradient, scale, reduced, units[r], r, out.gradient);
          out.gradient[ratios.unit][r] += ratios.valueDegree * out.value[r] / units[r];
          chain(inner.marginGradient, 1, reduced, units[r], r, out.marginGradient);
        }
      }
    };
  }

  /** From the slopes by the ratios, times a scale, to those by the states. */
  private void chain(
      double[][] slopes, double scale, double[][] reduced, double unit, int r, double[][] out) {
    double byUnit = 0;
    for (int k = 0; k < slopes.length; k++) {
      double slope = scale * slopes[k][r] / ratios.divisor(k, unit);
      out[ratios.stateOf(k)][r] = slope;
      byUnit -= ratios.stateDegrees[ratios.stateOf(k)] * slope * reduced[k][r];
    }
    out[ratios.unit][r] = byUnit;
  }

  @Override
  public boolean isRuin() {
    return fitted.isRuin();
  }

  @Override
  public int size() {
    return fitted.size();
  }

  @Override
  public double[][] points() {
    return lift(fitted.points());
  }

  @Override
  public double[][] sample(int count, SplittableRandom random) {
    return lift(fitted.sample(count, random));
  }

  private double[][] lift(double[][] points) {
    return Arrays.stream(points)
        .map(point -> ratios.lift(point, ratios.typicalUnit))
        .toArray(double[][]::new);
  }

  @Override
  public void save(Archive archive, String name) {
    fitted.save(archive, name);
    archive.put(name + "/unit", new double[] {ratios.unit, ratios.typicalUnit, ratios.valueDegree});
    archive.put(name + "/state_degrees", ratios.stateDegrees);
    archive.put(name + "/decision_degrees", ratios.decisionDegrees);
  }

  /** A tensor surface, in ratios if it was saved so. */
  public static ValueSurface load(Archive archive, String name) {
    TensorSurface fitted = TensorSurface.load(archive, name);
    if (!archive.has(name + "/unit")) {
      return fitted;
    }
    double[] unit = archive.doubles(name + "/unit");
    return new RatioSurface(
        fitted,
        new Ratios(
            (int) unit[0],
            unit[1],
            unit[2],
            archive.integers(name + "/state_degrees"),
            archive.doubles(name + "/decision_degrees")));
  }
}
