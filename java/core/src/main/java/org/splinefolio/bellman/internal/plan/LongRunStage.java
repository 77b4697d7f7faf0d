package org.splinefolio.bellman.internal.plan;

import org.splinefolio.bellman.internal.cubic.Slice;
import org.splinefolio.bellman.internal.data.Tape;
import org.splinefolio.bellman.internal.search.LongRunValue;
import org.splinefolio.bellman.internal.search.Maximiser;
import org.splinefolio.bellman.internal.search.Rivals;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.stages.Decision;
import org.splinefolio.bellman.internal.stages.Objective;
import org.splinefolio.bellman.internal.worth.Worth;

/**
 * The long-run value of the choices that a self with present bias makes. It is followed by the true
 * future, the one that she expects, and her own stage of the same choices.
 */
final class LongRunStage extends MaximiseStage {
  private static final long serialVersionUID = 1L;

  private final double bias;

  LongRunStage(StageVariables variables, int[] next, Decision decision, double bias) {
    super(variables, next, decision);
    this.bias = bias;
  }

  @Override
  public Maximiser bind(Worth[] following, int[] effort, QuadratureChoice rule) {
    return new LongRunValue(
        new Objective(decision, following[0]),
        new Objective(decision.biased(bias), following[1]),
        following[2] instanceof Slice ? (Slice) following[2] : null,
        Rivals.forPoints(effort, variables.count()));
  }

  @Override
  void save(Tape tape, MapCodec maps) {
    super.save(tape, maps);
    tape.putReal(bias);
  }

  static LongRunStage load(Tape tape, MapCodec maps, StageVariables variables, int[] next) {
    return new LongRunStage(
        variables, next, MaximiseStage.load(tape, maps, variables, next).decision, tape.real());
  }
}
