package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What a function returned in each of some calls: numbers, or the ids of symbols. */
public final class Results {
  /** The name of a result that has none. */
  static final String BARE = "value";

  /** For each call, the error that it raised, or null. */
  final List<Untraceable> errors = new ArrayList<>();

  /** By the name of a result, its shape. A single number has none, however it was wrapped. */
  final Map<String, int[]> shapes = new TreeMap<>();

  private final Map<String, double[][]> values = new TreeMap<>();

  /** Where the function begins, as a file and a line. */
  final String line;

  public Results(String line) {
    this.line = line;
  }

  /** Notes the next call. The message is empty if it raised no error. */
  public void addCall(String message, String errorLine) {
    errors.add(
        message.isEmpty()
            ? null
            : new Untraceable(Untraceable.Kind.FAULT, message, "").at(errorLine));
  }

  /** A result's entries in each call, with the last index fastest. */
  public void addResult(String name, int[] shape, double[][] entriesByCall) {
    shapes.put(name, entriesByCall[0].length == 1 ? new int[0] : shape);
    values.put(name, entriesByCall);
  }

  /** Null if there is no such result. */
  double[] entries(String name, int call) {
    return values.containsKey(name) ? values.get(name)[call] : null;
  }

  boolean failed(int call) {
    return errors.get(call) != null;
  }
}
