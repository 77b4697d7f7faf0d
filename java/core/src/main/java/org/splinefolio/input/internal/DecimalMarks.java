package org.splinefolio.input.internal;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a file's other numbers show about one such as 1,234. It learns as rows are read. */
final class DecimalMarks {
  static final char UNKNOWN = 0;

  private final char usual;
  private final BitSet points = new BitSet();
  private final BitSet commas = new BitSet();
  private final Map<Integer, Character> assumed = new HashMap<>();

  DecimalMarks(char separator) {
    usual = separator == ';' ? ',' : '.';
  }

  void learn(List<CsvRow> rows) {
    for (CsvRow row : rows) {
      for (int column = 0; column < row.width(); column++) {
        Numeral numeral = Numeral.parse(row.cell(column));
        if (numeral != null && Double.isNaN(numeral.byComma)) {
          points.set(column);
        } else if (numeral != null && Double.isNaN(numeral.byPoint)) {
          commas.set(column);
        }
      }
    }
  }

  /** The mark that the column's other numbers use, or else the file's, or its separator implies. */
  char of(int column, String cell) {
    char mark = shown(column);
    if (points.isEmpty() && commas.isEmpty() && cell.indexOf(usual) >= 0) {
      mark = usual;
    }
    assumed.putIfAbsent(column, mark);
    return mark;
  }

  /** Whether rows learnt since have put in doubt how an earlier number was read. */
  boolean contradicts(int column) {
    boolean learnt = !points.isEmpty() || !commas.isEmpty();
    return learnt && assumed.containsKey(column) && assumed.get(column) != shown(column);
  }

  private char shown(int column) {
    boolean own = points.get(column) || commas.get(column);
    boolean point = own ? points.get(column) : !points.isEmpty();
    boolean comma = own ? commas.get(column) : !commas.isEmpty();
    return point == comma ? UNKNOWN : point ? '.' : ',';
  }
}
