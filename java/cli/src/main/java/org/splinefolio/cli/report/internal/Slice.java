package org.splinefolio.cli.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.splinefolio.cli.report.internal.Chart.Style;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Variable;
import org.splinefolio.model.Variable.Scale;
import org.splinefolio.model.internal.Specs;

/**
 * A lattice of states in the plane of two of them, or along the only one, through a view's base.
 */
public final class Slice {
  private static final int MOST_PLANES = 6;

  final int[] axes;
  private final View view;
  private final int side;
  private final double[] low;
  private final double[] high;

  /** The lattice points that are states of the model, numbered row by row. */
  private final int[] eligible;

  private Slice(View view, int side, int[] axes, double[] low, double[] high) {
    this.view = view;
    this.side = side;
    this.axes = axes;
    this.low = low;
    this.high = high;

    eligible =
        IntStream.range(0, axes.length == 1 ? side : side * side)
            .filter(point -> Specs.shareSum(view.spec, state(point)) <= 1 + 1e-12)
            .toArray();
  }

  /** Over the whole range of the given states, with {@code side} points along each. */
  public static Slice of(View view, int side, int... axes) {
    double[] low = Arrays.stream(axes).mapToDouble(k -> view.spec.states().get(k).min()).toArray();
    double[] high = Arrays.stream(axes).mapToDouble(k -> view.spec.states().get(k).max()).toArray();
    if (view.spec.has(Feature.STATE_SIMPLEX)) {
      double others =
          Arrays.stream(view.base).sum() - Arrays.stream(axes).mapToDouble(k -> view.base[k]).sum();
      double room = Math.max(1e-9, 1 - others - Arrays.stream(low).sum());
      Arrays.setAll(high, i -> Math.min(high[i], low[i] + room));
    }
    return new Slice(view, side, axes, low, high);
  }

  /** The states in pairs, so that each of the first dozen is in one; or the only state. */
  public static List<int[]> planes(int states) {
    List<int[]> planes = new ArrayList<>();
    for (int k = 0; k < Math.min(states, 2 * MOST_PLANES); k += 2) {
      planes.add(
          states == 1 ? new int[1] : k + 1 < states ? new int[] {k, k + 1} : new int[] {k - 1, k});
    }
    return planes;
  }

  /** The part of this slice that the points' shadow covers. */
  Slice around(double[][] points) {
    double[] from = low.clone();
    double[] to = high.clone();
    for (int i = 0; i < axes.length; i++) {
      double least = Math.max(low[i], Figures.finite(Figures.column(points, axes[i])).getMin());
      double most = Math.min(high[i], Figures.finite(Figures.column(points, axes[i])).getMax());
      if (least < most) {
        from[i] = least;
        to[i] = most;
      }
    }
    return new Slice(view, side, axes, from, to);
  }

  public double[][] states() {
    return Arrays.stream(eligible).mapToObj(this::state).toArray(double[][]::new);
  }

  private double[] state(int point) {
    double[] state = view.base.clone();
    for (int i = 0; i < axes.length; i++) {
      double along = (i == 0 ? point % side : point / side) / (side - 1.0);
      double position =
          isLog(i)
              ? low[i] * Math.pow(high[i] / low[i], along)
              : low[i] + along * (high[i] - low[i]);
      state[axes[i]] = Math.min(high[i], position);
    }
    return state;
  }

  private boolean isLog(int axis) {
    Variable variable = view.spec.states().get(axes[axis]);
    return variable.scale() == Scale.LOG;
  }

  /** The first state at each of {@link #states}. */
  double[] positions() {
    return Figures.column(states(), axes[0]);
  }

  /** Empty axes. Along a single state, the vertical one is free for a variable. */
  Chart chart(String title) {
    Chart chart =
        new Chart(title, view.stateLabel(axes[0]), axes.length > 1 ? view.stateLabel(axes[1]) : "");
    scale(chart).rangeX(low[0], high[0]);
    return axes.length > 1 ? chart.rangeY(low[1], high[1]) : chart;
  }

  /** Gives a chart's axes the scales of these states. */
  Chart scale(Chart chart) {
    return chart.logX(isLog(0)).logY(axes.length > 1 && isLog(1));
  }

  /** Filled contours of a value at each of {@link #states}. */
  public Chart contours(String title, double[] values, boolean logarithmic) {
    double[] lattice = new double[side * side];
    Arrays.fill(lattice, Double.NaN);
    for (int i = 0; i < eligible.length; i++) {
      lattice[eligible[i]] = values[i];
    }
    return chart(title).contours(side, lattice, logarithmic);
  }

  /** Adds the shadow of whole states on this plane. */
  public Chart mark(Chart chart, Style style, String name, int colour, double[]... states) {
    double[][] shadow =
        Arrays.stream(states)
            .map(state -> Arrays.asList(state[axes[0]], state[axes[1]]))
            .distinct()
            .map(pair -> new double[] {pair.get(0), pair.get(1)})
            .toArray(double[][]::new);
    return chart.add(style, name, colour, Figures.column(shadow, 0), Figures.column(shadow, 1));
  }
}
