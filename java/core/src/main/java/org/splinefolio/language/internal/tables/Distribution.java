package org.splinefolio.language.internal.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Rewriter;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Tensor;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Scope;
import org.splinefolio.language.internal.scope.Substitution;
import org.splinefolio.language.internal.scope.Term;
import org.splinefolio.model.Shocks;

/** One key of [shocks]: a shock, or a vector of them, independent of all the others. */
public abstract class Distribution {
  public final FileKey place;
  private final Scope scope;
  private final List<Term> parameters = new ArrayList<>();

  Distribution(Scope scope, FileKey place) {
    this.scope = scope;
    this.place = place;
  }

  static Distribution read(Scope scope, FileKey place) {
    if (!(place.raw() instanceof Section)) {
      throw place.error("must be a table, such as { distribution = \"normal\", sd = 0.1 }.");
    }
    Section table = ((Section) place.raw()).without("seen");
    String evident = table.has("values") ? "discrete" : null;
    if (table.keys().stream().anyMatch(key -> key.startsWith("log_"))) {
      evident = "lognormal";
    }
    String key = table.has("type") && !table.has("distribution") ? "type" : "distribution";
    String kind =
        table.oneOf(key, evident, "normal", "lognormal", "log-normal", "uniform", "discrete");
    if (kind == null) {
      throw table.error(
          key, "is missing. Make it \"normal\", \"lognormal\", \"uniform\" or \"discrete\".");
    }
    if (kind.equals("discrete")) {
      table.allowOnly(key, "values", "probabilities");
      return new Categorical(scope, place);
    }
    if (kind.equals("uniform")) {
      table.allowOnly(key, "min", "max", "size");
      return new Uniform(scope, place);
    }
    table.without(key).allowOnly(Gaussian.keys(!kind.equals("normal")));
    return new Gaussian(scope, place, !kind.equals("normal"));
  }

  /** The entries of a parameter that is a list, and 0 for a number or null. */
  static int length(Term term) {
    return term == null || term.tensor.rank() == 0 ? 0 : term.tensor.shape[0];
  }

  /** Reads a key of this distribution. */
  final Term parameter(String key) {
    Term term =
        scope
            .read(place.child(key))
            .readingOnly(
                "Declare a standard shock, and shift or scale it in [definitions].",
                Role.TIME,
                Role.STATE,
                Role.MARKOV);
    parameters.add(term);
    return term;
  }

  /** The expressions of all its keys. */
  public final List<Node> parameters() {
    return parameters.stream()
        .flatMap(term -> term.tensor.nodes.stream())
        .collect(Collectors.toList());
  }

  public final boolean reads(Role role) {
    return parameters.stream().anyMatch(term -> term.tensor.reads(role));
  }

  /** The length of the vector of shocks that is drawn, and 0 for a single one. */
  abstract int size();

  /** What the shock's name means in expressions, given the inputs that are drawn. */
  Tensor meaning(Tensor inputs) {
    return inputs;
  }

  /**
   * Each of the inputs as a function of independent draws, which are added to the list.
   *
   * @param copier into the graph of the result
   * @param exogenous what the laws that no choice moves read
   */
  public abstract List<Node> writeOut(
      Rewriter copier, List<Node> inputs, Set<Node> exogenous, List<Draw> draws);

  /** The distribution, in which the entries that are not used have no variance. */
  public abstract Shocks at(Substitution moment, boolean[] used);
}
