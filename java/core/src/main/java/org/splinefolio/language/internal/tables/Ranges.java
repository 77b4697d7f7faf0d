package org.splinefolio.language.internal.tables;

import java.util.ArrayList;
import java.util.Arrays;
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
import org.splinefolio.model.Variable;

/** Reads the ranges of states and of post-decision variables. */
public final class Ranges {
  private final Scope scope;
  private final Variables variables;
  private final int periods;

  Ranges(Scope scope, Variables variables, int periods) {
    this.scope = scope;
    this.variables = variables;
    this.periods = periods;
  }

  /** One {@link Variable} for each entry. */
  public List<Variable> read(FileKey place) {
    double[] min = extreme(variables.setting(place, "min"), Math::min);
    double[] max = extreme(variables.setting(place, "max"), Math::max);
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

  /** A grid has one range, so a bound that moves with t counts at its widest. */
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
