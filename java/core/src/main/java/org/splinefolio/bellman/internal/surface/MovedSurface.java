package org.splinefolio.bellman.internal.surface;

import java.util.SplittableRandom;
import org.splinefolio.bellman.internal.data.Archive;

/** Another surface times a factor, plus a shift. It is a guess on the way to a solution. */
public final class MovedSurface implements ValueSurface {
  private static final long serialVersionUID = 1L;

  private final ValueSurface original;
  private final double factor;
  private final double shift;

  MovedSurface(ValueSurface original, double factor, double shift) {
    this.original = original;
    this.factor = factor;
    this.shift = shift;
  }

  /** The surface as it was fitted. */
  public static ValueSurface unmoved(ValueSurface surface) {
    return surface instanceof MovedSurface ? ((MovedSurface) surface).original : surface;
  }

  @Override
  public SurfaceReader newReader(int capacity) {
    SurfaceReader reader = original.newReader(capacity);
    return (count, points, withGradient, out) -> {
      reader.read(count, points, withGradient, out);
      for (int r = 0; r < count; r++) {
        out.value[r] = factor * out.value[r] + shift;
        for (int k = 0; withGradient && k < out.gradient.length; k++) {
          out.gradient[k][r] *= factor;
        }
      }
    };
  }

  @Override
  public boolean isRuin() {
    return original.isRuin();
  }

  @Override
  public int size() {
    return original.size();
  }

  @Override
  public double[][] points() {
    return original.points();
  }

  @Override
  public double[][] sample(int count, SplittableRandom random) {
    return original.sample(count, random);
  }

  @Override
  public void save(Archive archive, String name) {
    throw new IllegalStateException("A guess is no part of a solution.");
  }
}
