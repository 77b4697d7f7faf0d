package org.splinefolio.bridge.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.splinefolio.Findings;
import org.splinefolio.Solution;
import org.splinefolio.Table;
import org.splinefolio.analysis.internal.SimulationPlan;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Section;
import org.splinefolio.input.internal.Suggest;
import org.splinefolio.internal.Access;
import org.splinefolio.internal.Comparison;
import org.splinefolio.internal.DatedStates;
import org.splinefolio.internal.DatedStates.Question;
import org.splinefolio.internal.RowWarnings;
import org.splinefolio.internal.States;
import org.splinefolio.language.internal.Ages;
import org.splinefolio.model.internal.Specs;

/** One question to a solution. */
final class Query {

  private final CallArguments arguments;
  private final Work work;
  private final Section options;
  private final Solution solution;

  /** The operation's own options; all take threads and spark. */
  Query(CallArguments arguments, Work work, String... ownOptions) {
    this.arguments = arguments;
    this.work = work;
    List<String> known = new ArrayList<>(Arrays.asList(ownOptions));
    known.addAll(Arrays.asList("threads", "spark"));
    options = arguments.options(known.toArray(new String[0]));
    solution = arguments.handle("solution", Solution.class).withOptions(work.options(options));
  }

  private int period() {
    return arguments.only("t").integer("t", 0, Specs.horizon(solution.spec()).intValue());
  }

  Data value() {
    Question policy = DatedStates.policy(CallArguments.flag(options, "interpolated"));
    return work.done(new Data().put("value", answer(policy).get("value")));
  }

  Data gradient() {
    List<String> names = solution.stateNames().subList(0, solution.spec().states().size());
    if (names.isEmpty()) {
      throw new BadInputException("gradient needs a continuous state, and this model has none.");
    }
    Map<String, double[]> slopes =
        answer(
            (asked, t, states) -> {
              double[][] rows = asked.gradient(t, states);
              Map<String, double[]> columns = new HashMap<>();
              for (String name : names) {
                int at = columns.size();
                columns.put(name, Arrays.stream(rows).mapToDouble(row -> row[at]).toArray());
              }
              return columns;
            });
    double[] flat = names.stream().map(slopes::get).flatMapToDouble(Arrays::stream).toArray();
    Numbers gradient = new Numbers(flat, flat.length / names.size(), names.size());
    return work.done(new Data().put("gradient", gradient));
  }

  Data policy() {
    Question policy = DatedStates.policy(CallArguments.flag(options, "interpolated"));
    Data columns = new Data();
    answer(policy).forEach(columns::put);
    return work.done(new Data().put("table", columns));
  }

  private Map<String, double[]> answer(Question question) {
    // Python gives None for each row's own period, and MATLAB [].
    Numbers t = arguments.has("t") ? Numbers.of(arguments.raw("t")) : null;
    boolean own = !arguments.has("t") || t != null && t.flat.length == 0;
    RowWarnings warnings = new RowWarnings();
    Map<String, double[]> columns =
        dated(own ? null : period()).answer(question, work.options(options), warnings);
    warnings.report(work::warn);
    return columns;
  }

  private Table policy(double[][] states, boolean interpolated) {
    return interpolated
        ? solution.interpolated(period(), states)
        : solution.policy(period(), states);
  }

  Data slice() {
    PlotMesh mesh = new PlotMesh(solution.spec(), options);
    boolean interpolated = CallArguments.flag(options, "interpolated") || !solution.hasModel();
    Data columns = mesh.spread(policy(mesh.inside(), interpolated));
    return work.done(new Data().put("table", columns).put("along", mesh.along));
  }

  Data simulate() {
    return work.done(solution.simulate(Simulations.options(options, solution)));
  }

  Data panel() {
    return work.done(solution.panel(Simulations.options(options, solution)));
  }

  Data report() {
    solution.report(
        arguments.path("path"),
        options.integer("t", 0, 0, Integer.MAX_VALUE),
        Simulations.options(options, solution));
    return work.done(new Data());
  }

  /**
   * A call can run the functions of one solution only, so a first call finds the other's values.
   */
  Data compare() {
    Solution other = arguments.handle("other", Solution.class).withOptions(work.options(options));
    Comparison comparison = new Comparison(solution, other);
    double[][] states = arguments.has("states") ? dated(period()).states() : comparison.starts();
    if (!arguments.has("otherValue")) {
      return work.done(
          new Data().put("otherValue", Comparison.values(other, period(), states, work::warn)));
    }
    double[] others = Numbers.of(arguments.raw("otherValue")).flat;
    Map<String, double[]> columns =
        comparison.columns(period(), states, others, work.options(options), work::warn);
    return work.done(new Data().put("table", columns));
  }

  private DatedStates dated(Integer t) {
    double[][] states = states();
    // The facade would refuse the same rows, but would count only those of one period.
    new States(
        solution.spec(),
        States.completed(solution.spec(), states),
        row -> "states, row " + (row + 1) + " of " + states.length);
    Map<String, double[]> dates = new HashMap<>();
    if (arguments.raw("states") instanceof Data && !((Data) arguments.raw("states")).isList()) {
      Data table = (Data) arguments.raw("states");
      for (String name : DatedStates.columnNames(Access.solved(solution))) {
        Numbers column = Numbers.of(table.get(name));
        if (column != null && column.flat.length != 1 && column.flat.length != states.length) {
          throw new BadInputException("states has columns of different lengths. Make them equal.");
        }
        if (column != null) {
          dates.put(name, new double[states.length]);
          Arrays.setAll(dates.get(name), row -> column.flat[row % column.flat.length]);
        }
      }
    }
    return new DatedStates(solution, t, states, dates, row -> "states, row " + (row + 1));
  }

  Data errors() {
    return work.done("errors", solution.errors());
  }

  Data bounds() {
    Long paths = options.has("paths") ? Simulations.whole(options, "paths") : null;
    long seed =
        options.has("seed") ? Simulations.whole(options, "seed") : SimulationPlan.DEFAULT_SEED;
    return work.done("bounds", solution.bounds(paths, seed));
  }

  Data diagnostics() {
    return work.done("diagnostics", solution.diagnostics());
  }

  /** How plots label time: by the model's age in each period, if it has one. */
  Data ages() {
    return new Data().put("ages", Ages.of(Access.solved(solution).model()));
  }

  Data gridPoints() {
    return work.done(new Data().put("points", solution.gridPoints(period())));
  }

  /** With the outline for a pair of stocks, numbered from 1 as in their columns' names. */
  Data noTradeRegion() {
    Findings region = solution.noTradeRegion(period());
    Data tree = (Data) Work.tree(region.toMap());
    int stocks = solution.spec().states().size();
    if (stocks > 1 || options.has("pair")) {
      double[] pair = options.has("pair") ? options.numbers("pair") : new double[] {1, 2};
      if (pair.length != 2
          || pair[0] == pair[1]
          || Arrays.stream(pair).anyMatch(k -> k != Math.rint(k) || k < 1 || k > stocks)) {
        throw options.error("pair", "must be two different stocks, from 1 to " + stocks + ".");
      }
      tree.put("pair", pair);
      tree.put("outline", solution.noTradeOutline(period(), (int) pair[0] - 1, (int) pair[1] - 1));
    }
    return work.done(new Data().put("region", tree).put("report", region.toString()));
  }

  private double[][] states() {
    List<String> names = solution.stateNames();
    Object given = arguments.raw("states");
    if (given instanceof Data && !((Data) given).isList()) {
      return byName(
              (Data) given, States.names(solution.spec(), name -> ((Data) given).get(name) != null))
          .rows();
    }
    return arguments.points("states", names.size(), " (" + Suggest.list(names) + ")").rows();
  }

  /** Other columns are ignored, and a single number stands for every row. */
  private static Numbers byName(Data table, List<String> names) {
    Numbers[] columns = new Numbers[names.size()];
    int rows = 1;
    for (int k = 0; k < columns.length; k++) {
      String name = names.get(k);
      columns[k] = Numbers.of(table.get(name));
      if (columns[k] == null || !columns[k].isVector()) {
        throw new BadInputException(
            "states must have a column of real numbers named "
                + name
                + ". The states are "
                + Suggest.list(names)
                + ".");
      }
      columns[k].requireFinite("states: " + name);
      rows = columns[k].shape.length == 0 ? rows : columns[k].flat.length;
    }
    double[] flat = new double[rows * columns.length];
    for (int k = 0; k < columns.length; k++) {
      if (columns[k].shape.length == 0) {
        Arrays.fill(flat, k * rows, (k + 1) * rows, columns[k].flat[0]);
      } else if (columns[k].flat.length == rows) {
        System.arraycopy(columns[k].flat, 0, flat, k * rows, rows);
      } else {
        throw new BadInputException("states has columns of different lengths. Make them equal.");
      }
    }
    return new Numbers(flat, rows, columns.length);
  }
}
