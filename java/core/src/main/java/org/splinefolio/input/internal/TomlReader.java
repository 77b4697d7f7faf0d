package org.splinefolio.input.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.splinefolio.base.BadInputException;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** Reads TOML into a {@link Section}, and explains the slips that people make in typing it. */
public final class TomlReader {
  static final int MAX_BYTES = 2 << 20;

  private static final String[][] HINTS = {
    {"[\u201c\u201d\u2018\u2019]", "Use straight quotes (\")."},
    {"[\u2212\u2013\u2014]", "Use a plain minus sign (-)."},
    {"^[^\\[{\"]*=\\s*-?\\d+,\\d+", "Write decimals with a point."},
    {"\\d\\s*%", "Write a fraction, such as 0.01 for 1%."},
    {"[=\\[,\\s]-?\\.\\d|\\d\\.(\\s|,|]|$)", "Write a digit on both sides of a decimal point."},
    {"=\\s*\"[^\"]*\\\\", "Write a path with forward slashes, or in 'single quotes'."},
    {"^[^=]*:", "Write key = value."},
    {";\\s*$", "Remove the semicolon."},
    {"=\\s*(True|False|TRUE|FALSE)\\b", "Write true or false in small letters."},
    {"=\\s*([A-Za-z(]|[\\d.]+\\s*[-+*/^])", "Put text and expressions in quotes."},
  };

  private final String fileName;

  private TomlReader(String fileName) {
    this.fileName = fileName;
  }

  static Section read(String text, String fileName) {
    if (text.length() > MAX_BYTES) {
      throw TextFile.tooLarge(fileName, MAX_BYTES);
    }
    String clean = TextFile.plainLineEnds(text);
    TomlParseResult result = parse(clean, fileName);
    if (result.hasErrors()) {
      // Text pasted from a web page or a PDF often has a code fence, or spaces that do not break.
      result = parse(clean.replace('\u00a0', ' ').replaceAll("(?m)\u200b|^```\\w*$", ""), fileName);
    }
    if (result.hasErrors()) {
      throw syntaxError(result.errors().get(0), clean, fileName);
    }
    return new TomlReader(fileName).table(result, "", fileName, 0);
  }

  /**
   * The value of {@code --set KEY=VALUE}: a TOML value or a bare word. A number that TOML would
   * refuse for its spelling, such as .5 or NaN, is still a number.
   */
  public static Object value(String text) {
    String trimmed = text.trim();
    if (trimmed.matches("[-+]?((\\d+\\.\\d*|\\.\\d+)([eE][-+]?\\d+)?|NaN|Infinity)")) {
      return Double.valueOf(trimmed);
    }
    if (trimmed.matches("[-+]?\\d{1,18}")) {
      return Long.valueOf(trimmed);
    }
    TomlParseResult result = parse("v = " + trimmed, "The value");
    if (!result.hasErrors() && result.size() == 1) {
      return PlainValues.plain(new TomlReader("").convert(result.get("v"), "", "", 0));
    }
    if (trimmed.isEmpty() || "[{\"'".indexOf(trimmed.charAt(0)) >= 0) {
      throw new BadInputException(
          PlainValues.show(trimmed)
              + " is not a value. Write it like 3, high, [1, 2] or [\"a\", \"b\"].");
    }
    return trimmed;
  }

  private static TomlParseResult parse(String text, String fileName) {
    try {
      return Toml.parse(text);
    } catch (StackOverflowError e) {
      throw tooDeep(fileName);
    } catch (RuntimeException | AssertionError e) {
      // The parser's own error recovery fails on some malformed files.
      throw new BadInputException(
          fileName + " is not valid TOML. Check its quotes, brackets and backslashes.", e);
    }
  }

  private static BadInputException tooDeep(String place) {
    return new BadInputException(
        place + ": lists and tables are nested more than " + PlainValues.MAX_DEPTH + " deep.");
  }

  private static BadInputException syntaxError(TomlParseError error, String text, String file) {
    String[] lines = text.split("\n", -1);
    int number = Math.min(error.position().line(), lines.length);
    String line = lines[number - 1].trim();
    String problem = error.getMessage();
    String mend = "";
    if (problem.contains("previously defined")) {
      mend = " Keep one of the two.";
    } else {
      for (int i = 0; i < HINTS.length && mend.isEmpty() && line.length() < 1000; i++) {
        boolean fits = Pattern.compile(HINTS[i][0]).matcher(line.replaceAll("#.*", "")).find();
        mend = fits ? " " + HINTS[i][1] : "";
      }
    }
    return new BadInputException(
        file
            + ":"
            + number
            + ": "
            + PlainValues.show(line)
            + " is not valid TOML: "
            + problem
            + "."
            + mend);
  }

  private Section table(TomlTable table, String path, String origin, int depth) {
    Map<String, Object> values = new LinkedHashMap<>();
    Map<String, String> origins = new HashMap<>();
    for (String key : table.keySet()) {
      List<String> literal = Collections.singletonList(key);
      TomlPosition position = table.inputPositionOf(literal);
      String place = position == null ? origin : fileName + ":" + position.line();
      origins.put(key, place);
      values.put(key, convert(table.get(literal), PlainValues.join(path, key), place, depth + 1));
    }
    return new Section(path, origin, values, origins);
  }

  private Object convert(Object value, String path, String origin, int depth) {
    if (depth > PlainValues.MAX_DEPTH) {
      throw tooDeep(origin);
    }
    if (value instanceof TomlTable) {
      return table((TomlTable) value, path, origin, depth);
    }
    if (value instanceof TomlArray) {
      List<Object> list = new ArrayList<>();
      ((TomlArray) value).toList().forEach(v -> list.add(convert(v, path, origin, depth + 1)));
      return Collections.unmodifiableList(list);
    }
    return value instanceof Number || value instanceof Boolean ? value : value.toString();
  }
}
