package org.splinefolio.input.internal;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The files that a model names. They are read once, so that a solution holds its whole model. */
public final class NamedFiles {
  private NamedFiles() {}

  /** The file that a key names, relative to the model's folder. */
  public static Path resolve(Section section, String key, Path folder) {
    String name = section.text(key);
    try {
      Path file = folder.resolve(name);
      Path fromWindows = folder.resolve(name.replace('\\', '/'));
      return !Files.exists(file) && Files.exists(fromWindows) ? fromWindows : file;
    } catch (InvalidPathException e) {
      throw section.error(
          key, PlainValues.show(name) + " is not a file name: " + e.getReason() + ".");
    }
  }

  /** Every file that these tables name: data, a library, a script or the solution of a rule. */
  public static List<Path> all(Section tables, Path folder) {
    List<Path> files = new ArrayList<>();
    for (String key : tables.keys()) {
      if (tables.raw(key) instanceof Section) {
        files.addAll(all(tables.section(key), folder));
      } else if (tables.raw(key) instanceof String && key.matches("library|rule|(.*_)?file")) {
        files.add(resolve(tables, key, folder));
      }
    }
    return files;
  }

  /** The parameters, with the numbers in place of each {@code {file = …, column = …}}. */
  public static Section inlineColumns(Section parameters, Path folder, Consumer<String> warnings) {
    return inlineColumns(parameters, folder, warnings, table -> true);
  }

  private static void requireColumn(Section parameters, String key) {
    Section table = parameters.section(key);
    if (!table.has("file") && !table.has("column")) {
      String entry = table.keys().isEmpty() ? "rate" : table.keys().get(0);
      throw parameters.error(
          key,
          "is a table or a struct, but a parameter is a number, an array, an expression or a column of a file. Give"
              + " each of its entries a name of its own, such as "
              + key
              + "_"
              + entry
              + ".");
    }
  }

  /** As above, but only for the tables that {@code columns} accepts. */
  static Section inlineColumns(
      Section parameters, Path folder, Consumer<String> warnings, Predicate<Section> columns) {
    Section result = parameters;
    for (String key : parameters.keys()) {
      if (parameters.raw(key) instanceof Section && columns.test(parameters.section(key))) {
        requireColumn(parameters, key);
        DataColumn column = new DataColumn(parameters.section(key), warnings);
        Path file = resolve(parameters.section(key), "file", folder);
        result = result.replace(key, parameters.blame(key, () -> column.read(file)));
      }
    }
    return result;
  }
}
