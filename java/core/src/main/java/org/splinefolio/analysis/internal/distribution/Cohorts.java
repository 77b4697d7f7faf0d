package org.splinefolio.analysis.internal.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.work.Progress;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;

/** Follows a cohort through a finite life, on a grid for each age. */
final class Cohorts {
  /** So few distinct lives are followed one by one, without a grid and without its error. */
  private static final int FEW_LIVES = 1000;

  /**
   * An arrival with this share of the living gets a node, which moves with it. Sharing it among
   * others would add inequality that rises and falls as the parameters move.
   */
  private static final double HEAVY = 0.02;

  /** A cell with less than this share of the living is dropped. */
  private static final double NEGLIGIBLE = 1e-14;

  /** Each round bars the infeasible cells that the one before has met. */
  private static final int MOST_ROUNDS = 4;

  private final ModelSpec spec;
  private final Model model;
  private final Chooser chooser;
  private final Mover mover;
  private final int markovCount;
  private final int cells;
  private final IntPredicate sharp;
  private final Run run;
  private double overflow;
  private double stranded;

  Cohorts(Subject subject, Layout layout, int cells, RunContext context) {
    spec = subject.solved.spec();
    model = subject.solved.model();
    chooser = new Chooser(subject.solved, context);
    mover = subject.newMover(cells);
    markovCount = Discrete.jointCount(spec.markov());
    this.cells = cells;
    sharp = subject.sharp;
    run = new Run(layout);
  }

  /** As far as the last period, which may be the terminal one. */
  Run follow(Points starts, int last, Progress progress) {
    Spacing[][] spacings =
        run.layout.spacings == null ? new Spacing[spec.periods()][] : run.layout.spacings.clone();
    Crowd crowd = chooser.decide(0, starts);
    run.crowds.add(crowd);
    for (int t = 0; t < last; t++) {
      progress.report("distribution", (double) t / last);
      Crowd from = crowd;
      double alive = Arrays.stream(from.mass).sum();
      int sharpness = spacings[t] != null && sharp.test(t + 1) ? run.layout.sharpness : 1;
      // A heavy row takes many rules, since no neighbours fill the gaps between its outcomes.
      Arrivals arrivals =
          mover.spread(from, row -> Math.max(1, sharpness * from.mass[row] / alive * cells / 2));
      spacings[t] = spacings[t] == null ? arrivals.spacings(from.mass, null, 0, spec) : spacings[t];
      overflow = 0;
      stranded = 0;
      crowd =
          areFew(from, arrivals) ? oneByOne(from, arrivals) : onGrid(from, arrivals, spacings[t]);
      run.crowds.add(crowd);
      if (alive > 0) {
        run.overflow = Math.max(run.overflow, overflow / alive);
        run.lost += (mover.undefined() + stranded) / alive;
      }
    }
    run.layout = run.layout.with(spacings);
    return run;
  }

  private boolean areFew(Crowd from, Arrivals arrivals) {
    if (arrivals.size == 0) {
      return true;
    }
    long lives = (long) arrivals.size * (arrivals.markov[0] == Arrivals.EVERY ? markovCount : 1);
    return from.lattice == null
        && !spec.states().isEmpty()
        && lives <= Math.max(FEW_LIVES, from.size)
        && IntStream.range(0, from.size).noneMatch(row -> hasNormals(from, row));
  }

  private boolean hasNormals(Crowd crowd, int row) {
    double[] state =
        spec.has(Feature.STATE_DEPENDENT_SHOCKS) ? crowd.state(row, spec.states().size()) : null;
    return model.shocks(crowd.t, state, crowd.markov[row]).normalCount() > 0;
  }

  private Crowd oneByOne(Crowd from, Arrivals arrivals) {
    List<double[]> states = new ArrayList<>();
    IntStream.Builder markov = IntStream.builder();
    DoubleStream.Builder mass = DoubleStream.builder();
    for (int i = 0; i < arrivals.size; i++) {
      for (int to = 0; to < markovCount; to++) {
        double odds = arrivals.odds(i, to);
        if (odds > 0) {
          states.add(arrivals.state(i));
          markov.add(to);
          mass.add(from.mass[arrivals.row[i]] * arrivals.chance[i] * odds);
        }
      }
    }
    Points points =
        new Points(
            states.toArray(new double[0][]), markov.build().toArray(), mass.build().toArray());
    Crowd crowd = choose(from.t + 1, points);
    stranded += Arrays.stream(crowd.infeasible).mapToDouble(i -> points.mass[i]).sum();
    return crowd;
  }

  private Crowd choose(int t, Points points) {
    return t == spec.periods() ? chooser.terminal(points) : chooser.decide(t, points);
  }

  private Crowd onGrid(Crowd from, Arrivals arrivals, Spacing[] spacings) {
    double heavy = HEAVY * Arrays.stream(from.mass).sum();
    int[] atoms =
        IntStream.range(0, arrivals.size)
            .filter(i -> from.mass[arrivals.row[i]] * arrivals.chance[i] >= heavy)
            .toArray();
    IntFunction<double[]> marks =
        k ->
            DoubleStream.concat(
                    Arrays.stream(arrivals.ends(k)),
                    Arrays.stream(atoms).mapToDouble(i -> arrivals.states[k][i]))
                .toArray();
    Lattice lattice = new Lattice(spacings, cells, marks, markovCount);
    boolean[] barred = new boolean[lattice.cells()];
    for (int round = 1; ; round++) {
      overflow = 0;
      stranded = 0;
      double[] mass =
          round == 1 ? deposit(from, arrivals, lattice) : deposit(from, arrivals, lattice, barred);
      double least = NEGLIGIBLE * Arrays.stream(mass).sum();
      Points points =
          Points.on(
              lattice,
              IntStream.range(0, mass.length).filter(cell -> mass[cell] > least).toArray(),
              mass);
      Crowd crowd = choose(from.t + 1, points);
      if (crowd.infeasible.length == 0 || round == MOST_ROUNDS) {
        stranded += Arrays.stream(crowd.infeasible).mapToDouble(i -> points.mass[i]).sum();
        return crowd;
      }
      Arrays.stream(crowd.infeasible).forEach(i -> barred[points.cells[i]] = true);
    }
  }

  /** Arrivals with the same odds are summed by node first, and meet the Markov chain together. */
  private double[] deposit(Crowd from, Arrivals arrivals, Lattice lattice) {
    double[] mass = new double[lattice.cells()];
    Map<double[], double[]> byOdds = new LinkedHashMap<>();
    double[] odds = null;
    double[] byNode = null;
    for (int i = 0; i < arrivals.size; i++) {
      int to = arrivals.markov[i];
      if (to == Arrivals.EVERY && arrivals.odds[arrivals.row[i]] != odds) {
        odds = arrivals.odds[arrivals.row[i]];
        byNode = byOdds.computeIfAbsent(odds, key -> new double[lattice.nodes]);
      }
      double weight = from.mass[arrivals.row[i]] * arrivals.chance[i];
      lattice.share(arrivals, i);
      overflow += lattice.beyond ? weight : 0;
      for (int c = 0; c < lattice.corners.length; c++) {
        if (to == Arrivals.EVERY) {
          byNode[lattice.corners[c]] += weight * lattice.parts[c];
        } else {
          mass[lattice.corners[c] * markovCount + to] += weight * lattice.parts[c];
        }
      }
    }
    byOdds.forEach(
        (row, sums) -> {
          for (int node = 0; node < sums.length; node++) {
            for (int to = 0; sums[node] > 0 && to < markovCount; to++) {
              mass[node * markovCount + to] += sums[node] * row[to];
            }
          }
        });
    return mass;
  }

  private double[] deposit(Crowd from, Arrivals arrivals, Lattice lattice, boolean[] barred) {
    CellSums mass = new CellSums(lattice.cells());
    for (int i = 0; i < arrivals.size; i++) {
      double weight = from.mass[arrivals.row[i]] * arrivals.chance[i];
      stranded += lattice.place(arrivals, i, weight, barred, mass);
      overflow += lattice.beyond ? weight : 0;
    }
    return mass.sums;
  }
}
