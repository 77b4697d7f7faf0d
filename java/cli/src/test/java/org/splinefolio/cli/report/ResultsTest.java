package org.splinefolio.cli.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.splinefolio.SimulationOptions;
import org.splinefolio.Splinefolio;
import org.splinefolio.cli.Outcome;
import org.splinefolio.cli.report.internal.Browser;

/** From a table of people and a rule to the cost of that rule, on the command line. */
class ResultsTest {
  @TempDir static Path folder;
  private static Path model;
  private static Path best;

  @BeforeAll
  static void solve() throws IOException {
    model =
        Files.writeString(
            folder.resolve("cake.toml"),
            """
      periods = 2
      states.w = { min = 0.01, max = 10, scale = "log", start = 3 }
      choices.c = { min = 0, max = "w" }
      definitions.age = "60 + 5 * t"
      transition.w = "w - c"
      preferences = { consumption = "c", risk_aversion = 2, discount = 1, terminal = "w" }
      """);
    best = folder.resolve("best.sfs");
    Outcome.done("solve", model, "--out", best);
  }

  @Test
  void compareGivesTheLossOfARuleAndOfASolutionFile() throws IOException {
    Path half = folder.resolve("half.sfs");
    Outcome.done("solve", model, "--set", "rule.c=w / 2", "--out", half);
    // The sums of w / c are 9 and 10 from period 0, and 4 for both from period 1.
    assertEquals(0.1, Outcome.done("compare", best, half).column("loss")[0], 1e-6);
    Path states = Files.writeString(folder.resolve("states.csv"), "W\n1\n2\n");
    assertArrayEquals(
        new double[2],
        Outcome.done("compare", best, half, "--t", 1, "--states", states).column("loss"),
        1e-6);
    Path dated = Files.writeString(folder.resolve("dated.csv"), "t,w\n0,1\n1,2\n");
    assertTrue(Outcome.of("compare", best, half, "--states", dated).err().contains(":3: t is 1"));
    assertTrue(Outcome.of("simulate", best, "--starts", dated).err().contains(":3: t is 1"));
    Path again = folder.resolve("again.sfs");
    Outcome.done("solve", model, "--set", "rule=" + half, "--out", again);
    Files.delete(half);
    Outcome compared = Outcome.done("compare", best, again);
    assertEquals(0.1, compared.column("loss")[0], 1e-6);
    assertEquals("", compared.err());
  }

  @Test
  void simulateStartsFromAFileOfPeople() throws IOException {
    Path people =
        Files.writeString(
            folder.resolve("people.csv"), "name;W;Weight;town\r\nAda;2,0;3;1\r\nBo;6,0;1;2\r\n");
    assertArrayEquals(
        new double[] {3, 1.5},
        Outcome.done("simulate", best, "--starts", people, "--from", 1).column("w"),
        1e-5);
    assertArrayEquals(
        new double[] {2, 6, 1, 3},
        Outcome.done("simulate", best, "--starts", people, "--from", 1, "--by", "town").column("w"),
        1e-5);
    assertEquals(2, Outcome.of("simulate", best, "--starts", people, "--panel", people).status());
    Outcome refused =
        Outcome.of(
            "simulate",
            best,
            "--starts",
            Files.writeString(folder.resolve("bad.csv"), "w,weight\n1,1\n2,-1\n"));
    assertEquals(2, refused.status());
    assertTrue(refused.err().contains("bad.csv:3: weight is -1"), refused.err());
  }

  @Test
  void theFacadeWritesAReportWhoseTimeIsAge() throws Exception {
    Path page = folder.resolve("cake.html");
    Splinefolio.load(best).report(page, 1, SimulationOptions.defaults().withPaths(50));
    String drawn = Browser.open(page);
    assertTrue(
        drawn.contains("age 65") && drawn.contains(">age</text>") && drawn.contains(">70</text>"));
    assertFalse(drawn.contains("period t<"));
  }
}
