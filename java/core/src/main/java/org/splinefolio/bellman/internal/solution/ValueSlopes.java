package org.splinefolio.bellman.internal.solution;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.decide.OptimisedNextValues;
import org.splinefolio.bellman.internal.decide.PeriodSearch;
import org.splinefolio.bellman.internal.equation.NextValues;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.work.WorkCounts;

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
    Reading reading = new Reading(dimension, states.length);
    NextValues.Source source =
        problem.approximation.continuation == null
            ? NextValues.stored(new ValueSurface[] {stored[t]}, problem.setup.additive)
            : OptimisedNextValues.source(
                problem.setup, problem, PeriodSearch.USUAL, new WorkCounts());
    source
        .withCapacity(states.length)
        .read(0, states.length, Columns.ofRows(states, dimension), true, reading);
    double[][] results = new double[states.length][1 + dimension];
    for (int r = 0; r < states.length; r++) {
      results[r][0] = reading.value[r];
      System.arraycopy(Columns.row(reading.gradient, r), 0, results[r], 1, dimension);
    }
    return results;
  }
}
