package org.splinefolio.bridge.internal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An ordered table, or a list, through which a host language passes arguments and reads results.
 *
 * <p>Its methods take only what Octave can pass: numbers as doubles, and arrays flat, in
 * column-major order, with their sizes. Null stands for an empty array or text.
 */
public final class Data {
  private final boolean list;
  private final List<String> names = new ArrayList<>();
  private final List<Object> values = new ArrayList<>();

  /** An empty table. */
  public Data() {
    this(false);
  }

  private Data(boolean list) {
    this.list = list;
  }

  /** An empty list, which ignores the names of its entries. */
  public static Data list() {
    return new Data(true);
  }

  public void putNumber(String name, double value) {
    put(name, value);
  }

  /** For whole numbers that a double may not hold, such as a seed. */
  public void putInteger(String name, long value) {
    put(name, value);
  }

  public void putFlag(String name, double zeroOrOne) {
    put(name, zeroOrOne != 0);
  }

  public void putText(String name, String text) {
    put(name, text == null ? "" : text);
  }

  /** An array of exactly this shape. */
  public void putArray(String name, double[] flat, double[] sizes) {
    int[] shape =
        sizes == null ? new int[0] : Arrays.stream(sizes).mapToInt(s -> (int) s).toArray();
    if (shape.length == 0) {
      put(name, flat[0]);
    } else {
      put(name, new Numbers(flat == null ? new double[0] : flat, shape));
    }
  }

  /** Room for Python to write this many doubles, for {@link #putStaged}. */
  public ByteBuffer stage(int count) {
    return Staging.room(count);
  }

  public void putStaged(String name, ByteBuffer stage, double[] sizes) {
    double[] flat = new double[(int) Arrays.stream(sizes).reduce(1, (a, b) -> a * b)];
    stage.asDoubleBuffer().get(flat);
    putArray(name, flat, sizes);
  }

  /** Labels the array of this name, just put. Each label ends with the unit separator, U+001F. */
  public void label(String name, String indexName, String rows, String columns) {
    Numbers numbers = (Numbers) (list ? values.get(size() - 1) : get(name));
    numbers.labelling = entries -> new Labelled(entries, indexName, split(rows), split(columns));
  }

  private static List<String> split(String labels) {
    List<String> parts = Arrays.asList(labels.split("\u001f", -1));
    return parts.subList(0, parts.size() - 1);
  }

  /** An array from a language in which numbers and vectors are matrices too. */
  public void putMatrix(String name, double[] flat, double[] sizes) {
    int count = flat == null ? 0 : flat.length;
    if (count == 1) {
      put(name, flat[0]);
    } else if (sizes.length == 2 && (sizes[0] == 1 || sizes[1] == 1 || sizes[0] + sizes[1] == 0)) {
      putArray(name, flat, new double[] {count});
    } else {
      putArray(name, flat, sizes);
    }
  }

  public void putData(String name, Data child) {
    put(name, child);
  }

  /** Adds an empty table, and returns it. */
  public Data addTable(String name) {
    Data child = new Data();
    put(name, child);
    return child;
  }

  /** Adds an empty list, and returns it. */
  public Data addList(String name) {
    Data child = list();
    put(name, child);
    return child;
  }

  public void putBytes(String name, byte[] bytes) {
    put(name, bytes == null ? new byte[0] : bytes);
  }

  /** A handle that an earlier call returned. */
  public void putObject(String name, Object handle) {
    put(name, handle);
  }

  /** Adds or replaces an entry. Maps, collections and arrays of doubles are converted. */
  Data put(String name, Object value) {
    int at = list ? -1 : names.indexOf(name);
    if (at >= 0) {
      values.set(at, convert(value));
    } else {
      names.add(list || name == null ? "" : name);
      values.add(convert(value));
    }
    return this;
  }

  private static Object convert(Object value) {
    if (value instanceof Map) {
      Data table = new Data();
      ((Map<?, ?>) value).forEach((key, entry) -> table.put(key.toString(), entry));
      return table;
    }
    if (value instanceof Collection) {
      Data entries = list();
      ((Collection<?>) value).forEach(entry -> entries.put("", entry));
      return entries;
    }
    if (value instanceof double[]) {
      return Numbers.vector((double[]) value);
    }
    if (value instanceof int[]) {
      return Numbers.vector(Arrays.stream((int[]) value).asDoubleStream().toArray());
    }
    if (value instanceof double[][]) {
      double[][] rows = (double[][]) value;
      return Numbers.ofRows(rows, rows.length == 0 ? 0 : rows[0].length);
    }
    return value instanceof Integer ? Long.valueOf((Integer) value) : value;
  }

  /** The entry of this name, or null. */
  Object get(String name) {
    int at = names.indexOf(name);
    return at < 0 ? null : values.get(at);
  }

  /** The entries as plain maps, lists, numbers and text. */
  public Map<String, Object> toMap() {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < size(); i++) {
      map.put(names.get(i), plain(values.get(i)));
    }
    return map;
  }

  static Object plain(Object value) {
    if (value instanceof Numbers) {
      return ((Numbers) value).nested();
    }
    if (!(value instanceof Data)) {
      return value;
    }
    Data data = (Data) value;
    if (!data.list) {
      return data.toMap();
    }
    List<Object> entries = new ArrayList<>();
    data.values.forEach(entry -> entries.add(plain(entry)));
    return entries;
  }

  public int size() {
    return values.size();
  }

  public boolean isList() {
    return list;
  }

  public String name(int index) {
    return names.get(index);
  }

  /** Which method reads an entry: number, integer, flag, array, text, data, bytes or object. */
  public String kind(int index) {
    Object value = values.get(index);
    if (value == null) {
      return "null";
    }
    if (value instanceof Number) {
      return value instanceof Long ? "integer" : "number";
    }
    if (value instanceof Boolean) {
      return "flag";
    }
    if (value instanceof Numbers) {
      return "array";
    }
    if (value instanceof String) {
      return "text";
    }
    if (value instanceof Data) {
      return "data";
    }
    return value instanceof byte[] ? "bytes" : "object";
  }

  /** A number, an integer, or a flag as 0 or 1. */
  public double number(int index) {
    Object value = values.get(index);
    if (value instanceof Boolean) {
      return (Boolean) value ? 1 : 0;
    }
    return ((Number) value).doubleValue();
  }

  public double[] numbers(int index) {
    return ((Numbers) values.get(index)).flat;
  }

  /** {@link #numbers}, for Python to copy at once. */
  public ByteBuffer stagedNumbers(int index) {
    return Staging.holding(numbers(index));
  }

  public double[] sizes(int index) {
    return Arrays.stream(((Numbers) values.get(index)).shape).asDoubleStream().toArray();
  }

  public String text(int index) {
    return (String) values.get(index);
  }

  public Data data(int index) {
    return (Data) values.get(index);
  }

  public byte[] bytes(int index) {
    return (byte[]) values.get(index);
  }

  public Object object(int index) {
    return values.get(index);
  }
}
