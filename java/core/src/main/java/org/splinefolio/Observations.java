package org.splinefolio;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.SquareFile;
import org.splinefolio.internal.DataTables;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.research.internal.Evidence;
import org.splinefolio.research.internal.MomentData;

/**
 * The data that {@link Splinefolio#estimate} fits: moments, or a panel of discrete choices. It is
 * immutable. Files are read, and the data checked, when they are used.
 */
public final class Observations {
  /** The second argument gives the covariance of so many moments, or null. */
  private final BiFunction<ModelSpec, IntFunction<double[][]>, Evidence> reader;

  private final IntFunction<double[][]> covariance;

  private Observations(
      BiFunction<ModelSpec, IntFunction<double[][]>, Evidence> reader,
      IntFunction<double[][]> covariance) {
    this.reader = reader;
    this.covariance = covariance;
  }

  /** A CSV file with the columns statistic, t (blank for all ages), value and se. */
  public static Observations moments(Path file) {
    Arguments.given(file, "file");
    return new Observations((spec, covariance) -> DataTables.moments(file, covariance), null);
  }

  /**
   * The same columns as arrays.
   *
   * @param t NaN for all ages; or null if every moment is over all ages
   * @param se null if there is a covariance instead
   */
  public static Observations moments(
      List<String> statistics, double[] t, double[] values, double[] se) {
    List<String> texts = new ArrayList<>(Arguments.given(statistics, "statistics"));
    texts.forEach(text -> Arguments.given(text, "statistic"));
    double[] periods = t == null ? DataTables.allAges(texts.size()) : t.clone();
    double[] numbers = Arguments.given(values, "values").clone();
    double[] errors = se == null ? null : se.clone();
    return new Observations(
        (spec, covariance) ->
            new MomentData(
                texts,
                periods,
                numbers,
                errors,
                covariance == null ? null : covariance.apply(texts.size()),
                row -> "moments, row " + (row + 1)),
        null);
  }

  /**
   * A CSV file with a column for each state and each discrete choice, t if the horizon is finite,
   * and perhaps weight, a count.
   */
  public static Observations panel(Path file) {
    Arguments.given(file, "file");
    return panel(spec -> DataTables.panel(spec, file));
  }

  /** The same columns by name. Others are ignored. */
  public static Observations panel(Map<String, double[]> table) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    Arguments.given(table, "table")
        .forEach((name, column) -> columns.put(name, Arguments.given(column, name).clone()));
    return panel(
        spec -> DataTables.panel(spec, "panel", columns, row -> "panel, row " + (row + 1)));
  }

  private static Observations panel(Function<ModelSpec, Evidence> reader) {
    return new Observations(
        (spec, covariance) -> {
          if (covariance != null) {
            throw new BadInputException("A covariance goes with moments, not with a panel.");
          }
          return reader.apply(spec);
        },
        null);
  }

  /** The moments' covariance, in their order. Without one they count as independent. */
  public Observations withCovariance(double[][] matrix) {
    double[][] copy =
        Arrays.stream(Arguments.given(matrix, "matrix"))
            .map(row -> Arguments.given(row, "matrix").clone())
            .toArray(double[][]::new);
    return new Observations(reader, size -> copy);
  }

  /** The same from a CSV file. */
  public Observations withCovariance(Path file) {
    Arguments.given(file, "file");
    return new Observations(reader, size -> SquareFile.read(file, size));
  }

  Evidence evidence(ModelSpec spec) {
    return reader.apply(spec, covariance);
  }
}
