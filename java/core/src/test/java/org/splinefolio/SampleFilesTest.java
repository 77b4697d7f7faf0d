package org.splinefolio;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.splinefolio.input.internal.CsvTable;

/**
 * Files of formats 2 and 3, one for each kind of surface, which every later release must read.
 * WRITE_FORMAT_SAMPLES=1 in the environment writes those that are missing, and replaces none.
 */
class SampleFilesTest {
  private static final Path SAMPLES = Path.of("src/test/resources");

  private static final List<String> SOLUTIONS =
      join(
          "debt ratios for-ever two-stocks six-stocks ruled habit tastes in-ratios on-sparse-grids",
          "debt ratios for-ever ruled habit tastes in-ratios factors discrete naive sophisticated coded band");
  private static final List<String> CHECKPOINTS =
      join("debt two-stocks six-stocks in-ratios on-sparse-grids", "debt factors");

  private static List<String> join(String second, String third) {
    return Stream.concat(
            Stream.of(second.split(" ")).map(name -> "format-2/" + name),
            Stream.of(third.split(" ")).map(name -> "format-3/" + name))
        .toList();
  }

  private static Problem problem(String name) {
    return Splinefolio.model(SAMPLES.resolve(name + ".toml"));
  }

  @BeforeAll
  static void writeIfAsked() throws IOException {
    for (String name : SOLUTIONS) {
      Path file = SAMPLES.resolve(name + ".sfs");
      if (System.getenv("WRITE_FORMAT_SAMPLES") == null || Files.exists(file)) {
        continue;
      }
      RunOptions options = RunOptions.defaults();
      Solution solution =
          Splinefolio.solve(
              problem(name),
              CHECKPOINTS.contains(name)
                  ? options.withCheckpoints(SAMPLES.resolve(name))
                  : options);
      solution.save(file);
      double[][] states = states(name, solution);
      write(name + "-policy.csv", solution.policy(0, states));
      write(name + "-interpolated.csv", solution.interpolated(0, states));
    }
  }

  private static void write(String file, Table table) throws IOException {
    StringBuilder text = new StringBuilder();
    table.writeCsv(text);
    Files.writeString(SAMPLES.resolve(file), text);
  }

  private static double[][] states(String name, Solution solution) {
    CsvTable table = CsvTable.read(SAMPLES.resolve(name + "-states.csv"), solution.stateNames());
    List<double[]> columns = solution.stateNames().stream().map(table::column).toList();
    return IntStream.range(0, columns.get(0).length)
        .mapToObj(row -> columns.stream().mapToDouble(column -> column[row]).toArray())
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @FieldSource("SOLUTIONS")
  void aSolutionGivesWhatItGaveWhenSaved(String name) {
    Solution solution = Splinefolio.load(SAMPLES.resolve(name + ".sfs"));
    double[][] states = states(name, solution);
    assertSame(name + "-interpolated.csv", solution.interpolated(0, states), 1e-12, 1e-9);
    assertSame(name + "-policy.csv", solution.policy(0, states), 1e-9, 1e-5);
    assertEquals(List.of(), solution.warnings());
  }

  @ParameterizedTest
  @FieldSource("CHECKPOINTS")
  void checkpointsAreResumed(String name, @TempDir Path folder) throws IOException {
    for (File file : SAMPLES.resolve(name).toFile().listFiles()) {
      Files.copy(file.toPath(), folder.resolve(file.getName()));
    }
    Solution solution = ResumeTest.assertResumedWithoutSolving(problem(name), folder);
    assertSame(name + "-policy.csv", solution.policy(0, states(name, solution)), 1e-9, 1e-5);
  }

  private static void assertSame(String file, Table now, double inValue, double inOthers) {
    FormatTest.assertSame(SAMPLES.resolve(file), now, inValue, inOthers);
  }
}
