package org.splinefolio.analysis.internal.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.analysis.internal.Population;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;

/** Masses of people at states, before they choose. */
final class Points {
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

  /** Those who start, with a mass of 1. A start that has no feasible choice is refused. */
  static Points starting(Population people, SolvedModel solved, RunContext run) {
    List<double[]> states = new ArrayList<>();
    IntStream.Builder markov = IntStream.builder();
    IntStream.Builder rows = IntStream.builder();
    DoubleStream.Builder mass = DoubleStream.builder();
    for (int row = 0; row < people.size(); row++) {
      double[] spread = people.spread(solved.spec().markov(), row);
      for (int joint = 0; joint < spread.length; joint++) {
        if (spread[joint] > 0) {
          states.add(people.state(row));
          markov.add(joint);
          rows.add(row);
          mass.add(spread[joint]);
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
