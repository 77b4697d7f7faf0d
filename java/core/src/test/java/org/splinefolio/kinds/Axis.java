package org.splinefolio.kinds;

/** Points that are evenly spaced in the log of their distance from an origin below them. */
final class Axis {
  /** The axis of a state that a model does not have. */
  static final Axis NONE = new Axis(0, 1, -1, 1);

  final int size;
  final double low;
  final double high;
  private final double origin;
  private final double step;

  Axis(double low, double high, double origin, int size) {
    this.low = low;
    this.high = high;
    this.origin = origin;
    this.size = size;
    step = Math.log((high - origin) / (low - origin)) / Math.max(size - 1, 1);
  }

  double point(int i) {
    return i == 0 ? low : origin + (low - origin) * Math.exp(i * step);
  }

  /** The fractional number of a point, held within a cell of the ends. */
  double place(double x) {
    double place = x > origin ? Math.log((x - origin) / (low - origin)) / step : -1;
    return place < -1 ? -1 : place > size ? size : place;
  }
}
