package org.splinefolio.analysis.internal.distribution;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Variable;
import org.splinefolio.model.internal.SeenShocks;

/** The reasons to doubt a census. */
final class Doubts {
  /** Smaller shares of people than these change no statistic that is usually printed. */
  private static final double OUTSIDE = 1e-3;

  private static final double TROUBLED = 1e-4;
  private static final double LOST = 1e-7;

  /** If so many people push past the widest grid in each period, they are drifting away. */
  private static final double DRIFTING = 1e-4;

  /** The share of a range by which rounding may take a state outside it. */
  private static final double RANGE_SLACK = 1e-6;

  private Doubts() {}

  static boolean isUnsettled(Census census) {
    return census.subject.solved.spec().has(Feature.STATIONARY)
        && (census.run.overflow > DRIFTING || !census.run.settled);
  }

  static List<String> of(Census census) {
    List<String> warnings = new ArrayList<>();
    Run run = census.run;
    if (isUnsettled(census)) {
      warnings.add(
          "No stationary distribution was found: "
              + (run.settled
                  ? "people pile up at the edge of the grid, however far it is widened."
                  : "the states were still moving when the search ended.")
              + " A state may grow without limit, as savings do if discount times return is 1 or more. The statistics mean little.");
    } else if (run.overflow > Census.OVERFLOW) {
      warnings.add(
          percent(run.overflow)
              + " of the people pile up at the edge of the grid, so the tail is cut short. Statistics that rest on it are off by more than their errors say.");
    }
    if (run.lost > LOST) {
      warnings.add(
          percent(Math.min(1, run.lost))
              + " of the people reach states that are undefined or have no feasible choice, and are left out. Define the transition for every shock.");
    }
    List<Crowd> crowds = census.crowds(Census.ALL_AGES);
    double total = Arrays.stream(census.weights(crowds, Census.Group.ALL)).sum();
    ToDoubleFunction<Census.Group> share =
        group -> Arrays.stream(census.weights(crowds, group)).sum() / total;
    List<Variable> states = census.subject.solved.spec().states();
    for (int k = 0; k < states.size() - SeenShocks.continuous(census.subject.solved.spec()); k++) {
      Variable state = states.get(k);
      int at = k;
      double slack = RANGE_SLACK * (state.max() - state.min());
      double outside =
          share.applyAsDouble(
              (crowd, row) ->
                  crowd.columns[at][row] < state.min() - slack
                      || crowd.columns[at][row] > state.max() + slack);
      if (outside > OUTSIDE) {
        warnings.add(
            percent(outside)
                + " of the people have "
                + state.name()
                + " outside its declared range, where the solution is less accurate. Widen the range.");
      }
    }
    double far = share.applyAsDouble((crowd, row) -> crowd.extrapolated.get(row));
    if (far > TROUBLED) {
      warnings.add(
          percent(far)
              + " of the people have choices that rest on extrapolation far outside a grid. Widen the range of the states.");
    }
    double unconverged = share.applyAsDouble((crowd, row) -> crowd.unconverged.get(row));
    if (unconverged > TROUBLED) {
      warnings.add(
          "For "
              + percent(unconverged)
              + " of the people the optimiser did not converge. Try more solver.starts.");
    }
    return warnings;
  }

  private static String percent(double share) {
    return new BigDecimal(100 * share, new MathContext(2)).stripTrailingZeros().toPlainString()
        + "%";
  }
}
