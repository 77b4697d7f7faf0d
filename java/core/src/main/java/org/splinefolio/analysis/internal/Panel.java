package org.splinefolio.analysis.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.work.Progress;
import org.splinefolio.input.internal.CsvOutput;

/**
 * A row for each living path in each period: its number from 1, the period, its survival and its
 * variables.
 */
final class Panel {
  /** The table, the facade's copy of a column, and a wrapper's. */
  private static final int COPIES = 3;

  private static final double MOST_ROWS = 1 << 27;
  private static final int ROWS_BETWEEN_CHECKS = 512;

  final List<String> header = new ArrayList<>();

  /** Columns that stay with a path for life: its weight and its label, if it has them. */
  private final List<double[]> lifelong = new ArrayList<>();

  private double[][] kept;
  private int rows;

  Panel(List<String> variables, double[] weights, Groups groups) {
    List<String> taken = new ArrayList<>(variables);
    Consumer<String> add =
        name -> {
          header.add(PanelLayout.unused(name, taken));
          taken.add(header.get(header.size() - 1));
        };
    Stream.of("path", "t").forEach(add);
    if (weights != null) {
      add.accept("weight");
      lifelong.add(weights);
    }
    if (groups != null && groups.labels != null) {
      add.accept(groups.name());
      lifelong.add(groups.labels);
    }
    add.accept("survival");
    header.addAll(variables);
  }

  /** Makes room to keep every row, or refuses if so many bytes would not do. */
  void keep(int paths, int periods, double freeBytes) {
    double bytesPerPath = (double) Double.BYTES * COPIES * header.size() * periods;
    long most = (long) Math.min(freeBytes / bytesPerPath, MOST_ROWS / periods);
    if (paths > most) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "paths: a panel of %,d paths takes %,.0f MB, and has room for %,d paths. Ask for fewer, give Java more memory, or have simulate write the panel to a file.",
              paths,
              paths * bytesPerPath / 1e6,
              most));
    }
    kept = new double[header.size()][paths * periods];
  }

  /** Keeps one period's rows if room was made, and writes them unless the file is null. */
  void add(int t, PeriodRecords records, CsvOutput file, Progress progress) {
    if (kept == null && file == null) {
      return;
    }
    double[] row = new double[header.size()];
    Object[] cells = new Object[row.length];
    int first = 2 + lifelong.size();
    records.forEachLiving(
        row,
        first,
        path -> {
          if (path % ROWS_BETWEEN_CHECKS == 0) {
            progress.throwIfCancelled();
          }
          row[0] = path + 1;
          row[1] = t;
          for (int i = 2; i < first; i++) {
            row[i] = lifelong.get(i - 2)[path];
          }
          for (int i = 0; kept != null && i < row.length; i++) {
            kept[i][rows] = row[i];
          }
          rows++;
          if (file != null) {
            Arrays.setAll(cells, i -> Double.isNaN(row[i]) ? null : row[i]);
            file.cells(cells);
          }
        });
  }

  Map<String, double[]> table() {
    Map<String, double[]> table = new LinkedHashMap<>();
    for (int i = 0; i < kept.length; i++) {
      kept[i] = kept[i].length == rows ? kept[i] : Arrays.copyOf(kept[i], rows);
      table.put(header.get(i), kept[i]);
    }
    return table;
  }
}
