package org.splinefolio.cli.report.internal;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.analysis.internal.NoTradeRegion;
import org.splinefolio.analysis.internal.SimulationPlan;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.solution.Diagnostics;
import org.splinefolio.input.internal.Json;
import org.splinefolio.model.internal.Specs;
import org.splinefolio.store.internal.Rules;

/** The report on one solution. */
public final class Report {
  private static final int LONGEST_SETTING = 400;

  private final Page page;
  private final View view;

  private Report(Page page, View view) {
    this.page = page;
    this.view = view;
  }

  public static Page of(String title, Solution solution, View start, SimulationPlan plan) {
    Page page =
        new Page(
            title,
            "A solved model ("
                + solution.problem().kind()
                + "), reported by Splinefolio "
                + Splinefolio.version());
    page.facts(facts(start)).warn(solution.warnings());
    if (!solution.hasModel()) {
      page.warn(
          Collections.singletonList(
              "This solution was opened without its model, so errors were not measured and nothing"
                  + " was simulated. Pass the model file as --model to see those."));
    }
    NoTradeRegion region =
        start.hasTransactionCosts() ? NoTradeRegion.of(start.solved, start.t, start.run) : null;
    View view = region == null ? start : start.through(region.centre());
    Report report = new Report(page, view);
    report.section("Policies", "Value and policies", () -> PolicyPlots.add(page, view, region));
    if (region != null) {
      report.section(
          "No-trade region", "The no-trade region", () -> RegionPlots.add(page, view, region));
    }
    if (solution.hasModel()) {
      report.section("Simulation", "Simulated paths", () -> SimulationPlots.add(page, view, plan));
      report.section("Errors", "Errors", () -> AccuracyPlots.addErrors(page, view));
    }
    if (view.base.length > 0) {
      report.section("Grids", "Grid points", () -> AccuracyPlots.addGrids(page, view));
    }
    AccuracyPlots.addEstimates(page, view);
    Sheet settings = new Sheet("Key", "Value");
    list(settings, "", solution.problem().toMap());
    return page.section("Model", "The model, as it was solved")
        .text("Keys that are not listed had their defaults.")
        .table(settings);
  }

  /** A model that is undefined somewhere spoils one section, and the page says why. */
  private void section(String name, String heading, Runnable fill) {
    view.run.progress().report(heading.toLowerCase(Locale.ROOT), 0);
    page.section(name, heading);
    try {
      fill.run();
    } catch (BadInputException e) {
      page.warn(Collections.singletonList(heading + " could not be drawn. " + e.getMessage()));
    }
  }

  private static Map<String, String> facts(View view) {
    Diagnostics diagnostics = view.solved.diagnostics();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Periods", Specs.horizonText(view.spec));
    facts.put("States", String.valueOf(view.spec.states().size() + view.spec.markov().size()));
    facts.put(
        "Choices", String.valueOf(view.spec.choices().size() + view.spec.discreteChoices().size()));
    facts.put(
        "Grid points, t = " + view.t,
        String.format(Locale.ROOT, "%,d", view.solved.gridPoints(view.t).length));
    facts.put(
        "Estimated error in value", String.format(Locale.ROOT, "%.1e", diagnostics.valueError()));
    facts.put(
        "Estimated error in choices",
        String.format(Locale.ROOT, "%.1e", diagnostics.choiceError()));
    return facts;
  }

  private static void list(Sheet sheet, String prefix, Map<String, Object> table) {
    table.forEach(
        (key, value) -> {
          if (value instanceof Map && prefix.isEmpty()) {
            list(sheet, key + ".", Json.asObject(value));
          } else {
            String text =
                value instanceof String ? (String) value : Json.write(value).replace(",", ", ");
            sheet.add(
                prefix + key,
                text.length() > LONGEST_SETTING
                    ? text.substring(
                            0, Rules.KEY.equals(key) ? text.indexOf(')') + 1 : LONGEST_SETTING)
                        + " …"
                    : text);
          }
        });
  }
}
