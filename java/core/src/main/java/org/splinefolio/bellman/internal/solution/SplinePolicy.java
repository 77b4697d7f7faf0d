package org.splinefolio.bellman.internal.solution;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.decide.Decider;
import org.splinefolio.bellman.internal.decide.Decider.Detail;
import org.splinefolio.bellman.internal.decide.ModelBatch;
import org.splinefolio.bellman.internal.decide.NoValueCause;
import org.splinefolio.bellman.internal.decide.PeriodSearch;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.regression.DirectDecider;
import org.splinefolio.bellman.internal.regression.RidgeSurface;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.sqp.SearchBatch;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Stage;
import org.splinefolio.model.internal.Specs;

/**
 * Answers questions about a {@link SplinePeriod}.
 *
 * <p>With one state, or with policy grids, a simulation uses the stored choices wherever they are
 * feasible and within their box. Elsewhere, under taste shocks and in all other models, each state
 * is optimised.
 */
final class SplinePolicy implements PeriodPolicy {
  private static final long serialVersionUID = 1L;

  /** An interpolated discrete choice further than this from a whole number is near a switch. */
  private static final double CLEAR_OPTION = 1e-4;

  private static final double TOLERANCE = 1e-6;

  /** These two are null without the model, and the second after the last period. */
  private final PeriodProblem problem;

  private final PeriodProblem next;
  private final StoredDecisions lookup;

  SplinePolicy(PeriodProblem problem, PeriodProblem next, StoredDecisions lookup) {
    this.problem = problem;
    this.next = next;
    this.lookup = lookup;
  }

  @Override
  public double[][] optimise(int markov, double[][] states, boolean withGradient, RunContext run) {
    boolean differences = withGradient && problem.approximation.global != null;
    RowJob job =
        RidgeSurface.isFutureOf(problem)
            ? DirectDecider.job(problem, next)
            : Decider.job(
                problem,
                withGradient && !differences ? Detail.GRADIENT : Detail.CONSEQUENCES,
                PeriodSearch.TIGHT);
    Function<double[][], double[][]> solve =
        some -> job.map(problem.setup.adapt(run), markov, some, new WorkCounts());
    double[][] rows = solve.apply(states);
    int column = new DecisionRow(problem.setup.spec).gradient;
    int[] open =
        IntStream.range(0, withGradient ? rows.length : 0)
            .filter(r -> differences || Double.isNaN(rows[r][column]))
            .toArray();
    if (open.length > 0) {
      DifferencedGradient.write(
          problem.setup.spec,
          IntStream.of(open).mapToObj(r -> states[r]).toArray(double[][]::new),
          IntStream.of(open).mapToObj(r -> rows[r]).toArray(double[][]::new),
          solve);
    }
    return rows;
  }

  /** The paper's method keeps its own choices even where they are infeasible, as the paper does. */
  @Override
  public double[][] interpolate(int markov, double[][] states) {
    return problem == null || problem.setup.settings.isPaperMethod()
        ? lookup.rows(markov, states)
        : new Follower().mended(markov, states);
  }

  @Override
  public RowJob.Rows newFollower() {
    PreparedModel setup = problem.setup;
    Follower follower = new Follower();
    boolean stored =
        (setup.states == 1 || setup.settings.hasPolicyGrids()) && setup.spec.tasteShocks() == 0;
    return stored ? follower::lookUp : follower::optimise;
  }

  @Override
  public RowJob.Rows newAppraiser() {
    Decider[] byOption = new Decider[problem.setup.options];
    Arrays.setAll(
        byOption,
        option -> Decider.of(problem.withOnlyOption(option), Detail.UNCROPPED, TOLERANCE));
    return (markov, states) -> {
      double[][] values = new double[states.length][byOption.length];
      for (int option = 0; option < byOption.length; option++) {
        double[][] rows = byOption[option].process(markov, states);
        for (int r = 0; r < rows.length; r++) {
          values[r][option] = rows[r][DecisionRow.VALUE];
        }
      }
      return values;
    };
  }

  @Override
  public void requireValues(int markov, double[][] states, double[][] rows) {
    NoValueCause.requireValues(problem, markov, states, rows);
  }

  /** Decides for one thread. */
  private final class Follower {
    private final PreparedModel setup = problem.setup;
    private final DecisionRow layout = new DecisionRow(setup.spec);
    private final int t = problem.t;
    private RowJob.Rows decider;

    /** The stored values, with choices that are stored if feasible and are optimised if not. */
    double[][] mended(int markov, double[][] states) {
      double[][] stored = lookup.rows(markov, states);
      double[][] rows = lookUp(markov, states);
      for (int r = 0; r < rows.length; r++) {
        if (!Double.isNaN(stored[r][DecisionRow.VALUE])) {
          rows[r][DecisionRow.VALUE] = stored[r][DecisionRow.VALUE];
          rows[r][DecisionRow.FAR] = stored[r][DecisionRow.FAR];
        }
      }
      return rows;
    }

    private double[][] optimise(int markov, double[][] states) {
      decider = decider == null ? Decider.of(problem, Detail.UNCROPPED, TOLERANCE) : decider;
      double[][] rows = decider.process(markov, states);
      NoValueCause.requireValues(problem, markov, states, rows);
      return rows;
    }

    private double[][] lookUp(int markov, double[][] states) {
      double[][] rows = lookup.rows(markov, states);
      // A spline through the options' numbers reads 1 between 0 and 2, so it serves two at most.
      for (int option = 0; option < setup.options; option++) {
        int wanted = option;
        int[] members =
            IntStream.range(0, rows.length)
                .filter(
                    r ->
                        rows[r][DecisionRow.OUTSIDE] == 0
                            && Math.abs(rows[r][layout.option] - wanted) < CLEAR_OPTION
                            && (setup.options <= 2 || problem.approximation.global != null))
                .toArray();
        if (members.length > 0) {
          complete(markov, option, states, rows, members);
        }
      }
      int[] open =
          IntStream.range(0, rows.length)
              .filter(r -> Double.isNaN(rows[r][DecisionRow.FLOW]))
              .toArray();
      if (open.length > 0) {
        double[][] solved =
            optimise(markov, Arrays.stream(open).mapToObj(r -> states[r]).toArray(double[][]::new));
        for (int i = 0; i < open.length; i++) {
          rows[open[i]] = solved[i];
        }
      }
      return rows;
    }

    /** Clips the members' choices to their bounds, and fills in those that are then feasible. */
    private void complete(
        int markov, int option, double[][] states, double[][] rows, int[] members) {
      int count = members.length;
      ModelBatch lanes = new ModelBatch(setup, t, count);
      for (int r = 0; r < count; r++) {
        for (int i = 0; i < setup.states; i++) {
          lanes.state[i][r] = states[members[r]][i];
        }
        for (int j = 0; j < setup.choices; j++) {
          lanes.point[j][r] = rows[members[r]][DecisionRow.CHOICES + j];
        }
      }
      lanes.bound(markov, option, count);
      IntStream.range(0, count).forEach(lanes::clip);
      double[][] decided = evaluate(Stage.DECIDE, lanes, count);
      double[][] outputs = evaluate(Stage.OUTPUTS, lanes, count);
      for (int r = 0; r < count; r++) {
        boolean feasible =
            lanes.hasRoom(r)
                && (setup.additive ? Double.isFinite(decided[0][r]) : decided[0][r] > 0);
        for (int k = 0; k < setup.constraints; k++) {
          feasible &= decided[1 + k][r] >= -1e-12;
        }
        if (feasible) {
          double[] row = rows[members[r]];
          row[DecisionRow.FLOW] = decided[0][r];
          row[DecisionRow.SCALE] = decided[decided.length - 1][r];
          row[layout.option] = option;
          write(lanes.point, 0, r, row, DecisionRow.CHOICES, setup.choices);
          write(outputs, 0, r, row, layout.outputs, Specs.ownOutputs(setup.spec));
          write(decided, 1 + setup.constraints, r, row, layout.posts, setup.posts);
        }
      }
    }

    private void write(
        double[][] columns, int firstColumn, int r, double[] row, int at, int count) {
      for (int i = 0; i < count; i++) {
        row[at + i] = columns[firstColumn + i][r];
      }
    }

    private double[][] evaluate(Stage stage, SearchBatch lanes, int count) {
      Batch batch = setup.batch(stage, t, count);
      Columns.copy(lanes.state, batch.arguments(), count);
      Columns.copy(lanes.point, setup.choiceColumns(batch), count);
      setup.select(batch, count, lanes.markov, lanes.option);
      batch.request(count, false);
      stage.evaluate(setup.model, batch);
      return batch.results();
    }
  }
}
