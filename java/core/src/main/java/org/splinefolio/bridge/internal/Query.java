package org.splinefolio.bridge.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.splinefolio.Findings;
import org.splinefolio.Solution;
import org.splinefolio.Table;
import org.splinefolio.analysis.internal.SimulationPlan;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Section;
import org.splinefolio.input.internal.Suggest;

/** One question to a solution. */
final class Query {
  private static final double LARGEST_EXACT = 0x1p53;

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
    return arguments.only("t").integer("t", 0, solution.periods());
  }

  Data value() {
    double[][] states = states();
    double[] values =
        CallArguments.flag(options, "interpolated")
            ? solution.interpolated(period(), states).column("value")
            : solution.value(period(), states);
    return work.done(new Data().put("value", values));
  }

  Data gradient() {
    double[][] gradient = solution.gradient(period(), states());
    return work.done(
        new Data().put("gradient", Numbers.ofRows(gradient, solution.spec().states().size())));
  }

  Data policy() {
    return work.done(policy(states(), CallArguments.flag(options, "interpolated")));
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
    long paths = whole("paths", SimulationPlan.DEFAULT_PATHS);
    long seed = whole("seed", SimulationPlan.DEFAULT_SEED);
    double[] start = options.has("start") ? options.numbers("start") : null;
    Path panel = options.has("panel") ? CallArguments.path("panel", options.text("panel")) : null;
    return work.done(solution.simulate(paths, seed, start, panel));
  }

  private long whole(String key, long fallback) {
    if (options.raw(key) instanceof Long) {
      return (Long) options.raw(key);
    }
    double number = options.number(key, fallback);
    if (number != Math.rint(number) || Math.abs(number) > LARGEST_EXACT) {
      throw options.error(key, "must be a whole number, not " + number + ".");
    }
    return (long) number;
  }

  Data errors() {
    return work.done("errors", solution.errors());
  }

  Data diagnostics() {
    return work.done("diagnostics", solution.diagnostics());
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
      return byName((Data) given, names).rows();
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
