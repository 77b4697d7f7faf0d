package org.splinefolio.bellman.internal.solution;

import java.io.Serializable;
import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.data.Outcome;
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
    int choices = spec.choices().size();
    int outputs = spec.outputs().size();
    double[][] rows = new double[states.length][];
    for (int r = 0; r < rows.length; r++) {
      double[] row = new double[layout.width];
      rows[r] = row;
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
        System.arraycopy(policy, 0, row, DecisionRow.CHOICES, choices);
        System.arraycopy(policy, choices, row, layout.outputs, outputs);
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
    private final TensorCubic[] columns;
    private final double[] axis;

    /** Whether the cubics say all, since no node is near ruin. */
    private final boolean safe;

    Reader(int option) {
      Sheet sheet = surface.sheets[option];
      lines = new SheetPolicy(sheet.knots, sheet.frontier, sheet.policy);
      chart = sheet.frontier.new Reader();
      policy = new double[sheet.policy.length];
      columns = cubics[option] == null ? new TensorCubic[0] : cubics[option];
      curves = new TensorCubic.Reader[columns.length];
      Arrays.setAll(curves, j -> columns[j].new Reader());
      axis = columns.length > 0 ? sheet.knots[0] : null;
      safe =
          columns.length > 0
              && Arrays.stream(sheet.policy[columns.length]).allMatch(mark -> mark == 0);
    }

    double[] read(double[] state) {
      if (!safe) {
        lines.read(state, policy);
      }
      if (curves.length > 0) {
        point[0] = state[0];
        chart.toGrid(point);
        boolean within = point[0] >= axis[0] && point[0] < axis[axis.length - 1];
        for (int j = 0; j < curves.length; j++) {
          policy[j] = j > 0 && within ? curves[0].valueOf(columns[j]) : curves[j].read(point);
        }
      }
      return policy;
    }
  }
}
