package org.splinefolio.language.internal.scope;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.splinefolio.base.BadInputException;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Rewriter;
import org.splinefolio.language.internal.syntax.MessageText;

/** Numbers for some inputs, such as a period and a Markov state, at which terms are evaluated. */
public final class Substitution {
  /** The array that traced equations index out of range, where they know no answer. */
  public static final String NOT_TRACED = "_not_traced";

  private final Map<Node, Double> values = new LinkedHashMap<>();
  private final Rewriter rewriter = Rewriter.at(values);

  /** Sets an input. All must be set before anything is evaluated. */
  public Substitution set(Node input, double value) {
    values.put(input, value);
    return this;
  }

  public Substitution set(List<Node> inputs, double[] numbers) {
    for (int i = 0; i < inputs.size(); i++) {
      set(inputs.get(i), numbers[i]);
    }
    return this;
  }

  /** The graph that holds what {@link #fold} returns. */
  public Graph graph() {
    return rewriter.target;
  }

  /** The expression with these numbers put in. */
  public Node fold(Node node) {
    return rewriter.apply(node);
  }

  /** Like {@link #fold}, but refuses an expression that is then undefined for all other inputs. */
  public Node foldDefined(FileKey place, Node node) {
    Node folded = fold(node);
    if (folded.fault != null && NOT_TRACED.equals(folded.fault.name)) {
      throw error(
          place,
          "the equations that were traced from a function do not hold. Either the function fails here, or a"
              + " change has led to a case that was not traced: make that change in Python or MATLAB.");
    }
    if (folded.fault != null) {
      String mend =
          folded.fault.op == Op.INDEX
              ? "Indices count from 0: mend the index, or lengthen the array."
              : "Mend the expression, or the parameters in it.";
      throw error(place, folded.explainFault() + ". " + mend);
    }
    return folded;
  }

  /** The entries of a term that reads only inputs that are set. */
  public double[] values(Term term) {
    double[] numbers = new double[term.tensor.size()];
    for (int i = 0; i < numbers.length; i++) {
      Node folded = foldDefined(term.place, term.tensor.at(i));
      if (!folded.isConstant()) {
        throw new IllegalStateException(term.place.quote() + " reads an input that is not set");
      }
      numbers[i] = folded.value;
    }
    return numbers;
  }

  public double value(Term term) {
    return values(term)[0];
  }

  /** An error that says where the inputs stood. */
  public BadInputException error(FileKey place, String message) {
    String inputs =
        values.entrySet().stream()
            .map(entry -> entry.getKey().name + " = " + MessageText.number(entry.getValue()))
            .collect(Collectors.joining(", "));
    return place.error(
        inputs.isEmpty() ? message : "at " + MessageText.brief(inputs) + ", " + message);
  }

  /** Runs an action on evaluated numbers, and says where any bad-input message from it arose. */
  public <T> T blame(FileKey place, Supplier<T> action) {
    try {
      return action.get();
    } catch (BadInputException e) {
      throw error(place, e.getMessage());
    }
  }
}
