package org.splinefolio.bellman.internal.sampled;

import java.util.Arrays;
import org.splinefolio.bellman.internal.equation.NextValues;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.work.WorkCounts;

/** Next period's values and gradients, by optimising at every state, however many are asked for. */
final class SearchedValues implements NextValues {
  private final PeriodProblem problem;
  private final PreparedModel setup;
  private final WorkCounts tally;
  private final NewtonSearch[] searches;
  private final Envelope[] envelopes;
  private final double[][] slopes;
  private final int capacity;

  SearchedValues(PeriodProblem problem, WorkCounts tally) {
    this.problem = problem;
    this.tally = tally;
    setup = problem.setup;
    capacity = NewtonSearch.lanes(setup);
    searches = new NewtonSearch[setup.markovCount];
    envelopes = new Envelope[setup.markovCount];
    slopes = new double[setup.states][capacity];
  }

  @Override
  public void read(int markov, int count, double[][] states, boolean withGradient, Reading out) {
    if (searches[markov] == null) {
      searches[markov] = new NewtonSearch(problem, markov, capacity);
      envelopes[markov] = new Envelope(searches[markov]);
    }
    NewtonSearch search = searches[markov];
    Arrays.fill(out.outside, 0, count, 0);
    Arrays.fill(out.far, 0, count, 0);
    for (int first = 0; first < count; first += capacity) {
      int lanes = Math.min(capacity, count - first);
      for (int i = 0; i < states.length; i++) {
        System.arraycopy(states[i], first, search.lanes.state[i], 0, lanes);
      }
      search.solve(lanes, NewtonSearch.NODES);
      for (int lane = 0; lane < lanes; lane++) {
        boolean valued = search.outcome(lane).hasValue();
        out.value[first + lane] = valued ? setup.valueOf(search.objective.value[lane]) : Double.NaN;
      }
      if (withGradient) {
        envelopes[markov].decide(lanes);
        envelopes[markov].differentiate(lanes, slopes);
      }
      for (int i = 0; withGradient && i < states.length; i++) {
        for (int lane = 0; lane < lanes; lane++) {
          out.gradient[i][first + lane] = slopes[i][lane] * out.value[first + lane];
        }
      }
    }
    search.count(tally);
  }
}
