package org.splinefolio.input.internal;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.splinefolio.base.BadInputException;

/**
 * JSON to and from ordered maps, lists, Long, Double, Boolean, String and null. Doubles keep every
 * bit. JSON has no NaN or infinity, so NaN is written as null and infinity as 1e999.
 */
public final class Json {
  private Json() {}

  /** Also takes the words NaN, Infinity and -Infinity as numbers, as Python writes them. */
  public static Object parse(String text) {
    try (JsonReader reader = new JsonReader(new StringReader(text))) {
      reader.setStrictness(Strictness.LENIENT);
      Object value = read(reader);
      if (reader.peek() != JsonToken.END_DOCUMENT) {
        throw new IOException("Text follows its end");
      }
      return value;
    } catch (IOException | IllegalStateException e) {
      String reason = String.valueOf(e.getMessage()).split("\n")[0];
      throw new BadInputException("This is not valid JSON: " + reason + ".", e);
    }
  }

  public static Map<String, Object> parseObject(String text) {
    return asObject(parse(text));
  }

  /** A parsed value that must be an object. */
  @SuppressWarnings("unchecked")
  public static Map<String, Object> asObject(Object value) {
    if (!(value instanceof Map)) {
      throw new BadInputException(
          "Expected a JSON object in { }, not " + PlainValues.show(value) + ".");
    }
    return (Map<String, Object>) value;
  }

  /** On one line. Sections and arrays may stand for maps and lists. */
  public static String write(Object value) {
    return write(value, "");
  }

  public static String writeIndented(Object value) {
    return write(value, "  ");
  }

  private static Object read(JsonReader reader) throws IOException {
    switch (reader.peek()) {
      case BEGIN_OBJECT:
        Map<String, Object> map = new LinkedHashMap<>();
        reader.beginObject();
        while (reader.hasNext()) {
          String key = reader.nextName();
          if (map.put(key, read(reader)) != null) {
            throw new IOException("The key " + key + " is given twice");
          }
        }
        reader.endObject();
        return map;
      case BEGIN_ARRAY:
        List<Object> list = new ArrayList<>();
        reader.beginArray();
        while (reader.hasNext()) {
          list.add(read(reader));
        }
        reader.endArray();
        return list;
      case NUMBER:
        return number(reader.nextString());
      case BOOLEAN:
        return reader.nextBoolean();
      case NULL:
        reader.nextNull();
        return null;
      default:
        String text = reader.nextString();
        boolean special = "NaN".equals(text) || "Infinity".equals(text) || "-Infinity".equals(text);
        return special ? number(text) : text;
    }
  }

  private static Object number(String text) {
    if (text.length() <= 18 && text.chars().allMatch(c -> c == '-' || Character.isDigit(c))) {
      return Long.valueOf(text);
    }
    return Double.valueOf(text);
  }

  private static String write(Object value, String indent) {
    StringWriter text = new StringWriter();
    try (JsonWriter writer = new JsonWriter(text)) {
      writer.setIndent(indent);
      write(writer, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(JsonWriter writer, Object value) throws IOException {
    List<?> items = PlainValues.items(value);
    if (value instanceof Section) {
      write(writer, ((Section) value).toMap());
    } else if (value instanceof Map) {
      writer.beginObject();
      for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
        write(writer.name(String.valueOf(entry.getKey())), entry.getValue());
      }
      writer.endObject();
    } else if (items != null) {
      writer.beginArray();
      for (Object item : items) {
        write(writer, item);
      }
      writer.endArray();
    } else if (PlainValues.isWhole(value)) {
      writer.value(((Number) value).longValue());
    } else if (value instanceof Number) {
      write(writer, ((Number) value).doubleValue());
    } else if (value instanceof Boolean) {
      writer.value((Boolean) value);
    } else {
      writer.value(value == null ? null : value.toString());
    }
  }

  private static void write(JsonWriter writer, double number) throws IOException {
    if (Double.isNaN(number)) {
      writer.nullValue();
    } else if (Double.isInfinite(number)) {
      writer.jsonValue(number > 0 ? "1e999" : "-1e999");
    } else {
      writer.value(number);
    }
  }
}
