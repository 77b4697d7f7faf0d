package org.splinefolio.random;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.splinefolio.Problem;
import org.splinefolio.RunOptions;
import org.splinefolio.SimulationOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;

/** What must hold of any model, and so needs no reference. */
enum Invariance {
  REORDERED_STATES,
  AN_IDLE_STATE,
  OTHER_UNITS,
  DECLARED_POST_DECISION,
  OWN_POLICY_AS_A_RULE,
  A_LONG_HORIZON,
  SIMULATED_UTILITY;

  private static final int STATES = 40;
  private static final int PATHS = 4000;
  private static final double STANDARD_ERRORS = 4;

  /** The gap in value is a multiple of what the two answers' targets allow. */
  record Outcome(double gap, List<String> warnings) {
    boolean holds() {
      return gap <= 1;
    }
  }

  /** Whether the property says anything of this model. */
  boolean suits(Life life) {
    return switch (this) {
      case REORDERED_STATES -> life.states() > 1;
      case A_LONG_HORIZON -> life.periods == 0;
      case SIMULATED_UTILITY -> !life.isRecursive();
      default -> true;
    };
  }

  Outcome check(long seed) {
    Life life = new Life(seed);
    List<String> warnings = new ArrayList<>();
    RunOptions options = RunOptions.defaults().withThreads(1).withWarnings(warnings::add);
    Solution first = Splinefolio.solve(life.problem(), options);
    double target = life.isDraft() ? 1e-3 : 5e-5;
    if (this == SIMULATED_UTILITY) {
      // Paths may leave the declared range, and the warning of that is no fault.
      Solution quiet = first.withOptions(options.withWarnings(warning -> {}));
      return new Outcome(simulatedGap(life, quiet, seed, target), warnings);
    }
    Life other = new Life(seed);
    rewriting().accept(other);
    Problem problem = other.problem().with("accuracy", life.isDraft() ? "draft" : "standard");
    Solution second =
        Splinefolio.solve(
            this == OWN_POLICY_AS_A_RULE ? problem.withRule(first) : problem, options);
    return new Outcome(gap(life, first, other, second) / (2 * target), warnings);
  }

  private Consumer<Life> rewriting() {
    return switch (this) {
      case REORDERED_STATES -> life -> life.reversed = true;
      case AN_IDLE_STATE -> life -> life.idle = true;
      case OTHER_UNITS -> life -> life.unit = 40_000;
      case DECLARED_POST_DECISION -> life -> life.declared = true;
      case A_LONG_HORIZON -> life -> life.periods = Life.LONG;
      default -> life -> {};
    };
  }

  /** The largest relative gap between the first period's values. */
  static double gap(Life life, Solution first, Life other, Solution second) {
    double[] own = first.value(0, states(life, first));
    double[] theirs = second.value(0, states(other, second));
    double unit = life.additive ? 1 : other.unit;
    double gap = 0;
    for (int i = 0; i < own.length; i++) {
      gap = Math.max(gap, Math.abs(theirs[i] / unit / own[i] - 1));
    }
    return gap;
  }

  /** Each state is drawn by its name, so their order makes no difference. */
  private static double[][] states(Life life, Solution solution) {
    List<String> names = solution.stateNames();
    double[][] states = new double[STATES][names.size()];
    for (int k = 0; k < names.size(); k++) {
      Random random = new Random(names.get(k).hashCode());
      for (double[] state : states) {
        state[k] = life.place(names.get(k), random.nextDouble());
      }
    }
    return states;
  }

  private static double simulatedGap(Life life, Solution solution, long seed, double target) {
    SimulationOptions what = SimulationOptions.defaults().withPaths(PATHS).withSeed(seed);
    Map<String, Object> lives =
        solution.simulate(life.periods == 0 ? what.withPeriods(Life.LONG / 3) : what).summary();
    double value = (Double) lives.get("start_value");
    return Math.abs((Double) lives.get("certainty_equivalent") - value)
        / (STANDARD_ERRORS * (Double) lives.get("standard_error") + target * Math.abs(value));
  }
}
