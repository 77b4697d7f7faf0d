package org.splinefolio.bellman.internal.sqp;

import org.splinefolio.base.BadInputException;
import org.splinefolio.optimize.ConstrainedProblem;
import org.splinefolio.optimize.Optimizer;
import org.splinefolio.optimize.Optimum;

/** NLopt's SLSQP, which calls back for each evaluation and so takes one lane at a time. */
final class NloptSearch extends LocalSearch implements ConstrainedProblem {
  private static final String NLOPT = "org.splinefolio.foreign.internal.NloptOptimizer";

  private final Optimizer optimizer = load();

  NloptSearch(SearchBatch lanes, BatchObjective objective) {
    super(lanes, objective);
  }

  private static Optimizer load() {
    try {
      return (Optimizer) Class.forName(NLOPT).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof RuntimeException) {
        throw (RuntimeException) e.getCause();
      }
      throw new BadInputException(
          e instanceof ClassNotFoundException
              ? "solver.optimizer = \"nlopt\" needs the optional jar splinefolio-native.jar on the"
                  + " class path. The Python and MATLAB packages have it. Add it, or use \"sqp\"."
              : "NLopt did not load ("
                  + (e.getCause() == null ? e : e.getCause())
                  + "). Use \"sqp\".",
          e);
    }
  }

  @Override
  public void run(double tolerance) {
    int count = lanes.activeCount;
    lanes.activeCount = 1;
    for (int r = 0; r < count; r++) {
      int lane = lanes.active[r];
      lanes.active[0] = lane;
      begin(lane);
      view.readPoint(lane);
      Optimum optimum = optimizer.minimize(this, view.point);
      view.writePoint(lane, optimum.point());
      end(
          lane,
          optimum.status(),
          optimum.value(),
          optimum.multipliers(),
          optimum.boundMultipliers());
    }
    lanes.activeCount = 0;
  }

  @Override
  public int variables() {
    return view.point.length;
  }

  @Override
  public int constraints() {
    return view.constraints.length;
  }

  @Override
  public double lower(int j) {
    return view.lower[j];
  }

  @Override
  public double upper(int j) {
    return view.upper[j];
  }

  @Override
  public double evaluate(double[] x, double[] gradient, double[] g, double[] jacobian) {
    view.writePoint(lanes.active[0], x);
    lanes.evaluate(objective, true);
    see(0);
    System.arraycopy(view.gradient, 0, gradient, 0, view.gradient.length);
    System.arraycopy(view.constraints, 0, g, 0, view.constraints.length);
    System.arraycopy(view.jacobian, 0, jacobian, 0, view.jacobian.length);
    return view.value;
  }
}
