package org.splinefolio.bellman.internal.maximise;

import java.util.Arrays;
import org.splinefolio.bellman.internal.equation.Objective;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.PreparedModel;

/** Evaluates the objective of one state and one discrete option, at one trial after another. */
final class Probe {
  /** The share of a choice that rounding in a model's equations may stand for. */
  private static final double LAST_DIGITS = 1e-13;

  /** A slack may be negative by this share of its terms: rounding, and not a breach. */
  private static final double ROUNDING = 1e-13;

  /** An objective is judged by at most so many times what the choices pull on it. */
  private static final double LARGEST_OFFSET = 30;

  /** But by no less than this share of itself, or rounding would count. */
  private static final double LEAST_UNIT = 1e-7;

  final PreparedModel setup;
  final SearchBatch lane;
  final Objective objective;
  final int choices;

  /** The constraints and the margin. The slack of consumption comes after them. */
  final int limits;

  /** Feasible choices whose value is that of ruin, if any were met. */
  final Trial worthless;

  boolean metWorthless;
  int evaluations;

  /** A choice whose bounds are both at one place, or −1. */
  int held = -1;

  double heldAt;
  private boolean moved;

  /** The breach of each limit that counts as none, because the best trial has it too. */
  private final double[] pardon;

  Probe(PeriodProblem problem) {
    setup = problem.setup;
    lane = new SearchBatch(setup, problem.t, 1);
    objective = problem.objective(1);
    choices = setup.choices;
    limits = objective.constraint.length;
    worthless = newTrial();
    pardon = new double[limits];
  }

  Trial newTrial() {
    return new Trial(choices, limits + 1);
  }

  /** Moves to a state, and returns whether its bounds leave any choice. */
  boolean moveTo(double[] state, int markov, int option) {
    for (int i = 0; i < setup.states; i++) {
      lane.state[i][0] = state[i];
    }
    lane.bound(markov, option, 1);
    if (held >= 0) {
      lane.lower[held][0] = heldAt;
      lane.upper[held][0] = heldAt;
    }
    metWorthless = false;
    moved = true;
    Arrays.fill(pardon, 0);
    return lane.hasRoom(0);
  }

  double lower(int j) {
    return lane.lower[j][0];
  }

  double upper(int j) {
    return lane.upper[j][0];
  }

  /** A typical size of a choice, near the trial evaluated last. */
  double size(int j) {
    return lane.size[j][0];
  }

  /** The derivative of a slack by a choice, at the trial evaluated last. */
  double slackSlope(int k, int j) {
    return k < limits ? objective.jacobian[k * choices + j][0] : objective.flowGradient[j][0];
  }

  /**
   * Evaluates a point that the SQP holds to be feasible, which it is only to within a tolerance.
   */
  boolean evaluateAsFeasible(Trial trial) {
    Arrays.fill(pardon, Double.POSITIVE_INFINITY);
    evaluate(trial);
    for (int k = 0; k < limits; k++) {
      pardon[k] = trial.isGood() ? Math.max(0, -trial.slacks[k]) : 0;
    }
    return trial.isGood();
  }

  /** Clips a trial's choices to their bounds and fills it in. Returns whether it is good. */
  boolean evaluate(Trial trial) {
    revisit(trial);
    double flow = objective.flow[0];
    trial.value = objective.value[0];
    trial.outside = objective.exact().future.outside[0];
    double pull = 0;
    trial.slacks[limits] = setup.additive ? 1 : flow;
    boolean sloped = true;
    for (int j = 0; j < choices; j++) {
      trial.choices[j] = lane.point[j][0];
      trial.slopes[j] = lane.isFixed(j, 0) ? 0 : objective.gradient[j][0];
      pull +=
          lane.isFixed(j, 0)
              ? 0
              : (Math.abs(objective.flowGradient[j][0]) + Math.abs(trial.slopes[j])) * size(j);
      sloped &= !Double.isNaN(trial.slopes[j]);
    }
    // A constant in the reward makes the objective large, but no choice less important.
    double whole = Math.max(Math.abs(trial.value), Math.abs(flow));
    trial.unit =
        !setup.additive
            ? 1
            : pull < whole / LARGEST_OFFSET
                ? Math.max(pull * LARGEST_OFFSET, whole * LEAST_UNIT)
                : whole;
    trial.fault = Trial.NONE;
    for (int k = limits - 1; k >= 0; k--) {
      trial.slacks[k] = objective.constraint[k][0];
      trial.fault = holds(k, trial) ? trial.fault : k;
    }
    double ruin = setup.additive ? Double.NEGATIVE_INFINITY : ScaledView.LOG_ZERO;
    if (trial.isGood()
        && !(trial.value > ruin && trial.value < Double.POSITIVE_INFINITY && sloped)) {
      boolean flows = setup.additive ? Double.isFinite(flow) : flow > 0;
      trial.fault = flows ? Trial.FUTURE : Trial.FLOW;
      if (trial.value <= ruin && !metWorthless) {
        metWorthless = true;
        worthless.copyFrom(trial);
      }
    }
    if (trial.isGood() && setup.additive && flow > 0 && isPastPole(trial, flow)) {
      trial.fault = Trial.FLOW;
    }
    return trial.isGood();
  }

  /**
   * At a bound, rounding may carry a surplus just below zero, where −1/surplus is huge and
   * positive. Such a reward hangs on the last digits of a choice, and a step up its slope makes it
   * fall.
   */
  private boolean isPastPole(Trial trial, double flow) {
    for (int j = 0; j < choices; j++) {
      double slope = objective.flowGradient[j][0];
      if (Math.abs(slope) * size(j) * LAST_DIGITS > flow) {
        lane.point[j][0] += Math.copySign(Math.sqrt(LAST_DIGITS) * size(j), slope);
        lane.clip(0);
        lane.evaluate(objective, true);
        boolean falls = objective.flow[0] < 0;
        revisit(trial);
        if (falls) {
          return true;
        }
      }
    }
    return false;
  }

  /** Sees to it that the objective holds its results at a trial's choices. */
  void revisit(Trial trial) {
    place(trial.choices);
    if (!isEvaluated()) {
      lane.evaluate(objective, true);
      evaluations++;
      moved = false;
    }
  }

  /** The SQP commonly ends at the point that it evaluated last. */
  private boolean isEvaluated() {
    boolean same = !moved;
    for (int j = 0; same && j < choices; j++) {
      same = objective.choice[j][0] == lane.point[j][0];
    }
    return same;
  }

  void place(double[] point) {
    for (int j = 0; j < choices; j++) {
      lane.point[j][0] = point[j];
    }
    lane.clip(0);
    lane.measure(0);
    lane.activateAll(1);
  }

  private boolean holds(int k, Trial trial) {
    if (trial.slacks[k] >= -pardon[k]) {
      return true;
    }
    double terms = k == limits - 1 ? lane.stateSize(0) : 0;
    for (int j = 0; j < choices; j++) {
      terms += Math.abs(slackSlope(k, j) * trial.choices[j]);
    }
    return trial.slacks[k] >= -pardon[k] - ROUNDING * terms && terms < Double.POSITIVE_INFINITY;
  }
}
