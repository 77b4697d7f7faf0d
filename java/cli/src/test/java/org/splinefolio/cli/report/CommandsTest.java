package org.splinefolio.cli.report;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splinefolio.Splinefolio;
import org.splinefolio.cli.Outcome;
import org.splinefolio.cli.report.internal.Browser;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.EquationModel;
import org.splinefolio.model.internal.ForwardingModel;

class CommandsTest {
  private static final String INVESTOR =
      """
      model = "transaction-costs"
      parameters = { stocks = 3, horizon = 2, names = ["<b>", "</script>", "=A1"] }
      solver.accuracy = "draft"
      """;

  private static final String SAVER =
      """
      periods = 3
      solver.accuracy = "draft"
      states.cash = { min = 0.3, max = 30, scale = "log", start = 3 }
      markov.ill = { values = [0, 1], transition = [[0.7, 0.3], [0.2, 0.8]] }
      choices.saved = { min = 0, max = "cash - 0.01" }
      choices.risky = { values = [0, 1] }
      shocks.r = { log_mean = 0.08, log_sd = 0.15 }
      definitions = { c = "cash - saved - 0.005 * risky", age = "60 + t" }
      transition.cash = "saved * if(risky == 1, r, 1.02) + 1 - 0.4 * next(ill)"
      preferences = { consumption = "c", risk_aversion = 3, discount = 0.95, survival = 0.9, terminal = "cash" }
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void solve() throws IOException {
    Outcome.done(
        "solve", Files.writeString(file("investor.toml"), INVESTOR), "--out", file("investor.sfs"));
    Outcome.done("solve", Files.writeString(file("saver.toml"), SAVER), "--out", file("saver.sfs"));
  }

  private static Path file(String name) {
    return folder.resolve(name);
  }

  private static String report(String name) throws Exception {
    Outcome outcome =
        Outcome.done("report", file(name + ".sfs"), "--out", file(name + ".html"), "--paths", 300);
    assertFalse(outcome.err().contains("could not be drawn"), outcome.err());
    return Browser.open(file(name + ".html"));
  }

  private static void assertShows(String drawn, String... texts) {
    for (String text : texts) {
      assertTrue(drawn.contains(text), text);
    }
  }

  @Test
  void theInvestorsReportKeepsStockNamesAsText() throws Exception {
    String drawn = report("investor");
    assertShows(
        drawn,
        "<figcaption>buy1 (&lt;b&gt;)<",
        "<figcaption>sell2 (&lt;/script&gt;)<",
        ">=A1</td>",
        ">x3 (=A1)</text>",
        "Merton point",
        "<figcaption>wealth<",
        "<figcaption>Two-period Euler error, t = 0<",
        "Shadow of the grid");
    assertFalse(drawn.contains("<b>"));
  }

  @Test
  void oneStateGetsCurvesByPeriodAndByMarkovState() throws Exception {
    String drawn = report("saver");
    assertShows(
        drawn,
        "age 62</span>",
        "ill = 1</span>",
        "<figcaption>risky<",
        "Probability of being alive",
        "not varying with the state: age",
        "Bellman residual, age 60");
    assertFalse(drawn.contains("no-trade"));
  }

  @Test
  void aSolutionWithoutItsModelShowsWhatIsStored() throws Exception {
    EquationModel hidden = EquationModel.of(Section.fromToml(SAVER, "saver.toml"));
    Splinefolio.solve(
            Splinefolio.model(new ForwardingModel(hidden, hidden.spec())).with("accuracy", "draft"))
        .save(file("code.sfs"));
    String drawn = report("code");
    assertShows(
        drawn,
        "without its model",
        "stored interpolants",
        "<figcaption>saved<",
        "Points by period");
    assertFalse(drawn.contains("Simulated paths"));
    Outcome simulated = Outcome.of("simulate", file("code.sfs"));
    assertEquals(2, simulated.status());
    assertShows(simulated.err(), "without its model");
  }

  @Test
  void simulatePrintsARowAPeriodAndWritesThePanel() throws IOException {
    Outcome outcome =
        Outcome.done(
            "simulate",
            file("saver.sfs"),
            "--paths",
            50,
            "--seed",
            3,
            "--start",
            "cash=5",
            "--start",
            "ill=1",
            "--panel",
            file("panel.csv"));
    assertArrayEquals(new double[] {0, 1, 2, 3}, outcome.column("t"));
    assertArrayEquals(new double[] {1, 0.9, 0.81, 0.729}, outcome.column("survival"), 1e-15);
    assertShows(outcome.err(), "standard error");
    List<String> panel = Files.readAllLines(file("panel.csv"));
    assertEquals(1 + 4 * 50, panel.size());
    assertEquals("path,t,survival,cash,ill,value,risky,saved,consumption,c,age", panel.get(0));
    assertTrue(panel.get(1).startsWith("1,0,1,5,1,"), panel.get(1));
    assertTrue(panel.get(200).matches("50,3,.*\\d,,,,,"), panel.get(200));
    assertArrayEquals(
        Splinefolio.load(file("saver.sfs"))
            .simulate(50, 3, new double[] {5, 1}, null)
            .column("cash"),
        outcome.column("cash"));
  }

  @Test
  void noTradePrintsCornersAndAnOutline() {
    Outcome outcome = Outcome.done("no-trade", file("investor.sfs"), "--t", 1, "--outline", "1,3");
    List<String> lines = outcome.out().lines().toList();
    assertEquals("t,point,trades,x1,x2,x3", lines.get(0));
    assertTrue(lines.get(2).startsWith("1,corner,sell buy buy,"), lines.get(2));
    assertEquals(8, lines.stream().filter(line -> line.contains("corner")).count());
    double[] second = outcome.column("x2");
    assertTrue(lines.get(9).contains("centre") && lines.get(lines.size() - 1).contains("outline"));
    assertEquals(second[8], second[second.length - 1]);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "simulate saver --paths 0 | paths must be",
        "simulate saver --paths 2.5 | --paths",
        "simulate saver --start cahs=1 | cash",
        "simulate saver --start cash=NaN | give a number",
        "simulate saver --start cash | give a number",
        "simulate saver --start ill=2 | ill cannot be 2",
        "simulate investor --start x1=0.7 --start x2=0.7 | simplex",
        "no-trade saver | transaction-costs",
        "no-trade investor --t 2 | from 0 to 1",
        "no-trade investor --outline 1,4 | from 1 to 3",
        "report saver --t 3 | from 0 to 2",
        "report saver --paths -1 | paths must be"
      })
  void badInputNamesItsMendAndSparesTheOutput(String command, String message) throws IOException {
    List<Object> words = new ArrayList<>(List.of(command.split(" ")));
    words.set(1, file(words.get(1) + ".sfs"));
    Files.writeString(file("old"), "kept");
    if (!command.startsWith("no-trade")) {
      words.addAll(List.of(command.startsWith("report") ? "--out" : "--panel", file("old")));
    }
    Outcome outcome = Outcome.of(words.toArray());
    assertEquals(2, outcome.status(), outcome.err());
    assertShows(outcome.err(), message);
    assertEquals("", outcome.out());
    assertEquals("kept", Files.readString(file("old")));
  }
}
