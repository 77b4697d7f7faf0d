package org.splinefolio.bridge.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Names for runs of columns: one column for a scalar variable, several for a vector. */
final class ColumnNames {
  private final List<Field> fields = new ArrayList<>();

  /** Names the columns from {@code first} on. A width of 0 is a scalar. */
  ColumnNames add(String name, int first, int width) {
    fields.add(new Field(name, first, width));
    return this;
  }

  List<Field> fields() {
    return fields;
  }

  List<String> names() {
    return fields.stream().map(field -> field.name).collect(Collectors.toList());
  }

  int columns() {
    return fields.stream().mapToInt(Field::columns).sum();
  }

  /** One named variable. */
  static final class Field {
    final String name;
    final int first;
    final int width;

    private Field(String name, int first, int width) {
      this.name = name;
      this.first = first;
      this.width = width;
    }

    int columns() {
      return Math.max(width, 1);
    }
  }
}
