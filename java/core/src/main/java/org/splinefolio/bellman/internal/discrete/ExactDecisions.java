package org.splinefolio.bellman.internal.discrete;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.decide.NoValueCause;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.surface.Logit;
import org.splinefolio.bellman.internal.work.Progress;
import org.splinefolio.input.internal.Suggest;
import org.splinefolio.model.Stage;

/** The decisions of one period, worked out from the values of the next. Threads may share it. */
public final class ExactDecisions {
  /** A whole solution remembers decisions with up to so many numbers in all. */
  private static final int REMEMBERED_NUMBERS = 4_000_000;

  private final PreparedModel setup;
  private final int t;
  private final DecisionRow layout;
  private final StateValues next;
  private final Map<Integer, Choice> known = new ConcurrentHashMap<>();
  private final int capacity;
  private final ThreadLocal<BellmanStep> steps;

  /** What is decided at one state. It must not be changed. */
  public static final class Choice {
    /** A {@link DecisionRow} with the value, the likeliest option and any probabilities. */
    public final double[] row;

    /** What each option is worth to the self who decides, or NaN. */
    public final double[] appeals;

    Choice(double[] row, double[] appeals) {
      this.row = row;
      this.appeals = appeals;
    }
  }

  public ExactDecisions(PreparedModel setup, int t, StateValues next) {
    this.setup = setup;
    this.t = t;
    this.next = next.map(new Utility(setup, t)::of);
    layout = new DecisionRow(setup.spec);
    capacity = REMEMBERED_NUMBERS / setup.spec.periods() / (layout.width + setup.options);
    steps = new ThreadLocal<>();
  }

  private BellmanStep step(int state, double[] shocks) {
    BellmanStep step = steps.get();
    if (step == null) {
      step =
          new BellmanStep(new OptionTable(setup, t, 1, new double[] {1}), setup.spec.presentBias());
      steps.set(step);
    }
    step.table.from(state, new double[][] {shocks}, Progress.SILENT);
    return step.before(next.values, next.believed);
  }

  /** In a joint Markov state, with the continuous seen shocks at the start of an array. */
  public Choice at(int state, double[] shocks) {
    Choice choice = known.get(state);
    if (choice == null) {
      choice = decide(step(state, shocks));
      if (setup.states == 0 && known.size() < capacity) {
        known.put(state, choice);
      }
    }
    return choice;
  }

  private Choice decide(BellmanStep step) {
    double value = step.table.utility.value(step.at(0));
    double[] row = Double.isNaN(value) ? layout.infeasible() : new double[layout.width];
    if (!Double.isNaN(value)) {
      row[DecisionRow.VALUE] = value;
      row[layout.option] = step.best;
      if (setup.spec.tasteShocks() > 0) {
        Logit.writeMarginals(setup.spec.discreteChoices(), step.chances, row, layout.posts);
      }
    }
    return new Choice(row, step.appeals.clone());
  }

  /** Says why a state has no value. */
  public BadInputException noValue(int state, double[] shocks) {
    OptionTable table = step(state, shocks).table;
    String cause;
    if (IntStream.of(table.rowOf).anyMatch(row -> row >= 0)) {
      cause =
          "each one risks a later state that has none, or a terminal value or bequest that is undefined. Ask at another state.";
    } else {
      List<String> tests = new ArrayList<>();
      IntStream.rangeClosed(0, setup.constraints)
          .forEach(k -> tests.add(setup.model.describe(Stage.DECIDE, k)));
      cause =
          "for each one, "
              + tests.get(0)
              + " is undefined or infinitely bad"
              + (tests.size() > 1
                  ? ", or a constraint fails: " + Suggest.list(tests.subList(1, tests.size()))
                  : "")
              + ". Allow a choice there, or ask at another state.";
    }
    return new BadInputException(
        NoValueCause.place(
                setup.spec, t, setup.spec.states(), Arrays.copyOf(shocks, setup.states), state)
            + "there is no feasible choice: "
            + cause);
  }
}
