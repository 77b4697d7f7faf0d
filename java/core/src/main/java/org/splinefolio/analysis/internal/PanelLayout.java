package org.splinefolio.analysis.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Variable;
import org.splinefolio.model.internal.SeenShocks;

/** What is recorded of a path in a period: its doubts, its survival, and then every variable. */
final class PanelLayout implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Each of these three is 1 or 0. */
  static final int UNCONVERGED = 0;

  static final int EXTRAPOLATED = 1;
  static final int OUT_OF_RANGE = 2;

  static final int ALIVE = 3;
  static final int VARIABLES = 4;

  /** The share of a range by which rounding may take a state outside it. */
  private static final double RANGE_SLACK = 1e-9;

  final ArrayList<String> variables = new ArrayList<>();
  final int width;

  final int valueAt;
  private final int unitAt;
  private final int[] amounts;

  /** The values of each joint Markov state and of each joint discrete choice. */
  final double[][] markovValues;

  final double[][] optionValues;
  private final Variable[] ranges;

  PanelLayout(ModelSpec spec) {
    markovValues = allValues(spec.markov());
    optionValues = allValues(spec.discreteChoices());
    // A seen shock has no range that the user could widen.
    ranges =
        spec.states()
            .subList(0, spec.states().size() - SeenShocks.continuous(spec))
            .toArray(new Variable[0]);
    spec.states().forEach(state -> variables.add(state.name()));
    spec.markov().forEach(variable -> variables.add(variable.name()));
    valueAt = VARIABLES + variables.size();
    variables.add("value");
    spec.discreteChoices().forEach(variable -> variables.add(variable.name()));
    variables.addAll(spec.choices());
    variables.addAll(spec.outputs());
    unitAt = VARIABLES + variables.size();
    boolean grows = spec.has(Feature.GROWTH);
    amounts = spec.amounts().stream().filter(name -> grows).mapToInt(variables::indexOf).toArray();
    if (grows) {
      variables.add(unused(spec.unitName(), variables));
    }
    for (int amount : amounts) {
      variables.add(unused(variables.get(amount) + "_amount", variables));
    }
    width = VARIABLES + variables.size();
  }

  private static double[][] allValues(List<Discrete> variables) {
    double[][] values = new double[Discrete.jointCount(variables)][];
    Arrays.setAll(values, joint -> Discrete.jointValues(variables, joint));
    return values;
  }

  /** The model's own names come first: a name of ours gives way by taking an underscore. */
  static String unused(String name, List<String> taken) {
    return taken.contains(name) ? unused(name + "_", taken) : name;
  }

  /** The records of a period with decisions, path after path. */
  double[] records(Cohort cohort, Moves moves) {
    double[] records = records(cohort, moves.paths, moves.value);
    for (int row = 0; row < moves.paths.length; row++) {
      int base = moves.paths[row] * width;
      records[base + UNCONVERGED] = moves.unconverged[row] ? 1 : 0;
      records[base + EXTRAPOLATED] = moves.extrapolated[row] ? 1 : 0;
      int at = base + valueAt + 1;
      at = put(optionValues[moves.option[row]], records, at);
      at = put(moves.choices[row], records, at);
      put(moves.outputs[row], records, at);
      addAmounts(records, base);
    }
    return records;
  }

  /** Records without decisions, as in the terminal period. What is not known is NaN. */
  double[] records(Cohort cohort, int[] living, double[] values) {
    double[] records = new double[cohort.size * width];
    for (int base = 0; base < records.length; base += width) {
      Arrays.fill(records, base + VARIABLES, base + width, Double.NaN);
    }
    for (int row = 0; row < living.length; row++) {
      int path = living[row];
      int base = path * width;
      records[base + OUT_OF_RANGE] = isInRange(cohort.states[path]) ? 0 : 1;
      records[base + ALIVE] = cohort.alive[path];
      int at = put(cohort.states[path], records, base + VARIABLES);
      put(markovValues[cohort.markov[path]], records, at);
      records[base + valueAt] = values[row];
      if (unitAt < width) {
        records[base + unitAt] = cohort.unit[path];
      }
      addAmounts(records, base);
    }
    return records;
  }

  private void addAmounts(double[] records, int base) {
    for (int i = 0; i < amounts.length; i++) {
      records[base + unitAt + 1 + i] =
          records[base + unitAt] * records[base + VARIABLES + amounts[i]];
    }
  }

  private boolean isInRange(double[] state) {
    for (int i = 0; i < ranges.length; i++) {
      Variable range = ranges[i];
      double slack = RANGE_SLACK * (range.max() - range.min());
      if (state[i] < range.min() - slack || state[i] > range.max() + slack) {
        return false;
      }
    }
    return true;
  }

  private static int put(double[] numbers, double[] records, int at) {
    for (int i = 0; i < numbers.length; i++) {
      records[at + i] = numbers[i];
    }
    return at + numbers.length;
  }
}
