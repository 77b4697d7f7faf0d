package org.splinefolio.bellman.internal;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.discrete.ExactDecisions;
import org.splinefolio.bellman.internal.discrete.ExactStep;
import org.splinefolio.bellman.internal.discrete.StateValues;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.Accuracy;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.SeenNodes;
import org.splinefolio.bellman.internal.solution.DiscretePeriod;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SolvedPeriod;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.internal.SeenShocks;

/**
 * Solves a purely discrete model exactly: backwards through time, or by policy iteration. If
 * continuous shocks are seen before the choice, it does so over ever more of their nodes.
 */
final class DiscreteSolver {
  /** The first pass has so many nodes, and each later one so many times more. */
  private static final int FIRST_NODES = 64;

  private static final int STEP = 4;

  /** The most nodes times options of one state. */
  private static final int MOST_ROWS = 1 << 20;

  /** The most options that a pass may value, at all states and nodes: about a minute's work. */
  private static final double MOST_WORK = 2e9;

  /** Up to this work, a few hundredths of a second, passes go on to far beyond the target. */
  private static final double SPARE_WORK = 1e6;

  private static final double BEYOND_TARGET = 1000;

  private final PreparedModel setup;
  private final RunContext run;
  private final Shocks seen;

  DiscreteSolver(PreparedModel setup, RunContext run) {
    this.setup = setup;
    this.run = run;
    seen = SeenShocks.distribution(setup.model);
  }

  /** The earlier solution, whose nodes are to be kept, may be null. */
  SolvedModel solve(SolvedModel like) {
    run.trace().record("plan", explain());
    int kept =
        like == null || !(like.period(0) instanceof DiscretePeriod)
            ? 0
            : like.period(0).record.rung;
    int nodes = kept > 0 ? kept / STEP : FIRST_NODES;
    ExactStep[] fine = pass(new SeenNodes(seen, nodes));
    ExactStep[] coarse = fine;
    for (boolean more = seen.normalCount() > 0;
        more;
        more = kept == 0 && needsMore(fine, coarse, nodes)) {
      nodes *= STEP;
      coarse = fine;
      fine = pass(new SeenNodes(seen, nodes));
    }
    if (setup.settings.quadrature != null && seen.normalCount() > 0) {
      coarse = fine;
      fine = pass(new SeenNodes(seen, setup.settings.quadrature.in(seen.normalCount())));
    }
    run.progress().report("period 0", 1);
    SolvedPeriod[] periods = new SolvedPeriod[fine.length];
    for (int t = 0; t < periods.length; t++) {
      periods[t] =
          DiscretePeriod.of(setup, t, fine[t], coarse[t], seen.normalCount() > 0 ? nodes : 0);
    }
    return new SolvedModel(
        setup.spec, setup.settings, setup, periods, new PeriodProblem[periods.length]);
  }

  private boolean needsMore(ExactStep[] fine, ExactStep[] coarse, int nodes) {
    double gap =
        IntStream.range(0, fine.length).mapToDouble(t -> fine[t].gap(coarse[t])).max().orElse(0);
    double work = Arrays.stream(fine).mapToDouble(step -> step.work.evaluations).sum();
    Accuracy accuracy = setup.settings.accuracy;
    boolean more =
        gap * (work < SPARE_WORK ? BEYOND_TARGET : 1) > accuracy.valueTarget
            && STEP * work <= MOST_WORK * accuracy.budget
            && STEP * nodes <= MOST_ROWS / setup.options;
    run.trace()
        .pass(
            nodes + "-nodes",
            gap,
            0,
            more ? "more nodes are to be tried" : "the target or the limit on work is reached");
    return more;
  }

  private ExactStep[] pass(SeenNodes nodes) {
    ExactStep[] steps = new ExactStep[setup.spec.periods()];
    for (int t = steps.length - 1; t >= 0; t--) {
      run.progress()
          .report(
              (seen.normalCount() > 0 ? nodes.weights.length + " nodes, " : "") + "period " + t,
              (steps.length - 1.0 - t) / steps.length);
      steps[t] = period(t, t + 1 < steps.length ? steps[t + 1].solved : last(nodes), nodes);
      run.trace().record("period", "every state is solved", "t", t, "points", setup.markovCount);
    }
    return steps;
  }

  /** The values that follow the last period; null if there is none. */
  private StateValues last(SeenNodes nodes) {
    return setup.spec.has(Feature.STATIONARY) ? null : StateValues.terminal(setup, nodes);
  }

  private ExactStep period(int t, StateValues next, SeenNodes nodes) {
    ExactStep step = new ExactStep(setup, t, next, nodes, run);
    if (DoubleStream.of(step.solved.values).allMatch(Double::isNaN)) {
      ExactDecisions decisions = new ExactDecisions(setup, t, step.next);
      int start = Discrete.jointStart(setup.spec.markov());
      throw decisions.noValue(
          start,
          Arrays.stream(nodes.outcomes)
              .filter(shocks -> !DecisionRow.outcome(decisions.at(start, shocks).row).hasValue())
              .findFirst()
              .orElse(nodes.outcomes[0]));
    }
    return step;
  }

  /** Solves the last period, and returns the number of times its work that a whole solve takes. */
  double trial() {
    SeenNodes nodes = new SeenNodes(seen, FIRST_NODES);
    period(setup.spec.periods() - 1, last(nodes), nodes);
    return setup.spec.periods() * (seen.normalCount() > 0 ? 1 + STEP + STEP * STEP : 1);
  }

  String explain() {
    return String.format(
        Locale.ROOT,
        "No state or choice is continuous, so all %,d states and their %,d options are listed, and solved %s.%s",
        setup.markovCount,
        setup.options,
        setup.spec.has(Feature.STATIONARY) ? "by policy iteration" : "backwards through time",
        seen.normalCount() > 0 ? " Only the mean over the seen shocks is approximate." : "");
  }
}
