package org.splinefolio.bridge.internal;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.splinefolio.Findings;
import org.splinefolio.RunOptions;
import org.splinefolio.Table;
import org.splinefolio.input.internal.Section;

/** Ties the facade's progress, cancellation and warnings to a call, and collects its result. */
final class Work {
  private final Call call;
  private final Set<String> warnings = new LinkedHashSet<>();

  Work(Call call) {
    this.call = call;
  }

  /** With those of threads, spark, checkpoint and resume that the user gave. */
  RunOptions options(Section given) {
    RunOptions options =
        RunOptions.defaults()
            .withProgress(call::report)
            .withCancellation(call::isCancelled)
            .withWarnings(warnings::add)
            .withResume(CallArguments.flag(given, "resume"));
    if (given.has("threads")) {
      options = options.withThreads(given.integer("threads", 1, Integer.MAX_VALUE));
    }
    if (given.has("spark")) {
      options = options.withSpark(given.text("spark"));
    }
    if (given.has("checkpoint")) {
      options = options.withCheckpoints(CallArguments.path("checkpoint", given.text("checkpoint")));
    }
    return options;
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  /** The result, with the warnings so far. */
  Data done(Data result) {
    return result.put("warnings", warnings);
  }

  Data done(String name, Findings findings) {
    return done(new Data().put(name, tree(findings.toMap())).put("report", findings.toString()));
  }

  Data done(Table table) {
    Data columns = new Data();
    table.names().forEach(name -> columns.put(name, table.column(name)));
    return done(new Data().put("table", columns).put("summary", tree(table.summary())));
  }

  /** Plain values as data, in which lists of numbers are vectors and lists of those matrices. */
  static Object tree(Object value) {
    if (value instanceof Map) {
      Data table = new Data();
      ((Map<?, ?>) value).forEach((key, entry) -> table.put(key.toString(), tree(entry)));
      return table;
    }
    if (!(value instanceof List)) {
      return value;
    }
    List<?> list = (List<?>) value;
    if (!list.isEmpty() && list.stream().allMatch(Number.class::isInstance)) {
      return list.stream().mapToDouble(entry -> ((Number) entry).doubleValue()).toArray();
    }
    Object[] entries = list.stream().map(Work::tree).toArray();
    boolean matrix = entries.length > 0;
    for (Object row : entries) {
      matrix =
          matrix
              && row instanceof double[]
              && ((double[]) row).length == ((double[]) entries[0]).length;
    }
    return matrix
        ? Arrays.copyOf(entries, entries.length, double[][].class)
        : Arrays.asList(entries);
  }
}
