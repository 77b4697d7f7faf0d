package org.splinefolio.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.CsvOutput;
import org.splinefolio.input.internal.CsvTable;
import org.splinefolio.input.internal.Suggest;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.RoundedValues;
import org.splinefolio.research.internal.ChoiceData;
import org.splinefolio.research.internal.Evidence;
import org.splinefolio.research.internal.MomentData;

/** Reads the tables that a model is fitted to. */
public final class DataTables {
  private DataTables() {}

  public static double[] allAges(int moments) {
    return DoubleStream.generate(() -> Double.NaN).limit(moments).toArray();
  }

  /** The covariance may be null. */
  public static Evidence moments(Path file, IntFunction<double[][]> covariance) {
    CsvTable table = CsvTable.read(file, Arrays.asList("statistic", "t", "value", "se"));
    refuseAges(file.toString(), table::has);
    boolean hasErrors = covariance == null || table.has("se");
    return new MomentData(
        table.texts("statistic"),
        table.has("t") ? table.columnWithGaps("t") : allAges(table.rows()),
        table.column("value"),
        hasErrors ? table.column("se") : null,
        covariance == null ? null : covariance.apply(table.rows()),
        table::where);
  }

  /** Without t, moments by age would quietly be taken over all ages. */
  public static void refuseAges(String source, Predicate<String> has) {
    for (String name : new String[] {People.AGE, "period"}) {
      if (has.test(name) && !has.test(People.PERIOD)) {
        throw new BadInputException(
            source + ": the column " + name + " would be ignored. Give t, the period from 0.");
      }
    }
  }

  /** The columns of a panel that are used. */
  public static List<String> panelColumns(ModelSpec spec) {
    List<String> names = States.names(spec);
    spec.discreteChoices().forEach(choice -> names.add(choice.name()));
    if (!spec.has(Feature.STATIONARY)) {
      names.add(People.PERIOD);
    }
    return names;
  }

  public static Evidence panel(ModelSpec spec, Path file) {
    List<String> wanted = panelColumns(spec);
    CsvTable table = CsvTable.read(file, wanted);
    Map<String, double[]> columns = new LinkedHashMap<>();
    wanted.add(People.WEIGHT);
    wanted.add("weights");
    wanted.stream().filter(table::has).forEach(name -> columns.put(name, table.column(name)));
    return panel(spec, file.toString(), columns, table::where);
  }

  public static Evidence panel(
      ModelSpec spec, String source, Map<String, double[]> columns, IntFunction<String> place) {
    if (spec.tasteShocks() == 0) {
      throw new BadInputException(
          "A panel's likelihood needs taste shocks, without which every choice is certain. Add taste_shocks to [preferences], or estimate by moments.");
    }
    People.refuseMisspeltWeight(spec, source, columns.keySet(), null);
    List<String> needed = panelColumns(spec);
    for (String name : needed) {
      if (!columns.containsKey(name)) {
        throw new BadInputException(
            source + " has no column " + name + ". It needs: " + Suggest.list(needed) + ".");
      }
    }
    int rows = columns.get(needed.get(0)).length;
    boolean weighted = columns.containsKey(People.WEIGHT) && !needed.contains(People.WEIGHT);
    double[] weights =
        weighted
            ? columns.get(People.WEIGHT)
            : DoubleStream.generate(() -> 1).limit(rows).toArray();
    if (weights.length != rows || needed.stream().anyMatch(n -> columns.get(n).length != rows)) {
      throw new BadInputException(source + ": the columns differ in length. Make them equal.");
    }
    List<String> names = States.names(spec);
    double[][] table = new double[rows][];
    int[] periods = new int[rows];
    int[] options = new int[rows];
    for (int i = 0; i < rows; i++) {
      int row = i;
      table[row] = names.stream().mapToDouble(name -> columns.get(name)[row]).toArray();
      double t = spec.has(Feature.STATIONARY) ? 0 : columns.get(People.PERIOD)[row];
      if (t != Math.rint(t) || t < 0 || t >= spec.periods()) {
        throw fault(place, row, "t", t, "a period with choices, from 0 to " + (spec.periods() - 1));
      }
      if (!(weights[row] >= 0) || Double.isInfinite(weights[row])) {
        throw fault(place, row, People.WEIGHT, weights[row], "a count of 0 or more");
      }
      periods[row] = (int) t;
      for (Discrete choice : spec.discreteChoices()) {
        double taken = columns.get(choice.name())[row];
        int index = RoundedValues.indexOf(choice, taken);
        if (index < 0 || Double.isNaN(taken)) {
          throw fault(place, row, choice.name(), taken, "one of its values in [choices]");
        }
        options[row] = options[row] * choice.size() + index;
      }
    }
    States states = new States(spec, table, place);
    return new ChoiceData(periods, states.continuous(), states.markov(), options, weights, place);
  }

  private static BadInputException fault(
      IntFunction<String> place, int row, String name, double number, String wanted) {
    return new BadInputException(
        place.apply(row)
            + ": "
            + name
            + " is "
            + CsvOutput.format(number)
            + ". Give "
            + wanted
            + ".");
  }
}
