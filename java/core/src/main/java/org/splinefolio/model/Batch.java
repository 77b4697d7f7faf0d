package org.splinefolio.model;

import java.util.Arrays;

/**
 * The arguments and results of one {@link Stage} for many rows. Every variable is a column: an
 * array whose first {@link #size()} entries count. Arguments must not be changed.
 *
 * <p>A batch is reused within one period. Results and derivatives start at zero ({@link #scale} and
 * {@link #growth} at one), so those that keep that value throughout the period need never be
 * written. All others must be written for every row on every call.
 */
public final class Batch {
  private final Stage stage;
  private final int period;
  private final int capacity;
  private final int stateCount;
  private final int markovAt;
  private final int discreteAt;
  private final int choiceAt;
  private final int postAt;
  private final int shockAt;
  private final int nextMarkovAt;
  private final int constraintCount;
  private final int variablesAt;
  private final int variableCount;
  private final double[][] arguments;
  private final double[][] results;
  private final double[][] derivatives;
  private double[][] scratch = new double[0][];
  private int size;
  private boolean wantsDerivatives;

  /** Room for up to {@code capacity} rows of a stage in period {@code t}. */
  public Batch(ModelSpec spec, Stage stage, int t, int capacity) {
    this.stage = stage;
    this.period = t;
    this.capacity = capacity;
    stateCount = spec.states().size();
    markovAt = stateCount;
    discreteAt = markovAt + spec.markov().size();
    choiceAt = discreteAt + spec.discreteChoices().size();
    postAt = choiceAt + spec.choices().size();
    shockAt = postAt + spec.postDecision().size();
    nextMarkovAt = shockAt + spec.shocks().size();
    constraintCount = spec.constraints().size();
    boolean readsPost = stage == Stage.TRANSITION && shockAt > postAt;

    arguments = new double[nextMarkovAt + spec.markov().size()][];
    allocateArguments(readsPost ? markovAt : 0, stage == Stage.TERMINAL ? discreteAt : choiceAt);
    if (stage != Stage.BOUNDS && stage != Stage.TERMINAL && !readsPost) {
      allocateArguments(choiceAt, postAt);
    }
    if (stage == Stage.TRANSITION) {
      allocateArguments(postAt, arguments.length);
    }

    if (stage == Stage.TERMINAL) {
      variablesAt = 0;
      variableCount = stateCount;
    } else if (readsPost) {
      variablesAt = postAt;
      variableCount = shockAt - postAt;
    } else {
      variablesAt = choiceAt;
      variableCount = stage == Stage.BOUNDS || stage == Stage.OUTPUTS ? 0 : postAt - choiceAt;
    }
    results = new double[stage.resultNames(spec).size()][capacity];
    derivatives = new double[results.length * variableCount][capacity];
    if (stage == Stage.DECIDE) {
      Arrays.fill(scale(), 1);
    } else if (stage == Stage.TRANSITION) {
      Arrays.fill(growth(), 1);
    }
  }

  private void allocateArguments(int from, int to) {
    for (int i = from; i < to; i++) {
      arguments[i] = new double[capacity];
    }
  }

  /** For the caller of a model: sets the number of rows, and whether derivatives are needed. */
  public void request(int rows, boolean withDerivatives) {
    size = rows;
    wantsDerivatives = withDerivatives && variableCount > 0;
  }

  public Stage stage() {
    return stage;
  }

  /** The period, counted from 0. */
  public int t() {
    return period;
  }

  /** The number of rows in this call. */
  public int size() {
    return size;
  }

  /** The length of every column. */
  public int capacity() {
    return capacity;
  }

  /** Whether to write derivatives. Never true unless the model declares that it has them. */
  public boolean wantsDerivatives() {
    return wantsDerivatives;
  }

  /** At least {@code count} columns for the model's own use, kept between calls. */
  public double[][] scratch(int count) {
    if (scratch.length < count) {
      scratch = new double[count][capacity];
    }
    return scratch;
  }

  /**
   * Every argument: states, Markov values, discrete choices, choices, post-decision variables,
   * shocks, next Markov values. Those that this stage may not read are null.
   */
  public double[][] arguments() {
    return arguments;
  }

  /** Every result, in the order of {@link Stage#resultNames}. */
  public double[][] results() {
    return results;
  }

  /** Every derivative: that of result r by variable j is at {@code r * variableCount() + j}. */
  public double[][] derivatives() {
    return derivatives;
  }

  /** The number of variables by which this stage is differentiated. */
  public int variableCount() {
    return variableCount;
  }

  /** Where those variables begin in {@link #arguments()}. */
  public int variablesAt() {
    return variablesAt;
  }

  public double[] state(int i) {
    return arguments[i];
  }

  /** The value (not the index) of Markov variable {@code i}. */
  public double[] markov(int i) {
    return arguments[markovAt + i];
  }

  /** The value (not the index) of discrete choice {@code i}. */
  public double[] discreteChoice(int i) {
    return arguments[discreteAt + i];
  }

  public double[] choice(int j) {
    return arguments[choiceAt + j];
  }

  public double[] shock(int i) {
    return arguments[shockAt + i];
  }

  public double[] nextMarkov(int i) {
    return arguments[nextMarkovAt + i];
  }

  public double[] lower(int j) {
    return results[j];
  }

  public double[] upper(int j) {
    return results[postAt - choiceAt + j];
  }

  /** Consumption or, with additive preferences, the reward. */
  public double[] flow() {
    return results[0];
  }

  public double[] flowDerivative(int j) {
    return derivative(0, j);
  }

  /** Constraint {@code k}, which holds where this is at least zero. */
  public double[] constraint(int k) {
    return results[1 + k];
  }

  public double[] constraintDerivative(int k, int j) {
    return derivative(1 + k, j);
  }

  /** A result of {@link Model#decide} and an argument of {@link Model#transition}. */
  public double[] postDecision(int i) {
    return stage == Stage.DECIDE ? results[1 + constraintCount + i] : arguments[postAt + i];
  }

  public double[] postDecisionDerivative(int i, int j) {
    return derivative(1 + constraintCount + i, j);
  }

  /** The factor, such as savings, by which growth, framing and bequest are all multiplied. */
  public double[] scale() {
    return results[results.length - 1];
  }

  public double[] scaleDerivative(int j) {
    return derivative(results.length - 1, j);
  }

  public double[] nextState(int i) {
    return results[i];
  }

  public double[] nextStateDerivative(int i, int j) {
    return derivative(i, j);
  }

  /** The factor that turns next period's normalised value into this period's units. */
  public double[] growth() {
    return results[stateCount];
  }

  public double[] growthDerivative(int j) {
    return derivative(stateCount, j);
  }

  /** The narrow-framing term of Epstein–Zin preferences, in this period's units. */
  public double[] framing() {
    return results[stateCount + 1];
  }

  public double[] framingDerivative(int j) {
    return derivative(stateCount + 1, j);
  }

  /** What replaces growth times next period's value on death, in this period's units. */
  public double[] bequest() {
    return results[stateCount + 2];
  }

  public double[] bequestDerivative(int j) {
    return derivative(stateCount + 2, j);
  }

  /**
   * The probability of this row's next Markov state, over the one that {@link
   * Model#markovTransition} gives. It may not depend on the shocks.
   */
  public double[] likelihood() {
    return results[stateCount + 3];
  }

  public double[] likelihoodDerivative(int j) {
    return derivative(stateCount + 3, j);
  }

  /**
   * The probability of living, in place of {@link Preferences#survival}. Where the two differ, that
   * one must be above 0 and, with a bequest, below 1.
   */
  public double[] survival() {
    return results[stateCount + 4];
  }

  public double[] survivalDerivative(int j) {
    return derivative(stateCount + 4, j);
  }

  public double[] terminalValue() {
    return results[0];
  }

  public double[] terminalDerivative(int i) {
    return derivative(0, i);
  }

  public double[] output(int i) {
    return results[i];
  }

  private double[] derivative(int result, int variable) {
    return derivatives[result * variableCount + variable];
  }
}
