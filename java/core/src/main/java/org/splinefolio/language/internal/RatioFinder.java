package org.splinefolio.language.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.splinefolio.language.internal.graph.Homogeneity;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.scope.Substitution;
import org.splinefolio.language.internal.tables.CommonTables;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Preferences;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.Stage;
import org.splinefolio.model.internal.Ratios;
import org.splinefolio.model.internal.Specs;

/**
 * Looks in the form of a model's equations for a state that only sets the scale, such as permanent
 * income, so that the model can be solved in ratios to it.
 */
final class RatioFinder {
  /** Each way of scaling the other states and the choices is tried. */
  private static final int MOST_VARIABLES = 10;

  /** The unit's growth must be positive at normal draws so far out. */
  private static final double FARTHEST_DRAW = 10;

  private static final int MOST_CHECKS = 20_000;

  private final ModelAssembly model;
  private final CommonTables outline;
  private final List<Node> states;
  private final List<Node> choices;

  private RatioFinder(ModelAssembly model) {
    this.model = model;
    outline = model.outline;
    states = outline.variables.inputs(Role.STATE);
    choices = outline.variables.inputs(Role.CHOICE);
  }

  /** Null if there is no such state. */
  static Ratios find(ModelAssembly model) {
    RatioFinder finder = new RatioFinder(model);
    for (int unit = 0; finder.isEligible() && unit < finder.states.size(); unit++) {
      Ratios ratios = finder.growsByItself(unit) ? finder.scaling(unit) : null;
      if (ratios != null && finder.staysPositive(unit)) {
        return ratios;
      }
    }
    return null;
  }

  private boolean isEligible() {
    ModelSpec spec = model.spec;
    return states.size() > 1
        && states.size() - 1 + choices.size() <= MOST_VARIABLES
        && spec.postDecision().isEmpty()
        && spec.tasteShocks() == 0
        && Specs.shares(spec).length == 0
        && !spec.has(Feature.STATE_DEPENDENT_SHOCKS)
        && !spec.has(Feature.STEERED_ODDS)
        // Policy iteration takes an additive model's discount for its rate of contraction.
        && !(outline.stationary && outline.tastes.type == Preferences.Type.ADDITIVE);
  }

  private Node next(int state) {
    return model.stages.get(Stage.TRANSITION).nodes().get(state);
  }

  private boolean growsByItself(int unit) {
    return outline.states.get(unit).min() > 0
        && !next(unit).reads(Role.CHOICE, Role.DISCRETE_CHOICE)
        && Node.reachable(Collections.singleton(next(unit))).stream()
            .filter(node -> node.role == Role.STATE)
            .collect(Collectors.toList())
            .equals(Collections.singletonList(states.get(unit)))
        && new Homogeneity(Collections.singletonList(next(unit)), states.get(unit))
            .hasDegree(next(unit), 1);
  }

  private Ratios scaling(int unit) {
    List<Node> others = new ArrayList<>(states);
    others.remove(unit);
    others.addAll(choices);
    List<Node> roots = new ArrayList<>();
    model.stages.values().forEach(stage -> roots.addAll(stage.nodes()));
    for (int subset = (1 << others.size()) - 1; subset >= 0; subset--) {
      Set<Node> scaled = new HashSet<>(Collections.singleton(states.get(unit)));
      for (int i = 0; i < others.size(); i++) {
        if ((subset >> i & 1) == 1) {
          scaled.add(others.get(i));
        }
      }
      Ratios ratios = symmetry(unit, scaled, new Homogeneity(roots, scaled));
      if (ratios != null) {
        return ratios;
      }
    }
    return null;
  }

  /** Null unless every equation scales as it must. */
  private Ratios symmetry(int unit, Set<Node> scaled, Homogeneity form) {
    int[] stateDegrees =
        states.stream().mapToInt(state -> scaled.contains(state) ? 1 : 0).toArray();
    double[] choiceDegrees =
        choices.stream().mapToDouble(choice -> scaled.contains(choice) ? 1 : 0).toArray();
    List<Node> bounds = model.stages.get(Stage.BOUNDS).nodes();
    List<Node> decide = model.stages.get(Stage.DECIDE).nodes();
    List<Node> future = model.stages.get(Stage.TRANSITION).nodes();
    List<Node> outputs = model.stages.get(Stage.OUTPUTS).nodes();
    // Framing and the bequest follow the states and growth.
    List<Node> values = new ArrayList<>(future.subList(states.size() + 1, future.size()));
    if (!model.spec.has(Feature.NO_CONSUMPTION)) {
      values.add(decide.get(0));
    }
    if (!outline.stationary) {
      values.addAll(model.stages.get(Stage.TERMINAL).nodes());
    }
    double degree = form.degreeOf(values);
    boolean scales =
        !Double.isNaN(degree)
            && form.hasDegree(future.get(states.size()), 0)
            && IntStream.range(0, states.size())
                .allMatch(k -> form.hasDegree(future.get(k), stateDegrees[k]))
            && IntStream.range(0, bounds.size())
                .allMatch(i -> form.hasDegree(bounds.get(i), choiceDegrees[i % choices.size()]))
            && Stream.concat(decide.stream(), outputs.stream())
                .noneMatch(node -> Double.isNaN(form.degreeOf(Collections.singletonList(node))));
    DoubleStream outputDegrees =
        outputs.stream().mapToDouble(node -> form.degreeOf(Collections.singletonList(node)));
    return scales
        ? new Ratios(
            unit,
            outline.states.get(unit).start(),
            degree,
            stateDegrees,
            DoubleStream.concat(Arrays.stream(choiceDegrees), outputDegrees).toArray())
        : null;
  }

  /** A normal shock to its level could take the unit below zero, where ratios change their sign. */
  private boolean staysPositive(int unit) {
    int joint = Discrete.jointCount(outline.markov());
    int targets = next(unit).reads(Role.NEXT_MARKOV) ? joint : 1;
    Set<List<Object>> seen = new HashSet<>();
    int checks = 0;
    for (int i = 0; i < outline.periods * joint * targets; i++) {
      int t = i / targets / joint;
      int from = i / targets % joint;
      Shocks shocks = model.environment.shocks(t, null, from);
      int period = next(unit).reads(Role.TIME) ? t : 0;
      if (!seen.add(
          Arrays.asList(shocks, period, next(unit).reads(Role.MARKOV) ? from : 0, i % targets))) {
        continue;
      }
      double[] outcome = new double[shocks.size()];
      int corners = 1 << Math.min(shocks.normalCount(), Integer.SIZE / 2);
      checks += (int) Math.min(MOST_CHECKS + 1L, (long) corners * shocks.categoryCount());
      if (checks > MOST_CHECKS) {
        return false;
      }
      for (int draw = 0; draw < corners * shocks.categoryCount(); draw++) {
        int corner = draw % corners;
        double[] normals = new double[shocks.normalCount()];
        Arrays.setAll(normals, k -> (corner >> k & 1) == 1 ? FARTHEST_DRAW : -FARTHEST_DRAW);
        shocks.realise(normals, draw / corners, outcome);
        Node growth =
            new Substitution()
                .set(outline.scope.time, t)
                .set(states.get(unit), 1)
                .set(
                    outline.variables.inputs(Role.MARKOV),
                    Discrete.jointValues(outline.markov(), from))
                .set(
                    outline.variables.inputs(Role.NEXT_MARKOV),
                    Discrete.jointValues(outline.markov(), i % targets))
                .set(outline.variables.inputs(Role.SHOCK), outcome)
                .fold(next(unit));
        if (!(growth.isConstant() && growth.value > 0)) {
          return false;
        }
      }
    }
    return true;
  }
}
