import java.lang.management.ManagementFactory;
import java.nio.file.Paths;
import java.util.function.Supplier;
import org.splinefolio.Equations;
import org.splinefolio.Problem;
import org.splinefolio.Splinefolio;

/** Prints the CPU seconds of purely discrete solves, from reading the model to its solution. */
public final class Solves {
  private Solves() {}

  public static void main(String[] arguments) {
    System.out.println("| Model | First solve, s | Least of the later ones, s |\n|---|--:|--:|");
    time("The bus, at a discount of 0.9999", 30, () -> Splinefolio.model(Paths.get("examples/bus.toml")));
    time("Careers: 107,584 states, 4 options, 40 periods", 2, Solves::careers);
    time("The same for ever, at a discount of 0.999", 2,
        () -> careers().with("periods", Double.POSITIVE_INFINITY).with("preferences.discount", 0.999));
  }

  /** Two occupations, school and home, with the years spent in each of the first three. */
  private static Problem careers() {
    return Splinefolio.model(
        Equations.periods(40)
            .markovLaw("a", "range(41)", "min(a + (job == 0), 40)")
            .markovLaw("b", "range(41)", "min(b + (job == 1), 40)")
            .markovLaw("school", "10 + range(16)", "school + (job == 2)")
            .markovLaw("last", "range(4)", "job")
            .discreteChoice("job", 0, 1, 2, 3)
            .constraint("enough", "school + (job == 2) <= 25")
            .definition("wage_a", "exp(0.04 * school + 0.03 * a - 0.0005 * a^2)")
            .definition("wage_b", "exp(0.07 * school + 0.06 * b - 0.001 * b^2 - 0.7)")
            .preferences("additive", "reward", "[wage_a, wage_b, -0.4 * (last != 2), 1.7][job]", "discount", 0.95, "terminal", 0, "taste_shocks", 0.5));
  }

  /** Such a model is solved on the calling thread. */
  private static void time(String name, int repeats, Supplier<Problem> problem) {
    double first = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i <= repeats; i++) {
      long began = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      Splinefolio.solve(problem.get());
      double seconds = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - began) / 1e9;
      first = i == 0 ? seconds : first;
      least = i == 0 ? least : Math.min(least, seconds);
    }
    System.out.printf(java.util.Locale.ROOT, "| %s | %.2f | %.3f |%n", name, first, least);
  }
}
