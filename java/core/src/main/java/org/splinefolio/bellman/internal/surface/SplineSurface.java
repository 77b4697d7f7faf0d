package org.splinefolio.bellman.internal.surface;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.spline.Interpolant;

/**
 * A value function, or a continuation value, as a function of a model's own variables: a spline on
 * a {@link GridDomain}, with a {@link Tail} beyond each face.
 */
public final class SplineSurface implements ValueSurface {
  private static final long serialVersionUID = 1L;

  /** The value of a Markov state or a discrete choice that is infinitely bad everywhere. */
  public static final SplineSurface RUIN = new SplineSurface(null, null, 0, null);

  private static final double TAIL_STEP = 1.0 / 36;

  public final GridDomain chart;
  public final Interpolant spline;

  /** 0 if the spline holds the values; 1 or −1 if it holds the log of the values times this. */
  public final int logSign;

  /** The lower and the upper tail of each axis in turn, or null to leave it to the spline. */
  final Tail[] tails;

  /** Null unless the spline holds only what this leaves, in which case there are no tails. */
  final SplineTrend trend;

  public SplineSurface(GridDomain chart, Interpolant spline, int logSign, Tail[] tails) {
    this(chart, spline, logSign, tails, null);
  }

  private SplineSurface(
      GridDomain chart, Interpolant spline, int logSign, Tail[] tails, SplineTrend trend) {
    this.trend = trend;
    this.chart = chart;
    this.spline = spline;
    this.logSign = logSign;
    this.tails = tails;
  }

  @Override
  public boolean isRuin() {
    return spline == null;
  }

  @Override
  public SurfaceReader newReader(int capacity) {
    return trend == null ? new SplineReader(this, capacity) : new TrendReader(this, capacity);
  }

  @Override
  public int size() {
    return isRuin() ? 0 : spline.grid().size();
  }

  @Override
  public double[][] points() {
    return isRuin() ? new double[0][] : Splines.points(spline.grid(), chart, 0);
  }

  @Override
  public double[][] sample(int count, SplittableRandom random) {
    return StateSamples.within(chart, count, random);
  }

  /** The same function within the box, going on beyond it as its quadratic trend does. */
  public SplineSurface withTrend() {
    SplineTrend fitted = SplineTrend.of(spline);
    return new SplineSurface(chart, fitted.remainder(spline), logSign, null, fitted);
  }

  public boolean hasTrend() {
    return trend != null;
  }

  /** With the other's tail wherever its own has another shape, since a switch would be a jump. */
  public SplineSurface withTailsShapedAs(SplineSurface other) {
    if (other.tails == null) {
      return this;
    }
    Tail[] kept = tails.clone();
    Arrays.setAll(kept, f -> tails[f].shape == other.tails[f].shape ? tails[f] : other.tails[f]);
    return new SplineSurface(chart, spline, logSign, kept);
  }

  public SplineSurface withLinearTails() {
    Tail[] linear = new Tail[2 * chart.dimension()];
    Arrays.fill(linear, Tail.LINEAR);
    return new SplineSurface(chart, spline, logSign, linear);
  }

  /**
   * With each tail shaped like the function just inside its face, where one shape suits all of it.
   */
  public SplineSurface withFittedTails(boolean certaintyEquivalent) {
    SplineSurface fitted = withLinearTails();
    for (int face = 0; face < fitted.tails.length; face++) {
      double[][] slopes = slopesNear(face, TAIL_STEP, 0.5);
      Tail tail = Tail.fit(slopes[0], slopes[1]);
      for (int side = 0; side < 2 && chart.dimension() > 1; side++) {
        double[][] aside = slopesNear(face, TAIL_STEP, side == 0 ? 0.1 : 0.9);
        tail = tail.foretells(aside[0], aside[1]) ? tail : Tail.LINEAR;
      }
      fitted.tails[face] =
          certaintyEquivalent && face % 2 == 0
              ? tail.sparingZero(slopes[2][0], slopes[1][0])
              : tail;
    }
    return fitted;
  }

  /** With tails that keep the curvature across the box, which leads an optimiser back into it. */
  public SplineSurface withConcaveTails() {
    SplineSurface fitted = withLinearTails();
    for (int face = 0; face < fitted.tails.length; face++) {
      double[][] slopes = slopesNear(face, 0.25, 0.5);
      double curvature = (slopes[1][2] - slopes[1][0]) / (slopes[0][2] - slopes[0][0]);
      fitted.tails[face] = new Tail(Tail.Shape.PARABOLA, Math.min(curvature, 0), slopes[0][0]);
    }
    return fitted;
  }

  /**
   * Four positions inwards from a point on a face, and the slopes along its axis and the values
   * there.
   */
  private double[][] slopesNear(int face, double step, double along) {
    int axis = face / 2;
    double[][] axes = new double[chart.dimension()][4];
    for (int k = 0; k < axes.length; k++) {
      for (int i = 0; i < 4; i++) {
        axes[k][i] = chart.axis(k, k == axis ? Math.abs(face % 2 - i * step) : along);
      }
    }
    Reading reading = new Reading(axes.length, 4);
    new SplineReader(withLinearTails(), 4).readOnAxes(4, axes, true, reading);
    return new double[][] {axes[axis], reading.gradient[axis], reading.value};
  }

  @Override
  public void save(Archive archive, String name) {
    if (isRuin()) {
      archive.put(name + "/ruin", new int[] {1});
      return;
    }
    chart.save(archive, name);
    Splines.save(spline, archive, name);
    archive.put(name + "/log_sign", new int[] {logSign});
    if (trend != null) {
      trend.save(archive, name);
    }
    if (tails != null) {
      archive.putMatrix(
          name + "/tails",
          Arrays.stream(tails)
              .map(tail -> new double[] {tail.shape.ordinal(), tail.parameter, tail.face})
              .toArray(double[][]::new));
    }
  }

  public static SplineSurface load(Archive archive, String name) {
    if (archive.has(name + "/ruin")) {
      return RUIN;
    }
    GridDomain chart = GridDomain.load(archive, name);
    Tail[] tails = null;
    if (archive.has(name + "/tails")) {
      double[][] saved = archive.matrix(name + "/tails");
      tails = new Tail[saved.length];
      for (int face = 0; face < saved.length; face++) {
        Tail.Shape shape = Tail.Shape.values()[(int) saved[face][0]];
        tails[face] = new Tail(shape, saved[face][1], saved[face][2]);
      }
    }
    return new SplineSurface(
        chart,
        Splines.load(archive, name),
        archive.integers(name + "/log_sign")[0],
        tails,
        SplineTrend.load(archive, name));
  }
}
