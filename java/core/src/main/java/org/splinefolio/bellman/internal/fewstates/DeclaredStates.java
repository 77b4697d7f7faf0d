package org.splinefolio.bellman.internal.fewstates;

import java.util.Arrays;
import org.apache.commons.math3.random.HaltonSequenceGenerator;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.tensor.AxisScale;
import org.splinefolio.model.Variable;
import org.splinefolio.model.internal.MovingRanges;

/** The states that a model declares, which are those that its answers must be accurate at. */
final class DeclaredStates {
  /** A range from zero or below is searched down to this share of its width above its bottom. */
  private static final double NEAREST_TO_BOTTOM = 3e-3;

  /** For each corner. A range that depends on other states need not be widest at a corner. */
  private static final int STATES_FOR_BOX = 2;

  private final PreparedModel setup;

  DeclaredStates(PreparedModel setup) {
    this.setup = setup;
  }

  /** For each state, its lowest and highest value in a period. */
  double[][] box(int t) {
    double[][] box = new double[setup.states][];
    Arrays.setAll(box, k -> new double[] {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY});
    for (int markov = 0; markov < setup.markovCount; markov++) {
      for (double[] corner : spread(t, markov, STATES_FOR_BOX << setup.states)) {
        for (int k = 0; k < setup.states; k++) {
          box[k][0] = Math.min(box[k][0], corner[k]);
          box[k][1] = Math.max(box[k][1], corner[k]);
        }
      }
    }
    // A range may shrink to a point in some period, but a grid needs a width.
    Arrays.setAll(box, k -> box[k][0] < box[k][1] ? box[k] : widest(k));
    return box;
  }

  private double[] widest(int k) {
    Variable state = setup.spec.states().get(k);
    return new double[] {state.min(), state.max()};
  }

  /**
   * The corners of the range, then states spread over it and over its faces. Every other one is
   * drawn towards the bottom, where values bend most.
   */
  double[][] spread(int t, int markov, int count) {
    int corners = 1 << setup.states;
    HaltonSequenceGenerator halton = new HaltonSequenceGenerator(setup.states);
    halton.skipTo(1 + (t * setup.markovCount + markov) * count);
    double[][] states = new double[Math.max(count, corners)][setup.states];
    for (int i = 0; i < states.length; i++) {
      double[] shares = i < corners ? null : halton.nextVector();
      for (int k = 0; k < setup.states; k++) {
        double[] range = MovingRanges.of(setup.model, t, markov, k, states[i]);
        boolean onFace = setup.states > 1 && i % 5 == 0 && i / 5 % setup.states == k;
        double share = shares == null ? i >> k & 1 : onFace ? Math.rint(shares[k]) : shares[k];
        boolean low = setup.spec.states().get(k).scale() != Variable.Scale.LINEAR || i / 7 % 2 == 0;
        states[i][k] = share == 0 || share == 1 ? range[(int) share] : place(range, share, low);
      }
    }
    return states;
  }

  private static double place(double[] range, double share, boolean low) {
    double origin = range[0] > 0 ? 0 : range[0] - NEAREST_TO_BOTTOM * (range[1] - range[0]);
    AxisScale scale =
        low && range[0] < range[1] ? AxisScale.log(origin, range[0]) : AxisScale.LINEAR;
    return scale.between(range[0], range[1], share);
  }
}
