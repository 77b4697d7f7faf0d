package org.splinefolio.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.splinefolio.Problem;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.Table;
import org.splinefolio.analysis.internal.Population;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.setup.PowerMean;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Preferences;
import org.splinefolio.model.internal.SeenShocks;
import org.splinefolio.model.internal.SparseRow;
import org.splinefolio.model.internal.Specs;
import org.splinefolio.store.internal.Regimes;
import org.splinefolio.store.internal.SameEconomy;

/** Holds one solution's value against another's. */
public final class Comparison {
  private final Solution best;
  private final Solution other;
  private final List<String> doubts = new ArrayList<>();
  private final boolean additive;

  /** Refuses solutions that differ in more than their rules and the parameters of a regime. */
  public Comparison(Solution best, Solution other) {
    this.best = best;
    this.other = other;
    Regimes regimes = new Regimes(best.problem().toMap(), other.problem().toMap());
    String difference =
        best.stateNames().equals(other.stateNames())
            ? difference(best.problem(), other.problem())
            : "the states were " + best.stateNames() + " and are now " + other.stateNames();
    Model model = Access.solved(best.hasModel() ? best : other).model();
    if (!Specs.horizon(best.spec()).equals(Specs.horizon(other.spec()))) {
      difference =
          "periods was "
              + Specs.horizonText(best.spec())
              + " and is now "
              + Specs.horizonText(other.spec());
    } else if (difference != null
        && best.stateNames().equals(other.stateNames())
        && best.hasModel()
        && other.hasModel()) {
      String beyond = regimes.otherDifference();
      String tastes =
          beyond != null ? null : regimes.preferenceDifference(model, Access.solved(other).model());
      difference = tastes == null ? beyond : difference + ", and the preferences differ: " + tastes;
      doubts.addAll(regimes.warnings());
    }
    if (difference != null) {
      throw new BadInputException(
          "compare: these solve different models. From the first to the second, "
              + difference
              + ". Two regimes may differ only in parameters, and not in preferences."
              + " To value the second's policy in the first model, solve that with it as the rule.");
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
    return starts(best.spec(), new ArrayList<>());
  }

  /** Also lists the probability of each. */
  private static double[][] starts(ModelSpec spec, List<Double> chances) {
    SparseRow spread = Population.of(spec).spread(spec.markov(), 0);
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < spread.size; i++) {
      double[] row = States.start(spec);
      double[] values = Discrete.jointValues(spec.markov(), spread.states[i]);
      System.arraycopy(values, 0, row, spec.states().size(), values.length);
      rows.add(row);
      chances.add(spread.probabilities[i]);
    }
    return rows.toArray(new double[0][]);
  }

  /** One row for somebody who is yet to learn her Markov state, at each side's own start. */
  public Map<String, double[]> newborn(
      double otherValue, RunOptions options, Consumer<String> warn) {
    doubts.forEach(warn);
    double value = beforeBirth(best.withOptions(options.withWarnings(warn)), warn);
    Map<String, double[]> columns = new LinkedHashMap<>();
    columns.put("value", new double[] {value});
    columns.put("other_value", new double[] {otherValue});
    columns.put(
        additive ? "difference" : "loss",
        new double[] {additive ? value - otherValue : 1 - otherValue / value});
    return columns;
  }

  /** The certainty equivalent of one side's values at its start. */
  public double beforeBirth(Solution side, Consumer<String> warn) {
    List<Double> chances = new ArrayList<>();
    double[][] starts = starts(side.spec(), chances);
    int[] unseen =
        SeenShocks.otherStates(side.spec()).stream().mapToInt(side.stateNames()::indexOf).toArray();
    double[][] asked =
        Arrays.stream(starts)
            .map(row -> Arrays.stream(unseen).mapToDouble(k -> row[k]).toArray())
            .toArray(double[][]::new);
    double[] values = values(side, 0, asked, warn);
    Model model = Access.solved(side.hasModel() ? side : best.hasModel() ? best : other).model();
    double[] powers =
        Arrays.stream(new States(side.spec(), starts, row -> "start").markov())
            .mapToDouble(joint -> additive ? 1 : 1 - model.preferences(0, joint).riskAversion())
            .distinct()
            .toArray();
    if (powers.length > 1) {
      throw new BadInputException(
          "compare: newborns differ in their risk aversion, so their values have no common unit. Compare them state by state.");
    }
    double[] weights = chances.stream().mapToDouble(Double::doubleValue).toArray();
    return additive
        ? IntStream.range(0, values.length).mapToDouble(i -> weights[i] * values[i]).sum()
        : Math.exp(
            new PowerMean(powers[0])
                .ofLogs(weights, Arrays.stream(values).map(Math::log).toArray()));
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
    doubts.forEach(warn);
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
