package org.splinefolio.analysis.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.Checkpoints;
import org.splinefolio.bellman.internal.work.ChunkExecutor;
import org.splinefolio.bellman.internal.work.ChunkJob;
import org.splinefolio.bellman.internal.work.Progress;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.ThreadExecutor;
import org.splinefolio.input.internal.CsvTable;

class SimulatorTest {
  private static final SolvedModel TWO_STOCKS = Cases.investor("stocks = 2, horizon = 3", "");

  /** The choice is idle, so the paths are known whatever the solver does. */
  private static final String DRIFT =
      """
      periods = 3
      states.x = { min = -10, max = 10, start = 0 }
      choices.idle = { min = 0, max = 1 }
      %s
      [preferences]
      type = "additive"
      discount = 0.5
      terminal = "x"
      %s
      """;

  @TempDir Path folder;

  private static Simulation simulate(SolvedModel solved, int paths) {
    return Simulator.simulate(solved, SimulationPlan.of(paths, 1), RunContext.serial());
  }

  private static SolvedModel drift(String tables) {
    return Cases.equations(DRIFT.formatted(tables, "reward = '-idle^2'"));
  }

  private List<String> panel(SolvedModel solved, int paths, long seed) throws IOException {
    Path file = folder.resolve("panel.csv");
    Simulator.simulate(solved, SimulationPlan.of(paths, seed).withPanel(file), RunContext.serial());
    return Files.readAllLines(file);
  }

  /** A column of the panel, in the rows of one period. */
  private double[] panelColumn(String name, int t) throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve("panel.csv"));
    Path part = folder.resolve("period.csv");
    Files.write(
        part, lines.stream().filter(line -> line.matches("(path,t|\\d+," + t + "),.*")).toList());
    return CsvTable.read(part, List.of(name)).column(name);
  }

  @Test
  void aPathIsTheSameWhateverTheNumberOfPaths() throws IOException {
    List<String> few = panel(TWO_STOCKS, 515, 4);
    assertEquals(1 + 515 * 4, few.size());
    assertTrue(Set.copyOf(panel(TWO_STOCKS, 1100, 4)).containsAll(few));
    assertNotEquals(few, panel(TWO_STOCKS, 515, 5));
  }

  @Test
  void threadsAndSerialisedJobsGiveTheSameBits() {
    ChunkExecutor shipping =
        new ChunkExecutor() {
          @Override
          public List<double[]> map(ChunkJob job, List<double[]> chunks, Progress progress) {
            return chunks.stream().map(chunk -> copy(job).newWorker().run(chunk)).toList();
          }

          @Override
          public void close() {}
        };
    Simulation serial = simulate(TWO_STOCKS, 1300);
    for (ChunkExecutor executor : List.of(new ThreadExecutor(3), shipping)) {
      RunContext run = new RunContext(executor, Progress.SILENT, Checkpoints.NONE);
      Simulation other = Simulator.simulate(TWO_STOCKS, SimulationPlan.of(1300, 1), run);
      executor.close();
      assertArrayEquals(serial.columns(), other.columns());
      assertEquals(serial.summary(), other.summary());
    }
  }

  private static ChunkJob copy(ChunkJob job) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(job);
      out.flush();
      return (ChunkJob)
          new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  /** Coarse policy grids interpolate infeasible choices, which a simulation may not follow. */
  @ParameterizedTest
  @ValueSource(strings = {"", "method = 'paper', level = 2"})
  void everyPathKeepsItsBudget(String solver) throws IOException {
    panel(Cases.investor("stocks = 2, horizon = 3, risk_aversion = 1.2", solver), 300, 1);
    for (int t = 0; t < 3; t++) {
      double[] left = new double[300];
      Arrays.fill(left, 1);
      for (String name :
          List.of(
              "consumption", "bond", "holding1", "holding2", "buy1", "buy2", "sell1", "sell2")) {
        double[] column = panelColumn(name, t);
        double least = name.equals("consumption") ? 0.001 : 0;
        assertTrue(Arrays.stream(column).allMatch(share -> share >= least - 1e-12), name);
        double price = name.startsWith("buy") || name.startsWith("sell") ? 0.01 : 1;
        Arrays.setAll(left, path -> left[path] - price * column[path]);
      }
      assertArrayEquals(new double[300], left, 1e-12);
      double[] wealth = panelColumn("wealth", t + 1);
      double[] x1 = panelColumn("x1", t + 1);
      double[] x2 = panelColumn("x2", t + 1);
      double[] bonds = panelColumn("bond_amount", t);
      for (int path = 0; path < 300; path++) {
        assertEquals(1.0408 * bonds[path], wealth[path] * (1 - x1[path] - x2[path]), 1e-12);
      }
    }
  }

  @Test
  void theTableDescribesThePanel() throws IOException {
    panel(TWO_STOCKS, 1000, 1);
    Simulation simulation = simulate(TWO_STOCKS, 1000);
    double[] sorted = Arrays.stream(panelColumn("holding2_amount", 2)).sorted().toArray();
    List<String> names = simulation.names();
    double[][] columns = simulation.columns();
    assertArrayEquals(new double[] {0, 1, 2, 3}, columns[names.indexOf("t")]);
    assertEquals(
        Arrays.stream(sorted).sum() / 1000, columns[names.indexOf("holding2_amount")][2], 1e-14);
    assertEquals(sorted[949], columns[names.indexOf("holding2_amount_p95")][2]);
    assertTrue(Double.isNaN(columns[names.indexOf("bond")][3]));
    assertEquals(List.of(), simulation.warnings());
  }

  @Test
  void meanWealthGrowsByTheLognormalMeans() {
    Simulation simulation = simulate(TWO_STOCKS, 5000);
    double expected =
        1.0408 * simulation.statistic("bond", "")[0]
            + Math.exp(0.0572 + 0.0256 / 2) * simulation.statistic("holding1", "")[0]
            + Math.exp(0.0638 + 0.0324 / 2) * simulation.statistic("holding2", "")[0];
    double error = simulation.statistic("wealth", "_sd")[1] / Math.sqrt(5000);
    assertEquals(expected, simulation.statistic("wealth", "")[1], 3.5 * error);
  }

  @Test
  void drawsDifferBetweenPeriodsAndPeople() {
    Simulation walk =
        simulate(
            drift(
                "shocks.e = { distribution = 'normal', mean = 0, sd = 1 }\ntransition.x = 'x + e'"),
            20_000);
    // One draw repeated in every period would give 1, 2 and 3; one for everybody, 0.
    assertArrayEquals(
        new double[] {0, 1, Math.sqrt(2), Math.sqrt(3)}, walk.statistic("x", "_sd"), 0.03);
    assertEquals(1.6449 * Math.sqrt(3), walk.statistic("x", "_p95")[3], 0.08);
  }

  @Test
  void shocksMayBeDiscreteOrDependOnTheState() {
    String tables =
        """
        shocks.jump = { values = [0, 2], probabilities = [0.75, 0.25] }
        shocks.e = { distribution = 'normal', mean = 0, sd = "abs(x)" }
        transition.x = "if(t == 0, jump, e)"
        """;
    Simulation simulation = simulate(drift(tables), 20_000);
    assertEquals(0.5, simulation.statistic("x", "")[1], 0.025);
    assertEquals(1, simulation.statistic("x", "_sd")[2], 0.05);
    assertEquals(0, simulation.statistic("x", "_p75")[2]);
  }

  @Test
  void theMarkovStateMovesAfterTheChoiceByThatPeriodsMatrix() {
    String tables =
        """
        markov.z.values = [1, 2, 4]
        markov.z.transition = [["t == 1", "t == 0", "t == 2"], ["t == 0", "t == 2", "t == 1"], ["t == 2", "t == 1", "t == 0"]]
        transition.x = "next(z)"
        """;
    SolvedModel solved = Cases.equations(DRIFT.formatted(tables, "reward = '10 * z - idle^2'"));
    Simulation fromFirst = simulate(solved, 3);
    assertArrayEquals(new double[] {1, 2, 4, 1}, fromFirst.statistic("z", ""));
    assertArrayEquals(new double[] {0, 2, 4, 1}, fromFirst.statistic("x", ""));
    assertEquals(10 + 20 / 2.0 + 40 / 4.0 + 1 / 8.0, fromFirst.certaintyEquivalent(), 1e-9);
    assertEquals(fromFirst.startValue(), fromFirst.certaintyEquivalent(), 1e-9);

    SimulationPlan plan = SimulationPlan.of(3, 1).withStart(new double[] {7}, 2);
    Simulation fromLast = Simulator.simulate(solved, plan, RunContext.serial());
    assertArrayEquals(new double[] {7, 4, 2, 2}, fromLast.statistic("x", ""));
    assertEquals(fromLast.startValue(), fromLast.certaintyEquivalent(), 1e-9);
  }

  @Test
  void statisticsAreThoseOfTheLiving() throws IOException {
    String tables =
        "markov.ill = { values = [0, 1], transition = [[0.5, 0.5], [0, 1]] }\ntransition.x = 'x'";
    String tastes = "reward = '-idle^2'\nsurvival = 'if(t == 2, 0, 1 - 0.8 * ill)'";
    SolvedModel solved = Cases.equations(DRIFT.formatted(tables, tastes));
    Simulation simulation = simulate(solved, 20_000);
    // At t = 2: a quarter well, a quarter newly ill, and a fifth of the half that was ill before.
    assertArrayEquals(new double[] {1, 1, 0.6, 0}, simulation.survival(), 0.01);
    assertEquals(0.35 / 0.6, simulation.statistic("ill", "")[2], 0.015);
    assertTrue(Double.isNaN(simulation.statistic("ill", "")[3]));
    assertEquals(List.of(), simulation.warnings());
    assertEquals(1 + 3 * 10, panel(solved, 10, 1).size());
  }

  @Test
  void statesThatLeaveTheRangeAreCounted() {
    Simulation simulation =
        simulate(
            drift("shocks.e = { distribution = 'normal', mean = 0, sd = 5 }\ntransition.x = 'e'"),
            10_000);
    double expected = 3 * 10_000 * 2 * new NormalDistribution().cumulativeProbability(-2);
    assertEquals(
        expected, (Long) simulation.summary().get("out_of_range"), 4 * Math.sqrt(expected));
    assertTrue(simulation.warnings().get(0).contains("of 40,000 simulated states lay outside"));
  }

  @Test
  void theModelsOwnNamesComeFirst() {
    String tables = "definitions = { survival = 'x + 5', x_sd = 'x + 6' }\ntransition.x = 'x'";
    Simulation simulation = simulate(drift(tables), 2);
    List<String> names = simulation.names();
    assertEquals(names.size(), Set.copyOf(names).size());
    double[] first =
        List.of("survival", "survival_", "x_sd", "x_sd_").stream()
            .mapToDouble(name -> simulation.columns()[names.indexOf(name)][0])
            .toArray();
    assertArrayEquals(new double[] {5, 1, 6, 0}, first);
  }

  @Test
  void aDrawBeyondTheModelsDomainStopsItAndSparesTheOldPanel() throws IOException {
    SolvedModel solved =
        drift(
            "solver.quadrature = 2\nshocks.e = { distribution = 'normal', mean = 0, sd = 1 }\ntransition.x = 'sqrt(3.8 + e)'");
    Files.writeString(folder.resolve("panel.csv"), "old");
    String message =
        assertThrows(BadInputException.class, () -> panel(solved, 100_000, 1)).getMessage();
    assertTrue(
        message.matches("In period 0, on path \\d+ with e = -[34].*sqrt\\(3.8 \\+ e\\).*"),
        message);
    assertEquals("old", Files.readString(folder.resolve("panel.csv")));
    assertEquals(1, folder.toFile().list().length);
  }

  @Test
  void impossibleNumbersOfPathsAreRefused() {
    for (long paths : new long[] {0, -1, 1L << 32}) {
      assertThrows(BadInputException.class, () -> SimulationPlan.of(paths, 1));
    }
    assertEquals(null, simulate(TWO_STOCKS, 1).summary().get("standard_error"));
    long heap = Runtime.getRuntime().maxMemory();
    assumeTrue(heap < 30e9, "the most paths allowed fit in this heap");
    String message =
        assertThrows(BadInputException.class, () -> simulate(TWO_STOCKS, 100_000_000)).getMessage();
    assertTrue(message.contains("Ask for at most"), message);
  }
}
