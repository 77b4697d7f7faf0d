package org.splinefolio.analysis.internal.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.analysis.internal.Population;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.setup.SeenNodes;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.internal.SeenShocks;
import org.splinefolio.model.internal.SparseRow;

/** Masses of people at states, before they choose. */
final class Points {
  /** The outcomes of the seen shocks at the start: for all people together, and for each. */
  private static final int SEEN_NODES = 4096;

  private static final int LEAST_SEEN = 128;
  private static final double RARE = 1e-11;

  final double[][] states;
  final int[] markov;
  final double[] mass;

  /** The grid that they lie on, and the cell of each; null if they lie anywhere. */
  Lattice lattice;

  int[] cells;

  /** Each one's accumulated growth, or null if that is not followed. */
  double[] unit;

  Points(double[][] states, int[] markov, double[] mass) {
    this.states = states;
    this.markov = markov;
    this.mass = mass;
  }

  static Points on(Lattice lattice, int[] cells, double[] massByCell) {
    Points points =
        new Points(
            Arrays.stream(cells).mapToObj(lattice::state).toArray(double[][]::new),
            Arrays.stream(cells).map(cell -> cell % lattice.markovCount).toArray(),
            Arrays.stream(cells).mapToDouble(cell -> massByCell[cell]).toArray());
    points.lattice = lattice;
    points.cells = cells;
    return points;
  }

  /**
   * Those who start, with a mass of 1. A start that has no feasible choice is refused.
   *
   * @param level the coarser it is, the fewer outcomes stand for the shocks that they have seen
   */
  static Points starting(Subject subject, Census.Level level, RunContext run) {
    Population people = subject.people;
    SolvedModel solved = subject.solved;
    SeenNodes seen =
        new SeenNodes(
            people.drawsShocks() ? SeenShocks.distribution(solved.model()) : Shocks.none(),
            Math.max(LEAST_SEEN, SEEN_NODES / people.size()) >> level.ordinal());
    List<double[]> states = new ArrayList<>();
    IntStream.Builder markov = IntStream.builder();
    IntStream.Builder rows = IntStream.builder();
    DoubleStream.Builder mass = DoubleStream.builder();
    for (int row = 0; row < people.size(); row++) {
      SparseRow spread = people.spread(solved.spec().markov(), row);
      for (int i = 0; i < spread.size * seen.weights.length; i++) {
        int q = i / spread.size;
        if (spread.probabilities[i % spread.size] > 0 && seen.weights[q] > RARE) {
          double[] state = people.state(row).clone();
          double[] outcome = seen.outcomes[q];
          System.arraycopy(outcome, 0, state, state.length - outcome.length, outcome.length);
          states.add(state);
          markov.add(spread.states[i % spread.size]);
          rows.add(row);
          mass.add(spread.probabilities[i % spread.size] * seen.weights[q]);
        }
      }
    }
    Points points =
        new Points(
            states.toArray(new double[0][]), markov.build().toArray(), mass.build().toArray());
    double total = Arrays.stream(points.mass).sum();
    Arrays.setAll(points.mass, i -> points.mass[i] / total);
    int[] infeasible = new Chooser(solved, run).decide(0, points).infeasible;
    if (infeasible.length > 0) {
      throw new BadInputException(
          people.place(rows.build().toArray()[infeasible[0]])
              + ": nobody can start here, since there is no feasible choice. Give a start with more resources.");
    }
    return points;
  }

  int size() {
    return mass.length;
  }

  /** For each cell of the grid, its point or −1. */
  int[] byCell() {
    int[] points = new int[lattice.cells()];
    Arrays.fill(points, -1);
    for (int i = 0; i < cells.length; i++) {
      points[cells[i]] = i;
    }
    return points;
  }
}
