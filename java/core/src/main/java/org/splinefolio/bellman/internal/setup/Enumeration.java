package org.splinefolio.bellman.internal.setup;

import java.util.Arrays;
import java.util.stream.Stream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Preferences;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.internal.ForwardingModel;
import org.splinefolio.model.internal.SeenShocks;
import org.splinefolio.model.internal.Specs;

/**
 * Tells the models whose every state, option and outcome can be listed, so that they are solved
 * exactly.
 */
final class Enumeration {
  private Enumeration() {}

  /** Whether a model is one. If not, it may have only as many Markov states as any other. */
  static boolean suits(Model model) {
    ModelSpec spec = model.spec();
    if (spec.states().size() > SeenShocks.continuous(spec) || !spec.choices().isEmpty()) {
      return false;
    }
    String obstacle = obstacle(model);
    if (obstacle != null && Discrete.jointCount(spec.markov()) > Specs.MOST_JOINT) {
      throw new BadInputException(
          "With "
              + obstacle
              + ", a model may have "
              + Specs.MOST_JOINT
              + " joint Markov states, not "
              + Discrete.jointCount(spec.markov())
              + ". Use fewer values, or do without that.");
    }
    return obstacle == null;
  }

  private static String obstacle(Model model) {
    ModelSpec spec = model.spec();
    boolean additive = model.preferences(0, 0).type() == Preferences.Type.ADDITIVE;
    if (spec.has(Feature.GROWTH) || spec.has(Feature.FRAMING) || !spec.postDecision().isEmpty()) {
      return "growth, framing or post-decision variables";
    }
    if (spec.has(Feature.STEERED_ODDS) && !additive) {
      return "a survival that choices move, under crra or epstein-zin preferences";
    }
    boolean seen = !spec.states().isEmpty();
    if (seen && (spec.has(Feature.BEQUEST) || spec.has(Feature.STEERED_ODDS))) {
      return "a continuous seen shock beside a bequest, or beside probabilities that it or choices move";
    }
    boolean readsShocks = spec.has(Feature.BEQUEST) && !spec.shocks().isEmpty();
    int states = Discrete.jointCount(spec.markov());
    for (int t = 0; t < spec.periods() && (readsShocks || !additive); t++) {
      for (int markov = 0; markov < states; markov++) {
        Shocks shocks = readsShocks ? model.shocks(t, null, markov) : Shocks.none();
        if (shocks.normalCount() > 0 || shocks.categoryCount() > 1) {
          return "a bequest that reads a shock";
        }
        if (!additive && !areAlike(model.preferences(t, 0), model.preferences(t, markov))) {
          return "crra or epstein-zin preferences that differ between Markov states";
        }
      }
      if (seen
          && !additive
          && model.preferences(t, 0).riskAversion() != model.preferences(0, 0).riskAversion()) {
        return "a continuous seen shock beside a risk aversion that changes with t";
      }
    }
    return null;
  }

  private static boolean areAlike(Preferences one, Preferences other) {
    return one.discount() == other.discount()
        && one.survival() == other.survival()
        && one.riskAversion() == other.riskAversion()
        && one.eis() == other.eis();
  }

  /**
   * The weights of each period, which all Markov states share. They are those of one state that
   * never moves, so they have two outcomes: life and death. Additive preferences need none but
   * their kind.
   */
  static BellmanWeights[][] weights(Model model) {
    ModelSpec spec = model.spec();
    boolean additive = model.preferences(0, 0).type() == Preferences.Type.ADDITIVE;
    ModelSpec.Builder single = ModelSpec.builder(spec.periods()).tasteShocks(spec.tasteShocks());
    Stream.of(Feature.BEQUEST, Feature.NO_CONSUMPTION, Feature.STATIONARY)
        .filter(feature -> spec.has(feature) && !additive)
        .forEach(single::with);
    BellmanWeights[][] all = BellmanWeights.of(new Still(model, single.build()));
    for (int t = 0; t < all.length; t++) {
      BellmanWeights shared = all[t][0];
      all[t] = new BellmanWeights[Discrete.jointCount(spec.markov())];
      Arrays.fill(all[t], shared);
    }
    return all;
  }

  private static final class Still extends ForwardingModel {
    private static final long serialVersionUID = 1L;

    Still(Model base, ModelSpec spec) {
      super(base, spec);
    }

    @Override
    public double[] markovTransition(int t, int from, int option) {
      return new double[] {1};
    }
  }
}
