package org.splinefolio.input.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splinefolio.base.BadInputException;

class CsvBlocksTest {
  /** Two columns make blocks of this many rows, the header included. */
  private static final int BLOCK = 50_000;

  private static double[] read(String text, String charset) {
    DoubleStream.Builder all = DoubleStream.builder();
    CsvBlocks.read(
        new ByteArrayInputStream(text.getBytes(Charset.forName(charset))),
        "s.csv",
        List.of("x"),
        block -> {
          assertTrue(block.rows() <= BLOCK + 1);
          Arrays.stream(block.column("x")).forEach(all);
          return true;
        });
    return all.build().toArray();
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, LF", "UTF-16LE, CRLF", "windows-1252, CR"})
  void noRowIsLostBetweenBlocksOrChunks(String charset, String ending) {
    double[] numbers = new Random(1).doubles(2 * BLOCK + 7).toArray();
    StringBuilder text = new StringBuilder("sep=;\nMy states\n\nx;note\n");
    for (double number : numbers) {
      text.append(Double.toString(number).replace('.', ',')).append(";\"caf\u00e9\nb\"\n");
    }
    String end = ending.replace("CR", "\r").replace("LF", "\n");
    assertArrayEquals(numbers, read((text + "Source: our survey\n").replace("\n", end), charset));
  }

  @Test
  void aTotalThatEndsABlockButNotTheTableIsRefused() {
    String text = "x,y\n" + "1,2\n".repeat(BLOCK - 2) + "Total,3\n1,2\n";
    String message = assertThrows(BadInputException.class, () -> read(text, "UTF-8")).getMessage();
    assertTrue(message.startsWith("s.csv:" + BLOCK + ": column x: \"Total\""), message);
  }

  @Test
  void decimalMarksAreRememberedAndALaterContradictionIsRefused() {
    String filler = "1\t2\n".repeat(BLOCK);
    assertArrayEquals(
        new double[] {1234},
        Arrays.copyOfRange(
            read("x\ty\n0,5\t1\n" + filler + "1.234\t1", "UTF-8"), BLOCK + 1, BLOCK + 2));
    String late = "x\ty\n1.234\t1\n" + filler + "0,5\t1";
    String message = assertThrows(BadInputException.class, () -> read(late, "UTF-8")).getMessage();
    assertTrue(message.contains("changes its decimal mark"), message);
  }
}
