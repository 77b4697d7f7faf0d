package org.splinefolio.bellman.internal.equation;

import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.setup.PreparedModel;

/**
 * The objective with its gradient by second-order differences that stay within the bounds. All the
 * shifted points go to the model in one call.
 */
public final class DifferencedObjective extends JointObjective {
  private static final double STEP = 2e-6;

  private final ExactObjective inner;
  private final int choices;

  DifferencedObjective(PreparedModel setup, ExactObjective inner, int capacity) {
    super(setup, capacity);
    this.inner = inner;
    choices = setup.choices;
    state = new double[setup.states][capacity];
    choice = new double[choices][capacity];
    flow = new double[capacity];
    constraint = new double[inner.constraint.length][capacity];
    flowGradient = new double[choices][capacity];
    jacobian = new double[inner.jacobian.length][capacity];
  }

  /** The rows that the inner objective needs for each row of this one. */
  public static int rowsEach(PreparedModel setup) {
    return 2 * setup.choices + 1;
  }

  @Override
  public ExactObjective exact() {
    return inner;
  }

  @Override
  public void evaluate(int markov, int option, int count, boolean withGradient) {
    int each = withGradient ? 2 * choices + 1 : 1;
    for (int r = 0; r < count; r++) {
      for (int copy = 0; copy < each; copy++) {
        Columns.copyRow(state, r, inner.state, r * each + copy);
        Columns.copyRow(choice, r, inner.choice, r * each + copy);
      }
      for (int j = 0; withGradient && j < choices; j++) {
        shift(j, r, r * each + 1 + 2 * j);
      }
    }
    inner.evaluate(markov, option, count * each, false);
    for (int r = 0; r < count; r++) {
      int centre = r * each;
      value[r] = inner.value[centre];
      flow[r] = inner.flow[centre];
      marginal[r] = inner.marginal[centre];
      Columns.copyRow(inner.constraint, centre, constraint, r);
      for (int j = 0; withGradient && j < choices; j++) {
        gradient[j][r] = slope(inner.value, j, centre);
        flowGradient[j][r] = slope(inner.flow, j, centre);
        for (int k = 0; k < constraint.length; k++) {
          jacobian[k * choices + j][r] = slope(inner.constraint[k], j, centre);
        }
      }
    }
  }

  private void shift(int j, int r, int row) {
    double at = choice[j][r];
    double room = upper[j][r] - lower[j][r];
    // Coinciding bounds leave no room, but their multiplier still needs the slope.
    double step = room > 0 ? Math.min(STEP * size[j][r], room / 4) : STEP * size[j][r];
    boolean down = at - step >= lower[j][r];
    boolean up = at + step <= upper[j][r] || !down;
    inner.choice[j][row] = up ? at + step : at - 2 * step;
    inner.choice[j][row + 1] = down ? at - step : at + 2 * step;
  }

  /** The slope of the parabola through three points, or of the line through two defined ones. */
  private double slope(double[] column, int j, int centre) {
    int row = centre + 1 + 2 * j;
    double first = inner.choice[j][row] - inner.choice[j][centre];
    double second = inner.choice[j][row + 1] - inner.choice[j][centre];
    double firstSlope = (column[row] - column[centre]) / first;
    double secondSlope = (column[row + 1] - column[centre]) / second;
    if (!Double.isFinite(firstSlope) || !Double.isFinite(secondSlope)) {
      return Double.isFinite(firstSlope) ? firstSlope : secondSlope;
    }
    return (firstSlope * second - secondSlope * first) / (second - first);
  }
}
