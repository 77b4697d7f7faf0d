package org.splinefolio.model.internal;

import java.util.List;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Shocks;

/**
 * A model with shocks that are drawn before the choice. The continuous ones are its last states,
 * and the discrete ones its last Markov variables, whose start has their probabilities.
 */
public interface SeenShocks {
  /** The distribution of the continuous ones, which is the same in every period. */
  Shocks seenDistribution();

  /** That of any model, perhaps of no shocks. */
  static Shocks distribution(Model model) {
    return model instanceof SeenShocks ? ((SeenShocks) model).seenDistribution() : Shocks.none();
  }

  /** The number of continuous states that are such shocks. */
  static int continuous(ModelSpec spec) {
    return (int)
        spec.states().stream().filter(state -> spec.seenShocks().contains(state.name())).count();
  }

  /** The columns of a state that does not say how those shocks fell. */
  static List<String> otherStates(ModelSpec spec) {
    List<String> names = Specs.stateNames(spec);
    names.removeAll(spec.seenShocks());
    return names;
  }
}
