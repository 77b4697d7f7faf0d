package org.splinefolio.language.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.splinefolio.language.internal.syntax.MessageText;
import org.splinefolio.model.Model;
import org.splinefolio.model.Preferences;
import org.splinefolio.model.internal.RuledModel;

/**
 * Looks in a model's code for a payoff that is higher at one exact value of a choice than right
 * beside it. In equations {@link ExactChoices} sees such a value, but in code no search would try
 * it.
 */
public final class FixedCosts {
  /** Each call of a model's code may be dear, so only so many lines are tried. */
  private static final int LINES = 4;

  /** Shares of a line. A payoff that is the same at both distances has no pole there. */
  private static final double[] BESIDE = {1e-9, 1e-12};

  /**
   * Code often tests for zero with a tolerance. These lie past a tight one, and past a loose one.
   */
  private static final double[][] PAST_TOLERANCE = {{2e-5, 1e-5}, {2.1e-3, 2e-3}};

  /** A jump is so many times the change between those two, and this share of the payoff. */
  private static final double JUMP = 100;

  private static final double SMALLEST = 1e-6;

  private FixedCosts() {}

  /** A warning for the first one found, if any. The search is seeded, and may miss one. */
  public static List<String> warnings(Model given) {
    Model model = given instanceof RuledModel ? ((RuledModel) given).unruled() : given;
    int choices = model.spec().choices().size();
    if (choices == 0 || model instanceof EquationModel) {
      return Collections.emptyList();
    }
    // With other preferences the searches go right up to the bounds.
    boolean additive = model.preferences(0, 0).type() == Preferences.Type.ADDITIVE;
    Random random = new Random(1);
    ChoiceLine line = new ChoiceLine(model, model.spec().periods() - 1);
    for (int i = 0; i < LINES; i++) {
      if (!line.draw(i % choices, ChoiceLine.FIRST_INNER_SAMPLE, random)) {
        continue;
      }
      for (double share : new double[] {line.shareOfZero(), 0, 1}) {
        boolean inside = share > 0 && share < 1;
        if ((inside || additive && share >= 0 && share <= 1) && standsOut(line, share, BESIDE)
            || inside
                && Arrays.stream(PAST_TOLERANCE).anyMatch(past -> standsOut(line, share, past))) {
          return Collections.singletonList(
              line.place()
                  + ", the payoff is higher at exactly "
                  + model.spec().choices().get(line.choice())
                  + " = "
                  + MessageText.number(line.roundedChoice(share))
                  + " than right beside it, as with a fixed cost. In code no search tries that value, so it is never chosen."
                  + " Make it an option of a discrete choice.");
        }
      }
    }
    return Collections.emptyList();
  }

  private static boolean standsOut(ChoiceLine line, double share, double[] distances) {
    return standsOut(line::reward, share, distances) || standsOut(line::terminal, share, distances);
  }

  /** The code is asked at the value itself only if it is level on the way there. */
  private static boolean standsOut(DoubleUnaryOperator payoff, double share, double[] distances) {
    double beside = Double.NEGATIVE_INFINITY;
    for (int way = share > 0 ? -1 : 1; way <= (share < 1 ? 1 : -1); way += 2) {
      double far = share + way * distances[0];
      double near = far < 0 || far > 1 ? Double.NaN : payoff.applyAsDouble(far);
      double nearer = payoff.applyAsDouble(share + way * distances[1]);
      double doubt = JUMP * Math.abs(nearer - near);
      if (!(doubt < Math.abs(nearer) || doubt == 0)) {
        return false;
      }
      beside = Math.max(beside, nearer + doubt + SMALLEST * Math.abs(nearer));
    }
    return payoff.applyAsDouble(share) > beside;
  }
}
