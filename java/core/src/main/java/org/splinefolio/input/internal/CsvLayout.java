package org.splinefolio.input.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.splinefolio.base.BadInputException;

/** Finds the table in a CSV file: its separator, its header, and the rows that are data. */
final class CsvLayout {
  private static final int SAMPLE_ROWS = 120;
  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\"\\n])\"?\n");
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)|[(\\[].*[)\\]]|(in )?(\\W+|pct|per ?cent|usd|eur|gbp|chf|jpy|units?|fraction)");
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(grand )?(totals?|sum|summe|gesamt|mean|average|avg|median|std ?dev):?");
  private static final Pattern DECIMAL = Pattern.compile("\\d[.,]\\d");

  final char separator;

  /** Null if the numbers begin at once. */
  final CsvRow header;

  /** Rows of words between the header and the data, such as units. */
  final List<CsvRow> captions = new ArrayList<>();

  final List<CsvRow> body = new ArrayList<>();

  /** Totals and notes below the body. */
  private final List<CsvRow> footer = new ArrayList<>();

  /** Where the header came again within the body, as the number of rows of the body above it. */
  private final Set<Integer> repeats = new HashSet<>();

  CsvLayout(CsvRow header, List<CsvRow> captions, List<CsvRow> body, char separator) {
    this.separator = separator;
    this.header = header;
    this.captions.addAll(captions);
    this.body.addAll(body);
  }

  private CsvLayout(List<CsvRow> written, char separator, Collection<String> expected) {
    this.separator = separator;
    List<CsvRow> rows = Quote.withJoinedHeader(written, SAMPLE_ROWS);
    int at = rows == written ? namedHeader(rows, expected) : 0;
    if (at < 0) {
      at = likelyHeader(rows);
    }
    header = at < 0 ? null : rows.get(at);
    int first = at + 1;
    while (first < rows.size() && (isCaption(rows.get(first)) || isPadding(rows.get(first)))) {
      captions.add(rows.get(first++));
    }
    captions.removeIf(row -> !isCaption(row));
    addToBody(rows.subList(first, rows.size()));
  }

  /** The names in {@code expected}, which may be none, help to find the header. */
  static CsvLayout of(String text, String fileName, Collection<String> expected) {
    char separator = separator(text, fileName, expected);
    List<CsvRow> rows = new CsvRows(text, separator, fileName).next(Integer.MAX_VALUE);
    return of(rows, separator, declaresSeparator(text), fileName, expected);
  }

  static CsvLayout of(
      List<CsvRow> rows,
      char separator,
      boolean declared,
      String file,
      Collection<String> expected) {
    List<CsvRow> table = declared ? rows.subList(1, rows.size()) : rows;
    if (table.isEmpty()) {
      throw new BadInputException(file + " is empty. It needs a header and rows of numbers.");
    }
    return new CsvLayout(table, separator, expected);
  }

  /** The next part of the same table. */
  CsvLayout continuedBy(List<CsvRow> rows) {
    CsvLayout next = new CsvLayout(header, captions, footer, separator);
    next.addToBody(rows);
    return next;
  }

  private void addToBody(List<CsvRow> rows) {
    for (CsvRow row : rows) {
      if (!isPadding(row)) {
        body.add(row);
      } else if (!isComment(row)) {
        repeats.add(body.size());
      }
    }
    while (!body.isEmpty() && isFooter(body.get(body.size() - 1))) {
      footer.add(0, body.remove(body.size() - 1));
    }
  }

  private boolean isPadding(CsvRow row) {
    return isComment(row) || header != null && row.cells().equals(header.cells());
  }

  /**
   * Drops every table but the first, and returns the row at which the second began, or null. It
   * begins with words below a blank line, and then has a header; or its header is this one's again,
   * above years where this one has months.
   */
  CsvRow cutAtSecondTable() {
    for (int i = 1; i < body.size(); i++) {
      int end = i;
      while (end < body.size() && isWords(body.get(end)) && !(end > i && repeats.contains(end))) {
        end++;
      }
      boolean apart = body.get(i).line > body.get(i - 1).line + 1;
      boolean headed =
          end > i && (repeats.contains(end) || end < body.size() && body.get(end - 1).width() > 1);
      if (apart && headed || repeats.contains(i) && changesDates(i)) {
        CsvRow start = body.get(i);
        body.subList(i, body.size()).clear();
        return start;
      }
    }
    return null;
  }

  private static boolean isWords(CsvRow row) {
    return !row.has(CsvRow.NUMBER) && !row.has(CsvRow.DATE) && row.has(CsvRow.TEXT);
  }

  private boolean changesDates(int row) {
    return body.get(row - 1).cell(0).matches("\\d{6,8}") && body.get(row).cell(0).matches("\\d{4}");
  }

  static boolean declaresSeparator(String text) {
    return DECLARED.matcher(text).lookingAt();
  }

  /** A column's name as it is compared: letter case and a leading # do not count. */
  static String fold(String name) {
    return (name.startsWith("#") ? name.substring(1) : name).trim().toLowerCase(Locale.ROOT);
  }

  /** The separator under which most names are found and most numbers stand below a name. */
  static char separator(String text, String fileName, Collection<String> expected) {
    Matcher declared = DECLARED.matcher(text);
    if (declared.lookingAt()) {
      return declared.group(1).charAt(0);
    }
    char best = ',';
    long bestScore = -1;
    boolean triedAbsent = false;
    for (char candidate : ",;\t| ".toCharArray()) {
      // Those that the text lacks all make one column of it.
      boolean absent = text.indexOf(candidate) < 0;
      if (absent && triedAbsent) {
        continue;
      }
      triedAbsent |= absent;
      long score;
      try {
        List<CsvRow> sample = new CsvRows(text, candidate, fileName).next(SAMPLE_ROWS);
        CsvLayout layout = new CsvLayout(sample, candidate, expected);
        layout.cutAtSecondTable();
        score = layout.score(expected);
      } catch (BadInputException unclosedQuote) {
        continue;
      }
      if (score > bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    return best;
  }

  private long score(Collection<String> expected) {
    if (header == null) {
      return 0;
    }
    long score = matches(header, expected) << 32;
    for (CsvRow row : body) {
      if (row.width() <= header.width()) {
        score += row.kinds().chars().filter(kind -> kind == CsvRow.NUMBER).count();
      }
    }
    return score;
  }

  private static long matches(CsvRow row, Collection<String> expected) {
    return expected.stream()
        .map(CsvLayout::fold)
        .filter(name -> row.cells().stream().anyMatch(cell -> fold(cell).equals(name)))
        .count();
  }

  /** Among rows that hold equally many of the names, one without numbers beats "cash,5". */
  private static int namedHeader(List<CsvRow> rows, Collection<String> expected) {
    int best = -1;
    long bestScore = 1;
    for (int i = 0; i < Math.min(rows.size(), SAMPLE_ROWS); i++) {
      long score = 2 * matches(rows.get(i), expected) + (rows.get(i).has(CsvRow.NUMBER) ? 0 : 1);
      if (score > bestScore) {
        best = i;
        bestScore = score;
      }
    }
    return best;
  }

  /** Of the rows of words just above the data, the one with most distinct names. */
  private static int likelyHeader(List<CsvRow> rows) {
    String usual = usualKinds(rows);
    if (usual == null) {
      return rows.isEmpty() ? -1 : 0;
    }
    int start = 0;
    while (!rows.get(start).kinds().equals(usual)) {
      start++;
    }
    while (start > 0 && isData(rows.get(start - 1), usual)) {
      start--;
    }
    int best = -1;
    long mostNames = 0;
    for (int i = start - 1; i >= 0; i--) {
      CsvRow row = rows.get(i);
      boolean adjoins = i == start - 1 || rows.get(i + 1).line == row.line + 1;
      if (best >= 0 && (!adjoins || row.has(CsvRow.NUMBER) || row.has(CsvRow.DATE))) {
        break;
      }
      long names = row.cells().stream().filter(c -> !UNIT.matcher(c).matches()).distinct().count();
      if (names > mostNames) {
        best = i;
        mostNames = names;
      }
    }
    return best;
  }

  private static String usualKinds(List<CsvRow> rows) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    String usual = null;
    for (CsvRow row : rows.subList(0, Math.min(rows.size(), SAMPLE_ROWS))) {
      if (row.has(CsvRow.NUMBER)
          && counts.merge(row.kinds(), 1, Integer::sum) >= counts.getOrDefault(usual, 0)) {
        usual = row.kinds();
      }
    }
    return usual;
  }

  private static boolean isData(CsvRow row, String usual) {
    String kinds = row.kinds();
    if (usual.charAt(0) == CsvRow.DATE && kinds.charAt(0) != CsvRow.DATE) {
      // Names may be numbers, as on the Tokyo exchange.
      return row.cells().stream().anyMatch(cell -> DECIMAL.matcher(cell).find());
    }
    for (int i = 0; i < Math.min(kinds.length(), usual.length()); i++) {
      char kind = usual.charAt(i);
      if (kind == CsvRow.NUMBER && DECIMAL.matcher(row.cell(i)).find()
          || kind == kinds.charAt(i) && (kind == CsvRow.NUMBER || kind == CsvRow.DATE)) {
        return true;
      }
    }
    return !row.has(CsvRow.TEXT);
  }

  /** Doubtful rows are data, so that a faulty one gets a message instead of being dropped. */
  private boolean isCaption(CsvRow row) {
    if (header == null || !row.has(CsvRow.TEXT)) {
      return false;
    }
    if (row.cells().stream().allMatch(cell -> UNIT.matcher(cell).matches())) {
      return !row.has(CsvRow.NUMBER);
    }
    return header.width() > 1 && row.cells().stream().noneMatch(CsvLayout::isNumeric);
  }

  private static boolean isNumeric(String cell) {
    return cell.matches("(?is).*\\d.*|[-+]?(nan|inf|infinity)");
  }

  private static boolean isComment(CsvRow row) {
    return row.cell(0).startsWith("# ");
  }

  private boolean isFooter(CsvRow row) {
    boolean note =
        row.width() == 1
            && row.has(CsvRow.TEXT)
            && row.cell(0).matches("(?s)\\W*\\p{L}{2,}:? .*\\p{L}{2}.*");
    int label = row.kinds().indexOf(CsvRow.TEXT);
    return note || label >= 0 && SUMMARY.matcher(row.cell(label)).matches() && isOdd(row, label);
  }

  /** Whether text is unusual in this column: among scenario names, "mean" is just another. */
  private boolean isOdd(CsvRow row, int column) {
    String first = body.get(0).kinds();
    return column >= first.length()
        || first.charAt(column) != CsvRow.TEXT
        || row.cell(column).toLowerCase(Locale.ROOT).contains("total");
  }
}
