package org.splinefolio.bellman.internal.solution;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.maximise.Decider;
import org.splinefolio.bellman.internal.maximise.JointMaximiser;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.surface.ValueSurface;

/**
 * The normalised value and its gradient as the solver reads them from the period before, in a model
 * without Markov states: optimised where that needs no quadrature, and otherwise as stored.
 */
public final class ValueSlopes implements Serializable {
  private static final long serialVersionUID = 1L;

  private final PeriodProblem[] problems;
  private final ValueSurface[] stored;

  public ValueSlopes(SolvedModel solved) {
    problems = solved.problems();
    stored =
        IntStream.range(0, problems.length)
            .mapToObj(t -> solved.splines(t).values[0])
            .toArray(ValueSurface[]::new);
  }

  /** For each state, the value and then the gradient, for t below the number of periods. */
  public double[][] at(int t, double[][] states) {
    PeriodProblem problem = problems[t];
    int dimension = problem.setup.states;
    double[][] results = new double[states.length][1 + dimension];
    if (problem.approximation.continuation == null) {
      Reading reading = stored[t].read(states, dimension, true);
      for (int r = 0; r < states.length; r++) {
        results[r][0] = reading.value[r];
        for (int k = 0; k < dimension; k++) {
          results[r][1 + k] = reading.gradient[k][r];
        }
      }
      return results;
    }
    double[][] rows =
        Decider.of(problem, Decider.Detail.GRADIENT, JointMaximiser.USUAL).process(0, states);
    int gradient = new DecisionRow(problem.setup.spec).gradient;
    for (int r = 0; r < rows.length; r++) {
      results[r][0] = rows[r][DecisionRow.VALUE];
      System.arraycopy(rows[r], gradient, results[r], 1, dimension);
    }
    return results;
  }
}
