package org.splinefolio.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;

/**
 * Runs the usual commands on tiny models. The launcher has the JVM record the classes that this
 * loads, so that later runs start sooner. The one argument is a folder to work in.
 */
final class Rehearsal {
  private static final String BUILT_IN =
      "model = 'transaction-costs'\n[parameters]\nstocks = 2\nhorizon = 2\n";

  private static final String EQUATIONS =
      String.join(
          "\n",
          "periods = 2",
          "parameters = { gamma = 3, wage = [1, 0.7] }",
          "states.cash = { min = 0.5, max = 10, start = 1 }",
          "choices = { c = { min = 0, max = 'cash' }, share = { min = 0, max = 1 } }",
          "shocks.r = { distribution = 'lognormal', log_mean = 0.05, log_sd = 0.15 }",
          "definitions.saved = 'cash - c'",
          "transition.cash = 'saved * (1.02 + share * (r - 1.02)) + wage[t]'",
          "solver.accuracy = 'draft'",
          "[preferences]",
          "consumption = 'c'",
          "risk_aversion = 'gamma'",
          "discount = 0.96",
          "terminal = 'cash'");

  private Rehearsal() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Paths.get(arguments[0]);
    String solution = folder.resolve("rehearsal.sfs").toString();
    String model = write(folder.resolve("rehearsal.toml"), BUILT_IN);
    run("solve", model, "--out", solution);
    run("solve", model, "--set", "method=paper", "--set", "level=2", "--out", solution);
    run("solve", write(Paths.get(model), EQUATIONS), "--out", solution);
    run(
        "eval",
        solution,
        "--t",
        "0",
        "--states",
        write(folder.resolve("rehearsal.csv"), "cash\n2"));
    run("simulate", solution, "--paths", "20");
  }

  private static String write(Path file, String text) throws IOException {
    return Files.write(file, text.getBytes(StandardCharsets.UTF_8)).toString();
  }

  private static void run(String... arguments) {
    StringWriter err = new StringWriter();
    if (Main.run(new PrintWriter(new StringWriter()), new PrintWriter(err), arguments) != 0) {
      throw new IllegalStateException(err.toString());
    }
  }
}
