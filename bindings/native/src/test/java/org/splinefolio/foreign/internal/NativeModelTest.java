package org.splinefolio.foreign.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.splinefolio.Problem;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.Table;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.EquationModel;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Model;
import org.splinefolio.model.Stage;
import org.splinefolio.model.internal.ForwardingModel;
import org.splinefolio.models.internal.TransactionCosts;

class NativeModelTest {
  private static final RunOptions QUIET = RunOptions.defaults().withWarnings(warning -> {});
  private static final double[][] HOLDINGS = {{0, 0}, {0.1, 0.3}, {0.6, 0.05}, {0.2, 0.2}};
  private static final double[][] CASH_AND_HEALTH = {{0.5, 0.5}, {1.3, 1}, {3, 0.5}, {5.9, 1}};

  @TempDir static Path folder;

  private static Path costs;
  private static Path work;

  @BeforeAll
  static void compile() {
    costs = Examples.transactionCosts(folder);
    work = work("work é.so", "cc");
  }

  private static Path work(String name, String... compiler) {
    return Examples.compile(Examples.MODELS.resolve("work.c"), folder.resolve(name), compiler);
  }

  private static Model model(Problem problem) {
    return new NativeProvider().build(Section.of(problem.toMap()));
  }

  /** Batches of awkward sizes, some of which take several calls. */
  @ParameterizedTest
  @EnumSource
  void everyColumnMatchesTheJavaModel(Stage stage) {
    Model inC = model(Examples.transactionCosts(costs, 5));
    Model inJava = TransactionCosts.of(Section.of(Map.of("stocks", 5)));
    Random random = new Random(1);
    for (int rows : new int[] {0, 1, 7, 144, 145, 3001}) {
      Batch actual = new Batch(inC.spec(), stage, 0, rows + 3);
      Batch expected = new Batch(inJava.spec(), stage, 0, rows + 3);
      for (int c = 0; c < actual.arguments().length; c++) {
        for (int r = 0; r < rows && actual.arguments()[c] != null; r++) {
          actual.arguments()[c][r] = random.nextDouble(0.1, 0.18);
          expected.arguments()[c][r] = actual.arguments()[c][r];
        }
      }
      actual.request(rows, true);
      expected.request(rows, true);
      stage.evaluate(inC, actual);
      stage.evaluate(inJava, expected);
      for (int c = 0; c < actual.results().length; c++) {
        assertArrayEquals(expected.results()[c], actual.results()[c], 1e-13);
      }
      for (int c = 0; c < actual.derivatives().length; c++) {
        assertArrayEquals(expected.derivatives()[c], actual.derivatives()[c], 1e-13);
      }
    }
  }

  @Test
  void solvesAsTheJavaModelDoesOnAnyNumberOfThreads() {
    Problem inC = Examples.transactionCosts(costs, 2).with("periods", 3);
    Problem inJava = Splinefolio.transactionCosts().with("stocks", 2).with("horizon", 3);
    double[] values = Splinefolio.solve(inC, QUIET.withThreads(4)).value(0, HOLDINGS);
    double[] expected = Splinefolio.solve(inJava, QUIET).value(0, HOLDINGS);
    assertArrayEquals(expected, values, 1e-8 * expected[0]);
    assertArrayEquals(values, Splinefolio.solve(inC, QUIET.withThreads(1)).value(0, HOLDINGS));
  }

  @ParameterizedTest
  @CsvSource({"cc", "c++ -x c++ -fvisibility=hidden"})
  void solvesAsTheSameEquationsDo(String compiler) {
    Problem inC = Examples.work(work(compiler.substring(0, 2) + ".so", compiler.split(" ")));
    Section equations =
        Section.of(inC.toMap())
            .without("model")
            .without("library")
            .without("outputs")
            .without("constraints")
            .with("choices.saving.max", "0.8 * cash")
            .with("definitions.spent", "cash - saving")
            .with("constraints.floor", "saving^2 <= 4")
            .with(
                "transition.cash",
                "0.4 + interest * saving + wages[t] * work * luck * next(health)")
            .with("preferences.reward", "log(spent) - 0.2 * work / health")
            .with("preferences.terminal", "health * log(cash)");
    Table actual = Splinefolio.solve(inC, QUIET).policy(0, CASH_AND_HEALTH);
    // Hidden from the planner, the equations get the same stages and grids as the code.
    Model open = EquationModel.of(equations.without("solver"));
    Problem hidden =
        Splinefolio.model(new ForwardingModel(open, open.spec()))
            .with("level", 4)
            .with("refinements", 0);
    Table expected = Splinefolio.solve(hidden, QUIET).policy(0, CASH_AND_HEALTH);
    assertArrayEquals(expected.column("value"), actual.column("value"), 1e-8);
    assertArrayEquals(expected.column("spent"), actual.column("spent"), 1e-6);
    assertArrayEquals(expected.column("work"), actual.column("work"));
    assertEquals(2, actual.column("saving")[3], 1e-9);
  }

  @ParameterizedTest
  @CsvSource({
    "NO_VERSION, has no function splinefolio_version",
    "NO_TRANSITION, has no function splinefolio_transition",
    "WRONG_VERSION, was built for version 2 of splinefolio.h",
    "UNDEFINED_SYMBOL, nowhere_defined",
    "ERROR_CODE, splinefolio_transition in ERROR_CODE.so returned the error code -42 in period 1",
    "NOT_A_NUMBER, column 0 of splinefolio_decide in NOT_A_NUMBER.so",
    "UNWRITTEN, next(cash) (column 0 of splinefolio_transition",
    "EXTRA_RESULT, wrote past its 3 columns of results",
    "EXTRA_DERIVATIVE, wrote past its 3 columns of derivatives"
  })
  void aMistakeInTheCodeGivesOneMessage(String mistake, String words) {
    refuses(Examples.work(work(mistake + ".so", "cc", "-D" + mistake)), words);
  }

  @Test
  void aMistakeInTheFileGivesOneMessage() throws IOException {
    refuses(Examples.work(folder.resolve("absent.so")), "absent.so is not a file");
    refuses(Examples.work(folder), "is not a file");
    refuses(Examples.work(Files.writeString(folder.resolve("text.so"), "text")), "did not load");
    Section bare = Section.of(Examples.work(work).toMap()).without("library");
    refuses(Splinefolio.model(bare.toMap()), "library: is missing");
    refuses(Splinefolio.model(bare.with("libary", "a.so").toMap()), "library");
    refuses(Splinefolio.model(bare.with("addresses", "stale").toMap()), "another process");
    Path file =
        Files.writeString(folder.resolve("a.toml"), "model = 'native'\naddresses.decide = 1");
    refuses(() -> Splinefolio.model(file), "a.toml:2: addresses: cannot come from a file");
  }

  @Test
  void functionsMayBeGivenByAddress() throws Library.LoadException {
    Library library = new Library(Foreign.get(), work("addressed.so", "cc").toString());
    Section tables =
        Section.of(Examples.work(work).toMap()).without("library").with("addresses.version", 1);
    for (String name : new String[] {"bounds", "decide", "transition", "terminal", "outputs"}) {
      tables = tables.with("addresses." + name, library.find("splinefolio_" + name));
    }
    Problem byAddress = Splinefolio.model(tables.toMap());
    assertArrayEquals(
        Splinefolio.solve(Examples.work(work), QUIET).value(0, CASH_AND_HEALTH),
        Splinefolio.solve(byAddress, QUIET).value(0, CASH_AND_HEALTH));
    assertFalse(byAddress.toJson().contains("" + library.find("splinefolio_decide")));

    Section all = tables;
    refuses(
        () -> Splinefolio.model(all.with("addresses.decide", 1L << 20).toMap()), "not the address");
    refuses(() -> Splinefolio.model(all.with("addresses.decyde", 1).toMap()), "decide");
    refuses(Splinefolio.model(all.with("addresses.version", 2).toMap()), "must be 1");
    refuses(
        Splinefolio.model(
            all.replace("addresses", all.section("addresses").without("terminal")).toMap()),
        "addresses.terminal: is missing");
    refuses(Splinefolio.model(all.with("library", work).toMap()), "together");
  }

  @Test
  void consumptionIsAlwaysAnOutput() {
    Problem problem = Examples.transactionCosts(costs, 2).with("periods", 1);
    Table policy =
        Splinefolio.solve(problem.with("outputs", List.of("eaten")), QUIET).policy(0, HOLDINGS);
    assertArrayEquals(policy.column("eaten"), policy.column("consumption"));
    assertEquals(0.5, policy.column("consumption")[0], 0.02);
  }

  private static void refuses(Problem problem, String words) {
    refuses(() -> Splinefolio.solve(problem, QUIET), words);
  }

  private static void refuses(Executable call, String words) {
    String message = assertThrows(BadInputException.class, call).getMessage();
    assertTrue(message.contains(words), message);
  }

  @Test
  void aRebuiltLibraryIsLoadedAgain() {
    for (int bonus = 0; bonus < 3; bonus++) {
      Model model = model(Examples.work(work("rebuilt.so", "cc", "-DBONUS=" + bonus)));
      assertEquals(bonus, terminalAtOne(model));
    }
  }

  @Test
  void travelsToAClusterAsItsTables() throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(model(Examples.work(work("travels.so", "cc", "-DBONUS=5"))));
    }
    ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()));
    assertEquals(5, terminalAtOne((Model) in.readObject()));
  }

  private static double terminalAtOne(Model model) {
    Batch batch = new Batch(model.spec(), Stage.TERMINAL, 3, 1);
    batch.state(0)[0] = 1;
    batch.request(1, false);
    model.terminal(batch);
    return batch.terminalValue()[0];
  }

  @Test
  void openingASolutionLoadsNoLibrary() throws IOException {
    Path library = Files.copy(work, folder.resolve("saved.so"));
    Solution solved = Splinefolio.solve(Examples.work(library), QUIET);
    Path file = folder.resolve("work.sfs");
    solved.save(file);
    Path mark = folder.resolve("loaded");
    String source =
        "#include <stdio.h>\n__attribute__((constructor)) static void mark(void) {"
            + (" fclose(fopen(\"" + mark + "\", \"w\")); }");
    Examples.compile(Files.writeString(folder.resolve("mark.c"), source), library, "cc");

    Solution opened = Splinefolio.load(file).withOptions(QUIET);
    assertArrayEquals(
        solved.interpolated(0, CASH_AND_HEALTH).column("value"),
        opened.interpolated(0, CASH_AND_HEALTH).column("value"));
    assertThrows(BadInputException.class, () -> opened.value(0, CASH_AND_HEALTH));
    assertFalse(Files.exists(mark));

    Solution again = Splinefolio.load(file, Examples.work(work)).withOptions(QUIET);
    assertArrayEquals(solved.value(0, CASH_AND_HEALTH), again.value(0, CASH_AND_HEALTH));
    refuses(Examples.work(library), "splinefolio_version");
    assertTrue(Files.exists(mark));
  }

  @Test
  void nativeMemoryStaysFlat() {
    BufferPoolMXBean direct =
        ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
            .filter(pool -> pool.getName().equals("direct"))
            .findFirst()
            .orElseThrow();
    long[] used = new long[12];
    for (int run = 0; run < used.length; run++) {
      Splinefolio.solve(Examples.work(work), QUIET.withThreads(2));
      used[run] = direct.getMemoryUsed();
    }
    // The two threads may not have overlapped at first, which leaves room for one more workspace.
    long most = Arrays.stream(used).max().orElseThrow();
    assertTrue(most - used[0] <= 1 << 19, Arrays.toString(used));
  }
}
