package org.splinefolio.cli.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.solution.Decisions;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.input.internal.Labelling;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.Ages;
import org.splinefolio.language.internal.Glossary;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.Specs;
import org.splinefolio.models.internal.TransactionCosts;

/** A solution, and where it is looked at: a period, and the state that slices pass through. */
public final class View {
  private static final Pattern OF_STOCK =
      Pattern.compile("(?:x|buy|sell|holding)(\\d+)(?:_amount)?");

  /** Of definitions without a label, only so many are drawn, unless some have one. */
  private static final int MOST_UNNAMED = 4;

  final SolvedModel solved;
  final ModelSpec spec;
  final int t;
  final double[] base;
  final int markov;
  final RunContext run;

  /** By period, or null if the model has none. */
  private final double[] ages;

  private final Map<String, String> labels;

  public View(SolvedModel solved, int t, double[] base, int markov, RunContext run) {
    this(solved, t, base, markov, run, Ages.of(solved.model()), Collections.emptyMap());
  }

  private View(
      SolvedModel solved,
      int t,
      double[] base,
      int markov,
      RunContext run,
      double[] ages,
      Map<String, String> labels) {
    this.labels = labels;
    this.ages = ages;
    this.solved = solved;
    this.t = t;
    this.base = base.clone();
    this.markov = markov;
    this.run = run;
    spec = solved.spec();
  }

  View labelled(Map<String, String> newLabels) {
    return new View(solved, t, base, markov, run, ages, newLabels);
  }

  /** Consumption, the probabilities of discrete choices, and the outputs that have a label. */
  static List<String> namedOutputs(ModelSpec spec, Map<String, String> labels) {
    List<String> named = new ArrayList<>(spec.outputs());
    List<String> own = spec.outputs().subList(0, Specs.ownOutputs(spec));
    named.removeIf(
        name -> own.contains(name) && !name.equals("consumption") && !labels.containsKey(name));
    return named;
  }

  /**
   * Those of some variables that are worth a chart, with the named before the others. A model of
   * equations has many definitions that are only steps on the way.
   */
  List<String> worthDrawing(Collection<String> variables) {
    List<String> steps = new ArrayList<>(spec.outputs());
    steps.removeAll(namedOutputs(spec, labels));
    steps.retainAll(variables);
    List<String> shown = new ArrayList<>(variables);
    if (new Glossary(solved.model(), Section.empty()).hasEquations()) {
      shown.removeAll(steps);
      boolean chosen = spec.outputs().stream().anyMatch(labels::containsKey);
      shown.addAll(steps.subList(0, chosen ? 0 : Math.min(MOST_UNNAMED, steps.size())));
    }
    return shown;
  }

  View through(double[] state) {
    return new View(solved, t, state, markov, run, ages, labels);
  }

  View at(int period, int jointMarkov) {
    return new View(solved, period, base, jointMarkov, run, ages, labels);
  }

  boolean hasTransactionCosts() {
    return solved.model() instanceof TransactionCosts;
  }

  /** A variable's name, with its stock's if the user gave that one. */
  String label(String variable) {
    if (!Labelling.of(variable, labels).equals(variable)) {
      return Labelling.of(variable, labels);
    }
    if (variable.equals("unit") && spec.has(Feature.GROWTH) && !spec.outputs().contains(variable)) {
      return "accumulated growth";
    }
    Matcher matcher = OF_STOCK.matcher(variable);
    if (!hasTransactionCosts() || !matcher.matches()) {
      return variable;
    }
    String stock =
        ((TransactionCosts) solved.model())
            .stockNames()
            .get(Integer.parseInt(matcher.group(1)) - 1);
    return stock.matches("stock ?\\d+") ? variable : variable + " (" + stock + ")";
  }

  String timeAxis() {
    return ages == null ? "period t" : "age";
  }

  /** Periods as places on that axis. */
  double[] times(double... periods) {
    return ages == null
        ? periods
        : Arrays.stream(periods).map(period -> ages[(int) period]).toArray();
  }

  /** Such as "t = 15" or "age 35". */
  String when() {
    return ages == null ? "t = " + t : "age " + Figures.brief(ages[t]);
  }

  String stateLabel(int state) {
    return label(spec.states().get(state).name());
  }

  /** Such as "z = 0.9, ill = 1"; empty without Markov variables. */
  String markovLabel() {
    double[] values = Discrete.jointValues(spec.markov(), markov);
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      parts.add(label(spec.markov().get(i).name()) + " = " + Figures.brief(values[i]));
    }
    return String.join(", ", parts);
  }

  int[] markovFor(double[][] states) {
    return Arrays.stream(states).mapToInt(state -> markov).toArray();
  }

  /** The value, the choices and the outputs, by name. */
  public Map<String, double[]> columns(Decisions decisions) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    columns.put("value", decisions.value());
    double[][] discrete =
        Arrays.stream(decisions.option())
            .mapToObj(option -> Discrete.jointValues(spec.discreteChoices(), option))
            .toArray(double[][]::new);
    for (int i = 0; i < spec.discreteChoices().size(); i++) {
      columns.put(spec.discreteChoices().get(i).name(), Figures.column(discrete, i));
    }
    double[][] choices = decisions.choices();
    double[][] outputs = decisions.outputs();
    IntStream.range(0, spec.choices().size())
        .forEach(i -> columns.put(spec.choices().get(i), Figures.column(choices, i)));
    IntStream.range(0, spec.outputs().size())
        .forEach(i -> columns.put(spec.outputs().get(i), Figures.column(outputs, i)));
    return columns;
  }

  /** This period and up to {@code count - 1} others, spread over those with choices. */
  int[] somePeriods(int count) {
    int[] periods = Figures.spread(spec.periods(), count);
    int nearest = 0;
    for (int i = 1; i < periods.length; i++) {
      nearest = Math.abs(periods[i] - t) < Math.abs(periods[nearest] - t) ? i : nearest;
    }
    periods[nearest] = t;
    return periods;
  }
}
