package org.splinefolio.analysis.internal.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.analysis.internal.PanelLayout;
import org.splinefolio.analysis.internal.Simulation;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.input.internal.PlainValues;
import org.splinefolio.input.internal.Suggest;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;

/** A survey as tables. */
public final class Profiles {
  private static final double[] LEVELS = {0.05, 0.25, 0.5, 0.75, 0.95};

  /** The mean, the standard deviation and those quantiles. */
  private static final int STATISTICS = 2 + LEVELS.length;

  private Profiles() {}

  /** The values of the Markov state or discrete choice by which people are to be grouped. */
  public static double[] levels(ModelSpec spec, String by) {
    List<Discrete> discrete = new ArrayList<>(spec.markov());
    discrete.addAll(spec.discreteChoices());
    List<String> names = discrete.stream().map(Discrete::name).collect(Collectors.toList());
    if (!names.contains(by)) {
      throw new BadInputException(
          "by: "
              + PlainValues.show(by)
              + " is not a Markov state or a discrete choice. "
              + (names.isEmpty() ? "This model has none." : Suggest.mend(by, names)));
    }
    Discrete chosen = discrete.get(names.indexOf(by));
    return IntStream.range(0, chosen.size()).mapToDouble(chosen::value).toArray();
  }

  /**
   * The columns of a simulation, with a row for each period and group.
   *
   * @param t one period, or {@link Census#ALL_AGES}
   * @param by null for no groups
   */
  public static Map<String, double[]> table(Survey survey, int t, String by, RunContext run) {
    ModelSpec spec = survey.subject.solved.spec();
    List<String> variables = survey.subject.variables;
    double[] levels = by == null ? new double[1] : levels(spec, by);
    int grouping = variables.indexOf(by);
    int own = Chooser.ownVariables(spec);
    List<Crowd> amounts = variables.size() > own ? survey.onPaths(run).fine.run.crowds : null;
    List<String> plain = Simulation.names(variables);
    Map<String, DoubleStream.Builder> table = new LinkedHashMap<>();
    BiConsumer<String, Double> put =
        (name, number) -> table.computeIfAbsent(name, key -> DoubleStream.builder()).add(number);
    for (Crowd crowd : t == Census.ALL_AGES ? survey.fine.run.crowds : survey.fine.crowds(t)) {
      run.progress().throwIfCancelled();
      double alive = Arrays.stream(crowd.mass).sum();
      for (double level : levels) {
        Census.Group group =
            by == null ? Census.Group.ALL : (some, row) -> some.columns[grouping][row] == level;
        put.accept(plain.get(0), (double) crowd.t);
        if (by != null) {
          put.accept(by, level);
          put.accept(
              PanelLayout.unused("group_share", plain),
              Arrays.stream(picked(crowd, group, crowd.mass)).sum() / alive);
        }
        put.accept(plain.get(1), alive);
        for (int v = 0; v < variables.size(); v++) {
          double[] described = describe(v < own ? crowd : amounts.get(crowd.t), v, group);
          for (int s = 0; v != grouping && s < STATISTICS; s++) {
            put.accept(plain.get(2 + v * STATISTICS + s), described[s]);
          }
        }
      }
    }
    Map<String, double[]> columns = new LinkedHashMap<>();
    table.forEach((name, column) -> columns.put(name, column.build().toArray()));
    return columns;
  }

  private static double[] picked(Crowd crowd, Census.Group group, double[] column) {
    return Census.gather(Collections.singletonList(crowd), group, only -> column);
  }

  private static double[] describe(Crowd crowd, int variable, Census.Group group) {
    double[] column = crowd.columns[variable];
    Sample sample = new Sample(picked(crowd, group, column), picked(crowd, group, crowd.mass));
    double[] widths = picked(crowd, group, crowd.widths(column));
    return DoubleStream.concat(
            DoubleStream.of(sample.mean(), sample.sd()),
            DoubleStream.of(LEVELS).map(level -> sample.quantile(level, widths)))
        .toArray();
  }

  /** A row for each state and option that has people: t, their share of all, and the variables. */
  public static Map<String, double[]> mass(Survey survey, int t) {
    List<Crowd> crowds = survey.fine.crowds(t);
    List<String> variables = survey.subject.variables;
    double[] weights = survey.fine.weights(crowds, Census.Group.ALL);
    double total = Arrays.stream(weights).sum();
    Map<String, double[]> table = new LinkedHashMap<>();
    table.put(
        PanelLayout.unused("t", variables),
        Census.gather(
            crowds,
            Census.Group.ALL,
            crowd -> DoubleStream.generate(() -> crowd.t).limit(crowd.size).toArray()));
    table.put(
        PanelLayout.unused("weight", variables),
        Arrays.stream(weights).map(weight -> weight / total).toArray());
    for (int v = 0; v < variables.size() && crowds.get(0).columns[v] != null; v++) {
      int at = v;
      table.put(
          variables.get(v), Census.gather(crowds, Census.Group.ALL, crowd -> crowd.columns[at]));
    }
    return table;
  }
}
