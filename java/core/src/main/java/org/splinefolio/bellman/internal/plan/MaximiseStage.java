package org.splinefolio.bellman.internal.plan;

import org.splinefolio.bellman.internal.cubic.Levelled;
import org.splinefolio.bellman.internal.data.Tape;
import org.splinefolio.bellman.internal.search.Maximiser;
import org.splinefolio.bellman.internal.search.Rivals;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.stages.Decision;
import org.splinefolio.bellman.internal.stages.Objective;
import org.splinefolio.bellman.internal.stages.TimeWeights;
import org.splinefolio.bellman.internal.worth.RowMap;
import org.splinefolio.bellman.internal.worth.Worth;

/** Some continuous choices, or none if a flow is all that there is. */
public class MaximiseStage extends PlannedStage {
  private static final long serialVersionUID = 1L;

  public final Decision decision;

  MaximiseStage(StageVariables variables, int next, Decision decision) {
    this(variables, new int[] {next}, decision);
  }

  MaximiseStage(StageVariables variables, int[] next, Decision decision) {
    super(variables, next);
    this.decision = decision;
  }

  @Override
  public Maximiser bind(Worth[] following, int[] effort, QuadratureChoice rule) {
    Worth future = decision.isOpen() ? Levelled.of(following[0]) : following[0];
    return Maximiser.of(
        new Objective(decision, future), Rivals.forPoints(effort, variables.count()));
  }

  @Override
  PlannedStage before(int[] following) {
    return new MaximiseStage(variables, following, decision);
  }

  @Override
  public int efforts() {
    return decision.choices();
  }

  @Override
  Object content() {
    return decision;
  }

  @Override
  RowMap mapTo(int following) {
    return decision.outcome;
  }

  @Override
  void save(Tape tape, MapCodec maps) {
    tape.putReals(decision.weights.toArray()).putWhole(decision.onward).putReal(decision.typical);
    maps.save(tape, decision.bounds);
    maps.save(tape, decision.outcome);
  }

  static MaximiseStage load(Tape tape, MapCodec maps, StageVariables variables, int[] next) {
    double[] weights = tape.reals();
    int onward = tape.whole();
    double typical = tape.real();
    TimeWeights time = new TimeWeights(weights[0], weights[1], weights[2], weights[3]);
    return new MaximiseStage(
        variables,
        next[0],
        new Decision(
            variables.count(), maps.load(tape), maps.load(tape)[0], onward, time, typical));
  }
}
