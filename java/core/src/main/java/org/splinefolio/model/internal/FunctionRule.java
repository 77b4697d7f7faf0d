package org.splinefolio.model.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.splinefolio.base.BadInputException;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Rule;

/** Asks a {@link Rule}, and checks its answers. */
public final class FunctionRule extends AskedRule {
  private static final long serialVersionUID = 1L;
  private static final String SUBJECT = "the rule's function";

  // Only a cluster serialises a model, and it asks that its parts be Serializable.
  @SuppressWarnings("serial")
  private final Rule rule;

  public FunctionRule(Rule rule, ModelSpec spec) {
    super(spec);
    this.rule = rule;
  }

  private Object readResolve() {
    return new FunctionRule(rule, spec);
  }

  @Override
  protected double[][] ask(int t, double[][] states) {
    double[][] copy = Arrays.stream(states).map(double[]::clone).toArray(double[][]::new);
    return columns(rule.choices(t, copy), states.length);
  }

  private double[][] columns(Map<String, double[]> answer, int rows) {
    List<String> names = Specs.choiceNames(spec);
    if (answer == null || answer.isEmpty()) {
      throw new BadInputException(
          "rule: " + SUBJECT + " gave no choice. Return one or more of " + names + ".");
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
                    + SUBJECT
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

  private static double[] spread(String name, double[] column, int rows) {
    int length = column == null ? 0 : column.length;
    if (length != rows && length != 1) {
      throw new BadInputException(
          "rule: "
              + SUBJECT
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
    return SUBJECT;
  }
}
