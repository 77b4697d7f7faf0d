package org.splinefolio.bellman.internal.plan;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Tape;
import org.splinefolio.bellman.internal.search.Maximiser;

/** The stages of one period, each after those that follow it in time. */
public final class PeriodPlan implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Files hold the position in this list, so its order is fixed. */
  private static final List<Class<?>> KINDS =
      Arrays.asList(ChooseStage.class, MaximiseStage.class, ExpectStage.class, LongRunStage.class);

  public final PlannedStage[] stages;

  /** The stage with which the period begins, in each Markov state. */
  public final int[] first;

  PeriodPlan(PlannedStage[] stages, int[] first) {
    this.stages = stages;
    this.first = first;
  }

  /** Gathers stages, and keeps one of those that are alike. */
  static final class Builder {
    final List<PlannedStage> stages = new ArrayList<>();
    private final Map<List<Object>, Integer> known = new HashMap<>();

    /** Returns the stage's number. */
    int add(PlannedStage stage, boolean stored, int... place) {
      List<Object> key =
          Arrays.asList(
              stage.content(), IntStream.of(stage.next).boxed().collect(Collectors.toList()));
      return known.computeIfAbsent(
          key,
          absent -> {
            stage.storage = stored ? PlannedStage.Storage.SURFACE : PlannedStage.Storage.NONE;
            stage.place = IntStream.of(place).reduce(1, (hash, part) -> 1_000_003 * hash + part);
            stages.add(stage);
            return stages.size() - 1;
          });
    }

    /** Whether reading a stage reads next period's value, with no surface between. */
    boolean reachesNextPeriod(int stage) {
      return stage < 0
          ? stage != PlannedStage.NOTHING
          : stages.get(stage).storage == PlannedStage.Storage.NONE
              && IntStream.of(stages.get(stage).next).anyMatch(this::reachesNextPeriod);
    }

    PeriodPlan build(int[] first) {
      return new PeriodPlan(stages.toArray(new PlannedStage[0]), first);
    }
  }

  /** For each stage, the most stages that follow it. Those of one depth do not read each other. */
  public int[] depths() {
    int[] depths = new int[stages.length];
    for (int s = 0; s < stages.length; s++) {
      for (int next : stages[s].next) {
        depths[s] = Math.max(depths[s], next < 0 ? 0 : depths[next] + 1);
      }
    }
    return depths;
  }

  /** For each stage, the like one of another plan, or −1. */
  public int[] matches(PeriodPlan other) {
    Map<Integer, Integer> byPlace = new HashMap<>();
    for (int s = 0; s < other.stages.length; s++) {
      byPlace.put(other.stages[s].place, s);
    }
    int[] matches = new int[stages.length];
    for (int s = 0; s < stages.length; s++) {
      int theirs = byPlace.getOrDefault(stages[s].place, -1);
      PlannedStage own = stages[s];
      PlannedStage like = theirs < 0 ? null : other.stages[theirs];
      boolean same =
          like != null
              && like.getClass() == own.getClass()
              && like.efforts() == own.efforts()
              && like.storage == own.storage
              && like.variables.dense == own.variables.dense
              && Arrays.equals(like.variables.families, own.variables.families);
      matches[s] = same ? theirs : -1;
    }
    return matches;
  }

  public void save(Tape tape, MapCodec maps) {
    tape.putWholes(first).putWhole(stages.length);
    for (PlannedStage stage : stages) {
      tape.putWhole(KINDS.indexOf(stage.getClass()))
          .putWhole(stage.storage.ordinal())
          .putWhole(stage.place);
      stage.variables.save(tape);
      stage.save(tape.putWholes(stage.next), maps);
    }
  }

  public static PeriodPlan load(Tape tape, MapCodec maps) {
    int[] first = tape.wholes();
    PlannedStage[] stages = new PlannedStage[tape.count()];
    for (int s = 0; s < stages.length; s++) {
      Class<?> kind = KINDS.get(tape.whole());
      PlannedStage.Storage storage = PlannedStage.Storage.values()[tape.whole()];
      int place = tape.whole();
      StageVariables variables = StageVariables.load(tape);
      int[] next = tape.wholes();
      stages[s] =
          kind == ChooseStage.class
              ? ChooseStage.load(tape, maps, variables, next)
              : kind == MaximiseStage.class
                  ? MaximiseStage.load(tape, maps, variables, next)
                  : kind == LongRunStage.class
                      ? LongRunStage.load(tape, maps, variables, next)
                      : ExpectStage.load(tape, maps, variables, next);
      stages[s].storage = storage;
      stages[s].place = place;
    }
    return new PeriodPlan(stages, first);
  }

  /** Whether its equations have a kink or a jump, other than in a bound. */
  public boolean hasThresholds() {
    return Arrays.stream(stages)
        .anyMatch(
            stage ->
                IntStream.range(0, stage.next.length)
                    .anyMatch(i -> stage.mapTo(i).thresholds().count() > 0));
  }

  /** The stages with a surface that the period before reads. */
  public int[] entrances() {
    Set<Integer> found = new TreeSet<>();
    for (Deque<Integer> pending =
            IntStream.of(first).boxed().collect(Collectors.toCollection(ArrayDeque::new));
        !pending.isEmpty(); ) {
      int stage = pending.pop();
      if (stage >= 0 && stages[stage].storage == PlannedStage.Storage.SURFACE) {
        found.add(stage);
      } else if (stage >= 0) {
        IntStream.of(stages[stage].next).forEach(pending::push);
      }
    }
    return found.stream().mapToInt(stage -> stage).toArray();
  }

  /** Whether some choice lacks a bound. */
  public boolean hasOpenChoice() {
    return Arrays.stream(stages)
        .anyMatch(
            stage -> stage instanceof MaximiseStage && ((MaximiseStage) stage).decision.isOpen());
  }

  /** Whether some stage has too many choices to search one within another. */
  public boolean searchesJointly() {
    return Arrays.stream(stages)
        .anyMatch(
            stage ->
                stage instanceof MaximiseStage
                    && ((MaximiseStage) stage).decision.choices() > Maximiser.MOST_NESTED);
  }

  /** A state as the first stages take it. The scaling is null if there is none. */
  public double[] variables(double[] state, Scaling scaling) {
    return order().arrange(scaling == null ? state : scaling.reduce(state));
  }

  public StateOrder order() {
    return ((ChooseStage) stages[first[0]]).order;
  }

  public boolean hasSparseAxes() {
    return Arrays.stream(stages).anyMatch(stage -> stage.variables.hasSparse());
  }
}
