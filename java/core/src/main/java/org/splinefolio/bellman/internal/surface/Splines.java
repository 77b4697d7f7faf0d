package org.splinefolio.bellman.internal.surface;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.grid.GridType;
import org.splinefolio.grid.SparseGrid;
import org.splinefolio.spline.Basis;
import org.splinefolio.spline.Extrapolation;
import org.splinefolio.spline.Interpolant;

/** Fits, saves and loads splines on the unit cube. */
public final class Splines {
  public static final Basis HAT = Basis.of(Basis.Kind.HAT, 1);

  // Files hold positions in these arrays, so their order is fixed.
  private static final GridType[] GRIDS = {
    GridType.BOUNDARY, GridType.COARSE_BOUNDARY, GridType.FULL, GridType.CENTRED
  };
  private static final Basis.Kind[] BASES = {
    Basis.Kind.HAT, Basis.Kind.UNIFORM, Basis.Kind.NOT_A_KNOT, Basis.Kind.WEAKLY_FUNDAMENTAL
  };
  private static final Extrapolation[] EXTRAPOLATIONS = {
    Extrapolation.CONSTANT, Extrapolation.LINEAR, Extrapolation.QUADRATIC
  };

  private Splines() {}

  public static Interpolant fit(SparseGrid grid, Basis basis, double[]... values) {
    double[] ones = new double[grid.dimension()];
    Arrays.fill(ones, 1);
    return Interpolant.fit(grid, basis, new double[ones.length], ones, values);
  }

  public static double[] unitPoint(SparseGrid grid, int point) {
    double[] unit = new double[grid.dimension()];
    Arrays.setAll(unit, k -> grid.coordinate(point, k));
    return unit;
  }

  public static double[][] points(SparseGrid grid, GridDomain chart, int first) {
    double[][] points = new double[grid.size() - first][];
    Arrays.setAll(points, i -> chart.point(unitPoint(grid, first + i)));
    return points;
  }

  static void save(Interpolant spline, Archive archive, String name) {
    SparseGrid grid = spline.grid();
    archive.put(
        name + "/kind",
        new int[] {
          grid.dimension(),
          Arrays.asList(GRIDS).indexOf(grid.type()),
          Arrays.asList(BASES).indexOf(spline.basis().kind()),
          spline.basis().degree(),
          Arrays.asList(EXTRAPOLATIONS).indexOf(spline.extrapolation())
        });
    int[] encoded = grid.encode();
    archive.put(name + "/grid", encoded, grid.size(), encoded.length / grid.size());
    double[][] values = new double[spline.outputs()][];
    Arrays.setAll(values, spline::values);
    archive.putMatrix(name + "/values", values);
  }

  static Interpolant load(Archive archive, String name) {
    int[] kind = archive.integers(name + "/kind");
    SparseGrid grid = SparseGrid.decode(GRIDS[kind[1]], kind[0], archive.integers(name + "/grid"));
    return fit(grid, Basis.of(BASES[kind[2]], kind[3]), archive.matrix(name + "/values"))
        .withExtrapolation(EXTRAPOLATIONS[kind[4]]);
  }
}
