package org.splinefolio.kinds;

import java.util.Random;
import java.util.stream.Stream;
import org.splinefolio.Solution;
import org.splinefolio.Table;
import org.splinefolio.kinds.Answers.Best;

/** An independent solver's answers at two resolutions, at seeded states of the first period. */
record Trial(String choice, double[][] states, Best[] coarse, Best[] fine) {
  static final int STATES = 100;

  /** The value's gap is relative. The choice's is absolute below 1, and relative above. */
  record Gaps(double value, double choice) {
    boolean meetTargets() {
      return value <= 5e-5 && choice <= 3e-3;
    }
  }

  static Trial of(Kind kind) {
    Answers coarse = kind.solver().apply(1);
    Answers fine = kind.solver().apply(2);
    Random random = new Random(1);
    double[][] states =
        Stream.generate(() -> fine.draw(random)).limit(STATES).toArray(double[][]::new);
    return new Trial(
        kind.choice(),
        states,
        Stream.of(states).map(coarse::at).toArray(Best[]::new),
        Stream.of(states).map(fine::at).toArray(Best[]::new));
  }

  Gaps betweenResolutions() {
    return gapsOf(coarse, 0);
  }

  Gaps gapsOf(Solution solution) {
    return gapsOf(answers(solution), 0);
  }

  /** What is left of each gap beyond that between the resolutions at the same state. */
  Gaps provenGapsOf(Solution solution) {
    return gapsOf(answers(solution), 1);
  }

  private Best[] answers(Solution solution) {
    Table policy = solution.policy(0, states);
    Best[] found = new Best[states.length];
    for (int i = 0; i < found.length; i++) {
      found[i] = new Best(policy.column("value")[i], policy.column(choice)[i]);
    }
    return found;
  }

  private Gaps gapsOf(Best[] found, double doubt) {
    double value = 0;
    double chosen = 0;
    for (int i = 0; i < found.length; i++) {
      Gaps own = gap(found[i], fine[i]);
      Gaps unsure = gap(coarse[i], fine[i]);
      value = Math.max(value, own.value - doubt * unsure.value);
      chosen = Math.max(chosen, own.choice - doubt * unsure.choice);
    }
    return new Gaps(value, chosen);
  }

  private static Gaps gap(Best found, Best right) {
    return new Gaps(
        Math.abs(found.value() / right.value() - 1),
        Math.abs(found.choice() - right.choice()) / Math.max(1, Math.abs(right.choice())));
  }
}
