package org.splinefolio.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad input exits 2 with one line that names the key and the mend, and changes no file. */
class BadInputTest {
  @TempDir static Path folder;
  private static Path model;
  private static Path solution;
  private static byte[] saved;

  @BeforeAll
  static void solve() throws IOException {
    model = write("m.toml", "model = 'transaction-costs'~[parameters]~stocks = 2~horizon = 2");
    solution = folder.resolve("s.sfs");
    Outcome.done("solve", model, "--out", solution);
    saved = Files.readAllBytes(solution);
  }

  @AfterEach
  void theEarlierSolutionIsUntouched() throws IOException {
    assertArrayEquals(saved, Files.readAllBytes(solution));
    assertFalse(Files.exists(folder.resolve("s.sfs.checkpoints")));
  }

  private static Path write(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace('~', '\n'));
  }

  /** The message must hold each of the parts between ampersands. */
  private static void assertRefused(String parts, Object... arguments) {
    Outcome outcome = Outcome.of(arguments);
    assertEquals(2, outcome.status(), outcome.err());
    assertEquals("", outcome.out());
    assertEquals(1, outcome.err().lines().count(), outcome.err());
    for (String part : parts.split(" & ")) {
      assertTrue(outcome.err().contains(part), outcome.err());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          parameters | risk_aversoin = 3 | risk_aversoin & Did you mean risk_aversion?
          parameters | return_file = 'r.csv' | Did you mean returns_file?
          solver | levle = 3 | levle & Did you mean level?
          sovler | level = 3 | sovler & Did you mean solver?
          solver | method = 'papre' | method & Did you mean paper?
          parameters | discount = nan | discount & finite number
          parameters | cost = -0.01 | cost & -0.01
          parameters | stocks = 2.5 | stocks & whole number
          parameters | horizon = 'six' | horizon & whole number
          solver | degree = 4 | degree & 1, 3, 5 or 7
          parameters | log_covariance = [[0.04]] | log_covariance & 2
          parameters | log_covariance = [[0.04, 0.1], [0.1, 0.04]] | log_covariance & semidefinite
          """)
  void aBadValueInAFileOrAnOverride(String table, String line, String parts) throws IOException {
    Path bad = write("bad.toml", "model = 'transaction-costs'~[" + table + "]~" + line);
    assertRefused(parts + " & bad.toml:", "solve", bad, "--out", solution);
    assertRefused(parts, "check", bad);
    assertRefused(parts, "solve", model, "--set", table + "." + line, "--out", solution);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --set grid=full --set level=14 --set stocks=5 | points & GB
          --set level=24 --set stocks=5 | points & GB
          --set stocks | KEY=VALUE
          --set cost=1% | cost & Write 0.01 for 1%
          --set cost=[0.01, | --set cost & not a value
          --set model=transaction-cost | Did you mean transaction-costs?
          --threads 0 | threads & from 1
          --threads two | --threads
          --resum | Did you mean --resume?
          """)
  void aBadOption(String options, String parts) {
    List<Object> arguments = new ArrayList<>(List.of("solve", model, "--out", solution));
    arguments.addAll(List.of(options.split(" ")));
    assertRefused(parts, arguments.toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 | x1,x2~0.1,0.1~~0.7,0.4 | states.csv:4 & outside the simplex
          0 | x1,x2~-0.01,0.1 | states.csv:2 & x1 & outside the simplex
          0 | x1,x2~0.1,NaN | states.csv:2 & x2
          0 | x1~0.1 | no column x2
          3 | x1,x2~0.1,0.1 | t must be from 0 to 2
          -1 | x1,x2~0.1,0.1 | t must be from 0 to 2
          0.5 | x1,x2~0.1,0.1 | --t
          """)
  void aBadStateOrPeriod(String t, String csv, String parts) throws IOException {
    assertRefused(parts, "eval", solution, "--t", t, "--states", write("states.csv", csv));
  }

  @Test
  void aBadSolutionFile() throws IOException {
    Path cut = Files.write(folder.resolve("cut.sfs"), Arrays.copyOf(saved, saved.length / 2));
    assertRefused("cut.sfs & truncated", "eval", cut, "--t", 0, "--states", "-");
    byte[] altered = saved.clone();
    altered[200] ^= 1;
    assertRefused("damaged", "errors", Files.write(cut, altered));
    assertRefused("m.toml is not a Splinefolio solution", "errors", model);
    assertRefused("no such file", "errors", folder.resolve("absent.sfs"));
    assertRefused("is a folder", "errors", folder);
    assertRefused("--model", "errors", solution, "--set", "cost=0");
  }

  @Test
  void aBadModelFile() throws IOException {
    assertRefused("absent.toml & no such file", "solve", folder.resolve("absent.toml"));
    assertRefused("empty.toml is empty", "solve", write("empty.toml", ""));
    assertRefused("s.sfs & not text", "solve", solution);
    assertRefused("Did you mean solve?", "slove", model);
  }

  @Test
  void aFaultThatShowsOnlyMidwayLeavesNoCheckpoints() throws IOException {
    String toml =
        """
        periods = 3
        states.w = { min = 0, max = 2 }
        choices.c = { min = 0, max = 1 }
        transition.w = "w"
        [preferences]
        type = "additive"
        reward = "log(2 * t - 1 - w^2 / 9) - c^2"
        discount = 1
        terminal = "w"
        """;
    assertRefused("period 0 & log(2 * t - 1", "solve", write("nan.toml", toml), "--out", solution);
  }

  @Test
  void anUnwritableOutputIsFoundBeforeSolving() {
    // Were the output checked after solving, this problem would take hours.
    for (Path out : List.of(folder, folder.resolve("absent/s.sfs"), model.resolve("s"), model)) {
      assertRefused(
          "--out", "solve", model, "--set", "stocks=5", "--set", "horizon=9000", "--out", out);
    }
  }
}
