package org.splinefolio.language.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splinefolio.Equations;
import org.splinefolio.Splinefolio;
import org.splinefolio.input.internal.Section;

class PolesTest {
  /** With y = 0.7, next period's cash is 0 at c = cash + 0.7. */
  private static Equations saver(String min, String max, String reward, String terminal) {
    return Equations.periods(2)
        .state("cash", 0.1, 10)
        .choice("c", min, max)
        .transition("cash", "cash - c + 0.7")
        .preferences("additive", "reward", reward, "discount", 0.9, "terminal", terminal);
  }

  private static List<String> warnings(Equations equations) {
    return Poles.warnings(EquationModel.of(Section.of(equations.toMap())));
  }

  @ParameterizedTest
  @CsvSource({
    "0, cash + 2, -1 / c, -1 / cash, terminal, c = 0.8. Tighten choices.c.max = \"cash + 2\",",
    "-1, cash, -1 / c, cash, reward, c = 0. Tighten choices.c.min = \"-1\",",
    "-1, cash, c^(1 - 3) / (1 - 3), cash, reward, min = \"-1\" or choices.c.max",
    "0, 100, -1 / (cash - c), 0, reward, c = 0.1. Tighten choices.c.max",
    "0, inf, log(c), -cash^-3, terminal, c = 0.8. Tighten choices.c.max"
  })
  void aPoleIsNamedWithItsBound(
      String min, String max, String reward, String terminal, String key, String mend) {
    String warning = warnings(saver(min, max, reward, terminal)).get(0);
    assertTrue(warning.startsWith("preferences." + key) && warning.contains(mend), warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "0; cash; -1 / c; -1 / cash",
        "0; cash + 0.7; -c^-9; -1 / cash",
        "-1; cash + 2; log(c); sqrt(cash)",
        "-1; cash; if(c > 0, -1 / c, -1e10); cash",
        "-1; cash; -1 / max(c, 1e-10); cash",
        "-1; cash; 1 / (1e-4 + c^2) + floor(c) - abs(c); cash"
      })
  void edgesPenaltiesAndPeaksAreNoPoles(String min, String max, String reward, String terminal) {
    assertEquals(List.of(), warnings(saver(min, max, reward, terminal)));
  }

  @Test
  void aConstraintMayKeepToOneSide() {
    Equations kept = saver("-1", "cash", "-1 / c", "cash").constraint("eats", "c >= 0");
    assertEquals(List.of(), warnings(kept));
  }

  @Test
  void checkReportsIt() {
    Equations borrower = saver("0", "cash + 2", "-1 / c", "-1 / cash");
    assertEquals(warnings(borrower), Splinefolio.check(Splinefolio.model(borrower)).warnings());
  }
}
