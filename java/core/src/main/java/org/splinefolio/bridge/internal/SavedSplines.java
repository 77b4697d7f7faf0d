package org.splinefolio.bridge.internal;

import java.util.Arrays;
import org.splinefolio.grid.GridType;
import org.splinefolio.grid.SparseGrid;
import org.splinefolio.input.internal.Section;
import org.splinefolio.spline.Interpolant;

/** Grids and interpolants as plain tables. Users' saved files hold these keys: never rename one. */
final class SavedSplines {
  private SavedSplines() {}

  static Section table(BoxedGrid grid) {
    return Section.empty()
        .replace("grid", CallArguments.word(grid.grid.type()))
        .replace("lower", grid.lower)
        .replace("upper", grid.upper)
        .replace("positions", grid.grid.encode());
  }

  static Section table(Interpolant interpolant) {
    double[][] values = new double[interpolant.outputs()][];
    Arrays.setAll(values, interpolant::values);
    return table(BoxedGrid.of(interpolant))
        .replace("basis", CallArguments.word(interpolant.basis().kind()))
        .replace("degree", interpolant.basis().degree())
        .replace("extrapolation", CallArguments.word(interpolant.extrapolation()))
        .replace("values", values);
  }

  static BoxedGrid grid(Section table) {
    double[] lower = table.numbers("lower");
    int[] positions = Arrays.stream(table.numbers("positions")).mapToInt(p -> (int) p).toArray();
    GridType type = CallArguments.choice(table, "grid", GridType.CENTRED);
    return new BoxedGrid(
        SparseGrid.decode(type, lower.length, positions), lower, table.numbers("upper"));
  }

  static Interpolant interpolant(Section table) {
    return Toolbox.fit(grid(table), table.matrix("values"), table);
  }
}
