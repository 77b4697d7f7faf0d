package org.splinefolio.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.ValueSlopes;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.RuledModel;
import org.splinefolio.models.internal.Market;
import org.splinefolio.models.internal.Rebalancing;
import org.splinefolio.models.internal.TransactionCosts;

/**
 * Bounds on the true value of the transaction-costs investor: from below by following a solution's
 * policy, and from above by information relaxation (Brown and Smith, 2011). Both are means over
 * {@link BoundPaths}, and hold however wrong the solution is.
 */
public final class ValueBounds {
  /** Fewer paths say too little about their own standard error. */
  private static final int LEAST_PATHS = 20;

  private static final int MOST_PATHS = 1_000_000;
  private static final int USUAL_PATHS = 200;

  /** Unless told otherwise, paths times periods times stocks stay below this: about a minute. */
  private static final int USUAL_WORK = 20_000;

  /** Paths between two reports of progress: enough for many threads. */
  private static final int PATHS_PER_REPORT = 16;

  private final Map<String, Object> figures = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();

  private ValueBounds() {}

  private static Market market(SolvedModel solved) {
    Model model = solved.model();
    model = model instanceof RuledModel ? ((RuledModel) model).unruled() : model;
    if (!(model instanceof TransactionCosts || model instanceof Rebalancing)) {
      throw new BadInputException(
          "Only model = \"transaction-costs\" has bounds, since the upper one rests on its budget"
              + " and its utility. For another model, see errors, or simulate the policy.");
    }
    if (model.spec().has(Feature.STATIONARY)) {
      throw new BadInputException(
          "The bounds follow whole lives, so they need a finite horizon. Solve with a long one.");
    }
    return model instanceof Rebalancing
        ? ((Rebalancing) model).market()
        : ((TransactionCosts) model).market();
  }

  public static long usualPaths(SolvedModel solved) {
    Market market = market(solved);
    int affordable = USUAL_WORK / (market.horizon() * market.stocks());
    return Math.max(LEAST_PATHS, Math.min(USUAL_PATHS, affordable));
  }

  /** The bounds at a state of period 0. */
  public static ValueBounds of(
      SolvedModel solved, double[] start, long paths, long seed, RunContext run) {
    Market market = market(solved);
    if (paths < LEAST_PATHS || paths > MOST_PATHS) {
      throw new BadInputException(
          "paths must be from " + LEAST_PATHS + " to " + MOST_PATHS + ", not " + paths + ".");
    }
    double value = solved.optimise(0, new double[][] {start}, null, run).value()[0];
    // At this wealth, the constant consumption that the solution promises is 1.
    double wealth = solved.valueUnit(0, 0) / value;
    double[] shares =
        solved.model() instanceof Rebalancing ? ((Rebalancing) solved.model()).shares() : null;
    RowJob job =
        new BoundPaths(
            market, solved.policy(), shares, new ValueSlopes(solved), start, wealth, seed);
    SummaryStatistics lower = new SummaryStatistics();
    SummaryStatistics upper = new SummaryStatistics();
    for (int first = 0; first < paths; first += PATHS_PER_REPORT) {
      run.progress().report("bounds", (double) first / paths);
      double[][] numbers = new double[(int) Math.min(PATHS_PER_REPORT, paths - first)][];
      int before = first;
      Arrays.setAll(numbers, i -> new double[] {before + i});
      for (double[] row : job.map(run, 0, numbers, new WorkCounts())) {
        lower.addValue(row[BoundPaths.LOWER] / market.weightFrom(0));
        upper.addValue(row[BoundPaths.UPPER] / market.weightFrom(0));
      }
    }
    run.progress().report("bounds", 1);
    ValueBounds bounds = new ValueBounds();
    bounds.put("lower", market, value, lower);
    bounds.put("upper", market, value, upper);
    double gap = market.consumption(upper.getMean()) - market.consumption(lower.getMean());
    bounds.figures.put("gap", Double.isFinite(gap) ? gap : null);
    bounds.figures.put("value", value);
    bounds.figures.put("paths", paths);
    return bounds;
  }

  /** Turns a mean utility into a value, and its standard error along the tangent there. */
  private void put(String name, Market market, double value, SummaryStatistics utility) {
    double ratio = market.consumption(utility.getMean());
    double error = utility.getStandardDeviation() / Math.sqrt((double) utility.getN());
    error *= value * Math.pow(ratio, market.riskAversion());
    boolean finite = Double.isFinite(ratio + error);
    figures.put(name, finite ? value * ratio : null);
    figures.put(name + "_se", finite ? error : null);
    if (!finite) {
      warnings.add(
          "There is no "
              + name
              + " bound: the solution is too far from optimal to give a finite one."
              + " Solve again with a higher solver.accuracy.");
    }
  }

  /** "lower" and "upper", each with its "_se"; their "gap" as a share of "value"; and "paths". */
  public Map<String, Object> toMap() {
    return new LinkedHashMap<>(figures);
  }

  public List<String> warnings() {
    return new ArrayList<>(warnings);
  }
}
