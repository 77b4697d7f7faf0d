package org.splinefolio.bellman.internal.sweep;

import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.model.Variable;
import org.splinefolio.model.internal.MovingRanges;
import org.splinefolio.model.internal.Specs;

/** The states at which a user wants answers. */
public final class DeclaredStates {
  /** All corners are taken of a box with so few axes, and as many of a larger one. */
  private static final int MOST_CORNERS = 8;

  private final PreparedModel setup;
  private final int[] shares;

  public DeclaredStates(PreparedModel setup) {
    this.setup = setup;
    shares = Specs.shares(setup.spec);
  }

  public int corners() {
    return 1
        << Math.min(setup.states, Integer.numberOfTrailingZeros(MOST_CORNERS))
            + (setup.states > Grid.MOST_AXES ? 1 : 0);
  }

  /**
   * The corners come first. Of the rest, every other one crowds towards the low ends, as wealth
   * does.
   */
  public double[] state(int t, int markov, int number, long seed) {
    double[] state = new double[setup.states];
    for (int k = 0; k < state.length; k++) {
      double[] range = MovingRanges.of(setup.model, t, markov, k, state);
      double share = Spread.share(seed + number, k);
      if (number < corners()) {
        // Each state follows its own set of the number's bits, so any two meet at all four corners.
        int bits = state.length <= Grid.MOST_AXES ? 1 << k : k % (corners() - 1) + 1;
        state[k] = range[Integer.bitCount(number & bits) % 2];
      } else if (number % 2 == 1 && range[0] >= 0) {
        double shift = range[0] > 0 ? 0 : CROWDING * range[1];
        state[k] =
            Math.min(
                range[1],
                (range[0] + shift) * Math.pow((range[1] + shift) / (range[0] + shift), share)
                    - shift);
      } else {
        state[k] = range[0] + share * (range[1] - range[0]);
      }
    }
    return shares.length > 1 ? ontoSimplex(state) : state;
  }

  /** Along the ray from the least shares, so that the box's far faces become the diagonal. */
  private double[] ontoSimplex(double[] state) {
    double room = 1;
    double used = 0;
    double farthest = 0;
    for (int k : shares) {
      Variable share = setup.spec.states().get(k);
      room -= share.min();
      used += state[k] - share.min();
      farthest = Math.max(farthest, (state[k] - share.min()) / (share.max() - share.min()));
    }
    double shrink = used > room * farthest ? room * farthest / used : 1;
    for (int k : shares) {
      double least = setup.spec.states().get(k).min();
      state[k] = least + shrink * (state[k] - least);
    }
    return state;
  }

  /** A range from zero is crowded as if it began at this share of its top. */
  private static final double CROWDING = 0.05;

  public double[][] states(int t, int markov, int count, long seed) {
    return IntStream.range(0, count)
        .mapToObj(number -> state(t, markov, number, seed))
        .toArray(double[][]::new);
  }
}
