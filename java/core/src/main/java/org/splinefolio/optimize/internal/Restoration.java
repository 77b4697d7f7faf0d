package org.splinefolio.optimize.internal;

import java.util.Arrays;
import org.splinefolio.optimize.internal.ActiveSetQp.Outcome;

/**
 * Looks for a feasible point at which the objective is defined, using the constraints alone: the
 * shortest steps to a margin inside their tangents, and fresh points where those lead nowhere.
 */
final class Restoration {
  /** How far inside the constraints to aim, in units of the variables. */
  private static final double MARGIN = 0.05;

  private static final int MAX_PROBES = 12;
  private static final int MAX_STEPS = 40;

  private final int n;
  private final int m;
  private final Bounds box;
  private final Bounds region;
  private final ActiveSetQp qp;
  private final Iterate base;
  private final double[] zero;
  private final double[] values;
  private final double[] origin;
  private double margin;
  private double radius;
  private double promised;
  private boolean searching;
  private int probes;
  private int steps;

  Restoration(int n, int m, Bounds box) {
    this.n = n;
    this.m = m;
    this.box = box;
    region = new Bounds(n);
    qp = new ActiveSetQp(n, m, region);
    base = new Iterate(n, m);
    zero = new double[n];
    values = new double[m];
    origin = new double[n];
  }

  void reset() {
    probes = 0;
  }

  void begin(Iterate from) {
    searching = false;
    steps = 0;
    System.arraycopy(from.x, 0, origin, 0, n);
  }

  /** Given a point that will not do, writes the next to try, or returns false to give up. */
  boolean next(Iterate seen, double[] x) {
    if (searching && !improves(seen)) {
      radius = 0.3 * Vectors.maxNorm(qp.step);
      return radius > 1e-12 && place(x) || probe(x);
    }
    if (m == 0 || !seen.constraintsDefined || ++steps > MAX_STEPS) {
      return probe(x);
    }
    radius = searching ? 3 * radius : 10 * (1 + Vectors.maxNorm(seen.x));
    searching = true;
    base.copyFrom(seen);
    chooseMargin();
    return place(x) || probe(x);
  }

  private boolean improves(Iterate seen) {
    return seen.constraintsDefined && shortfall(seen.g) <= shortfall(base.g) - 0.1 * promised;
  }

  /** The summed distance by which the constraints miss the margin. */
  private double shortfall(double[] g) {
    double sum = 0;
    for (int i = 0; i < m; i++) {
      if (base.rowNorm[i] > 0) {
        sum += Math.max(0, margin - g[i] / base.rowNorm[i]);
      }
    }
    return sum;
  }

  /** Takes the widest margin that the constraints leave room for. */
  private void chooseMargin() {
    region.set(box.lower, box.upper);
    margin = 0;
    // A point just outside, with a defined objective, is probably a good start: stay near it.
    margin = base.objectiveDefined ? Math.min(MARGIN, shortfall(base.g)) : MARGIN;
    while (margin > 0 && solve() != Outcome.SOLVED) {
      margin = margin > 1e-11 ? margin / 8 : 0;
    }
  }

  private Outcome solve() {
    for (int i = 0; i < m; i++) {
      values[i] = base.g[i] - margin * base.rowNorm[i];
    }
    qp.reset();
    return qp.solve(base, zero, null, values);
  }

  /** Writes the best step within the trust region, and returns whether it promises anything. */
  private boolean place(double[] x) {
    for (int j = 0; j < n; j++) {
      region.lower[j] = Math.max(box.lower[j], base.x[j] - radius);
      region.upper[j] = Math.min(box.upper[j], base.x[j] + radius);
    }
    solve();
    for (int j = 0; j < n; j++) {
      x[j] = box.move(j, base.x[j], qp.step[j]);
    }
    for (int i = 0; i < m; i++) {
      values[i] = base.g[i] + base.rowTimes(i, qp.step);
    }
    promised = shortfall(base.g) - shortfall(values);
    return promised > 1e-6 * shortfall(base.g);
  }

  /** Tries a little way towards the centre of the box, then the centre, then scattered points. */
  private boolean probe(double[] x) {
    searching = false;
    steps = 0;
    if (++probes > MAX_PROBES || Arrays.equals(box.lower, box.upper)) {
      return false;
    }
    for (int j = 0; j < n; j++) {
      // Multiples of an irrational number spread evenly, and 4j + 2 is never a square.
      double fraction = probes <= 2 ? 0.5 : probes * Math.sqrt(4 * j + 2) % 1;
      if (probes % 4 == 3) {
        // Budgets are most often met near the lower bounds.
        fraction /= n * probes;
      }
      double target = box.across(j, probes % 2 == 0 ? box.clip(j, 0) : origin[j], fraction);
      x[j] = box.clip(j, probes == 1 ? origin[j] + 0.02 * (target - origin[j]) : target);
    }
    return true;
  }
}
