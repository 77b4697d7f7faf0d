package org.splinefolio.bellman.internal.sqp;

import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.Outcome;
import org.splinefolio.optimize.Status;

/** Takes the active lanes from their points to local optima, and leaves no lane active. */
public abstract class LocalSearch {
  final SearchBatch lanes;
  final BatchObjective objective;
  final ScaledView view;
  public final Optima found;

  /**
   * A last step that promises no more than this may be skipped, and its gain added to the value.
   */
  double negligibleGain;

  LocalSearch(SearchBatch lanes, BatchObjective objective) {
    this.lanes = lanes;
    this.objective = objective;
    view = new ScaledView(lanes, objective.constraint.length);
    found = new Optima(lanes.choices, objective.constraint.length, lanes.capacity());
  }

  /** Writes each active lane's result to {@link #found}. */
  public abstract void run(double tolerance);

  void begin(int lane) {
    found.outcome[lane] = Outcome.INFEASIBLE;
    found.option[lane] = lanes.option;
    found.evaluations[lane] = 0;
    found.onKink[lane] = false;
  }

  /** Reads a row into the view. A worthless point is kept, in case no better one turns up. */
  void see(int r) {
    int lane = lanes.active[r];
    view.readEvaluation(objective, r);
    found.evaluations[lane]++;
    if (found.outcome[lane] != Outcome.WORTHLESS && view.isWorthless(objective, r)) {
      found.outcome[lane] = Outcome.WORTHLESS;
      found.objective[lane] = objective.value[r];
      Columns.copyRow(lanes.point, lane, found.choice, lane);
    }
  }

  /** Records how a lane ended, at the point that it now holds. */
  void end(int lane, Status status, double minimum, double[] multipliers, double[] atBounds) {
    if (status != Status.INFEASIBLE && Double.isFinite(minimum)) {
      found.outcome[lane] = status.isSuccess() ? Outcome.CONVERGED : Outcome.UNCONVERGED;
      found.objective[lane] = -minimum;
      found.onKink[lane] = status == Status.KINK;
    } else if (found.outcome[lane] == Outcome.WORTHLESS) {
      return;
    } else {
      found.outcome[lane] = status == Status.INFEASIBLE ? Outcome.INFEASIBLE : Outcome.UNDEFINED;
    }
    Columns.copyRow(lanes.point, lane, found.choice, lane);
    for (int k = 0; k < found.multiplier.length; k++) {
      found.multiplier[k][lane] = multipliers[k];
    }
    for (int j = 0; j < atBounds.length; j++) {
      found.boundMultiplier[j][lane] = atBounds[j];
    }
  }
}
