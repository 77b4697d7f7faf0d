package org.splinefolio.model;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.splinefolio.base.BadInputException;
import org.splinefolio.model.internal.Specs;

/** What a {@link Model} declares: its horizon, its variables, and the features that it uses. */
public final class ModelSpec implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MAX_PERIODS = 10_000;
  private static final int MAX_STATES = 100;
  private static final int MAX_CHOICES = 300;
  private static final int MAX_PURELY_DISCRETE = 1_000_000;

  /** What a model may declare beyond its variables. */
  public enum Feature {
    /** The stages write derivatives when asked. Otherwise the solver takes differences. */
    DERIVATIVES,
    /** A call costs far more than a row, so the solver makes few calls, from one thread. */
    LARGE_BATCHES,
    /** {@link Model#shocks} depends on the continuous states. */
    STATE_DEPENDENT_SHOCKS,
    /** The model is normalised: it writes {@link Batch#growth} or {@link Batch#scale}. */
    GROWTH,
    /** {@link Model#transition} writes {@link Batch#framing}. */
    FRAMING,
    /** {@link Model#transition} writes {@link Batch#bequest}. */
    BEQUEST,
    /** The states are shares that sum to at most 1. The stages must also work a little beyond. */
    STATE_SIMPLEX,
    /** The post-decision variables are such shares, which offers the solver simplex coordinates. */
    POST_DECISION_SIMPLEX,
    /** The value is concave in the states; the solver warns if its answer is not. */
    CONCAVE,
    /** Only terminal wealth and bequests count: {@link Batch#flow} has no weight, and is 1. */
    NO_CONSUMPTION,
    /** The model's one period repeats for ever. {@link Model#terminal} is only a first guess. */
    STATIONARY,
    /** {@link Model#transition} writes {@link Batch#likelihood} and {@link Batch#survival}. */
    STEERED_ODDS
  }

  private final int periods;
  private final List<Variable> states;
  private final List<Discrete> markov;
  private final List<String> choices;
  private final List<Discrete> discreteChoices;
  private final List<String> constraints;
  private final List<Variable> postDecision;
  private final List<String> shocks;
  private final List<String> seenShocks;
  private final List<String> outputs;
  private final List<String> increasingIn;
  private final List<String> decreasingIn;
  private final List<String> amounts;
  private final String unitName;
  private final String eulerChoice;
  private final double tasteShocks;
  private final double presentBias;
  private final boolean naive;
  private final EnumSet<Feature> features;

  private ModelSpec(Builder builder) {
    periods = builder.periods;
    states = frozen(builder.states);
    markov = frozen(builder.markov);
    choices = frozen(builder.choices);
    discreteChoices = frozen(builder.discreteChoices);
    constraints = frozen(builder.constraints);
    postDecision = frozen(builder.postDecision);
    shocks = frozen(builder.shocks);
    seenShocks = frozen(builder.seenShocks);
    tasteShocks = builder.tasteShocks;
    presentBias = builder.presentBias;
    naive = builder.naive;
    List<String> allOutputs = new ArrayList<>(builder.outputs);
    for (Discrete choice : tasteShocks > 0 ? discreteChoices : Collections.<Discrete>emptyList()) {
      for (int i = 0; i < choice.size(); i++) {
        allOutputs.add(
            "probability_"
                + choice.name()
                + "_"
                + BigDecimal.valueOf(choice.value(i)).stripTrailingZeros().toPlainString());
      }
    }
    outputs = frozen(allOutputs);
    increasingIn = frozen(builder.increasingIn);
    decreasingIn = frozen(builder.decreasingIn);
    amounts = frozen(builder.amounts);
    unitName = builder.unitName;
    eulerChoice = builder.eulerChoice;
    features = builder.features.clone();
    requireCount("periods", periods, 1, MAX_PERIODS);
    requireCount("the number of continuous states", states.size(), 0, MAX_STATES);
    requireCount("the number of post-decision variables", postDecision.size(), 0, MAX_STATES);
    requireCount("the number of continuous choices", choices.size(), 0, MAX_CHOICES);
    boolean discrete =
        states.stream().allMatch(state -> seenShocks.contains(state.name())) && choices.isEmpty();
    requireCount(
        (discrete ? "" : "beside a continuous state or choice, ")
            + "the number of joint Markov states",
        Discrete.jointCount(markov),
        1,
        discrete ? MAX_PURELY_DISCRETE : Specs.MOST_JOINT);
    requireCount(
        "the number of joint discrete choices",
        Discrete.jointCount(discreteChoices),
        1,
        Specs.MOST_JOINT);
    if (!postDecision.isEmpty() && has(Feature.STATE_DEPENDENT_SHOCKS)) {
      throw new BadInputException(
          "With post-decision variables the shocks may not depend on a continuous state. Make them"
              + " standard shocks, and shift or scale them in the transition.");
    }
    if (has(Feature.STATIONARY) && periods != 1) {
      throw new BadInputException(
          "A stationary model has 1 period, which repeats, not " + periods + ".");
    }
    checkNames();
  }

  private static <T> List<T> frozen(List<T> list) {
    return Collections.unmodifiableList(new ArrayList<>(list));
  }

  private static void requireCount(String what, int count, int least, int most) {
    if (count < least || count > most) {
      throw new BadInputException(
          what + " must be from " + least + " to " + most + ", not " + count + ".");
    }
  }

  private void checkNames() {
    List<String> stateNames = new ArrayList<>();
    states.forEach(state -> stateNames.add(state.name()));
    List<String> columns = new ArrayList<>(stateNames);
    markov.forEach(variable -> columns.add(variable.name()));
    discreteChoices.forEach(variable -> columns.add(variable.name()));
    columns.addAll(choices);
    columns.addAll(outputs);
    Set<String> seen = new HashSet<>(Collections.singleton("value"));
    for (String name : columns) {
      if (!seen.add(name)) {
        throw new BadInputException("Two result columns would be named " + name + ". Rename one.");
      }
    }
    requireAmong("increasing", increasingIn, stateNames);
    requireAmong("decreasing", decreasingIn, stateNames);
    requireAmong("amounts", amounts, columns);
    if (eulerChoice != null) {
      requireAmong("the Euler choice", Collections.singletonList(eulerChoice), choices);
    }
  }

  private static void requireAmong(String what, List<String> names, List<String> known) {
    for (String name : names) {
      if (!known.contains(name)) {
        throw new BadInputException(what + " names " + name + ". Use one of " + known + ".");
      }
    }
  }

  /** Starts a model with decisions at {@code t = 0 … periods − 1}. */
  public static Builder builder(int periods) {
    return new Builder(periods);
  }

  /** The number of periods that differ: 1 if the model is {@link Feature#STATIONARY}. */
  public int periods() {
    return periods;
  }

  public List<Variable> states() {
    return states;
  }

  public List<Discrete> markov() {
    return markov;
  }

  /** The names of the continuous choices. */
  public List<String> choices() {
    return choices;
  }

  public List<Discrete> discreteChoices() {
    return discreteChoices;
  }

  public List<String> constraints() {
    return constraints;
  }

  public List<Variable> postDecision() {
    return postDecision;
  }

  public List<String> shocks() {
    return shocks;
  }

  /** The states and Markov variables that are shocks, drawn afresh before each choice. */
  public List<String> seenShocks() {
    return seenShocks;
  }

  public List<String> outputs() {
    return outputs;
  }

  /** The states in which the value is declared to rise. */
  public List<String> increasingIn() {
    return increasingIn;
  }

  /** The states in which the value is declared to fall. */
  public List<String> decreasingIn() {
    return decreasingIn;
  }

  /** The variables that a simulation also reports multiplied by the accumulated growth. */
  public List<String> amounts() {
    return amounts;
  }

  /** What a simulation calls the accumulated growth, such as "wealth". */
  public String unitName() {
    return unitName;
  }

  /** The choice whose first-order condition is the Euler equation, or null for all of them. */
  public String eulerChoice() {
    return eulerChoice;
  }

  /** The scale of the extreme-value shocks to each joint discrete choice: 0 if there are none. */
  public double tasteShocks() {
    return tasteShocks;
  }

  /** The further factor by which each self weighs the whole future: 1 if there is no bias. */
  public double presentBias() {
    return presentBias;
  }

  /** Whether each self expects her later selves to have no bias. */
  public boolean isNaive() {
    return naive;
  }

  public boolean has(Feature feature) {
    return features.contains(feature);
  }

  /** Collects the declarations. The order of each kind is the order of its columns in a batch. */
  public static final class Builder {
    private final int periods;
    private final List<Variable> states = new ArrayList<>();
    private final List<Discrete> markov = new ArrayList<>();
    private final List<String> choices = new ArrayList<>();
    private final List<Discrete> discreteChoices = new ArrayList<>();
    private final List<String> constraints = new ArrayList<>();
    private final List<Variable> postDecision = new ArrayList<>();
    private final List<String> shocks = new ArrayList<>();
    private final List<String> seenShocks = new ArrayList<>();
    private final List<String> outputs = new ArrayList<>();
    private final List<String> increasingIn = new ArrayList<>();
    private final List<String> decreasingIn = new ArrayList<>();
    private final List<String> amounts = new ArrayList<>();
    private final EnumSet<Feature> features = EnumSet.noneOf(Feature.class);
    private String unitName = "unit";
    private String eulerChoice;
    private double tasteShocks;
    private double presentBias = 1;
    private boolean naive;

    private Builder(int periods) {
      this.periods = periods;
    }

    public Builder state(Variable state) {
      states.add(state);
      return this;
    }

    public Builder markov(Discrete variable) {
      markov.add(variable);
      return this;
    }

    public Builder choice(String name) {
      choices.add(name);
      return this;
    }

    public Builder discreteChoice(Discrete variable) {
      discreteChoices.add(variable);
      return this;
    }

    public Builder constraint(String name) {
      constraints.add(name);
      return this;
    }

    /** A variable through which alone the states and choices reach the future, with its range. */
    public Builder postDecision(Variable variable) {
      postDecision.add(variable);
      return this;
    }

    public Builder shock(String name) {
      shocks.add(name);
      return this;
    }

    /** Marks a state or Markov variable as such a shock. Only a model of equations can have one. */
    public Builder seenShock(String name) {
      seenShocks.add(name);
      return this;
    }

    public Builder output(String name) {
      outputs.add(name);
      return this;
    }

    public Builder increasingIn(String state) {
      increasingIn.add(state);
      return this;
    }

    public Builder decreasingIn(String state) {
      decreasingIn.add(state);
      return this;
    }

    public Builder amount(String name) {
      amounts.add(name);
      return this;
    }

    public Builder unitName(String name) {
      unitName = name;
      return this;
    }

    public Builder eulerChoice(String name) {
      eulerChoice = name;
      return this;
    }

    /**
     * Adds a shock of this scale to the reward of each joint discrete choice. The outputs then end
     * with each value's probability, which the solver writes.
     */
    public Builder tasteShocks(double scale) {
      if (!(scale >= 0) || Double.isInfinite(scale)) {
        throw new BadInputException(
            "taste_shocks must be a number of 0 or more, not " + scale + ".");
      }
      tasteShocks = scale;
      return this;
    }

    /**
     * Makes each self weigh the whole future by this further factor. She foresees this of her later
     * selves, unless she is naive.
     */
    public Builder presentBias(double factor, boolean isNaive) {
      if (!(factor > 0) || Double.isInfinite(factor)) {
        throw new BadInputException("present_bias must be a number above 0, not " + factor + ".");
      }
      presentBias = factor;
      naive = isNaive;
      return this;
    }

    public Builder with(Feature... declared) {
      features.addAll(Arrays.asList(declared));
      return this;
    }

    /** The finished declarations, checked against each other and the size limits. */
    public ModelSpec build() {
      return new ModelSpec(this);
    }
  }
}
