package org.splinefolio.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.splinefolio.analysis.internal.Rebalancer.Trades;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.models.internal.TransactionCosts;

/**
 * The states of one period at which the transaction-costs investor neither buys nor sells.
 *
 * <p>States are shares of wealth before consumption, which is paid from the bond. From outside, the
 * investor trades to the region's edge, measured in shares of the wealth left after costs. So each
 * optimisation outside yields a point of the edge, whatever cuts the region.
 */
public final class NoTradeRegion {
  /** Up to so many stocks, all 2^d corners are found. */
  public static final int MOST_STOCKS_FOR_ALL_CORNERS = 10;

  private static final int MOST_PUSHES = 200;

  private final SolvedModel solved;
  private final TransactionCosts model;
  private final int t;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final boolean[][] sells;
  private final double[][] corners;
  private final Trades centre;

  private NoTradeRegion(SolvedModel solved, int t, RunContext run) {
    this.solved = solved;
    this.t = t;
    model = (TransactionCosts) solved.model();
    Rebalancer rebalancer = new Rebalancer(solved, t, run, warnings);
    sells = patterns(model.stocks());
    corners = corners(rebalancer, new double[model.stocks()], sells, null);
    // Unlike the mean of all corners, this is inside even a thin, curved region with no bond.
    double[] middle = new double[model.stocks()];
    Arrays.setAll(middle, k -> (corners[0][k] + corners[corners.length - 1][k]) / 2);
    centre = rebalancer.at(middle)[0];
  }

  public static NoTradeRegion of(SolvedModel solved, int t, RunContext run) {
    if (!(solved.model() instanceof TransactionCosts)) {
      throw new BadInputException(
          "Only model = \"transaction-costs\" has a no-trade region, and only without a rule. Evaluate"
              + " the policy at the states of interest.");
    }
    int last = solved.spec().periods() - 1;
    if (t < 0 || t > last) {
      throw new BadInputException(
          "t must be a period with trades, from 0 to " + last + ", not " + t + ".");
    }
    return new NoTradeRegion(solved, t, run);
  }

  /**
   * From buying all to selling all. Beyond the limit, only where one stock goes against the rest.
   */
  private static boolean[][] patterns(int stocks) {
    boolean all = stocks <= MOST_STOCKS_FOR_ALL_CORNERS;
    boolean[][] patterns = new boolean[all ? 1 << stocks : 2 * stocks + 2][stocks];
    for (int i = 0; i < patterns.length; i++) {
      for (int k = 0; k < stocks; k++) {
        patterns[i][k] = all ? (i >> k & 1) == 1 : i <= stocks ? k == i - 1 : k != i - 1 - stocks;
      }
    }
    return patterns;
  }

  /**
   * Finds where the investor goes from having none of the stocks to be bought and too much of those
   * to be sold. How much is too much is not known, so those grow until each is sold.
   *
   * @param moved the stocks to treat so, or null for all; the others start as in {@code base}
   */
  static double[][] corners(Rebalancer rebalancer, double[] base, boolean[][] sells, int[] moved) {
    int[] stocks = moved == null ? IntStream.range(0, base.length).toArray() : moved;
    double[][] corners = new double[sells.length][];
    Arrays.fill(corners, base);
    int[] open = IntStream.range(0, sells.length).toArray();
    for (int push = 0; open.length > 0 && push < MOST_PUSHES; push++) {
      int[] asked = open;
      double[][] probes = new double[asked.length][];
      Arrays.setAll(probes, i -> beyond(corners[asked[i]], base, sells[asked[i]], stocks));
      Trades[] trades = rebalancer.at(probes);
      for (int i = 0; i < asked.length; i++) {
        corners[asked[i]] = trades[i].target;
      }
      open =
          IntStream.range(0, asked.length)
              .filter(
                  i ->
                      Arrays.stream(stocks)
                          .anyMatch(
                              k ->
                                  sells[asked[i]][k] && trades[i].net[k] > -Rebalancer.LEAST_TRADE))
              .map(i -> asked[i])
              .toArray();
    }
    if (open.length > 0) {
      rebalancer.warn("some stocks were never sold, so their corners lie where the search ended");
    }
    return corners;
  }

  /** Sets the stocks to be bought to zero, and shares most of the cash among those to be sold. */
  private static double[] beyond(double[] guess, double[] base, boolean[] sells, int[] stocks) {
    double[] probe = base.clone();
    Arrays.stream(stocks).forEach(k -> probe[k] = sells[k] ? guess[k] : 0);
    int[] sold = Arrays.stream(stocks).filter(k -> sells[k]).toArray();
    double share = 0.9 * (1 - Arrays.stream(probe).sum()) / sold.length;
    Arrays.stream(sold).forEach(k -> probe[k] = Math.max(0, probe[k] + share));
    return probe;
  }

  public List<String> stockNames() {
    return model.stockNames();
  }

  /** A state for each corner. Corners coincide where a stock is never held, or trading is free. */
  public double[][] corners() {
    return Arrays.stream(corners).map(double[]::clone).toArray(double[][]::new);
  }

  /** Whether the investor reaches this corner by selling this stock, or else by buying it. */
  public boolean sells(int corner, int stock) {
    return sells[corner][stock];
  }

  /** Halfway between the corner where all stocks are bought and that where all are sold. */
  public double[] centre() {
    return centre.target.clone();
  }

  /** Null if the covariance is singular. */
  public double[] mertonPoint() {
    return model.mertonPoint();
  }

  /** The stocks' shares of savings when trading is free. */
  public double[] frictionlessOptimum() {
    return model.frictionlessOptimum();
  }

  /** The frictionless optimum as a state: scaled by the share of wealth saved at the centre. */
  public double[] frictionlessState() {
    return Arrays.stream(frictionlessOptimum())
        .map(share -> share * (1 - centre.consumption))
        .toArray();
  }

  /**
   * The edge in the plane of two stocks, counted from 0, with any others as at the centre.
   *
   * @return whole states in order round the region; the last repeats the first
   */
  public double[][] outline(int first, int second, RunContext run) {
    int stocks = model.stocks();
    if (first == second || Math.min(first, second) < 0 || Math.max(first, second) >= stocks) {
      throw new BadInputException(
          "An outline needs two different stocks, and this model has "
              + stocks
              + (stocks == 1
                  ? ". Its region is the interval between the two corners."
                  : ". Choose two of them."));
    }
    return new NoTradeOutline(new Rebalancer(solved, t, run, warnings), centre(), first, second)
        .trace();
  }

  /** Doubts about the corners, and about any outline traced so far. */
  public List<String> warnings() {
    return new ArrayList<>(warnings);
  }
}
