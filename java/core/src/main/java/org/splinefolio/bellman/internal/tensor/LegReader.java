package org.splinefolio.bellman.internal.tensor;

import org.splinefolio.bellman.internal.surface.Reading;

/** Reads a leg's sheet for one thread, and says where it has no answer. */
public final class LegReader {
  /**
   * A tail is as good as the grid for this share of the outermost cell, so no seam lies on an edge.
   */
  private static final double OVERHANG = 0.1;

  /** A grid whose first knot is this near its frontier, against its last, runs up to it. */
  private static final double TOUCHING = 1e-6;

  /** As a share of the grid's width. */
  private static final double WELL_BEYOND = 0.3;

  private final Sheet sheet;
  private final Sheet.Reader reader;
  private final boolean trustsTails;
  private final double[] lowest;
  private final double[] highest;

  /** The step from a cell's first node to its last. */
  private final int across;

  /** Tails will do for the rare outcomes of an earlier shock, but not where a choice may roam. */
  public LegReader(Sheet sheet, boolean trustsTails) {
    this.sheet = sheet;
    this.trustsTails = trustsTails;
    reader = sheet.new Reader();
    lowest = new double[sheet.knots.length];
    highest = new double[sheet.knots.length];
    int step = 0;
    for (int k = 0; k < lowest.length; k++) {
      double[] axis = sheet.knots[k];
      int last = axis.length - 1;
      AxisScale scale = sheet.shape.scales[k];
      boolean touches = k == sheet.frontier.axis && axis[0] < TOUCHING * axis[last];
      lowest[k] = touches ? 0 : scale.between(axis[0], axis[1], -OVERHANG);
      highest[k] = scale.between(axis[last], axis[last - 1], -OVERHANG);
      step = step * axis.length + 1;
    }
    across = step;
  }

  /** Whether the row that was read last lies far beyond the grid. */
  public boolean isWellBeyond() {
    return reader.beyond > WELL_BEYOND;
  }

  /** Writes a row's margin and, if it returns true, all the rest. */
  public boolean read(double[][] points, int r, boolean withGradient, Reading out) {
    reader.read(points, r);
    out.margin[r] = reader.margin;
    boolean inside = true;
    boolean belowFirst = false;
    for (int k = 0; k < lowest.length; k++) {
      inside &= reader.point[k] >= lowest[k] && reader.point[k] <= highest[k];
      belowFirst |= k == sheet.frontier.axis && reader.point[k] < lowest[k];
      if (withGradient) {
        out.gradient[k][r] = reader.gradient[k];
        out.marginGradient[k][r] = sheet.frontier.exists() ? reader.chart.slope(k) : 0;
      }
    }
    int corner = reader.corner();
    double[] outside = sheet.notes[1];
    double[] far = sheet.policy[0];
    out.value[r] = reader.value;
    out.outside[r] = (outside[corner] + outside[corner + across]) / 2;
    out.far[r] = (far[corner] + far[corner + across]) / 2;
    return !Double.isNaN(reader.value)
        && (inside || reader.margin < 0 || trustsTails && !belowFirst && !reader.isFar());
  }
}
