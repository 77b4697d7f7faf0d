package org.splinefolio.analysis.internal;

import java.util.Arrays;
import java.util.Comparator;
import org.splinefolio.analysis.internal.Rebalancer.Trades;

/** Traces the edge of a no-trade region in the plane of two stocks through its centre. */
final class NoTradeOutline {
  private static final int POINTS_A_SIDE = 12;
  private static final int BISECTIONS = 24;

  /** How far beyond a first guess of the edge it is looked for, as a multiple of its distance. */
  private static final double REACH = 16;

  private final Rebalancer rebalancer;
  private final double[] centre;
  private final int[] pair;

  NoTradeOutline(Rebalancer rebalancer, double[] centre, int first, int second) {
    this.rebalancer = rebalancer;
    this.centre = centre;
    pair = new int[] {first, second};
  }

  double[][] trace() {
    // Anticlockwise, from the corner where both are bought.
    boolean[][] sells = new boolean[4][centre.length];
    for (int corner = 0; corner < 4; corner++) {
      sells[corner][pair[0]] = corner == 1 || corner == 2;
      sells[corner][pair[1]] = corner >= 2;
    }
    double[][] corners = NoTradeRegion.corners(rebalancer, centre, sells, pair);
    double[][] probes = new double[4 * POINTS_A_SIDE][];
    Arrays.setAll(probes, i -> besideEdge(corners, i / POINTS_A_SIDE, i % POINTS_A_SIDE));
    Trades[] trades = rebalancer.at(probes);
    double[][] edge = new double[probes.length][];
    Arrays.setAll(
        edge, i -> i % POINTS_A_SIDE == 0 ? corners[i / POINTS_A_SIDE] : trades[i].target);
    // Costs, or trades in the other stocks, take those points a little off the plane.
    double[][] closed = Arrays.copyOf(centre.length > 2 ? bisect(edge) : edge, edge.length + 1);
    closed[edge.length] = closed[0].clone();
    return closed;
  }

  /** A state just beyond one side, from which only that side's stock is traded. */
  private double[] besideEdge(double[][] corners, int side, int step) {
    double along = step / (double) POINTS_A_SIDE;
    double[] probe = centre.clone();
    for (int k : pair) {
      probe[k] = (1 - along) * corners[side][k] + along * corners[(side + 1) % 4][k];
    }
    int traded = pair[1 - side % 2];
    double room = 1 - Arrays.stream(probe).sum();
    boolean sold = side == 1 || side == 2;
    probe[traded] = Math.max(0, probe[traded] + (sold ? room : -room) / 2);
    return probe;
  }

  /** The last state without trade on the ray from the centre through each guess. */
  private double[][] bisect(double[][] guesses) {
    double[] inside = new double[guesses.length];
    double[] outside = Arrays.stream(guesses).mapToDouble(this::reach).toArray();
    double[][] states = new double[guesses.length][];
    for (int round = 0; round < BISECTIONS; round++) {
      Arrays.setAll(states, i -> onRay(guesses[i], (inside[i] + outside[i]) / 2));
      Trades[] trades = rebalancer.at(states);
      for (int i = 0; i < guesses.length; i++) {
        (trades[i].any() ? outside : inside)[i] = (inside[i] + outside[i]) / 2;
      }
    }
    Arrays.setAll(states, i -> onRay(guesses[i], inside[i]));
    Arrays.sort(states, Comparator.comparingDouble(this::angle));
    return states;
  }

  private double angle(double[] state) {
    return Math.atan2(state[pair[1]] - centre[pair[1]], state[pair[0]] - centre[pair[0]]);
  }

  /** How far a ray may be followed without leaving the simplex. */
  private double reach(double[] guess) {
    double reach = REACH;
    double rise = 0;
    for (int k : pair) {
      rise += guess[k] - centre[k];
      if (guess[k] < centre[k]) {
        reach = Math.min(reach, centre[k] / (centre[k] - guess[k]));
      }
    }
    return rise > 0 ? Math.min(reach, (1 - Arrays.stream(centre).sum()) / rise) : reach;
  }

  private double[] onRay(double[] guess, double distance) {
    double[] state = centre.clone();
    for (int k : pair) {
      state[k] = Math.max(0, centre[k] + distance * (guess[k] - centre[k]));
    }
    return state;
  }
}
