package org.splinefolio.bellman.internal.cubic;

import java.io.Serializable;
import org.splinefolio.bellman.internal.data.Tape;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;

/**
 * Where a grid's lines leave the feasible states again, as in a band, or where holdings must be
 * positive and their sum is limited. It cuts across the cells. As holes, the points past it would
 * take a further cell at every stage. They carry the value straight on instead, and this says what
 * is feasible. It is immutable.
 */
public final class FarEnd implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A point past it by this share of the width is on it but for rounding. */
  private static final double ROUNDING = 1e-9;

  /** The length of the longest feasible stretch of a line. */
  public final double width;

  /** The steepest slope with which the value goes on past it. */
  public final double steepest;

  /** Over the outer axes: the first variable there, in the direction of the lines. */
  private final Slice ends;

  /** The outer axes have knots of their own, and there is an end for each of their points. */
  public FarEnd(double width, double steepest, Grid across, double[] ends) {
    this(
        width,
        steepest,
        new Slice(across, null, ends, ValueTransform.NONE, null, null, new float[0][]));
  }

  private FarEnd(double width, double steepest, Slice ends) {
    this.width = width;
    this.steepest = steepest;
    this.ends = ends;
  }

  /** It can be read with all of a stage's variables. */
  public Slice surface() {
    return ends;
  }

  /** How far the first row of some variables lies past it, along a line of its grid. */
  public double distance(Workspace space, Grid grid, double[][] point) {
    long mark = space.mark();
    Values end = new Values(space, point.length, 0);
    ends.read(space, 1, point, end);
    double past = grid.side * point[grid.variables[0]][0] - end.value[0];
    space.release(mark);
    return past;
  }

  /** Makes the rows that lie past it infeasible. */
  void cutOff(Workspace space, Grid grid, int rows, double[][] inputs, Values out) {
    int variable = grid.variables[0];
    Values end = new Values(space, out.slope.length, out.mask);
    ends.read(space, rows, inputs, end);
    for (int r = 0; r < rows; r++) {
      double past = grid.side * inputs[variable][r] - end.value[r];
      boolean isFurtherOut = out.shortfall[r] > past && out.shortfall[r] < Values.UNKNOWN;
      if (past > ROUNDING * width && !isFurtherOut) {
        out.shortfall[r] = past;
        for (int j : out.by) {
          out.slope[j][r] = j == variable ? -grid.side : end.slope[j][r];
        }
      }
    }
  }

  void save(Tape tape) {
    ends.save(tape.putReal(width).putReal(steepest));
  }

  static FarEnd load(Tape tape) {
    return new FarEnd(tape.real(), tape.real(), (Slice) StageSurface.load(tape));
  }
}
