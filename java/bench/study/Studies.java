import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.splinefolio.Fit;
import org.splinefolio.Observations;
import org.splinefolio.Problem;
import org.splinefolio.RunOptions;
import org.splinefolio.SimulationOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.Table;

/** Times equilibria and an estimation, and counts how often standard errors cover the truth. */
public final class Studies {
  private static final RunOptions ONE = RunOptions.defaults().withThreads(1).withWarnings(w -> {});

  private Studies() {}

  public static void main(String[] arguments) {
    int count = Integer.parseInt(arguments[1]);
    switch (arguments[0]) {
      case "equilibria" -> equilibria(count);
      case "estimation" -> estimation(count);
      default -> coverage(count);
    }
  }

  private static void row(String format, Object... cells) {
    System.out.println(String.format(Locale.ROOT, format, cells));
  }

  /** The least CPU time of some runs. */
  private static double seconds(int runs, Runnable work) {
    double least = Double.POSITIVE_INFINITY;
    for (int run = 0; run < runs; run++) {
      long started = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      work.run();
      long ended = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      least = Math.min(least, (ended - started) / 1e9);
    }
    return least;
  }

  private static Problem estimating(Problem problem, String name, double min, double max) {
    return problem.with("estimate." + name, Map.of("min", min, "max", max));
  }

  private static void equilibria(int repeats) {
    row("| Economy | Accuracy | r | Equilibrium | One solve |\n| --- | --- | --: | --: | --: |");
    for (String name : List.of("aiyagari", "generations")) {
      Path file = Path.of("java/core/src/test/resources/economies", name + ".toml");
      for (String accuracy : List.of("standard", "draft")) {
        Problem problem = Splinefolio.model(file).with("accuracy", accuracy);
        Object rate = Splinefolio.solve(problem, ONE).parameters().get("r");
        Problem given = problem.with("equilibrium", Map.of());
        row(
            "| %s | %s | %.7f | %.2f | %.2f |",
            name,
            accuracy,
            rate,
            seconds(repeats, () -> Splinefolio.solve(problem, ONE)),
            seconds(repeats, () -> Splinefolio.solve(given, ONE)));
      }
    }
  }

  /** Means of some variables at some periods among simulated lives, with their covariance. */
  private static Observations means(Solution truth, int lives, long seed, int[] periods, String... names) {
    Table panel = truth.panel(SimulationOptions.defaults().withPaths(lives).withSeed(seed));
    int size = periods.length * names.length;
    List<String> statistics = new ArrayList<>();
    double[] dates = new double[size];
    double[] means = new double[size];
    double[][] samples = new double[size][];
    for (int i = 0; i < size; i++) {
      int t = periods[i % periods.length];
      statistics.add("mean(" + names[i / periods.length] + ")");
      dates[i] = t;
      samples[i] = Arrays.copyOfRange(panel.column(names[i / periods.length]), t * lives, (t + 1) * lives);
      means[i] = Arrays.stream(samples[i]).sum() / lives;
    }
    double[][] covariance = new double[size][size];
    for (int i = 0; i < size * size; i++) {
      int a = i / size;
      int b = i % size;
      covariance[a][b] =
          IntStream.range(0, lives)
                  .mapToDouble(life -> (samples[a][life] - means[a]) * (samples[b][life] - means[b]))
                  .sum()
              / (lives - 1.0)
              / lives;
    }
    return Observations.moments(statistics, dates, means, null).withCovariance(covariance);
  }

  private static void estimation(int repeats) {
    Problem problem = Splinefolio.model(Path.of("examples/life-cycle.toml")).with("states.cash.max", 500);
    Solution truth = Splinefolio.solve(problem.with("gamma", 6).with("beta", 0.94), ONE);
    Observations data = means(truth, 5000, 1, new int[] {10, 20, 30, 40, 50, 60}, "cash", "stock");
    Problem guess = estimating(estimating(problem.with("gamma", 8), "gamma", 2, 15), "beta", 0.8, 1);
    Fit[] fit = new Fit[1];
    Runnable work = () -> fit[0] = Splinefolio.estimate(guess, data, ONE);
    double first = seconds(1, work);
    double warm = seconds(repeats, work);
    double[] found = fit[0].table().column("estimate");
    double[] se = fit[0].table().column("se");
    row("| Risk aversion | Discount | First | Warm |\n| --: | --: | --: | --: |");
    row("| %.3f (%.3f) | %.4f (%.4f) | %.1f | %.1f |", found[0], se[0], found[1], se[1], first, warm);
  }

  private static void coverage(int samples) {
    row("| Estimator | Parameter | Covered | Mean se | Spread of estimates | Warned |");
    row("| --- | --- | --: | --: | --: | --: |");
    Problem saver =
        Splinefolio.model(Path.of("examples/reform.toml")).with("periods", 6).with("beta", 0.99);
    Solution lives = Splinefolio.solve(saver, ONE);
    count(
        "Moments, 4,000 lives of six years",
        estimating(saver, "beta", 0.88, 1.1),
        samples,
        seed -> means(lives, 4000, seed, new int[] {2, 3, 5}, "assets"));

    Problem bus = Splinefolio.model(Path.of("examples/bus.toml"));
    Solution fleet = Splinefolio.solve(bus, ONE);
    count(
        "Likelihood, 100 buses for 200 months",
        estimating(estimating(bus, "cost", 1, 30), "wear", 0, 10),
        samples,
        seed -> {
          Table panel =
              fleet.panel(SimulationOptions.defaults().withPaths(100).withPeriods(200).withSeed(seed));
          Map<String, double[]> columns = new HashMap<>();
          List.of("mileage", "replace")
              .forEach(name -> columns.put(name, Arrays.copyOf(panel.column(name), 100 * 200)));
          return Observations.panel(columns);
        });
  }

  /** The problem's own parameters are the truth. */
  private static void count(String title, Problem problem, int samples, LongFunction<Observations> draw) {
    List<Table> fits = new ArrayList<>();
    for (long seed = 1; seed <= samples; seed++) {
      fits.add(Splinefolio.estimate(problem, draw.apply(seed), ONE).table());
    }
    Map<String, Object> parameters = Splinefolio.solve(problem, ONE).parameters();
    for (int j = 0; j < fits.get(0).rows(); j++) {
      int at = j;
      String name = fits.get(0).rowNames().get(j);
      double truth = (Double) parameters.get(name);
      double[] gaps = fits.stream().mapToDouble(fit -> fit.column("estimate")[at] - truth).toArray();
      double[] se = fits.stream().mapToDouble(fit -> fit.column("se")[at]).toArray();
      row(
          "| %s | %s | %.1f%% | %.3g | %.3g | %d |",
          title,
          name,
          100.0 * IntStream.range(0, samples).filter(i -> Math.abs(gaps[i]) <= 1.96 * se[i]).count() / samples,
          Arrays.stream(se).filter(Double::isFinite).average().orElse(Double.NaN),
          Math.sqrt(Arrays.stream(gaps).map(gap -> gap * gap).sum() / samples),
          fits.stream().filter(fit -> !fit.warnings().isEmpty()).count());
    }
  }
}
