package org.splinefolio.bellman.internal.sweep;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.plan.PlannedStage;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;

/** Solves the stages of one period, from the last to the first. */
public final class PeriodSweep {
  /** With so many surfaces that do not read each other, each is one thread's work. */
  private static final int SURFACES_TO_SHARE = 5;

  public final Wiring wiring;
  public final WorkCounts work = new WorkCounts();

  /** Whether a limit on points or nodes stopped any refinement. */
  public boolean limited;

  private final StageJob job;
  private final RunContext run;

  public PeriodSweep(Wiring unbound, Guidance guidance, RunContext run) {
    this.run = run;
    job = new StageJob(unbound, guidance);
    int[] depths = unbound.plan.depths();
    for (int depth = 0; depth <= IntStream.of(depths).max().orElse(-1); depth++) {
      int own = depth;
      solve(unbound, IntStream.range(0, depths.length).filter(s -> depths[s] == own).toArray());
    }
    wiring = unbound.plan.hasSparseAxes() ? unbound.withoutInnerSums() : unbound;
  }

  private void solve(Wiring partial, int[] stages) {
    PlannedStage[] planned = partial.plan.stages;
    int[] stored =
        IntStream.of(stages)
            .filter(
                s ->
                    planned[s].storage() == PlannedStage.Storage.SURFACE
                        && !planned[s].variables.hasSparse())
            .toArray();
    boolean apart =
        stored.length >= SURFACES_TO_SHARE
            || stored.length > 1
                && IntStream.of(stored).allMatch(s -> planned[s].variables.dense <= 1);
    Map<Integer, StageJob.Result> results = new HashMap<>();
    if (apart) {
      List<double[]> answers =
          run.executor()
              .map(
                  job,
                  IntStream.of(stored).mapToObj(s -> new double[] {s}).collect(Collectors.toList()),
                  run.progress());
      IntStream.range(0, stored.length)
          .forEach(i -> results.put(stored[i], StageJob.Result.unpack(answers.get(i))));
    }
    for (int stage : stages) {
      run.progress().throwIfCancelled();
      StageJob.Result result =
          results.containsKey(stage) ? results.get(stage) : job.solve(stage, run);
      partial.set(stage, result.effort, result.surface);
      work.add(result.work, 0);
      limited |= result.limited;
    }
  }
}
