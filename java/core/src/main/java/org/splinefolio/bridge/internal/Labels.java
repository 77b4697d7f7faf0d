package org.splinefolio.bridge.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.splinefolio.Problem;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Section;
import org.splinefolio.input.internal.StockLabels;
import org.splinefolio.input.internal.Suggest;

/** Reads labelled input by its labels, or refuses it where they disagree and cannot be matched. */
final class Labels {
  private static final String PARAMETERS = "parameters";
  private static final String RETURNS = "returns";
  private static final String RULE = "rule";
  private static final String HOLDING = "rule.holding";

  private Labels() {}

  /**
   * Moves the transaction-costs model's labelled parameters out of the overrides. They are set
   * whole, because a stock's name is no key: it may hold dots, and capitals count.
   */
  static Map<String, Object> takeStockTables(Map<String, Object> overrides) {
    Map<String, Object> taken = new LinkedHashMap<>();
    for (String written : new ArrayList<>(overrides.keySet())) {
      Object value = overrides.get(written);
      String key = stockKey(written);
      if (PARAMETERS.equalsIgnoreCase(written) && value instanceof Map) {
        Map<String, Object> rest = copy((Map<?, ?>) value);
        taken.putAll(takeStockTables(rest));
        overrides.put(written, rest);
      } else if (RULE.equalsIgnoreCase(written) && value instanceof Map) {
        Map<String, Object> rest = copy((Map<?, ?>) value);
        if (isLabelled(rest.get("holding"))) {
          taken.put(HOLDING, byLabel(HOLDING, rest.remove("holding")));
          overrides.put(written, rest);
        }
      } else if (key != null && value instanceof Labelled) {
        Labelled frame = (Labelled) overrides.remove(written);
        taken.put(key, RETURNS.equals(key) ? frame.asTimeSeries(key) : frame.byLabel(key));
      } else if (key != null && value instanceof Map && !((Map<?, ?>) value).containsKey("file")) {
        taken.put(key, overrides.remove(written));
      }
    }
    return taken;
  }

  private static boolean isLabelled(Object value) {
    return value instanceof Map || value instanceof Labelled;
  }

  private static Object byLabel(String key, Object value) {
    return value instanceof Labelled ? ((Labelled) value).byLabel(key) : value;
  }

  /** Sets what {@link #takeStockTables} took. A rule comes last, once the stocks have an order. */
  static Problem with(Problem problem, Map<String, Object> taken) {
    Problem changed = problem;
    for (Map.Entry<String, Object> entry : taken.entrySet()) {
      changed =
          HOLDING.equals(entry.getKey()) ? changed : changed.with(entry.getKey(), entry.getValue());
    }
    Object holding = taken.get(HOLDING);
    if (holding instanceof Map) {
      Section parameters = Section.of(changed.toMap()).section(PARAMETERS);
      holding = StockLabels.inOrder(HOLDING, (Map<?, ?>) holding, parameters);
    }
    return holding == null ? changed : changed.with(HOLDING, holding);
  }

  private static String stockKey(String written) {
    List<String> keys = new ArrayList<>(StockLabels.KEYS);
    keys.add(RETURNS);
    keys.add(HOLDING);
    String letters = CallArguments.letters(written).replaceFirst("^parameters\\.", "");
    return keys.stream()
        .filter(k -> CallArguments.letters(k).equals(letters))
        .findAny()
        .orElse(null);
  }

  private static Map<String, Object> copy(Map<?, ?> table) {
    Map<String, Object> copy = new LinkedHashMap<>();
    table.forEach((key, value) -> copy.put(key.toString(), value));
    return copy;
  }

  /** Arrays that are read by position must not show, by their labels, that they are out of step. */
  static void requireOneOrder(Map<?, ?> table) {
    Map<List<String>, String> owners = new LinkedHashMap<>();
    collect(table, owners);
    for (List<String> one : owners.keySet()) {
      for (List<String> other : owners.keySet()) {
        if (StockLabels.isShuffled(one, other)) {
          throw new BadInputException(
              owners.get(one)
                  + " has the labels "
                  + Suggest.list(one)
                  + ", and "
                  + owners.get(other)
                  + " has "
                  + Suggest.list(other)
                  + ". They are read by position, so put them in one order.");
        }
      }
    }
  }

  private static void collect(Map<?, ?> table, Map<List<String>, String> owners) {
    table.forEach(
        (key, value) -> {
          if (value instanceof Map) {
            collect((Map<?, ?>) value, owners);
          } else if (value instanceof Labelled) {
            owners.putIfAbsent(((Labelled) value).rows, key.toString());
            owners.putIfAbsent(((Labelled) value).columns, key.toString());
          }
        });
  }

  /** One labelled state as a list in the order of {@code names}. */
  static Object state(String key, Object given, List<String> names) {
    Object value = given;
    if (given instanceof Labelled) {
      Labelled frame = (Labelled) given;
      boolean named = frame.isMatrix() && !frame.columns.isEmpty();
      value = named ? frame.byColumn(key, false) : frame.isMatrix() ? frame : frame.byLabel(key);
    }
    if (!(value instanceof Map)) {
      return value;
    }
    List<Object> state = new ArrayList<>();
    for (String name : names) {
      Object entry = ((Map<?, ?>) value).get(name);
      if (entry == null) {
        throw new BadInputException(
            key + " has no number named " + name + ". The states are " + Suggest.list(names) + ".");
      }
      boolean single = entry instanceof List && ((List<?>) entry).size() == 1;
      state.add(single ? ((List<?>) entry).get(0) : entry);
    }
    return state;
  }
}
