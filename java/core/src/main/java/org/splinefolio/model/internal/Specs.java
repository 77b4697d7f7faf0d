package org.splinefolio.model.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Preferences;

/** Declarations that derive from another model's. */
public final class Specs {
  /**
   * The limit on joint discrete choices, and on joint Markov states unless they are held sparsely.
   */
  public static final int MOST_JOINT = 1_000;

  private Specs() {}

  /** The same variables and features, but nothing on the shape of the value. */
  public static ModelSpec.Builder withoutShape(ModelSpec spec) {
    ModelSpec.Builder copy = withoutStates(spec);
    spec.states().forEach(copy::state);
    spec.seenShocks().forEach(copy::seenShock);
    spec.amounts().forEach(copy::amount);
    return copy;
  }

  /** The same without the continuous states, and without all that may name one. */
  public static ModelSpec.Builder withoutStates(ModelSpec spec) {
    ModelSpec.Builder copy = ModelSpec.builder(spec.periods());
    spec.markov().forEach(copy::markov);
    spec.choices().forEach(copy::choice);
    spec.discreteChoices().forEach(copy::discreteChoice);
    spec.constraints().forEach(copy::constraint);
    spec.postDecision().forEach(copy::postDecision);
    spec.shocks().forEach(copy::shock);
    spec.outputs().subList(0, ownOutputs(spec)).forEach(copy::output);
    copy.tasteShocks(spec.tasteShocks()).presentBias(spec.presentBias(), spec.isNaive());
    Arrays.stream(Feature.values())
        .filter(feature -> feature != Feature.CONCAVE && spec.has(feature))
        .forEach(copy::with);
    return copy.unitName(spec.unitName()).eulerChoice(spec.eulerChoice());
  }

  /** The continuous states, then the Markov variables. */
  public static List<String> stateNames(ModelSpec spec) {
    List<String> names = new ArrayList<>();
    spec.states().forEach(state -> names.add(state.name()));
    spec.markov().forEach(variable -> names.add(variable.name()));
    return names;
  }

  /** The continuous choices, then the discrete ones. */
  public static List<String> choiceNames(ModelSpec spec) {
    List<String> names = new ArrayList<>(spec.choices());
    spec.discreteChoices().forEach(choice -> names.add(choice.name()));
    return names;
  }

  /** The places of the states that are shares, whose sum is at most 1. */
  public static int[] shares(ModelSpec spec) {
    return IntStream.range(0, spec.states().size())
        .filter(k -> spec.has(Feature.STATE_SIMPLEX) || spec.states().get(k).isShare())
        .toArray();
  }

  /** The sum of those shares in a state: 0 if there are none. */
  public static double shareSum(ModelSpec spec, double[] state) {
    return Arrays.stream(shares(spec)).mapToDouble(k -> state[k]).sum();
  }

  /**
   * The outputs that the model writes. Those after them are the probabilities that taste shocks
   * give.
   */
  public static int ownOutputs(ModelSpec spec) {
    return spec.outputs().size()
        - (spec.tasteShocks() > 0
            ? spec.discreteChoices().stream().mapToInt(Discrete::size).sum()
            : 0);
  }

  /** The number of periods as users see it: a whole number, or infinity. */
  public static Number horizon(ModelSpec spec) {
    if (spec.has(Feature.STATIONARY)) {
      return Double.POSITIVE_INFINITY;
    }
    return spec.periods();
  }

  /** That number as a model file has it. */
  public static String horizonText(ModelSpec spec) {
    return spec.has(Feature.STATIONARY) ? "inf" : String.valueOf(spec.periods());
  }

  /**
   * The period of the model that stands for a user's, which in a stationary model is the only one.
   */
  public static int period(ModelSpec spec, int t) {
    return spec.has(Feature.STATIONARY) ? Math.min(t, 0) : t;
  }

  /** Whether a model's value is a power of an expected sum of CRRA utilities. */
  public static boolean isExpectedUtility(Model model) {
    double riskAversion = model.preferences(0, 0).riskAversion();
    boolean expected = !model.spec().has(Feature.FRAMING);
    int states = Discrete.jointCount(model.spec().markov());
    for (int t = 0; t < model.spec().periods(); t++) {
      for (int markov = 0; markov < states; markov++) {
        Preferences each = model.preferences(t, markov);
        expected &=
            each.riskAversion() == riskAversion && Math.abs(each.eis() * riskAversion - 1) < 1e-12;
      }
    }
    return expected;
  }
}
