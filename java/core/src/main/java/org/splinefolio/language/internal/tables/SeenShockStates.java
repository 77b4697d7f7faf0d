package org.splinefolio.language.internal.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Tensor;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Scope;
import org.splinefolio.language.internal.scope.Substitution;
import org.splinefolio.model.Shocks;

/**
 * Rewrites a model file so that each shock with {@code seen = true} is a state that is drawn
 * afresh.
 */
public final class SeenShockStates {
  /** A continuous shock's answers are made accurate over so many standard deviations each way. */
  private static final double REACH = 3;

  /** A shock without variance still needs a range: this share of its size, each way. */
  private static final double LEAST_WIDTH = 0.1;

  private static final String ONLY_PARAMETERS =
      "A seen shock's distribution may use only parameters. Declare a standard shock, and shift or scale"
          + " it in [definitions]; or, for probabilities that vary, a Markov state.";

  public Section file;

  /** The columns of the seen shocks, and the distribution of the continuous ones. */
  public final List<String> names = new ArrayList<>();

  public Shocks distribution = Shocks.none();

  private final Scope scope = new Scope();

  public SeenShockStates(Section written) {
    file = written;
    List<FileKey> seen =
        FileKey.all(written, "shocks").stream()
            .filter(SeenShockStates::isSeen)
            .collect(Collectors.toList());
    if (!seen.isEmpty()) {
      declareNames(seen.get(0));
      seen.forEach(this::rewrite);
    }
  }

  public static boolean isSeen(FileKey shock) {
    return shock.raw() instanceof Section && ((Section) shock.raw()).flag("seen", false);
  }

  private void declareNames(FileKey first) {
    for (String table : Arrays.asList("parameters", "definitions")) {
      FileKey.all(file, table)
          .forEach(place -> scope.declare(place, () -> scope.read(place).tensor));
    }
    // Any input will do, since none may be read.
    for (String table : Arrays.asList("states", "markov", "choices", "shocks")) {
      Role role = table.equals("markov") ? Role.MARKOV : Role.STATE;
      FileKey.all(file, table)
          .forEach(
              place ->
                  scope.declare(place, () -> Tensor.scalar(scope.graph.input(role, place.key))));
    }
    if (!scope.has("periods")) {
      scope.bind("periods", first, () -> scope.read(new FileKey(file, "periods")).tensor);
    }
  }

  private void rewrite(FileKey place) {
    if (file.section("transition").has(place.key)) {
      throw file.section("transition")
          .error(place.key, "is a shock, which is drawn afresh. Remove it here.");
    }
    Distribution shock = Distribution.read(scope, place);
    if (shock.reads(Role.TIME) || shock.reads(Role.STATE) || shock.reads(Role.MARKOV)) {
      throw place.error(ONLY_PARAMETERS);
    }
    boolean[] all = new boolean[Math.max(1, shock.size())];
    Arrays.fill(all, true);
    Shocks drawn = shock.at(new Substitution(), all);
    file = file.replace("shocks", file.section("shocks").without(place.key));
    names.addAll(Tensor.columns(place.key, shock.size()));
    if (!(shock instanceof Categorical)) {
      addState(place, drawn, shock.size());
    } else if (((Categorical) shock).hasRows()) {
      throw place.error("is seen, so it needs a flat list of values. Draw a row's number instead.");
    } else {
      addMarkovState(place.key, drawn);
    }
  }

  private void addMarkovState(String name, Shocks drawn) {
    Map<Double, Double> chances = new LinkedHashMap<>();
    double[] outcome = new double[1];
    for (int category = 0; category < drawn.categoryCount(); category++) {
      drawn.realise(new double[0], category, outcome);
      chances.merge(outcome[0] + 0.0, drawn.probability(category), Double::sum);
    }
    Section chain =
        Section.empty()
            .with("values", new ArrayList<>(chances.keySet()))
            .with("transition", new ArrayList<>(chances.values()));
    file =
        file.with(
            "markov." + name,
            chances.size() > 1 ? chain.with("start", chain.raw("transition")) : chain);
  }

  private void addState(FileKey place, Shocks drawn, int size) {
    double[] centre = realise(drawn, new double[drawn.normalCount()]);
    double[] min = new double[centre.length];
    double[] max = new double[centre.length];
    for (int i = 0; i < centre.length; i++) {
      double spare = LEAST_WIDTH * (centre[i] == 0 ? 1 : Math.abs(centre[i]));
      min[i] = extreme(drawn, i, -REACH);
      max[i] = extreme(drawn, i, REACH);
      if (!(min[i] < max[i])) {
        min[i] = centre[i] - spare;
        max[i] = centre[i] + spare;
      }
    }
    Section state =
        Section.empty()
            .with("min", size == 0 ? (Object) min[0] : min)
            .with("max", size == 0 ? (Object) max[0] : max)
            .with("start", size == 0 ? (Object) centre[0] : centre);
    String draw = "next_" + place.key;
    while (scope.has(draw) || file.section("post_decision").has(draw)) {
      draw = "next_" + draw;
    }
    file =
        file.with("states." + place.key, state)
            .with("shocks." + draw, ((Section) place.raw()).without("seen"))
            .with("transition." + place.key, draw);
    distribution = distribution.and(drawn);
  }

  /** An entry where the draws go so far in the direction in which it rises fastest. */
  private static double extreme(Shocks drawn, int entry, double distance) {
    double[] direction = new double[drawn.normalCount()];
    for (int k = 0; k < direction.length; k++) {
      double[] step = new double[direction.length];
      step[k] = 1;
      direction[k] = realise(drawn, step)[entry];
      step[k] = -1;
      direction[k] -= realise(drawn, step)[entry];
    }
    double length = Math.sqrt(DoubleStream.of(direction).map(x -> x * x).sum());
    return realise(
        drawn,
        DoubleStream.of(direction).map(x -> length == 0 ? 0 : distance * x / length).toArray())[
        entry];
  }

  private static double[] realise(Shocks drawn, double[] normals) {
    double[] outcome = new double[drawn.size()];
    drawn.realise(normals, 0, outcome);
    return outcome;
  }
}
