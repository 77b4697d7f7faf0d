package org.splinefolio.language.internal.tables;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.splinefolio.input.internal.Section;
import org.splinefolio.input.internal.Suggest;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.scope.Variables;
import org.splinefolio.language.internal.syntax.MessageText;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;

/** Reads [properties]: what the user knows of the solution, and how results are to be named. */
final class PropertiesTable {
  private final Variables variables;
  private final Map<String, List<String>> outputs;

  PropertiesTable(Variables variables, Map<String, List<String>> outputs) {
    this.variables = variables;
    this.outputs = outputs;
  }

  void declare(Section table, ModelSpec.Builder spec) {
    table.allowOnly("increasing", "decreasing", "concave", "amounts", "unit", "euler_choice");
    columns(table, "increasing", names(Role.STATE)).forEach(spec::increasingIn);
    columns(table, "decreasing", names(Role.STATE)).forEach(spec::decreasingIn);
    Map<String, List<String>> all = names(Role.STATE, Role.CHOICE);
    all.putAll(outputs);
    columns(table, "amounts", all).forEach(spec::amount);
    List<String> euler = columns(table, "euler_choice", names(Role.CHOICE));
    if (euler.size() > 1) {
      throw table.error("euler_choice", "must be one choice, such as " + euler.get(0) + ".");
    }
    euler.forEach(spec::eulerChoice);
    if (table.has("unit")) {
      spec.unitName(table.text("unit"));
    }
    if (table.flag("concave", false)) {
      spec.with(Feature.CONCAVE);
    }
  }

  private Map<String, List<String>> names(Role... roles) {
    Map<String, List<String>> names = new LinkedHashMap<>();
    for (Role role : roles) {
      variables.places(role).forEach(p -> names.put(p.key, variables.tensor(p).columns(p.key)));
    }
    return names;
  }

  /** The columns that a key lists, where a vector's name stands for all its entries. */
  private static List<String> columns(Section table, String key, Map<String, List<String>> known) {
    List<String> columns = new ArrayList<>();
    for (String name : table.texts(key)) {
      if (known.containsKey(name)) {
        columns.addAll(known.get(name));
      } else if (known.values().stream().anyMatch(entries -> entries.contains(name))) {
        columns.add(name);
      } else {
        throw table.error(
            key,
            "cannot name " + MessageText.brief(name) + ". " + Suggest.mend(name, known.keySet()));
      }
    }
    return columns;
  }
}
