package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.tables.TracedTable;

/** The equations of one function, and what they take for granted. */
final class Trace {
  final Expressions make;

  /** By the name of each result, its shape and its entries. */
  final Map<String, int[]> shapes;

  final Map<String, List<Expression>> results = new LinkedHashMap<>();

  /** Where the reward is not −∞; null if it never is. */
  Expression constraint;

  /** The names that the function got as numbers. */
  final Set<Name> concrete;

  /** The values of the constants among those. */
  final Map<Name, double[]> fixed = new LinkedHashMap<>();

  private final List<Name> given;

  /** Whether some paths were inferred from others, and not run. */
  boolean inferred;

  /** Where the function itself raises an error within the model's ranges; or null. */
  Untraceable gap;

  Trace(Expressions make, Map<String, int[]> shapes, Subject subject, Set<Name> concrete) {
    this.make = make;
    this.shapes = shapes;
    this.concrete = concrete;
    given = subject.given;
    concrete.stream()
        .filter(name -> name.constant)
        .forEach(name -> fixed.put(name, subject.values(name, new Point(true))));
  }

  /** Whether the function gets the same names here, and the same numbers where those are fixed. */
  boolean suits(Subject subject) {
    return given.equals(subject.given)
        && fixed.keySet().stream()
            .allMatch(
                name -> Arrays.equals(fixed.get(name), subject.values(name, new Point(true))));
  }

  /** The results as the function returns them, one after another. */
  List<Expression> asReturned(String reward) {
    List<Expression> all = new ArrayList<>();
    Expression barred = make.number(Double.NEGATIVE_INFINITY);
    results.forEach(
        (name, entries) ->
            all.addAll(
                constraint != null && name.equals(reward)
                    ? Collections.singletonList(make.select(constraint, entries.get(0), barred))
                    : entries));
    return all;
  }

  /**
   * Adds the definitions, the constraint and the assumptions to a model.
   *
   * @param label what the definitions are named after
   * @param values receives what the key of each result is to hold
   */
  Section addTo(Section model, String label, Map<String, Object> values) {
    List<Expression> roots = new ArrayList<>();
    results.values().forEach(roots::addAll);
    if (constraint != null) {
      roots.add(constraint);
    }
    int[] count = {0};
    Section declared = model.section("definitions");
    String stem = "_" + label.replaceAll("[^\\p{L}0-9]+", "_") + "_part";
    Printer printer = new Printer(roots, () -> unused(declared, stem, count));
    results.forEach((name, entries) -> values.put(name, printer.value(entries, shapes.get(name))));

    Section file = model;
    Section definitions = declared;
    for (Map.Entry<String, Object> helper : printer.helpers.entrySet()) {
      definitions = definitions.replace(helper.getKey(), helper.getValue());
    }
    file = printer.helpers.isEmpty() ? file : file.replace("definitions", definitions);
    if (constraint != null) {
      Section constraints = file.section("constraints");
      String name =
          constraints.has("feasible") ? unused(constraints, "feasible_", new int[1]) : "feasible";
      Object text = printer.value(Collections.singletonList(constraint));
      file = file.replace("constraints", constraints.replace(name, text));
    }
    return withAssumptions(file);
  }

  /** The model with these definitions after all others. */
  static Section movedLast(Section file, List<String> names) {
    Section definitions = file.section("definitions");
    for (String name : names) {
      definitions = definitions.without(name).replace(name, definitions.raw(name));
    }
    return names.isEmpty() ? file : file.replace("definitions", definitions);
  }

  private static String unused(Section table, String stem, int[] count) {
    do {
      count[0]++;
    } while (table.has(stem + count[0]));
    return stem + count[0];
  }

  /** A size counts even if no entry was read, since the function may have asked for a length. */
  private Section withAssumptions(Section model) {
    Section file = model;
    for (Name name : given) {
      if (fixed.containsKey(name)) {
        List<Expression> numbers = new ArrayList<>();
        Arrays.stream(fixed.get(name)).forEach(number -> numbers.add(make.number(number)));
        Object value = new Printer(numbers, () -> "").value(numbers, name.shape);
        file = file.with(TracedTable.KEY + "." + TracedTable.FIXED + "." + name.text, value);
      } else if (name.shape.length > 0 && name.field.equals(name.text)) {
        file = file.with(TracedTable.KEY + "." + TracedTable.SIZES + "." + name.text, name.shape);
      }
    }
    return file.has(TracedTable.KEY)
        ? file.without(TracedTable.KEY).replace(TracedTable.KEY, file.raw(TracedTable.KEY))
        : file;
  }
}
