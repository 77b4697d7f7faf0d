package org.splinefolio.foreign.internal;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import org.splinefolio.Problem;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.optimize.ConstrainedProblem;
import org.splinefolio.optimize.HockSchittkowski;
import org.splinefolio.optimize.Optimizer;
import org.splinefolio.optimize.Optimum;
import org.splinefolio.optimize.Sqp;

/** Times C against Java, and NLopt against our SQP. Run it with bindings/native/benchmark/run. */
public final class Benchmark {
  private static final RunOptions QUIET = RunOptions.defaults().withWarnings(warning -> {});
  private static final int ROUNDS = 5;
  private static final int RANDOM_STARTS = 20;

  private Benchmark() {}

  public static void main(String[] arguments) throws IOException {
    List<String> parts =
        arguments.length > 0 ? List.of(arguments) : List.of("model", "memory", "optimizers");
    print(
        "| Java %d, through %s | First | Second |%n|---|--:|--:|%n",
        Runtime.version().feature(), Foreign.get().name());
    Path library = Examples.transactionCosts(Files.createDirectories(Path.of("target")));
    for (String part : parts) {
      switch (part) {
        case "model" -> compareModels(library.toAbsolutePath());
        case "memory" -> watchMemory(library.toAbsolutePath());
        case "optimizers" -> {
          compareOnPublishedProblems(false);
          compareOnThreeStocks();
        }
        case "problems" -> compareOnPublishedProblems(true);
        default ->
            throw new IllegalArgumentException("A part is model, memory, optimizers or problems.");
      }
    }
  }

  private static void print(String format, Object... values) {
    System.out.printf(Locale.ROOT, format, values);
  }

  private static void row(String name, String format, Object first, Object second) {
    print("| %s | " + format + " | " + format + " |%n", name, first, second);
  }

  private static void compareModels(Path library) {
    for (int stocks : new int[] {3, 5}) {
      Problem inJava = Splinefolio.transactionCosts().with("stocks", stocks);
      Problem inC = Examples.transactionCosts(library, stocks);
      race(
          stocks + " stocks, in Java and in C",
          ROUNDS,
          () -> Splinefolio.solve(inJava, QUIET),
          () -> Splinefolio.solve(inC, QUIET));
    }
  }

  /**
   * Prints the least times of alternating runs, so that both sides get warm and share any noise.
   */
  private static void race(String name, int rounds, Supplier<?> first, Supplier<?> second) {
    OperatingSystemMXBean system =
        (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
    double[] wall = {Double.MAX_VALUE, Double.MAX_VALUE};
    double[] cpu = wall.clone();
    for (int run = 0; run < 2 * rounds; run++) {
      long cpuBefore = system.getProcessCpuTime();
      long before = System.nanoTime();
      (run % 2 == 0 ? first : second).get();
      wall[run % 2] = Math.min(wall[run % 2], (System.nanoTime() - before) / 1e9);
      cpu[run % 2] = Math.min(cpu[run % 2], (system.getProcessCpuTime() - cpuBefore) / 1e9);
    }
    row(name + ": seconds", "%.2f", wall[0], wall[1]);
    row(name + ": CPU seconds", "%.2f", cpu[0], cpu[1]);
  }

  /** The script fixes the heap's size, so growth here is native memory. Linux only. */
  private static void watchMemory(Path library) throws IOException {
    Problem problem = Examples.transactionCosts(library, 1).with("optimizer", "nlopt");
    long[] megabytes = new long[8];
    for (int run = 0; run < 40 * megabytes.length; run++) {
      Splinefolio.solve(problem, QUIET);
      String status = Files.readString(Path.of("/proc/self/status"));
      megabytes[run / 40] =
          Long.parseLong(status.replaceAll("(?s).*VmRSS:\\s*(\\d+).*", "$1")) / 1024;
    }
    row(
        "A C model with NLopt: resident MB after 40 solves and after 320",
        "%d",
        megabytes[0],
        megabytes[7]);
  }

  private static void compareOnPublishedProblems(boolean listEach) {
    Optimizer[] both = {Sqp.defaults(), new NloptOptimizer()};
    StringBuilder table = new StringBuilder("Status, error, evaluations and us: SQP, then NLopt\n");
    int[] evaluations = new int[2];
    int[] published = new int[2];
    int[] stationary = new int[2];
    double[] micros = new double[2];
    List<HockSchittkowski> tests = HockSchittkowski.all();
    for (int warmUp = 0; warmUp < 10; warmUp++) {
      tests.forEach(test -> Arrays.stream(both).forEach(each -> ownMicros(each, test)));
    }
    for (HockSchittkowski test : tests) {
      table.append(String.format("%-8s", test));
      for (int k = 0; k < 2; k++) {
        Optimum optimum = both[k].minimize(test.problem(), test.start());
        double error = optimum.value() - test.optimum();
        double time = ownMicros(both[k], test);
        table.append(
            String.format(
                Locale.ROOT,
                " %-16s %9.1e %5d %7.1f",
                optimum.status(),
                error,
                optimum.evaluations(),
                time));
        evaluations[k] += optimum.evaluations();
        micros[k] += time;
        published[k] += optimum.status().isSuccess() && Math.abs(error) <= test.tolerance() ? 1 : 0;
        stationary[k] += successesFromRandomStarts(both[k], test);
      }
      table.append('\n');
    }
    System.err.print(listEach ? table : "");
    row(
        "SQP and NLopt: published optima found, of " + tests.size(),
        "%d",
        published[0],
        published[1]);
    row("Their evaluations", "%d", evaluations[0], evaluations[1]);
    row("Their microseconds outside the functions", "%.0f", micros[0], micros[1]);
    row(
        "Random starts that converge, of " + tests.size() * RANDOM_STARTS,
        "%d",
        stationary[0],
        stationary[1]);
  }

  private static int successesFromRandomStarts(Optimizer optimizer, HockSchittkowski test) {
    Random random = new Random(test.number());
    int successes = 0;
    for (int run = 0; run < RANDOM_STARTS; run++) {
      successes +=
          optimizer.minimize(test.problem(), test.randomStart(random)).status().isSuccess() ? 1 : 0;
    }
    return successes;
  }

  /** The least time of several runs, without that of the test problem's slow formulas. */
  private static double ownMicros(Optimizer optimizer, HockSchittkowski test) {
    long least = Long.MAX_VALUE;
    for (int run = 0; run < ROUNDS; run++) {
      Timed timed = new Timed(test.problem(), new long[1]);
      long before = System.nanoTime();
      optimizer.minimize(timed, test.start());
      least = Math.min(least, System.nanoTime() - before - timed.nanos[0]);
    }
    return least / 1e3;
  }

  private record Timed(ConstrainedProblem problem, long[] nanos) implements ConstrainedProblem {
    @Override
    public int variables() {
      return problem.variables();
    }

    @Override
    public int constraints() {
      return problem.constraints();
    }

    @Override
    public double lower(int j) {
      return problem.lower(j);
    }

    @Override
    public double upper(int j) {
      return problem.upper(j);
    }

    @Override
    public double evaluate(double[] x, double[] gradient, double[] g, double[] jacobian) {
      nanos[0] -= System.nanoTime();
      double f = problem.evaluate(x, gradient, g, jacobian);
      nanos[0] += System.nanoTime();
      return f;
    }
  }

  private static void compareOnThreeStocks() {
    Problem ours = Splinefolio.transactionCosts().with("stocks", 3);
    Problem theirs = ours.with("optimizer", "nlopt");
    Solution[] solutions = new Solution[2];
    race(
        "3 stocks, by SQP and by NLopt",
        2,
        () -> solutions[0] = Splinefolio.solve(ours, QUIET),
        () -> solutions[1] = Splinefolio.solve(theirs, QUIET));
    Random random = new Random(1);
    double[][] states = new double[200][];
    Arrays.setAll(states, r -> random.doubles(3, 0, 0.33).toArray());
    double[][] values = {solutions[0].value(0, states), solutions[1].value(0, states)};
    double gap = 0;
    for (int r = 0; r < states.length; r++) {
      gap = Math.max(gap, Math.abs(values[1][r] / values[0][r] - 1));
    }
    row(
        "Largest relative gap to SQP's value, at " + states.length + " states",
        "%s",
        "",
        String.format(Locale.ROOT, "%.1e", gap));
    for (String key : List.of("optimisations", "objective_evaluations", "unconverged")) {
      row(
          "Their `" + key + "`",
          "%s",
          solutions[0].diagnostics().toMap().get(key),
          solutions[1].diagnostics().toMap().get(key));
    }
  }
}
