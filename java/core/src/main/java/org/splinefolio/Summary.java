package org.splinefolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.input.internal.Moments;
import org.splinefolio.input.internal.Section;
import org.splinefolio.internal.States;
import org.splinefolio.language.internal.tables.StudyTables;
import org.splinefolio.model.internal.Specs;
import org.splinefolio.models.internal.TransactionCosts;

/** The few figures that a user looks at first. */
final class Summary {
  private final Map<String, Object> data = new LinkedHashMap<>();
  private final StringBuilder text = new StringBuilder();

  private Summary() {}

  /** {@code seconds} is NaN for a solution that was read from a file. */
  static Findings of(Solution solution, double seconds, Consumer<List<String>> warn) {
    SolvedModel solved = solution.solved();
    double[][] start = {States.start(solved.spec())};
    Summary summary = new Summary();
    summary.data.put("model", solution.problem().kind());
    summary.data.put("periods", Specs.horizon(solution.spec()));
    summary.parameters(solution);
    Table policy;
    try {
      policy = solution.hasModel() ? solution.policy(0, start) : solution.interpolated(0, start);
    } catch (BadInputException e) {
      // The middle of the ranges need not be feasible, and the solution is none the worse for it.
      String accuracy = solved.diagnostics().accuracy();
      summary.data.put("accuracy", accuracy);
      List<String> warnings = new ArrayList<>(solution.warnings());
      String absent = "There is no summary; give the states a feasible start. " + e.getMessage();
      warn.accept(Collections.singletonList(absent));
      warnings.add(absent);
      return new Findings(summary.data, accuracy, warnings);
    }
    Map<String, Double> atStart = new LinkedHashMap<>();
    policy.names().forEach(name -> atStart.put(name, policy.column(name)[0]));
    summary.data.put("start", atStart);
    if (solved.model() instanceof TransactionCosts) {
      summary.portfolio((TransactionCosts) solved.model(), atStart);
      summary.estimates(solution.problem(), (TransactionCosts) solved.model());
    } else {
      summary
          .text
          .append("At t = 0 of ")
          .append(Specs.horizonText(solution.spec()))
          .append(" periods, from the start state\n");
      summary.list(atStart, policy.names());
    }
    if (!Double.isNaN(seconds)) {
      summary.data.put("seconds", seconds);
      summary.text.append(String.format(Locale.ROOT, "Time taken: %.1f s\n", seconds));
    }
    List<String> warnings = new ArrayList<>(solution.warnings());
    warnings.addAll(policy.warnings());
    String accuracy = solved.diagnostics().accuracy();
    summary.data.put("accuracy", accuracy);
    return new Findings(summary.data, summary.text + accuracy, warnings);
  }

  private void parameters(Solution solution) {
    Map<String, Object> values = solution.parameters();
    data.put("parameters", values);
    Map<String, Double> found = new LinkedHashMap<>();
    for (String name :
        solution.problem().recipe().tables().section(StudyTables.EQUILIBRIUM).keys()) {
      found.put(name, ((Number) values.get(name)).doubleValue());
    }
    if (!found.isEmpty()) {
      text.append("In equilibrium\n");
      list(found, new ArrayList<>(found.keySet()));
    }
  }

  private void portfolio(TransactionCosts model, Map<String, Double> atStart) {
    double[] holdings =
        IntStream.rangeClosed(1, model.stocks())
            .mapToDouble(i -> atStart.get("holding" + i))
            .toArray();
    double[] merton = model.mertonPoint();
    double[] frictionless = model.frictionlessOptimum();
    data.put("stocks", model.stockNames());
    data.put("holdings", holdings);
    data.put("merton_point", merton);
    data.put("frictionless_optimum", frictionless);
    text.append("At t = 0 of ").append(Specs.horizonText(model.spec()));
    text.append(" periods, from an empty portfolio, per unit of wealth\n");
    list(atStart, Arrays.asList("value", "consumption", "bond"));
    List<List<String>> rows = new ArrayList<>();
    rows.add(TextLayout.row("", "holding", "Merton point", "frictionless optimum"));
    for (int i = 0; i < holdings.length; i++) {
      String name = "  " + model.stockNames().get(i);
      rows.add(TextLayout.row(name, share(holdings, i), share(merton, i), share(frictionless, i)));
    }
    text.append(TextLayout.aligned(rows, true));
    text.append("  (a holding is a share of wealth; the other two are shares of savings)\n\n");
  }

  private void estimates(Problem problem, TransactionCosts model) {
    Section parameters = problem.recipe().tables().section("parameters");
    List<List<String>> rows = Moments.rows(parameters, model.stockNames());
    if (!rows.isEmpty()) {
      data.putAll(Moments.figures(parameters));
      rows.replaceAll(row -> TextLayout.row(row.toArray()));
      text.append(TextLayout.aligned(rows, true)).append('\n');
    }
  }

  private static String share(double[] shares, int i) {
    boolean defined = shares != null && Double.isFinite(shares[i]);
    return defined ? String.format(Locale.ROOT, "%.4f", shares[i]) : "undefined";
  }

  private void list(Map<String, Double> figures, List<String> names) {
    List<List<String>> rows = new ArrayList<>();
    for (String name : names) {
      rows.add(TextLayout.row("  " + name, String.format(Locale.ROOT, "%.6g", figures.get(name))));
    }
    text.append(TextLayout.aligned(rows, false)).append('\n');
  }
}
