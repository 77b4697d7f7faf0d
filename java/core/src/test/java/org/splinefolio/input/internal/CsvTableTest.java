package org.splinefolio.input.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.base.BadInputException;

/** In the samples a tilde ends a line. */
class CsvTableTest {
  private static double[] column(String text, String... expected) {
    byte[] bytes = text.replace('~', '\n').getBytes(StandardCharsets.UTF_8);
    return CsvTable.read(new ByteArrayInputStream(bytes), "s.csv", List.of(expected)).column("x1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x1,x2~0.011,1~-1234.5,2~0,3",
        "x1~0.011~-1234.5~0~",
        "x1~0,011~-1234,5~0~",
        "\ufeffX1 , X2 \r~0.011 , 1\r~-1234.5 , 2\r~0 , 3\r~\r~",
        "x2;x1~1;0,011~2;-1.234,5~3;0",
        "x1;x2~1,1 %;1~-1\u00a0234,5;2~0;3",
        "x1\tx2~1.1%\t1~(1,234.5)\t2~0\t3",
        "sep=|~x1|x2~1.1E-2|1~1234.5-|2~0|3",
        "\"x1\",\"note\"~\"0.011\",\"a;b~c\"~\"\u22121,234.5\",~0,\"say \"\"no\"\"\"",
        "My states, 2024~~x1,x2,~0.011,1,~,,~-1234.5,2,~   ~0,3,~,,~",
        "Exported,2024-01-05~Rows,3~date,x1~2024-01-31,0.011~2024-02-29,-1234.5~2024-03-31,0",
        "Holdings,Holdings~x1,x2~(share),(share)~0.011,1~-1234.5,2~0,3~Total,6",
        "# x1 x2~1.1e-02   1~-1.2345e+03   2~0 3",
        "# x1,x2~0.011,1~# a comment~-1234.5,2~0,3~Source: our own survey",
        "```csv~x1,x2~0.011,1~x1,x2~-1234.5,2~0,3~```",
        ",x1~0,0.011~1,-1234.5~2,0",
      })
  void everySpellingGivesTheSameBits(String text) {
    assertArrayEquals(new double[] {0.011, -1234.5, 0}, column(text, "x1"));
    assertArrayEquals(new double[] {0.011, -1234.5, 0}, column(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x1,x2~1,2~,3 | s.csv:3: column x1: the empty cell is a gap
          x1,x2~~NaN,NaN~1,2 | s.csv:3: column x1: "NaN" is a gap
          x1,x2~inf,inf~1,2 | s.csv:2: column x1: "inf" is not a finite number
          x1,x2~about 0.1,2~1,2 | s.csv:2: column x1: "about 0.1"
          x1~abc~1 | s.csv:2: column x1: "abc"
          x1~1~1e999 | s.csv:3: column x1: "1e999"
          x1,x2~"1,234",2 | thousands separator
          x1;x2~1.234;2 | thousands separator
          x1,x2~0,1,0,2 | s.csv:2: this row has more cells
          x1,x2~%,%~5,6 | percent as its unit
          x1,x1~1,2 | two columns named x1
          y1,y2~1,2 | no column x1
          0.1,0.2~0.3,0.4 | no header
          x1,x2~"1,2~3,4 | s.csv:2: a quote is never closed
          ~~ | is empty
          """)
  void doubtIsNamed(String text, String cause) {
    String message = assertThrows(BadInputException.class, () -> column(text, "x1")).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void otherNumbersSettleTheDecimalMark() {
    assertArrayEquals(new double[] {1234}, column("x1;x2~1.234;0,5", "x1"));
    assertArrayEquals(new double[] {1.234}, column("x1;x2~1.234;0.5", "x1"));
    assertArrayEquals(new double[] {1234, 0.5}, column("x1,x2~\"1,234\",1~0.5,1", "x1"));
    assertArrayEquals(new double[] {1.234}, column("x1,x2~1.234,1", "x1"));
  }

  @Test
  void aColumnBecomesAParameter(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("life.csv"), "Age;Q\n20;0,1%\n21;0,25%\n22;\n");
    Section parameters = Section.fromToml("q = { file = 'life.csv', column = 'q' }", "m.toml");
    assertArrayEquals(
        new double[] {0.001, 0.0025},
        NamedFiles.inlineColumns(parameters, folder, Assertions::fail).numbers("q"));
  }

  @Test
  void outputKeepsTextAsText() {
    StringBuilder text = new StringBuilder();
    CsvOutput csv = new CsvOutput(text, List.of("=A1", "<b>", "a,\"b\""));
    csv.row(-3, 0.1 + 0.2, Double.NEGATIVE_INFINITY);
    csv.cells("@x", null, -1.5);
    assertEquals(
        "'=A1,<b>,\"a,\"\"b\"\"\"\n-3,0.30000000000000004,-Inf\n'@x,,-1.5\n", text.toString());
  }
}
