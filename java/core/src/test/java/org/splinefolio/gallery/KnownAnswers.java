package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.splinefolio.Solution;
import org.splinefolio.Table;
import org.splinefolio.input.internal.CsvTable;

/**
 * The largest errors of a solution against a table of right answers, whose columns are t, the
 * states and some results. The value's is relative. A choice's is a share of the largest amount in
 * its row, or absolute if it has no unit. A blank choice is not judged.
 */
record KnownAnswers(double value, double choices) {
  static final double VALUE_TARGET = 5e-5;
  static final double CHOICE_TARGET = 3e-3;

  /** The tables have no more digits than this. */
  private static final double ROUNDED = 1e-8;

  private static final Set<String> UNIT_FREE =
      Set.of("share", "work", "adjust", "walk_away", "holding");

  static KnownAnswers of(Solution solution, String name) {
    return of(solution, name, t -> 1);
  }

  /** The unit is the table's unit of money in each period, in the solution's. */
  static KnownAnswers of(Solution solution, String table, IntToDoubleFunction unit) {
    CsvTable known = CsvTable.read(Solutions.CASES.resolve(table + ".csv"), List.of("t"));
    List<String> states = solution.stateNames();
    double[] periods = known.column("t");
    double[][] columns = known.names().stream().map(known::columnWithGaps).toArray(double[][]::new);
    double value = 0;
    double choices = 0;
    assertTrue(known.rows() > 0);
    for (int row = 0; row < known.rows(); row++) {
      for (int i = 1; i < columns.length; i++) {
        boolean unitFree = UNIT_FREE.contains(known.names().get(i));
        columns[i][row] *= unitFree ? 1 : unit.applyAsDouble((int) periods[row]);
      }
      int at = row;
      double[] state =
          states.stream()
              .mapToInt(known.names()::indexOf)
              .mapToDouble(column -> columns[column][at])
              .toArray();
      Table found = solution.policy((int) periods[row], new double[][] {state});
      double size = Double.MIN_NORMAL;
      for (int i = 1; i < columns.length; i++) {
        String name = known.names().get(i);
        boolean amount =
            !Double.isNaN(columns[i][row]) && !name.equals("value") && !UNIT_FREE.contains(name);
        size = amount ? Math.max(size, Math.abs(columns[i][row])) : size;
      }
      for (int i = 1; i < columns.length; i++) {
        String name = known.names().get(i);
        double right = columns[i][row];
        double gap = found.column(name)[0] == right ? 0 : Math.abs(found.column(name)[0] - right);
        if (name.equals("value")) {
          value = Math.max(value, gap / (right == 0 ? 1 : Math.abs(right)));
        } else if (!Double.isNaN(right)) {
          choices = Math.max(choices, UNIT_FREE.contains(name) ? gap : gap / size);
        }
      }
    }
    return new KnownAnswers(value, choices);
  }

  void assertWithin(double valueTolerance, double choiceTolerance) {
    assertTrue(value <= valueTolerance && choices <= choiceTolerance, toString());
  }

  /** An error that matters, a third of its target or more, is at most three times its estimate. */
  void assertForeseenBy(Solution solution) {
    double[] said =
        Arrays.stream(new String[] {"value_error", "choice_error"})
            .mapToDouble(key -> (Double) solution.diagnostics().toMap().get(key))
            .toArray();
    assertTrue(value < ROUNDED || said[0] > 0, this + " against an estimate of zero");
    assertTrue(
        value <= Math.max(VALUE_TARGET / 3, 3 * said[0])
            && choices <= Math.max(CHOICE_TARGET / 3, 3 * said[1]),
        this + " against estimates of " + Arrays.toString(said));
  }
}
