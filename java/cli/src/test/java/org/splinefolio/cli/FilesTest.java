package org.splinefolio.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands make of data files, and what they may write to. */
class FilesTest {
  private static final String RETURNS = "Year,Acme\n2001,0.25\n2002,-0.2\n2003,0.25\n";
  private static final String CAKE =
      """
      periods = 2
      parameters.death = { file = "life.csv", column = "q" }
      states.cake = { min = 1, max = 2 }
      choices.eat = { min = 0, max = "cake" }
      transition.cake = "cake - eat"
      [preferences]
      type = "crra"
      consumption = "eat"
      risk_aversion = 2
      discount = 0.95
      survival = "1 - death[t]"
      terminal = "cake"
      """;

  @TempDir Path folder;
  private Path model;
  private Path data;
  private Path out;

  @BeforeEach
  void writeModel() throws IOException {
    data = write("r.csv", RETURNS);
    String parameters = "[parameters]\nhorizon = 1\nreturns_file = 'r.csv'";
    model = write("m.toml", "model = 'transaction-costs'\n" + parameters);
    out = folder.resolve("s.sfs");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void theSummaryShowsWhatWasEstimated() {
    // The log returns are g, -g and g, with g = log 1.25: a mean of g/3, and a spread of 2g/sqrt 3.
    String printed = Outcome.done("solve", model, "--out", out).out();
    assertTrue(printed.matches("(?s).*observations\\s+Acme +0.0744 +0.2577 +3\\s.*"), printed);
  }

  @Test
  void aLifeTableOfSeveralYearsIsWarnedOf() throws IOException {
    write("life.csv", "Year,Age,q\n1933,0,0.1\n1933,1,0.2\n2020,0,0.01\n2020,1,0.02\n");
    String warned = Outcome.done("solve", write("cake.toml", CAKE), "--out", out).err();
    assertTrue(warned.contains("the ages restart"), warned);
  }

  @Test
  void noOutputReplacesAFileThatTheModelReads() throws IOException {
    Path other = write("other.csv", RETURNS);
    Path life = write("life.csv", RETURNS);
    Outcome.done("solve", model, "--out", out);
    for (Outcome outcome :
        List.of(
            Outcome.of("solve", model, "--out", data),
            Outcome.of("solve", model, "--out", out, "--trace", data),
            Outcome.of("solve", model, "--set", "returns_file=other.csv", "--out", other),
            Outcome.of("solve", write("cake.toml", CAKE), "--out", life),
            Outcome.of("report", out, "--model", model, "--out", model),
            Outcome.of("simulate", out, "--model", model, "--panel", data))) {
      assertEquals(2, outcome.status());
      assertTrue(outcome.err().contains("would replace"), outcome.err());
    }
    for (Path file : List.of(data, other, life)) {
      assertEquals(RETURNS, Files.readString(file));
    }
  }

  @Test
  void aCheckpointThatCannotBeWrittenOrRemovedIsOnlyAWarning() throws IOException {
    Files.createDirectories(folder.resolve("s.sfs.checkpoints/held.checkpoint/inside"));
    Outcome outcome = Outcome.done("solve", model, "--out", out);
    assertTrue(outcome.err().contains("Warning: Cannot keep a checkpoint"), outcome.err());
    assertTrue(outcome.err().contains("Warning: Cannot remove"), outcome.err());
    assertEquals(
        Set.of("r.csv", "m.toml", "s.sfs", "s.sfs.checkpoints"), Set.of(folder.toFile().list()));
  }

  @Test
  void warningsCountTheStatesOfEveryBlock() throws IOException {
    write("life.csv", "q\n0.1\n0.2\n");
    Outcome.done("solve", write("cake.toml", CAKE), "--out", out);
    String near = "1.5,a\n".repeat(60_000);
    Path states = write("states.csv", "cake,note\n" + near + "900,a\n" + near + "900,a\n");
    Outcome outcome = Outcome.done("eval", out, "--t", 0, "--states", states, "--interpolated");
    assertEquals(120_003, outcome.out().lines().count());
    assertTrue(
        outcome.err().contains("at 2 of 120002 states (first: number 60001)"), outcome.err());
    assertFalse(outcome.err().contains("at 1 of"), outcome.err());
  }
}
