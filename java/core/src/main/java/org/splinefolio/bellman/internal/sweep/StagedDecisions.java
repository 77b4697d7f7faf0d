package org.splinefolio.bellman.internal.sweep;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.StageSurface;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.data.Outcome;
import org.splinefolio.bellman.internal.plan.Scaling;
import org.splinefolio.bellman.internal.setup.PowerMean;
import org.splinefolio.bellman.internal.stages.Options;
import org.splinefolio.bellman.internal.surface.Logit;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Variable;

/** The decisions of one solved period, in the model's own variables. It is immutable. */
public final class StagedDecisions implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * A grid's end is where some decision led, so one this share of its length further still counts
   * as inside.
   */
  private static final double BEYOND = 0.05;

  /** A decision that leads this share of a grid's length outside it rests on far extrapolation. */
  static final double FAR = 1.25;

  final ModelSpec spec;
  final Wiring wiring;
  final DecisionRow layout;
  private final int t;
  private final Scaling scaling;
  private final int capacity;

  /** Whether a thread keeps the slices that it has worked out from one question to the next. */
  private final boolean keepsSlices;

  /**
   * Work on a batch of states, which are given as columns of the variables that the stages have.
   */
  interface Task {
    void run(Workspace space, int first, int rows, double[][] columns);
  }

  /** The scaling is null if there is none. */
  public StagedDecisions(ModelSpec spec, int t, Wiring wiring, Scaling scaling) {
    this(spec, t, wiring, scaling, false);
  }

  private StagedDecisions(
      ModelSpec spec, int t, Wiring wiring, Scaling scaling, boolean keepsSlices) {
    this.keepsSlices = keepsSlices;
    this.spec = spec;
    this.t = t;
    this.wiring = wiring;
    this.scaling = scaling;
    capacity = Workspace.capacityFor(spec);
    layout = new DecisionRow(spec);
  }

  void inBatches(double[][] states, Task task) {
    Workspace.use(
        capacity,
        keepsSlices ? this : null,
        space -> {
          int batch = wiring.batch(capacity);
          for (int first = 0; first < states.length; first += batch) {
            long mark = space.mark();
            int rows = Math.min(batch, states.length - first);
            double[][] columns = space.take(spec.states().size() - (scaling == null ? 0 : 1));
            for (int r = 0; r < rows; r++) {
              double[] state = wiring.plan.variables(states[first + r], scaling);
              for (int k = 0; k < columns.length; k++) {
                columns[k][r] =
                    scaling == null || states[first + r][scaling.unit] > 0 ? state[k] : Double.NaN;
              }
            }
            task.run(space, first, rows, columns);
            space.release(mark);
          }
          return null;
        });
  }

  /** A row's value in the model's own terms, or NaN. */
  double value(int markov, double[] state, Values values, int r) {
    double value = Math.abs(values.value[r]) < PowerMean.RUIN ? 0 : values.value[r];
    return values.shortfall[r] != 0
        ? Double.NaN
        : scaling == null ? value : scaling.value(t, markov, value, state[scaling.unit]);
  }

  /** The values that the surfaces hold; NaN where a state is infeasible. */
  public double[] storedValues(int markov, double[][] states) {
    double[] stored = new double[states.length];
    inBatches(
        states,
        (space, first, rows, columns) -> {
          Values values = new Values(space, columns.length, 0);
          wiring.read[wiring.plan.first[markov]].read(space, rows, columns, values);
          IntStream.range(0, rows)
              .forEach(r -> stored[first + r] = value(markov, states[first + r], values, r));
        });
    return stored;
  }

  /** The same by state and joint discrete choice. */
  public double[][] optionValues(int markov, double[][] states) {
    double[][] stored = noValues(states.length);
    int[] open = wiring.choice(markov).options;
    inBatches(
        states,
        (space, first, rows, columns) -> {
          Values values = new Values(space, columns.length, 0);
          for (int i = 0; i < open.length; i++) {
            ((Options) wiring.worked[wiring.plan.first[markov]])
                .read(space, rows, columns, i, values);
            for (int r = 0; r < rows; r++) {
              stored[first + r][open[i]] = value(markov, states[first + r], values, r);
            }
          }
        });
    return stored;
  }

  private double[][] noValues(int states) {
    double[][] values = new double[states][Discrete.jointCount(spec.discreteChoices())];
    Arrays.stream(values).forEach(row -> Arrays.fill(row, Double.NaN));
    return values;
  }

  /**
   * A {@link DecisionRow} for each state, with its value, option and choices.
   *
   * @param options the joint discrete choice to take at each state, or null for the best. With
   *     taste shocks the value is that of all options together, unless the care is {@link
   *     Care#QUICK}.
   */
  public double[][] rows(int markov, double[][] states, int[] options, Care care) {
    double[][] rows = new double[states.length][];
    double[] shortfalls = new double[states.length];
    double[][] values =
        spec.tasteShocks() > 0 && care != Care.QUICK ? noValues(states.length) : null;
    double[][] excess = values != null && spec.presentBias() != 1 ? noValues(states.length) : null;
    int[] open = wiring.choice(markov).options;
    for (int i = 0; i < open.length; i++) {
      int option = open[i];
      int[] asked =
          IntStream.range(0, states.length)
              .filter(r -> options == null || values != null || options[r] == option)
              .toArray();
      double[][] own =
          ofOption(
              markov,
              i,
              IntStream.of(asked).mapToObj(r -> states[r]).toArray(double[][]::new),
              care);
      for (int a = 0; a < asked.length; a++) {
        int r = asked[a];
        double shortfall = own[a][DecisionRow.FLOW];
        boolean better =
            rows[r] == null
                || shortfall < shortfalls[r]
                || shortfall == 0 && own[a][DecisionRow.VALUE] > rows[r][DecisionRow.VALUE];
        // An option that lost without converging might have won.
        boolean doubtful =
            DecisionRow.outcome(own[a]) == Outcome.UNCONVERGED
                || rows[r] != null && DecisionRow.outcome(rows[r]) == Outcome.UNCONVERGED;
        if (options == null ? better : options[r] == option) {
          rows[r] = own[a];
          shortfalls[r] = shortfall;
        }
        if (doubtful && options == null) {
          DecisionRow.setOutcome(rows[r], Outcome.UNCONVERGED);
        }
        if (values != null) {
          values[r][option] = own[a][DecisionRow.VALUE];
        }
        if (excess != null) {
          excess[r][option] = own[a][DecisionRow.SCALE] - own[a][DecisionRow.VALUE];
        }
      }
    }
    for (int r = 0; r < rows.length; r++) {
      rows[r] = rows[r] == null ? layout.infeasible() : rows[r];
      if (values != null && DecisionRow.outcome(rows[r]).hasValue()) {
        pool(values[r], rows[r]);
      }
      if (spec.presentBias() != 1 && DecisionRow.outcome(rows[r]).hasValue()) {
        toLongRun(rows[r], excess == null ? null : values[r], excess == null ? null : excess[r]);
      }
    }
    return rows;
  }

  /**
   * With taste shocks it takes each option's probability, and what the long run adds to its value.
   */
  private static void toLongRun(double[] row, double[] chances, double[] excess) {
    row[DecisionRow.VALUE] =
        chances == null
            ? row[DecisionRow.SCALE]
            : row[DecisionRow.VALUE]
                + IntStream.range(0, chances.length)
                    .filter(i -> chances[i] > 0)
                    .mapToDouble(i -> chances[i] * excess[i])
                    .sum();
    if (Double.isNaN(row[DecisionRow.VALUE])) {
      DecisionRow.setOutcome(row, Outcome.INFEASIBLE);
    }
  }

  /** Has another solve of this period judge the choices under one option. */
  public Review review(int markov, double[] state, int option, Wiring judge) {
    Review[] review = new Review[1];
    int open = Arrays.binarySearch(wiring.choice(markov).options, option);
    inBatches(
        new double[][] {state},
        (space, first, rows, columns) -> {
          Answers answers =
              new Answers(space, wiring, markov, open, rows, columns, Care.THOROUGH, judge);
          review[0] = new Review(answers.regret[0], inLevels(answers.mended, 0, state));
        });
    return review[0];
  }

  private double[] inLevels(double[][] choices, int r, double[] state) {
    double[] levels = Columns.row(choices, r);
    if (scaling != null) {
      Arrays.setAll(levels, j -> scaling.choice(j, levels[j], state[scaling.unit]));
    }
    return levels;
  }

  /**
   * Writes the value of the choice among all options, and their probabilities, which replace their
   * values.
   */
  public void pool(double[] values, double[] row) {
    double best =
        DoubleStream.of(values).filter(value -> !Double.isNaN(value)).max().orElse(Double.NaN);
    row[DecisionRow.VALUE] = best + Logit.pool(values, best, spec.tasteShocks());
    Logit.writeMarginals(spec.discreteChoices(), values, row, layout.posts);
  }

  /** The flow's place holds the shortfall, and the scale's the long-run value. */
  private double[][] ofOption(int markov, int option, double[][] states, Care care) {
    double[][] rows = new double[states.length][layout.width];
    List<int[]> doubtful = new ArrayList<>();
    inBatches(
        states,
        (space, first, count, columns) -> {
          space.work.unconverged = 0;
          Answers answers = new Answers(space, wiring, markov, option, count, columns, care, null);
          for (int r = 0; r < count; r++) {
            write(answers, r, markov, states[first + r], rows[first + r]);
            rows[first + r][layout.option] = wiring.choice(markov).options[option];
          }
          if (space.work.unconverged > 0) {
            doubtful.add(new int[] {first, count});
          }
        });
    for (int[] batch : doubtful) {
      if (batch[1] == 1 && DecisionRow.outcome(rows[batch[0]]).hasValue()) {
        DecisionRow.setOutcome(rows[batch[0]], Outcome.UNCONVERGED);
      }
      // Searches count their failures together, so halves are asked again until the row is found.
      for (int half = 0; batch[1] > 1 && half < 2; half++) {
        int from = batch[0] + half * (batch[1] / 2);
        int to = half == 0 ? from + batch[1] / 2 : batch[0] + batch[1];
        System.arraycopy(
            ofOption(markov, option, Arrays.copyOfRange(states, from, to), care),
            0,
            rows,
            from,
            to - from);
      }
    }
    return rows;
  }

  private void write(Answers answers, int r, int markov, double[] state, double[] row) {
    row[DecisionRow.VALUE] = value(markov, state, answers.values, r);
    DecisionRow.setOutcome(
        row, answers.values.shortfall[r] == 0 ? Outcome.CONVERGED : Outcome.INFEASIBLE);
    row[DecisionRow.FLOW] = answers.values.shortfall[r];
    row[DecisionRow.SCALE] = value(markov, state, answers.longRun, r);
    row[DecisionRow.OUTSIDE] = answers.outside[r] > BEYOND ? 1 : 0;
    row[DecisionRow.FAR] = answers.outside[r] > FAR ? 1 : 0;
    row[DecisionRow.FLAT] = answers.flat[r];
    System.arraycopy(
        inLevels(answers.choices, r, state), 0, row, DecisionRow.CHOICES, answers.choices.length);
  }

  /** For many states that share their exogenous ones. */
  public StagedDecisions inSlices() {
    return new StagedDecisions(spec, t, wiring.readInSlices(), scaling, true);
  }

  StagedDecisions with(Wiring other) {
    return new StagedDecisions(spec, t, other, scaling, keepsSlices);
  }

  /**
   * The states at which the value was found, as rows. Where a grid lies over other variables than
   * the states, as over total wealth alone, there are no such states.
   */
  public double[][] gridStates(int markov) {
    int first = wiring.plan.first[markov];
    Options options = (Options) wiring.worked[first];
    int states = wiring.plan.stages[first].variables.count();
    List<double[]> points = new ArrayList<>();
    for (int i = wiring.surfaces[first] == null ? 0 : -1; i < options.maps.length; i++) {
      StageSurface surface = wiring.surfaces[i < 0 ? first : wiring.choice(markov).next[i]];
      long[] reads = new long[i < 0 ? states : options.widths[i]];
      for (int k = 0; k < reads.length; k++) {
        reads[k] = i < 0 ? 1L << k : options.maps[i].reads(k);
      }
      if (surface != null
          && java.util.stream.LongStream.of(reads).allMatch(mask -> Long.bitCount(mask) == 1)) {
        for (double[] point : surface.points()) {
          double[] starts = spec.states().stream().mapToDouble(Variable::start).toArray();
          double[] state = wiring.plan.variables(starts, scaling).clone();
          IntStream.range(0, reads.length)
              .forEach(k -> state[Long.numberOfTrailingZeros(reads[k])] = point[k]);
          points.add(
              scaling == null
                  ? wiring.plan.order().restore(state)
                  : scaling.lift(state, starts[scaling.unit]));
        }
      }
    }
    return points.toArray(new double[0][]);
  }
}
