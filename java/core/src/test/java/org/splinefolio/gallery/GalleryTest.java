package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.splinefolio.gallery.KnownAnswers.CHOICE_TARGET;
import static org.splinefolio.gallery.KnownAnswers.VALUE_TARGET;
import static org.splinefolio.gallery.Solutions.at;
import static org.splinefolio.gallery.Solutions.changed;
import static org.splinefolio.gallery.Solutions.example;
import static org.splinefolio.gallery.Solutions.solveCleanly;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.Problem;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.Table;
import org.splinefolio.model.Model;

/** Each model of examples/ against a known answer or a limiting case, at default accuracy. */
class GalleryTest {
  private static void assertRelative(double expected, double found, double tolerance) {
    assertEquals(expected, found, tolerance * Math.abs(expected));
  }

  private static void assertMerton(Solution solution, double gamma) {
    BestPortfolio best = BestPortfolio.merton(gamma);
    for (int t : new int[] {0, 15, 29}) {
      double consumed = BestPortfolio.consumed(gamma, 0.96, best.certain, 30 - t);
      for (double wealth : new double[] {0.01, 1, 100}) {
        assertEquals(best.shares[0], at(solution, "share", t, wealth), 1e-5);
        assertRelative(consumed * wealth, at(solution, "consumption", t, wealth), 1e-5);
        double value = Math.pow(consumed, gamma / (gamma - 1)) * wealth;
        assertRelative(value, at(solution, "value", t, wealth), 1e-6);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {4, 30})
  void merton(double gamma) {
    assertMerton(solveCleanly(example("merton").with("gamma", gamma)), gamma);
  }

  @ParameterizedTest
  @CsvSource({"0.05, 1", "0.01, 0"})
  void mertonWithoutVarianceHoldsOnlyTheBetterAsset(double mu, double share) {
    Solution solution = solveCleanly(example("merton").with("sigma", 0).with("mu", mu));
    assertEquals(share, at(solution, "share", 0, 1), 1e-9);
    double consumed = BestPortfolio.consumed(4, 0.96, Math.max(1.02, Math.exp(mu)), 30);
    assertRelative(consumed, at(solution, "consumption", 0, 1), 1e-5);
  }

  @Test
  void mertonInJava(@TempDir Path classes) throws IOException, ReflectiveOperationException {
    String source = Solutions.EXAMPLES.resolve("Merton.java").toString();
    String path = System.getProperty("java.class.path");
    String[] arguments = {"-proc:none", "-cp", path, "-d", classes.toString(), source};
    assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments));
    URL[] urls = {classes.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(urls, getClass().getClassLoader())) {
      Problem problem =
          Splinefolio.model((Model) loader.loadClass("Merton").getConstructor().newInstance());
      assertEquals(List.of(), Splinefolio.check(problem).warnings());
      assertMerton(solveCleanly(problem), 4);
    }
  }

  @Test
  void growthWithLogUtilityAndFullDepreciationIsBrockAndMirmans() {
    Solution solution = solveCleanly(changed(example("growth"), "gamma=1 delta=1"));
    double saved = 0.36 * 0.96;
    for (int t : new int[] {0, 39}) {
      for (double[] state : new double[][] {{0.05, 0.95}, {0.2, 1}, {12, 1.05}}) {
        double output = state[1] * Math.pow(state[0], 0.36);
        double consumption = output * (1 - saved) / (1 - Math.pow(saved, 41 - t));
        assertRelative(consumption, at(solution, "consumption", t, state), 1e-4);
      }
    }
  }

  @Test
  void growthWithoutRiskRestsAtItsSteadyState() {
    Solution solution =
        solveCleanly(
            changed(
                example("growth"),
                "periods=150 markov.productivity={values=[1],transition=[[1]]}"));
    double capital = Math.pow(0.36 / (1 / 0.96 - 0.9), 1 / 0.64);
    assertRelative(0.1 * capital, at(solution, "investment", 0, capital, 1), 1e-4);
  }

  /** The table's unit of money is permanent income with its age profile; the example's lacks it. */
  @Test
  void lifeCycle() {
    IntToDoubleFunction profile =
        t -> {
          int a = Math.min(20 + t, 65);
          double earnings = Math.exp(0.5304 + 0.1682 * a - 0.00323 * a * a + 0.00002 * a * a * a);
          return earnings / 10 * (20 + t > 65 ? 0.68212 : 1);
        };
    Solution solution = solveCleanly(example("life-cycle"));
    KnownAnswers errors = KnownAnswers.of(solution, "hark-portfolio", profile);
    errors.assertWithin(VALUE_TARGET, CHOICE_TARGET);
    errors.assertForeseenBy(solution);
  }

  @ParameterizedTest
  @ValueSource(strings = {"annuities", "habit", "durables", "capital-gains"})
  void modelsInTheirPapersStatesMatchDenseGrids(String name) {
    Solution solution = solveCleanly(example(name));
    KnownAnswers errors = KnownAnswers.of(solution, name);
    errors.assertWithin(VALUE_TARGET, CHOICE_TARGET);
    errors.assertForeseenBy(solution);
  }

  /** The tables of the households hold their last years, which do not depend on earlier ones. */
  @ParameterizedTest
  @CsvSource({
    "mortgage, first_age=61",
    "two-assets, first_age=63",
    "medical, first_age=98",
    "firm,"
  })
  void householdsAndTheFirmMatchDenseGrids(String name, String changes) {
    Solution solution = solveCleanly(changed(example(name), changes));
    KnownAnswers.of(solution, name).assertWithin(VALUE_TARGET, CHOICE_TARGET);
  }

  /** Fair annuities complete the market, so the budget is one sum and mortality drops out. */
  @Test
  void fairAnnuitiesGiveYaarisConsumption() {
    Solution solution =
        solveCleanly(
            changed(example("annuities"), "first_age=90 load=0 largest_share=0 gamma=2 beta=1.1"));
    double growth = Math.sqrt(1.1 * 1.02);
    double flatPrice = 0;
    double risingPrice = 0;
    double weight = 1;
    for (int age = 90; age < 95; age++) {
      weight *= Math.exp(-Math.exp((age - 88) / 10.0) * Math.expm1(1 / 10.0)) / 1.02;
      flatPrice += weight;
      risingPrice += weight * Math.pow(growth, age - 89);
    }
    // She has a pension of 1, and an annuity of 1.
    double consumption = (10 + 2 * flatPrice) / (1 + risingPrice);
    assertRelative(consumption, at(solution, "consumption", 0, 10, 1), 1e-4);
    assertEquals(0, at(solution, "bond", 0, 10, 1), 1e-4);
  }

  /** With an eis of 1 the log of the value is linear in the rate, and its slope is known. */
  @Test
  void shortRateWithUnitElasticityHedgesAsTheClosedFormSays() {
    Solution solution = solveCleanly(example("short-rate").with("psi", 1));
    double slope = 0;
    for (int t = 29; t >= 0; t--) {
      double nextSlope = slope;
      double consumed = 0.04 / (1 - Math.pow(0.96, 31 - t));
      slope = (1 - consumed) * (1 + 0.85 * nextSlope);
      if (t > 0 && t < 28) {
        continue;
      }
      BestPortfolio best =
          new BestPortfolio(
              2,
              6,
              (x, z) -> {
                double news = 0.01 * (-0.1 * z[0] + Math.sqrt(0.99) * z[1]);
                double stocks = x[0] * Math.expm1(0.03 + 0.17 * z[0]);
                return (1 + stocks + x[1] * Math.expm1(0.001 - 6 * news))
                    * Math.exp(nextSlope * news);
              });
      for (double rate : new double[] {-0.06, 0.02, 0.1}) {
        assertRelative(consumed, at(solution, "consumption", t, rate), 1e-4);
        assertEquals(best.shares[0], at(solution, "stocks", t, rate), 1e-4);
        assertEquals(best.shares[1], at(solution, "bonds", t, rate), 1e-4);
      }
    }
  }

  /** Without income, both the insider's and the outsider's value are proportional to cash. */
  @Test
  void participationWithoutIncomeBeginsAtAKnownThreshold() {
    Solution solution =
        solveCleanly(changed(example("participation"), "wage=0 fee=0.05 periods=5"));
    BestPortfolio best = BestPortfolio.merton(4);
    DoubleUnaryOperator unitValue = consumed -> Math.pow(consumed, 4 / 3.0);
    double inside = unitValue.applyAsDouble(BestPortfolio.consumed(4, 0.96, best.certain, 1));
    double outside = unitValue.applyAsDouble(BestPortfolio.consumed(4, 0.96, 1.02, 1));
    double threshold = 0.05 * inside / (inside - outside);
    assertEquals(0, at(solution, "enter", 4, 0.999 * threshold, 0));
    assertEquals(1, at(solution, "enter", 4, 1.001 * threshold, 0));

    double entrant = BestPortfolio.consumed(4, 0.96, best.certain, 5);
    assertRelative(entrant * (50 - 0.05), at(solution, "consumption", 0, 50, 0), 1e-4);
    assertEquals(best.shares[0], at(solution, "share", 0, 50, 0), 1e-4);
    assertRelative(entrant * 0.2, at(solution, "consumption", 0, 0.2, 1), 1e-4);
    double abstainer = BestPortfolio.consumed(4, 0.96, 1.02, 5);
    assertRelative(abstainer * 0.2, at(solution, "consumption", 0, 0.2, 0), 1e-4);
  }

  @Test
  void transactionCostsAsEquationsMatchTheBuiltInModel() {
    double[][] states = {{0, 0, 0}, {0.2, 0.1, 0.2}, {0.9, 0, 0.1}, {0.1, 0.5, 0}};
    Solution original = solveCleanly(Splinefolio.transactionCosts().with("stocks", 3));
    Table builtIn = original.policy(0, states);
    // On the same grids, so that only the models can differ.
    Table written =
        Splinefolio.solveLike(example("transaction-costs-equations"), original).policy(0, states);
    for (String name : builtIn.names()) {
      double tolerance = name.equals("value") ? 1e-9 : 1e-5;
      assertArrayEquals(builtIn.column(name), written.column(name), tolerance, name);
    }
  }
}
