package org.splinefolio.cli.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.splinefolio.Solution;
import org.splinefolio.analysis.internal.NoTradeRegion;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.cli.RunFlags;
import org.splinefolio.cli.SolutionArgument;
import org.splinefolio.cli.TableFormat;
import org.splinefolio.cli.report.internal.Sheet;
import org.splinefolio.internal.Access;
import org.splinefolio.internal.States;
import org.splinefolio.model.internal.Specs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "no-trade",
    description = "Print the no-trade region of a transaction-costs solution, as CSV.")
public final class NoTradeCommand implements Runnable {
  @Mixin private SolutionArgument file;

  @Option(names = "--t", paramLabel = "T", description = "The period, from 0 (default: all).")
  private Integer period;

  @Option(
      names = "--outline",
      paramLabel = "I,J",
      description = "Also trace the edge in the plane of two stocks, counted from 1.")
  private String outline;

  @Mixin private TableFormat format;
  @Mixin private RunFlags flags;

  @Override
  public void run() {
    Solution solution = file.load(flags);
    SolvedModel solved = Access.solved(solution);
    List<String> header = new ArrayList<>(Arrays.asList("t", "point", "trades"));
    header.addAll(States.names(solved.spec()));
    Sheet sheet = new Sheet(header);
    Access.run(flags.options(), run -> fill(sheet, solved, run));
    if (format.isLatex()) {
      flags.out().print(sheet.toLatex(Access.labels(solution)));
    } else {
      sheet.writeCsv(flags.out());
    }
  }

  private Sheet fill(Sheet sheet, SolvedModel solved, RunContext run) {
    int first = period == null ? 0 : period;
    int last = period == null ? solved.spec().periods() - 1 : period;
    for (int t = first; t <= last; t++) {
      run.progress().report("period " + t, (t - first) / (last - first + 1.0));
      NoTradeRegion region = NoTradeRegion.of(solved, Specs.period(solved.spec(), t), run);
      int stocks = region.stockNames().size();
      double[][] corners = region.corners();
      for (int corner = 0; corner < corners.length; corner++) {
        List<String> trades = new ArrayList<>();
        for (int k = 0; k < stocks; k++) {
          trades.add(region.sells(corner, k) ? "sell" : "buy");
        }
        sheet.add(t, "corner", String.join(" ", trades), corners[corner]);
      }
      sheet.add(t, "centre", null, region.centre());
      if (region.mertonPoint() != null) {
        sheet.add(t, "merton_point", null, region.mertonPoint());
      }
      sheet.add(t, "frictionless_optimum", null, region.frictionlessOptimum());
      sheet.add(t, "frictionless_state", null, region.frictionlessState());
      if (outline != null) {
        int[] pair = pair(stocks);
        for (double[] state : region.outline(pair[0], pair[1], run)) {
          sheet.add(t, "outline", null, state);
        }
      }
      region.warnings().forEach(flags::warn);
    }
    return sheet;
  }

  private int[] pair(int stocks) {
    if (outline.matches("\\s*\\d{1,3}\\s*,\\s*\\d{1,3}\\s*")) {
      int[] pair =
          Arrays.stream(outline.split(",")).mapToInt(k -> Integer.parseInt(k.trim()) - 1).toArray();
      if (pair[0] != pair[1] && Arrays.stream(pair).allMatch(k -> k >= 0 && k < stocks)) {
        return pair;
      }
    }
    throw new BadInputException(
        "--outline "
            + outline
            + ": "
            + (stocks == 1
                ? "with one stock the corners are the whole edge. Leave it out."
                : "name two different stocks from 1 to " + stocks + ", as in --outline 1,2."));
  }
}
