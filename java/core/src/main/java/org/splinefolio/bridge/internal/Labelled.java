package org.splinefolio.bridge.internal;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.splinefolio.base.BadInputException;

/** A Series or a DataFrame: a vector or a list of rows, which remembers its labels. */
final class Labelled extends AbstractList<Object> {
  private final List<?> entries;
  private final String indexName;

  /** Each is empty if it would only count from 0. A vector's one column may have a name. */
  final List<String> rows;

  final List<String> columns;

  Labelled(List<?> entries, String indexName, List<String> rows, List<String> columns) {
    this.entries = entries;
    this.indexName = indexName;
    this.rows = rows;
    this.columns = columns;
  }

  @Override
  public Object get(int index) {
    return entries.get(index);
  }

  @Override
  public int size() {
    return entries.size();
  }

  boolean isMatrix() {
    return !isEmpty() && get(0) instanceof List;
  }

  /**
   * A vector's numbers by label, or a matrix's columns; the list itself if it has no such labels.
   */
  Object byLabel(String key) {
    if (isMatrix()) {
      return rows.isEmpty() && columns.isEmpty() ? entries : byColumn(key, !rows.isEmpty());
    }
    return rows.isEmpty() ? entries : zip(key, rows, entries);
  }

  /** Columns, after one of dates. Row numbers are left out: the user may have sorted the rows. */
  Map<String, Object> asTimeSeries(String key) {
    boolean numbers = rows.stream().allMatch(label -> label.matches("\\d{1,5}"));
    return byColumn(key, !rows.isEmpty() && !(numbers && indexName.isEmpty()));
  }

  Map<String, Object> byColumn(String key, boolean withIndex) {
    List<String> names = new ArrayList<>();
    List<Object> values = new ArrayList<>();
    if (withIndex) {
      names.add(!indexName.isEmpty() ? indexName : columns.contains("Date") ? "time" : "Date");
      values.add(rows);
    }
    int width = isMatrix() ? ((List<?>) get(0)).size() : 1;
    for (int i = 0; i < width; i++) {
      int column = i;
      names.add(columns.isEmpty() ? "stock " + (i + 1) : columns.get(i));
      values.add(
          stream()
              .map(row -> isMatrix() ? ((List<?>) row).get(column) : row)
              .collect(Collectors.toList()));
    }
    return zip(key, names, values);
  }

  private static Map<String, Object> zip(String key, List<String> labels, List<?> values) {
    if (new HashSet<>(labels).size() < labels.size()) {
      throw new BadInputException(key + " has a label twice. Give each its own.");
    }
    Map<String, Object> table = new LinkedHashMap<>();
    for (int i = 0; i < labels.size(); i++) {
      table.put(labels.get(i), values.get(i));
    }
    return table;
  }
}
