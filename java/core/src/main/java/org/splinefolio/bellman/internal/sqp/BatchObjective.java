package org.splinefolio.bellman.internal.sqp;

/**
 * A function to maximise, at many pairs of a state and a choice: the log of a certainty equivalent
 * or, for additive preferences, the value itself. Every array is a column, or a column for each
 * variable.
 */
public abstract class BatchObjective {
  public double[][] state;
  public double[][] choice;

  /** The bounds of the choices, and a typical size of each. Only differences read them. */
  public final double[][] lower;

  public final double[][] upper;
  public final double[][] size;
  public final double[] value;

  /** The derivative of the value by the flow. */
  public final double[] marginal;

  public double[][] constraint;
  public final double[][] gradient;
  public double[][] flowGradient;

  /** That of constraint k by choice j is at {@code k * choices + j}. */
  public double[][] jacobian;

  protected BatchObjective(int choices, int capacity) {
    lower = new double[choices][capacity];
    upper = new double[choices][capacity];
    size = new double[choices][capacity];
    value = new double[capacity];
    marginal = new double[capacity];
    gradient = new double[choices][capacity];
  }

  /** Evaluates the first {@code count} rows, which share a Markov state and a discrete choice. */
  public abstract void evaluate(int markov, int option, int count, boolean withGradient);
}
