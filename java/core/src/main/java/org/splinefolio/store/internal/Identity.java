package org.splinefolio.store.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.splinefolio.input.internal.Json;
import org.splinefolio.input.internal.PlainValues;

/** Compares the tables of two models, as plain maps and lists. */
final class Identity {
  private Identity() {}

  /** The first difference, in words, or null if there is none. 3 and 3.0 are the same. */
  static String difference(Object saved, Object given) {
    return difference("", saved, given);
  }

  private static String difference(String path, Object saved, Object given) {
    if (saved instanceof Map || given instanceof Map) {
      return inTables(path, saved, given);
    }
    if (same(saved, given)) {
      return null;
    }
    return path + " was " + shown(saved) + " and is now " + shown(given);
  }

  private static String inTables(String path, Object saved, Object given) {
    Set<String> keys = new LinkedHashSet<>(keys(saved));
    keys.addAll(keys(given));
    for (String key : keys) {
      String found =
          difference(path.isEmpty() ? key : path + "." + key, get(saved, key), get(given, key));
      if (found != null) {
        return found;
      }
    }
    // The order of variables is the order of their columns.
    boolean ordered = path.matches("states|markov|choices|shocks|constraints|post_decision");
    return ordered && !keys(saved).equals(keys(given)) ? path + " has another order" : null;
  }

  private static List<String> keys(Object table) {
    return table instanceof Map
        ? new ArrayList<>(Json.asObject(table).keySet())
        : new ArrayList<>();
  }

  private static Object get(Object table, String key) {
    return table instanceof Map ? ((Map<?, ?>) table).get(key) : null;
  }

  private static boolean same(Object a, Object b) {
    if (a instanceof Number && b instanceof Number) {
      return ((Number) a).doubleValue() == ((Number) b).doubleValue();
    }
    if (!(a instanceof List && b instanceof List)) {
      return Objects.equals(a, b);
    }
    List<?> first = (List<?>) a;
    List<?> second = (List<?>) b;
    boolean same = first.size() == second.size();
    for (int i = 0; same && i < first.size(); i++) {
      same = difference(first.get(i), second.get(i)) == null;
    }
    return same;
  }

  private static String shown(Object value) {
    return value == null ? "not set" : PlainValues.show(value);
  }
}
