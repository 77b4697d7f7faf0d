package org.splinefolio.input.internal;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.splinefolio.base.BadInputException;

/**
 * An immutable, ordered table of settings, which knows where each key was written so that its
 * messages can say so. Values are Long, Double, Boolean, String, List or Section.
 *
 * <p>Only {@link #with} takes dotted keys. Every other method takes a key of this very table.
 */
public final class Section implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String path;
  private final String origin;
  private final LinkedHashMap<String, Object> values;
  private final HashMap<String, String> origins;

  /** An origin is "file:line", a file alone, or null for a value that came from a program. */
  Section(String path, String origin, Map<String, Object> values, Map<String, String> origins) {
    this.path = path;
    this.origin = origin;
    this.values = new LinkedHashMap<>(values);
    this.origins = new HashMap<>(origins);
  }

  public static Section empty() {
    return of(Collections.emptyMap());
  }

  /** From nested maps, collections, arrays, numbers, booleans and text. */
  public static Section of(Map<?, ?> map) {
    return (Section) PlainValues.normalise("", map);
  }

  public static Section fromToml(Path file) {
    return fromToml(TextFile.read(file, TomlReader.MAX_BYTES), file.toString());
  }

  /** From TOML text, which messages call {@code fileName}. */
  public static Section fromToml(String text, String fileName) {
    return TomlReader.read(text, fileName);
  }

  public static Section fromJson(String text) {
    return of(Json.parseObject(text));
  }

  /** The dotted path of this table: empty at the top. */
  public String path() {
    return path;
  }

  /** The keys, in the order in which they were written. */
  public List<String> keys() {
    return Collections.unmodifiableList(new ArrayList<>(values.keySet()));
  }

  public boolean has(String key) {
    return values.containsKey(key);
  }

  /** The value as it was given, or null if there is none. */
  public Object raw(String key) {
    return values.get(key);
  }

  /** A copy in which a key such as "solver.level" has this value. Missing tables are made. */
  public Section with(String dottedKey, Object value) {
    String[] keys = dottedKey.split("\\.", -1);
    if (keys.length > PlainValues.MAX_DEPTH
        || Arrays.stream(keys).anyMatch(k -> k.trim().isEmpty())) {
      throw new BadInputException(
          PlainValues.show(dottedKey) + " is not a key. Write it like parameters.stocks.");
    }
    return with(keys, 0, value);
  }

  private Section with(String[] keys, int depth, Object value) {
    String key = keys[depth].trim();
    if (depth < keys.length - 1) {
      return replace(key, section(key).with(keys, depth + 1, value));
    }
    Section copy = replace(key, value);
    copy.origins.remove(key);
    return copy;
  }

  /** A copy with another value for the key, which messages still place on its old line. */
  public Section replace(String key, Object value) {
    Section copy = new Section(path, origin, values, origins);
    copy.values.put(key, PlainValues.normalise(pathOf(key), value));
    return copy;
  }

  public Section without(String key) {
    Section copy = new Section(path, origin, values, origins);
    copy.values.remove(key);
    return copy;
  }

  /** The same content as ordered maps and lists. */
  public Map<String, Object> toMap() {
    Map<String, Object> map = new LinkedHashMap<>();
    values.forEach((key, value) -> map.put(key, PlainValues.plain(value)));
    return map;
  }

  /** A table within this one: empty if it is absent. */
  public Section section(String key) {
    if (!has(key)) {
      return new Section(pathOf(key), origin, Collections.emptyMap(), Collections.emptyMap());
    }
    return typed(key, Section.class, "a table, such as [" + pathOf(key) + "]");
  }

  /** A finite number that must be there. */
  public double number(String key) {
    return finite(key, required(key), "a finite number");
  }

  public double number(String key, double fallback) {
    return has(key) ? number(key) : fallback;
  }

  /** A whole number from {@code min} to {@code max} that must be there; 3.0 counts as whole. */
  public int integer(String key, int min, int max) {
    String wanted =
        max == Integer.MAX_VALUE
            ? "a whole number of " + min + " or more"
            : "a whole number from " + min + " to " + max;
    double number = finite(key, required(key), wanted);
    if (number != Math.rint(number) || number < min || number > max) {
      throw wrong(key, raw(key), wanted);
    }
    return (int) number;
  }

  public int integer(String key, int fallback, int min, int max) {
    return has(key) ? integer(key, min, max) : fallback;
  }

  public boolean flag(String key, boolean fallback) {
    return has(key) ? typed(key, Boolean.class, "true or false") : fallback;
  }

  public String text(String key) {
    return typed(key, String.class, "text in quotes");
  }

  public String text(String key, String fallback) {
    return has(key) ? text(key) : fallback;
  }

  /** A list of texts: empty if absent, and of one if the value is a single text. */
  public List<String> texts(String key) {
    List<String> texts = new ArrayList<>();
    for (Object item : has(key) ? asList(raw(key)) : Collections.emptyList()) {
      if (!(item instanceof String)) {
        throw wrong(key, item, "a list of texts in quotes");
      }
      texts.add((String) item);
    }
    return texts;
  }

  /** One of the options, spelt as it is there, whatever letter case the user chose. */
  public String oneOf(String key, String fallback, String... options) {
    if (!has(key)) {
      return fallback;
    }
    String given = String.valueOf(raw(key)).trim();
    for (String option : options) {
      if (option.equalsIgnoreCase(given)) {
        return option;
      }
    }
    String nearest = Suggest.nearest(given, Arrays.asList(options));
    throw error(
        key,
        "must be one of "
            + String.join(", ", options)
            + ", not "
            + PlainValues.show(raw(key))
            + (nearest == null ? "." : ". Did you mean " + nearest + "?"));
  }

  /** Finite numbers that must be there. A single number is a list of one. */
  public double[] numbers(String key) {
    return row(key, required(key), "a list of finite numbers");
  }

  /** Rows of equal length that must be there. A flat list is one row; a number is 1 by 1. */
  public double[][] matrix(String key) {
    String wanted = "rows of finite numbers, such as [[1, 0], [0, 1]]";
    List<?> rows = asList(required(key));
    if (rows.stream().noneMatch(List.class::isInstance)) {
      return rows.isEmpty() ? new double[0][] : new double[][] {row(key, rows, wanted)};
    }
    double[][] matrix = rows.stream().map(row -> row(key, row, wanted)).toArray(double[][]::new);
    for (int i = 1; i < matrix.length; i++) {
      if (matrix[i].length != matrix[0].length) {
        throw error(
            key,
            "row "
                + (i + 1)
                + " has "
                + matrix[i].length
                + " numbers and row 1 has "
                + matrix[0].length
                + ". Make all rows equally long.");
      }
    }
    return matrix;
  }

  /** Refuses any other key, and suggests the nearest of these. */
  public Section allowOnly(String... keys) {
    return allowOnly(Arrays.asList(keys));
  }

  public Section allowOnly(Collection<String> keys) {
    for (String key : values.keySet()) {
      if (!keys.contains(key)) {
        throw error(key, "unknown key. " + Suggest.mend(key, keys));
      }
    }
    return this;
  }

  /** "file:line: dotted.key", as far as it is known. A null key means this table itself. */
  public String where(String key) {
    String place =
        key != null && (has(key) || origins.containsKey(key)) ? origins.get(key) : origin;
    String name = key == null ? path : pathOf(key);
    if (place == null) {
      return name.isEmpty() ? "the model" : name;
    }
    return name.isEmpty() ? place : place + ": " + name;
  }

  /** An exception that reads "file:line: dotted.key: message". */
  public BadInputException error(String key, String message) {
    return new BadInputException(where(key) + ": " + message);
  }

  /** Runs the action, and puts the key's place before any bad-input message from it. */
  public <T> T blame(String key, Supplier<T> action) {
    try {
      return action.get();
    } catch (BadInputException e) {
      throw new BadInputException(where(key) + ": " + e.getMessage(), e);
    }
  }

  private String pathOf(String key) {
    return PlainValues.join(path, key);
  }

  private Object required(String key) {
    if (!has(key)) {
      throw error(key, "is missing. Add it.");
    }
    return raw(key);
  }

  private <T> T typed(String key, Class<T> type, String wanted) {
    Object value = required(key);
    if (!type.isInstance(value)) {
      throw wrong(key, value, wanted);
    }
    return type.cast(value);
  }

  private double[] row(String key, Object value, String wanted) {
    return asList(value).stream().mapToDouble(item -> finite(key, item, wanted)).toArray();
  }

  private double finite(String key, Object value, String wanted) {
    if (!(value instanceof Number) || !Double.isFinite(((Number) value).doubleValue())) {
      throw wrong(key, value, wanted);
    }
    return ((Number) value).doubleValue();
  }

  private BadInputException wrong(String key, Object value, String wanted) {
    boolean quoted = value instanceof String && ((String) value).matches("[-+]?[\\d.]+|true|false");
    boolean percent = value instanceof String && ((String) value).endsWith("%");
    String mend = quoted ? " Remove the quotes." : percent ? " Write 0.01 for 1%." : "";
    return error(key, "must be " + wanted + ", not " + PlainValues.show(value) + "." + mend);
  }

  private static List<?> asList(Object value) {
    return value instanceof List ? (List<?>) value : Collections.singletonList(value);
  }

  /** Sections are equal if they hold the same values, wherever those were written. */
  @Override
  public boolean equals(Object other) {
    return other instanceof Section && values.equals(((Section) other).values);
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values.toString();
  }
}
