package org.splinefolio.language.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.splinefolio.language.internal.syntax.MessageText;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.Stage;
import org.splinefolio.model.internal.MovingRanges;

/** A model's payoffs as one choice goes from its lower bound, at 0, to its upper one, at 1. */
final class ChoiceLine {
  /** Without a bound, a choice goes this many times as far as the largest state. */
  private static final double REACH = 4;

  /** The samples from here on have random states. */
  static final int FIRST_INNER_SAMPLE = 2;

  private final Model model;
  private final ModelSpec spec;
  private final int t;
  private final Batch bounds;
  private final Batch decide;
  private final Batch transition;
  private final Batch terminal;
  private final double[] state;
  private int choice;
  private double from;
  private double to;

  ChoiceLine(Model model, int t) {
    this.model = model;
    this.t = t;
    spec = model.spec();
    bounds = oneRow(Stage.BOUNDS, t);
    decide = oneRow(Stage.DECIDE, t);
    transition = oneRow(Stage.TRANSITION, t);
    terminal = oneRow(Stage.TERMINAL, spec.periods());
    state = new double[spec.states().size()];
  }

  private Batch oneRow(Stage stage, int period) {
    Batch batch = new Batch(spec, stage, period, 1);
    batch.request(1, false);
    return batch;
  }

  /**
   * Draws all but the given choice. Sample 0 has the lowest states, and sample 1 the highest.
   * Returns whether the bounds leave room for a line.
   */
  boolean draw(int moving, int sample, Random random) {
    choice = moving;
    int markov = random.nextInt(Discrete.jointCount(spec.markov()));
    for (int k = 0; k < state.length; k++) {
      double[] range = MovingRanges.of(model, t, markov, k, state);
      state[k] =
          range[0]
              + (sample < FIRST_INNER_SAMPLE ? sample : random.nextDouble())
                  * (range[1] - range[0]);
    }
    double[] chain = Discrete.jointValues(spec.markov(), markov);
    int option = random.nextInt(Discrete.jointCount(spec.discreteChoices()));
    int at = put(put(put(0, state), chain), Discrete.jointValues(spec.discreteChoices(), option));
    model.bounds(bounds);
    double reach = REACH * Math.max(1, Arrays.stream(state).map(Math::abs).max().orElse(0));
    double[] choices = new double[spec.choices().size()];
    for (int j = 0; j < choices.length; j++) {
      double lower = bounds.lower(j)[0];
      double upper = bounds.upper(j)[0];
      lower = Double.isInfinite(lower) ? Math.min(upper, 0) - reach : lower;
      upper = Double.isInfinite(upper) ? Math.max(lower, 0) + reach : upper;
      if (!(lower <= upper)) {
        return false;
      }
      // The others stay low, since choices that share a budget cannot all be high.
      choices[j] = lower + (upper - lower) * random.nextDouble() / choices.length;
      from = j == choice ? lower : from;
      to = j == choice ? upper : to;
    }
    at = put(at, choices) + spec.postDecision().size();
    put(put(at, centralShocks(markov, random)), chain);
    boolean offSimplex =
        spec.has(ModelSpec.Feature.STATE_SIMPLEX) && Arrays.stream(state).sum() > 1;
    return from < to && !offSimplex;
  }

  /** Normal shocks stay at their means, since a far tail could reach any pole. */
  private double[] centralShocks(int markov, Random random) {
    boolean readsState = spec.has(ModelSpec.Feature.STATE_DEPENDENT_SHOCKS);
    Shocks shocks = model.shocks(t, readsState ? state : null, markov);
    double[] outcome = new double[shocks.size()];
    int category = random.nextInt(shocks.categoryCount());
    shocks.realise(new double[shocks.normalCount()], category, outcome);
    return outcome;
  }

  /** Sets some arguments in each stage that reads them, and returns the place after them. */
  private int put(int first, double[] values) {
    Stream.of(bounds, decide, transition, terminal)
        .forEach(
            batch -> {
              for (int i = 0; i < values.length; i++) {
                if (batch.arguments()[first + i] != null) {
                  batch.arguments()[first + i][0] = values[i];
                }
              }
            });
    return first + values.length;
  }

  int choice() {
    return choice;
  }

  /** The choice at a share of the line, without the digits that a search leaves in doubt. */
  double roundedChoice(double share) {
    double unit = Math.pow(10, Math.floor(Math.log10(to - from)) - 4);
    return Math.rint((from + share * (to - from)) / unit) * unit + 0.0;
  }

  double shareOfZero() {
    return -from / (to - from);
  }

  /** NaN if a constraint fails. */
  double reward(double share) {
    decide.choice(choice)[0] =
        share == shareOfZero() ? 0 : share == 1 ? to : from + share * (to - from);
    model.decide(decide);
    for (int k = 0; k < spec.constraints().size(); k++) {
      if (!(decide.constraint(k)[0] >= 0)) {
        return Double.NaN;
      }
    }
    return decide.flow()[0];
  }

  /** The terminal value of the next state; NaN if the choice is infeasible. */
  double terminal(double share) {
    if (!(reward(share) > Double.NEGATIVE_INFINITY)) {
      return Double.NaN;
    }
    if (spec.postDecision().isEmpty()) {
      transition.choice(choice)[0] = decide.choice(choice)[0];
    }
    for (int i = 0; i < spec.postDecision().size(); i++) {
      transition.postDecision(i)[0] = decide.postDecision(i)[0];
    }
    model.transition(transition);
    for (int k = 0; k < state.length; k++) {
      terminal.state(k)[0] = transition.nextState(k)[0];
    }
    model.terminal(terminal);
    return terminal.terminalValue()[0];
  }

  /** Such as "In period 3, from cash = 0.5". */
  String place() {
    List<String> parts = new ArrayList<>();
    for (int k = 0; k < state.length; k++) {
      parts.add(spec.states().get(k).name() + " = " + MessageText.number(state[k]));
    }
    return "In period " + t + ", from " + String.join(", ", parts);
  }
}
