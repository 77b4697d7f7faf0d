package org.splinefolio.bridge.internal;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.splinefolio.Solution;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Section;
import org.splinefolio.input.internal.Suggest;

/** An operation's arguments, read with their checks. */
final class CallArguments {
  private final Data data;

  CallArguments(Data data) {
    this.data = data == null ? new Data() : data;
  }

  boolean has(String name) {
    return data.get(name) != null;
  }

  Object raw(String name) {
    if (!has(name)) {
      throw new BadInputException(name + " is missing. Add it.");
    }
    return data.get(name);
  }

  <T> T handle(String name, Class<T> type) {
    if (!type.isInstance(raw(name))) {
      throw new BadInputException(name + " must be a Splinefolio " + name + ".");
    }
    return type.cast(raw(name));
  }

  /** One plain argument in a table of its own, whose methods check it. */
  Section only(String name) {
    return Section.empty().replace(name, Data.plain(raw(name)));
  }

  Path path(String name) {
    return path(name, only(name).text(name));
  }

  static Path path(String name, String text) {
    try {
      return Paths.get(text);
    } catch (InvalidPathException e) {
      throw new BadInputException(
          name
              + ": Java cannot use the path "
              + text
              + " ("
              + e.getReason()
              + "). If it has accents, set LC_ALL to a UTF-8 locale, such as C.UTF-8.",
          e);
    }
  }

  /** A table of plain values: empty if it is absent. */
  Map<String, Object> table(String name) {
    if (!has(name)) {
      return new LinkedHashMap<>();
    }
    if (!(raw(name) instanceof Data) || ((Data) raw(name)).isList()) {
      throw new BadInputException(name + " must be a table of names and values.");
    }
    return ((Data) raw(name)).toMap();
  }

  /** The user's options, which must be among these, in any letter case. */
  Section options(String... known) {
    Map<String, Object> rest = table("options");
    for (Map.Entry<String, Object> option : rest.entrySet()) {
      if ("at".equals(letters(option.getKey())) && data.get("solution") != null) {
        List<String> names = handle("solution", Solution.class).stateNames();
        option.setValue(Labels.state(option.getKey(), option.getValue(), names));
      }
    }
    Labels.requireOneOrder(rest);
    Section options = take(rest, known);
    if (!rest.isEmpty()) {
      String key = rest.keySet().iterator().next();
      throw new BadInputException(
          key + ": unknown option. " + Suggest.mend(key, Arrays.asList(known)));
    }
    return options;
  }

  /** Moves the known options out of a table, and spells them as they are known. */
  static Section take(Map<String, Object> table, String... known) {
    Section taken = Section.empty();
    for (String key : table.keySet().toArray(new String[0])) {
      for (String name : known) {
        if (letters(key).equals(letters(name))) {
          taken = taken.replace(name, table.remove(key));
        }
      }
    }
    return taken;
  }

  static String letters(String name) {
    return name.replace("_", "").toLowerCase(Locale.ROOT);
  }

  /** A switch, which MATLAB users also write as 0 or 1. */
  static boolean flag(Section options, String key) {
    return options.raw(key) instanceof Number
        ? options.integer(key, 0, 1) == 1
        : options.flag(key, false);
  }

  /** The constant whose name, in lower case and with hyphens, the user gave. */
  static <E extends Enum<E>> E choice(Section options, String key, E fallback) {
    E[] constants = fallback.getDeclaringClass().getEnumConstants();
    String[] words = Arrays.stream(constants).map(CallArguments::word).toArray(String[]::new);
    return constants[Arrays.asList(words).indexOf(options.oneOf(key, word(fallback), words))];
  }

  static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** An array of finite numbers. */
  Numbers numbers(String name) {
    Numbers numbers = Numbers.of(raw(name));
    if (numbers == null) {
      throw new BadInputException(name + " must be an array of real numbers.");
    }
    numbers.requireFinite(name);
    return numbers;
  }

  double[] vector(String name) {
    Numbers numbers = numbers(name);
    if (!numbers.isVector() || numbers.flat.length == 0) {
      throw new BadInputException(
          name + " must be a vector of one or more numbers, not " + numbers.describe() + ".");
    }
    return numbers.flat;
  }

  /**
   * Points as the rows of a matrix.
   *
   * @param columns what the coordinates are, to complete a message
   */
  Numbers points(String name, int dimension, String columns) {
    Numbers numbers = numbers(name);
    int count = numbers.pointCount(dimension);
    if (count < 0) {
      boolean turned = numbers.shape.length == 2 && numbers.shape[0] == dimension;
      throw new BadInputException(
          name
              + " must have a row for each point and "
              + dimension
              + (dimension == 1 ? " column" : " columns")
              + columns
              + ", but is "
              + numbers.describe()
              + (turned ? ". Transpose it." : "."));
    }
    return new Numbers(numbers.flat, count, dimension);
  }
}
