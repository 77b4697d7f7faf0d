package org.splinefolio.language.internal;

import java.util.List;
import java.util.stream.Stream;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Tensor;
import org.splinefolio.language.internal.scope.Substitution;
import org.splinefolio.language.internal.scope.Term;
import org.splinefolio.language.internal.tables.CommonTables;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Preferences;

/** The terminal value of a stationary model that gives none. */
final class FirstGuess {
  /** A first guess lies so many times beyond the size of the states. */
  private static final double FAR_FACTOR = 1e3;

  private FirstGuess() {}

  /** A future that hardly counts, so that the first step is like the last period of a life. */
  static Tensor of(CommonTables outline, List<Term> next, Term flow, List<Term> slacks) {
    if (outline.tastes.type == Preferences.Type.ADDITIVE) {
      return outline.scope.number(0);
    }
    Substitution start =
        new Substitution()
            .set(outline.variables.inputs(Role.MARKOV), Discrete.jointValues(outline.markov(), 0));
    double factor = outline.tastes.at(start).eis() < 1 ? FAR_FACTOR : 1 / FAR_FACTOR;
    List<Node> states = outline.variables.inputs(Role.STATE);
    // Where wealth is all there is, a constant would bend the value for hundreds of steps.
    if (states.size() == 1
        && vanish(outline, Stream.concat(Stream.of(next.get(0), flow), slacks.stream()))) {
      Graph graph = outline.scope.graph;
      return Tensor.scalar(
          graph.multiply(graph.apply(Op.ABS, states.get(0)), graph.constant(factor)));
    }
    double size =
        outline.states.stream()
            .mapToDouble(state -> Math.max(state.max(), -state.min()))
            .max()
            .orElse(1);
    return outline.scope.number(size * factor);
  }

  /** Whether the terms are all zero once the states and the choices are. */
  private static boolean vanish(CommonTables outline, Stream<Term> terms) {
    Substitution nothing = new Substitution();
    Stream.of(Role.STATE, Role.CHOICE)
        .flatMap(role -> outline.variables.inputs(role).stream())
        .forEach(input -> nothing.set(input, 0));
    return terms
        .flatMap(term -> term.tensor.nodes.stream())
        .allMatch(node -> nothing.fold(node).is(0));
  }
}
