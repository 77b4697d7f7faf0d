package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What a function is given, in one call or many. An array's last index counts fastest. */
public final class Arguments {
  /** The wrappers know these by their positions. */
  public enum Type {
    REAL,
    /** Python needs an int for an index or a range. */
    WHOLE,
    FLAG,
    /** The numbers are ids of the {@link #recorder}. */
    SYMBOL
  }

  public final List<String> names = new ArrayList<>();

  /** For each argument: its type, 1 if it differs between calls or else 0, its rank, its sizes. */
  private final List<Integer> layout = new ArrayList<>();

  private final List<double[]> shared = new ArrayList<>();
  private final List<double[][]> varying = new ArrayList<>();
  public final int calls;

  /** Null unless the function is being traced. */
  public final Recorder recorder;

  /** Whether an error in the function ends the work, or is only reported in the results. */
  public final boolean strict;

  Arguments(int calls, Recorder recorder, boolean strict) {
    this.calls = calls;
    this.recorder = recorder;
    this.strict = strict;
  }

  void share(String name, Type type, int[] shape, double[] entries) {
    describe(name, type, 0, shape);
    shared.add(entries);
  }

  void vary(String name, Type type, int[] shape, double[][] entriesByCall) {
    describe(name, type, 1, shape);
    varying.add(entriesByCall);
  }

  private void describe(String name, Type type, int varies, int[] shape) {
    names.add(name);
    layout.addAll(Arrays.asList(type.ordinal(), varies, shape.length));
    Arrays.stream(shape).forEach(layout::add);
  }

  public double[] layout() {
    return layout.stream().mapToDouble(Integer::doubleValue).toArray();
  }

  /** The entries of the arguments that are the same in every call. */
  public double[] shared() {
    return shared.stream().flatMapToDouble(Arrays::stream).toArray();
  }

  /** The entries of the other arguments, in a row for each call. */
  public double[][] varying() {
    double[][] rows = new double[calls][];
    Arrays.setAll(
        rows, row -> varying.stream().flatMapToDouble(all -> Arrays.stream(all[row])).toArray());
    return rows;
  }
}
