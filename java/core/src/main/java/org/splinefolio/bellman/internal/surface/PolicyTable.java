package org.splinefolio.bellman.internal.surface;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.grid.SparseGrid;
import org.splinefolio.spline.Basis;
import org.splinefolio.spline.Evaluator;
import org.splinefolio.spline.Interpolant;

/**
 * Interpolated choices in one period and Markov state. Its columns are the continuous choices, the
 * number of the discrete choice, and the model's outputs.
 */
public final class PolicyTable implements Serializable {
  private static final long serialVersionUID = 1L;

  public final GridDomain chart;

  /** Their outputs, one after another, are the columns. */
  public final Interpolant[] parts;

  /** The columns that are undefined at some grid point, and so cannot be interpolated. */
  final int[] undefined;

  public PolicyTable(GridDomain chart, Interpolant[] parts, int[] undefined) {
    this.chart = chart;
    this.parts = parts;
    this.undefined = undefined;
  }

  /** The discrete choice that an interpolated number stands for. */
  public static int nearestOption(double number, int options) {
    return (int) Math.max(0, Math.min(options - 1, Math.rint(number)));
  }

  int width() {
    return Arrays.stream(parts).mapToInt(Interpolant::outputs).sum();
  }

  /** Only the continuous choices, as a first guess for the optimiser; null if there are none. */
  public PolicyTable guide(int choices) {
    if (choices == 0) {
      return null;
    }
    if (parts.length > 1) {
      return new PolicyTable(chart, Arrays.copyOf(parts, choices), new int[0]);
    }
    double[][] values = new double[choices][];
    Arrays.setAll(values, parts[0]::values);
    Interpolant guide = Splines.fit(parts[0].grid(), parts[0].basis(), values);
    return new PolicyTable(chart, new Interpolant[] {guide}, new int[0]);
  }

  /** Reads the table for one thread. */
  public final class Reader {
    public final double[][] columns;
    private final double[][] unit;
    private final Evaluator[] evaluators = new Evaluator[parts.length];
    private final double[][][] partColumns = new double[parts.length][][];

    public Reader(int capacity) {
      columns = new double[width()][capacity];
      unit = new double[chart.dimension()][capacity];
      int first = 0;
      for (int i = 0; i < parts.length; i++) {
        evaluators[i] = parts[i].newEvaluator();
        partColumns[i] = Columns.slice(columns, first, parts[i].outputs());
        first += parts[i].outputs();
      }
    }

    /** Fills {@link #columns} for finite states given as columns. */
    public void read(int count, double[][] states) {
      chart.toAxes(count, states, unit);
      for (int k = 0; k < unit.length; k++) {
        for (int r = 0; r < count; r++) {
          unit[k][r] = chart.unit(k, unit[k][r]);
        }
      }
      for (int i = 0; i < parts.length; i++) {
        evaluators[i].evaluate(count, unit, partColumns[i], null);
      }
      for (int column : undefined) {
        Arrays.fill(columns[column], 0, count, Double.NaN);
      }
    }
  }

  public void save(Archive archive, String name) {
    chart.save(archive, name);
    archive.put(name + "/undefined", undefined);
    for (int i = 0; i < parts.length; i++) {
      Splines.save(parts[i], archive, name + "/part" + i);
    }
  }

  public static PolicyTable load(Archive archive, String name) {
    int count = 1;
    while (archive.has(name + "/part" + count + "/kind")) {
      count++;
    }
    Interpolant[] parts = new Interpolant[count];
    Arrays.setAll(parts, i -> Splines.load(archive, name + "/part" + i));
    return new PolicyTable(
        GridDomain.load(archive, name), parts, archive.integers(name + "/undefined"));
  }

  /** A spline through each column of choices and outputs. One with a gap is left undefined. */
  public static PolicyTable fit(
      GridDomain chart, SparseGrid grid, Basis basis, double[][] columns) {
    int[] undefined =
        IntStream.range(0, columns.length)
            .filter(j -> !Arrays.stream(columns[j]).allMatch(Double::isFinite))
            .toArray();
    Arrays.stream(undefined).forEach(j -> Arrays.fill(columns[j], 0));
    return new PolicyTable(chart, new Interpolant[] {Splines.fit(grid, basis, columns)}, undefined);
  }
}
