package org.splinefolio.bridge.internal;

import java.util.Arrays;
import org.splinefolio.base.BadInputException;
import org.splinefolio.grid.GridType;
import org.splinefolio.grid.SparseGrid;
import org.splinefolio.input.internal.Section;
import org.splinefolio.spline.Basis;
import org.splinefolio.spline.Extrapolation;
import org.splinefolio.spline.Interpolant;

/** The operations that make grids and fit splines to them. */
final class Toolbox {
  private static final int DEFAULT_LEVEL = 4;
  private static final int DEFAULT_REFINEMENTS = 8;

  private Toolbox() {}

  static Data grid(CallArguments arguments) {
    return regular(arguments, arguments.options("level", "grid")).describe();
  }

  private static BoxedGrid regular(CallArguments arguments, Section options) {
    double[] lower = arguments.vector("lower");
    double[] upper = arguments.vector("upper");
    if (lower.length != upper.length) {
      throw new BadInputException(
          "lower has "
              + lower.length
              + " entries and upper has "
              + upper.length
              + ". Give each one entry for each dimension.");
    }
    GridType type = CallArguments.choice(options, "grid", GridType.CENTRED);
    int level = options.integer("level", DEFAULT_LEVEL, 0, SparseGrid.MAX_LEVEL);
    return new BoxedGrid(SparseGrid.regular(type, lower.length, level), lower, upper);
  }

  static Data refine(CallArguments arguments) {
    BoxedGrid grid = arguments.handle("grid", BoxedGrid.class);
    Section options = arguments.options("tolerance", "degree");
    int degree = basis(options).degree();
    return grid.refined(values(arguments, grid), degree, tolerance(options)).describe();
  }

  private static double tolerance(Section options) {
    double tolerance = options.number("tolerance");
    if (tolerance < 0) {
      throw options.error("tolerance", "must be 0 or more, not " + tolerance + ".");
    }
    return tolerance;
  }

  static Data fit(CallArguments arguments) {
    BoxedGrid grid = arguments.handle("grid", BoxedGrid.class);
    Section options = arguments.options("degree", "basis", "extrapolation");
    return describe(fit(grid, values(arguments, grid), options));
  }

  static Interpolant fit(BoxedGrid grid, double[][] values, Section options) {
    return grid.fit(basis(options), values).withExtrapolation(extrapolation(options));
  }

  private static double[][] values(CallArguments arguments, BoxedGrid grid) {
    return BoxedGrid.outputs("values", arguments.numbers("values"), grid.grid.size());
  }

  private static Basis basis(Section options) {
    Basis.Kind kind = CallArguments.choice(options, "basis", Basis.Kind.WEAKLY_FUNDAMENTAL);
    return Basis.of(kind, options.integer("degree", kind == Basis.Kind.HAT ? 1 : 3, 1, 7));
  }

  private static Extrapolation extrapolation(Section options) {
    return CallArguments.choice(options, "extrapolation", Extrapolation.LINEAR);
  }

  /** As {@link Interpolant#interpolate}, with one request for all the new points of a round. */
  static Data interpolate(CallArguments arguments, Call call) {
    Section options =
        arguments.options(
            "level", "grid", "degree", "basis", "extrapolation", "tolerance", "refinements");
    // Every option is checked before the function runs, which may take hours.
    Basis basis = basis(options);
    Extrapolation extrapolation = extrapolation(options);
    boolean adaptive = options.has("tolerance") || options.has("refinements");
    double tolerance = adaptive ? tolerance(options) : 0;
    int rounds = adaptive ? options.integer("refinements", DEFAULT_REFINEMENTS, 0, 100) : 0;
    BoxedGrid grid = regular(arguments, options);
    double[][] values = sample(grid, null);
    Data warnings = Data.list();
    for (int round = 0; adaptive; round++) {
      call.report("refining " + grid.grid.size() + " points", round / (rounds + 1.0));
      BoxedGrid finer = grid.refined(values, basis.degree(), tolerance);
      if (finer.grid.size() == grid.grid.size()) {
        break;
      }
      if (round == rounds) {
        warnings.put("", "The tolerance is not met after " + rounds + " refinements. Allow more.");
        break;
      }
      grid = finer;
      values = sample(grid, values);
    }
    return describe(grid.fit(basis, values).withExtrapolation(extrapolation))
        .put("warnings", warnings);
  }

  /** The known values (or null), followed by the function's at the grid's other points. */
  private static double[][] sample(BoxedGrid grid, double[][] known) {
    int first = known == null ? 0 : known[0].length;
    Numbers points = grid.points(first);
    int count = points.shape[0];
    ColumnNames x = new ColumnNames().add("x", 0, points.shape[1]);
    Request request = new Request("function", -1, count, false, x, points.columns(), new Data());
    Call.CALLER.submit(request);
    Numbers answer = Numbers.of(request.await().get("value"));
    if (answer == null) {
      throw new CallbackException("The function must return an array of real numbers.");
    }
    double[][] fresh;
    try {
      fresh = BoxedGrid.outputs("The function's result", answer, count);
    } catch (BadInputException e) {
      throw new CallbackException(e.getMessage());
    }
    if (known != null && fresh.length != known.length) {
      throw new CallbackException(
          "The function returned " + known.length + " columns, and then " + fresh.length + ".");
    }
    double[][] all = new double[fresh.length][];
    for (int m = 0; m < all.length; m++) {
      requireFinite(fresh[m], points);
      all[m] = Arrays.copyOf(known == null ? new double[0] : known[m], first + count);
      System.arraycopy(fresh[m], 0, all[m], first, count);
    }
    return all;
  }

  private static void requireFinite(double[] values, Numbers points) {
    for (int row = 0; row < values.length; row++) {
      if (!Double.isFinite(values[row])) {
        throw new CallbackException(
            "The function returned "
                + values[row]
                + " at "
                + Arrays.toString(points.rows()[row])
                + ". It must be finite on the whole box, edges included.");
      }
    }
  }

  static Data describe(Interpolant interpolant) {
    BoxedGrid grid = BoxedGrid.of(interpolant);
    int size = grid.grid.size();
    int outputs = interpolant.outputs();
    double[] values = new double[size * outputs];
    for (int m = 0; m < outputs; m++) {
      System.arraycopy(interpolant.values(m), 0, values, m * size, size);
    }
    String several = outputs == 1 ? "" : outputs + " outputs of ";
    return grid.describe()
        .put("interpolant", interpolant)
        .put("values", Evaluation.shaped(values, outputs, size))
        .put("outputs", outputs)
        .put("description", several + "degree " + interpolant.basis().degree() + " on " + grid);
  }
}
