package org.splinefolio.research.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.splinefolio.analysis.internal.PanelLayout;
import org.splinefolio.input.internal.Section;
import org.splinefolio.input.internal.Suggest;
import org.splinefolio.language.internal.Glossary;
import org.splinefolio.language.internal.tables.StudyTables;
import org.splinefolio.store.internal.Recipe;

/** Checks the tables that say how a model is studied, before any time is spent on it. */
public final class Study {
  /** Columns of results that are no variable of a model. */
  private static final List<String> OWN_COLUMNS =
      Arrays.asList(
          "t", "value", "survival", "other_value", "loss", "consumption_loss", "difference");

  private Study() {}

  /** Refuses what is wrong, and returns warnings of what is doubtful. */
  public static List<String> check(Recipe recipe) {
    Section file = recipe.tables();
    if (StudyTables.KEYS.stream().noneMatch(file::has)) {
      return Collections.emptyList();
    }
    Glossary glossary = new Glossary(recipe.model(), file);
    glossary.populationGrowth();
    List<String> clearing = Equilibrium.unknowns(recipe).names;
    Unknowns estimated = new Unknowns(recipe, StudyTables.ESTIMATE);
    for (String name : estimated.names) {
      if (clearing.contains(name)) {
        throw estimated.table.error(name, "is also in [equilibrium]. Keep it in one of the two.");
      }
    }
    List<String> known = new ArrayList<>(PanelLayout.variablesOf(recipe.model().spec()));
    known.addAll(OWN_COLUMNS);
    Stream.of("parameters", "definitions", "shocks")
        .forEach(table -> known.addAll(file.section(table).keys()));
    List<String> warnings = new ArrayList<>();
    for (String key : StudyTables.labels(file).keySet()) {
      if (!known.contains(key) && !key.contains("(")) {
        warnings.add(
            file.section(StudyTables.LABELS).where(key)
                + ": nothing has this name, so the label is not used. "
                + Suggest.mend(key, known));
      }
    }
    return warnings;
  }
}
