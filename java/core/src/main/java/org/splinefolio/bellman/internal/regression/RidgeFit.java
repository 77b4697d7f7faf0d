package org.splinefolio.bellman.internal.regression;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.Dense;
import org.splinefolio.bellman.internal.data.Loop;

/**
 * Fits a {@link RidgeSurface} to values and gradients by least squares. The unknowns are the
 * constant, the gradient and the Hessian at the sample's centre, then each curve's second
 * derivatives. The gradients' part of the normal equations is summed in closed form, since it has d
 * rows for each point.
 */
final class RidgeFit {
  /** What a value's residual counts for beside a slope's, whose noise is that much larger. */
  private static final double VALUE_WEIGHT = 10;

  /**
   * A curve that bends as much as the whole surface costs as much as one slope that is this far
   * off. Where data are few it then stays straight, and the surface concave.
   */
  private static final double SHRINKAGE = 2e-3;

  /** Knots lie this far from even spacing towards the sample's quantiles. */
  private static final double CROWDING = 0.7;

  /** Added to the diagonal, as a share of it, against directions in which no point moves. */
  private static final double JITTER = 1e-11;

  private final double[][] points;
  private final double[][] results;
  private final Ridges ridges;
  private final int bends;
  private final Loop loop;
  private final int dimension;
  private final int curves;
  private final int firstBend;
  private final double[] centre;
  private final double[][] offsets;
  private final double[][] directions;
  private final double[][] knots;

  /** For each point, the slope of each curve's basis functions along its ridge. */
  private final double[][] rises;

  private final double[][] normal;
  private final double[] side;

  private RidgeFit(double[][] points, double[][] results, Ridges ridges, int bends, Loop loop) {
    this.loop = loop;
    this.points = points;
    this.results = results;
    this.ridges = ridges;
    this.bends = bends;
    dimension = points[0].length;
    curves = ridges.count();
    firstBend = pair(dimension, 0);
    centre = Dense.mean(points);
    offsets = QuadraticFit.centred(points, centre);
    directions = new double[curves][];
    Arrays.setAll(directions, ridges::direction);
    knots = new double[curves][];
    Arrays.setAll(knots, this::placeKnots);
    rises = new double[points.length][curves * bends];
    side = new double[firstBend + curves * bends];
    normal = new double[side.length][];
    Arrays.setAll(normal, i -> new double[i + 1]);
  }

  /**
   * Fits the surface.
   *
   * @param results for each point, the value and then the gradient
   * @param bends the unknowns of each curve; 0 gives a quadratic
   */
  static RidgeSurface of(
      double[][] points, double[][] results, Ridges ridges, int bends, Loop loop) {
    if (bends == 0) {
      return QuadraticFit.of(points, results, ridges);
    }
    RidgeFit fit = new RidgeFit(points, results, ridges, bends, loop);
    fit.addValues();
    fit.addQuadraticSlopes();
    fit.addCurveSlopes();
    fit.shrink();
    if (!Dense.factor(fit.normal)) {
      throw new IllegalStateException("The normal equations of a regression are not positive.");
    }
    Dense.solve(fit.normal, fit.side);
    return fit.surface();
  }

  /** The unknown that is entry (a, b) of the Hessian. */
  private int pair(int a, int b) {
    return a < b ? pair(b, a) : 1 + dimension + a * (a + 1) / 2 + b;
  }

  private double[] placeKnots(int j) {
    double[] along =
        Arrays.stream(points)
            .mapToDouble(point -> Dense.dot(point, directions[j], dimension))
            .sorted()
            .toArray();
    double range = Math.max(along[along.length - 1] - along[0], 1e-6);
    double[] placed = new double[bends + 1];
    Arrays.setAll(
        placed,
        m ->
            CROWDING * along[m * (along.length - 1) / bends]
                + (1 - CROWDING) * (along[0] + range * m / bends));
    return placed;
  }

  private void addValues() {
    RidgeCurve[] basis = new RidgeCurve[curves * bends];
    for (int b = 0; b < basis.length; b++) {
      double[] unit = new double[bends];
      unit[b % bends] = 1;
      basis[b] = new RidgeCurve(knots[b / bends], unit);
    }
    double[][] rows = new double[points.length][side.length];
    double[][] along = new double[points.length][curves];
    loop.over(points.length, i -> fillRow(i, basis, along[i], rows[i]));
    for (int i = 0; i < points.length; i++) {
      Dense.add(side, VALUE_WEIGHT * results[i][0], rows[i]);
    }
    Dense.addSquares(normal, rows, loop);
  }

  /** What each unknown adds to point i's weighted value. It also finds that point's rises. */
  private void fillRow(int i, RidgeCurve[] basis, double[] along, double[] row) {
    double[] z = offsets[i];
    row[0] = VALUE_WEIGHT;
    for (int a = 0; a < dimension; a++) {
      row[1 + a] = VALUE_WEIGHT * z[a];
      for (int b = 0; b <= a; b++) {
        row[pair(a, b)] = VALUE_WEIGHT * z[a] * z[b] / (a == b ? 2 : 1);
      }
    }
    ridges.project(points[i], along);
    for (int b = 0; b < basis.length; b++) {
      rises[i][b] = along[b / bends];
      row[firstBend + b] = VALUE_WEIGHT * basis[b].read(rises[i], b);
    }
  }

  /** Slope a is the linear term a plus the sum over b of the Hessian's (a, b) times offset b. */
  private void addQuadraticSlopes() {
    double[][] columns = Columns.ofRows(offsets, dimension);
    double[][] slopes = Columns.ofRows(results, 1 + dimension);
    for (int b = 0; b < dimension; b++) {
      normal[1 + b][1 + b] += points.length;
      side[1 + b] += Arrays.stream(slopes[1 + b]).sum();
      for (int c = 0; c < dimension; c++) {
        side[pair(c, b)] += Dense.dot(slopes[1 + c], columns[b], points.length);
        double moment = Dense.dot(columns[b], columns[c], points.length);
        for (int a = 0; a < dimension; a++) {
          if (pair(a, b) >= pair(a, c)) {
            normal[pair(a, b)][pair(a, c)] += moment;
          }
        }
      }
    }
  }

  private void addCurveSlopes() {
    int count = curves * bends;
    double[][] products = new double[count][];
    Arrays.setAll(products, b -> new double[b + 1]);
    Dense.addSquares(products, rises, loop);
    double[][] columns = Columns.ofRows(rises, count);
    double[][] slopes = new double[points.length][];
    Arrays.setAll(slopes, i -> Arrays.copyOfRange(results[i], 1, 1 + dimension));
    loop.over(count, u -> addBend(u, columns[u], slopes, products[u]));
  }

  /** The equation of one curve's unknown, from its rise at each point and its products of rises. */
  private void addBend(int u, double[] rise, double[][] slopes, double[] products) {
    double[] row = normal[firstBend + u];
    double[] direction = directions[u / bends];
    double[] moments = new double[dimension];
    Dense.addRows(moments, rise, offsets, 0, points.length, dimension);
    double[] matched = new double[dimension];
    Dense.addRows(matched, rise, slopes, 0, points.length, dimension);
    side[firstBend + u] += Dense.dot(matched, direction, dimension);
    double total = Arrays.stream(rise).sum();
    for (int a = 0; a < dimension; a++) {
      row[1 + a] += direction[a] * total;
      for (int b = 0; b < dimension; b++) {
        row[pair(a, b)] += direction[a] * moments[b];
      }
    }
    double overlap = 0;
    for (int v = 0; v <= u; v++) {
      overlap = v % bends == 0 ? Dense.dot(direction, directions[v / bends], dimension) : overlap;
      row[firstBend + v] += overlap * products[v];
    }
  }

  private void shrink() {
    RidgeSurface quadratic = QuadraticFit.of(points, results, ridges);
    double[] atZero = quadratic.at(new double[dimension]);
    double size = Arrays.stream(results).mapToDouble(result -> result[0]).average().orElse(1);
    for (int j = 0; j < curves; j++) {
      double[] moved = quadratic.at(directions[j]);
      double bend = 0;
      for (int k = 0; k < dimension; k++) {
        bend += (moved[1 + k] - atZero[1 + k]) * directions[j][k];
      }
      double square = Dense.dot(directions[j], directions[j], dimension);
      // A surface that is flat along a ridge still leaves its curve a little room.
      double usual = Math.max(Math.abs(bend) / square, 1e-3 * size);
      double penalty = SHRINKAGE * size * square / usual;
      for (int u = firstBend + j * bends; u < firstBend + (j + 1) * bends; u++) {
        normal[u][u] += penalty * penalty;
      }
    }
    for (int u = 1 + dimension; u < side.length; u++) {
      normal[u][u] += JITTER * (normal[u][u] + JITTER);
    }
  }

  private RidgeSurface surface() {
    double[][] hessian = new double[dimension][dimension];
    double[] linear = new double[dimension];
    double constant = side[0];
    for (int a = 0; a < dimension; a++) {
      for (int b = 0; b < dimension; b++) {
        hessian[a][b] = side[pair(a, b)];
      }
      double shift = Dense.dot(hessian[a], centre, dimension);
      linear[a] = side[1 + a] - shift;
      constant += centre[a] * (shift / 2 - side[1 + a]);
    }
    RidgeCurve[] fitted = new RidgeCurve[curves];
    for (int j = 0; j < curves; j++) {
      int first = firstBend + j * bends;
      fitted[j] = new RidgeCurve(knots[j], Arrays.copyOfRange(side, first, first + bends));
    }
    return new RidgeSurface(constant, linear, hessian, ridges, fitted, points);
  }
}
