package org.splinefolio.bellman.internal.cubic;

import java.io.Serializable;
import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Tape;

/**
 * The sparse axes of a surface, and the units in which its dense ones are measured along them. In
 * units that follow a wage or a price, kinks stand nearly still. It is immutable.
 */
public final class SparseAxes implements Serializable {
  private static final long serialVersionUID = 1L;

  public final int dense;
  public final Frame[] frames;

  /** The log of each dense variable's unit, for one spread along each axis; null for no units. */
  public final double[][] exponents;

  public SparseAxes(int dense, Frame[] frames, double[][] exponents) {
    this.dense = dense;
    this.frames = frames;
    this.exponents = exponents;
  }

  /** A row's sparse variables, which come after its dense ones. */
  public double[] variables(double[][] inputs, int row) {
    double[] variables = new double[frames.length];
    for (int k = 0; k < frames.length; k++) {
      variables[k] = inputs[dense + k][row];
    }
    return variables;
  }

  public double[] variables(double[] place) {
    double[] variables = new double[frames.length];
    Arrays.setAll(variables, k -> frames[k].variable(place[k]));
    return variables;
  }

  public double[] place(double[] variables) {
    double[] place = new double[frames.length];
    Arrays.setAll(place, k -> frames[k].place(variables[k]));
    return place;
  }

  /** Null if there are none. */
  public double[] units(double[] place) {
    if (exponents == null) {
      return null;
    }
    double[] units = new double[dense];
    for (int j = 0; j < dense; j++) {
      double log = 0;
      for (int k = 0; k < place.length; k++) {
        log += exponents[j][k] * place[k];
      }
      units[j] = Math.exp(log);
    }
    return units;
  }

  void save(Tape tape) {
    tape.putWhole(dense).putWhole(frames.length).putFlag(exponents != null);
    Arrays.stream(frames).forEach(frame -> frame.save(tape));
    if (exponents != null) {
      tape.putRows(exponents);
    }
  }

  static SparseAxes load(Tape tape) {
    int dense = tape.whole();
    Frame[] frames = new Frame[tape.count()];
    boolean hasUnits = tape.flag();
    Arrays.setAll(frames, k -> Frame.load(tape));
    return new SparseAxes(dense, frames, hasUnits ? tape.rows() : null);
  }
}
