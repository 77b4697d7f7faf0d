package org.splinefolio.analysis.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.Variable;
import org.splinefolio.model.internal.SeenShocks;

/**
 * The people from whom simulated paths start, one to a row. The caller has checked their states.
 */
public final class Population {
  /** The period whose random numbers pick a path's start: one that no path lives through. */
  private static final int BEFORE_LIFE = -1;

  final double[][] states;
  final int[] markov;
  final IntFunction<String> place;

  /** For each Markov variable, whether a path draws it from the model's start; or null. */
  private final boolean[] drawn;

  /** Whether paths draw the continuous shocks that are seen before their first choice. */
  boolean drawsShocks;

  private final double[] weights;
  private final Map<String, double[]> labels;

  /**
   * Rows of continuous states and joint Markov states.
   *
   * @param weights 0 or more, and not all 0; or null for equal ones
   * @param labels further columns, by which statistics may be grouped
   * @param place how messages refer to a row
   */
  public Population(
      double[][] states,
      int[] markov,
      boolean[] drawn,
      double[] weights,
      Map<String, double[]> labels,
      IntFunction<String> place) {
    this.states = states;
    this.markov = markov;
    this.drawn = drawn;
    this.weights = weights;
    this.labels = labels;
    this.place = place;
  }

  /** One person, who draws her Markov state if {@code drawn} says so. */
  static Population of(double[] state, int markov, boolean[] drawn) {
    return new Population(
        new double[][] {state},
        new int[] {markov},
        drawn,
        null,
        Collections.emptyMap(),
        row -> "start");
  }

  /** The model's own start. */
  static Population of(ModelSpec spec) {
    boolean[] drawn = new boolean[spec.markov().size()];
    Arrays.fill(drawn, true);
    return of(
            spec.states().stream().mapToDouble(Variable::start).toArray(),
            Discrete.jointStart(spec.markov()),
            drawn)
        .drawingShocks(SeenShocks.continuous(spec) > 0);
  }

  /** The same people, who draw the continuous seen shocks or else keep those of their rows. */
  public Population drawingShocks(boolean draws) {
    Population copy = new Population(states, markov, drawn, weights, labels, place);
    copy.drawsShocks = draws;
    return copy;
  }

  /** The continuous states at which a path starts, given the distribution of those shocks. */
  double[] state(Shocks seen, int row, long seed, int path) {
    if (!drawsShocks) {
      return states[row];
    }
    double[] normals = new double[seen.normalCount()];
    double[] outcome = new double[seen.size()];
    new PathRandom(seed, path, BEFORE_LIFE - 2).normals(normals, normals.length);
    seen.realise(normals, 0, outcome);
    double[] state = states[row].clone();
    System.arraycopy(outcome, 0, state, state.length - outcome.length, outcome.length);
    return state;
  }

  public int size() {
    return states.length;
  }

  /** Each path's row: its own if there are as many paths as rows, and else one drawn by weight. */
  int[] rows(int paths, long seed) {
    int[] rows = new int[paths];
    if (paths == size()) {
      Arrays.setAll(rows, path -> path);
    } else if (size() > 1) {
      int[] eligible =
          IntStream.range(0, size()).filter(row -> weights == null || weights[row] > 0).toArray();
      double[] below = new double[eligible.length + 1];
      for (int i = 0; i < eligible.length; i++) {
        below[i + 1] = below[i] + (weights == null ? 1 : weights[eligible[i]]);
      }
      for (int path = 0; path < paths; path++) {
        int found =
            Arrays.binarySearch(
                below, new PathRandom(seed, path, BEFORE_LIFE).uniform() * below[eligible.length]);
        rows[path] = eligible[Math.min(eligible.length - 1, found >= 0 ? found : -found - 2)];
      }
    }
    return rows;
  }

  /** Each path's weight, or null if they are equal, as they are once rows have been drawn. */
  double[] weights(int paths) {
    return paths == size() ? weights : null;
  }

  /** Each path's entry of a further column, or null if there is no such column. */
  double[] label(String name, int[] rows) {
    double[] column = labels.get(name);
    return column == null ? null : Arrays.stream(rows).mapToDouble(row -> column[row]).toArray();
  }

  /** The joint Markov state in which a path starts. */
  int markov(List<Discrete> variables, int row, long seed, int path) {
    if (drawn == null) {
      return markov[row];
    }
    PathRandom random = new PathRandom(seed, path, BEFORE_LIFE - 1);
    int stride = Discrete.jointCount(variables);
    int joint = 0;
    for (int i = 0; i < drawn.length; i++) {
      Discrete variable = variables.get(i);
      stride /= variable.size();
      int picked = random.pick(variable.size(), variable::startProbability);
      joint += stride * (drawn[i] ? picked : markov[row] / stride % variable.size());
    }
    return joint;
  }
}
