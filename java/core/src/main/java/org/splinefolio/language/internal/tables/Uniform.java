package org.splinefolio.language.internal.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Rewriter;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Scope;
import org.splinefolio.language.internal.scope.Substitution;
import org.splinefolio.language.internal.scope.Term;
import org.splinefolio.language.internal.scope.Variables;
import org.splinefolio.model.Shocks;

/** Independent uniform shocks. */
final class Uniform extends Distribution {
  private final int size;
  private final Term min;
  private final Term max;

  Uniform(Scope scope, FileKey place) {
    super(scope, place);
    Term low = parameter("min");
    Term high = parameter("max");
    size =
        place.child("size").isGiven()
            ? scope.read(place.child("size")).wholeNumber(1, Variables.MAX_SIZE)
            : Math.max(length(low), length(high));
    if (size > Variables.MAX_SIZE) {
      throw place.error("a vector may have " + Variables.MAX_SIZE + " shocks. Use fewer.");
    }
    min = low.fit(size);
    max = high.fit(size);
  }

  @Override
  int size() {
    return size;
  }

  @Override
  public Shocks at(Substitution moment, boolean[] used) {
    Shocks all = Shocks.none();
    for (int i = 0; i < used.length; i++) {
      if (used[i]) {
        double low = moment.value(min.with(min.tensor.at(i)));
        double high = moment.value(max.with(max.tensor.at(i)));
        all = all.and(moment.blame(place, () -> Shocks.uniform(low, high)));
      } else {
        // The ends of an unused shock need not be defined, as after retirement.
        double low = moment.fold(min.tensor.at(i)).value;
        all = all.and(Shocks.normal(Double.isFinite(low) ? low : 0, 0));
      }
    }
    return all;
  }

  @Override
  public List<Node> writeOut(
      Rewriter copier, List<Node> inputs, Set<Node> exogenous, List<Draw> draws) {
    Graph graph = copier.target;
    List<Node> shocks = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      Draw draw = Draw.normal(graph, inputs.get(i).name);
      draws.add(draw);
      Node low = copier.apply(min.tensor.at(i));
      Node width = graph.subtract(copier.apply(max.tensor.at(i)), low);
      shocks.add(graph.add(low, graph.multiply(width, graph.apply(Op.NORMCDF, draw.input))));
    }
    return shocks;
  }
}
