package org.splinefolio.bellman.internal.cubic;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.RowKey;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;

/** Reads rows from the slice at each one's sparse variables. A thread keeps its latest slices. */
public final class SliceReader {
  /** The points of the slices that are kept, for one surface: about 30 MB. */
  private static final int MOST_POINTS = 600_000;

  /** A sum may read so many slices, and a search repeats it, so no fewer are kept. */
  public static final int LEAST_SLICES = 100;

  private final Map<RowKey, Slice> known;

  private SliceReader(int points) {
    known =
        new LinkedHashMap<RowKey, Slice>(16, 0.75f, true) {
          private static final long serialVersionUID = 1L;

          @Override
          protected boolean removeEldestEntry(Map.Entry<RowKey, Slice> eldest) {
            return size() > Math.max(LEAST_SLICES, MOST_POINTS / Math.max(points, Workspace.ROWS));
          }
        };
  }

  /** That of one owner, whose slices have so many points. */
  public static SliceReader of(Workspace space, Object owner, int points) {
    return (SliceReader) space.kept.computeIfAbsent(owner, absent -> new SliceReader(points));
  }

  public Slice at(double[] variables, Function<double[], Slice> maker) {
    RowKey key = new RowKey(variables);
    Slice slice = known.get(key);
    if (slice == null) {
      slice = maker.apply(variables);
      known.put(key, slice);
    }
    return slice;
  }

  /** No slope can be asked by a sparse variable, since no choice moves one. */
  public void read(
      Workspace space,
      int rows,
      double[][] inputs,
      Values out,
      SparseAxes axes,
      Function<double[], Slice> maker) {
    long mark = space.mark();
    double[][] some = space.take(axes.dense);
    Values part = new Values(space, inputs.length, out.mask);
    for (int from = 0, to; from < rows; from = to) {
      to = rows;
      for (int k = inputs.length - 1; k >= axes.dense; k--) {
        to = Columns.endOfRun(inputs[k], from, to);
      }
      double[] variables = axes.variables(inputs, from);
      if (!areFinite(variables)) {
        IntStream.range(from, to).forEach(out::setUndefined);
      } else if (from == 0) {
        at(variables, maker).read(space, to, inputs, out);
      } else {
        for (int k = 0; k < some.length; k++) {
          System.arraycopy(inputs[k], from, some[k], 0, to - from);
        }
        at(variables, maker).read(space, to - from, some, part);
        System.arraycopy(part.value, 0, out.value, from, to - from);
        System.arraycopy(part.shortfall, 0, out.shortfall, from, to - from);
        for (int j : out.by) {
          System.arraycopy(part.slope[j], 0, out.slope[j], from, to - from);
        }
      }
    }
    space.release(mark);
  }

  private static boolean areFinite(double[] numbers) {
    double sum = 0;
    for (double number : numbers) {
      sum += number;
    }
    return Double.isFinite(sum);
  }
}
