package org.splinefolio.bellman.internal.sweep;

import org.splinefolio.bellman.internal.cubic.Slice;
import org.splinefolio.bellman.internal.cubic.SliceReader;
import org.splinefolio.bellman.internal.cubic.SparseAxes;
import org.splinefolio.bellman.internal.cubic.SparseSurface;
import org.splinefolio.bellman.internal.worth.Thresholds;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.bellman.internal.worth.Worth;

/**
 * A stage that is tabulated at each value of its sparse variables at which it is read. A choice
 * puts kinks into the value, and so these are never interpolated across the sparse axes.
 */
final class Sliced implements Worth {
  private static final long serialVersionUID = 1L;

  private final Worth stage;
  private final SparseSurface pattern;
  private final int[] effort;

  Sliced(Worth stage, SparseSurface pattern, int[] effort) {
    this.stage = stage;
    this.pattern = pattern;
    this.effort = effort;
  }

  /** A stage on the dense grid of a pattern, at one place of the sparse axes. */
  static Tabulator tabulate(
      Workspace space, Worth stage, int[] effort, SparseAxes axes, Slice grid, double[] variables) {
    Tabulator tabulator =
        new Tabulator(
            new Sampler(space, stage, axes.dense, variables, null),
            !grid.transform.equivalent,
            0,
            effort);
    tabulator.follow(grid, axes.units(axes.place(variables)));
    return tabulator;
  }

  @Override
  public void read(Workspace space, int rows, double[][] inputs, Values out) {
    SliceReader.of(space, this, pattern.form.centre.size())
        .read(space, rows, inputs, out, pattern.axes, variables -> slice(space, variables));
  }

  /** The slice through one row. */
  Slice through(Workspace space, double[][] inputs, int row) {
    return SliceReader.of(space, this, pattern.form.centre.size())
        .at(pattern.axes.variables(inputs, row), variables -> slice(space, variables));
  }

  private Slice slice(Workspace space, double[] variables) {
    return tabulate(space, stage, effort, pattern.axes, pattern.form.centre, variables).toSlice();
  }

  @Override
  public Thresholds thresholds() {
    return pattern.thresholds();
  }

  @Override
  public void noteOutside(Workspace space, int rows, double[][] inputs, double[] distances) {
    pattern.noteOutside(space, rows, inputs, distances);
  }

  @Override
  public long acrossLines() {
    return pattern.acrossLines();
  }
}
