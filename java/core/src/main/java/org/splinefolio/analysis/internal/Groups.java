package org.splinefolio.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.PlainValues;
import org.splinefolio.input.internal.Suggest;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;

/** Statistics of the paths that share a Markov state, a discrete choice or a label, by period. */
final class Groups {
  private static final int MOST = 1_000;

  /** The period, the group, its share and its survival come before the statistics. */
  private static final int HEAD = 4;

  private final String name;
  private final double[] levels;

  /** Each path's group if that never changes, or else null. */
  final double[] labels;

  /** The place of the grouping variable among the variables, or −1 for a label. */
  private final int variable;

  private final int variableCount;
  private final List<double[]> rows = new ArrayList<>();

  /** The labels are each path's entry in the population's column of this name, or null. */
  Groups(String name, ModelSpec spec, List<String> variables, double[] labels) {
    this.name = name;
    variableCount = variables.size();
    List<Discrete> discrete = new ArrayList<>(spec.markov());
    discrete.addAll(spec.discreteChoices());
    List<String> names = discrete.stream().map(Discrete::name).collect(Collectors.toList());
    variable = variables.indexOf(name);
    if (names.contains(name)) {
      Discrete chosen = discrete.get(names.indexOf(name));
      levels = IntStream.range(0, chosen.size()).mapToDouble(chosen::value).toArray();
    } else if (labels != null && variable < 0) {
      levels = Arrays.stream(labels).map(label -> label + 0.0).distinct().sorted().toArray();
    } else {
      throw new BadInputException(
          "by: "
              + PlainValues.show(name)
              + " is not a Markov state, a discrete choice or a further column of numbers in the starts. "
              + (names.isEmpty()
                  ? "Add a column of groups to the starts."
                  : Suggest.mend(name, names)));
    }
    if (levels.length > MOST) {
      throw new BadInputException(
          "by: " + name + " has " + levels.length + " values. Use at most " + MOST + " groups.");
    }
    this.labels = variable < 0 ? labels : null;
  }

  String name() {
    return name;
  }

  /**
   * Adds a row for each group. The mass is a path's weight times its probability of being alive.
   */
  void add(int t, PeriodRecords records, double[] weights, double[] mass) {
    double[] groups = labels != null ? labels : records.column(PanelLayout.VARIABLES + variable);
    if (Arrays.stream(groups).allMatch(Double::isNaN)) {
      return;
    }
    double total = Arrays.stream(mass).sum();
    int statistics = CrossSection.SUFFIXES.size();
    CrossSection[] sections = new CrossSection[levels.length];
    double[][] added = new double[levels.length][HEAD + variableCount * statistics];
    for (int g = 0; g < levels.length; g++) {
      double[] own = new double[mass.length];
      double born = 0;
      for (int path = 0; path < own.length; path++) {
        if (groups[path] == levels[g]) {
          own[path] = mass[path];
          born += weights == null ? 1 : weights[path];
        }
      }
      sections[g] = new CrossSection(own);
      double alive = Arrays.stream(own).sum();
      System.arraycopy(
          new double[] {t, levels[g], alive / total, alive / born}, 0, added[g], 0, HEAD);
    }
    for (int v = 0; v < variableCount; v++) {
      double[] column = records.column(PanelLayout.VARIABLES + v);
      for (int g = 0; g < levels.length; g++) {
        System.arraycopy(
            sections[g].describe(column), 0, added[g], HEAD + v * statistics, statistics);
      }
    }
    rows.addAll(Arrays.asList(added));
  }

  /**
   * The table, given the names of one without groups: t, survival, and each variable's statistics.
   */
  Map<String, double[]> table(List<String> plainNames) {
    List<String> names = new ArrayList<>(plainNames);
    names.add(1, variable < 0 ? PanelLayout.unused(name, names) : name);
    names.add(2, PanelLayout.unused("group_share", names));
    Map<String, double[]> table = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      int at = i;
      // Within a group the grouping variable is constant, so it has no statistics.
      boolean own =
          variable >= 0 && i >= HEAD && (i - HEAD) / CrossSection.SUFFIXES.size() == variable;
      if (!own) {
        table.put(names.get(i), rows.stream().mapToDouble(row -> row[at]).toArray());
      }
    }
    return table;
  }
}
