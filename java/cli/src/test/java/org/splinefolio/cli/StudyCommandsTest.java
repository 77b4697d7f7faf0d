package org.splinefolio.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.splinefolio.input.internal.CsvTable;
import org.splinefolio.input.internal.Json;

/** From moments to estimates, a reform, and its tables and figures. */
class StudyCommandsTest {
  private static final String MODEL = "../../examples/reform.toml";
  private static final String BUDGET =
      "equilibrium.level={min = 0.5, max = 1.2, condition = \"mean(taxes) == 0.1\"}";

  @TempDir Path folder;

  private Outcome solve(String name, String setting) {
    return Outcome.done(
        "solve",
        MODEL,
        "--set",
        "periods=5",
        "--set",
        BUDGET,
        "--set",
        setting,
        "--json",
        "--out",
        folder.resolve(name));
  }

  @Test
  void aReformIsSolvedSummedUpAndCompared() throws IOException {
    Map<String, Object> summary = Json.parseObject(solve("before.sfs", "progressivity=0").out());
    solve("after.sfs", "progressivity=0.2");
    Path before = folder.resolve("before.sfs");
    Path mass = folder.resolve("mass.csv");
    Outcome stats =
        Outcome.done(
            "distribution",
            before,
            "--stat",
            "mean(earnings)",
            "--stat",
            "quantile(z, 0.5)",
            "--mass",
            mass);
    assertTrue(stats.out().startsWith("statistic,value,error\nmean(earnings),"), stats.out());
    assertEquals(
        1 - 0.1 / stats.column("value")[0],
        (Double) Json.asObject(summary.get("parameters")).get("level"),
        1e-5);
    assertEquals(1, Arrays.stream(CsvTable.read(mass, List.of()).column("weight")).sum(), 1e-12);
    assertEquals(
        Outcome.done("simulate", before, "--paths", 2).out().lines().findFirst(),
        Outcome.done("distribution", before).out().lines().findFirst());

    Path people =
        Files.writeString(folder.resolve("people.csv"), "assets,z,weight\n1,0,3\n5,0,1\n");
    assertEquals(
        2,
        Outcome.done("distribution", before, "--starts", people, "--t", 0, "--stat", "mean(assets)")
            .column("value")[0]);
    assertTrue(
        Outcome.done("eval", before, "--t", 0, "--states", people, "--latex")
            .out()
            .contains("Wealth & z & value"));
    assertEquals(
        2, Outcome.of("distribution", before, "--starts", people, "--mass", people).status());

    Path figure = folder.resolve("regimes.html");
    Outcome newborn =
        Outcome.done(
            "compare",
            before,
            folder.resolve("after.sfs"),
            "--newborn",
            "--latex",
            "--figure",
            figure);
    assertTrue(newborn.out().contains("value & other\\_value & loss \\\\"), newborn.out());
    assertTrue(Files.readString(figure).contains("Income after tax"));
  }

  @Test
  void momentsInASpreadsheetsFormGiveBackTheirParameters() throws IOException {
    Path truth = folder.resolve("truth.sfs");
    Outcome.done(
        "solve",
        MODEL,
        "--set",
        "periods=5",
        "--set",
        "gamma=5",
        "--set",
        "beta=1",
        "--out",
        truth);
    double[] values =
        Outcome.done(
                "distribution", truth, "--stat", "mean(assets)", "--stat", "top_share(assets, 0.1)")
            .column("value");
    Path moments =
        Files.writeString(
            folder.resolve("moments.csv"),
            ("\ufeffStatistic;t;Value\r\nmean(assets);;"
                    + values[0]
                    + "\r\ntop_share(assets, 0_1);;"
                    + values[1])
                .replace('.', ',')
                .replace("0_1", "0.1"));
    Path covariance = Files.writeString(folder.resolve("cov.csv"), ",a,b\na,1e-6,0\nb,0,1e-6\n");
    Path out = folder.resolve("fit.sfs");
    Path figure = folder.resolve("fit.html");
    Outcome fit =
        Outcome.done(
            "estimate",
            MODEL,
            "--set",
            "periods=5",
            "--moments",
            moments,
            "--covariance",
            covariance,
            "--out",
            out,
            "--figure",
            figure);
    assertTrue(fit.out().startsWith("parameter,estimate,se\ngamma,"), fit.out());
    assertArrayEquals(new double[] {5, 1}, fit.column("estimate"), 0.01);
    assertTrue(Files.exists(out) && Files.exists(figure));
    assertFalse(Files.exists(folder.resolve("fit.sfs.checkpoints")));
    assertEquals(2, Outcome.of("estimate", MODEL).status());
  }
}
