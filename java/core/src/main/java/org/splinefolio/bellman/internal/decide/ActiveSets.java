package org.splinefolio.bellman.internal.decide;

import java.util.BitSet;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.sqp.SearchBatch;
import org.splinefolio.bellman.internal.surface.StateSamples;

/** Where the bounds and constraints that bind change from state to state, a value has a kink. */
public final class ActiveSets {
  private ActiveSets() {}

  /**
   * Whether they change over the declared range, or a search fails there. The model has no options.
   */
  public static boolean vary(PeriodProblem problem) {
    PreparedModel setup = problem.setup;
    double[][] states = StateSamples.probes(setup.spec);
    PeriodSearch search = new PeriodSearch(problem, states.length);
    Columns.copy(Columns.ofRows(states, setup.states), search.lanes.state, states.length);
    for (int markov = 0; markov < setup.markovCount; markov++) {
      search.solve(markov, states.length, PeriodSearch.USUAL);
      for (int lane = 0; lane < states.length; lane++) {
        if (search.best.hasFailed(lane)
            || search.best.onKink[lane]
            || !binding(search, lane).equals(binding(search, 0))) {
          return true;
        }
      }
    }
    return false;
  }

  private static BitSet binding(PeriodSearch search, int lane) {
    BitSet binds = new BitSet();
    SearchBatch lanes = search.lanes;
    for (int j = 0; j < lanes.choices; j++) {
      binds.set(2 * j, search.best.choice[j][lane] == lanes.lower[j][lane]);
      binds.set(2 * j + 1, search.best.choice[j][lane] == lanes.upper[j][lane]);
    }
    for (int k = 0; k < search.best.multiplier.length; k++) {
      binds.set(2 * lanes.choices + k, search.best.multiplier[k][lane] > 0);
    }
    return binds;
  }
}
