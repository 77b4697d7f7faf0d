package org.splinefolio.input.internal;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;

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

  /** The parameters, with the numbers in place of each {@code {file = …, column = …}}. */
  public static Section inlineColumns(Section parameters, Path folder) {
    Section result = parameters;
    for (String key : parameters.keys()) {
      if (parameters.raw(key) instanceof Section) {
        Section source = parameters.section(key).allowOnly("file", "column");
        Path file = resolve(source, "file", folder);
        String name = source.text("column");
        double[] numbers =
            parameters.blame(
                key, () -> CsvTable.read(file, Collections.singleton(name)).column(name, true));
        if (numbers.length == 0) {
          throw parameters.error(key, file + " has no numbers in column " + name + ". Add them.");
        }
        result = result.replace(key, numbers);
      }
    }
    return result;
  }
}
