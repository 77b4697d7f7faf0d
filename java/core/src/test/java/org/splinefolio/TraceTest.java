package org.splinefolio;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Json;

class TraceTest {
  private static final Problem SMALL = Splinefolio.transactionCosts().with("horizon", 2);

  @TempDir Path folder;

  @Test
  void everyDecisionHasALineWithItsReasonAndNoResultChanges() throws IOException {
    Path file = folder.resolve("trace.jsonl");
    Solution traced = Splinefolio.solve(SMALL, RunOptions.defaults().withTrace(file));
    assertArrayEquals(Splinefolio.solve(SMALL).toBytes(), traced.toBytes());
    List<Map<String, Object>> lines =
        Files.readAllLines(file).stream().map(Json::parseObject).toList();
    assertEquals(
        Set.of("plan", "pass", "period", "refinement", "audit"),
        lines.stream().map(line -> line.get("event")).collect(Collectors.toSet()));
    lines.forEach(line -> assertTrue(line.containsKey("seconds") && line.containsKey("reason")));
    Map<String, Object> last = lines.get(lines.size() - 1);
    assertEquals("the target is met", last.get("reason"));
    assertEquals(traced.diagnostics().toMap().get("value_error"), last.get("value_error"));
  }

  @Test
  void aFileThatCannotBeWrittenIsRefusedBeforeSolving() {
    RunOptions options =
        RunOptions.defaults().withTrace(folder.resolve("no/such")).withCancellation(() -> true);
    String message =
        assertThrows(BadInputException.class, () -> Splinefolio.solve(SMALL, options)).getMessage();
    assertTrue(message.startsWith("trace: cannot write"), message);
  }
}
