package org.splinefolio.bellman.internal.solution;

import java.io.Serializable;
import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.surface.PolicyTable;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.model.ModelSpec;

/** Reads decisions from one period's stored interpolants. It needs no model. */
final class StoredDecisions implements Serializable {
  private static final long serialVersionUID = 1L;

  private final ModelSpec spec;
  private final ValueSurface[] values;
  private final PolicyTable[] policies;

  /** For each Markov state, where the value surfaces hold the choices too. */
  private final SheetDecisions[] sheets;

  StoredDecisions(ModelSpec spec, SplinePeriod period) {
    this.spec = spec;
    values = period.values;
    policies = period.policies;
    sheets = new SheetDecisions[policies.length == 0 ? values.length : 0];
    Arrays.setAll(sheets, markov -> new SheetDecisions(spec, values[markov]));
  }

  /**
   * A {@link DecisionRow} for each state. The discrete choice is as interpolated, not yet whole.
   */
  double[][] rows(int markov, double[][] states) {
    if (sheets.length > 0) {
      return sheets[markov].rows(states);
    }
    DecisionRow layout = new DecisionRow(spec);
    int dimension = spec.states().size();
    Reading reading = values[markov].read(states, dimension, false);
    PolicyTable.Reader policy = policies[markov].new Reader(states.length);
    policy.read(states.length, Columns.ofRows(states, dimension));
    double[][] rows = new double[states.length][layout.width];
    for (int r = 0; r < rows.length; r++) {
      double[] row = rows[r];
      row[DecisionRow.VALUE] = reading.value[r];
      row[DecisionRow.FLOW] = Double.NaN;
      row[DecisionRow.SCALE] = Double.NaN;
      row[DecisionRow.OUTSIDE] = reading.outside[r];
      // Choices have kinks, so they can be trusted less far from the box than the value can.
      boolean far = reading.far[r] > 0 || policies[markov].chart.distance(states[r]) > 0.02;
      row[DecisionRow.FAR] = far ? 1 : 0;
      for (int j = 0; j < policy.columns.length; j++) {
        row[DecisionRow.CHOICES + j] = policy.columns[j][r];
      }
      Arrays.fill(row, layout.posts, layout.width, Double.NaN);
    }
    return rows;
  }
}
