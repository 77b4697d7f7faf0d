package org.splinefolio.cli.reproduce;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splinefolio.analysis.internal.Errors;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.surface.StateSamples;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.cli.Outcome;
import org.splinefolio.cli.report.internal.Browser;
import org.splinefolio.input.internal.CsvTable;
import org.splinefolio.input.internal.Section;

class ReproduceTest {
  private static final Path STORED = Path.of("../../../shared/reference/authors");

  @TempDir Path folder;

  private double[] column(String file, String name) {
    return CsvTable.read(folder.resolve(file + ".csv"), List.of(name)).column(name);
  }

  @Test
  void aTinyStudyHasEveryFigureAndTable() throws Exception {
    Authors authors = new Authors(Files.isDirectory(STORED) ? STORED : null);
    ReproduceCommand.reproduce(Size.TINY, authors, folder, RunContext.serial());

    String drawn = Browser.open(folder.resolve("report.html"));
    for (String part :
        List.of(
            "Figure 7",
            "Figure 8",
            "Figure 9",
            "Figure 10",
            "Figure 11",
            "Figure 12",
            "Figure 13",
            "Table 1",
            "Table 2")) {
      assertTrue(drawn.contains(">" + part + ". "), part);
      String file = part.toLowerCase(Locale.ROOT).replace(' ', '-') + ".csv";
      assertTrue(Files.readAllLines(folder.resolve(file)).size() > 2, file);
    }
    assertTrue(drawn.contains("Merton point, (0.1509, 0.1831)") && drawn.contains("CC BY-SA"));

    String[] regular =
        Files.readAllLines(folder.resolve("figure-9.csv")).stream()
            .filter(line -> line.startsWith("2,coarse-boundary,5,,257,"))
            .findFirst()
            .orElseThrow()
            .split(",");
    assertEquals(9.919e-4, Double.parseDouble(regular[10]));
    assertEquals(9.919e-4, Double.parseDouble(regular[5]), 1e-4);

    // From the first row of the reference table paper-2.
    double[] shares = column("table-1", "default_method");
    assertEquals(0.13440547 / (0.13440547 + 0.17579882), shares[0], 3e-3);
    String[] first = Files.readAllLines(folder.resolve("table-1.csv")).get(1).split(",");
    assertEquals(shares[0], Double.parseDouble(first[3]), 0.02, "by the paper's method");
    assertTrue(drawn.contains("3 stocks, default method"));

    double[] evaluations = column("figure-8", "evaluations_per_optimisation");
    assertArrayEquals(new double[] {3, 3, 1, 3, 3, 1}, column("figure-8", "degree"));
    assertTrue(evaluations[4] > 2 * evaluations[3], "differences take more evaluations");
    assertTrue(evaluations[5] > evaluations[3], "so do linear splines");

    // Last, so that all else is checked even where this test ends as skipped.
    assumeTrue(authors.hasFolder(), "the authors' results are not beside the checkout");
    assertEquals(9.919e-4, Double.parseDouble(regular[5]), 1e-7);
    assertArrayEquals(new double[3], column("values", "largest_relative_gap"), 1e-8);
  }

  /** The authors' runs: 2.070e-4 on 889 points, and 1.331e-5 on 4,008. */
  @ParameterizedTest
  @CsvSource({"2, 8e-7, 889, 2.070e-4", "4, 9e-9, 4008, 1.331e-5"})
  void adaptivePolicyGridsAreAsGoodAsTheAuthors(
      int level, double tolerance, int points, double error) {
    Section policies =
        Study.paperMethod(4).with("policy_level", level).with("policy_tolerance", tolerance);
    SolvedModel solved =
        Study.solve(2, Study.paperMethod(4), RunContext.serial())
            .withPolicyGrids(Settings.of(policies), 0, 0, RunContext.serial());
    assertEquals(points, Study.policyPoints(solved), 0.05 * points);
    double[][] many = StateSamples.spread(solved.spec(), 20_000, 7);
    for (double[] errors :
        List.of(
            Errors.paperEuler(solved, 0, RunContext.serial()),
            Errors.paperEuler(solved, 0, many, null, RunContext.serial()))) {
      assertTrue(Errors.l2(errors) < 1.25 * error, "L² = " + Errors.l2(errors));
    }
  }

  @Test
  void badFoldersAreRefusedBeforeAnyWork() throws Exception {
    Path file = Files.writeString(folder.resolve("runs.csv"), "stocks,grid\ntwo,full\n");
    Outcome onFile = Outcome.of("reproduce", "--out", file);
    assertEquals(2, onFile.status());
    assertTrue(onFile.err().contains("--out"), onFile.err());
    for (Path authors : List.of(folder, folder.resolve("missing"))) {
      Outcome outcome =
          Outcome.of("reproduce", "--authors", authors, "--out", folder.resolve("new"));
      assertEquals(2, outcome.status());
      assertTrue(outcome.err().contains("runs.csv"), outcome.err());
    }
  }
}
