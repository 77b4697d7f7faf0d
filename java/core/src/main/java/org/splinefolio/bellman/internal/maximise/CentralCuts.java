package org.splinefolio.bellman.internal.maximise;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;

/**
 * Looks for feasible choices by cutting planes (Elzinga and Moore, 1975). Each broken limit cuts
 * off a half-space, and the next trial is the centre of the largest ball in what is left. So it
 * finds a feasible set that has shrunk almost to a point, as it does at a frontier.
 */
final class CentralCuts {
  private static final int MOST_TRIALS = 12;
  private static final int MOST_PIVOTS = 500;

  /** An unbounded choice is looked for within so many times the size of the states. */
  private static final double OPEN_RANGE = 1e3;

  /** The linear programme's rounding, in units of the choices' sizes. */
  private static final double ROUNDING = 1e-14;

  private final Probe probe;
  private final int choices;
  private final List<LinearConstraint> cuts = new ArrayList<>();
  private final double[] origin;
  private final double[] sizes;

  /** Whether the last search showed that nothing is feasible, if the limits are concave. */
  boolean refuted;

  CentralCuts(Probe probe) {
    this.probe = probe;
    choices = probe.choices;
    origin = new double[choices];
    sizes = new double[choices];
  }

  /** Goes on from the trial that was evaluated last, and returns whether it has become good. */
  boolean search(Trial trial) {
    refuted = false;
    cuts.clear();
    for (int j = 0; j < choices; j++) {
      double range = probe.upper(j) - probe.lower(j);
      origin[j] = trial.choices[j];
      sizes[j] = Double.isFinite(range) ? range : probe.lane.stateSize(0);
      bound(j, 1, probe.lower(j));
      bound(j, -1, probe.upper(j));
    }
    for (int i = 0; i < MOST_TRIALS && cut(trial) && centre(trial); i++) {
      if (probe.evaluate(trial)) {
        return true;
      }
    }
    return false;
  }

  private void bound(int j, int side, double at) {
    double[] row = new double[choices + 1];
    row[j] = side;
    row[choices] = -1;
    double room = sizes[j] > 0 ? Math.min(OPEN_RANGE, side * (origin[j] - at) / sizes[j]) : 1;
    cuts.add(new LinearConstraint(row, Relationship.GEQ, -room));
  }

  /** Adds the tangent of each broken limit, and returns whether there was one. */
  private boolean cut(Trial trial) {
    int before = cuts.size();
    for (int k = 0; k < trial.slacks.length; k++) {
      if (!(trial.slacks[k] < 0)) {
        continue;
      }
      double[] row = new double[choices + 1];
      double length = 0;
      double atOrigin = trial.slacks[k];
      for (int j = 0; j < choices; j++) {
        row[j] = sizes[j] > 0 ? probe.slackSlope(k, j) * sizes[j] : 0;
        length += Math.abs(row[j]);
        atOrigin += sizes[j] > 0 ? probe.slackSlope(k, j) * (origin[j] - trial.choices[j]) : 0;
      }
      refuted |= length == 0;
      if (length > 0 && Double.isFinite(length + atOrigin)) {
        for (int j = 0; j < choices; j++) {
          row[j] /= length;
        }
        row[choices] = -1;
        cuts.add(new LinearConstraint(row, Relationship.GEQ, -atOrigin / length));
      }
    }
    return cuts.size() > before && !refuted;
  }

  private boolean centre(Trial trial) {
    double[] radius = new double[choices + 1];
    radius[choices] = 1;
    double[] found;
    try {
      found =
          new SimplexSolver(ROUNDING, 10, ROUNDING)
              .optimize(
                  new MaxIter(MOST_PIVOTS),
                  new LinearObjectiveFunction(radius, 0),
                  new LinearConstraintSet(cuts),
                  GoalType.MAXIMIZE,
                  new NonNegativeConstraint(false))
              .getPoint();
    } catch (MathIllegalStateException e) {
      // Rounding has defeated the simplex method; the caller has other ways to try.
      return false;
    }
    refuted = found[choices] < -ROUNDING;
    for (int j = 0; j < choices; j++) {
      trial.choices[j] = origin[j] + sizes[j] * found[j];
    }
    return !refuted;
  }
}
