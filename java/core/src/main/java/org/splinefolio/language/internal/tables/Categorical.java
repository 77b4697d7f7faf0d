package org.splinefolio.language.internal.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Rewriter;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Tensor;
import org.splinefolio.language.internal.scope.Builtins;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Scope;
import org.splinefolio.language.internal.scope.Substitution;
import org.splinefolio.language.internal.scope.Term;
import org.splinefolio.model.Shocks;

/**
 * A discrete shock. If each outcome is a row of several values, what is drawn is the number of the
 * row.
 */
public final class Categorical extends Distribution {
  private final Graph graph;
  private final Term values;
  private final Term probabilities;
  private final int outcomes;

  Categorical(Scope scope, FileKey place) {
    super(scope, place);
    graph = scope.graph;
    values = parameter("values");
    outcomes = values.tensor.rank() == 0 ? 1 : values.tensor.shape[0];
    probabilities =
        place.child("probabilities").isGiven()
            ? parameter("probabilities")
            : new Term(place, scope.number(1.0 / outcomes)).fit(outcomes);
    if (probabilities.tensor.size() != outcomes) {
      throw probabilities.place.error(
          "is " + probabilities.tensor.describe() + ". Give " + outcomes + ", one for each value.");
    }
  }

  public boolean hasRows() {
    return values.tensor.rank() > 1;
  }

  @Override
  int size() {
    return 0;
  }

  @Override
  Tensor meaning(Tensor inputs) {
    return hasRows()
        ? new Builtins(graph, place)
            .index(place.key, values.tensor, Collections.singletonList(inputs))
        : inputs;
  }

  @Override
  public Shocks at(Substitution moment, boolean[] used) {
    if (!used[0]) {
      double first = hasRows() ? 0 : moment.fold(values.node()).value;
      return Shocks.discrete(new double[] {Double.isFinite(first) ? first : 0}, new double[] {1});
    }
    double[] drawn =
        hasRows() ? IntStream.range(0, outcomes).asDoubleStream().toArray() : moment.values(values);
    double[] weights = moment.values(probabilities);
    return moment.blame(place, () -> Shocks.discrete(drawn, weights));
  }

  @Override
  public List<Node> writeOut(
      Rewriter copier, List<Node> inputs, Set<Node> exogenous, List<Draw> draws) {
    Graph target = copier.target;
    Node input = copier.apply(inputs.get(0));
    List<Node> chances = copier.apply(probabilities.tensor.nodes);
    if (!hasRows() && !reads(Role.STATE)) {
      draws.add(new Draw(input, copier.apply(values.tensor.nodes), chances, target.constant(1)));
      return Collections.singletonList(input);
    }
    List<Node> numbers = new ArrayList<>();
    IntStream.range(0, outcomes).forEach(i -> numbers.add(target.constant(i)));
    Function<List<Node>, Node> pick =
        entries -> {
          List<Node> operands = new ArrayList<>(entries);
          operands.add(0, target.index(input, outcomes, place.key));
          return target.apply(Op.ELEMENT, operands.toArray(new Node[0]));
        };
    draws.add(
        probabilities.tensor.reads(Role.STATE)
            ? new Draw(
                input,
                numbers,
                Collections.nCopies(outcomes, target.constant(1.0 / outcomes)),
                target.multiply(pick.apply(chances), target.constant(outcomes)))
            : new Draw(input, numbers, chances, target.constant(1)));
    return Collections.singletonList(
        hasRows() ? input : pick.apply(copier.apply(values.tensor.nodes)));
  }
}
