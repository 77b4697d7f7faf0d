package org.splinefolio.bellman.internal.decide;

import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.sqp.SearchBatch;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Stage;

/** Problems in a model's own states and choices, within its bounds. */
public final class ModelBatch extends SearchBatch {
  /** Bounds that cross by less than this share of their size coincide, and leave no room. */
  private static final double CROSSED_BY_ROUNDING = 1e-14;

  public final PreparedModel setup;
  private final Batch bounds;

  public ModelBatch(PreparedModel setup, int t, int capacity) {
    this(setup, setup.batch(Stage.BOUNDS, t, capacity), capacity);
  }

  private ModelBatch(PreparedModel setup, Batch bounds, int capacity) {
    super(setup.stateColumns(bounds), setup.choices, capacity, setup.additive, setup.differences);
    this.setup = setup;
    this.bounds = bounds;
  }

  /** Asks the model for the bounds at the states of the first lanes. */
  public void bound(int newMarkov, int newOption, int count) {
    markov = newMarkov;
    option = newOption;
    if (choices == 0) {
      return;
    }
    setup.select(bounds, count, markov, option);
    bounds.request(count, false);
    setup.evaluate(bounds);
    for (int j = 0; j < choices; j++) {
      System.arraycopy(bounds.lower(j), 0, lower[j], 0, count);
      System.arraycopy(bounds.upper(j), 0, upper[j], 0, count);
      for (int lane = 0; lane < count; lane++) {
        double crossing = lower[j][lane] - upper[j][lane];
        if (crossing > 0
            && crossing < CROSSED_BY_ROUNDING * (stateSize(lane) + Math.abs(lower[j][lane]))) {
          upper[j][lane] = lower[j][lane];
        }
      }
    }
  }
}
