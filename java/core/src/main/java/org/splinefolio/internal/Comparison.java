package org.splinefolio.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.splinefolio.Problem;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.Table;
import org.splinefolio.base.BadInputException;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Preferences;
import org.splinefolio.model.internal.Specs;
import org.splinefolio.store.internal.SameEconomy;

/** Holds one solution's value against another's. */
public final class Comparison {
  private final Solution best;
  private final boolean additive;

  /** Refuses solutions of different models. */
  public Comparison(Solution best, Solution other) {
    this.best = best;
    String difference =
        best.stateNames().equals(other.stateNames())
            ? difference(best.problem(), other.problem())
            : "the states were " + best.stateNames() + " and are now " + other.stateNames();
    Model model = Access.solved(best.hasModel() ? best : other).model();
    if (difference == null && !Specs.horizon(best.spec()).equals(Specs.horizon(other.spec()))) {
      difference =
          "periods was "
              + Specs.horizonText(best.spec())
              + " and is now "
              + Specs.horizonText(other.spec());
    }
    if (difference != null) {
      throw new BadInputException(
          "compare: these solve different models. From the first to the second, "
              + difference
              + ". To value the second's policy in the first model, solve that with it as the rule.");
    }
    if (model == null) {
      throw new BadInputException(
          "compare needs the model, whose code a solution file does not hold. Pass it in again, to load or as --model MODEL.toml.");
    }
    additive = model.preferences(0, 0).type() == Preferences.Type.ADDITIVE;
  }

  /** One model may have been solved by callbacks, as earlier releases did, and then traced. */
  private static String difference(Problem one, Problem other) {
    if (one.kind().equals(other.kind())) {
      return SameEconomy.difference(one.toMap(), other.toMap());
    }
    return SameEconomy.difference(
        Access.recipe(one).sourceTables().toMap(), Access.recipe(other).sourceTables().toMap());
  }

  /** The start state, once for each Markov state in which a simulation can begin. */
  public double[][] starts() {
    ModelSpec spec = best.spec();
    List<double[]> rows = new ArrayList<>();
    for (int joint = 0; joint < Discrete.jointCount(spec.markov()); joint++) {
      double[] row = States.start(spec);
      double[] values = Discrete.jointValues(spec.markov(), joint);
      System.arraycopy(values, 0, row, spec.states().size(), values.length);
      boolean possible = true;
      int rest = joint;
      for (int i = values.length - 1; i >= 0; i--) {
        Discrete variable = spec.markov().get(i);
        possible &= variable.startProbability(rest % variable.size()) > 0;
        rest /= variable.size();
      }
      if (possible) {
        rows.add(row);
      }
    }
    return rows.toArray(new double[0][]);
  }

  /** One side's values. Without its model they are read as stored, with a warning. */
  public static double[] values(Solution side, int t, double[][] states, Consumer<String> warn) {
    if (!side.hasModel()) {
      warn.accept(
          "A solution was opened without its code, so its value is interpolated, and less accurate.");
    }
    Table table = side.hasModel() ? side.policy(t, states) : side.interpolated(t, states);
    return table.column("value");
  }

  /** The states, both values, and the two losses or, for additive preferences, the difference. */
  public Map<String, double[]> columns(
      int t, double[][] states, double[] otherValue, RunOptions options, Consumer<String> warn) {
    double[] value = values(best.withOptions(options.withWarnings(warn)), t, states, warn);
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (String name : States.names(best.spec(), states)) {
      int at = columns.size();
      columns.put(name, Arrays.stream(states).mapToDouble(row -> row[at]).toArray());
    }
    double[] gap = new double[states.length];
    Arrays.setAll(
        gap, row -> additive ? value[row] - otherValue[row] : 1 - otherValue[row] / value[row]);
    add(columns, "value", value);
    add(columns, "other_value", otherValue);
    add(columns, additive ? "difference" : "loss", gap);
    if (!additive) {
      add(columns, "consumption_loss", new ConsumptionLoss(best, options, warn).of(t, states, gap));
    }
    return columns;
  }

  /** A state keeps its name, and ours gives way by taking an underscore. */
  private static void add(Map<String, double[]> columns, String name, double[] column) {
    if (columns.putIfAbsent(name, column) != null) {
      add(columns, name + "_", column);
    }
  }
}
