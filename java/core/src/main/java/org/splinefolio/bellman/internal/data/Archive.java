package org.splinefolio.bellman.internal.data;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.splinefolio.base.BadInputException;

/**
 * Named arrays and a manifest of plain values (maps, lists, text, booleans, finite numbers and
 * null): all that a solution or a checkpoint holds. Names are paths such as {@code t0/value0/grid}.
 */
public final class Archive {
  private final Map<String, Object> arrays = new LinkedHashMap<>();
  private final Map<String, int[]> shapes = new LinkedHashMap<>();
  private final Map<String, Object> manifest = new LinkedHashMap<>();

  /** Adds numbers in row-major order; without a shape they are a vector. */
  public void put(String name, double[] numbers, int... shape) {
    arrays.put(name, numbers);
    shapes.put(name, shape.length == 0 ? new int[] {numbers.length} : shape);
  }

  /** Adds integers in row-major order; without a shape they are a vector. */
  public void put(String name, int[] integers, int... shape) {
    arrays.put(name, integers);
    shapes.put(name, shape.length == 0 ? new int[] {integers.length} : shape);
  }

  public void putMatrix(String name, double[][] rows) {
    double[] flat = Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    put(name, flat, rows.length, rows.length == 0 ? 0 : rows[0].length);
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(arrays.keySet());
  }

  public boolean has(String name) {
    return arrays.containsKey(name);
  }

  public boolean holdsIntegers(String name) {
    return arrays.get(name) instanceof int[];
  }

  public int[] shape(String name) {
    return shapes.get(name).clone();
  }

  public double[] doubles(String name) {
    return array(name, double[].class);
  }

  public int[] integers(String name) {
    return array(name, int[].class);
  }

  public double[][] matrix(String name) {
    double[] flat = doubles(name);
    double[][] rows = new double[shape(name)[0]][];
    for (int i = 0; i < rows.length; i++) {
      int width = flat.length / rows.length;
      rows[i] = Arrays.copyOfRange(flat, i * width, (i + 1) * width);
    }
    return rows;
  }

  /** The manifest itself, to read or to fill. */
  public Map<String, Object> manifest() {
    return manifest;
  }

  private <T> T array(String name, Class<T> type) {
    if (!type.isInstance(arrays.get(name))) {
      throw new BadInputException(
          "The saved array " + name + " is missing or damaged. Solve again.");
    }
    return type.cast(arrays.get(name));
  }
}
