package org.splinefolio.bellman.internal.cubic;

import java.io.Serializable;
import org.splinefolio.bellman.internal.worth.Values;

/**
 * A plane on which a grid's lines leave the feasible states again, as where holdings must be
 * positive and their sum is limited. The lines begin at a slanted boundary, so the plane cuts
 * across their cells. As holes, the points past it would take a further cell at every stage. They
 * carry the value straight on instead, and the plane says what is feasible. It is immutable.
 */
public final class FarEnd implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A point this share of the terms past the plane is on it but for rounding. */
  private static final double ROUNDING = 1e-9;

  /** A weight for each of the stage's variables, then a constant, then the lines' length. */
  final double[] terms;

  /** The weight of the lines' own variable is 1 or −1, so that the sum is a distance along them. */
  public FarEnd(double... terms) {
    this.terms = terms;
  }

  /** How far a row lies past the plane; negative on the feasible side. */
  public double distance(double[][] variables, int row) {
    double sum = terms[terms.length - 2];
    for (int k = 0; k < terms.length - 2; k++) {
      sum += terms[k] * variables[k][row];
    }
    return sum;
  }

  /** Makes the rows that lie past it infeasible. */
  void cutOff(int rows, double[][] inputs, Values out) {
    for (int r = 0; r < rows; r++) {
      double past = distance(inputs, r);
      if (past > ROUNDING * terms[terms.length - 1]
          && !(out.shortfall[r] > past && out.shortfall[r] < Values.UNKNOWN)) {
        out.shortfall[r] = past;
        for (int j : out.by) {
          out.slope[j][r] = -terms[j];
        }
      }
    }
  }
}
