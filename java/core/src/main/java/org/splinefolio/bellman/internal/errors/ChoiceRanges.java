package org.splinefolio.bellman.internal.errors;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Stage;

/** The model's own bounds on its choices, which say how large an error in one is. */
final class ChoiceRanges {
  private ChoiceRanges() {}

  /** For each state: the lower bounds, and the upper ones. */
  static double[][][] of(PreparedModel setup, int t, int markov, double[][] states, int[] options) {
    Batch batch = setup.batch(Stage.BOUNDS, t, states.length);
    Columns.copy(Columns.ofRows(states, setup.states), batch.arguments(), states.length);
    setup.select(batch, states.length, markov, 0);
    for (int r = 0; r < states.length; r++) {
      double[] values = Discrete.jointValues(setup.spec.discreteChoices(), options[r]);
      for (int i = 0; i < values.length; i++) {
        batch.discreteChoice(i)[r] = values[i];
      }
    }
    batch.request(states.length, false);
    setup.unruled().bounds(batch);
    double[][][] ranges = new double[states.length][][];
    for (int r = 0; r < states.length; r++) {
      double[] both = Columns.row(batch.results(), r);
      ranges[r] =
          new double[][] {
            Arrays.copyOf(both, setup.choices), Arrays.copyOfRange(both, setup.choices, both.length)
          };
    }
    return ranges;
  }
}
