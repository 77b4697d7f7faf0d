package org.splinefolio.bellman.internal.decide;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.data.Outcome;
import org.splinefolio.bellman.internal.equation.ExactObjective;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.sqp.Optima;
import org.splinefolio.bellman.internal.sqp.SearchBatch;
import org.splinefolio.bellman.internal.surface.Logit;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Stage;

/**
 * Optimises at states, and writes out each optimum as a {@link DecisionRow}. With taste shocks a
 * state may end in a uniform number, which draws the option; its flow then holds the shock.
 */
public final class Decider implements RowJob.Rows {
  /** How much of a row is filled in. */
  public enum Detail {
    /** The value, the choices and the outputs. */
    POLICY,
    /** All but the gradient. */
    CONSEQUENCES,
    /** The same, at the state itself even where the paper would crop it. */
    UNCROPPED,
    GRADIENT
  }

  private final PreparedModel setup;
  private final DecisionRow layout;
  private final Detail detail;
  private final double tolerance;
  private final WorkCounts tally;
  private final PeriodSearch maximiser;
  private final EnvelopeGradient envelope;
  private final Batch outputs;

  public Decider(
      PeriodProblem problem, Detail detail, double tolerance, int capacity, WorkCounts tally) {
    setup = problem.setup;
    layout = new DecisionRow(setup.spec);
    this.detail = detail;
    this.tolerance = tolerance;
    this.tally = tally;
    maximiser = new PeriodSearch(problem, capacity);
    envelope = detail == Detail.GRADIENT ? new EnvelopeGradient(maximiser) : null;
    outputs = setup.batch(Stage.OUTPUTS, problem.t, capacity);
  }

  public static RowJob job(PeriodProblem problem, Detail detail, double tolerance) {
    return new RowJob(problem.setup.states, problem.lanes()) {
      private static final long serialVersionUID = 1L;

      @Override
      protected Rows newProcessor(int capacity, WorkCounts tally) {
        return new Decider(problem, detail, tolerance, capacity, tally);
      }
    };
  }

  /** A decider for one thread, with as many lanes as suit the problem. */
  public static Decider of(PeriodProblem problem, Detail detail, double tolerance) {
    return new Decider(problem, detail, tolerance, problem.lanes(), new WorkCounts());
  }

  /** Takes any number of states. */
  @Override
  public double[][] process(int markov, double[][] states) {
    double[][] rows = new double[states.length][];
    for (int first = 0; first < states.length; first += maximiser.capacity()) {
      int end = Math.min(states.length, first + maximiser.capacity());
      System.arraycopy(
          decide(markov, Arrays.copyOfRange(states, first, end)), 0, rows, first, end - first);
    }
    return rows;
  }

  private double[][] decide(int markov, double[][] states) {
    int count = states.length;
    for (int lane = 0; lane < count; lane++) {
      double[] solved = states[lane];
      if (detail != Detail.UNCROPPED && setup.settings.isPaperMethod()) {
        solved = Arrays.copyOf(solved, setup.states);
        setup.model.crop(solved);
      }
      for (int i = 0; i < setup.states; i++) {
        maximiser.lanes.state[i][lane] = solved[i];
      }
    }
    maximiser.solve(markov, count, tolerance);
    maximiser.count(count, tally);
    OptionLottery lottery = maximiser.lottery;
    double[] shocks = new double[lottery == null ? 0 : count];
    for (int lane = 0; lane < shocks.length && states[lane].length > setup.states; lane++) {
      shocks[lane] = lottery.draw(states[lane][setup.states], lane, maximiser.best);
    }
    double[][] rows = new double[count][];
    Arrays.setAll(rows, this::row);
    for (int option = 0; option < setup.options; option++) {
      if (maximiser.revisit(markov, option, count)) {
        addOutputs(states, rows);
        if (detail != Detail.POLICY) {
          addConsequences(rows);
        }
      }
    }
    for (int lane = 0; lane < shocks.length; lane++) {
      rows[lane][DecisionRow.FLOW] += shocks[lane];
      Logit.writeMarginals(
          setup.spec.discreteChoices(), lottery.probabilities[lane], rows[lane], layout.posts);
    }
    if (envelope != null) {
      envelope.differentiate(markov, count);
      for (int lane = 0; lane < count; lane++) {
        for (int i = 0; i < setup.states; i++) {
          // A kink may move with the state, which the envelope theorem overlooks.
          rows[lane][layout.gradient + i] =
              maximiser.best.onKink[lane] && !setup.regresses
                  ? Double.NaN
                  : envelope.gradient[i][lane];
        }
      }
    }
    return rows;
  }

  private double[] row(int lane) {
    Optima best = maximiser.best;
    double[] row = new double[layout.width];
    Outcome outcome = best.outcome[lane];
    row[DecisionRow.VALUE] = outcome.hasValue() ? setup.valueOf(best.objective[lane]) : Double.NaN;
    row[DecisionRow.OUTCOME] = outcome.ordinal();
    row[layout.option] = best.option[lane];
    for (int j = 0; j < setup.choices; j++) {
      row[DecisionRow.CHOICES + j] = best.choice[j][lane];
    }
    return row;
  }

  private void addOutputs(double[][] states, double[][] rows) {
    SearchBatch lanes = maximiser.lanes;
    if (setup.spec.outputs().isEmpty()) {
      return;
    }
    for (int r = 0; r < lanes.activeCount; r++) {
      for (int i = 0; i < setup.states; i++) {
        outputs.state(i)[r] = states[lanes.active[r]][i];
      }
      for (int j = 0; j < setup.choices; j++) {
        outputs.choice(j)[r] = lanes.point[j][lanes.active[r]];
      }
    }
    setup.select(outputs, lanes.activeCount, lanes.markov, lanes.option);
    outputs.request(lanes.activeCount, false);
    setup.model.outputs(outputs);
    for (int r = 0; r < lanes.activeCount; r++) {
      for (int i = 0; i < outputs.results().length; i++) {
        rows[lanes.active[r]][layout.outputs + i] = outputs.output(i)[r];
      }
    }
  }

  private void addConsequences(double[][] rows) {
    SearchBatch lanes = maximiser.lanes;
    lanes.evaluate(maximiser.objective, false);
    ExactObjective exact = maximiser.objective.exact();
    for (int r = 0; r < lanes.activeCount; r++) {
      double[] row = rows[lanes.active[r]];
      row[DecisionRow.FLOW] = exact.flow[r];
      row[DecisionRow.SCALE] = exact.batch.scale()[r];
      row[DecisionRow.OUTSIDE] = exact.future.outside[r];
      row[DecisionRow.FAR] = exact.future.far[r];
      for (int i = 0; i < setup.posts; i++) {
        row[layout.posts + i] = exact.carried[i][r];
      }
    }
  }
}
