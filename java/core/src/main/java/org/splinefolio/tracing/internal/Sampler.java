package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Walker;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Scope;
import org.splinefolio.language.internal.scope.Substitution;
import org.splinefolio.language.internal.scope.Term;
import org.splinefolio.language.internal.tables.Distribution;
import org.splinefolio.language.internal.tables.Draft;
import org.splinefolio.model.Shocks;

/**
 * Seeded points of a model: most within its ranges and bounds, and some on them or, since the
 * solver follows states out of their ranges, beyond. A variable whose range waits is left out.
 */
final class Sampler {
  /** The periods in which a function is used. */
  enum Span {
    DECISIONS,
    TERMINAL,
    ALL
  }

  /** The core evaluates these itself, and shows a function only the telling ones. */
  private static final int POINTS = 600;

  private static final int MAX_PERIODS = 10_000;

  /** The values of t and of each discrete variable. */
  final Map<Node, double[]> discrete = new LinkedHashMap<>();

  private final Draft draft;
  private final Scope scope;
  private final Set<Node> drawn = new HashSet<>();
  private final List<BiConsumer<Point, Random>> draws = new ArrayList<>();
  private final Walker walker = new Walker();
  private boolean timeless;
  private List<Point> points;

  Sampler(
      Section file, Draft draft, Collection<Callback> callbacks, Span span, boolean afterDecision) {
    this.draft = draft;
    scope = draft.scope;
    unlessWaiting(() -> addPeriods(span));
    for (Role role : Arrays.asList(Role.MARKOV, Role.DISCRETE_CHOICE)) {
      draft.variables.places(role).forEach(place -> unlessWaiting(() -> addDiscrete(place, role)));
    }
    for (Callback callback : callbacks) {
      List<Node> inputs = scope.get(callback.name).tensor.nodes;
      add(inputs, (point, random) -> put(point, inputs, callback.someValue(random, inputs.size())));
    }
    for (Role role : Arrays.asList(Role.STATE, Role.CHOICE)) {
      draft.variables.places(role).forEach(place -> unlessWaiting(() -> addRange(place, role)));
    }
    file.section("shocks").keys().forEach(shock -> unlessWaiting(() -> addShock(shock)));
    for (FileKey place :
        afterDecision ? FileKey.all(file, "post_decision") : Collections.<FileKey>emptyList()) {
      int size = draft.variables.declaredSize(place, "min", "max");
      scope.bind(
          place.key, place, () -> draft.variables.inputs(Role.POST_DECISION, place.key, size));
      addRange(place, Role.POST_DECISION);
    }
  }

  private static void unlessWaiting(Runnable step) {
    try {
      step.run();
    } catch (Names.Waiting e) {
      return;
    }
  }

  boolean isTimeless() {
    return timeless;
  }

  boolean draws(Node input) {
    return drawn.contains(input);
  }

  private void add(List<Node> inputs, BiConsumer<Point, Random> draw) {
    drawn.addAll(inputs);
    draws.add(draw);
  }

  private static void put(Point point, List<Node> inputs, double[] values) {
    for (int i = 0; i < inputs.size(); i++) {
      point.values.put(inputs.get(i), values[i]);
    }
  }

  private void addPeriods(Span span) {
    Term horizon = scope.get("periods");
    timeless = horizon.single().node().is(Double.POSITIVE_INFINITY);
    if (timeless) {
      scope.forbidTime();
      return;
    }
    int periods = horizon.wholeNumber(1, MAX_PERIODS);
    IntStream all =
        IntStream.rangeClosed(
            span == Span.TERMINAL ? periods : 0, span == Span.DECISIONS ? periods - 1 : periods);
    if (span == Span.ALL) {
      // A definition need not have a value in the terminal period.
      draws.add(
          (point, random) ->
              point.values.computeIfAbsent(
                  scope.time,
                  time -> point.interior ? Double.valueOf(random.nextInt(periods)) : null));
    }
    addValues(scope.time, all.asDoubleStream().toArray());
  }

  private void addDiscrete(FileKey place, Role role) {
    double[] values = draft.values(place);
    scope.get(place.key).tensor.nodes.forEach(input -> addValues(input, values));
    if (role == Role.MARKOV) {
      addValues(scope.graph.input(Role.NEXT_MARKOV, place.key), values);
    }
  }

  private void addValues(Node input, double[] values) {
    discrete.put(input, values);
    add(
        Collections.singletonList(input),
        (point, random) -> point.values.putIfAbsent(input, values[random.nextInt(values.length)]));
  }

  private void addRange(FileKey place, Role role) {
    List<Node> inputs = scope.get(place.key).tensor.nodes;
    List<Node> lower = bound(place, "min", role, inputs.size());
    List<Node> upper = bound(place, "max", role, inputs.size());
    add(
        inputs,
        (point, random) -> {
          for (int i = 0; i < inputs.size(); i++) {
            double low = walker.at(point).value(lower.get(i));
            double high = walker.value(upper.get(i));
            double share = share(point.interior, role, random);
            point.values.put(inputs.get(i), between(low, high, share, size(point)));
          }
        });
  }

  /** A choice may be drawn without its bound, which may itself be a function of choices. */
  private List<Node> bound(FileKey place, String key, Role role, int count) {
    List<Node> none = Collections.nCopies(count, scope.graph.constant(Double.POSITIVE_INFINITY));
    if (role == Role.CHOICE && !place.child(key).isGiven()) {
      return none;
    }
    try {
      Term bound = scope.read(place.child(key));
      return bound.tensor.size() == count ? bound.tensor.nodes : bound.fit(count).tensor.nodes;
    } catch (Names.Waiting e) {
      if (role == Role.CHOICE) {
        return none;
      }
      throw e;
    }
  }

  /** Half are low: that is where a log scale has its points, and where budgets are kept. */
  private static double share(boolean interior, Role role, Random random) {
    double uniform = random.nextDouble();
    int kind = interior ? 4 + random.nextInt(2) : random.nextInt(6);
    if (kind < 4) {
      boolean beyond = kind >= 2 && role != Role.CHOICE;
      return kind % 2 + (!beyond ? 0 : kind == 2 ? -uniform / 4 : 2 * uniform);
    }
    return kind == 4 ? uniform : Math.pow(uniform, 4);
  }

  /** What stands in for the width of a range that has no end. */
  private static double size(Point point) {
    return point.values.entrySet().stream()
        .filter(entry -> entry.getKey().reads(Role.STATE) && Double.isFinite(entry.getValue()))
        .mapToDouble(entry -> Math.abs(entry.getValue()))
        .reduce(1, Math::max);
  }

  private static double between(double low, double high, double share, double size) {
    if (Double.isFinite(low)) {
      double width = Double.isFinite(high) ? high - low : size;
      return share == 1 && Double.isFinite(high) ? high : low + share * width;
    }
    return Double.isFinite(high) ? high - share * size : (1 - 2 * share) * size;
  }

  private void addShock(String name) {
    Distribution distribution = draft.distribution(name);
    List<Node> inputs = draft.variables.inputs(Role.SHOCK, name, draft.drawn(name)).nodes;
    boolean[] used = new boolean[inputs.size()];
    Arrays.fill(used, true);
    add(
        inputs,
        (point, random) -> {
          Substitution moment = new Substitution();
          point.values.forEach(
              (input, value) -> {
                if (distribution.reads(input.role)) {
                  moment.set(input, value);
                }
              });
          try {
            Shocks shocks = distribution.at(moment, used);
            put(point, inputs, outcome(shocks, point.interior ? 1 : 2, random));
          } catch (BadInputException e) {
            // Nothing is drawn in the terminal period. Any other fault is found with the model.
            return;
          }
        });
  }

  private static double[] outcome(Shocks shocks, double spread, Random random) {
    double[] normals = new double[shocks.normalCount()];
    Arrays.setAll(normals, i -> spread * random.nextGaussian());
    double[] outcome = new double[shocks.size()];
    shocks.realise(normals, random.nextInt(shocks.categoryCount()), outcome);
    return outcome;
  }

  List<Point> points() {
    points = points == null ? points(POINTS, Collections.emptyMap()) : points;
    return points;
  }

  /** Points at which some discrete variables have given values. The interior ones come first. */
  List<Point> points(int count, Map<Node, Double> given) {
    Random random = new Random(count);
    List<Point> made = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Point point = new Point(3 * i < 2 * count);
      point.values.putAll(given);
      draws.forEach(draw -> draw.accept(point, random));
      made.add(point);
    }
    return made;
  }

  /** Every combination of the values of some discrete variables, the last changing fastest. */
  List<Point> combinations(List<Node> variables) {
    List<Point> all = Collections.singletonList(new Point(true));
    for (Node variable : variables) {
      List<Point> longer = new ArrayList<>();
      for (Point start : all) {
        for (double value : discrete.get(variable)) {
          Point point = new Point(true);
          point.values.putAll(start.values);
          point.values.put(variable, value);
          longer.add(point);
        }
      }
      all = longer;
    }
    return all;
  }

  double combinationCount(List<Node> variables) {
    return variables.stream().mapToDouble(v -> discrete.get(v).length).reduce(1, (a, b) -> a * b);
  }
}
