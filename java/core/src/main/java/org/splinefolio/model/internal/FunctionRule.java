package org.splinefolio.model.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.splinefolio.base.BadInputException;
import org.splinefolio.model.Batch;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Rule;

/** Asks a {@link Rule}, and checks its answers. */
public final class FunctionRule implements RuledChoices {
  private static final long serialVersionUID = 1L;

  /**
   * The further column in which a solution gives {@link #shortfalls}. No choice can have this name.
   */
  public static final String SHORTFALL = "(shortfall)";

  // Only a cluster serialises a model, and it asks that its parts be Serializable.
  @SuppressWarnings("serial")
  private final Rule rule;

  private final ModelSpec spec;
  private final boolean isSolution;
  private final String subject;

  /** Each thread's last answer. The same states come again for each discrete choice. */
  private final transient ThreadLocal<Answer> latest = new ThreadLocal<>();

  private static final class Answer {
    final int t;
    final double[][] states;
    final double[][] choices;
    final double[] shortfalls;

    Answer(int t, double[][] states, double[][] choices, double[] shortfalls) {
      this.shortfalls = shortfalls;
      this.t = t;
      this.states = states;
      this.choices = choices;
    }
  }

  public FunctionRule(Rule rule, ModelSpec spec, boolean isSolution) {
    this.rule = rule;
    this.spec = spec;
    this.isSolution = isSolution;
    subject = isSolution ? "the rule's solution" : "the rule's function";
  }

  private Object readResolve() {
    return new FunctionRule(rule, spec, isSolution);
  }

  @Override
  public double[][] at(Batch batch) {
    return answer(batch).choices;
  }

  @Override
  public double[] shortfalls(Batch batch) {
    return isSolution ? answer(batch).shortfalls : null;
  }

  private Answer answer(Batch batch) {
    double[][] states = states(batch);
    Answer answer = latest.get();
    if (answer == null || answer.t != batch.t() || !Arrays.deepEquals(answer.states, states)) {
      // The rule gets a copy, which it may spoil.
      Map<String, double[]> given = rule.choices(batch.t(), states(batch));
      answer = new Answer(batch.t(), states, columns(given, states.length), given.get(SHORTFALL));
      latest.set(answer);
    }
    return answer;
  }

  private double[][] states(Batch batch) {
    double[][] states = new double[batch.size()][spec.states().size() + spec.markov().size()];
    for (int row = 0; row < states.length; row++) {
      for (int i = 0; i < states[row].length; i++) {
        states[row][i] = batch.arguments()[i][row];
      }
    }
    return states;
  }

  private double[][] columns(Map<String, double[]> answer, int rows) {
    List<String> names = Specs.choiceNames(spec);
    if (answer == null || answer.isEmpty()) {
      throw new BadInputException(
          "rule: " + subject + " gave no choice. Return one or more of " + names + ".");
    }
    // A whole table of policies, with its value and outputs, leaves nothing to mistake.
    boolean complete = answer.keySet().containsAll(names);
    double[][] columns = new double[names.size()][];
    answer.forEach(
        (name, column) -> {
          int choice = names.indexOf(name);
          if (choice < 0 && !complete) {
            throw new BadInputException(
                "rule: "
                    + subject
                    + " gave "
                    + name
                    + ", which is not a choice. Use one of "
                    + names
                    + ".");
          }
          if (choice >= 0) {
            columns[choice] = spread(name, column, rows);
          }
        });
    return columns;
  }

  private double[] spread(String name, double[] column, int rows) {
    int length = column == null ? 0 : column.length;
    if (length != rows && length != 1) {
      throw new BadInputException(
          "rule: "
              + subject
              + " gave "
              + length
              + " numbers for "
              + name
              + " at "
              + rows
              + " states. Give one for each state, or one for all.");
    }
    double[] all = new double[rows];
    Arrays.setAll(all, row -> column[row % length]);
    return all;
  }

  @Override
  public String describe(int choice) {
    return subject;
  }
}
