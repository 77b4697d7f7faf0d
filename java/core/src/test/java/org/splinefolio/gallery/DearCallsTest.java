package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splinefolio.gallery.Solutions.solveCleanly;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.EquationModel;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.ForwardingModel;
import org.splinefolio.model.internal.Specs;

/** Models whose calls are dear, as NumPy's and MATLAB's are, get the same search in fewer calls. */
class DearCallsTest {
  private static final double[][] STATES = {{2}, {2.85}, {4.6}};

  private static class Dear extends ForwardingModel {
    private static final long serialVersionUID = 1L;
    final transient Set<Thread> threads = ConcurrentHashMap.newKeySet();
    long calls;
    long rows;

    Dear(Model base) {
      super(base, Specs.withoutShape(base.spec()).with(Feature.LARGE_BATCHES).build());
    }

    @Override
    public void decide(Batch batch) {
      threads.add(Thread.currentThread());
      calls++;
      rows += batch.size();
      super.decide(batch);
    }
  }

  private static Model model(String name) throws IOException {
    return EquationModel.of(
        Section.fromToml(Files.readString(Solutions.CASES.resolve(name + ".toml")), name));
  }

  @Test
  void theAnswersAreThoseOfCheapCalls() throws IOException {
    Solution cheap = solveCleanly(Splinefolio.model(model("minimum-spending-risky")));
    Dear dear = new Dear(model("minimum-spending-risky"));
    Solution solved = solveCleanly(Splinefolio.model(dear));
    assertArrayEquals(
        cheap.policy(0, STATES).column("c"), solved.policy(0, STATES).column("c"), 1e-3);
    assertArrayEquals(
        cheap.value(0, STATES), solved.value(0, STATES), 5e-5 * cheap.value(0, STATES)[0]);
    assertEquals(1, solved.gradient(0, STATES)[1][0] / cheap.gradient(0, STATES)[1][0], 3e-3);
    assertEquals(Set.of(Thread.currentThread()), dear.threads);
    assertTrue(dear.rows > 3 * dear.calls, dear.rows + " rows in " + dear.calls + " calls");
  }

  @Test
  void aFailureInASharedCallReachesTheCaller() throws IOException {
    RuntimeException failure = new ArithmeticException("the model's own");
    Dear failing =
        new Dear(model("consumption-floor")) {
          private static final long serialVersionUID = 1L;

          @Override
          public void decide(Batch batch) {
            super.decide(batch);
            if (calls > 200 && batch.size() > 1) {
              throw failure;
            }
          }
        };
    assertSame(
        failure,
        assertThrows(ArithmeticException.class, () -> solveCleanly(Splinefolio.model(failing))));
  }
}
