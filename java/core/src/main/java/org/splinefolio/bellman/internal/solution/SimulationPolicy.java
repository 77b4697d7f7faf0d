package org.splinefolio.bellman.internal.solution;

import java.io.Serializable;
import java.util.Arrays;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.work.ByMarkov;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.model.ModelSpec;

/** The decisions that a simulation follows. They are always feasible. */
public final class SimulationPolicy implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * Each period's follower is kept if there are no more periods than this; otherwise only the
   * latest.
   */
  private static final int MOST_KEPT = 12;

  private final ModelSpec spec;
  private final PeriodPolicy[] periods;
  private final double[][] units;

  SimulationPolicy(ModelSpec spec, PeriodPolicy[] periods, double[][] units) {
    this.spec = spec;
    this.periods = periods;
    this.units = units;
  }

  public Actor newActor() {
    return new Actor();
  }

  /** Gives one thread the value of each option at some states, or NaN where it is infeasible. */
  public RowJob.Rows newAppraiser(int t) {
    return periods[t].newAppraiser();
  }

  /** Decides for one thread. A state's decision does not depend on the others in the call. */
  public final class Actor {
    private final DecisionRow layout = new DecisionRow(spec);
    private final RowJob.Rows[] followers = new RowJob.Rows[periods.length];

    private Actor() {}

    public Decisions act(int t, double[][] states, int[] markov) {
      if (followers[t] == null) {
        if (followers.length > MOST_KEPT) {
          Arrays.fill(followers, null);
        }
        followers[t] = periods[t].newFollower();
      }
      return new Decisions(
          spec,
          t,
          ByMarkov.map(
              states,
              markov,
              (group, members) ->
                  layout.inUnits(followers[t].process(group, members), units[t][group])));
    }
  }
}
