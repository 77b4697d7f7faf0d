package org.splinefolio.analysis.internal.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.analysis.internal.PanelLayout;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.data.Outcome;
import org.splinefolio.bellman.internal.solution.Decisions;
import org.splinefolio.bellman.internal.solution.SimulationPolicy;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.surface.Logit;
import org.splinefolio.bellman.internal.work.ByMarkov;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.Specs;

/** Lets people choose as a solution says. */
final class Chooser {
  /** An option less likely than this is not followed. */
  private static final double NEGLIGIBLE = 1e-13;

  private static final int BEST = -1;

  private final SolvedModel solved;
  private final ModelSpec spec;
  private final SimulationPolicy policy;
  private final RunContext run;
  private final DecisionRow layout;
  private final List<String> variables;
  private final double[][] markovValues;
  private final double[][] optionValues;
  private final int stateCount;

  Chooser(SolvedModel solved, RunContext run) {
    this.solved = solved;
    this.run = solved.setup().adapt(run);
    spec = solved.spec();
    policy = solved.policy();
    layout = new DecisionRow(spec);
    variables = PanelLayout.variablesOf(spec);
    markovValues = PanelLayout.allValues(spec.markov());
    optionValues = PanelLayout.allValues(spec.discreteChoices());
    stateCount = spec.states().size();
  }

  /** The number of variables that come before the accumulated growth. */
  static int ownVariables(ModelSpec spec) {
    return Specs.stateNames(spec).size()
        + 1
        + Specs.choiceNames(spec).size()
        + spec.outputs().size();
  }

  /** Each point's people take every option in the share that they would. */
  Crowd decide(int t, Points points) {
    double[][] shares =
        spec.tasteShocks() > 0
            ? probabilities(t, points)
            : optionValues.length > 1
                    && points.lattice != null
                    && stateCount > 0
                    && solved.isStaged()
                ? contested(t, points)
                : new double[points.size()][];
    IntStream.Builder point = IntStream.builder();
    IntStream.Builder option = IntStream.builder();
    DoubleStream.Builder share = DoubleStream.builder();
    for (int i = 0; i < points.size(); i++) {
      for (int o = 0; o < (shares[i] == null ? 1 : shares[i].length); o++) {
        if (shares[i] == null || shares[i][o] > NEGLIGIBLE) {
          point.add(i);
          option.add(shares[i] == null ? BEST : o);
          share.add(shares[i] == null ? 1 : shares[i][o]);
        }
      }
    }
    int[] from = point.build().toArray();
    return feasible(
        t, points, from, share.build().toArray(), rows(t, points, from, option.build().toArray()));
  }

  /** Each point takes one option, which under taste shocks its uniform number picks. */
  Crowd draw(int t, Points points, double[] uniforms) {
    int[] options = new int[points.size()];
    double[][] odds = spec.tasteShocks() > 0 ? probabilities(t, points) : null;
    Arrays.setAll(
        options, i -> odds == null || odds[i] == null ? BEST : Logit.draw(odds[i], uniforms[i]));
    int[] from = IntStream.range(0, options.length).toArray();
    return feasible(t, points, from, ones(from.length), rows(t, points, from, options));
  }

  /** The same rows under the same options, with one state moved. They are NaN where infeasible. */
  Crowd moved(Crowd crowd, int state, double[] steps) {
    double[][] states = new double[crowd.size][];
    for (int row = 0; row < states.length; row++) {
      states[row] = crowd.state(row, stateCount);
      states[row][state] += steps[row];
    }
    Points points = new Points(states, crowd.markov, crowd.mass);
    points.unit = spec.has(Feature.GROWTH) ? crowd.columns[ownVariables(spec)] : null;
    if (crowd.t == spec.periods()) {
      return terminal(points);
    }
    int[] from = IntStream.range(0, states.length).toArray();
    return crowd(
        crowd.t, points, from, ones(from.length), rows(crowd.t, points, from, crowd.option));
  }

  /** At the end of life there are only the states and the value. */
  Crowd terminal(Points points) {
    double[] values =
        points.size() == 0 ? new double[0] : solved.terminalValue(points.states, points.markov);
    double[][] rows = new double[values.length][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = layout.infeasible();
      rows[i][DecisionRow.VALUE] = values[i];
    }
    return crowd(
        spec.periods(), points, IntStream.range(0, rows.length).toArray(), ones(rows.length), rows);
  }

  private static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }

  private double[][] values(int t, Points points) {
    return ByMarkov.map(points.states, points.markov, policy.newAppraiser(t));
  }

  /** Null where no option has a value. */
  private double[][] probabilities(int t, Points points) {
    double[][] values = values(t, points);
    for (int i = 0; i < values.length; i++) {
      int best = best(values[i], BEST);
      if (best < 0) {
        values[i] = null;
      } else {
        Logit.pool(values[i], values[i][best], spec.tasteShocks());
      }
    }
    return values;
  }

  /**
   * A node stands for the people around it. Where two options cross among them, each gets its
   * share, so that results move smoothly as the crossing passes a node. Elsewhere it is null.
   */
  private double[][] contested(int t, Points points) {
    double[][] values = values(t, points);
    double[][] shares = new double[values.length][];
    int[] byCell = points.byCell();
    for (int i = 0; i < values.length; i++) {
      int best = best(values[i], BEST);
      int second = best(values[i], best);
      if (second < 0) {
        continue;
      }
      double lead = values[i][best] - values[i][second];
      double squares = 0;
      for (int k = 0; k < stateCount; k++) {
        double step = Double.POSITIVE_INFINITY;
        for (int side = -1; side <= 1; side += 2) {
          int cell = points.lattice.neighbour(points.cells[i], k, side);
          double[] there = cell < 0 || byCell[cell] < 0 ? values[i] : values[byCell[cell]];
          step = Math.min(step, Math.abs(there[best] - there[second] - lead));
        }
        squares += Double.isFinite(step) ? step * step : 0;
      }
      double kept = Sample.tent(lead, Math.sqrt(squares));
      if (kept < 1) {
        shares[i] = new double[optionValues.length];
        shares[i][best] = kept;
        shares[i][second] = 1 - kept;
      }
    }
    return shares;
  }

  private static int best(double[] values, int except) {
    int best = -1;
    for (int o = 0; o < values.length; o++) {
      if (o != except && !Double.isNaN(values[o]) && (best < 0 || values[o] > values[best])) {
        best = o;
      }
    }
    return best;
  }

  private double[][] rows(int t, Points points, int[] from, int[] options) {
    run.progress().throwIfCancelled();
    double[][] asked = new double[from.length][];
    int[] markov = new int[from.length];
    for (int r = 0; r < from.length; r++) {
      asked[r] = Arrays.copyOf(points.states[from[r]], stateCount + 1);
      asked[r][stateCount] = options[r];
      markov[r] = points.markov[from[r]];
    }
    RowJob job = policy.underOptions(t, points.lattice == null);
    return ByMarkov.map(
        asked, markov, (group, members) -> job.map(run, group, members, new WorkCounts()));
  }

  /** Leaves out the rows that have no value, and gives their shares to the point's others. */
  private Crowd feasible(int t, Points points, int[] from, double[] shares, double[][] rows) {
    int[] kept =
        IntStream.range(0, rows.length)
            .filter(r -> DecisionRow.outcome(rows[r]).hasValue())
            .toArray();
    double[] sums = new double[points.size()];
    Arrays.stream(kept).forEach(r -> sums[from[r]] += shares[r]);
    Crowd crowd =
        crowd(
            t,
            points,
            Arrays.stream(kept).map(r -> from[r]).toArray(),
            Arrays.stream(kept).mapToDouble(r -> shares[r] / sums[from[r]]).toArray(),
            Arrays.stream(kept).mapToObj(r -> rows[r]).toArray(double[][]::new));
    crowd.infeasible = IntStream.range(0, sums.length).filter(i -> sums[i] == 0).toArray();
    return crowd;
  }

  private Crowd crowd(int t, Points points, int[] from, double[] shares, double[][] rows) {
    Crowd crowd = new Crowd(t, rows.length, variables.size(), spec.postDecision().size());
    int own = ownVariables(spec);
    double[][] columns = crowd.columns;
    Arrays.setAll(columns, v -> v < own || points.unit != null ? new double[rows.length] : null);
    crowd.lattice = points.lattice;
    crowd.cell =
        points.cells == null ? null : Arrays.stream(from).map(i -> points.cells[i]).toArray();
    for (int r = 0; r < rows.length; r++) {
      double[] row = rows[r];
      boolean decided = DecisionRow.outcome(row).hasValue();
      crowd.point[r] = from[r];
      crowd.markov[r] = points.markov[from[r]];
      crowd.option[r] = (int) row[layout.option];
      crowd.share[r] = shares[r];
      crowd.mass[r] = shares[r] * points.mass[from[r]];
      crowd.scale[r] = row[DecisionRow.SCALE];
      crowd.extrapolated.set(r, row[DecisionRow.FAR] > Decisions.FAR_PROBABILITY);
      crowd.unconverged.set(r, DecisionRow.outcome(row) == Outcome.UNCONVERGED);
      int at = put(points.states[from[r]], 0, stateCount, columns, 0, r);
      at = put(markovValues[crowd.markov[r]], 0, spec.markov().size(), columns, at, r);
      columns[at++][r] = row[DecisionRow.VALUE];
      for (double value : optionValues[crowd.option[r]]) {
        columns[at++][r] = decided ? value : Double.NaN;
      }
      at = put(row, DecisionRow.CHOICES, layout.option, columns, at, r);
      put(row, layout.outputs, layout.posts, columns, at, r);
      put(row, layout.posts, layout.gradient, crowd.postDecision, 0, r);
    }
    for (int v = own; points.unit != null && v < columns.length; v++) {
      double[] of = v == own ? null : columns[variables.indexOf(spec.amounts().get(v - own - 1))];
      Arrays.setAll(columns[v], r -> points.unit[from[r]] * (of == null ? 1 : of[r]));
    }
    return crowd;
  }

  private static int put(double[] numbers, int from, int to, double[][] columns, int at, int row) {
    for (int i = from; i < to; i++) {
      columns[at + i - from][row] = numbers[i];
    }
    return at + to - from;
  }
}
