package org.splinefolio.bellman.internal.solution;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.decide.EnvelopeGradient;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Variable;

/**
 * The gradient of the value by differences of optima. Unlike the envelope theorem it needs no
 * multiplier, which the top of a jump does not have.
 */
final class DifferencedGradient {
  /** A share of the state itself, so that the step suits a state near zero too. */
  private static final double STEP = 1e-5;

  /** At zero, this share of the range stands in for the state's size. */
  private static final double AT_ZERO = 1e-4;

  /** A step that changes the value by less than this share is drowned in rounding. */
  private static final double LEAST_CHANGE = 1e-8;

  private static final double WIDENING = 30;

  private DifferencedGradient() {}

  /** Writes it into the decisions at some states, given the way to optimise at others. */
  static void write(
      ModelSpec spec, double[][] states, double[][] rows, Function<double[][], double[][]> solve) {
    int column = new DecisionRow(spec).gradient;
    for (int k = 0; k < spec.states().size(); k++) {
      Variable range = spec.states().get(k);
      double span = range.max() - range.min();
      double[] steps = new double[rows.length];
      for (int r = 0; r < rows.length; r++) {
        steps[r] = STEP * (states[r][k] == 0 ? AT_ZERO * span : Math.abs(states[r][k]));
      }
      double[] above;
      boolean widened;
      do {
        above = values(states, k, steps, 1, solve);
        widened = false;
        for (int r = 0; r < rows.length; r++) {
          double here = rows[r][DecisionRow.VALUE];
          if (Math.abs(above[r] - here) < LEAST_CHANGE * Math.abs(here)
              && steps[r] * WIDENING <= STEP * span) {
            steps[r] *= WIDENING;
            widened = true;
          }
        }
      } while (widened);
      double[] back = steps.clone();
      for (int r = 0; r < rows.length; r++) {
        boolean atBottom = states[r][k] >= range.min() && states[r][k] - steps[r] < range.min();
        back[r] *= atBottom && Double.isFinite(above[r]) ? -2 : 1;
      }
      double[] below = values(states, k, back, -1, solve);
      for (int r = 0; r < rows.length; r++) {
        double[] state = states[r];
        double here = rows[r][DecisionRow.VALUE];
        if (back[r] < 0 || Double.isFinite(above[r] - below[r])) {
          rows[r][column + k] =
              back[r] < 0
                  ? EnvelopeGradient.slope(here, above[r], below[r], steps[r])
                  : (above[r] - below[r]) / (2 * steps[r]);
        } else {
          double step = Double.isFinite(above[r]) ? steps[r] : -steps[r];
          rows[r][column + k] =
              EnvelopeGradient.slope(
                  here,
                  step > 0 ? above[r] : below[r],
                  values(new double[][] {state}, k, new double[] {step}, 2, solve)[0],
                  step);
        }
      }
    }
  }

  private static double[] values(
      double[][] states,
      int k,
      double[] steps,
      int multiple,
      Function<double[][], double[][]> solve) {
    double[][] moved = Arrays.stream(states).map(double[]::clone).toArray(double[][]::new);
    IntStream.range(0, moved.length).forEach(r -> moved[r][k] += multiple * steps[r]);
    return Arrays.stream(solve.apply(moved)).mapToDouble(row -> row[DecisionRow.VALUE]).toArray();
  }
}
