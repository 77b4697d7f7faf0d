package org.splinefolio.bellman.internal.surface;

import java.util.Collections;
import org.splinefolio.model.Variable;

/** Evaluates a {@link SplineSurface} that has a {@link SplineTrend}, for one thread. */
final class TrendReader implements SurfaceReader {
  private final SplineSurface field;
  private final SurfaceReader remainder;
  private final double[][] unit;
  private final double[] scratch;

  TrendReader(SplineSurface field, int capacity) {
    this.field = field;
    int dimension = field.chart.dimension();
    GridDomain cube = GridDomain.of(Collections.nCopies(dimension, Variable.of("unit", 0, 1)));
    remainder =
        new SplineSurface(cube, field.spline, 0, null).withLinearTails().newReader(capacity);
    unit = new double[dimension][capacity];
    scratch = new double[capacity];
  }

  @Override
  public void read(int count, double[][] points, boolean withGradient, Reading out) {
    GridDomain chart = field.chart;
    for (int k = 0; k < unit.length; k++) {
      for (int r = 0; r < count; r++) {
        unit[k][r] = chart.unit(k, points[k][r]);
      }
    }
    remainder.read(count, unit, withGradient, out);
    field.trend.add(count, unit, scratch, out);
    for (int r = 0; field.logSign != 0 && r < count; r++) {
      out.value[r] = field.logSign * Math.exp(out.value[r]);
    }
    for (int k = 0; withGradient && k < unit.length; k++) {
      for (int r = 0; r < count; r++) {
        out.gradient[k][r] *=
            chart.unitSlope(k, points[k][r]) * (field.logSign == 0 ? 1 : out.value[r]);
      }
    }
  }
}
