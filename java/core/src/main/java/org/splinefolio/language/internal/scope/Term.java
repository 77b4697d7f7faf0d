package org.splinefolio.language.internal.scope;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Tensor;
import org.splinefolio.language.internal.syntax.MessageText;

/** What one key of the file means, with the checks that it can be put to. */
public final class Term {
  public final FileKey place;
  public final Tensor tensor;

  public Term(FileKey place, Tensor tensor) {
    this.place = place;
    this.tensor = tensor;
  }

  /** Refuses to read any other kind of variable. */
  public Term readingOnly(String mend, Role... allowed) {
    if (tensor.nodes.stream().allMatch(node -> node.readsOnly(allowed))) {
      return this;
    }
    Node input =
        Node.reachable(tensor.nodes).stream()
            .filter(node -> node.op == Op.INPUT && !node.readsOnly(allowed))
            .findFirst()
            .orElseThrow(IllegalStateException::new);
    throw place.error("may not depend on " + input.role.noun + " " + input.name + ". " + mend);
  }

  /** Refuses what is drawn only after the choices are made. */
  public Term knownWhenChoosing() {
    return readingOnly(
        "That is drawn after the choices are made. If it is seen before, give the shock seen = true, or make it a state.",
        Role.TIME,
        Role.STATE,
        Role.MARKOV,
        Role.DISCRETE_CHOICE,
        Role.CHOICE);
  }

  public Term single() {
    if (tensor.size() > 1) {
      throw place.error(
          "must be a single number, not " + tensor.describe() + ". Index it, or take its sum().");
    }
    return new Term(place, Tensor.scalar(tensor.at(0)));
  }

  /** One entry for each column of a variable of this size, which is 0 for a scalar. */
  public Term fit(int size) {
    if (size == 0) {
      return single();
    }
    if (tensor.size() == 1) {
      return new Term(place, Tensor.vector(Collections.nCopies(size, tensor.at(0))));
    }
    if (!tensor.hasShape(size)) {
      throw place.error(
          "must be a single number or a vector of " + size + ", not " + tensor.describe() + ".");
    }
    return this;
  }

  /** Each entry as a term of its own. */
  public List<Term> entries() {
    return tensor.nodes.stream()
        .map(node -> new Term(place, Tensor.scalar(node)))
        .collect(Collectors.toList());
  }

  public Term with(Node node) {
    return new Term(place, Tensor.scalar(node));
  }

  /** The expression of a term that is a single number. */
  public Node node() {
    return tensor.at(0);
  }

  /** The entries of a term in parameters alone. */
  public double[] constants(String mend) {
    readingOnly(mend);
    return new Substitution().values(this);
  }

  public int wholeNumber(int min, int max) {
    double value = single().constants("Use only parameters here.")[0];
    if (value != Math.rint(value) || value < min || value > max) {
      throw place.error(
          "must be a whole number from "
              + min
              + " to "
              + max
              + ", not "
              + MessageText.number(value)
              + ".");
    }
    return (int) value;
  }
}
