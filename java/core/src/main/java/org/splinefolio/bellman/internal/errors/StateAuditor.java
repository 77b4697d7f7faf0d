package org.splinefolio.bellman.internal.errors;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.Outcome;
import org.splinefolio.bellman.internal.decide.OptimisedNextValues;
import org.splinefolio.bellman.internal.decide.PeriodSearch;
import org.splinefolio.bellman.internal.equation.JointObjective;
import org.splinefolio.bellman.internal.equation.NextValues;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.sqp.DifferenceHessian;
import org.splinefolio.bellman.internal.sqp.LocalSearch;
import org.splinefolio.bellman.internal.sqp.ScaledView;
import org.splinefolio.bellman.internal.sqp.SearchBatch;
import org.splinefolio.bellman.internal.sqp.SqpSearch;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.ModelSpec.Feature;

/**
 * Measures one period's errors at given states. It optimises, then values the same choices again
 * with a finer quadrature rule, and with next period optimised afresh instead of interpolated.
 */
public final class StateAuditor implements RowJob.Rows {
  /**
   * A state's own searches and Hessian, some with the finer rule, cost as much as so many searches.
   */
  private static final int OWN_SEARCHES = 5;

  private final PreparedModel setup;
  private final int t;
  private final PeriodSearch maximiser;
  private final SearchBatch lanes;
  private final DifferenceHessian curvature;
  private final ScaledView view;
  private final ChoiceSensitivity sensitivity;

  /** For the rule and for the grid: a better objective, and the one that it improves on. */
  private final JointObjective[][] pairs;

  /** Optimises again with the finer rule; null unless the objective is a sum over nodes. */
  private final LocalSearch finerSearch;

  /** The choice whose move was the largest, when one was last asked for. */
  private int movedMost;

  private StateAuditor(
      PeriodProblem problem,
      PeriodProblem next,
      QuadratureChoice fine,
      QuadratureChoice correction,
      double tolerance,
      int capacity,
      WorkCounts tally) {
    setup = problem.setup;
    t = problem.t;
    maximiser = new PeriodSearch(problem, capacity);
    lanes = maximiser.lanes;
    curvature = new DifferenceHessian(lanes);
    view = new ScaledView(lanes, setup.constraints);
    sensitivity = new ChoiceSensitivity(setup);
    NextValues.Source fresh = OptimisedNextValues.source(setup, next, tolerance, tally);
    JointObjective used = maximiser.objective;
    if (problem.approximation.continuation != null) {
      JointObjective exact = problem.objective(problem.approximation.rule, fresh, capacity);
      JointObjective finer = fine == null ? exact : problem.objective(fine, fresh, capacity);
      pairs = new JointObjective[][] {{finer, exact}, {exact, used}};
    } else {
      NextValues.Source stored = problem.storedValues();
      JointObjective better = next == null ? used : problem.objective(correction, fresh, capacity);
      JointObjective worse = next == null ? used : problem.objective(correction, stored, capacity);
      pairs =
          new JointObjective[][] {
            {problem.objective(fine, stored, capacity), used}, {better, worse}
          };
    }
    boolean sums =
        problem.approximation.continuation == null && setup.choices > 0 && setup.draws(t) > 0;
    finerSearch = sums ? new SqpSearch(lanes, pairs[0][0], null) : null;
  }

  /**
   * A job that gives an {@link AuditRow} for each state.
   *
   * @param next next period's problem, or null after the last
   * @param fine may be null for a continuation surface, whose nodes then count as exact
   * @param correction averages the gap between fresh and stored values, where those are stored
   * @param tolerance of the searches for fresh values
   */
  public static RowJob job(
      PeriodProblem problem,
      PeriodProblem next,
      QuadratureChoice fine,
      QuadratureChoice correction,
      double tolerance) {
    return new RowJob(problem.setup.states, problem.setup.largeBatches ? 64 : 2) {
      private static final long serialVersionUID = 1L;

      @Override
      protected Rows newProcessor(int capacity, WorkCounts tally) {
        return new StateAuditor(problem, next, fine, correction, tolerance, capacity, tally);
      }
    };
  }

  /** The rule to hold a problem's own against. */
  public static QuadratureChoice finer(PeriodProblem problem) {
    return problem.approximation.rule.finer(problem.setup.draws(problem.t));
  }

  /**
   * The evaluations of the objective that a state takes, if a search takes so many. A continuation
   * surface's finer rule is not counted.
   */
  static double cost(PeriodProblem problem, double search) {
    PreparedModel setup = problem.setup;
    boolean sums = problem.approximation.continuation == null;
    double nodes =
        sums ? setup.nodeCount(problem.t, QuadratureChoice.sparsest()) : problem.nodeCount();
    // The gradient at a node takes two sums for each state, or else one read of a surface.
    return OWN_SEARCHES * search
        + nodes * setup.markovCount * (search + (sums ? 2 * setup.states : 1));
  }

  @Override
  public double[][] process(int markov, double[][] states) {
    int count = states.length;
    Columns.copy(Columns.ofRows(states, setup.states), lanes.state, count);
    double[] usual = null;
    if (maximiser.looksFurtherForAnswers()) {
      maximiser.solve(markov, count, PeriodSearch.USUAL);
      usual = maximiser.best.objective.clone();
    }
    maximiser.solve(markov, count, PeriodSearch.TIGHT);
    double[][] rows = new double[count][];
    Arrays.setAll(rows, lane -> AuditRow.unknown());
    for (int option = 0; option < setup.options; option++) {
      if (maximiser.revisit(markov, option, count)) {
        audit(rows);
      }
    }
    for (int lane = 0; lane < count; lane++) {
      rows[lane][AuditRow.OBJECTIVE] += maximiser.premium(lane);
      // Earlier periods take over what a grid's lone search misses.
      double missed = usual == null ? 0 : maximiser.best.objective[lane] - usual[lane];
      rows[lane][AuditRow.HANDED_ON] += missed > 0 && Double.isFinite(missed) ? missed : 0;
    }
    return rows;
  }

  private void audit(double[][] rows) {
    JointObjective used = maximiser.objective;
    lanes.evaluate(used, false);
    for (int r = 0; r < lanes.activeCount; r++) {
      double[] row = rows[lanes.active[r]];
      row[AuditRow.OUTSIDE] = used.exact().future.outside[r];
      row[AuditRow.FUTURE_SHARE] =
          setup.additive
              ? setup.recursions[t][lanes.markov].futureWeight
              : 1 - used.marginal[r] * used.flow[r];
    }
    curvature.measure(lanes, used);
    Arrays.stream(pairs)
        .flatMap(Arrays::stream)
        .filter(objective -> objective != used)
        .distinct()
        .forEach(objective -> lanes.evaluate(objective, true));
    for (int r = 0; r < lanes.activeCount; r++) {
      if (maximiser.best.outcome[lanes.active[r]] != Outcome.WORTHLESS) {
        double[] row = rows[lanes.active[r]];
        row[AuditRow.OBJECTIVE] = used.value[r];
        row[AuditRow.RULE_VALUE] = pairs[0][0].value[r] - pairs[0][1].value[r];
        row[AuditRow.GRID_VALUE] = pairs[1][0].value[r] - pairs[1][1].value[r];
        row[AuditRow.HANDED_ON] =
            Math.abs(row[AuditRow.RULE_VALUE]) + Math.abs(row[AuditRow.GRID_VALUE]);
        auditChoices(r, row);
      }
    }
    if (finerSearch != null) {
      auditKinks(rows);
    }
  }

  /**
   * A kink in next period's value gives the objective one for each node. The optimum then sticks to
   * one of those, and no quadratic model can tell how far other nodes would take it.
   */
  private void auditKinks(double[][] rows) {
    int[] audited = Arrays.copyOf(lanes.active, lanes.activeCount);
    finerSearch.run(PeriodSearch.VALUE_ONLY);
    for (int lane : audited) {
      Columns.copyRow(maximiser.best.choice, lane, lanes.point, lane);
      double[] row = rows[lane];
      double gain =
          finerSearch.found.objective[lane] - row[AuditRow.OBJECTIVE] - row[AuditRow.RULE_VALUE];
      if (finerSearch.found.outcome[lane].hasValue() && gain > 0) {
        double move =
            largestMove(lane, j -> finerSearch.found.choice[j][lane] - lanes.point[j][lane]);
        // Unlike Math.max, this replaces the NaN left where there was no quadratic model.
        row[AuditRow.RULE_CHOICE] =
            row[AuditRow.RULE_CHOICE] > move ? row[AuditRow.RULE_CHOICE] : move;
        row[AuditRow.WORST_CHOICE] =
            row[AuditRow.CHOICE] > move ? row[AuditRow.WORST_CHOICE] : movedMost;
        row[AuditRow.CHOICE] = row[AuditRow.CHOICE] > move ? row[AuditRow.CHOICE] : move;
      }
    }
  }

  private void auditChoices(int r, double[] row) {
    JointObjective used = maximiser.objective;
    int lane = lanes.active[r];
    double[] hessian = curvature.hessian(lanes, r);
    view.readPoint(lane);
    view.readEvaluation(used, r);
    if (IntStream.range(0, setup.choices)
        .allMatch(j -> lanes.isFixed(j, lane) || hessian == null && view.gradient[j] == 0)) {
      // No choice is free, or none has any effect, so none can be wrong.
      Arrays.fill(row, AuditRow.RULE_CHOICE, AuditRow.CHOICE + 1, 0);
      return;
    }
    // At a kink the gradient does not vanish, so each move is taken from that with no cause at all.
    double[] restingMove = null;
    double[] restingResidual = null;
    for (int causes = 0; causes <= 3; causes++) {
      double[] gradient = view.gradient.clone();
      for (int j = 0; j < setup.choices; j++) {
        for (int cause = 0; cause < 2 && !lanes.isFixed(j, lane); cause++) {
          double change = pairs[cause][0].gradient[j][r] - pairs[cause][1].gradient[j][r];
          gradient[j] -= (causes >> cause & 1) == 1 ? change * lanes.size[j][lane] : 0;
        }
      }
      if (hessian == null || !Arrays.stream(gradient).allMatch(Double::isFinite)) {
        return;
      }
      sensitivity.solve(view, hessian, gradient);
      if (causes == 0) {
        restingMove = sensitivity.move.clone();
        restingResidual = sensitivity.residual.clone();
      } else {
        double[] resting = restingMove;
        row[AuditRow.RULE_CHOICE + causes - 1] =
            largestMove(lane, j -> (sensitivity.move[j] - resting[j]) * lanes.size[j][lane]);
        row[AuditRow.WORST_CHOICE] = movedMost;
      }
    }
    double[] residual = new double[setup.choices];
    for (int j = 0; j < residual.length; j++) {
      residual[j] = (sensitivity.residual[j] - restingResidual[j]) / lanes.size[j][lane];
    }
    row[AuditRow.EULER] = EulerError.error(setup, t, lanes.markov, used, r, residual);
  }

  private double largestMove(int lane, IntToDoubleFunction moves) {
    double largestChoice = lanes.stateSize(lane);
    for (int j = 0; j < setup.choices; j++) {
      largestChoice = Math.max(largestChoice, Math.abs(lanes.point[j][lane]));
    }
    double largest = 0;
    for (int j = 0; j < setup.choices; j++) {
      double range = lanes.upper[j][lane] - lanes.lower[j][lane];
      double size = Math.min(range, largestChoice);
      double move = Math.abs(moves.applyAsDouble(j));
      double share = move == 0 || setup.spec.has(Feature.STATE_SIMPLEX) ? move : move / size;
      movedMost = j == 0 || share > largest ? j : movedMost;
      largest = Math.max(largest, share);
    }
    return largest;
  }
}
