package org.splinefolio.language.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.scope.Term;

/**
 * A choice whose rule reads other continuous choices. It becomes a definition, and its bounds
 * constraints.
 */
final class TiedChoice {
  private TiedChoice() {}

  /** The file with the choice that this rule names as a definition. */
  static Section define(Section file, Term rule) {
    String name = rule.place.key;
    Section choice = file.section("choices").section(name);
    String definition = text(rule.place.raw());
    if (rule.tensor.rank() > 0) {
      // One expression may stand for every entry.
      definition = "(" + definition + ") + 0 * range(" + rule.tensor.size() + ")";
    }
    Section changed =
        file.replace("choices", file.section("choices").without(name))
            .with("definitions." + name, definition);
    for (String bound : Arrays.asList("min", "max")) {
      if (choice.has(bound)) {
        String inequality =
            name + (bound.equals("min") ? " >= (" : " <= (") + text(choice.raw(bound)) + ")";
        changed =
            changed.replace(
                "constraints",
                changed.section("constraints").replace("rule." + name + "." + bound, inequality));
      }
    }
    Section properties = file.section("properties");
    for (String key : Arrays.asList("concave", "increasing", "decreasing", "euler_choice")) {
      properties = properties.without(key);
    }
    return changed.replace("properties", properties);
  }

  private static String text(Object raw) {
    if (raw instanceof List) {
      return ((List<?>) raw)
          .stream().map(TiedChoice::text).collect(Collectors.joining(", ", "[", "]"));
    }
    if (raw instanceof Boolean) {
      return (Boolean) raw ? "1" : "0";
    }
    return raw instanceof Double ? raw.toString().replace("Infinity", "inf") : raw.toString();
  }
}
