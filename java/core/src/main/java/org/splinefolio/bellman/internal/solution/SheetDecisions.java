package org.splinefolio.bellman.internal.solution;

import java.io.Serializable;
import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.maximise.DecisionRow;
import org.splinefolio.bellman.internal.maximise.Optima.Outcome;
import org.splinefolio.bellman.internal.surface.Logit;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.tensor.Frontier;
import org.splinefolio.bellman.internal.tensor.RatioSurface;
import org.splinefolio.bellman.internal.tensor.Sheet;
import org.splinefolio.bellman.internal.tensor.SheetPolicy;
import org.splinefolio.bellman.internal.tensor.TensorCubic;
import org.splinefolio.bellman.internal.tensor.TensorSurface;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.internal.Ratios;

/**
 * Reads decisions from a period's tensor grids: the best option there, with that option's choices.
 */
final class SheetDecisions implements Serializable {
  private static final long serialVersionUID = 1L;

  private final ModelSpec spec;
  private final TensorSurface surface;

  /** Null unless the sheets are in ratios to one state. */
  private final Ratios ratios;

  private final int dimension;

  /** With one state, a cubic for each option and column; null where straight lines must do. */
  private final TensorCubic[][] cubics;

  SheetDecisions(ModelSpec spec, ValueSurface value) {
    this.spec = spec;
    surface = RatioSurface.fitted(value);
    ratios = RatioSurface.ratiosOf(value);
    dimension = spec.states().size() - (ratios == null ? 0 : 1);
    cubics = new TensorCubic[surface.sheets.length][];
    for (int option = 0; dimension == 1 && option < cubics.length; option++) {
      Sheet sheet = surface.sheets[option];
      if (sheet != null
          && Arrays.stream(sheet.policy)
              .flatMapToDouble(Arrays::stream)
              .allMatch(Double::isFinite)) {
        cubics[option] =
            Arrays.stream(sheet.policy, 0, sheet.policy.length - 1)
                .map(column -> new TensorCubic(sheet.knots, column))
                .toArray(TensorCubic[]::new);
      }
    }
  }

  /** A decision that lies outside its grid, or barely avoids ruin, is marked as outside. */
  double[][] rows(double[][] states) {
    if (ratios == null) {
      return onSheets(states);
    }
    double[][] rows = onSheets(Arrays.stream(states).map(ratios::reduce).toArray(double[][]::new));
    DecisionRow layout = new DecisionRow(spec);
    int choices = spec.choices().size();
    for (int r = 0; r < rows.length; r++) {
      double unit = states[r][ratios.unit];
      rows[r][DecisionRow.VALUE] *= Math.pow(unit, ratios.valueDegree);
      ratios.liftDecisions(unit, 0, choices, rows[r], DecisionRow.CHOICES);
      ratios.liftDecisions(unit, choices, spec.outputs().size(), rows[r], layout.outputs);
      if (!(unit > 0)) {
        DecisionRow.setOutcome(rows[r], Outcome.INFEASIBLE);
      }
    }
    return rows;
  }

  private double[][] onSheets(double[][] states) {
    DecisionRow layout = new DecisionRow(spec);
    double[][] columns = Columns.ofRows(states, dimension);
    Reading reading = new Reading(columns.length, states.length);
    TensorSurface.Reader values = surface.newReader(states.length);
    Reader[] readers = new Reader[cubics.length];
    double[][] rows = new double[states.length][layout.width];
    for (int r = 0; r < rows.length; r++) {
      double[] row = rows[r];
      Arrays.fill(row, Double.NaN);
      int option = values.readRow(columns, r, false, reading);
      boolean feasible =
          reading.margin[r] >= -Frontier.ROUNDING * Math.abs(states[r][0])
              && !Double.isNaN(reading.value[r]);
      DecisionRow.setOutcome(row, feasible ? Outcome.CONVERGED : Outcome.INFEASIBLE);
      row[DecisionRow.VALUE] = feasible ? reading.value[r] : Double.NaN;
      row[DecisionRow.FAR] = reading.far[r];
      row[DecisionRow.OUTSIDE] = 1;
      row[layout.option] = Math.max(0, option);
      if (feasible && option >= 0) {
        readers[option] = readers[option] == null ? new Reader(option) : readers[option];
        double[] policy = readers[option].read(states[r]);
        int choices = spec.choices().size();
        System.arraycopy(policy, 0, row, DecisionRow.CHOICES, choices);
        System.arraycopy(policy, choices, row, layout.outputs, spec.outputs().size());
        if (spec.tasteShocks() > 0) {
          Logit.writeMarginals(spec.discreteChoices(), values.probabilities, row, layout.posts);
        }
        row[DecisionRow.OUTSIDE] = policy[policy.length - 1] == 0 ? reading.outside[r] : 1;
      }
    }
    return rows;
  }

  private final class Reader {
    private final SheetPolicy lines;
    private final TensorCubic.Reader[] curves;
    private final Frontier.Reader chart;
    private final double[] policy;
    private final double[] point = new double[1];

    Reader(int option) {
      Sheet sheet = surface.sheets[option];
      lines = new SheetPolicy(sheet.knots, sheet.frontier, sheet.policy);
      chart = sheet.frontier.new Reader();
      policy = new double[sheet.policy.length];
      curves = new TensorCubic.Reader[cubics[option] == null ? 0 : cubics[option].length];
      Arrays.setAll(curves, j -> cubics[option][j].new Reader());
    }

    double[] read(double[] state) {
      lines.read(state, policy);
      if (curves.length > 0) {
        point[0] = state[0];
        chart.toGrid(point);
      }
      for (int j = 0; j < curves.length; j++) {
        policy[j] = curves[j].read(point);
      }
      return policy;
    }
  }
}
