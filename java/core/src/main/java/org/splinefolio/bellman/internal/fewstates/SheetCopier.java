package org.splinefolio.bellman.internal.fewstates;

import java.util.Arrays;
import org.splinefolio.bellman.internal.tensor.Frontier;
import org.splinefolio.bellman.internal.tensor.Holes;
import org.splinefolio.bellman.internal.tensor.Sheet;

/** Fits a sheet on the knots and in the scales of the workshop's hint. */
final class SheetCopier {
  private final Workshop shop;
  private final Sheet like;

  SheetCopier(Workshop shop) {
    this.shop = shop;
    like = shop.hint;
  }

  /** The knots keep their distances from the frontier, wherever that now lies. */
  Sheet withFrontierMoved() {
    Frontier old = like.frontier;
    if (!old.exists()) {
      return on(old);
    }
    double[][] lines = FrontierSearch.points(like.knots, old.axis);
    for (int line = 0; line < lines.length; line++) {
      lines[line][old.axis] = old.levels[line];
    }
    double[] levels = new FrontierSearch(shop, like).locate(lines);
    double[][] others = Frontier.others(like.knots, old.axis);
    return Arrays.stream(levels).allMatch(Double::isNaN)
        ? on(old)
        : on(new Frontier(old.axis, old.side, others, Holes.filled(others, levels)));
  }

  /** Null if no node has a value. */
  Sheet on(Frontier frontier) {
    Subject subject = shop.subject;
    NodeGrid grid = new NodeGrid(like.knots, frontier, subject.columns);
    Frontier.Reader chart = frontier.new Reader();
    double[][] requests = new double[grid.values.length][];
    for (int node = 0; node < requests.length; node++) {
      double[] state = Sheet.node(like.knots, node);
      chart.toState(state);
      requests[node] = subject.request(state, subject.problem.approximation.global.rugged);
      for (int j = 0; j < subject.choices; j++) {
        requests[node][subject.dimension + j] = like.policy[j][node];
      }
    }
    double[][] answers = shop.solve(requests);
    for (int node = 0; node < answers.length; node++) {
      grid.importance[node] = like.notes.importance[node];
      grid.enter(node, answers[node], subject.bearsRuin());
      shop.tally.unconverged += grid.isUnconverged(node, answers[node]) ? 1 : 0;
    }
    boolean empty = Arrays.stream(grid.values).allMatch(Double::isNaN);
    return empty ? null : grid.toSheet(like.shape.suiting(grid.values));
  }
}
