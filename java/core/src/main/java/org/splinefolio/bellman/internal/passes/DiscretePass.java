package org.splinefolio.bellman.internal.passes;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.discrete.ExactDecisions;
import org.splinefolio.bellman.internal.discrete.ExactStep;
import org.splinefolio.bellman.internal.discrete.StateValues;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.SeenNodes;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.Discrete;

/** A pass over every state of a purely discrete model. It is too quick to need checkpoints. */
public final class DiscretePass extends BackwardPass<ExactStep> {
  private final SeenNodes nodes;

  /** The nodes are those of the shocks that are seen before the choice. */
  public DiscretePass(PreparedModel setup, RunContext run, SeenNodes nodes) {
    super(
        setup,
        run,
        nodes.weights.length + "-nodes",
        nodes.weights.length > 1 ? nodes.weights.length + " nodes, " : "",
        0,
        1);
    this.nodes = nodes;
  }

  /** The periods from one to the last. */
  public ExactStep[] run(int first) {
    return sweep(first, setup.spec.periods()).toArray(new ExactStep[0]);
  }

  @Override
  ExactStep solve(int t, ExactStep later, DoubleConsumer progress) {
    StateValues next =
        later != null ? later.solved : stationary ? null : StateValues.terminal(setup, nodes);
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

  @Override
  void finish(int t, ExactStep period, ExactStep later, boolean resumed) {
    run.trace().record("period", "every state is solved", "t", t, "points", setup.markovCount);
  }
}
