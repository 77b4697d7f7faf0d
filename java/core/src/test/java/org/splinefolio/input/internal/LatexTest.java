package org.splinefolio.input.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LatexTest {
  @Test
  void textStaysText() {
    assertEquals(
        "\\textbackslash{}input\\{x\\} 5\\% \\$a\\_b\\$ \\& \\#\\textasciicircum{}\\textasciitilde{} {[}1]",
        Latex.text("\\input{x} 5% $a_b$ & #^~\n[1]"));
    assertEquals("$\\alpha$$\\omega$", Latex.text("\u03b1\u03c9"));
  }

  @ParameterizedTest
  @CsvSource({
    "0.5, $0.5000$",
    "-12.3456, $-12.35$",
    "7, $7$",
    "12345.6, $12346$",
    "0.99999, $1.000$",
    "1.5e-7, $1.50 \\times 10^{-7}$"
  })
  void numbersHaveFourDigits(double number, String written) {
    assertEquals(written, Latex.number(number));
  }

  @Test
  void labelsReachColumnsAndStatistics() {
    Map<String, String> labels = Map.of("cash", "Cash $1", "mean", "no");
    assertEquals("Cash $1, p05", Labelling.of("cash_p05", labels));
    assertEquals("mean(Cash $1 + cash2)", Labelling.of("mean(cash + cash2)", labels));
  }
}
