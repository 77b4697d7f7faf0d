package org.splinefolio.input.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;

/** Reads a table of any length as a series of short ones, which share the first one's header. */
public final class CsvBlocks {
  /** So many cells, and what is computed from them, take some tens of megabytes. */
  private static final int CELLS_IN_A_BLOCK = 100_000;

  /** Enough to find the header, and to tell how wide the table is. */
  private static final int FIRST_ROWS = 1000;

  private CsvBlocks() {}

  /** Hands the blocks to {@code use}, at least one, for as long as it answers true. */
  public static void read(Path file, Collection<String> expected, Predicate<CsvTable> use) {
    try (InputStream in = TextFile.open(file)) {
      read(in, file.toString(), expected, use);
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  public static void read(
      InputStream in, String name, Collection<String> expected, Predicate<CsvTable> use) {
    TextStream text = new TextStream(in, name);
    char separator = CsvLayout.separator(text.start(), name, expected);
    boolean declared = CsvLayout.declaresSeparator(text.start());
    CsvRows source = new CsvRows(text, separator, name);
    List<CsvRow> rows = source.next(FIRST_ROWS);
    int size =
        Math.max(1, CELLS_IN_A_BLOCK / rows.stream().mapToInt(CsvRow::width).max().orElse(1));
    rows.addAll(source.next(size - rows.size()));
    CsvLayout layout = CsvLayout.of(rows, separator, declared, name, expected);
    DecimalMarks marks = new DecimalMarks(separator);
    while (true) {
      // What looked like a note at the end of a block may turn out to stand among the rows.
      List<CsvRow> following = source.next(size);
      if (!use.test(CsvTable.block(layout, name, expected, marks)) || following.isEmpty()) {
        return;
      }
      layout = layout.continuedBy(following);
    }
  }
}
