package org.splinefolio.input.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table that a program gives in place of a file: named columns, rows, or one column. */
final class GivenTable {
  private GivenTable() {}

  static CsvTable of(Section section, String key) {
    List<String> names = new ArrayList<>();
    List<List<?>> columns = new ArrayList<>();
    if (section.raw(key) instanceof Section) {
      Section named = section.section(key);
      names.addAll(named.keys());
      names.forEach(name -> columns.add(asList(named.raw(name))));
    } else if (section.raw(key) instanceof List) {
      columns.addAll(columnsOf(section, key));
      IntStream.rangeClosed(1, columns.size()).forEach(k -> names.add("stock " + k));
    }
    if (columns.isEmpty()) {
      throw section.error(
          key,
          "must be a table or a matrix, with a row for each date and a column for each stock. For"
              + " a file, use returns_file.");
    }
    int count = columns.get(0).size();
    if (columns.stream().anyMatch(column -> column.size() != count)) {
      throw section.error(key, "has columns of different lengths. Make them equal.");
    }
    List<CsvRow> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int row = i;
      rows.add(
          new CsvRow(row + 1, columns.stream().map(c -> cell(c.get(row))).toArray(String[]::new)));
    }
    return CsvTable.given(section.where(key), names, rows);
  }

  private static List<List<?>> columnsOf(Section section, String key) {
    List<List<?>> rows =
        asList(section.raw(key)).stream().map(GivenTable::asList).collect(Collectors.toList());
    int width = rows.isEmpty() ? 0 : rows.get(0).size();
    if (rows.stream().anyMatch(row -> row.size() != width)) {
      throw section.error(key, "has rows of different lengths. Make them equal.");
    }
    if (width > rows.size()) {
      throw section.error(
          key,
          "has "
              + rows.size()
              + " rows and "
              + width
              + " columns, but needs a row for each date and a column for each stock. Transpose"
              + " it.");
    }
    List<List<?>> columns = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      int column = i;
      columns.add(rows.stream().map(row -> row.get(column)).collect(Collectors.toList()));
    }
    return columns;
  }

  static List<?> asList(Object value) {
    return value instanceof List ? (List<?>) value : Collections.singletonList(value);
  }

  /** A number is written so that it reads back with every bit. */
  private static String cell(Object value) {
    return value instanceof Number
        ? CsvOutput.format(((Number) value).doubleValue())
        : value.toString().trim();
  }
}
