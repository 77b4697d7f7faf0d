package org.splinefolio.bellman.internal.plan;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Tape;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.stages.Branch;
import org.splinefolio.bellman.internal.stages.Expectation;
import org.splinefolio.bellman.internal.stages.Lottery;
import org.splinefolio.bellman.internal.stages.Nodes;
import org.splinefolio.bellman.internal.worth.RowMap;
import org.splinefolio.bellman.internal.worth.Worth;

/** An expectation over some shocks, and perhaps the next Markov state. */
public final class ExpectStage extends PlannedStage {
  private static final long serialVersionUID = 1L;

  public final Lottery lottery;

  ExpectStage(StageVariables variables, int[] next, Lottery lottery) {
    super(variables, next);
    this.lottery = lottery;
  }

  @Override
  public Expectation bind(Worth[] following, int[] effort, QuadratureChoice rule) {
    return new Expectation(lottery, following, effort, rule);
  }

  @Override
  PlannedStage before(int[] following) {
    return new ExpectStage(variables, following, lottery);
  }

  @Override
  public int efforts() {
    return Nodes.levelsFor(lottery.normals);
  }

  @Override
  Object content() {
    return lottery;
  }

  @Override
  RowMap mapTo(int following) {
    return lottery.branches[following].map;
  }

  @Override
  void save(Tape tape, MapCodec maps) {
    tape.putWhole(lottery.normals)
        .putRows(lottery.outcomes)
        .putReals(lottery.probabilities)
        .putReal(lottery.exponent);
    for (Branch branch : lottery.branches) {
      maps.save(tape, branch.map);
      tape.putWhole(branch.onward)
          .putReal(branch.alive)
          .putReal(branch.dead)
          .putReal(branch.framed);
    }
  }

  static ExpectStage load(Tape tape, MapCodec maps, StageVariables variables, int[] next) {
    int normals = tape.whole();
    Nodes discrete = new Nodes(tape.rows(), tape.reals());
    double exponent = tape.real();
    Branch[] branches = new Branch[next.length];
    Arrays.setAll(
        branches,
        b -> new Branch(maps.load(tape)[0], tape.whole(), tape.real(), tape.real(), tape.real()));
    return new ExpectStage(
        variables, next, new Lottery(variables.count(), normals, discrete, branches, exponent));
  }
}
