package org.splinefolio.bellman.internal.data;

import java.io.Serializable;
import java.util.Arrays;
import org.splinefolio.model.ModelSpec;

/** Where each part of a decision stands in a row of numbers. */
public final class DecisionRow implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The normalised value. */
  public static final int VALUE = 0;

  public static final int OUTCOME = 1;
  public static final int FLOW = 2;
  public static final int SCALE = 3;
  public static final int OUTSIDE = 4;
  public static final int FAR = 5;

  /** Not zero if some choice makes no difference, as the portfolio does where nothing is saved. */
  public static final int FLAT = 6;

  /** The choices, the joint discrete choice and the outputs follow one another from here. */
  public static final int CHOICES = 7;

  private static final Outcome[] OUTCOMES = Outcome.values();

  public final int option;
  public final int outputs;
  public final int posts;
  public final int gradient;
  public final int width;

  public DecisionRow(ModelSpec spec) {
    option = CHOICES + spec.choices().size();
    outputs = option + 1;
    posts = outputs + spec.outputs().size();
    gradient = posts + spec.postDecision().size();
    width = gradient + spec.states().size();
  }

  public static Outcome outcome(double[] row) {
    return OUTCOMES[(int) row[OUTCOME]];
  }

  public static void setOutcome(double[] row, Outcome outcome) {
    row[OUTCOME] = outcome.ordinal();
  }

  /** Multiplies the value and its gradient, in place. */
  public double[][] inUnits(double[][] rows, double unit) {
    for (double[] row : rows) {
      row[VALUE] *= unit;
      for (int i = gradient; i < width; i++) {
        row[i] *= unit;
      }
    }
    return rows;
  }

  public double[] choices(double[] row) {
    return Arrays.copyOfRange(row, CHOICES, option);
  }

  /** The post-decision variables if there are any, or else the choices. */
  public double[] carried(double[] row) {
    return gradient > posts ? Arrays.copyOfRange(row, posts, gradient) : choices(row);
  }

  /** The row of a state that has no feasible choice. */
  public double[] infeasible() {
    double[] row = new double[width];
    Arrays.fill(row, Double.NaN);
    row[option] = 0;
    setOutcome(row, Outcome.INFEASIBLE);
    return row;
  }
}
