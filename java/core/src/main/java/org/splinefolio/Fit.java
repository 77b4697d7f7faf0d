package org.splinefolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Json;
import org.splinefolio.research.internal.Estimation;

/** The result of {@link Splinefolio#estimate}. It is immutable. */
public final class Fit {
  private final Table table;
  private final Findings summary;
  private final Solution solution;

  Fit(Estimation found, Solution solution) {
    this.solution = solution;
    Set<String> all = new LinkedHashSet<>(solution.warnings());
    all.addAll(found.warnings);
    List<String> warnings = new ArrayList<>(all);
    Map<String, double[]> columns = new LinkedHashMap<>();
    columns.put("estimate", found.estimates);
    columns.put("se", found.errors);
    table = solution.labelled(columns, warnings).withRowNames("parameter", found.names);
    StringBuilder text = new StringBuilder();
    table.writeCsv(text);
    summary = new Findings(found.figures, text.toString().trim(), warnings);
  }

  /**
   * A row for each parameter, with "estimate" and "se". The latter is NaN, with a warning, for one
   * that ends on a bound or is not identified.
   */
  public Table table() {
    return table;
  }

  /**
   * A row for each moment: "t", the data's "value" and "se", the "model"'s value and its numerical
   * "error", and "z", their gap in standard errors.
   */
  public Table moments() {
    List<?> rows = (List<?>) summary.toMap().get("moments");
    if (rows == null) {
      throw new BadInputException("This fit is to a panel, so it has no moments.");
    }
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (String name : Arrays.asList("t", "value", "se", "model", "error", "z")) {
      columns.put(
          name,
          rows.stream()
              .map(row -> Json.asObject(row).get(name))
              .mapToDouble(
                  cell -> cell instanceof Number ? ((Number) cell).doubleValue() : Double.NaN)
              .toArray());
    }
    List<String> statistics =
        rows.stream()
            .map(row -> (String) Json.asObject(row).get("statistic"))
            .collect(Collectors.toList());
    return solution.labelled(columns, warnings()).withRowNames("statistic", statistics);
  }

  /** The model solved afresh at the estimates. */
  public Solution solution() {
    return solution;
  }

  /**
   * The "estimates" and their "covariance". For moments also their fit, the "j_test", and the
   * "sensitivity" of each estimate to each; for a panel the "log_likelihood".
   */
  public Findings summary() {
    return summary;
  }

  public List<String> warnings() {
    return summary.warnings();
  }

  /** {@link #table} as a LaTeX tabular. */
  public String toLatex() {
    return table.toLatex();
  }

  @Override
  public String toString() {
    return summary.toString();
  }
}
