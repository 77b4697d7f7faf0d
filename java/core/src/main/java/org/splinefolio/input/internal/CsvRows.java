package org.splinefolio.input.internal;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.splinefolio.base.BadInputException;

/** Cuts text into rows, as they are asked for. A space as separator means any run of spaces. */
final class CsvRows {
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final char separator;
  private final String fileName;
  private int line = 1;

  CsvRows(Reader text, char separator, String fileName) {
    this.separator = separator;
    this.fileName = fileName;
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(separator != ' ')
            .setTrailingData(true)
            .get();
    try {
      parser = CSVParser.parse(text, format);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    records = parser.iterator();
  }

  CsvRows(String text, char separator, String fileName) {
    this(new StringReader(text), separator, fileName);
  }

  /** The next rows that are not blank: fewer than {@code limit} only at the end. */
  List<CsvRow> next(int limit) {
    List<CsvRow> rows = new ArrayList<>();
    try {
      while (rows.size() < limit && records.hasNext()) {
        String[] cells = cells(records.next());
        if (cells.length > 0 && !cells[0].startsWith("```")) {
          rows.add(new CsvRow(line, cells));
        }
        line = (int) parser.getCurrentLineNumber() + 1;
      }
    } catch (UncheckedIOException e) {
      throw new BadInputException(
          fileName + ":" + line + ": a quote is never closed. Close it.", e);
    }
    return rows;
  }

  private String[] cells(CSVRecord record) {
    List<String> cells = new ArrayList<>();
    for (String cell : record) {
      String trimmed = cell.replace('\u00a0', ' ').replace("\u200b", "").trim();
      boolean padding = trimmed.isEmpty() || cells.isEmpty() && "#".equals(trimmed);
      if (separator != ' ' || !padding) {
        cells.add(trimmed);
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells.toArray(new String[0]);
  }
}
