package org.splinefolio.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.splinefolio.Solution;
import org.splinefolio.Table;
import org.splinefolio.input.internal.CsvBlocks;
import org.splinefolio.input.internal.CsvOutput;
import org.splinefolio.input.internal.CsvTable;
import org.splinefolio.internal.States;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "eval", description = "Print the value and the choices at given states, as CSV.")
final class EvalCommand implements Runnable {
  @Mixin private SolutionArgument file;

  @Option(names = "--t", required = true, paramLabel = "T", description = "The period, from 0.")
  private int period;

  @Option(
      names = "--states",
      required = true,
      paramLabel = "STATES.csv",
      description = "A table with a column for each state; - for standard input.")
  private Path states;

  @Option(names = "--interpolated", description = "Read the stored interpolants; do not optimise.")
  private boolean interpolated;

  @Mixin private RunFlags flags;

  private final RowWarnings warnings = new RowWarnings();
  private CsvOutput csv;

  @Override
  public void run() {
    Solution solution = file.load(flags).withOptions(flags.options().withWarnings(warning -> {}));
    Predicate<CsvTable> answer =
        block -> {
          print(evaluate(solution, block));
          return !flags.out().checkError();
        };
    try {
      if ("-".equals(states.toString())) {
        CsvBlocks.read(System.in, "standard input", solution.stateNames(), answer);
      } else {
        CsvBlocks.read(states, solution.stateNames(), answer);
      }
    } finally {
      warnings.report(flags::warn);
    }
  }

  private Table evaluate(Solution solution, CsvTable block) {
    List<String> names = solution.stateNames();
    double[][] rows = new double[block.rows()][names.size()];
    for (int i = 0; i < names.size(); i++) {
      double[] column = block.column(names.get(i));
      for (int row = 0; row < rows.length; row++) {
        rows[row][i] = column[row];
      }
    }
    // The facade would refuse the same rows, but cannot name their lines.
    new States(solution.spec(), rows, block::where);
    return interpolated ? solution.interpolated(period, rows) : solution.policy(period, rows);
  }

  private void print(Table result) {
    warnings.addBlock(result.rows(), result.warnings());
    // Asking for the stream also takes the progress bar out of the way.
    PrintWriter out = flags.out();
    csv = csv == null ? new CsvOutput(out, result.names()) : csv;
    double[][] columns = result.names().stream().map(result::column).toArray(double[][]::new);
    double[] cells = new double[columns.length];
    for (int row = 0; row < result.rows(); row++) {
      for (int column = 0; column < cells.length; column++) {
        cells[column] = columns[column][row];
      }
      csv.row(cells);
    }
  }
}
