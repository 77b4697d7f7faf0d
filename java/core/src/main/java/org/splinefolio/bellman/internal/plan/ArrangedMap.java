package org.splinefolio.bellman.internal.plan;

import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.data.Tape;
import org.splinefolio.bellman.internal.worth.Mapped;
import org.splinefolio.bellman.internal.worth.RowMap;
import org.splinefolio.bellman.internal.worth.Workspace;

/**
 * A function of code whose variables lie dense first, as surfaces with sparse axes need them. Its
 * first results lie that way too. Further inputs and results keep their places.
 */
final class ArrangedMap implements RowMap {
  private static final long serialVersionUID = 1L;

  private final RowMap code;

  /** For each of the first inputs and results, its place among the code's. */
  private final int[] inputs;

  private final int[] results;

  /**
   * The inputs that choices move, and the results that they were not seen to move, as sets of bits.
   */
  private final long moved;

  private final long exogenous;

  ArrangedMap(RowMap code, int[] inputs, int[] results, long moved, long exogenous) {
    this.code = code;
    this.inputs = inputs;
    this.results = results;
    this.moved = moved;
    this.exogenous = exogenous;
  }

  private static int place(int[] order, int i) {
    return i < order.length ? order[i] : i;
  }

  @Override
  public Mapped apply(Workspace space, int rows, double[][] own, long by) {
    double[][] theirs = new double[own.length][];
    long asked = 0;
    for (int k = 0; k < own.length; k++) {
      theirs[place(inputs, k)] = own[k];
      asked |= (by >> k & 1) << place(inputs, k);
    }
    Mapped found = code.apply(space, rows, theirs, asked);
    Mapped mapped = new Mapped(found.value.length, own.length);
    for (int i = 0; i < found.value.length; i++) {
      mapped.value[i] = found.value[place(results, i)];
      for (int k = 0; k < own.length; k++) {
        double[] slope = found.slope[place(results, i)][place(inputs, k)];
        if ((reads(i) >> k & 1) == 1) {
          mapped.slope[i][k] = slope;
        } else if (isSloped(slope, rows)) {
          throw new BadInputException(
              "A state or post-decision variable seemed exogenous wherever the model's code was tried, but a choice moves it elsewhere."
                  + " Write the model as equations, or widen the ranges of the states to where the choice moves it.");
        }
      }
    }
    return mapped;
  }

  /** A column may be null, and a NaN shows nothing. */
  static boolean isSloped(double[] slopes, int rows) {
    for (int r = 0; slopes != null && r < rows; r++) {
      if (Math.abs(slopes[r]) > 0) {
        return true;
      }
    }
    return false;
  }

  @Override
  public long reads(int output) {
    return output < results.length && (exogenous >> output & 1) == 1 ? ~moved : -1;
  }

  @Override
  public boolean isOpaque() {
    return true;
  }

  void save(Tape tape, MapCodec maps) {
    maps.save(tape, code);
    tape.putWholes(inputs)
        .putWholes(results)
        .putWholes(members(moved))
        .putWholes(members(exogenous));
  }

  static ArrangedMap load(Tape tape, MapCodec maps) {
    return new ArrangedMap(
        maps.load(tape)[0], tape.wholes(), tape.wholes(), bits(tape.wholes()), bits(tape.wholes()));
  }

  static int[] members(long bits) {
    return IntStream.range(0, Long.SIZE).filter(k -> (bits >> k & 1) == 1).toArray();
  }

  static long bits(int[] members) {
    return IntStream.of(members).mapToLong(k -> 1L << k).sum();
  }
}
