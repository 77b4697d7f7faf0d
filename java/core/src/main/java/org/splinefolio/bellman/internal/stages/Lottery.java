package org.splinefolio.bellman.internal.stages;

import java.io.Serializable;
import java.util.Arrays;

/** What one stage draws, and where each outcome leads. It is immutable. */
public final class Lottery implements Serializable {
  private static final long serialVersionUID = 1L;

  public final int inputs;
  public final int normals;

  /** A column for each discrete draw, with an entry for each of their joint outcomes. */
  public final double[][] outcomes;

  public final double[] probabilities;
  public final Branch[] branches;

  /** That of the certainty equivalent; NaN for a plain mean. */
  public final double exponent;

  public Lottery(int inputs, int normals, Nodes discrete, Branch[] branches, double exponent) {
    this.inputs = inputs;
    this.normals = normals;
    outcomes = discrete.draws;
    probabilities = discrete.weights;
    this.branches = branches;
    this.exponent = exponent;
  }

  Nodes discrete() {
    return new Nodes(outcomes, probabilities);
  }

  /** Whether there is but one outcome. */
  public boolean isCertain() {
    return normals == 0 && probabilities.length == 1 && branches.length == 1;
  }

  @Override
  public boolean equals(Object other) {
    if (!(other instanceof Lottery)) {
      return false;
    }
    Lottery that = (Lottery) other;
    return Arrays.equals(branches, that.branches)
        && Arrays.deepEquals(outcomes, that.outcomes)
        && Arrays.equals(probabilities, that.probabilities)
        && Double.compare(exponent, that.exponent) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(branches) + Arrays.hashCode(probabilities);
  }
}
