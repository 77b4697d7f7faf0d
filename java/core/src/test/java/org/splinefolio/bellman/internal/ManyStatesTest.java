package org.splinefolio.bellman.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.Table;

/** Smooth models of four or more states, against exact recursions. */
class ManyStatesTest {
  private static final Path FOLDER = Path.of("src/test/resources/many-states");

  private final List<String> warnings = new ArrayList<>();
  private final RunOptions options =
      RunOptions.defaults().withThreads(2).withWarnings(warnings::add);

  /** A row of a table is t, the states, the value and the choices. */
  @ParameterizedTest
  @CsvSource({"trading-4, 1e-9, 1e-8", "predictors-10, 2e-5, 1e-4"})
  void quadraticValuesAreAllButExactAfterSavingToo(String name, double inValue, double inChoices)
      throws IOException {
    Solution solved = Splinefolio.solve(Splinefolio.model(FOLDER.resolve(name + ".toml")), options);
    Solution opened = Splinefolio.fromBytes(solved.toBytes()).withOptions(options);
    List<String> lines = Files.readAllLines(FOLDER.resolve(name + ".csv"));
    List<String> names = List.of(lines.get(0).split(","));
    int value = names.indexOf("value");
    double estimate = (Double) solved.diagnostics().toMap().get("value_error");
    for (String line : lines.subList(1, lines.size())) {
      double[] row = Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray();
      double[][] state = {Arrays.copyOfRange(row, 1, value)};
      Table answer = opened.policy((int) row[0], state);
      assertArrayEquals(solved.value((int) row[0], state), answer.column("value"));
      assertEquals(
          1, answer.column("value")[0] / row[value], Math.min(inValue, 3 * estimate + 1e-10));
      for (int j = value + 1; j < row.length; j++) {
        assertEquals(row[j], answer.column(names.get(j))[0], inChoices, names.get(j));
      }
    }
    assertEquals(List.of(), warnings);
  }

  /**
   * A bad year after spending all would leave less than the minimum, unless a constraint forbids
   * it.
   */
  @ParameterizedTest
  @CsvSource({"0, 1", "0.3, 0"})
  void aChoiceThatRisksAnInfeasibleStateIsWarnedOf(double kept, long expected, @TempDir Path folder)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("minimum.toml"),
            """
            periods = 2
            parameters.kept = 0
            states.cash = { min = 0.95, max = 60 }
            states.memory = { size = 3, min = 0, max = 1 }
            choices.c = { min = 0.6, max = "cash - kept" }
            shocks.y = { distribution = "discrete", values = [0.6, 1.2], probabilities = [0.1, 0.9] }
            transition = { cash = "1.03 * (cash - c) + y - 0.3 + kept", memory = "0.5 * memory + 0.1 * c" }
            preferences = { consumption = "c", risk_aversion = 2, discount = 0.9, terminal = "cash" }
            solver.accuracy = "draft"
            """);
    Splinefolio.solve(Splinefolio.model(file).with("kept", kept), options);
    assertEquals(
        expected,
        warnings.stream().filter(warning -> warning.contains("risks a next state")).count(),
        warnings.toString());
  }

  /**
   * Each sector's planner saves αβ(1 + αβ + …) / (1 + αβ + …) of its output, whatever the shocks.
   */
  @Test
  void aValueInLogsOfItsStatesFindsThatScale(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("sectors.toml"),
            """
            periods = 3
            [states]
            k = { size = 5, min = 0.1, max = 3 }
            [choices]
            rate = { size = 5, min = 0.01, max = 0.99 }
            [shocks]
            news = { distribution = "normal", size = 5, sd = 0.05 }
            [transition]
            k = "3 * rate * k^0.4 * exp(news)"
            [preferences]
            type = "additive"
            reward = "sum(log(30 * (1 - rate) * k^0.4))"
            discount = 0.9
            terminal = "sum(0.4 * log(k))"
            """);
    Solution solved = Splinefolio.solve(Splinefolio.model(file), options);
    double later = 0.36 * (1 + 0.36 * (1 + 0.36));
    Table answer = solved.policy(0, new double[][] {{0.1, 3, 0.2, 1, 2}});
    for (int k = 1; k <= 5; k++) {
      assertEquals(later / (1 + later), answer.column("rate" + k)[0], 1e-5);
    }
    Map<String, Object> said = solved.diagnostics().toMap();
    assertTrue((Double) said.get("value_error") < 1e-6, said.toString());
    assertEquals(List.of(), warnings);
  }
}
