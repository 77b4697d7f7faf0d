package org.splinefolio.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.input.internal.CsvBlocks;
import org.splinefolio.input.internal.CsvOutput;
import org.splinefolio.input.internal.CsvTable;
import org.splinefolio.input.internal.Latex;
import org.splinefolio.internal.Access;
import org.splinefolio.internal.DatedStates;
import org.splinefolio.internal.RowWarnings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "eval", description = "Print the value and the choices at given states, as CSV.")
final class EvalCommand implements Runnable {
  @Mixin private SolutionArgument file;

  @Option(
      names = "--t",
      paramLabel = "T",
      description = "The period, from 0 (default: each row's own t).")
  private Integer period;

  @Option(
      names = "--states",
      required = true,
      paramLabel = "STATES.csv",
      description = "A table with a column for each state; - for standard input.")
  private Path states;

  @Option(names = "--interpolated", description = "Read the stored interpolants; do not optimise.")
  private boolean interpolated;

  @Mixin private TableFormat format;
  @Mixin private RunFlags flags;

  private final RowWarnings warnings = new RowWarnings();
  private CsvOutput csv;

  /** For LaTeX, whose table is written as a whole. */
  private final List<Object[]> kept = new ArrayList<>();

  private List<String> header;

  @Override
  public void run() {
    Solution solution = file.load(flags);
    RunOptions options = flags.options();
    Predicate<CsvTable> answer =
        block -> {
          DatedStates rows = StatesFile.rows(block, solution, period);
          print(rows.answer(DatedStates.policy(interpolated), options, warnings), block.rows());
          return !flags.out().checkError();
        };
    try {
      if ("-".equals(states.toString())) {
        CsvBlocks.read(System.in, "standard input", solution.stateNames(), answer);
      } else {
        CsvBlocks.read(states, solution.stateNames(), answer);
      }
      if (header != null) {
        flags.out().print(Latex.table(header, kept, Access.labels(solution)));
      }
    } finally {
      warnings.report(flags::warn);
    }
  }

  private void print(Map<String, double[]> result, int rows) {
    if (format.isLatex()) {
      header = new ArrayList<>(result.keySet());
      kept.addAll(TableFormat.rows(result));
      return;
    }
    // Asking for the stream also takes the progress bar out of the way.
    PrintWriter out = flags.out();
    csv = csv == null ? new CsvOutput(out, new ArrayList<>(result.keySet())) : csv;
    double[][] columns = result.values().toArray(new double[0][]);
    double[] cells = new double[columns.length];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < cells.length; column++) {
        cells[column] = columns[column][row];
      }
      csv.row(cells);
    }
  }
}
