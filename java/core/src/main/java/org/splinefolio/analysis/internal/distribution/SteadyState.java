package org.splinefolio.analysis.internal.distribution;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.work.Progress;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;

/** The stationary distribution on a grid, in which the dead are replaced at the start. */
final class SteadyState {
  /** The grid is fitted to the people at least twice, and then until none of them leave it. */
  private static final int LEAST_FITS = 2;

  private static final int MOST_FITS = 6;
  private static final double CONTAINED = 1e-11;

  /** The cells of the grid that finds the lowest and the highest states that choices lead to. */
  private static final int SCOUTING_CELLS = 64;

  /** The rules that a node on an atom takes, since it may hold many people. */
  private static final int RULES_AT_ATOM = 32;

  private static final double FEWEST_BIRTHS = 1e-6;
  private static final double NEGLIGIBLE = 1e-16;

  private final Subject subject;
  private final ModelSpec spec;
  private final Chooser chooser;
  private final Mover mover;
  private final Progress progress;
  private final int markovCount;
  private final int cells;

  /** Of the last run: where its rows go, and the mass of each. */
  private Arrivals arrivals;

  private double[] rowMass;

  SteadyState(Subject subject, int cells, RunContext context) {
    this.subject = subject;
    this.cells = cells;
    spec = subject.solved.spec();
    chooser = new Chooser(subject.solved, context);
    mover = subject.newMover(cells);
    progress = context.progress();
    markovCount = Discrete.jointCount(spec.markov());
  }

  Run find(Points starts, Layout layout) {
    if (layout.spacings != null) {
      return on(starts, layout);
    }
    Spacing[] spacings = spec.states().stream().map(Spacing::over).toArray(Spacing[]::new);
    for (int fit = 0; ; fit++) {
      Run run = on(starts, layout.with(new Spacing[][] {spacings}));
      if (spacings.length == 0
          || fit == MOST_FITS
          || fit >= LEAST_FITS && run.overflow < CONTAINED) {
        return run;
      }
      double living =
          IntStream.range(0, arrivals.size)
              .mapToDouble(i -> rowMass[arrivals.row[i]] * arrivals.chance[i])
              .sum();
      double births = 1 - subject.staying(living);
      // However few the newborn are, their one state gets a node.
      spacings =
          arrivals.spacings(
              rowMass,
              starts,
              births > FEWEST_BIRTHS ? Math.max(births, 2 * Spacing.ATOM) : 0,
              spec);
    }
  }

  private Crowd everywhere(Lattice lattice) {
    int[] all = IntStream.range(0, lattice.cells()).toArray();
    return chooser.decide(0, Points.on(lattice, all, new double[all.length]));
  }

  private Run on(Points starts, Layout layout) {
    Spacing[] spacings = layout.spacings[0];
    Lattice scouts =
        new Lattice(spacings, Math.min(cells, SCOUTING_CELLS), k -> new double[0], markovCount);
    Lattice lattice =
        new Lattice(spacings, cells, mover.spread(everywhere(scouts), row -> 1)::ends, markovCount);
    Crowd crowd = everywhere(lattice);
    boolean[] barred = new boolean[lattice.cells()];
    Arrays.stream(crowd.infeasible).forEach(cell -> barred[cell] = true);
    int rules = subject.sharp.test(0) ? layout.sharpness : 1;
    arrivals =
        mover.spread(crowd, row -> lattice.tag(crowd.cell[row]) == 0 ? RULES_AT_ATOM : rules);

    double[] beyond = new double[barred.length];
    double[] stranded = new double[barred.length];
    Chain chain = chain(crowd, barred, beyond, stranded);
    CellSums born = new CellSums(barred.length);
    Arrivals newborn = Arrivals.of(starts);
    Run run = new Run(layout);
    for (int i = 0; i < newborn.size; i++) {
      run.lost += lattice.place(newborn, i, starts.mass[i], barred, born);
    }
    double[] mass = born.count == 0 ? born.sums : chain.longRun(born.sums, progress);
    run.settled = chain.hasSettled();
    for (int cell = 0; cell < mass.length; cell++) {
      run.overflow += mass[cell] * beyond[cell];
      run.lost += mass[cell] * stranded[cell];
    }
    rowMass = new double[crowd.size];
    Arrays.setAll(rowMass, row -> crowd.share[row] * mass[crowd.cell[row]]);
    Arrays.setAll(crowd.mass, row -> rowMass[row] > NEGLIGIBLE ? rowMass[row] : 0);
    run.crowds.add(crowd);
    return run;
  }

  /** Also writes, for each cell, the chances of going beyond the grid and of finding no place. */
  private Chain chain(Crowd crowd, boolean[] barred, double[] beyond, double[] stranded) {
    Lattice lattice = crowd.lattice;
    int[][] targets = new int[barred.length][0];
    double[][] chances = new double[barred.length][0];
    CellSums sums = new CellSums(barred.length);
    for (int i = 0; i < arrivals.size; ) {
      int cell = crowd.cell[arrivals.row[i]];
      double living = 0;
      for (; i < arrivals.size && crowd.cell[arrivals.row[i]] == cell; i++) {
        double weight = crowd.share[arrivals.row[i]] * arrivals.chance[i];
        living += weight;
        stranded[cell] += lattice.place(arrivals, i, weight, barred, sums);
        beyond[cell] += lattice.beyond ? weight : 0;
      }
      targets[cell] = Arrays.copyOf(sums.used, sums.count);
      chances[cell] = new double[sums.count];
      double placed = 0;
      for (int target : targets[cell]) {
        placed += sums.sums[target];
      }
      double factor = subject.staying(living) / placed;
      for (int e = 0; e < sums.count; e++) {
        chances[cell][e] = factor * sums.sums[sums.used[e]];
      }
      sums.clear();
    }
    for (int row = 0; row < crowd.size; row++) {
      stranded[crowd.cell[row]] += crowd.share[row] * mover.undefined(row);
    }
    return new Chain(targets, chances);
  }
}
