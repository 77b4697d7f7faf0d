package org.splinefolio.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.CsvOutput;
import org.splinefolio.input.internal.Suggest;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Variable;
import org.splinefolio.model.internal.RoundedValues;
import org.splinefolio.model.internal.SeenShocks;
import org.splinefolio.model.internal.Specs;

/** A user's rows of states, checked, and split into what the solver takes. */
public final class States {
  /** Shares that were rounded to a dozen digits may sum to this much over 1. */
  private static final double SLACK = 1e-9;

  private static final int ULPS_OF_SLACK = 4;

  private final ModelSpec spec;
  private final IntFunction<String> place;
  private final double[][] continuous;
  private final int[] markov;

  /** Messages refer to row i as {@code place.apply(i)}. */
  public States(ModelSpec spec, double[][] rows, IntFunction<String> place) {
    this.spec = spec;
    this.place = place;
    List<String> names = names(spec);
    continuous = new double[rows.length][];
    markov = new int[rows.length];
    for (int row = 0; row < rows.length; row++) {
      int width = rows[row] == null ? 0 : rows[row].length;
      if (width != names.size()) {
        throw fault(
            row,
            "has "
                + width
                + " numbers, but a state of this model has "
                + names.size()
                + ": "
                + Suggest.list(names)
                + ". Give one state in each row.");
      }
      for (int i = 0; i < width; i++) {
        if (!Double.isFinite(rows[row][i])) {
          throw fault(row, names.get(i) + " is " + rows[row][i] + ". Give a finite number.");
        }
      }
      continuous[row] = continuousPart(rows[row], row);
      markov[row] = jointIndex(rows[row], row);
    }
  }

  /** The continuous states, then the Markov variables. */
  public static List<String> names(ModelSpec spec) {
    return Specs.stateNames(spec);
  }

  /** Those of a table with such columns: without the seen shocks, if it has none of them. */
  public static List<String> names(ModelSpec spec, Predicate<String> given) {
    return spec.seenShocks().stream().anyMatch(given) ? names(spec) : SeenShocks.otherStates(spec);
  }

  /** Whether the rows have a column for every state but the seen shocks. */
  public static boolean lackSeenShocks(ModelSpec spec, double[][] rows) {
    int width = SeenShocks.otherStates(spec).size();
    return !spec.seenShocks().isEmpty()
        && rows.length > 0
        && Arrays.stream(rows).allMatch(row -> row != null && row.length == width);
  }

  /** The names of the rows' columns. */
  public static List<String> names(ModelSpec spec, double[][] rows) {
    return lackSeenShocks(spec, rows) ? SeenShocks.otherStates(spec) : names(spec);
  }

  /** The rows themselves or, if they lack the seen shocks, with those as at the start. */
  public static double[][] completed(ModelSpec spec, double[][] rows) {
    if (!lackSeenShocks(spec, rows)) {
      return rows;
    }
    int[] places = SeenShocks.otherStates(spec).stream().mapToInt(names(spec)::indexOf).toArray();
    double[][] whole = new double[rows.length][];
    for (int row = 0; row < rows.length; row++) {
      whole[row] = start(spec);
      for (int i = 0; i < places.length; i++) {
        whole[row][places[i]] = rows[row][i];
      }
    }
    return whole;
  }

  /** The row at which simulations begin. */
  public static double[] start(ModelSpec spec) {
    int count = spec.states().size();
    double[] values = Discrete.jointValues(spec.markov(), Discrete.jointStart(spec.markov()));
    double[] row = new double[count + values.length];
    Arrays.setAll(row, i -> i < count ? spec.states().get(i).start() : values[i - count]);
    return row;
  }

  public double[][] continuous() {
    return continuous;
  }

  public int[] markov() {
    return markov;
  }

  /** A state that only rounding has put outside its range moves onto the edge. */
  private double[] continuousPart(double[] numbers, int row) {

    double[] state = Arrays.copyOf(numbers, spec.states().size());
    double sum = 0;
    for (int i = 0; i < state.length; i++) {
      Variable variable = spec.states().get(i);
      boolean share = spec.has(ModelSpec.Feature.STATE_SIMPLEX) || variable.isShare();
      if (share && state[i] < -SLACK) {
        throw outsideSimplex(row, variable.name() + " is " + state[i]);
      }
      double edge = Math.max(variable.min(), Math.min(variable.max(), state[i]));
      double rounding =
          ULPS_OF_SLACK * Math.ulp(edge == 0 ? variable.max() - variable.min() : edge);
      if (Math.abs(state[i] - edge) <= (share ? SLACK : rounding)) {
        state[i] = edge;
      }
      sum += share ? state[i] : 0;
    }
    if (sum > 1 + SLACK) {
      throw outsideSimplex(row, "the states sum to " + sum);
    }
    return state;
  }

  private int jointIndex(double[] numbers, int row) {
    int joint = 0;
    int column = spec.states().size();
    for (Discrete variable : spec.markov()) {
      double value = numbers[column++];
      int nearest = RoundedValues.indexOf(variable, value);
      if (nearest < 0) {
        List<String> values =
            IntStream.range(0, variable.size())
                .mapToObj(i -> CsvOutput.format(variable.value(i)))
                .collect(Collectors.toList());
        throw fault(
            row,
            variable.name()
                + " cannot be "
                + CsvOutput.format(value)
                + ". Give one of its values, not an index: "
                + Suggest.list(values)
                + ".");
      }
      joint = joint * variable.size() + nearest;
    }
    return joint;
  }

  private BadInputException outsideSimplex(int row, String cause) {
    return fault(
        row,
        cause
            + ", which is outside the simplex. Give shares of 0 or more, whose sum is at most 1: "
            + Suggest.list(
                Arrays.stream(Specs.shares(spec))
                    .mapToObj(names(spec)::get)
                    .collect(Collectors.toList()))
            + ".");
  }

  private BadInputException fault(int row, String problem) {
    return new BadInputException(place.apply(row) + ": " + problem);
  }
}
