package org.splinefolio.bellman.internal.solution;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.work.ByMarkov;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.internal.Specs;

/** A solution's choices, as the rule of another solve. Threads may share it. */
public final class PolicyRule {
  private final ModelSpec spec;
  private final PeriodPolicy[] periods;
  private final boolean staged;

  PolicyRule(ModelSpec spec, PeriodPolicy[] periods) {
    staged = Arrays.stream(periods).allMatch(StagedPolicy.class::isInstance);
    this.spec = spec;
    this.periods = periods;
  }

  /**
   * At a state that has no feasible choice the value is NaN, and the flow is the shortfall if that
   * is known.
   */
  public Decisions at(int date, double[][] states, int[] markov) {
    int t = Specs.period(spec, date);
    double[][] rows =
        ByMarkov.map(
            states,
            markov,
            (group, members) -> periods[t].optimise(group, members, false, RunContext.serial()));
    DecisionRow layout = new DecisionRow(spec);
    for (int r = 0; r < rows.length; r++) {
      if (!DecisionRow.outcome(rows[r]).hasValue()) {
        double shortfall = staged ? rows[r][DecisionRow.FLOW] : Double.NaN;
        rows[r] = layout.infeasible();
        rows[r][DecisionRow.FLOW] = shortfall;
      }
    }
    return new Decisions(spec, t, rows);
  }
}
