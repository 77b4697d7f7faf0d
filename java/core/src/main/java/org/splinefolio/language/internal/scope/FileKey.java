package org.splinefolio.language.internal.scope;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.syntax.MessageText;

/** A key of the model file, for messages. */
public final class FileKey {
  public final Section table;
  public final String key;

  public FileKey(Section table, String key) {
    this.table = table;
    this.key = key;
  }

  public boolean isGiven() {
    return table.has(key);
  }

  public Object raw() {
    return table.raw(key);
  }

  /** Another key of the table that this key holds. */
  public FileKey child(String childKey) {
    return new FileKey(table.section(key), childKey);
  }

  public BadInputException error(String message) {
    return table.error(key, message);
  }

  /** Runs the action, and puts this place before any bad-input message from it. */
  public <T> T blame(Supplier<T> action) {
    try {
      return action.get();
    } catch (BadInputException e) {
      String message = e.getMessage();
      throw error(message.startsWith(key + ": ") ? message.substring(key.length() + 2) : message);
    }
  }

  /** Runs the action, and blames this place if a graph grows too large in it. */
  public <T> T limit(Supplier<T> action) {
    try {
      return action.get();
    } catch (Graph.TooLarge e) {
      throw error(e.getMessage());
    }
  }

  /** The table that this key holds, which may have only these keys. */
  public Section settings(String example, String... keys) {
    if (!(raw() instanceof Section)) {
      throw error("must be a table, such as " + example + ".");
    }
    return table.section(key).allowOnly(keys);
  }

  /** Every key of the table under a key of the file. */
  public static List<FileKey> all(Section file, String name) {
    Section table = file.section(name);
    return table.keys().stream().map(key -> new FileKey(table, key)).collect(Collectors.toList());
  }

  /** The key and what it holds, such as {@code transition.cash = "savings * r"}. */
  public String quote() {
    Object raw = raw();
    String name = table.path().isEmpty() ? key : table.path() + "." + key;
    if (raw == null) {
      return name;
    }
    return name
        + " = "
        + (raw instanceof String ? MessageText.quote((String) raw) : MessageText.brief("" + raw));
  }
}
