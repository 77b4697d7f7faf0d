package org.splinefolio.research.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.store.internal.Recipe;

/** What an estimation has found. */
public final class Estimation {
  public final List<String> names;
  public final double[] estimates;

  /** NaN for a parameter that is on a bound or not identified. */
  public final double[] errors;

  /** The rest, as plain values. */
  public final Map<String, Object> figures = new LinkedHashMap<>();

  public final List<String> warnings = new ArrayList<>();

  /** The problem at the estimates, and its solution. */
  public final Recipe recipe;

  public final SolvedModel solved;

  /** Those of its equilibrium, which are saved with the solution. */
  public final List<String> solveWarnings = new ArrayList<>();

  Estimation(
      Unknowns unknowns, double[] point, Inference inference, Recipe recipe, SolvedModel solved) {
    this.recipe = recipe;
    this.solved = solved;
    names = unknowns.names;
    estimates = new double[point.length];
    errors = new double[point.length];
    double[][] covariance = new double[point.length][point.length];
    List<Object> rows = new ArrayList<>();
    for (int j = 0; j < point.length; j++) {
      int own = j;
      Arrays.setAll(covariance[j], i -> inference.covariance(own, i));
      estimates[j] = unknowns.value(point, j);
      errors[j] = Math.sqrt(covariance[j][j]);
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("parameter", names.get(j));
      row.put("estimate", estimates[j]);
      row.put("se", errors[j]);
      rows.add(row);
      if (inference.bound[j]) {
        warnings.add(
            names.get(j)
                + " ends on its "
                + (point[j] == 0 ? "min, " : "max, ")
                + Unknowns.brief(estimates[j])
                + ". It has no standard error, and the others' treat it as known. Widen its range in [estimate], or fix it.");
      } else if (inference.withoutEffect[j]) {
        warnings.add(
            names.get(j)
                + " is not identified: it moves nothing that the data show. Remove it from [estimate], or add data that depend on it.");
      } else if (errors[j] > unknowns.range(j)) {
        warnings.add(
            names.get(j)
                + " is barely identified: its standard error is wider than its range. Add data that depend on it.");
      }
    }
    List<String> confounded =
        IntStream.range(0, point.length)
            .filter(j -> inference.confounded[j])
            .mapToObj(names::get)
            .collect(Collectors.toList());
    if (!confounded.isEmpty()) {
      warnings.add(
          String.join(" and ", confounded)
              + " are not identified: a change in one can be undone by the others, so other values fit as well. Fix one, or add data that tell them apart.");
    }
    figures.put("method", null);
    figures.put("estimates", rows);
    figures.put("covariance", covariance);
  }
}
