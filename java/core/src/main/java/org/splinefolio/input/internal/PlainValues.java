package org.splinefolio.input.internal;

import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.splinefolio.base.BadInputException;

/** Converts between Java objects and the few types that a {@link Section} holds. */
public final class PlainValues {
  static final int MAX_DEPTH = 32;
  private static final int LONGEST_SHOWN = 60;

  private PlainValues() {}

  static Object normalise(String path, Object value) {
    return normalise(path, value, 0);
  }

  private static Object normalise(String path, Object value, int depth) {
    if (depth > MAX_DEPTH) {
      throw new BadInputException(path + ": is nested more than " + MAX_DEPTH + " deep.");
    }
    if (value instanceof Section && ((Section) value).path().equals(path)) {
      return value;
    }
    if (value instanceof Section || value instanceof Map) {
      Map<String, Object> table = new LinkedHashMap<>();
      Map<?, ?> map = value instanceof Map ? (Map<?, ?>) value : ((Section) value).toMap();
      map.forEach((k, v) -> table.put("" + k, normalise(join(path, "" + k), v, depth + 1)));
      return new Section(path, null, table, Collections.emptyMap());
    }
    List<?> items = items(value);
    if (items == null) {
      return scalar(path, value);
    }
    List<Object> list = new ArrayList<>();
    items.forEach(item -> list.add(normalise(path, item, depth + 1)));
    return Collections.unmodifiableList(list);
  }

  /** The elements of a collection or of any array; null for other values. */
  static List<?> items(Object value) {
    if (value instanceof Collection) {
      return new ArrayList<>((Collection<?>) value);
    }
    if (value == null || !value.getClass().isArray()) {
      return null;
    }
    List<Object> items = new ArrayList<>();
    for (int i = 0; i < Array.getLength(value); i++) {
      items.add(Array.get(value, i));
    }
    return items;
  }

  static boolean isWhole(Object value) {
    return value instanceof Long
        || value instanceof Integer
        || value instanceof Short
        || value instanceof Byte;
  }

  private static Object scalar(String path, Object value) {
    if (isWhole(value)) {
      return ((Number) value).longValue();
    }
    if (value instanceof Number) {
      return ((Number) value).doubleValue();
    }
    if (value instanceof Boolean) {
      return value;
    }
    if (value instanceof CharSequence || value instanceof Character || value instanceof Path) {
      return value.toString();
    }
    throw new BadInputException(
        path
            + ": must be a number, text, true, false, a list or a table, not "
            + (value == null ? "null or NaN" : "a " + value.getClass().getSimpleName())
            + ".");
  }

  static Object plain(Object value) {
    if (value instanceof List) {
      List<Object> list = new ArrayList<>();
      ((List<?>) value).forEach(item -> list.add(plain(item)));
      return list;
    }
    return value instanceof Section ? ((Section) value).toMap() : value;
  }

  static String join(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }

  /** A value as a message quotes it. */
  public static String show(Object value) {
    String text = value instanceof Section ? "a table" : String.valueOf(value);
    if (text.length() > LONGEST_SHOWN) {
      text = text.substring(0, LONGEST_SHOWN) + "...";
    }
    return value instanceof String ? '"' + text.replaceAll("\\p{Cntrl}", " ") + '"' : text;
  }
}
