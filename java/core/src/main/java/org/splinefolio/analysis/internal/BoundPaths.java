package org.splinefolio.analysis.internal;

import java.util.Arrays;
import org.splinefolio.bellman.internal.solution.Decisions;
import org.splinefolio.bellman.internal.solution.SimulationPolicy;
import org.splinefolio.bellman.internal.solution.ValueSlopes;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.models.internal.Market;

/**
 * Turns the number of a path into two utilities, whose means are the bounds.
 *
 * <p>The policy is followed. Each period's <em>surprise</em> is the {@link Prospects} as they turn
 * out, less an unbiased estimate of their mean. The lower utility is the path's own, less the
 * surprises in value. The upper one is that of an investor with {@link Foresight}, who pays those
 * too, and the surprises in marginal value on whatever she holds beyond the policy.
 */
final class BoundPaths extends RowJob {
  private static final long serialVersionUID = 1L;

  static final int LOWER = 0;
  static final int UPPER = 1;

  private final Market market;
  private final SimulationPolicy policy;

  /** Those to which a rule trades back, or null if the decisions give them. */
  private final double[] shares;

  private final ValueSlopes slopes;
  private final double[] start;
  private final double firstWealth;
  private final long seed;

  BoundPaths(
      Market market,
      SimulationPolicy policy,
      double[] shares,
      ValueSlopes slopes,
      double[] start,
      double firstWealth,
      long seed) {
    super(1, 1);
    this.market = market;
    this.policy = policy;
    this.shares = shares;
    this.slopes = slopes;
    this.start = start.clone();
    this.firstWealth = firstWealth;
    this.seed = seed;
  }

  @Override
  protected Rows newProcessor(int capacity, WorkCounts tally) {
    SimulationPolicy.Actor actor = policy.newActor();
    return (markov, numbers) ->
        Arrays.stream(numbers)
            .map(number -> follow(actor, (long) number[0]))
            .toArray(double[][]::new);
  }

  private double[] follow(SimulationPolicy.Actor actor, long path) {
    int stocks = market.stocks();
    int horizon = market.horizon();
    double[][] returns = new double[horizon][stocks];
    double[][] surprises = new double[horizon][];
    double[] consumption = new double[horizon + 1];
    double[] state = start.clone();
    double wealth = firstWealth;
    double luck = 0;
    double paid = 0;
    for (int t = 0; t < horizon; t++) {
      Decisions decision = actor.act(t, new double[][] {state}, null);
      consumption[t] = wealth * decision.flow()[0];
      Prospects prospects =
          new Prospects(
              market,
              slopes,
              t,
              wealth * decision.scale()[0],
              shares != null ? shares : decision.postDecision()[0]);
      PathRandom random = new PathRandom(seed, path, t);
      double[] draws = new double[market.returns().normalCount()];
      random.normals(draws, draws.length);
      market.returns().realise(draws, 0, returns[t]);
      surprises[t] = prospects.surprise(returns[t], random);
      luck += surprises[t][Prospects.valueAt(stocks)];
      paid += prospects.onHoldings(surprises[t]);
      wealth = prospects.advance(returns[t], state);
    }
    consumption[horizon] = wealth * Prospects.liquidated(market, state);
    double utility = 0;
    for (int t = 0; t <= horizon; t++) {
      utility += Math.pow(market.discount(), t) * market.utility(consumption[t]);
    }
    double most = new Foresight(market, returns, surprises, start, firstWealth).bound(consumption);
    return new double[] {utility - luck, most + paid - luck};
  }
}
