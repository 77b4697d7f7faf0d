package org.splinefolio.bellman.internal.cubic;

import org.splinefolio.bellman.internal.data.Tape;
import org.splinefolio.bellman.internal.worth.Surface;
import org.splinefolio.bellman.internal.worth.Workspace;

/** A stage's value, and its choices, as they were found at some points. It is immutable. */
public interface StageSurface extends Surface {
  /** Its dense part at a point of the sparse axes, which is that of a row's inputs. */
  Slice slice(Workspace space, double[][] inputs, int row);

  /** How far a row lies outside its axes, as a share of their length; 0 inside. */
  double distanceOutside(Workspace space, double[][] inputs, int row);

  /** Its grid alone, which cannot be read. */
  StageSurface pattern();

  /**
   * The value at each point as a sum of utility, which is this power of it, and then the numbers
   * that place its boundary.
   */
  double[] numbers(double exponent);

  int numberCount();

  /**
   * A size for each of those numbers, by which a change in it counts; infinite where it is not to.
   */
  double[] sizes(double exponent);

  /** The same with other such numbers. It keeps its own wherever those are far from them. */
  StageSurface withNumbers(double[] others, double exponent);

  /** Frees what can be worked out again. */
  void release();

  void save(Tape tape);

  static StageSurface load(Tape tape) {
    return tape.flag() ? SparseSurface.load(tape) : Slice.load(tape);
  }

  @Override
  default void noteOutside(Workspace space, int rows, double[][] inputs, double[] distances) {
    for (int r = 0; r < rows; r++) {
      double distance = distanceOutside(space, inputs, r);
      distances[r] = distance > distances[r] ? distance : distances[r];
    }
  }
}
