package org.splinefolio.bridge.internal;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.splinefolio.Problem;
import org.splinefolio.base.BadInputException;

/** A host's keywords and tables, as the facade takes them. */
final class HostOverrides {
  private static final String PATH_KEYS =
      "library|file|(parameters\\.)?returns_file|parameters\\.[^.]+\\.file";

  /** The host's working folder: Java keeps the one in which it started. */
  private final Path folder;

  HostOverrides(CallArguments arguments) {
    folder = arguments.has("folder") ? arguments.path("folder") : CallArguments.path("folder", "");
  }

  /** The file that an option names. */
  Path path(String key, Object name) {
    if (!(name instanceof String)) {
      throw new BadInputException(key + " must be the name of a file.");
    }
    return folder.resolve(CallArguments.path(key, (String) name));
  }

  /** The tables, with every file that they name as an absolute path. */
  Map<String, Object> absolute(Map<?, ?> tables) {
    return absolute("", tables);
  }

  private Map<String, Object> absolute(String prefix, Map<?, ?> table) {
    Map<String, Object> copy = new LinkedHashMap<>();
    table.forEach((key, value) -> copy.put(key.toString(), absoluteValue(prefix + key, value)));
    return copy;
  }

  private Object absoluteValue(String key, Object value) {
    if (value instanceof Map) {
      return absolute(key + ".", (Map<?, ?>) value);
    }
    if (value instanceof String && key.matches(PATH_KEYS)) {
      return folder.resolve(CallArguments.path(key, (String) value)).toAbsolutePath().toString();
    }
    return value;
  }

  /**
   * The problem with each override. A table changes only the keys that it holds.
   *
   * @param own the model's tables, whose names are taken as they are spelt there
   */
  Problem apply(Problem problem, Map<?, ?> own, Map<?, ?> overrides) {
    return apply(problem, own, "", overrides);
  }

  private Problem apply(Problem problem, Map<?, ?> own, String prefix, Map<?, ?> overrides) {
    Problem changed = problem;
    for (Map.Entry<?, ?> entry : overrides.entrySet()) {
      String key = spelt(own, prefix + entry.getKey());
      Object value = entry.getValue();
      if (value instanceof Map && !((Map<?, ?>) value).containsKey("file")) {
        changed = apply(changed, own, key + ".", (Map<?, ?>) value);
      } else {
        boolean bareColumn = value instanceof Map && !key.contains(".");
        changed = changed.with(key, absoluteValue(bareColumn ? "parameters." + key : key, value));
      }
    }
    return changed;
  }

  /**
   * Turns riskAversion and RiskAversion into risk_aversion, unless the model has that very name.
   */
  private static String spelt(Map<?, ?> own, String key) {
    String[] parts = key.split("\\.", -1);
    Object table = parts.length == 1 && !own.containsKey(key) ? own.get("parameters") : own;
    for (int i = 0; i < parts.length; i++) {
      if (!(table instanceof Map && ((Map<?, ?>) table).containsKey(parts[i]))) {
        parts[i] = parts[i].replaceAll("([a-z0-9])([A-Z])", "$1_$2").toLowerCase(Locale.ROOT);
      }
      table = table instanceof Map ? ((Map<?, ?>) table).get(parts[i]) : null;
    }
    return String.join(".", parts);
  }
}
