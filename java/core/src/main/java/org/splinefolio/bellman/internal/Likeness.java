package org.splinefolio.bellman.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.Specs;

/** Refuses a model or settings that an earlier solution's grids cannot serve. */
final class Likeness {
  /** These settings choose no grid and no node. */
  private static final List<String> SEARCH_KEYS = Arrays.asList("gradient", "optimizer");

  private Likeness() {}

  static void require(PreparedModel setup, SolvedModel like) {
    requireShape(setup, like);
    requireSettings(setup, like);
  }

  /** A setting that asks for other grids or nodes than the earlier ones could only be ignored. */
  private static void requireSettings(PreparedModel setup, SolvedModel like) {
    Settings own = setup.settings;
    Settings old = like.settings();

    for (String key : Settings.KEYS) {
      boolean same =
          key.equals("accuracy")
              ? !setup.regresses || own.accuracy == old.accuracy
              : key.equals("method")
                  ? own.isPaperMethod() == old.isPaperMethod()
                  : SEARCH_KEYS.contains(key) || isSame(own.table.raw(key), old.table.raw(key));
      if (!same) {
        throw new BadInputException(
            "like: solver."
                + key
                + " is not as it was in the earlier solution, whose grids and nodes are to be used. Set it as it was, or solve without like.");
      }
    }
  }

  static BadInputException otherMethod() {
    return new BadInputException(
        "like: the earlier solution was made by another method than this model's settings call for. Solve once without like, and pass that solution.");
  }

  private static boolean isSame(Object own, Object old) {
    return own instanceof Number && old instanceof Number
        ? ((Number) own).doubleValue() == ((Number) old).doubleValue()
        : Objects.equals(own, old);
  }

  private static void requireShape(PreparedModel setup, SolvedModel like) {
    ModelSpec spec = setup.spec;
    ModelSpec old = like.spec();
    requireSame("periods", periods(spec), periods(old));
    requireSame("states", Specs.stateNames(spec), Specs.stateNames(old));
    requireSame("choices", Specs.choiceNames(spec), Specs.choiceNames(old));
    requireSame("Markov values", setup.markovCount, Discrete.jointCount(old.markov()));
    requireSame("discrete options", setup.options, Discrete.jointCount(old.discreteChoices()));
  }

  private static Object periods(ModelSpec spec) {
    return spec.has(Feature.STATIONARY) ? "inf" : spec.periods();
  }

  static void requireSame(String what, Object own, Object old) {
    if (!own.equals(old)) {
      throw new BadInputException(
          "like: the earlier solution is of another shape. Its "
              + what
              + " are "
              + old
              + ", and this model's are "
              + own
              + ". Solve without like.");
    }
  }
}
