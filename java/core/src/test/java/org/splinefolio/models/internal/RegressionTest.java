package org.splinefolio.models.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splinefolio.analysis.internal.Errors;
import org.splinefolio.analysis.internal.ValueBounds;
import org.splinefolio.bellman.internal.BackwardInduction;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.solution.Decisions;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SurfaceAnswers;
import org.splinefolio.bellman.internal.surface.StateSamples;
import org.splinefolio.bellman.internal.work.Checkpoints;
import org.splinefolio.bellman.internal.work.ChunkExecutor;
import org.splinefolio.bellman.internal.work.ChunkJob;
import org.splinefolio.bellman.internal.work.Progress;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.EquationModel;
import org.splinefolio.model.Model;

/** Six or more stocks, which are solved by regression. */
class RegressionTest {
  private static final String SMALL = Markets.wide(6) + ", horizon = 2";

  /** Stocks that lose money and are independent of the rest are never bought, so a table holds. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "paper-5 | stocks = 5",
        "no-bond-3 | stocks = 3, risk_aversion = 2, risk_free = 1.02"
      })
  void stocksThatAreNotHeldChangeNothing(String table, String parameters) {
    Market small = TransactionCosts.of(Investors.table(parameters)).market();
    int held = small.stocks();
    double[] mean = new double[7];
    double[][] covariance = new double[7][7];
    Arrays.setAll(mean, k -> k < held ? small.logMean(k) : -0.1);
    for (int k = 0; k < 7; k++) {
      int row = k;
      Arrays.setAll(
          covariance[k],
          i -> row < held && i < held ? small.logCovariance(row, i) : row == i ? 0.03 : 0);
    }
    SolvedModel solved =
        Investors.solve(
            parameters.replace("stocks = " + held, "log_mean = " + Arrays.toString(mean))
                + ", log_covariance = "
                + Arrays.deepToString(covariance),
            "");
    for (double[] row :
        Investors.read(Path.of("src/test/resources/reference/transaction-costs", table + ".csv"))) {
      Decisions answer = Investors.decide(solved, Arrays.copyOf(Arrays.copyOf(row, held), 7));
      assertEquals(1, answer.value()[0] / row[held], 5e-5);
      assertArrayEquals(
          Arrays.copyOfRange(row, held + 3, held + 10), Investors.holdings(answer, 0), 3e-3);
      assertEquals(List.of(), answer.warnings());
    }
    assertEquals(List.of(), solved.diagnostics().warnings());
  }

  @Test
  void sectorsAndACostForEachStockOverALongHorizonStayWithinTheirBounds() {
    SolvedModel solved =
        Investors.solve(
            Markets.of(6, 0.04, 0.07, 0.45, 0.15)
                + ", horizon = 15, cost = [0, 0.002, 0.005, 0.01, 0.02, 0.03]",
            "");
    double value = Investors.decide(solved, new double[6]).value()[0];
    double gap =
        BoundsTest.assertEnclosed(
            value, solved.diagnostics().valueError(), BoundsTest.bounds(solved, new double[6]));
    assertTrue(gap < 1e-3, "gap " + gap);
    assertEquals(List.of(), solved.diagnostics().warnings());
  }

  /** Consumption is the choice here, and the ban on borrowing a constraint that binds. */
  @Test
  void equationsInOtherChoicesGiveTheBuiltInAnswers() throws IOException {
    String market = Markets.of(6, 0.08, 0.1, 0.2, 0.2) + ", risk_aversion = 1.5";
    String file = Files.readString(Path.of("../../examples/transaction-costs-equations.toml"));
    file =
        "periods = 2\n[parameters]\ndiscount = 0.97\ncost = 0.01\nrisk_free = 1.0408\n"
            + market.replaceAll(", (?=[a-z])", "\n")
            + file.substring(file.indexOf("\n[states]"), file.indexOf("[properties]"))
                .replace("size = 3", "size = 6")
                .replace("bond = { min = 0, max = 1 }", "consumption = { min = 0.001, max = 1 }")
                .replace("consumption = \"1 - bond", "bond = \"1 - consumption")
                .replace("consumption >= min_consumption", "bond >= 0");
    Model model = EquationModel.of(Section.fromToml(file, "test"));
    SolvedModel written =
        BackwardInduction.solve(model, Settings.of(Investors.table("")), Investors.RUN);
    double[][] states = StateSamples.spread(model.spec(), 4, 3);
    Decisions mine = written.optimiseWithGradient(0, states, null, Investors.RUN);
    Decisions builtIn =
        Investors.solve(market + ", horizon = 2", "")
            .optimiseWithGradient(0, states, null, Investors.RUN);
    for (int r = 0; r < states.length; r++) {
      assertEquals(0, builtIn.choices()[r][0], 1e-12, "the bond");
      assertEquals(1, mine.value()[r] / builtIn.value()[r], 1e-6);
      assertArrayEquals(builtIn.postDecision()[r], mine.postDecision()[r], 1e-3);
      assertArrayEquals(builtIn.gradient()[r], mine.gradient()[r], 1e-5);
    }
    assertEquals(List.of(), written.diagnostics().warnings());
  }

  @Test
  void theGradientIsTheValuesOwnAndTheSurfaceIsNearTheAnswers() {
    SolvedModel solved = Investors.solve(SMALL, "");
    double[][] states = StateSamples.spread(solved.spec(), 3, 1);
    Decisions answers = solved.optimiseWithGradient(0, states, null, Investors.RUN);
    Decisions quick = SurfaceAnswers.interpolate(solved, 0, states, null, Investors.RUN);
    for (int r = 0; r < states.length; r++) {
      double[][] moved = {states[r].clone(), states[r].clone()};
      moved[0][r] += 1e-3;
      moved[1][r] -= 1e-3;
      double[] values = Investors.decide(solved, moved).value();
      assertEquals((values[0] - values[1]) / 2e-3, answers.gradient()[r][r], 2e-4 * values[0]);
      assertArrayEquals(answers.outputs()[r], quick.outputs()[r], 1e-2);
    }
    double euler =
        Errors.max(Errors.pointwise(solved, 0, states, null, Investors.RUN).get("euler"));
    assertTrue(euler > 0 && euler < 1e-3, "Euler error " + euler);
  }

  /** Every job is sent as a cluster would send it, and its chunks are run from the last. */
  private static final class Distant implements ChunkExecutor {
    @Override
    public List<double[]> map(ChunkJob job, List<double[]> chunks, Progress progress) {
      try {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
          out.writeObject(job);
        }
        var worker =
            ((ChunkJob)
                    new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))
                        .readObject())
                .newWorker();
        double[][] results = new double[chunks.size()][];
        IntStream.range(0, results.length)
            .map(i -> results.length - 1 - i)
            .forEach(i -> results[i] = worker.run(chunks.get(i)));
        return List.of(results);
      } catch (IOException | ClassNotFoundException e) {
        throw new AssertionError(e);
      }
    }

    @Override
    public void close() {}
  }

  @Test
  void threadsMachinesAndSavingChangeNoBit() {
    String parameters = Markets.wide(6) + ", horizon = 3";
    SolvedModel here = Investors.solve(parameters, "accuracy = 'draft'");
    RunContext distant = new RunContext(new Distant(), Progress.SILENT, Checkpoints.NONE);
    SolvedModel there = BackwardInduction.solve(here.model(), here.settings(), distant);
    SolvedModel opened = SolvedModel.fromArchive(there.toArchive(), here.settings(), here.model());
    double[][] states = StateSamples.spread(here.spec(), 3, 2);
    assertEquals(here.diagnostics().toMap(), opened.diagnostics().toMap());
    assertArrayEquals(
        Investors.decide(here, states).choices(),
        opened.optimise(0, states, null, distant).choices());
    assertEquals(
        BoundsTest.bounds(here, states[0]),
        ValueBounds.of(opened, states[0], 20, 1, distant).toMap());
  }

  @Test
  void withoutItsModelASolutionGivesValuesAndDoubtsItsChoices() {
    SolvedModel solved = Investors.solve(SMALL, "accuracy = 'draft'");
    double[][] states = StateSamples.spread(solved.spec(), 3, 2);
    Decisions stored =
        SolvedModel.fromArchive(solved.toArchive(), solved.settings(), null)
            .interpolate(0, states, null);
    assertArrayEquals(Investors.decide(solved, states).value(), stored.value(), 1e-4);
    assertTrue(IntStream.range(0, 3).allMatch(stored::farExtrapolated));
  }
}
