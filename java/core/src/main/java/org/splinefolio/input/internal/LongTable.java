package org.splinefolio.input.internal;

import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;

/** A table with a row for each stock and date, as CRSP gives, turned into a column a stock. */
final class LongTable {
  /** A PERMNO comes first, since it outlasts a change of ticker. */
  private static final String[] IDENTIFIERS = {
    "permno", "ticker|tic|symbol", "gvkey|permco|n?cusip|isin", "id|name|stock|asset|firm|company"
  };

  private static final String RETURN = "ret|returns?|(mth|dly)ret|trt1m|total[ _]return";

  private final CsvTable table;
  private final int identifier;
  private final int date;

  private LongTable(CsvTable table, int identifier, int date) {
    this.table = table;
    this.identifier = identifier;
    this.date = date;
  }

  /** Null if the table has a column for each stock already. */
  static LongTable of(CsvTable table) {
    int date = table.rows() == 0 ? -1 : dateColumn(table);
    for (int rank = 0; rank < IDENTIFIERS.length && date >= 0; rank++) {
      // One stock's download has its PERMNO too; a vaguer name counts only if dates repeat.
      boolean telling = rank < IDENTIFIERS.length - 1 || repeats(table.cells(date));
      for (int column = 0; column < table.names().size() && telling; column++) {
        List<String> cells = table.cells(column);
        if (CsvLayout.fold(table.names().get(column)).matches(IDENTIFIERS[rank])
            && repeats(cells)
            && cells.stream().noneMatch(cell -> cell.matches("-?\\d*[.,]\\d*[1-9]\\d*%?"))) {
          return new LongTable(table, column, date);
        }
      }
    }
    return null;
  }

  static boolean isIn(String text) {
    try {
      return of(CsvTable.first(text, Paths.get(""), Collections.emptyList(), doubt -> {})) != null;
    } catch (BadInputException e) {
      // The file is read again with more to go on, and any fault is then reported.
      return false;
    }
  }

  private static int dateColumn(CsvTable table) {
    List<String> names = table.names();
    IntStream named =
        IntStream.range(0, names.size())
            .filter(i -> CsvLayout.fold(names.get(i)).matches(Timeline.SURELY_TIME));
    IntStream dated = IntStream.range(0, names.size()).filter(i -> Dates.isDate(table.cell(0, i)));
    return IntStream.concat(named, dated).findFirst().orElse(-1);
  }

  private static boolean repeats(List<String> cells) {
    return new HashSet<>(cells).size() < cells.size();
  }

  /** Of the names {@code wanted}, one may be the column to read. The others are stocks. */
  CsvTable widened(List<String> wanted, boolean prices, Consumer<String> warnings) {
    List<String> stocks = new ArrayList<>();
    List<Integer> named = new ArrayList<>();
    for (String name : wanted) {
      if (table.names().stream().anyMatch(name::equalsIgnoreCase)) {
        named.add(table.indexOf(name));
      } else {
        stocks.add(name);
      }
    }
    int value = valueColumn(named, prices);
    if ("prc".equalsIgnoreCase(table.names().get(value))) {
      warnings.accept(table.about("has PRC, which ignores splits and dividends. Prefer RET."));
    }
    Map<String, Map<String, Integer>> rows = rowsOf(stocks);
    Set<String> dates = new LinkedHashSet<>();
    rows.values().forEach(byDate -> dates.addAll(byDate.keySet()));
    List<String> header = new ArrayList<>(rows.keySet());
    header.add(0, "Date");
    List<CsvRow> body = dates.stream().map(d -> row(d, rows, value)).collect(Collectors.toList());
    return table.rearranged(header, body);
  }

  private int valueColumn(List<Integer> named, boolean prices) {
    List<String> names = table.names();
    List<Integer> found = new ArrayList<>(named);
    if (named.isEmpty()) {
      IntStream.range(0, names.size())
          .filter(i -> i != identifier && i != date && StockColumns.holdsNumbers(table, i))
          .forEach(found::add);
      List<Integer> known = new ArrayList<>(found);
      known.removeIf(
          i ->
              prices
                  ? !Quote.of(names.get(i)).isPrice() || !Quote.of(names.get(i)).stock.isEmpty()
                  : !CsvLayout.fold(names.get(i)).matches(RETURN));
      if (prices && !known.isEmpty()) {
        return known.stream().min(Comparator.comparing(i -> Quote.of(names.get(i)).field)).get();
      }
      if (!known.isEmpty()) {
        found.retainAll(known);
      }
    }
    if (found.size() != 1) {
      throw table.fault(
          "has a row for each "
              + names.get(identifier)
              + " and date. Name one column of "
              + (prices ? "prices" : "returns")
              + " in returns_columns, or change returns_kind. The columns are "
              + Suggest.list(names)
              + ".");
    }
    return found.get(0);
  }

  /** For each stock, its row at each date. */
  private Map<String, Map<String, Integer>> rowsOf(List<String> stocks) {
    Map<String, Map<String, Integer>> rows = new LinkedHashMap<>();
    for (int row = 0; row < table.rows(); row++) {
      String stock = table.cell(row, identifier).replaceFirst("\\.0+$", "");
      if (stock.isEmpty()) {
        throw table.fault(row, identifier, "names no stock. Fill it, or remove the row.");
      }
      Map<String, Integer> byDate = rows.computeIfAbsent(stock, key -> new LinkedHashMap<>());
      boolean used = stocks.isEmpty() || stocks.contains(stock);
      if (byDate.put(table.cell(row, date), row) != null && used) {
        throw table.fault(row, date, "is there twice for " + stock + ". Keep one of the rows.");
      }
    }
    Map<String, Map<String, Integer>> chosen = new LinkedHashMap<>();
    for (String stock : stocks) {
      if (!rows.containsKey(stock)) {
        throw table.fault("has no stock " + stock + ". " + Suggest.mend(stock, rows.keySet()));
      }
      chosen.put(stock, rows.get(stock));
    }
    return stocks.isEmpty() ? rows : chosen;
  }

  private CsvRow row(String day, Map<String, Map<String, Integer>> rows, int value) {
    int any = rows.values().stream().filter(r -> r.containsKey(day)).findFirst().get().get(day);
    String[] cells = new String[1 + rows.size()];
    int[] lines = new int[cells.length];
    cells[0] = day;
    lines[0] = table.line(any);
    int column = 1;
    for (Map.Entry<String, Map<String, Integer>> stock : rows.entrySet()) {
      Integer row = stock.getValue().get(day);
      if (row == null) {
        throw table.fault(
            any,
            date,
            "is a gap for "
                + stock.getKey()
                + ", which has no such row. Keep the dates that all stocks share, or choose"
                + " stocks with returns_columns.");
      }
      cells[column] = table.cell(row, value);
      lines[column++] = table.line(row);
    }
    return new CsvRow(lines, cells);
  }
}
