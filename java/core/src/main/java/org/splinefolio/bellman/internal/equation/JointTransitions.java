package org.splinefolio.bellman.internal.equation;

import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Stage;

/** Evaluates a block's transitions to every next Markov state in one call, where calls are dear. */
final class JointTransitions {
  private final PreparedModel setup;
  private final int t;

  /** By next Markov state: its first row in the joint batch. */
  private final int[] firstRows;

  private Batch joint;

  JointTransitions(PreparedModel setup, int t) {
    this.setup = setup;
    this.t = t;
    firstRows = new int[setup.markovCount];
  }

  /** For the next Markov states that are reached. Overwrites the block's own. */
  void evaluate(Batch block, int rows, boolean[] reached, boolean withGradient) {
    if (joint == null || joint.capacity() < rows * reached.length) {
      joint = setup.batch(Stage.TRANSITION, t, rows * reached.length);
    }
    int filled = 0;
    for (int to = 0; to < reached.length; to++) {
      if (reached[to]) {
        PreparedModel.fill(setup.spec.markov(), to, block::nextMarkov, rows);
        Columns.copy(block.arguments(), 0, joint.arguments(), filled, rows);
        firstRows[to] = filled;
        filled += rows;
      }
    }
    joint.request(filled, withGradient);
    setup.evaluate(joint);
  }

  /** Answers the block's request, for one of those next states. */
  void answer(Batch block, int to) {
    Columns.copy(joint.results(), firstRows[to], block.results(), 0, block.size());
    if (block.wantsDerivatives()) {
      Columns.copy(joint.derivatives(), firstRows[to], block.derivatives(), 0, block.size());
    }
  }
}
