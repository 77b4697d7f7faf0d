package org.splinefolio.bellman.internal.sampled;

import java.io.Serializable;
import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.equation.PeriodProblem;

/**
 * A quadratic model of one period's objective, in the choices and the states. Its maximum within
 * the bounds is a first guess at any state, and its Hessian the first one of every search.
 */
public final class LocalModel implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The state and the choices about which it expands, and the objective's gradient there. */
  final double[] state;

  final double[] choices;
  final double[] gradient;

  /** Of the negated objective, by the choices; positive definite. */
  final double[][] hessian;

  /** Row i is the change of the gradient with state i. */
  final double[][] mixed;

  private LocalModel(double[][] anchor, double[][] hessian, double[][] mixed) {
    state = anchor[0];
    choices = anchor[1];
    gradient = anchor[2];
    this.hessian = hessian;
    this.mixed = mixed;
  }

  /**
   * Expands about the optimum at the first state that has one, with the mean curvature at all.
   *
   * @return null if no state has an optimum
   */
  public static LocalModel measure(PeriodProblem problem, int markov, double[][] states) {
    int count = problem.setup.choices;
    NewtonSearch search = new NewtonSearch(problem, markov, states.length);
    search.solve(states, NewtonSearch.USUAL);
    Curvature curvature = new Curvature(problem, markov);
    double[][] sum = new double[count + problem.setup.states][count];
    double[][] anchor = null;
    int measured = 0;
    for (int lane = 0; lane < states.length; lane++) {
      double[] best = search.choices(lane);
      double[][] rows = curvature.measure(states[lane], best, true);
      if (search.outcome(lane).hasValue() && rows != null) {
        anchor =
            anchor == null ? new double[][] {states[lane], best, curvature.gradient()} : anchor;
        measured++;
        for (int j = 0; j < sum.length; j++) {
          Dense.add(sum[j], 1, rows[j], count);
        }
      }
    }
    double inverse = 1.0 / measured;
    Arrays.stream(sum).forEach(row -> Arrays.setAll(row, j -> row[j] * inverse));
    double[][] hessian = anchor == null ? null : Curvature.positive(sum, count);
    return hessian == null
        ? null
        : new LocalModel(anchor, hessian, Arrays.copyOfRange(sum, count, sum.length));
  }

  void save(Archive archive, String name) {
    archive.put(name + "/state", state);
    archive.put(name + "/choices", choices);
    archive.put(name + "/gradient", gradient);
    archive.putMatrix(name + "/hessian", hessian);
    archive.putMatrix(name + "/mixed", mixed);
  }

  /** Null if none was saved. */
  static LocalModel load(Archive archive, String name) {
    if (!archive.has(name + "/state")) {
      return null;
    }
    double[][] anchor = {
      archive.doubles(name + "/state"),
      archive.doubles(name + "/choices"),
      archive.doubles(name + "/gradient")
    };
    return new LocalModel(
        anchor, archive.matrix(name + "/hessian"), archive.matrix(name + "/mixed"));
  }
}
