package org.splinefolio.bellman.internal.plan;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.splinefolio.bellman.internal.setup.BellmanWeights;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.stages.Branch;
import org.splinefolio.bellman.internal.stages.TimeWeights;
import org.splinefolio.bellman.internal.worth.RowMap;
import org.splinefolio.model.ModelSpec.Feature;

/** The weights of one option's outcomes: of each next Markov state, and of death. */
final class Odds {
  /** What the weights summed to. They are scaled to 1, and this goes into the discount. */
  final double mass;

  final double[] alive;
  final double dead;
  final double[] chances;
  private final BellmanWeights weights;
  private final boolean steered;

  Odds(PreparedModel setup, int t, int markov, int option) {
    weights = setup.recursions[t][markov];
    steered = setup.spec.has(Feature.STEERED_ODDS);
    double[] all = weights.outcomeWeights[option];
    mass = DoubleStream.of(all).sum();
    alive = new double[setup.markovCount];
    Arrays.setAll(alive, to -> all[to] / mass);
    dead = all[alive.length] / mass;
    chances =
        alive.length == 1 ? new double[] {1} : setup.model.markovTransition(t, markov, option);
  }

  boolean hasFuture() {
    return mass > 0 && weights.futureWeight > 0;
  }

  TimeWeights time(boolean additive, double constant) {
    double future = hasFuture() ? weights.futureWeight * (additive ? mass : 1) : 0;
    return new TimeWeights(
        additive ? Double.NaN : weights.timeExponent, weights.flowWeight, future, constant);
  }

  /**
   * A branch of one stage.
   *
   * @param to the next Markov state, or −1 if it is yet to be drawn
   * @param drawn whether it is drawn in this very stage
   * @param death below 0 if an earlier stage has it, 0 if this one does, and above 0 if a later one
   */
  Branch branch(
      RowMap map, int onward, int to, boolean drawn, int death, boolean survival, boolean framing) {
    double living = to < 0 ? 1 - dead : alive[to];
    double dying = to < 0 ? dead : dead * chances[to];
    double whole = drawn ? death < 0 ? 1 - dead : 1 : death == 0 ? living + dying : Double.NaN;
    double lives = Double.isNaN(whole) ? 1 : (death > 0 ? living + dying : living) / whole;
    double dies = death == 0 ? dying / whole : 0;
    if (survival && steered) {
      lives = lives == 0 ? 0 : lives / weights.survival;
      dies = dies == 0 ? 0 : dies / (1 - weights.survival);
    }
    return new Branch(
        map, onward, lives, dies, framing ? weights.framingWeight * (drawn ? chances[to] : 1) : 0);
  }

  /** Whether a next Markov state has any weight, given where death stands. */
  boolean reaches(int to, int death) {
    return alive[to] > 0 || death >= 0 && dead * chances[to] > 0;
  }
}
