package org.splinefolio.language.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Tensor;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Scope;
import org.splinefolio.language.internal.scope.Term;
import org.splinefolio.language.internal.syntax.Parser;
import org.splinefolio.language.internal.syntax.Syntax;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.Specs;

/** Arithmetic on parameters and on summaries of a population, such as {@code gini(assets)}. */
public final class Statistic {
  /** The ways to sum a population up, each with the form in which it is written. */
  public enum Kind {
    MEAN("e"),
    SD("e"),
    MEDIAN("e"),
    QUANTILE("e, p"),
    GINI("e"),
    TOP_SHARE("e, p"),
    CORR("e, f");

    private final String arguments;

    Kind(String arguments) {
      this.arguments = arguments;
    }

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** One summary. Measures read its value as a column of its name. */
  public static final class Part {
    public final String name;
    public final Kind kind;
    public final Measure first;

    /** Null but for a correlation. */
    public final Measure second;

    /** The p of a quantile or a top share. */
    public final double level;

    Part(String name, Kind kind, Measure first, Measure second, double level) {
      this.name = name;
      this.kind = kind;
      this.first = first;
      this.second = second;
      this.level = level;
    }
  }

  /** How one measure moves with another, as a continuous state moves. */
  public static final class Slope {
    public final Measure of;
    public final Measure by;
    public final int state;

    /** The rise in the second measure, or 0 for a derivative. */
    public final double step;

    Slope(Measure of, Measure by, int state, double step) {
      this.of = of;
      this.by = by;
      this.state = state;
      this.step = step;
    }
  }

  /** Each reads only those before it. */
  public final List<Part> parts = new ArrayList<>();

  /** By the names under which measures read them. */
  public final Map<String, Slope> slopes = new HashMap<>();

  /** The statistic itself, in the parts and t; or both sides of a condition. */
  public final List<Measure> sides = new ArrayList<>();

  /** Every column that some measure reads. */
  public final Set<String> reads = new HashSet<>();

  private final Scope scope = new Scope();
  private final FileKey place;
  private final ModelSpec spec;
  private final List<String> columns;

  private Statistic(Glossary names, ModelSpec spec, List<String> columns, FileKey place) {
    this.place = place;
    this.spec = spec;
    this.columns = columns;
    names.bindIn(scope, place);
    for (String column : columns) {
      if (!scope.has(column)) {
        scope.bind(column, place, () -> Tensor.scalar(scope.graph.input(Role.CHOICE, column)));
      }
    }
    if (spec.has(Feature.STATIONARY)) {
      scope.forbidTime();
    }
    Arrays.stream(Kind.values())
        .forEach(kind -> scope.bindFunction(kind.word(), call -> summary(kind, call)));
    scope.bindFunction("slope", this::slope);
    scope.bindFunction(
        "next",
        call -> {
          throw place.error("next() cannot stand in a statistic. Ask for the next period instead.");
        });
  }

  /**
   * Reads the statistic that a key holds.
   *
   * @param columns what is known of each person
   */
  public static Statistic of(
      Glossary names, ModelSpec spec, List<String> columns, Section table, String key) {
    Statistic statistic = new Statistic(names, spec, columns, new FileKey(table, key));
    statistic.addSide(statistic.parsed());
    return statistic;
  }

  /** Reads an equation between two statistics. */
  public static Statistic condition(
      Glossary names, ModelSpec spec, List<String> columns, Section table, String key) {
    Statistic statistic = new Statistic(names, spec, columns, new FileKey(table, key));
    Syntax syntax = statistic.parsed();
    if (!syntax.operators.equals(Collections.singletonList("=="))) {
      throw table.error(key, "must be one equation, such as \"mean(assets) == demand\".");
    }
    syntax.parts.forEach(statistic::addSide);
    return statistic;
  }

  /** The mean of an expression, whose first part thus holds the expression itself. */
  public static Statistic meanOf(
      Glossary names, ModelSpec spec, List<String> columns, Section table, String key) {
    Statistic statistic = new Statistic(names, spec, columns, new FileKey(table, key));
    Measure measure = statistic.measure(statistic.node(statistic.parsed()));
    if (!statistic.parts.isEmpty()) {
      throw table.error(key, "must be an expression such as assets, without a statistic in it.");
    }
    statistic.parts.add(new Part("", Kind.MEAN, measure, null, 0));
    return statistic;
  }

  /** Whether it cuts the population somewhere, as a quantile or a share below a threshold does. */
  public boolean needsShape() {
    return jumps()
        || parts.stream().anyMatch(part -> part.kind == Kind.MEDIAN || part.kind == Kind.QUANTILE);
  }

  /** Whether a person's part in it jumps as her state moves, at a threshold or a kink. */
  private boolean jumps() {
    return !slopes.isEmpty() || parts.stream().anyMatch(part -> part.first.jumps);
  }

  private Syntax parsed() {
    String text = place.table.text(place.key);
    return place.blame(() -> Parser.parse(text));
  }

  private void addSide(Syntax syntax) {
    Measure side = measure(node(syntax));
    for (String input : side.inputs) {
      if (columns.contains(input) || slopes.containsKey(input)) {
        String name = slopes.containsKey(input) ? "slope(...)" : input;
        throw place.error(
            name + " differs from person to person. Sum it up, as in mean(" + name + ").");
      }
    }
    sides.add(side);
  }

  private Node node(Syntax syntax) {
    Term term = new Term(place, place.limit(() -> scope.translate(syntax, place))).single();
    for (Node node : Node.reachable(Collections.singleton(term.node()))) {
      boolean drawn = node.role == Role.SHOCK || node.role == Role.NEXT_MARKOV;
      if (node.op == Op.INPUT && drawn) {
        throw place.error(
            "may not depend on "
                + node.role.noun
                + " "
                + node.name
                + ", which is drawn after the choices. Use states, choices and definitions in them.");
      }
    }
    return term.node();
  }

  private Measure measure(Node node) {
    Measure measure = new Measure(node);
    reads.addAll(measure.inputs);
    return measure;
  }

  private double constant(Syntax syntax) {
    return new Term(place, Tensor.scalar(node(syntax))).constants("Give a number there.")[0];
  }

  private Tensor summary(Kind kind, Syntax call) {
    if (call.parts.size() != kind.arguments.split(",", -1).length) {
      throw place.error("write " + kind.word() + "(" + kind.arguments + ").");
    }
    Measure first = measure(node(call.parts.get(0)));
    Measure second = kind == Kind.CORR ? measure(node(call.parts.get(1))) : null;
    double level = kind.arguments.endsWith("p") ? constant(call.parts.get(1)) : 0.5;
    if (!(level > 0 && level < 1)) {
      throw place.error(
          "the p of " + kind.word() + "(e, p) must lie between 0 and 1, such as 0.1 for 10%.");
    }
    String name = "summary " + parts.size();
    parts.add(new Part(name, kind, first, second, level));
    return Tensor.scalar(scope.graph.input(Role.POST_DECISION, name));
  }

  private Tensor slope(Syntax call) {
    if (call.parts.size() != 2 && call.parts.size() != 3) {
      throw place.error("write slope(e, state), or slope(e, state, step).");
    }
    Measure of = measure(node(call.parts.get(0)));
    Measure by = measure(node(call.parts.get(1)));
    double step = call.parts.size() == 3 ? constant(call.parts.get(2)) : 0;
    int[] moved =
        IntStream.range(0, spec.states().size())
            .filter(k -> by.inputs.contains(spec.states().get(k).name()))
            .toArray();
    boolean ofStates =
        by.inputs.stream()
            .allMatch(name -> name.equals("t") || Specs.stateNames(spec).contains(name));
    if (moved.length != 1 || !ofStates || !Double.isFinite(step)) {
      throw place.error(
          "a slope is by one continuous state, or by a definition that has one such state and no choice in it; its step is finite.");
    }
    String name = "slope " + slopes.size();
    slopes.put(name, new Slope(of, by, moved[0], step));
    return Tensor.scalar(scope.graph.input(Role.CHOICE, name));
  }
}
