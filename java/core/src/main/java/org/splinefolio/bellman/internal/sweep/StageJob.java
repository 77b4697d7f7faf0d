package org.splinefolio.bellman.internal.sweep;

import java.util.Arrays;
import java.util.Collections;
import org.splinefolio.bellman.internal.cubic.Slice;
import org.splinefolio.bellman.internal.cubic.SparseSurface;
import org.splinefolio.bellman.internal.cubic.StageSurface;
import org.splinefolio.bellman.internal.data.Tape;
import org.splinefolio.bellman.internal.plan.ExpectStage;
import org.splinefolio.bellman.internal.plan.MaximiseStage;
import org.splinefolio.bellman.internal.plan.PlannedStage;
import org.splinefolio.bellman.internal.plan.StageVariables;
import org.splinefolio.bellman.internal.search.Maximiser;
import org.splinefolio.bellman.internal.stages.Expectation;
import org.splinefolio.bellman.internal.work.ChunkJob;
import org.splinefolio.bellman.internal.work.ChunkWorker;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.bellman.internal.worth.Worth;

/** Solves single stages of a period, given those after them. A chunk is a stage's number. */
final class StageJob implements ChunkJob {
  private static final long serialVersionUID = 1L;

  private static final int SHORT_SUM = 40;

  /** So few outcomes cost less to repeat than a grid costs that chases a kink across its cells. */
  private static final int FEW_OUTCOMES = 10;

  /**
   * A rare disaster leads ever nearer to a boundary, and the value there is then all that counts.
   * So a later pass's spare points go to this share of the usual scale there. A stationary model
   * would hardly settle.
   */
  private static final double AT_A_BOUNDARY = 1e-3;

  private final Wiring wiring;
  private final Guidance guidance;

  static final class Result {
    int[] effort;
    StageSurface surface;
    boolean limited;
    double[] work;

    /** As {@link LevelChoice} has them. It does not travel. */
    double ripples;

    double[] pack() {
      Tape tape =
          new Tape().putWholes(effort).putFlag(limited).putReals(work).putFlag(surface != null);
      if (surface != null) {
        surface.save(tape);
      }
      return tape.pack();
    }

    static Result unpack(double[] packed) {
      Tape tape = Tape.unpack(packed);
      Result result = new Result();
      result.effort = tape.wholes();
      result.limited = tape.flag();
      result.work = tape.reals();
      result.surface = tape.flag() ? StageSurface.load(tape) : null;
      return result;
    }
  }

  StageJob(Wiring wiring, Guidance guidance) {
    this.wiring = wiring;
    this.guidance = guidance;
  }

  @Override
  public ChunkWorker newWorker() {
    return chunk -> solve((int) chunk[0], null).pack();
  }

  /** The points are shared out among the run's threads, unless that is null. */
  Result solve(int stage, RunContext run) {
    return Workspace.use(
        guidance.capacity,
        space -> {
          Result result = new Result();
          result.effort = effort(space, stage, result);
          PlannedStage planned = wiring.plan.stages[stage];
          boolean stored =
              planned.storage() != PlannedStage.Storage.NONE
                  && (guidance.tolerance != null || guidance.patterns[stage] != null);
          if (stored && planned.variables.hasSparse()) {
            tabulateSparse(space, stage, run, result);
          } else if (stored) {
            tabulate(space, stage, run, result);
          }
          result.work = space.work.toArray();

          return result;
        });
  }

  private int[] effort(Workspace space, int stage, Result result) {
    PlannedStage planned = wiring.plan.stages[stage];
    int[] effort = guidance.efforts[stage];
    boolean averages = planned instanceof ExpectStage;
    if (effort == null) {
      effort = new int[planned.efforts()];
      Arrays.fill(effort, averages ? LevelChoice.FIRST_LEVEL : 0);
    }
    if (planned instanceof MaximiseStage
        && effort.length > 0
        && effort[0] < guidance.rivals
        && ((MaximiseStage) planned).decision.weights.flow != 0) {
      effort = effort.clone();
      effort[0] = guidance.rivals;
    }
    if (!averages || effort.length == 0 || guidance.tolerance == null || !guidance.choosesRule) {
      return effort;
    }
    long mark = space.mark();
    LevelChoice choice =
        new LevelChoice(
            space,
            (Expectation) wiring.bind(stage, effort),
            planned,
            guidance.visits[stage],
            guidance.tolerance,
            guidance.seed);
    effort =
        choice.from(
            effort,
            guidance.floors[stage] == null ? new int[effort.length] : guidance.floors[stage]);
    result.limited = choice.limited;
    result.ripples = choice.ripples;
    space.release(mark);
    return effort;
  }

  private void tabulate(Workspace space, int stage, RunContext run, Result result) {
    StageVariables variables = wiring.plan.stages[stage].variables;
    Sampler sampler =
        new Sampler(space, wiring.bind(stage, result.effort), variables.dense, new double[0], run);
    if (guidance.tolerance != null
        && guidance.step == Step.REGRID
        && keepsKinks(stage, sampler.stage)) {
      return;
    }
    Tabulator tabulator =
        new Tabulator(sampler, guidance.additive, variables.exogenous, result.effort);
    if (guidance.step != Step.REGRID) {
      tabulator.renew((Slice) guidance.patterns[stage], guidance.step == Step.HOLD);
    } else if (guidance.tolerance == null) {
      tabulator.follow((Slice) guidance.patterns[stage], null);
    } else {
      tabulator.guessFrom((Slice) guidance.guesses[stage]);
      tabulator.begin(
          guidance.visits[stage], null, guidance.tolerance, (Slice) guidance.patterns[stage]);
      // A grid that is more accurate than its nodes would only follow their ripples.
      Tolerance tolerance = guidance.tolerance.loosened(Math.max(1, result.ripples));
      boolean spare = isSpare(stage, sampler.stage);
      if (!(spare && tabulator.table.ragged)) {
        refine(tabulator, wiring.plan.stages[stage], tolerance, guidance.patterns[stage] != null);
      }
      if (spare && tabulator.table.ragged) {
        return;
      }
    }
    result.effort = sampler.choices > 0 ? tabulator.rivals : result.effort;
    result.surface = tabulator.toSlice();
    result.limited |= tabulator.limited;
  }

  private void refine(
      Tabulator tabulator, PlannedStage stage, Tolerance tolerance, boolean isLaterPass) {
    tabulator.refine(tolerance, Collections.emptyList());
    if (isLaterPass && tabulator.table.grid.side != 0 && !tabulator.limited && !tolerance.endless) {
      tabulator.table.detailAtBoundary = AT_A_BOUNDARY;
      tabulator.refine(tolerance, Collections.emptyList());
      tabulator.limited = false;
    }
    if (stage.decidesInCode() && !tolerance.isRough()) {
      tabulator.lookIntoCode(tolerance, guidance.seed);
    }
  }

  private void tabulateSparse(Workspace space, int stage, RunContext run, Result result) {
    Worth worked = wiring.bind(stage, result.effort);
    boolean sliced = wiring.plan.stages[stage].storage() == PlannedStage.Storage.SLICES;
    if (guidance.step != Step.REGRID || guidance.tolerance == null) {
      SparseSurface pattern = (SparseSurface) guidance.patterns[stage];

      result.surface =
          sliced
              ? pattern
              : SparseTabulator.on(pattern, pattern.sum, space, worked, result.effort, run);
      return;
    }
    SharedGrid grid =
        new SharedGrid(space, worked, result.effort, guidance.visits[stage], guidance);
    result.effort = worked instanceof Maximiser ? grid.centre.rivals : result.effort;
    result.limited |= grid.centre.limited;
    if (sliced) {
      result.surface = SparseSurface.ofCentre(grid.axes, grid.centre.toSlice());
    } else {
      SparseTabulator across = new SparseTabulator(grid.centre, result.effort, grid.axes, run);
      result.surface = across.refine(grid, guidance.tolerance);
      result.limited |= across.limited;
    }
  }

  /**
   * Whether it is a few outcomes that hand on a slanted kink, which is exact only without a grid.
   */
  private boolean keepsKinks(int stage, Worth worked) {
    return isSpare(stage, worked)
        && ((Expectation) worked).discreteOutcomes() <= FEW_OUTCOMES
        && worked.thresholds().anySlanted();
  }

  /** Whether a stage is a short sum, which those before it can as well repeat. */
  private boolean isSpare(int stage, Worth worked) {
    return worked instanceof Expectation
        && ((Expectation) worked).outcomes() <= SHORT_SUM
        && Arrays.binarySearch(wiring.plan.entrances(), stage) < 0;
  }
}
