package org.splinefolio.bellman.internal;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.splinefolio.bellman.internal.discrete.ExactStep;
import org.splinefolio.bellman.internal.passes.DiscretePass;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.SeenNodes;
import org.splinefolio.bellman.internal.solution.DiscretePeriod;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SolvedPeriod;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.internal.SeenShocks;

/** Lists every state of a purely discrete model, and solves it exactly. */
final class DiscreteScheme implements Scheme {
  private final PreparedModel setup;
  private final Shocks seen;

  DiscreteScheme(PreparedModel setup) {
    this.setup = setup;
    seen = SeenShocks.distribution(setup.model);
  }

  @Override
  public List<String> explain() {
    return Collections.singletonList(
        String.format(
            Locale.ROOT,
            "No state or choice is continuous, so all %,d states and their %,d options are listed, and solved %s.%s",
            setup.markovCount,
            setup.options,
            setup.spec.has(Feature.STATIONARY) ? "by policy iteration" : "backwards through time",
            seen.normalCount() > 0 ? " Only the mean over the seen shocks is approximate." : ""));
  }

  @Override
  public Passes<?> passes(RunContext run) {
    return new DiscretePasses(setup, seen, 0, run);
  }

  @Override
  public Passes<?> like(SolvedModel earlier, RunContext run) {
    SolvedPeriod first = earlier.period(0);
    return new DiscretePasses(
        setup, seen, first instanceof DiscretePeriod ? first.record.rung : 0, run);
  }

  @Override
  public CostForecast forecast(RunContext run) {
    long began = System.nanoTime();
    int periods = setup.spec.periods();
    new DiscretePass(setup, run, new SeenNodes(seen, DiscretePasses.FIRST_NODES)).run(periods - 1);
    int step = DiscretePasses.STEP;
    double times = periods * (seen.normalCount() > 0 ? 1 + step + step * step : 1);
    return new CostForecast(
        (System.nanoTime() - began) / 1e9 * times, ExactStep.bytes(setup), explain());
  }
}
