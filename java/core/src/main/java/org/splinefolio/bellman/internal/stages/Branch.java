package org.splinefolio.bellman.internal.stages;

import java.io.Serializable;
import java.util.Objects;
import org.splinefolio.bellman.internal.worth.RowMap;

/**
 * One next Markov state of an expectation, or the only way on if none is drawn there. Its map takes
 * the stage's variables, its normal draws and its discrete ones. It gives the next variables, and
 * after them the results named here. It is immutable.
 */
public final class Branch implements Serializable {
  private static final long serialVersionUID = 1L;

  public static final int GROWTH = 0;
  public static final int FRAMING = 1;
  public static final int BEQUEST = 2;

  /** These two multiply the weights, where decisions move the probabilities. */
  public static final int LIKELIHOOD = 3;

  public static final int SURVIVAL = 4;
  public static final int RESULTS = 5;

  public final RowMap map;

  /** The number of next variables. */
  public final int onward;

  /** The weights of living on, of the bequest and of the framing term. */
  public final double alive;

  public final double dead;
  public final double framed;

  public Branch(RowMap map, int onward, double alive, double dead, double framed) {
    this.map = map;
    this.onward = onward;
    this.alive = alive;
    this.dead = dead;
    this.framed = framed;
  }

  @Override
  public boolean equals(Object other) {
    if (!(other instanceof Branch)) {
      return false;
    }
    Branch that = (Branch) other;
    return map.equals(that.map)
        && alive == that.alive
        && dead == that.dead
        && framed == that.framed;
  }

  @Override
  public int hashCode() {
    return Objects.hash(map, alive, dead, framed);
  }
}
