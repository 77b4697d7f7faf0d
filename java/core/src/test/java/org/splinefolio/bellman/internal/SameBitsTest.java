package org.splinefolio.bellman.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.solution.Decisions;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.surface.StateSamples;
import org.splinefolio.bellman.internal.work.Checkpoints;
import org.splinefolio.bellman.internal.work.ChunkExecutor;
import org.splinefolio.bellman.internal.work.ChunkJob;
import org.splinefolio.bellman.internal.work.ChunkWorker;
import org.splinefolio.bellman.internal.work.Progress;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.ThreadExecutor;
import org.splinefolio.input.internal.Section;
import org.splinefolio.models.internal.TransactionCosts;

/** No result may depend on which worker ran which chunk, or on what else was asked with it. */
class SameBitsTest {
  private static SolvedModel solve(String toml, ChunkExecutor executor) {
    Section file = Section.fromToml(toml, "test");
    return BackwardInduction.solve(
        TransactionCosts.of(file.section("parameters")),
        Settings.of(file.section("solver")),
        new RunContext(executor, Progress.SILENT, Checkpoints.NONE));
  }

  /** Runs the chunks backwards on one worker, or each on a new one. */
  private record Awkward(boolean newWorkers) implements ChunkExecutor {
    @Override
    public List<double[]> map(ChunkJob job, List<double[]> chunks, Progress progress) {
      double[][] results = new double[chunks.size()][];
      ChunkWorker worker = job.newWorker();
      for (int i = results.length - 1; i >= 0; i--) {
        results[i] = (newWorkers ? job.newWorker() : worker).run(chunks.get(i));
      }
      return Arrays.asList(results);
    }

    @Override
    public void close() {}
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "parameters = { stocks = 1, horizon = 3 }",
        "parameters = { stocks = 2, horizon = 8, risk_aversion = 1.5 }\nsolver.accuracy = 'draft'",
        "parameters = { stocks = 4, horizon = 3 }\nsolver.accuracy = 'draft'",
        "parameters.horizon = 2\nsolver = { method = 'paper', level = 3, gradient = 'differences' }"
      })
  void workersKeepNothingBetweenChunks(String toml) {
    Archive expected = solve(toml, new Awkward(true)).toArchive();
    for (ChunkExecutor executor : List.of(new Awkward(false), new ThreadExecutor(3))) {
      Archive actual = solve(toml, executor).toArchive();
      executor.close();
      assertEquals(expected.names(), actual.names());
      for (String name : expected.names()) {
        if (expected.holdsIntegers(name)) {
          assertArrayEquals(expected.integers(name), actual.integers(name), name);
        } else {
          assertArrayEquals(expected.doubles(name), actual.doubles(name), name);
        }
      }
    }
  }

  @Test
  void aStateGetsTheSameAnswerAloneAsInABatch() {
    SolvedModel solved = solve("parameters = { stocks = 3, horizon = 2 }", new ThreadExecutor(1));
    double[][] states = StateSamples.spread(solved.spec(), 200, 5);
    Decisions together = solved.optimise(0, states, null, RunContext.serial());
    for (int r = 0; r < states.length; r++) {
      Decisions alone = solved.optimise(0, new double[][] {states[r]}, null, RunContext.serial());
      assertEquals(together.value()[r], alone.value()[0]);
      assertArrayEquals(together.choices()[r], alone.choices()[0]);
    }
  }
}
