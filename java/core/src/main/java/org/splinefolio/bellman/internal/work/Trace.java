package org.splinefolio.bellman.internal.work;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.splinefolio.input.internal.Json;

/** Records each decision of the solver as a line of JSON. Only the thread that solves uses it. */
public final class Trace {
  public static final Trace NONE = new Trace(null);

  private final Consumer<String> lines;
  private final long began = System.nanoTime();

  public Trace(Consumer<String> lines) {
    this.lines = lines;
  }

  /**
   * Writes one line.
   *
   * @param kind "pass", "period", "refinement" or "audit"
   * @param reason why the solver takes its next step
   * @param figures names and values in turn
   */
  public void record(String kind, String reason, Object... figures) {
    if (lines == null) {
      return;
    }
    Map<String, Object> line = new LinkedHashMap<>();
    line.put("event", kind);
    line.put("seconds", Math.rint((System.nanoTime() - began) / 1e3) / 1e6);
    for (int i = 0; i < figures.length; i += 2) {
      line.put((String) figures[i], figures[i + 1]);
    }
    line.put("reason", reason);
    lines.accept(Json.write(line));
  }

  /** Records the end of a pass, and the reason for what follows it. */
  public void pass(String name, double valueError, double choiceError, String reason) {
    record(
        "pass",
        reason,
        "pass",
        name,
        "value_error",
        Double.isFinite(valueError) ? valueError : null,
        "choice_error",
        Double.isFinite(choiceError) ? choiceError : null);
  }

  public void period(
      String pass, int t, long points, WorkCounts work, boolean resumed, boolean limited) {
    String reason =
        resumed
            ? "it was read from its checkpoint"
            : limited
                ? "a limit on work stopped its refinement"
                : "its grids are as fine as this pass asks";
    record(
        "period",
        reason,
        "pass",
        pass,
        "t",
        t,
        "points",
        points,
        "optimisations",
        (long) work.optimisations,
        "evaluations",
        (long) work.evaluations,
        "unconverged",
        (long) work.unconverged);
  }
}
