package org.splinefolio.input.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes a table as a LaTeX tabular that needs no package. Text stays text, whatever is in it. */
public final class Latex {
  private static final MathContext DIGITS = new MathContext(4);

  /** Numbers of other sizes are written with a power of ten. */
  private static final double SMALLEST = 1e-4;

  private static final double LARGEST = 1e9;

  private static final String SPECIAL = "\\~^<>|\"`";
  private static final String[] SPELT = {
    "\\textbackslash{}", "\\textasciitilde{}", "\\textasciicircum{}", "\\textless{}",
    "\\textgreater{}", "\\textbar{}", "\\texttt{\\char34}", "\\textasciigrave{}"
  };

  /** From U+03B1 on. pdfLaTeX stops at these letters, in which economists name parameters. */
  private static final String[] GREEK =
      ("alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho"
              + " varsigma sigma tau upsilon varphi chi psi omega")
          .split(" ", -1);

  private Latex() {}

  /** Cells are numbers, texts or null. Headings and texts are replaced by their labels. */
  public static String table(List<String> header, List<Object[]> rows, Map<String, String> labels) {
    StringBuilder out = new StringBuilder("\\begin{tabular}{");
    for (int c = 0; c < header.size(); c++) {
      out.append(!rows.isEmpty() && rows.get(0)[c] instanceof String ? 'l' : 'r');
    }
    out.append("}\n\\hline\n").append(line(header.toArray(), labels)).append("\\hline\n");
    rows.forEach(row -> out.append(line(row, labels)));
    return out.append("\\hline\n\\end{tabular}\n").toString();
  }

  private static String line(Object[] cells, Map<String, String> labels) {
    return Arrays.stream(cells)
        .map(
            cell ->
                cell instanceof Number
                    ? number(((Number) cell).doubleValue())
                    : cell == null ? "" : text(Labelling.of(cell.toString(), labels)))
        .collect(Collectors.joining(" & ", "", " \\\\\n"));
  }

  static String number(double number) {
    if (!Double.isFinite(number)) {
      return Double.isNaN(number) ? "" : number > 0 ? "$\\infty$" : "$-\\infty$";
    }
    double size = Math.abs(number);
    if (size < LARGEST && (number == Math.rint(number) || size >= 1000)) {
      return "$" + Math.round(number) + "$";
    }
    if (size >= SMALLEST && size < LARGEST) {
      BigDecimal rounded = new BigDecimal(number, DIGITS);
      int missing = DIGITS.getPrecision() - rounded.precision();
      return "$" + rounded.setScale(rounded.scale() + missing).toPlainString() + "$";
    }
    String[] parts = String.format(Locale.ROOT, "%.2e", number).split("e", -1);
    return "$" + parts[0] + " \\times 10^{" + Integer.parseInt(parts[1]) + "}$";
  }

  static String text(String text) {
    StringBuilder out = new StringBuilder();
    for (char c : text.toCharArray()) {
      int greek = c - '\u03b1';
      if (SPECIAL.indexOf(c) >= 0) {
        out.append(SPELT[SPECIAL.indexOf(c)]);
      } else if ("#$%&_{}".indexOf(c) >= 0) {
        out.append('\\').append(c);
      } else if (c == '[' || c == '*' && out.length() == 0) {
        // After the \\ that ends the row before, either would be read as its option.
        out.append('{').append(c).append('}');
      } else if (greek >= 0 && greek < GREEK.length) {
        out.append(GREEK[greek].equals("-") ? "o" : "$\\" + GREEK[greek] + "$");
      } else {
        out.append(Character.isISOControl(c) ? ' ' : c);
      }
    }
    return out.toString();
  }
}
