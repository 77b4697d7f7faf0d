package org.splinefolio.bellman.internal.fewstates;

import org.splinefolio.bellman.internal.tensor.Frontier;
import org.splinefolio.bellman.internal.tensor.Sheet;

/** Fits a sheet on the knots and in the scales of the workshop's hint. */
final class SheetCopier {
  private final Workshop shop;
  private final Sheet like;

  SheetCopier(Workshop shop) {
    this.shop = shop;
    like = shop.hint;
  }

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
      grid.enter(node, answers[node], subject.bearsRuin());
    }
    return new Sheet(
        like.knots, frontier, like.shape.suiting(grid.values), grid.values, grid.policy);
  }
}
