package org.splinefolio.bellman.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.stages.Decision;
import org.splinefolio.model.ModelSpec;

/**
 * Turns the stages of a patient self into those of one with present bias. Each option gets two
 * values: what it is worth to the self who decides, and what that decision is worth in the long
 * run.
 *
 * <p>A naive self decides against the patient stages, which are therefore kept. They begin at
 * further Markov states, numbered after the true ones.
 */
final class PresentBias {
  private final PeriodPlan patient;
  private final ModelSpec spec;
  private final boolean overStates;
  private final List<PlannedStage> stages = new ArrayList<>();
  private final Map<List<Object>, Integer> made = new HashMap<>();

  /** Their order is part of a stage's place, which files hold. */
  private enum Part {
    BELIEVED,
    DECIDING,
    LONG_RUN
  }

  private PresentBias(PeriodPlan patient, ModelSpec spec, boolean overStates) {
    this.patient = patient;
    this.spec = spec;
    this.overStates = overStates;
  }

  /**
   * The plan itself if there is no bias.
   *
   * @param overStates whether the value needs a surface over the states, to be read without the
   *     model
   */
  static PeriodPlan of(PeriodPlan patient, ModelSpec spec, boolean overStates) {
    if (spec.presentBias() == 1) {
      return patient;
    }
    PresentBias plan = new PresentBias(patient, spec, overStates);
    int[] first =
        IntStream.concat(
                IntStream.of(patient.first).map(plan::longRun),
                spec.isNaive()
                    ? IntStream.of(patient.first).map(plan::believed)
                    : IntStream.empty())
            .toArray();
    return new PeriodPlan(plan.stages.toArray(new PlannedStage[0]), first);
  }

  private int add(int stage, Part part, Supplier<PlannedStage> make) {
    List<Object> key = Arrays.asList(stage, part);
    if (!made.containsKey(key)) {
      PlannedStage original = patient.stages[stage];
      PlannedStage own = make.get();
      own.storage =
          overStates && own instanceof ChooseStage
              ? PlannedStage.Storage.SURFACE
              : original.storage;
      own.place = Part.values().length * original.place + part.ordinal();
      made.put(key, stages.size());
      stages.add(own);
    }
    return made.get(key);
  }

  /** A stage as the self who decides expects it to be. */
  private int believed(int stage) {
    if (!spec.isNaive()) {
      return longRun(stage);
    }
    if (stage < 0) {
      return stage == PlannedStage.NOTHING ? stage : stage - patient.first.length;
    }
    PlannedStage own = patient.stages[stage];
    return add(
        stage,
        Part.BELIEVED,
        () -> own.before(IntStream.of(own.next).map(this::believed).toArray()));
  }

  /** A stage as it turns out. */
  private int longRun(int stage) {
    return stage < 0 ? stage : add(stage, Part.LONG_RUN, () -> turningOut(stage));
  }

  private PlannedStage turningOut(int stage) {
    PlannedStage own = patient.stages[stage];
    if (own instanceof ChooseStage) {
      int[] deciding = IntStream.of(own.next).map(this::deciding).toArray();
      return ((ChooseStage) own)
          .withLongRun(deciding, IntStream.of(own.next).map(this::longRun).toArray());
    }
    int[] next = IntStream.of(own.next).map(this::longRun).toArray();
    if (own instanceof MaximiseStage) {
      Decision decision = ((MaximiseStage) own).decision;
      // A stage without a flow, such as a portfolio's, has nothing to be biased towards.
      boolean tempts = decision.weights.flow != 0;
      if (tempts || spec.isNaive()) {
        return new LongRunStage(
            own.variables,
            new int[] {next[0], believed(own.next[0]), tempts ? deciding(stage) : believed(stage)},
            decision,
            tempts ? spec.presentBias() : 1);
      }
    }
    return own.before(next);
  }

  private int deciding(int stage) {
    MaximiseStage own = (MaximiseStage) patient.stages[stage];
    return add(
        stage,
        Part.DECIDING,
        () ->
            new MaximiseStage(
                own.variables, believed(own.next[0]), own.decision.biased(spec.presentBias())));
  }
}
