package org.splinefolio.bellman.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.discrete.ExactStep;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.passes.DiscretePass;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.setup.SeenNodes;
import org.splinefolio.bellman.internal.solution.DiscretePeriod;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SolvedPeriod;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.Shocks;

/** Passes over ever more nodes of the continuous shocks that a purely discrete model sees. */
final class DiscretePasses implements Passes<DiscretePasses.Pair> {
  /** The first pass has so many nodes, and each later one so many times more. */
  static final int FIRST_NODES = 64;

  static final int STEP = 4;

  /** The most nodes times options of one state. */
  private static final int MOST_ROWS = 1 << 20;

  /** The most options that a pass may value, at all states and nodes: about a minute's work. */
  private static final double MOST_WORK = 2e9;

  /** Up to this work, a few hundredths of a second, passes go on to far beyond the target. */
  private static final double SPARE_WORK = 1e6;

  private static final double BEYOND_TARGET = 1000;

  private final PreparedModel setup;
  private final Shocks seen;
  private final int keptNodes;
  private final RunContext run;

  /** A pass and the one before, which is the same if no shock is continuous. */
  static final class Pair extends Measured {
    private final ExactStep[] fine;
    private final ExactStep[] coarse;
    private final int nodes;

    private Pair(ExactStep[] fine, ExactStep[] coarse, int nodes) {
      super(
          nodes + "-nodes",
          IntStream.range(0, fine.length).mapToDouble(t -> fine[t].gap(coarse[t])).max().orElse(0),
          0);
      this.fine = fine;
      this.coarse = coarse;
      this.nodes = nodes;
    }

    private double work() {
      return Arrays.stream(fine).mapToDouble(step -> step.work.evaluations).sum();
    }
  }

  /** The kept nodes are an earlier solution's, or 0. */
  DiscretePasses(PreparedModel setup, Shocks seen, int keptNodes, RunContext run) {
    this.setup = setup;
    this.seen = seen;
    this.keptNodes = keptNodes;
    this.run = run;
  }

  @Override
  public Pair after(Pair last) {
    int nodes = last != null ? last.nodes : keptNodes > 0 ? keptNodes / STEP : FIRST_NODES;
    ExactStep[] coarse = last != null ? last.fine : pass(new SeenNodes(seen, nodes));
    return seen.normalCount() == 0
        ? new Pair(coarse, coarse, 0)
        : new Pair(pass(new SeenNodes(seen, STEP * nodes)), coarse, STEP * nodes);
  }

  private ExactStep[] pass(SeenNodes nodes) {
    return new DiscretePass(setup, run, nodes).run(0);
  }

  @Override
  public String fixedBy() {
    return seen.normalCount() == 0
        ? "the solution is exact"
        : keptNodes > 0 ? "the nodes are an earlier solution's" : null;
  }

  @Override
  public boolean affordsMoreThan(Pair last) {
    return STEP * last.work() <= MOST_WORK * setup.settings.accuracy.budget
        && STEP * last.nodes <= MOST_ROWS / setup.options;
  }

  @Override
  public boolean wantsMargin(Pair last) {
    return last.work() < SPARE_WORK && BEYOND_TARGET * last.miss(setup.settings.accuracy) > 1;
  }

  /** The user's own nodes are held against the solver's best. */
  @Override
  public SolvedModel conclude(Pair kept) {
    QuadratureChoice own = setup.settings.quadrature;
    Pair pair =
        own == null || seen.normalCount() == 0
            ? kept
            : new Pair(
                pass(new SeenNodes(seen, own.in(seen.normalCount()))), kept.fine, kept.nodes);
    SolvedPeriod[] periods = new SolvedPeriod[pair.fine.length];
    Arrays.setAll(
        periods, t -> DiscretePeriod.of(setup, t, pair.fine[t], pair.coarse[t], pair.nodes));
    return new SolvedModel(
        setup.spec, setup.settings, setup, periods, new PeriodProblem[periods.length]);
  }
}
