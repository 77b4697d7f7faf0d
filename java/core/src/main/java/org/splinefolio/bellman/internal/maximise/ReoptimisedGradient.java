package org.splinefolio.bellman.internal.maximise;

import org.splinefolio.bellman.internal.setup.Lockstep;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.model.Variable;

/**
 * The gradient of the value by differences of optima. Unlike the envelope theorem it needs no
 * multiplier, which the top of a cliff does not have.
 */
final class ReoptimisedGradient {
  /** A share of the state itself, so that the step suits a state near zero too. */
  private static final double STEP = 1e-5;

  /** At zero, this share of the range stands in for the state's size. */
  private static final double AT_ZERO = 1e-4;

  /** A step that changes the value by less than this share is drowned in rounding. */
  private static final double LEAST_CHANGE = 1e-8;

  private static final double WIDENING = 30;

  private final PreparedModel setup;
  private final Maximiser maximiser;
  private final PeakSearch peaks;
  private final double[] state;

  private ReoptimisedGradient(Maximiser maximiser, PeakSearch peaks) {
    this.peaks = peaks;
    this.maximiser = maximiser;
    setup = maximiser.problem.setup;
    state = new double[setup.states];
  }

  /**
   * Writes the gradient of the value itself at the first lanes' last optima, a column for each
   * state.
   */
  static void write(Maximiser maximiser, int markov, int count, double[][] gradient) {
    Lockstep.forEach(
        maximiser.problem.setup,
        count,
        (worker, lane) -> {
          ReoptimisedGradient own = new ReoptimisedGradient(maximiser, maximiser.search(worker));
          for (int i = 0; i < gradient.length; i++) {
            gradient[i][lane] = own.slope(markov, lane, i);
          }
        });
  }

  private double slope(int markov, int lane, int i) {
    if (!maximiser.best.outcome[lane].hasValue()) {
      return Double.NaN;
    }
    Variable range = setup.spec.states().get(i);
    double span = range.max() - range.min();
    double at = maximiser.lanes.state[i][lane];
    double here = value(markov, lane, i, 0);
    double step = STEP * (at == 0 ? AT_ZERO * span : Math.abs(at));
    double above = value(markov, lane, i, step);
    while (Math.abs(above - here) < LEAST_CHANGE * Math.abs(here)
        && step * WIDENING <= STEP * span) {
      step *= WIDENING;
      above = value(markov, lane, i, step);
    }
    boolean atBottom = at >= range.min() && at - step < range.min();
    double below = atBottom && Double.isFinite(above) ? Double.NaN : value(markov, lane, i, -step);
    if (Double.isFinite(above - below)) {
      return (above - below) / (2 * step);
    }
    step = Double.isFinite(above) ? step : -step;
    return EnvelopeGradient.slope(
        here, step > 0 ? above : below, value(markov, lane, i, 2 * step), step);
  }

  private double value(int markov, int lane, int i, double shift) {

    for (int k = 0; k < state.length; k++) {
      state[k] = maximiser.lanes.state[k][lane] + (k == i ? shift : 0);
    }
    for (int j = 0; j < setup.choices; j++) {
      peaks.choices()[j] = maximiser.best.choice[j][lane];
    }
    return peaks.climb(state, markov, maximiser.best.option[lane], Maximiser.TIGHT).hasValue()
        ? setup.valueOf(peaks.objective())
        : Double.NaN;
  }
}
