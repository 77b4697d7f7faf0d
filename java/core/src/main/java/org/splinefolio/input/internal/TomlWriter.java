package org.splinefolio.input.internal;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes tables as the text of a model file. Numbers keep every bit, and keys their order. */
public final class TomlWriter {
  private TomlWriter() {}

  public static String write(Section file) {
    StringBuilder text = new StringBuilder();
    for (String key : file.keys()) {
      if (!(file.raw(key) instanceof Section)) {
        text.append(entry(file, key)).append('\n');
      }
    }
    for (String key : file.keys()) {
      if (file.raw(key) instanceof Section) {
        Section table = file.section(key);
        text.append("\n[").append(key(key)).append("]\n");
        table.keys().forEach(inner -> text.append(entry(table, inner)).append('\n'));
      }
    }
    return text.toString();
  }

  private static String entry(Section table, String key) {
    return key(key) + " = " + value(table.raw(key));
  }

  private static String key(String key) {
    return key.matches("[A-Za-z0-9_-]+") ? key : quoted(key);
  }

  private static String value(Object value) {
    if (value instanceof Section) {
      Section table = (Section) value;
      return table.keys().stream()
          .map(key -> entry(table, key))
          .collect(Collectors.joining(", ", "{ ", " }"));
    }
    if (value instanceof List) {
      return ((List<?>) value)
          .stream().map(TomlWriter::value).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Double) {
      return number((Double) value);
    }
    return value instanceof String ? quoted((String) value) : value.toString();
  }

  /** Text that reads back as this very number. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
    }
    return Double.toString(value).replace('E', 'e').replaceFirst("\\.0(e|$)", "$1");
  }

  private static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (char c : text.toCharArray()) {
      if (Character.isISOControl(c)) {
        quoted.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        quoted.append(c == '"' || c == '\\' ? "\\" : "").append(c);
      }
    }
    return quoted.append('"').toString();
  }
}
