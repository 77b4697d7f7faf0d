package org.splinefolio.bellman.internal.solution;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.maximise.Decider;
import org.splinefolio.bellman.internal.maximise.Decider.Detail;
import org.splinefolio.bellman.internal.maximise.DecisionRow;
import org.splinefolio.bellman.internal.maximise.NoValueCause;
import org.splinefolio.bellman.internal.maximise.SearchBatch;
import org.splinefolio.bellman.internal.sampled.SurfaceDecider;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.work.ByMarkov;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Stage;
import org.splinefolio.model.internal.Specs;

/**
 * The decisions that a simulation follows. They are always feasible.
 *
 * <p>With one state, or with policy grids, the stored choices are used wherever they are feasible
 * and within their box. Elsewhere, under taste shocks and in all other models, each state is
 * optimised.
 */
public final class SimulationPolicy implements Serializable {
  private static final long serialVersionUID = 1L;

  /** An interpolated discrete choice further than this from a whole number is near a switch. */
  private static final double CLEAR_OPTION = 1e-4;

  private static final double TOLERANCE = 1e-6;

  private final PeriodProblem[] problems;
  private final StoredDecisions[] lookups;
  private final double[][] units;

  SimulationPolicy(PeriodProblem[] problems, StoredDecisions[] lookups, double[][] units) {
    this.problems = problems;
    this.lookups = lookups;
    this.units = units;
  }

  public Actor newActor() {
    return new Actor();
  }

  /** Decides for one thread. A state's decision does not depend on the others in the call. */
  public final class Actor {
    private final PreparedModel setup =
        Arrays.stream(problems).filter(Objects::nonNull).findFirst().get().setup;
    private final DecisionRow layout = new DecisionRow(setup.spec);

    /** Each period's is kept if there are few periods; otherwise only the latest. */
    private final RowJob.Rows[] deciders = new RowJob.Rows[problems.length];

    private Actor() {}

    public Decisions act(int t, double[][] states, int[] markov) {
      boolean stored =
          (setup.states == 1 || setup.settings.hasPolicyGrids()) && setup.spec.tasteShocks() == 0;
      double[][] rows =
          ByMarkov.map(
              states,
              markov,
              (group, members) ->
                  layout.inUnits(
                      stored ? lookUp(t, group, members) : optimise(t, group, members),
                      units[t][group]));
      return new Decisions(setup.spec, t, rows);
    }

    /** The stored values, with choices that are stored if feasible and are optimised if not. */
    double[][] mended(int t, int markov, double[][] states) {
      double[][] stored = lookups[t].rows(markov, states);
      double[][] rows = lookUp(t, markov, states);
      for (int r = 0; r < rows.length; r++) {
        if (!Double.isNaN(stored[r][DecisionRow.VALUE])) {
          rows[r][DecisionRow.VALUE] = stored[r][DecisionRow.VALUE];
          rows[r][DecisionRow.FAR] = stored[r][DecisionRow.FAR];
        }
      }
      return rows;
    }

    private double[][] optimise(int t, int markov, double[][] states) {
      int lanes = problems[t].lanes();
      if (deciders[t] == null) {
        if (deciders.length > 12) {
          Arrays.fill(deciders, null);
        }
        deciders[t] =
            SurfaceDecider.suits(problems[t])
                ? SurfaceDecider.of(problems[t], false, new WorkCounts())
                : new Decider(problems[t], Detail.UNCROPPED, TOLERANCE, lanes, new WorkCounts());
      }
      double[][] rows = new double[states.length][];
      for (int first = 0; first < states.length; first += lanes) {
        double[][] some = Arrays.copyOfRange(states, first, Math.min(states.length, first + lanes));
        System.arraycopy(deciders[t].process(markov, some), 0, rows, first, some.length);
      }
      NoValueCause.requireValues(problems[t], markov, states, rows);
      return rows;
    }

    private double[][] lookUp(int t, int markov, double[][] states) {
      double[][] rows = lookups[t].rows(markov, states);
      // A spline through the options' numbers reads 1 between 0 and 2, so it serves two at most.
      for (int option = 0; option < setup.options; option++) {
        int wanted = option;
        int[] members =
            IntStream.range(0, rows.length)
                .filter(
                    r ->
                        rows[r][DecisionRow.OUTSIDE] == 0
                            && Math.abs(rows[r][layout.option] - wanted) < CLEAR_OPTION
                            && (setup.options <= 2 || problems[t].approximation.global != null))
                .toArray();
        if (members.length > 0) {
          complete(t, markov, option, states, rows, members);
        }
      }
      int[] open =
          IntStream.range(0, rows.length)
              .filter(r -> Double.isNaN(rows[r][DecisionRow.FLOW]))
              .toArray();
      if (open.length > 0) {
        double[][] solved =
            optimise(
                t, markov, Arrays.stream(open).mapToObj(r -> states[r]).toArray(double[][]::new));
        for (int i = 0; i < open.length; i++) {
          rows[open[i]] = solved[i];
        }
      }
      return rows;
    }

    /** Clips the members' choices to their bounds, and fills in those that are then feasible. */
    private void complete(
        int t, int markov, int option, double[][] states, double[][] rows, int[] members) {
      int count = members.length;
      SearchBatch lanes = new SearchBatch(setup, t, count);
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
      double[][] decided = evaluate(Stage.DECIDE, t, lanes, count);
      double[][] outputs = evaluate(Stage.OUTPUTS, t, lanes, count);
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

    private double[][] evaluate(Stage stage, int t, SearchBatch lanes, int count) {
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
