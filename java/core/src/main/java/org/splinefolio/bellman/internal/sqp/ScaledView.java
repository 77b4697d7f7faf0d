package org.splinefolio.bellman.internal.sqp;

import org.splinefolio.bellman.internal.setup.PowerMean;

/** One lane as a minimiser sees it: the negated objective, in units of the choices' sizes. */
public final class ScaledView {
  /** A log certainty equivalent below this is zero, and a slope above the next is infinite. */
  private static final double LOG_ZERO = Math.log(PowerMean.RUIN);

  private static final double VERTICAL = 1e25;
  private static final double POLE = 1e8;
  private static final double FEASIBLE = -1e-9;

  public final double[] point;
  public final double[] lower;
  public final double[] upper;
  public final double[] gradient;
  public final double[] constraints;
  public final double[] jacobian;
  double value;

  /** The size of the terms that cancel at the optimum. */
  public double gradientScale;

  private final SearchBatch lanes;
  private final int choices;
  private final boolean additive;

  public ScaledView(SearchBatch lanes, int constraintCount) {
    this.lanes = lanes;
    choices = lanes.choices;
    additive = lanes.additive;
    point = new double[choices];
    lower = new double[choices];
    upper = new double[choices];
    gradient = new double[choices];
    constraints = new double[constraintCount];
    jacobian = new double[constraints.length * choices];
  }

  public void readPoint(int lane) {
    for (int j = 0; j < choices; j++) {
      double inverse = 1 / lanes.size[j][lane];
      point[j] = lanes.point[j][lane] * inverse;
      lower[j] = lanes.lower[j][lane] * inverse;
      upper[j] = lanes.upper[j][lane] * inverse;
    }
  }

  void writePoint(int lane, double[] scaled) {
    for (int j = 0; j < choices; j++) {
      lanes.point[j][lane] = scaled[j] * lanes.size[j][lane];
    }
  }

  /**
   * Reads row {@code r} of an evaluation. Zero value and vertical slopes become NaN, to be avoided.
   */
  public void readEvaluation(BatchObjective objective, int r) {
    int lane = lanes.active[r];
    value = additive || objective.value[r] > LOG_ZERO ? -objective.value[r] : Double.NaN;
    double scale = additive ? 0 : 1e-3;
    for (int j = 0; j < choices; j++) {
      double size = lanes.size[j][lane];
      double slope = objective.gradient[j][r] * size;
      boolean vertical = !(Math.abs(slope) < (additive ? Double.MAX_VALUE : VERTICAL));
      gradient[j] = vertical ? 0 : -slope;
      if (!lanes.isFixed(j, lane)) {
        double now = objective.marginal[r] * objective.flowGradient[j][r] * size;
        double terms = Math.abs(now) + Math.abs(slope - now);
        scale = terms > scale ? terms : scale;
        value = vertical ? Double.NaN : value;
      } else if (additive && -value > POLE && Math.abs(slope) > POLE * -value) {
        // Bounds that meet but for rounding may leave the choice just past a pole.
        value = Double.NaN;
      }
      for (int k = 0; k < constraints.length; k++) {
        jacobian[k * choices + j] = objective.jacobian[k * choices + j][r] * size;
      }
    }
    for (int k = 0; k < constraints.length; k++) {
      constraints[k] = objective.constraint[k][r];
    }
    gradientScale = scale;
    // Just past a constraint such as c >= 0, an odd power of c has a pole of the wrong sign.
    for (int k = 0; additive && k < constraints.length; k++) {
      value = constraints[k] < 0 && scale > POLE * Math.abs(value) ? Double.NaN : value;
    }
  }

  /** Whether the row just read is feasible, but has a value of zero or of minus infinity. */
  boolean isWorthless(BatchObjective objective, int r) {
    boolean worthless = objective.value[r] <= (additive ? Double.NEGATIVE_INFINITY : LOG_ZERO);
    for (int k = 0; worthless && k < constraints.length; k++) {
      worthless = constraints[k] >= FEASIBLE;
    }
    return worthless;
  }
}
