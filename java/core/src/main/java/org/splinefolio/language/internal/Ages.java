package org.splinefolio.language.internal;

import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.scope.Substitution;
import org.splinefolio.language.internal.tables.CommonTables;
import org.splinefolio.model.Model;
import org.splinefolio.model.internal.RuledModel;

/** The ages of a model that has a definition or a parameter {@code age} in t alone. */
public final class Ages {
  private Ages() {}

  /**
   * The age in each period and in the terminal one; null if there is none, or if it does not rise.
   */
  public static double[] of(Model model) {
    CommonTables outline =
        RuleTable.tablesOf(model instanceof RuledModel ? ((RuledModel) model).unruled() : model);
    if (outline == null
        || !outline.scope.has("age")
        || outline.scope.get("age").tensor.size() > 1) {
      return null;
    }
    double[] ages = new double[outline.periods + 1];
    for (int t = 0; t < ages.length; t++) {
      Node age =
          new Substitution().set(outline.scope.time, t).fold(outline.scope.get("age").node());
      // A table of one age a period has none for the terminal one.
      boolean pastTable = t == outline.periods && t > 1;
      ages[t] =
          age.isConstant() ? age.value : pastTable ? 2 * ages[t - 1] - ages[t - 2] : Double.NaN;
      if (!Double.isFinite(ages[t]) || (t > 0 && ages[t] <= ages[t - 1])) {
        return null;
      }
    }
    return ages;
  }
}
