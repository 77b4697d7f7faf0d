package org.splinefolio.bellman.internal.equation;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Stage;

/** The model's terminal value, which needs no grid. */
public final class TerminalValues implements NextValues {
  private final PreparedModel setup;
  private final Batch batch;
  private final double[][] batchStates;

  public TerminalValues(PreparedModel setup, int capacity) {
    this.setup = setup;
    batch = setup.batch(Stage.TERMINAL, setup.spec.periods(), capacity);
    batchStates = setup.stateColumns(batch);
  }

  @Override
  public void read(int markov, int count, double[][] states, boolean withGradient, Reading out) {
    Columns.copy(states, batchStates, count);
    setup.select(batch, count, markov, 0);
    batch.request(count, withGradient);
    setup.evaluate(batch);
    System.arraycopy(batch.terminalValue(), 0, out.value, 0, count);
    if (withGradient) {
      Columns.copy(batch.derivatives(), out.gradient, count);
    }
    Arrays.fill(out.outside, 0, count, 0);
    Arrays.fill(out.far, 0, count, 0);
    if (!setup.additive) {
      // A certainty equivalent cannot be negative, so it is its own distance from a frontier.
      for (int r = 0; r < count; r++) {
        out.margin[r] =
            out.value[r] < Double.POSITIVE_INFINITY ? out.value[r] : Double.POSITIVE_INFINITY;
      }
      if (withGradient) {
        Columns.copy(out.gradient, out.marginGradient, count);
      }
    }
  }
}
