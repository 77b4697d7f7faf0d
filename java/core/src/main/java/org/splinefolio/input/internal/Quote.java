package org.splinefolio.input.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the name of a downloaded column says: "AAA.Adjusted" is the adjusted close of AAA. */
final class Quote {
  /** Prices come in the order in which they are preferred. */
  enum Field {
    ADJUSTED("adj(?:usted|\\.)?[ _.]?(?:close|price)\\**|adjusted|close[ _.]adj(?:usted)?"),
    CLOSE("close\\**|close/last|closing price|last|px_last|prc|schlusskurs|schluss|zuletzt"),
    PRICE("price|kurs"),
    VOLUME("(?:adj[ _.]?)?volumen?|shrout|market ?cap|open ?int(?:erest)?"),
    /**
     * This and the rest are also the names of stocks and portfolios, so count only beside a price.
     */
    DIVIDEND("div(?:idends?|cash)?(?:[ _]amount)?"),
    OTHER(
        "(?:adj[ _.]?)?(?:open|high|low)|vol\\.?|bid|ask|vwap|turnover|trades|change ?%?"
            + "|% ?change|(?:stock )?splits?"
            + "|split[ _]?(?:factor|coefficient)|capital gains|er\u00f6ffnung|hoch|tief");

    private final Pattern alone;
    private final Pattern last;
    private final Pattern first;

    Field(String words) {
      alone = Pattern.compile("(?iu)" + words);
      last = Pattern.compile("(?iu)(.+?)[ _.:]+(?:" + words + ")");
      first = Pattern.compile("(?iu)(?:" + words + ")[ _.:]+(.+)");
    }
  }

  /** Empty if the name is a field alone. */
  final String stock;

  /** Null if the name is a stock alone. */
  final Field field;

  private Quote(String stock, Field field) {
    this.stock = stock;
    this.field = field;
  }

  static Quote of(String name) {
    for (Field field : Field.values()) {
      if (field.alone.matcher(name).matches()) {
        return new Quote("", field);
      }
    }
    // "AAA Adj Open" belongs to AAA, not to "AAA Adj", so the shortest stock wins.
    Quote best = new Quote(name, null);
    for (Field field : Field.values()) {
      for (Pattern form : new Pattern[] {field.last, field.first}) {
        Matcher parts = form.matcher(name);
        if (parts.matches() && parts.group(1).length() < best.stock.length()) {
          best = new Quote(parts.group(1), field);
        }
      }
    }
    return best;
  }

  boolean isPrice() {
    return field != null && field.compareTo(Field.PRICE) <= 0;
  }

  /**
   * The rows, with one header in place of the row of fields and row of tickers that pandas saves.
   */
  static List<CsvRow> withJoinedHeader(List<CsvRow> rows, int searched) {
    for (int i = 0; i + 1 < Math.min(rows.size(), searched); i++) {
      CsvRow header = joined(rows.get(i), rows.get(i + 1));
      header = header == null ? joined(rows.get(i + 1), rows.get(i)) : header;
      if (header != null) {
        boolean indexNamed = i + 2 < rows.size() && rows.get(i + 2).kinds().equals("T");
        List<CsvRow> result = new ArrayList<>();
        result.add(header);
        result.addAll(rows.subList(i + (indexNamed ? 3 : 2), rows.size()));
        return result;
      }
    }
    return rows;
  }

  private static CsvRow joined(CsvRow fields, CsvRow tickers) {
    int width = fields.width();
    boolean labelled = tickers.cell(0).matches("(?i)tickers?|symbols?");
    if (width < 2 || tickers.width() != width || !labelled && !tickers.cell(0).isEmpty()) {
      return null;
    }
    String[] names = new String[width];
    names[0] = "Date";
    for (int column = 1; column < width; column++) {
      if (!of(fields.cell(column)).stock.isEmpty() || fields.cell(column).isEmpty()) {
        return null;
      }
      names[column] = tickers.cell(column) + " " + fields.cell(column);
    }
    boolean repeats = fields.cells().stream().distinct().count() < width;
    return labelled || repeats ? new CsvRow(fields.line, names) : null;
  }
}
