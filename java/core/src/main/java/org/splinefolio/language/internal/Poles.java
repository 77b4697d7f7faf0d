package org.splinefolio.language.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.splinefolio.language.internal.syntax.MessageText;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Preferences;
import org.splinefolio.model.Stage;

/**
 * Finds a pole of the reward or of the terminal value among the feasible choices. Utility such as
 * −1 / c rises again beyond its pole, and the optimiser would go there. Only additive preferences
 * are at risk: with the others, negative consumption is infeasible.
 */
public final class Poles {
  private static final int LINES = 24;
  private static final int INTERVALS = 16;

  /** As a share of a line. A pole nearer than this to a bound is the bound's own, as at c = 0. */
  private static final double EDGE = 1e-6;

  /** A pole is located to this share of a line. */
  private static final double SHARP = 1e-11;

  /** On both sides of a pole, the function grows by this factor from 100 steps away to one. */
  private static final double GROWTH = 5;

  private static final double STEP = 100 * SHARP;
  private static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

  private Poles() {}

  /** A warning for the first pole found, if any. The search is seeded, and may miss one. */
  public static List<String> warnings(Model model) {
    ModelSpec spec = model.spec();
    int choices = spec.choices().size();
    if (choices == 0 || model.preferences(0, 0).type() != Preferences.Type.ADDITIVE) {
      return Collections.emptyList();
    }
    Random random = new Random(1);
    for (int t : new int[] {spec.periods() - 1, 0}) {
      ChoiceLine line = new ChoiceLine(model, t);
      for (int i = 0; i < Math.max(LINES, 2 * choices); i++) {
        if (!line.draw(i % choices, i / choices, random)) {
          continue;
        }
        String found = search(model, line, Stage.DECIDE, line::reward);
        if (found == null && t == spec.periods() - 1) {
          found = search(model, line, Stage.TERMINAL, line::terminal);
        }
        if (found != null) {
          return Collections.singletonList(found);
        }
      }
    }
    return Collections.emptyList();
  }

  private static String search(Model model, ChoiceLine line, Stage stage, DoubleUnaryOperator f) {
    double[] at = new double[INTERVALS + 3];
    Arrays.setAll(at, i -> (i - 1.0) / INTERVALS);
    at[0] = EDGE;
    at[1] = 2 * EDGE;
    at[INTERVALS + 1] = 1 - 2 * EDGE;
    at[INTERVALS + 2] = 1 - EDGE;
    double[] sizes = new double[at.length];
    Arrays.setAll(sizes, i -> size(f, at[i]));
    for (int i = 1; i + 1 < at.length; i++) {
      if (sizes[i] > sizes[i - 1] && sizes[i] >= sizes[i + 1]) {
        double peak = peak(f, at[i - 1], at[i], at[i + 1]);
        if (soars(f, peak, -STEP) && soars(f, peak, STEP)) {
          return message(model, line, stage, f, peak);
        }
      }
    }
    return null;
  }

  /** Zero where the function is undefined, or the choice infeasible. */
  private static double size(DoubleUnaryOperator f, double at) {
    double value = f.applyAsDouble(at);
    return Double.isNaN(value) ? 0 : Math.abs(value);
  }

  /** Golden sections of a bracket, whose middle is larger than its ends. */
  private static double peak(DoubleUnaryOperator f, double low, double middle, double high) {
    double largest = size(f, middle);
    while (high - low > SHARP) {
      boolean above = high - middle > middle - low;
      double trial = middle + GOLDEN * ((above ? high : low) - middle);
      double size = size(f, trial);
      double dropped = size > largest ? middle : trial;
      if (size > largest) {
        middle = trial;
        largest = size;
      }
      if (dropped < middle) {
        low = dropped;
      } else {
        high = dropped;
      }
    }
    return middle;
  }

  private static boolean soars(DoubleUnaryOperator f, double peak, double step) {
    double further = size(f, peak + 100 * step);
    return further > 0 && size(f, peak + step) > GROWTH * further;
  }

  private static String message(
      Model model, ChoiceLine line, Stage stage, DoubleUnaryOperator f, double pole) {
    // The wrong side is the one that rises to +∞. If neither does, it may be either.
    boolean risesBelow = f.applyAsDouble(pole - STEP) > 0;
    boolean risesAbove = f.applyAsDouble(pole + STEP) > 0;
    List<String> choices = model.spec().choices();
    List<String> bounds = new ArrayList<>();
    if (risesBelow || !risesAbove) {
      bounds.add(model.describe(Stage.BOUNDS, line.choice()));
    }
    if (risesAbove || !risesBelow) {
      bounds.add(model.describe(Stage.BOUNDS, choices.size() + line.choice()));
    }
    return model.describe(stage, 0)
        + " has a pole among the feasible choices, so the solution is likely to be meaningless. "
        + line.place()
        + ", it is infinite at "
        + choices.get(line.choice())
        + " = "
        + MessageText.number(line.roundedChoice(pole))
        + ". Tighten "
        + String.join(" or ", bounds)
        + ", or add a constraint that keeps to one side.";
  }
}
