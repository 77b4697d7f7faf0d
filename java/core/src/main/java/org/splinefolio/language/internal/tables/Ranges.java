package org.splinefolio.language.internal.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Predicate;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Scope;
import org.splinefolio.language.internal.scope.Substitution;
import org.splinefolio.language.internal.scope.Term;
import org.splinefolio.language.internal.scope.Variables;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Variable;

/** Reads the ranges of states and of post-decision variables. */
public final class Ranges {
  /**
   * A bound's extremes are sought at the corners of so many states, and at so many steps across.
   */
  private static final int MOST_CORNER_STATES = 6;

  private static final int STEPS_ACROSS = 7;

  private final Scope scope;
  private final Variables variables;
  private final int periods;

  /** The lower and the upper bound of each state that has been read, with its widest range. */
  private final List<Term[]> stateBounds = new ArrayList<>();

  private final List<Variable> states = new ArrayList<>();
  private List<Discrete> markov = Collections.emptyList();

  Ranges(Scope scope, Variables variables, int periods) {
    this.scope = scope;
    this.variables = variables;
    this.periods = periods;
  }

  /**
   * The states, at their widest. A bound may use t, Markov states and the states before its own.
   */
  List<Variable> readStates(List<Discrete> chains) {
    markov = chains;
    for (FileKey place : variables.places(Role.STATE)) {
      Term min = ofEarlier(variables.setting(place, "min"));
      Term max = ofEarlier(variables.setting(place, "max"));
      List<Variable> read = read(place, widest(min, Math::min), widest(max, Math::max));
      for (int i = 0; i < read.size(); i++) {
        Term[] bounds = {min.entries().get(i), max.entries().get(i)};
        stateBounds.add(bounds);
        boolean tied =
            Arrays.stream(bounds).anyMatch(bound -> bound.tensor.reads(Role.STATE, Role.MARKOV));
        states.add(read.get(i));
        if (tied && !place.child("start").isGiven()) {
          double[] starts = states.stream().mapToDouble(Variable::start).toArray();
          double[] range = range(0, Discrete.jointStart(markov), starts.length - 1, starts);
          states.set(starts.length - 1, read.get(i).withStart((range[0] + range[1]) / 2));
        }
      }
    }
    return states;
  }

  private Term ofEarlier(Term bound) {
    String mend = "Use parameters, t, Markov states and the states declared before this one.";
    bound.readingOnly(mend, Role.TIME, Role.MARKOV, Role.STATE);
    List<Node> earlier = variables.inputs(Role.STATE).subList(0, states.size());
    for (Node node : Node.reachable(bound.tensor.nodes)) {
      if (node.role == Role.STATE && !earlier.contains(node)) {
        throw bound.place.error("may not depend on the state " + node.name + ". " + mend);
      }
    }
    return bound;
  }

  /**
   * The ends of a state's range, given the states before it. They coincide where they would cross.
   */
  public double[] range(int t, int jointMarkov, int k, double[] earlier) {
    Term[] bounds = stateBounds.get(k);
    if (bounds[0].node().isConstant() && bounds[1].node().isConstant()) {
      return new double[] {bounds[0].node().value, bounds[1].node().value};
    }
    Substitution at = at(t, jointMarkov, Arrays.copyOf(earlier, k));
    double low = at.value(bounds[0]);
    return new double[] {low, Math.max(low, at.value(bounds[1]))};
  }

  private Substitution at(int t, int jointMarkov, double[] earlier) {
    return new Substitution()
        .set(scope.time, t)
        .set(variables.inputs(Role.MARKOV), Discrete.jointValues(markov, jointMarkov))
        .set(variables.inputs(Role.STATE).subList(0, earlier.length), earlier);
  }

  /**
   * Over the periods, the Markov states, and states along the edges and diagonals of those before.
   */
  private double[] widest(Term bound, DoubleBinaryOperator wider) {
    if (!bound.tensor.reads(Role.STATE, Role.MARKOV)) {
      return extreme(bound, wider);
    }
    boolean moves =
        bound.tensor.reads(Role.TIME)
            || stateBounds.stream()
                .flatMap(Arrays::stream)
                .anyMatch(term -> term.tensor.reads(Role.TIME));
    int corners =
        bound.tensor.reads(Role.STATE) ? 1 << Math.min(states.size(), MOST_CORNER_STATES) : 1;
    double[] widest = null;
    for (int t = 0; t < (moves ? periods : 1); t++) {
      for (int joint = 0; joint < Discrete.jointCount(markov); joint++) {
        for (int sample = 0; sample < corners + STEPS_ACROSS; sample++) {
          double[] earlier = new double[states.size()];
          for (int k = 0; k < earlier.length; k++) {
            double[] range = range(t, joint, k, earlier);
            double share =
                sample < corners
                    ? sample >> k % MOST_CORNER_STATES & 1
                    : (sample - corners + 1.0) / (STEPS_ACROSS + 1);
            earlier[k] = range[0] + share * (range[1] - range[0]);
          }
          double[] here = at(t, joint, earlier).values(bound);
          double[] sofar = widest == null ? here : widest;
          Arrays.setAll(sofar, i -> wider.applyAsDouble(sofar[i], here[i]));
          widest = sofar;
        }
      }
    }
    return widest;
  }

  /** One {@link Variable} for each entry of a post-decision variable. */
  public List<Variable> read(FileKey place) {
    return read(
        place,
        extreme(variables.setting(place, "min"), Math::min),
        extreme(variables.setting(place, "max"), Math::max));
  }

  private List<Variable> read(FileKey place, double[] min, double[] max) {
    double[] start = new double[min.length];
    Arrays.fill(start, Double.NaN);
    if (place.child("start").isGiven()) {
      start =
          new Substitution().set(scope.time, 0).values(inTime(variables.setting(place, "start")));
    }
    Variable.Scale scale = scale(place, Variable.Scale.LINEAR);
    List<Variable> ranges = new ArrayList<>();
    for (Node input : variables.tensor(place).nodes) {
      int i = ranges.size();
      double first = start[i];
      ranges.add(
          place.blame(
              () -> Variable.of(input.name, min[i], max[i]).withScale(scale).withStart(first)));
    }
    return ranges;
  }

  static Variable.Scale scale(FileKey place, Variable.Scale fallback) {
    Section table = place.table.section(place.key);
    String name = table.oneOf("scale", fallback.name(), "linear", "log", "sqrt");
    return Variable.Scale.valueOf(name.toUpperCase(Locale.ROOT));
  }

  private static Term inTime(Term term) {
    return term.readingOnly("Use only parameters and t here.", Role.TIME);
  }

  /** The extreme over the periods of a bound that may move with t. */
  private double[] extreme(Term bound, DoubleBinaryOperator wider) {
    if (!inTime(bound).tensor.reads(Role.TIME)) {
      return new Substitution().values(bound);
    }
    double[] widest = new Substitution().set(scope.time, 0).values(bound);
    for (int t = 1; t <= periods; t++) {
      Substitution moment = new Substitution().set(scope.time, t);
      for (int i = 0; i < widest.length; i++) {
        Node node = bound.tensor.at(i);
        // An array of one entry a period has none for the terminal one.
        Node value = t < periods ? moment.foldDefined(bound.place, node) : moment.fold(node);
        widest[i] = value.isConstant() ? wider.applyAsDouble(widest[i], value.value) : widest[i];
      }
    }
    return widest;
  }

  /** Whether the variables are declared as shares that sum to at most 1: all of them, or none. */
  static boolean isSimplex(List<FileKey> places) {
    Predicate<FileKey> declared =
        place -> place.raw() instanceof Section && ((Section) place.raw()).flag("simplex", false);
    if (places.stream().noneMatch(declared)) {
      return false;
    }
    for (FileKey place : places) {
      if (!declared.test(place)) {
        throw place.error(
            "simplex = true must be on every variable of this table or on none. To keep only some"
                + " shares' sum below 1, remove it and use a constraint.");
      }
    }
    return true;
  }
}
