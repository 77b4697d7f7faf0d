package org.splinefolio.jep.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splinefolio.Problem;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.base.BadInputException;

/** Needs a Python with NumPy and Jep on the PATH, which tests/run provides. */
class PythonModelTest {
  private static final String CAKE =
      """
      import splinefolio as sf
      class Cake(sf.FunctionModel):
          tables = {
              "periods": 1,
              "parameters": {"beta": 0.81, "rates": [[1, 2], [3, 4]]},
              "states": {"cake": {"min": 0.1, "max": 2}},
              "choices": {"kept": {"min": 0.01, "max": "0.99 * cake"}},
              "preferences": {"type": "crra", "risk_aversion": 2, "discount": "beta"},
              "solver": {"level": 3},
          }
          def decide(self, v): return {"consumption": v.cake - v.kept}
          def transition(self, v): return {"cake": v.kept * v.rates[0, 1] / 2}
          def terminal(self, v): return v.cake
      """;
  private static final double[][] ONE = {{1}};

  @TempDir Path folder;

  private Problem problem(String lastLine) throws IOException {
    Files.writeString(folder.resolve("my cake.py"), CAKE + lastLine + "\n");
    Path file = folder.resolve("cake.toml");
    Files.writeString(file, "model = 'python'\nfile = 'my cake.py'\n");
    return Splinefolio.model(file);
  }

  private static void assertClosedForm(Solution solution, double beta) {
    assertEquals(1 / (1 + Math.sqrt(beta)), solution.policy(0, ONE).column("consumption")[0], 1e-6);
  }

  @Test
  void solvesWithTheScriptsTablesAndWithOverrides() throws IOException {
    Problem problem = problem("");
    assertClosedForm(Splinefolio.solve(problem), 0.81);
    assertClosedForm(Splinefolio.solve(problem.with("beta", 0.25)), 0.25);
    assertTrue(problem.toJson().contains("\"level\":3"), problem.toJson());
  }

  @Test
  void openingASolutionRunsNoScript() throws IOException {
    Problem problem = problem("open(__file__ + '.ran', 'w').close()");
    Path saved = folder.resolve("cake.sfs");
    Splinefolio.solve(problem.with("tracing", false)).save(saved);
    Path mark = folder.resolve("my cake.py.ran");
    Files.delete(mark);
    Solution alone = Splinefolio.load(saved);
    assertEquals(1 / (1.9 * 1.9), alone.interpolated(0, ONE).column("value")[0], 1e-6);
    assertThrows(BadInputException.class, () -> alone.value(0, ONE));
    assertFalse(Files.exists(mark));
    assertClosedForm(Splinefolio.load(saved, problem), 0.81);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Cake.decide = lambda self, v: int('my words')           | 'my words' (SCRIPT, line 14)
          Cake.decide = lambda self, v: {'consumption': [1, 2]}   | not a vector of 2
          Cake.terminal = lambda self, v: v.cake * float('nan')   | terminal
          Cake.terminal = lambda self, v: v.cake * 1j             | must be real, not complex
          import sys; sys.exit('my words')                        | SystemExit: my words
          def broken(:                                            | SyntaxError
          class Other(Cake): pass                                 | set `class` in the model file
          del Cake                                                | defines no subclass
          sf.solve(Cake)                                          | under `if __name__
          import no_such_module                                   | No module named
          """)
  void aFaultyScriptGetsOneMessageAndJavaLivesOn(String lastLine, String expected)
      throws IOException {
    String message =
        assertThrows(BadInputException.class, () -> Splinefolio.solve(problem(lastLine)))
            .getMessage();
    String script = folder.resolve("my cake.py").toString();
    assertTrue(message.contains(expected.replace("SCRIPT", script)), message);
    assertEquals(1, message.lines().count(), message);
    assertClosedForm(Splinefolio.solve(problem("")), 0.81);
  }

  @Test
  void aMissingScriptIsNamedWithItsLine() throws IOException {
    Path file = Files.writeString(folder.resolve("a.toml"), "model = 'python'\nfile = 'b.py'\n");
    String message =
        assertThrows(BadInputException.class, () -> Splinefolio.model(file)).getMessage();
    assertTrue(message.contains("a.toml:2: file: there is no script"), message);
  }
}
