package org.splinefolio.model.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Stage;

/**
 * A model in which a rule fixes some choices. Both bounds of such a choice are the rule's value,
 * and a discrete option that the rule does not take has no feasible choice. So every solver serves
 * it.
 */
public final class RuledModel extends ForwardingModel {
  private static final long serialVersionUID = 1L;

  /** A rule may pass a bound by this share of its size, for rounding, and is then put on it. */
  public static final double ROUNDING = 1e-9;

  private final RuledChoices rule;

  /** A value that follows a rule need not have the shape that the model declares. */
  public RuledModel(Model base, RuledChoices rule, Feature... features) {
    super(base, Specs.withoutShape(base.spec()).with(features).build());
    this.rule = rule;
  }

  /** The model in which every choice is free. */
  public Model unruled() {
    return base;
  }

  public RuledChoices rule() {
    return rule;
  }

  /**
   * Whether the rule takes the option of each row, and that leaves room. The bounds have been
   * written.
   */
  public boolean[] allows(Batch bounds) {
    double[][] ruled = rule.at(bounds);
    boolean[] allowed = new boolean[bounds.size()];
    for (int row = 0; row < allowed.length; row++) {
      allowed[row] = takesOption(bounds, ruled, row);
      for (int j = 0; j < spec().choices().size(); j++) {
        allowed[row] &= ruled[j] == null || bounds.lower(j)[row] == bounds.upper(j)[row];
      }
    }
    return allowed;
  }

  @Override
  public void bounds(Batch batch) {
    // A model need not write a bound of zero again, and the last call has overwritten it.
    for (double[] column : batch.results()) {
      Arrays.fill(column, 0, batch.size(), 0);
    }
    base.bounds(batch);
    if (batch.size() == 0 || spec().choices().isEmpty()) {
      return;
    }
    double[][] ruled = rule.at(batch);
    for (int row = 0; row < batch.size(); row++) {
      if (!takesOption(batch, ruled, row)) {
        batch.lower(0)[row] = 1;
        batch.upper(0)[row] = 0;
      } else if (hasRoom(batch, row)) {
        for (int j = 0; j < spec().choices().size(); j++) {
          if (ruled[j] != null) {
            pin(batch, j, row, ruled[j][row]);
          }
        }
      }
    }
  }

  /** Without a continuous choice there are no bounds, so an option is ruled out by its flow. */
  @Override
  public void decide(Batch batch) {
    if (!spec().choices().isEmpty() || batch.size() == 0) {
      base.decide(batch);
      return;
    }
    Arrays.fill(batch.flow(), 0, batch.size(), 0);
    base.decide(batch);
    double[][] ruled = rule.at(batch);
    for (int row = 0; row < batch.size(); row++) {
      if (!takesOption(batch, ruled, row)) {
        batch.flow()[row] = Double.NaN;
      }
    }
  }

  private boolean hasRoom(Batch batch, int row) {
    for (int j = 0; j < spec().choices().size(); j++) {
      double lower = batch.lower(j)[row];
      if (!(lower - ROUNDING * (1 + Math.abs(lower)) <= batch.upper(j)[row])) {
        return false;
      }
    }
    return true;
  }

  /**
   * Outside the declared range a broken bound only makes the state infeasible: few paths go there.
   */
  private void pin(Batch batch, int j, int row, double value) {
    double lower = batch.lower(j)[row];
    double upper = batch.upper(j)[row];
    double within = Math.max(lower, Math.min(upper, value));
    if (Math.abs(value - within) <= ROUNDING * Math.max(1, Math.abs(within))) {
      batch.lower(j)[row] = within;
      batch.upper(j)[row] = within;
    } else if (isSlip(batch, row, value)) {
      String fault =
          !Double.isFinite(value)
              ? "Define it at every state."
              : "That is "
                  + (value < lower ? "below its min, " : "above its max, ")
                  + brief(within)
                  + ". Limit the rule with min() or max(), or widen the bound.";
      throw broken(batch, row, j, value, fault);
    } else {
      batch.lower(j)[row] = Math.max(lower, value);
      batch.upper(j)[row] = Math.min(upper, value);
    }
  }

  private boolean takesOption(Batch batch, double[][] ruled, int row) {
    boolean taken = true;
    for (int i = 0; i < spec().discreteChoices().size(); i++) {
      int choice = spec().choices().size() + i;
      if (ruled[choice] == null) {
        continue;
      }
      double value = ruled[choice][row];
      if (!isSame(value, batch.discreteChoice(i)[row])) {
        taken = false;
        requireValue(batch, row, choice, value, spec().discreteChoices().get(i));
      }
    }
    return taken;
  }

  private void requireValue(Batch batch, int row, int choice, double value, Discrete variable) {
    for (int k = 0; k < variable.size(); k++) {
      if (isSame(value, variable.value(k))) {
        return;
      }
    }
    if (isSlip(batch, row, value)) {
      String values =
          IntStream.range(0, variable.size())
              .mapToObj(k -> brief(variable.value(k)))
              .collect(Collectors.joining(", "));
      throw broken(batch, row, choice, value, "Give one of its values: " + values + ".");
    }
  }

  private static boolean isSame(double given, double value) {
    return Math.abs(given - value) <= ROUNDING * Math.abs(value);
  }

  private boolean isSlip(Batch batch, int row, double value) {
    return isInRange(batch, row) && !(Double.isNaN(value) && rule.shortfalls(batch) != null);
  }

  private boolean isInRange(Batch batch, int row) {
    double sum = 0;
    for (int i = 0; i < spec().states().size(); i++) {
      double state = batch.state(i)[row];
      if (!(state >= spec().states().get(i).min() && state <= spec().states().get(i).max())) {
        return false;
      }
      sum += spec().has(Feature.STATE_SIMPLEX) || spec().states().get(i).isShare() ? state : 0;
    }
    return sum <= 1;
  }

  private BadInputException broken(Batch batch, int row, int choice, double value, String fault) {
    List<String> names = Specs.stateNames(spec());
    String state =
        IntStream.range(0, names.size())
            .mapToObj(i -> names.get(i) + " = " + brief(batch.arguments()[i][row]))
            .collect(Collectors.joining(", "));
    return new BadInputException(
        "In period "
            + batch.t()
            + ", at "
            + state
            + ", "
            + rule.describe(choice)
            + " gives "
            + Specs.choiceNames(spec()).get(choice)
            + " = "
            + brief(value)
            + ". "
            + fault);
  }

  private static String brief(double number) {
    return Double.isFinite(number)
        ? new BigDecimal(number, new MathContext(6)).stripTrailingZeros().toPlainString()
        : String.valueOf(number);
  }

  @Override
  public String describe(Stage stage, int result) {
    boolean limits =
        stage == Stage.BOUNDS || (stage == Stage.DECIDE && result <= spec().constraints().size());
    return base.describe(stage, result) + (limits ? " (under the rule)" : "");
  }
}
