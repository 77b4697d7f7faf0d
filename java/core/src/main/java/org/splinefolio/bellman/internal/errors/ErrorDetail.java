package org.splinefolio.bellman.internal.errors;

import org.splinefolio.bellman.internal.data.Archive;

/** Where a period's largest errors lie, and what else its audit met. It is immutable. */
public final class ErrorDetail {
  /** These places are the continuous states, then the joint Markov state. */
  public final double[] valueState;

  public final double[] choiceState;
  public final double[] undefinedState;

  /** The continuous choice with the largest error. */
  public final int worstChoice;

  /** Each choice's largest error, as a share of its own largest size. */
  public final double[] choiceErrors;

  /**
   * The share of the audited states that have no value, and of those where that is due to a NaN.
   * Without stages the first is of those that lead to such a state.
   */
  public final double infeasible;

  public final double undefined;

  public ErrorDetail(
      double[] valueState,
      double[] choiceState,
      int worstChoice,
      double[] choiceErrors,
      double infeasible,
      double undefined,
      double[] undefinedState) {
    this.valueState = valueState;
    this.choiceState = choiceState;
    this.worstChoice = worstChoice;
    this.choiceErrors = choiceErrors;
    this.infeasible = infeasible;
    this.undefined = undefined;
    this.undefinedState = undefinedState;
  }

  public void save(Archive archive, String folder) {
    archive.putMatrix(
        folder + "error_states", new double[][] {valueState, choiceState, undefinedState});
    archive.put(folder + "choice_errors", choiceErrors);
    archive.put(folder + "audit", new double[] {worstChoice, infeasible, undefined});
  }

  /** Null if none was saved. */
  public static ErrorDetail load(Archive archive, String folder) {
    if (!archive.has(folder + "audit")) {
      return null;
    }
    double[][] states = archive.matrix(folder + "error_states");
    double[] audit = archive.doubles(folder + "audit");
    return new ErrorDetail(
        states[0],
        states[1],
        (int) audit[0],
        archive.doubles(folder + "choice_errors"),
        audit[1],
        audit[2],
        states[2]);
  }
}
