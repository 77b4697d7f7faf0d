package org.splinefolio.bellman.internal.sweep;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.Frame;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.cubic.SparseAxes;
import org.splinefolio.bellman.internal.data.Columns;

/**
 * Points at which a stage is read, each weighted by how likely the likeliest way there is. They say
 * how far its grid must reach, and where it must be fine.
 */
public final class Visits implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The farthest point each way is kept at each of these shares of the largest weight. */
  private static final double[] BANDS = {0.7, 0.2, 0.03, 3e-3, 2e-4, 1e-5, 1e-6};

  /** A way that is less likely than this leads nowhere that matters. */
  static final double NEGLIGIBLE = 1e-7;

  /**
   * A stationary model may drift far in the end, however slowly. Only a grid that gets there pins
   * its value down, so such a way has no less weight than this.
   */
  static final double IN_THE_LONG_RUN = 3e-4;

  /**
   * Shares of the core: for a single variable, and for one of several, whose zero may be a corner
   * of ruin.
   */
  private static final double[] NEAR_ZERO = {0.1, 1e-3};

  /** Shares of the states' size: less than the first is zero, and the second is clearly not. */
  private static final double ROUNDING = 1e-12;

  private static final double OFF_ZERO = 0.03;

  /** So many points from the middle are kept too, for each variable and one more. */
  private static final int MIDDLE = 4;

  /**
   * Units are likely within so many spreads along every sparse axis, with this share of a visit's
   * weight.
   */
  private static final double LIKELY_SPREADS = 1.8;

  private static final double OTHER_UNITS = 0.14;

  final double[][] columns;
  double[] weights = new double[16];
  int size;

  /** Those of the sparse variables, which come last. They are null until all visits are known. */
  Frame[] frames;

  Visits(int variables) {
    columns = new double[variables][weights.length];
  }

  void add(double[][] points, int row, double weight) {
    if (size == weights.length) {
      weights = Arrays.copyOf(weights, 2 * size);
      Arrays.setAll(columns, k -> Arrays.copyOf(columns[k], 2 * size));
    }
    boolean sound = weight >= NEGLIGIBLE;
    for (int k = 0; k < columns.length; k++) {
      columns[k][size] = points[k][row];
      sound &= Double.isFinite(points[k][row]);
    }
    weights[size] = weight;
    size += sound ? 1 : 0;
  }

  void add(double[] point, double weight) {
    add(Columns.ofRows(new double[][] {point}, columns.length), 0, weight);
  }

  void addAll(Visits others, double factor) {
    for (int i = 0; i < others.size; i++) {
      add(others.columns, i, factor * others.weights[i]);
    }
  }

  double largestWeight() {
    double largest = 0;
    for (int i = 0; i < size; i++) {
      largest = weights[i] > largest ? weights[i] : largest;
    }
    return largest;
  }

  /** The same reach with few points. */
  Visits thinned() {
    return thinned(Double.POSITIVE_INFINITY);
  }

  /** The same, but with all points that have at least this weight. */
  Visits thinned(double spared) {
    int[] bands = bands();
    int likeliest = (int) IntStream.of(bands).filter(band -> band == 0).count();
    boolean[] kept = outline(bands);
    Visits few = new Visits(columns.length);
    int wanted = MIDDLE * (1 + Math.min(columns.length, Grid.MOST_AXES));
    for (int i = 0, seen = 0; i < size; i++) {
      boolean middle = bands[i] == 0 && (long) seen++ * wanted % likeliest < wanted;
      if (kept[i] || middle || weights[i] >= spared) {
        few.add(columns, i, weights[i]);
      }
    }
    return few;
  }

  /** Those of some later visits that reach further than these do, for their weight. */
  Visits passedBy(Visits later) {
    Visits both = new Visits(columns.length);
    both.addAll(this, 1);
    both.addAll(later, 1);
    boolean[] kept = both.outline(both.bands());
    for (int k = 0; k < columns.length && size > 0; k++) {
      Importance along = along(k);
      for (int i = size; i < both.size; i++) {
        double at = both.columns[k][i];
        kept[i] |= at < along.end(0, both.weights[i]) || at > along.end(1, both.weights[i]);
      }
    }
    Visits further = new Visits(columns.length);
    for (int i = size; i < both.size; i++) {
      if (kept[i]) {
        further.add(both.columns, i, both.weights[i]);
      }
    }
    return further;
  }

  private int[] bands() {
    double largest = largestWeight();
    int[] bands = new int[size];
    for (int i = 0; i < size; i++) {
      while (bands[i] + 1 < BANDS.length && weights[i] < BANDS[bands[i]] * largest) {
        bands[i]++;
      }
    }
    return bands;
  }

  /** Marks the points that are farthest for their weight, along an axis or a diagonal. */
  private boolean[] outline(int[] bands) {
    boolean[] kept = new boolean[size];
    Hull hull = new Hull(weights, size, largestWeight());
    for (double[] column : columns) {
      for (int way = 1; way >= -1; way -= 2) {
        keepFarthest(column, way, bands, kept);
        hull.keep(column, way, kept);
      }
    }
    for (int signs = 0;
        columns.length > 1 && signs < 1 << Math.min(columns.length, Grid.MOST_AXES) - 1;
        signs++) {
      double[] diagonal = diagonal(signs, bands);
      keepFarthest(diagonal, 1, bands, kept);
      keepFarthest(diagonal, -1, bands, kept);
    }
    return kept;
  }

  /**
   * Each point's place along a diagonal of the likely ones' box, since a later stage may read a
   * sum.
   */
  private double[] diagonal(int signs, int[] bands) {
    double[] places = new double[size];
    for (int k = 0; k < columns.length; k++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < size; i++) {
        low = bands[i] <= 1 && columns[k][i] < low ? columns[k][i] : low;
        high = bands[i] <= 1 && columns[k][i] > high ? columns[k][i] : high;
      }
      double factor =
          (high > low ? 1 / (high - low) : 0)
              * (k > 0 && (signs >> (k - 1) % (Grid.MOST_AXES - 1) & 1) == 1 ? -1 : 1);
      for (int i = 0; i < size; i++) {
        places[i] += factor * columns[k][i];
      }
    }
    return places;
  }

  private void keepFarthest(double[] column, int way, int[] bands, boolean[] kept) {
    int[] farthest = new int[BANDS.length];
    Arrays.fill(farthest, -1);
    for (int i = 0; i < size; i++) {
      int known = farthest[bands[i]];
      if (known < 0
          || way * column[i] > way * column[known]
          || column[i] == column[known] && weights[i] > weights[known]) {
        farthest[bands[i]] = i;
      }
    }
    double reach = Double.NEGATIVE_INFINITY;
    for (int i : farthest) {
      if (i >= 0 && way * column[i] > reach) {
        reach = way * column[i];
        kept[i] = true;
      }
    }
  }

  /**
   * Their dense variables, in the units of each one's sparse ones. Few visits cannot show every way
   * in which the variables combine, so each also stands for those with the least and the largest
   * likely units.
   */
  Visits inUnits(SparseAxes axes) {
    Visits scaled = new Visits(axes.dense);
    for (int i = 0; i < size; i++) {
      double[] units = axes.units(axes.place(axes.variables(columns, i)));
      for (int way = units == null ? 0 : -1; way <= (units == null ? 0 : 1); way++) {
        double[] point = Arrays.copyOf(Columns.row(columns, i), axes.dense);
        for (int k = 0; units != null && k < units.length; k++) {
          point[k] /=
              way == 0
                  ? units[k]
                  : Math.exp(
                      way
                          * LIKELY_SPREADS
                          * DoubleStream.of(axes.exponents[k]).map(Math::abs).sum());
        }
        scaled.add(point, weights[i] * (way == 0 ? 1 : OTHER_UNITS));
      }
    }
    return scaled;
  }

  /**
   * A variable that is zero but for rounding, as savings are in a last period, would get a grid too
   * short to have a slope. This adds a visit a little way on, given the size of the states.
   */
  void leaveZero(int variable, double typical) {
    Importance along = along(variable);
    double cutoff = IN_THE_LONG_RUN * along.largest;
    if (Math.max(-along.end(0, cutoff), along.end(1, cutoff)) < ROUNDING * typical) {
      double[] point = Columns.row(columns, 0);
      point[variable] = OFF_ZERO * typical;
      add(point, OFF_ZERO * along.largest);
    }
  }

  Importance along(int variable) {
    return new Importance(columns[variable], weights, size);
  }

  /**
   * A variable that has come near zero may go on towards it for ever. A stationary value that is
   * extrapolated that way could settle at any level.
   */
  void extendToZero() {
    for (int k = 0, count = size; k < columns.length && count > 0; k++) {
      double[] column = columns[k];
      Importance along = along(k);
      int lowest =
          IntStream.range(0, count)
              .filter(i -> column[i] > 0)
              .reduce((one, other) -> column[other] < column[one] ? other : one)
              .orElse(-1);
      if (along.end(0, IN_THE_LONG_RUN) > 0
          && column[lowest] < NEAR_ZERO[columns.length == 1 ? 0 : 1] * along.core(1)) {
        double[] point = Columns.row(columns, lowest);
        point[k] = 0;
        add(point, IN_THE_LONG_RUN);
      }
    }
  }
}
