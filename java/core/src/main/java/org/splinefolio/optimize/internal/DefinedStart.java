package org.splinefolio.optimize.internal;

import java.util.function.ToDoubleFunction;

/** Finds a start for another optimiser where the objective is undefined at the one given. */
public final class DefinedStart {
  private DefinedStart() {}

  /**
   * Moves x inside the constraints, going by them alone, until the objective is defined or there is
   * nothing left to try. The point that it leaves is the last that it evaluated.
   *
   * @param objective evaluates the problem
   */
  public static void find(
      ProblemEvaluator problem, ToDoubleFunction<double[]> objective, double[] x) {
    Bounds box = new Bounds(problem.n);
    box.set(problem.lower, problem.upper);
    Iterate at = new Iterate(problem.n, problem.m);
    Restoration restoration = null;
    do {
      at.read(problem, x, objective.applyAsDouble(x), box);
      if (at.defined()) {
        return;
      }
      if (restoration == null) {
        restoration = new Restoration(problem.n, problem.m, box);
        restoration.begin(at);
      }
    } while (restoration.next(at, x));
  }
}
