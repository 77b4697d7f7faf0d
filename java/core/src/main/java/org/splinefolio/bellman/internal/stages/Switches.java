package org.splinefolio.bellman.internal.stages;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.worth.Thresholds;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;

/**
 * Finds where the best option changes along the one variable of a choice among options. The value
 * has a kink there that no equation shows, and an integral over it would converge slowly.
 */
final class Switches {
  /** These close a bracket to the last digits of its place. */
  private static final int HALVINGS = 44;

  private final Options options;
  private final Workspace space;

  private Switches(Options options, Workspace space) {
    this.options = options;
    this.space = space;
  }

  static Thresholds of(Options options) {
    return Workspace.use(Workspace.ROWS, space -> new Switches(options, space).find());
  }

  private Thresholds find() {
    double[] places = knots();
    int[] best = best(places);
    int[] cells =
        IntStream.range(0, places.length - 1)
            .filter(i -> best[i] != best[i + 1] && best[i] >= 0 && best[i + 1] >= 0)
            .toArray();
    double[] low = IntStream.of(cells).mapToDouble(i -> places[i]).toArray();
    double[] high = IntStream.of(cells).mapToDouble(i -> places[i + 1]).toArray();
    double[] middle = new double[cells.length];
    for (int step = 0; step < HALVINGS && cells.length > 0; step++) {
      Arrays.setAll(middle, i -> (low[i] + high[i]) / 2);
      int[] there = best(middle);
      for (int i = 0; i < cells.length; i++) {
        (there[i] == best[cells[i]] ? low : high)[i] = middle[i];
      }
    }
    return DoubleStream.of(middle)
        .mapToObj(place -> Thresholds.at(0, place, false))
        .reduce(Thresholds.NONE, Thresholds::and);
  }

  /** Those of all options, taken back through maps that are nearly always straight. */
  private double[] knots() {
    double[][] ends = {space.filled(2, 1)};
    ends[0][1] = 2;
    return IntStream.range(0, options.next.length)
        .filter(option -> options.widths[option] == 1)
        .boxed()
        .flatMapToDouble(
            option -> {
              double[] mapped = options.maps[option].apply(space, 2, ends, 0).value[0];
              return DoubleStream.of(options.next[option].knots())
                  .map(knot -> 1 + (knot - mapped[0]) / (mapped[1] - mapped[0]));
            })
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  /** The best option at each place, or −1 if none is feasible. Ties go to the first. */
  private int[] best(double[] places) {
    int[] best = new int[places.length];
    Arrays.fill(best, -1);
    for (int first = 0; first < places.length; first += space.capacity) {
      long mark = space.mark();
      int rows = Math.min(space.capacity, places.length - first);
      double[][] inputs = space.take(1);
      System.arraycopy(places, first, inputs[0], 0, rows);
      double[] most = space.filled(rows, Double.NEGATIVE_INFINITY);
      Values own = new Values(space, 1, 0);
      for (int option = 0; option < options.next.length; option++) {
        options.read(space, rows, inputs, option, own);
        for (int r = 0; r < rows; r++) {
          if (own.shortfall[r] == 0 && own.value[r] > most[r]) {
            most[r] = own.value[r] + TIE * Math.abs(own.value[r]);
            best[first + r] = option;
          }
        }
      }
      space.release(mark);
    }
    return best;
  }

  /** Values within this share of each other are the same but for rounding. */
  private static final double TIE = 1e-12;
}
