package org.splinefolio.study;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.splinefolio.Problem;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.Table;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Section;

/** Small models, and options that collect their warnings. */
final class Models {
  /** A state that follows x' = rho x + drift + e whatever is chosen, so its law is known. */
  static final String DRIFT =
      """
      periods = 6
      [parameters]
      rho = 0.5
      drift = 1
      spread = 0.3
      alive = 1
      idle = 1
      [states]
      x = { min = -2, max = 6, start = 0 }
      [choices]
      c = { min = -20, max = 20 }
      [shocks]
      e = { distribution = "normal", sd = "spread" }
      [definitions]
      twice = "2 * x"
      [transition]
      x = "rho * x + drift + e"
      [preferences]
      reward = "-(c - x / 4)^2 - 1"
      discount = 0.5
      survival = "alive"
      terminal = 0
      """;

  /** Saving without a loan, under a tax on earnings that differ by a Markov state. */
  static final String SAVER =
      """
      periods = 6
      [parameters]
      gamma = 2
      beta = 0.97
      tax = 0.2
      grant = 0
      [states]
      assets = { min = 0, max = 10, start = 0 }
      [markov.wage]
      values = [0.5, 2]
      transition = [[0.8, 0.2], [0.3, 0.7]]
      start = [0.25, 0.75]
      [choices]
      consumption = { min = 0, max = "cash" }
      [definitions]
      cash = "1.03 * assets + (1 - tax) * wage + grant"
      [transition]
      assets = "cash - consumption"
      [preferences]
      risk_aversion = "gamma"
      discount = "beta"
      terminal = "assets + (1 - tax) * wage + grant"
      """;

  final List<String> warnings = new ArrayList<>();
  final RunOptions options = RunOptions.defaults().withWarnings(warnings::add);

  static Problem of(String text) {
    return Splinefolio.model(Section.fromToml(text, "model.toml").toMap());
  }

  static Problem file(String path) {
    return Splinefolio.model(Path.of(path));
  }

  Solution solve(Problem problem) {
    return Splinefolio.solve(problem, options);
  }

  static Map<String, Object> range(double min, double max) {
    return Map.of("min", min, "max", max);
  }

  static Map<String, Object> range(double min, double max, String condition) {
    return Map.of("min", min, "max", max, "condition", condition);
  }

  static String csv(Table table) {
    StringBuilder text = new StringBuilder();
    table.writeCsv(text);
    return text.toString();
  }

  void assertWarned(String part) {
    assertTrue(warnings.stream().anyMatch(text -> text.contains(part)), warnings.toString());
  }

  static void assertRefused(Runnable action, String... parts) {
    String message = assertThrows(BadInputException.class, action::run).getMessage();
    Arrays.stream(parts).forEach(part -> assertTrue(message.contains(part), message));
  }
}
