package org.splinefolio.foreign.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.splinefolio.Splinefolio;
import org.splinefolio.Table;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.CsvTable;
import org.splinefolio.optimize.ConstrainedProblem;
import org.splinefolio.optimize.HockSchittkowski;
import org.splinefolio.optimize.Kkt;
import org.splinefolio.optimize.Optimizer;
import org.splinefolio.optimize.Optimum;
import org.splinefolio.optimize.Rebalancing;
import org.splinefolio.optimize.Sqp;
import org.splinefolio.optimize.Status;
import org.splinefolio.optimize.WrittenProblem;

class NloptTest {
  private final Optimizer nlopt = new NloptOptimizer();

  static List<HockSchittkowski> published() {
    return HockSchittkowski.all().stream().filter(test -> !test.hasLocalMinima()).toList();
  }

  @ParameterizedTest
  @MethodSource("published")
  void findsThePublishedOptimum(HockSchittkowski test) {
    Optimum optimum = nlopt.minimize(test.problem(), test.start());
    assertEquals(Status.CONVERGED, optimum.status(), test + " " + optimum);
    assertEquals(test.optimum(), optimum.value(), test.tolerance(), test + " " + optimum);
    assertEquals(0, Kkt.error(test.problem(), optimum), 1e-5);
  }

  @Test
  void agreesWithOurSqpOnPortfolios() {
    Random random = new Random(3);
    for (int run = 0; run < 100; run++) {
      Rebalancing problem = new Rebalancing(3, random);
      double[] start = {0.1, 0, 0, 0, 1, 1, 1};
      Optimum ours = Sqp.defaults().minimize(problem, start);
      Optimum theirs = nlopt.minimize(problem, start);
      assertEquals(Status.CONVERGED, theirs.status());
      assertEquals(ours.value(), theirs.value(), 1e-10);
      assertArrayEquals(ours.boundMultipliers(), theirs.boundMultipliers(), 1e-5);
    }
  }

  @Test
  void holdsTheTwoStockReferenceTable() {
    CsvTable reference =
        CsvTable.read(
            getClass().getResourceAsStream("/reference/transaction-costs/paper-2.csv"),
            "paper-2.csv",
            List.of("x1", "x2"));
    double[][] states = new double[reference.column("x1").length][];
    for (int r = 0; r < states.length; r++) {
      states[r] = new double[] {reference.column("x1")[r], reference.column("x2")[r]};
    }
    Table policy =
        Splinefolio.solve(
                Splinefolio.transactionCosts().with("stocks", 2).with("optimizer", "nlopt"))
            .policy(0, states);
    for (int r = 0; r < states.length; r++) {
      assertEquals(1, policy.column("value")[r] / reference.column("value")[r], 5e-5);
    }
    assertArrayEquals(reference.column("holding1"), policy.column("holding1"), 3e-3);
    assertArrayEquals(reference.column("holding2"), policy.column("holding2"), 3e-3);
    assertEquals(List.of(), policy.warnings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          CONVERGED; 1 | 1 | x1+x2
          CONVERGED; 1 -9 | 1 9 | 1e-30*(x1+x2)^2
          CONVERGED; -9 | 9 | 1e30*((x1-2)^2+exp(x2)-x2)
          CONVERGED; 0 | 5 | -log(x1*x2)-log(1-x1-x2) | 1-x1-x2
          INFEASIBLE; 0 | 1 | x1 | x1+x2-2.001
          UNDEFINED; 0 | 1 | log(-1-x1)
          STALLED; -5 | 5 | abs(x1-0.3)+0.3*x1+x2^2
          """)
  void reports(Status status, String text) {
    Optimum optimum = nlopt.minimize(new WrittenProblem(2, text), new double[] {1, 1});
    assertEquals(status, optimum.status(), optimum.toString());
  }

  static Stream<Throwable> failures() {
    return Stream.of(new IllegalStateException(), new StackOverflowError(), new IOException());
  }

  @ParameterizedTest
  @MethodSource("failures")
  void whatACallbackThrowsArrivesAfterNloptHasReturned(Throwable failure) {
    int[] calls = {0};
    ConstrainedProblem failing =
        parabola(
            () -> {
              if (++calls[0] == 2) {
                NloptTest.<RuntimeException>raise(failure);
              }
            });
    assertSame(
        failure, assertThrows(Throwable.class, () -> nlopt.minimize(failing, new double[1])));
    assertEquals(2, calls[0]);
    assertEquals(3, nlopt.minimize(failing, new double[1]).point()[0], 1e-8);
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void raise(Throwable thrown) throws T {
    throw (T) thrown;
  }

  @Test
  void aCallbackMayItselfUseNlopt() {
    ConstrainedProblem inner = new WrittenProblem(2, "0 | 9 | (x1-1)^2+(x2-2)^2");
    Runnable nested = () -> assertEquals(2, nlopt.minimize(inner, new double[2]).point()[1], 1e-8);
    assertEquals(3, nlopt.minimize(parabola(nested), new double[1]).point()[0], 1e-8);
  }

  private static ConstrainedProblem parabola(Runnable onEachCall) {
    return new ConstrainedProblem() {
      @Override
      public int variables() {
        return 1;
      }

      @Override
      public double evaluate(double[] x, double[] gradient, double[] g, double[] jacobian) {
        onEachCall.run();
        gradient[0] = 2 * (x[0] - 3);
        return (x[0] - 3) * (x[0] - 3);
      }
    };
  }

  @ParameterizedTest
  @CsvSource({"/absent/libnlopt.so, /absent/libnlopt.so", "libm.so.6, no function nlopt_create"})
  void aMissingLibrarySaysWhatToInstall(String name, String words) {
    String message =
        assertThrows(BadInputException.class, () -> Nlopt.load(Foreign.get(), name)).getMessage();
    assertTrue(message.contains(words) && message.contains("libnlopt0"), message);
  }

  @Test
  void eachSystemIsToldItsOwnWayToInstall() {
    assertTrue(Nlopt.installing("Windows 11").contains("nlopt.dll"));
    assertTrue(Nlopt.installing("Mac OS X").contains("brew"));
    assertTrue(Nlopt.installing("Linux").contains("libnlopt0"));
  }
}
