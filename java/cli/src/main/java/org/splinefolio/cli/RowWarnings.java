package org.splinefolio.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Adds up the warnings about blocks of states, into those that one long table would have got. */
final class RowWarnings {
  private static final Pattern COUNTED =
      Pattern.compile("(?s)(.* at )(\\d+) of \\d+ states \\(first: number (\\d+)\\)(.*)");

  private final Map<String, Doubt> doubts = new LinkedHashMap<>();
  private long rows;

  private static final class Doubt {
    private final String before;
    private final long first;
    private final String after;
    private long count;

    Doubt(String before, long first, String after) {
      this.before = before;
      this.first = first;
      this.after = after;
    }
  }

  void addBlock(int size, List<String> warnings) {
    for (String warning : warnings) {
      Matcher parts = COUNTED.matcher(warning);
      if (parts.matches()) {
        long first = rows + Long.parseLong(parts.group(3));
        doubts.putIfAbsent(parts.group(4), new Doubt(parts.group(1), first, parts.group(4)));
        doubts.get(parts.group(4)).count += Long.parseLong(parts.group(2));
      } else {
        doubts.put(warning, null);
      }
    }
    rows += size;
  }

  void report(Consumer<String> listener) {
    doubts.forEach((text, doubt) -> listener.accept(doubt == null ? text : describe(doubt)));
  }

  private String describe(Doubt doubt) {
    String states = doubt.count + " of " + rows + " states (first: number " + doubt.first + ")";
    return doubt.before + states + doubt.after;
  }
}
