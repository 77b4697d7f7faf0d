package org.splinefolio.bellman.internal.decide;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.data.Outcome;
import org.splinefolio.bellman.internal.equation.Approximation;
import org.splinefolio.bellman.internal.equation.ExactObjective;
import org.splinefolio.bellman.internal.equation.JointObjective;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.search.Maximiser;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Stage;
import org.splinefolio.model.Variable;

/** Says why a state has no value, by going through the model's stages one at a time. */
public final class NoValueCause {
  private static final String NARROW = " Narrow the range of the state, or bound the choices.";

  private final PreparedModel setup;
  private final PeriodProblem problem;
  private final int markov;
  private boolean metNaN;

  /** Whether a choice may not risk a later state that is infeasible. */
  private final boolean guarded;

  private NoValueCause(PeriodProblem problem, int markov) {
    this(problem, markov, problem.approximation.global != null);
  }

  /** For a period of stages, whose values play no part. */
  private NoValueCause(PreparedModel setup, int t, int markov) {
    this(
        new PeriodProblem(
            setup,
            t,
            null,
            new Approximation(QuadratureChoice.ladder(setup.draws(t), 1), null, null, null, 1)),
        markov,
        true);
  }

  private NoValueCause(PeriodProblem problem, int markov, boolean guarded) {
    this.guarded = guarded;
    this.problem = problem;
    this.markov = markov;
    setup = problem.setup;
  }

  /** Throws for the first of the rows that has no value. */
  public static void requireValues(
      PeriodProblem problem, int markov, double[][] states, double[][] rows) {
    for (int r = 0; r < rows.length; r++) {
      if (!DecisionRow.outcome(rows[r]).hasValue()) {
        String place =
            place(problem.setup.spec, problem.t, problem.setup.spec.states(), states[r], markov);
        throw new NoValueException(
            place + new NoValueCause(problem, markov).cause(states[r], rows[r]), false);
      }
    }
  }

  /** The same for a period of stages. */
  public static void requireValues(
      PreparedModel setup, int t, int markov, double[][] states, double[][] rows) {
    for (int r = 0; r < rows.length; r++) {
      if (!DecisionRow.outcome(rows[r]).hasValue()) {
        double[] state = Arrays.copyOf(states[r], setup.states);
        throw new NoValueException(
            place(setup.spec, t, setup.spec.states(), state, markov)
                + new NoValueCause(setup, t, markov).cause(state, rows[r]),
            false);
      }
    }
  }

  /** Whether a state of such a period has no value because a function is NaN there. */
  public static boolean isUndefined(
      PreparedModel setup, int t, int markov, double[] state, double[] row) {
    NoValueCause cause = new NoValueCause(setup, t, markov);
    cause.cause(state, row);
    return cause.metNaN;
  }

  /** A value of minus infinity among finite ones, which no spline can pass through. */
  public static NoValueException ofInfiniteValue(
      PeriodProblem problem, int markov, double[] state, double[] row) {
    ModelSpec spec = problem.setup.spec;
    String cause = new NoValueCause(problem, markov).cause(state, row);
    return new NoValueException(place(spec, problem.t, spec.states(), state, markov) + cause, true);
  }

  public static NoValueException ofTerminal(PreparedModel setup, int markov, double[] state) {
    String place = place(setup.spec, setup.spec.periods(), setup.spec.states(), state, markov);
    return new NoValueException(
        place + setup.model.describe(Stage.TERMINAL, 0) + " is NaN. Ask at another state.", false);
  }

  /** Such as "In period 3, at cash = 0.5, ". */
  public static String place(
      ModelSpec spec, int t, List<Variable> variables, double[] point, int markov) {
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < point.length; i++) {
      parts.add(variables.get(i).name() + " = " + brief(point[i]));
    }
    double[] values = Discrete.jointValues(spec.markov(), markov);
    for (int i = 0; i < values.length; i++) {
      parts.add(spec.markov().get(i).name() + " = " + brief(values[i]));
    }
    return "In period " + t + (parts.isEmpty() ? "" : ", at " + String.join(", ", parts)) + ", ";
  }

  public static String brief(double number) {
    String text = String.format(Locale.ROOT, "%.6g", number);
    return text.replaceFirst("(\\.\\d*?)0*(e|$)", "$1$2").replaceFirst("\\.(e|$)", "$1");
  }

  private String cause(double[] state, double[] row) {
    DecisionRow layout = new DecisionRow(setup.spec);
    int option = (int) row[layout.option];
    ModelBatch lanes = new ModelBatch(setup, problem.t, 1);
    Columns.copy(Columns.ofRows(new double[][] {state}, setup.states), lanes.state, 1);
    lanes.bound(markov, option, 1);
    for (int j = 0; j < setup.choices; j++) {
      if (!(lanes.lower[j][0] <= lanes.upper[j][0])) {
        return "there is no feasible choice: "
            + describe(Stage.BOUNDS, j)
            + " is "
            + brief(lanes.lower[j][0])
            + " and "
            + describe(Stage.BOUNDS, setup.choices + j)
            + " is "
            + brief(lanes.upper[j][0])
            + ". Mend the bounds, or narrow the range of the state.";
      }
      double middle = (lanes.lower[j][0] + lanes.upper[j][0]) / 2;
      double tried = row[DecisionRow.CHOICES + j];
      lanes.point[j][0] = Double.isFinite(tried) ? tried : Double.isFinite(middle) ? middle : 0;
    }
    lanes.clip(0);
    lanes.measure(0);
    lanes.activateAll(1);
    JointObjective objective = problem.objective(1);
    lanes.evaluate(objective, false);
    ExactObjective exact = objective.exact();
    for (int k = 0; DecisionRow.outcome(row) == Outcome.INFEASIBLE && k < setup.constraints; k++) {
      if (exact.constraint[k][0] < 0) {
        return "there is no feasible choice: none meets the constraint "
            + describe(Stage.DECIDE, 1 + k)
            + ". Loosen it, or narrow the range of the state.";
      }
    }
    String undefined = undefined(exact.batch);
    if (undefined != null) {
      return undefined;
    }
    if (!setup.additive && exact.flow[0] < 0) {
      return describe(Stage.DECIDE, 0) + " is negative for every choice tried." + NARROW;
    }
    return future(option, state, Columns.row(exact.carried, 0));
  }

  /** Why the continuation value is undefined at a point of the post-decision variables. */
  public static NoValueException ofContinuation(
      PeriodProblem problem, int markov, int option, double[] post, double value) {
    ModelSpec spec = problem.setup.spec;
    String cause = new NoValueCause(problem, markov).future(option, new double[0], post);
    return new NoValueException(
        place(spec, problem.t, spec.postDecision(), post, markov) + cause, value < 0);
  }

  private String future(int option, double[] state, double[] carried) {
    Successors successors = new Successors(problem, problem.approximation.rule);
    List<String> causes = new ArrayList<>();
    successors.visit(
        markov,
        option,
        new double[][] {state},
        new double[][] {carried},
        (next, batch) -> {
          causes.add(undefined(batch));
          for (int r = 0; !setup.additive && r < batch.size(); r++) {
            if (batch.growth()[r] < 0) {
              causes.add(
                  describe(Stage.TRANSITION, setup.states)
                      + " is negative for some shocks."
                      + NARROW);
            }
          }
          if (isLast()) {
            causes.add(terminal(next, batch));
          }
        });
    causes.removeIf(cause -> cause == null);
    if (causes.isEmpty() && guarded && !isLast()) {
      return "there is no feasible choice: each one risks a later state that has none, or that is ruin. Ask at a state with more resources."
          + (setup.choices > Maximiser.MOST_RESCUED
              ? " Among so many choices a search can miss a feasible one, so if you know of one, write the limit that it must keep as a constraint."
              : "");
    }
    return causes.isEmpty()
        ? "the value or its slope is undefined for every choice tried." + NARROW
        : causes.get(0);
  }

  private boolean isLast() {
    return problem.t + 1 == setup.spec.periods()
        && (!setup.spec.has(Feature.STATIONARY) || !guarded && problem.nextValues == null);
  }

  private String terminal(int next, Batch transition) {
    Batch batch = setup.batch(Stage.TERMINAL, problem.t + 1, transition.size());
    Columns.copy(
        Columns.slice(transition.results(), 0, setup.states), batch.arguments(), transition.size());
    setup.select(batch, transition.size(), next, 0);
    batch.request(transition.size(), false);
    setup.model.terminal(batch);
    for (int r = 0; !setup.additive && r < batch.size(); r++) {
      if (batch.terminalValue()[r] < 0) {
        return describe(Stage.TERMINAL, 0)
            + " is negative for some shocks, but a certainty equivalent"
            + " is in units of consumption. Give it in those, or use additive preferences.";
      }
    }
    return undefined(batch);
  }

  private String undefined(Batch batch) {
    double[][] results = batch.results();
    for (int result = 0; result < results.length; result++) {
      for (int r = 0; r < batch.size(); r++) {
        if (!Double.isFinite(results[result][r])) {
          metNaN |= Double.isNaN(results[result][r]);
          return describe(batch.stage(), result)
              + " is "
              + results[result][r]
              + " for every choice tried."
              + NARROW;
        }
      }
    }
    return null;
  }

  private String describe(Stage stage, int result) {
    return setup.model.describe(stage, result);
  }
}
