package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.scope.FileKey;

/** A place in a model's tables that holds a function. */
final class Slot {
  /** How a wrapper writes the function that it keeps under a number. */
  private static final Pattern MARK = Pattern.compile("\\(function ([0-9]{1,9})\\)");

  /** The order in which to trace, since the points for one table need those before it. */
  private static final List<String> ORDER =
      Arrays.asList(
          "parameters", "periods", "markov", "states", "shocks", "choices", "definitions");

  final FileKey place;
  final int function;

  /** Stands in the tables until the function is traced. */
  final String placeholder;

  /** The dotted key, and its first part. */
  final String key;

  final String table;

  private Slot(FileKey place, int function, int number) {
    this.place = place;
    this.function = function;
    placeholder = "_function_" + number;
    key = place.table.path().isEmpty() ? place.key : place.table.path() + "." + place.key;
    table = key.split("\\.")[0];
  }

  static boolean existIn(Section file) {
    List<Slot> slots = new ArrayList<>();
    withPlaceholders(file, slots);
    return !slots.isEmpty();
  }

  /** The tables with a name for each function, whose slots are added to the list. */
  static Section withPlaceholders(Section file, List<Slot> slots) {
    Section named =
        withTexts(
            file,
            (place, text) -> {
              Matcher mark = MARK.matcher(text);
              if (!mark.matches()) {
                return text;
              }
              slots.add(new Slot(place, Integer.parseInt(mark.group(1)), slots.size() + 1));
              return slots.get(slots.size() - 1).placeholder;
            });
    slots.sort((a, b) -> a.rank() - b.rank());
    return named;
  }

  private int rank() {
    return ORDER.contains(table) ? ORDER.indexOf(table) : ORDER.size();
  }

  /** The tables with this value in the slot. */
  Section fill(Section file, Object value) {
    return withTexts(file, (where, text) -> text.equals(placeholder) ? value : text);
  }

  private static Section withTexts(Section table, BiFunction<FileKey, String, Object> change) {
    Section changed = table;
    for (String key : table.keys()) {
      Object value = changed(table.raw(key), new FileKey(table, key), change);
      changed = value.equals(table.raw(key)) ? changed : changed.replace(key, value);
    }
    return changed;
  }

  private static Object changed(
      Object value, FileKey place, BiFunction<FileKey, String, Object> change) {
    if (value instanceof Section) {
      return withTexts((Section) value, change);
    }
    if (value instanceof List) {
      return ((List<?>) value)
          .stream().map(entry -> changed(entry, place, change)).collect(Collectors.toList());
    }
    return value instanceof String ? change.apply(place, (String) value) : value;
  }

  /** Whether the model's reward or consumption is this function, directly or by its name. */
  boolean isFlow(Section file) {
    Section tastes = file.section("preferences");
    for (String flow : Arrays.asList("reward", "consumption")) {
      String named = tastes.has(flow) ? tastes.raw(flow).toString().trim() : flow;
      if (key.equals("preferences." + flow) || key.equals("definitions." + named)) {
        return true;
      }
    }
    return false;
  }

  /** What other keys may use, in any period and only where they need it. */
  boolean isNamed() {
    return table.equals("parameters") || table.equals("definitions");
  }

  Sampler.Span span() {
    if (key.equals("preferences.terminal")) {
      return Sampler.Span.TERMINAL;
    }
    return isNamed() || table.equals("states") ? Sampler.Span.ALL : Sampler.Span.DECISIONS;
  }

  /** The solver needs the other keys before it has any rows to call back with. */
  boolean allowsCallback() {
    return key.matches(
        "(definitions|constraints|transition|choices|post_decision)\\..*"
            + "|preferences\\.(reward|consumption|terminal|growth|framing|bequest)");
  }
}
