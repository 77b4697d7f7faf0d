package org.splinefolio.bellman.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splinefolio.bellman.internal.setup.Accuracy;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.Checkpoints;
import org.splinefolio.bellman.internal.work.Progress;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.ThreadExecutor;
import org.splinefolio.bellman.internal.work.Trace;

class RefinementLoopTest {
  /** Passes whose errors are given as multiples of the target, and no more than those. */
  private static final class Scripted implements Passes<Measured> {
    private final double[] misses;
    private final String traits;
    private int made;
    private String kept;

    Scripted(String misses, String traits) {
      this.misses = Arrays.stream(misses.split(" ")).mapToDouble(Double::parseDouble).toArray();
      this.traits = traits;
    }

    @Override
    public Measured after(Measured last) {
      double error = misses[made++] * Accuracy.STANDARD.valueTarget;
      return new Measured("" + made, error, 0) {
        @Override
        boolean isGap() {
          return !traits.contains("audited");
        }
      };
    }

    @Override
    public String fixedBy() {
      return traits.contains("fixed") ? "the grids are fixed" : null;
    }

    @Override
    public boolean affordsMoreThan(Measured last) {
      return made < misses.length;
    }

    @Override
    public boolean wantsMargin(Measured last) {
      return traits.contains("margin") && last.miss(Accuracy.STANDARD) > 0.5;
    }

    @Override
    public boolean isCheap(Measured last) {
      return traits.contains("cheap");
    }

    @Override
    public SolvedModel conclude(Measured pass) {
      kept = pass.name;
      return null;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "9 0.9 0.1, plain, 2, 2, the target is met",
    "9 0.9 0.1, margin, 3, 3, the target is met",
    "9 0.9, margin, 2, 2, the target is met",
    "9 0.9, fixed, 1, 1, the grids are fixed",
    "9 8 7 0.1, plain, 3, 3, gain nothing",
    "9 8 7 0.1, cheap, 4, 4, the target is met",
    "9 0.9 7 0.1, margin, 4, 4, the target is met",
    "9 9 9 9 9 9 9 0.1, cheap, 7, 7, the limit on work",
    "NaN 0.1, cheap, 1, 1, gain nothing",
    "2 3, plain, 2, 2, the limit on work",
    "2 3, audited, 2, 1, an earlier pass is better"
  })
  void itEndsForItsReason(String misses, String traits, int made, String kept, String reason) {
    Scripted passes = new Scripted(misses, traits);
    List<String> trace = new ArrayList<>();
    RefinementLoop.solve(
        passes,
        Accuracy.STANDARD,
        new RunContext(
            new ThreadExecutor(1), Progress.SILENT, Checkpoints.NONE, new Trace(trace::add)));
    assertEquals(made, passes.made);
    assertEquals(kept, passes.kept);
    assertTrue(trace.get(made - 1).contains(reason), trace.toString());
  }
}
