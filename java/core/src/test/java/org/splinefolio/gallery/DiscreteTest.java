package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splinefolio.gallery.Solutions.assertRefused;
import static org.splinefolio.gallery.Solutions.assertSimulationAgrees;
import static org.splinefolio.gallery.Solutions.at;
import static org.splinefolio.gallery.Solutions.changed;
import static org.splinefolio.gallery.Solutions.example;
import static org.splinefolio.gallery.Solutions.fromText;
import static org.splinefolio.gallery.Solutions.solve;
import static org.splinefolio.gallery.Solutions.solveDespiteWarnings;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splinefolio.Equations;
import org.splinefolio.Problem;
import org.splinefolio.SimulationOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.Table;
import org.splinefolio.bellman.internal.solution.SimulationPolicy;
import org.splinefolio.internal.Access;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Preferences;

/** Models without a continuous state, and laws of motion. */
class DiscreteTest {
  private static final Problem BUS = example("bus");

  private static final Problem STOCK =
      fromText(
          """
      periods = 4
      markov.stock = { values = "range(6)", next = "stock - sell", start = 5 }
      choices.sell = { values = [0, 1, 2, 3] }
      constraints.held = "sell <= stock"
      preferences = { reward = "sqrt(sell)", discount = 0.9, terminal = 0 }
      """);

  /** The answers are those of Newton's method on dense matrices, in NumPy. */
  @ParameterizedTest
  @CsvSource({
    "0.95, 10, -1.03233634, 7.1782404537e-05",
    "0.95, 89, -4.06420821, 1.4884807561e-03",
    "0.9999, 0, -1315.42489249, 4.5397868702e-05",
    "0.9999, 50, -1321.51968805, 2.0135923116e-02",
    "0.9999, 89, -1322.76372193, 6.9863219466e-02"
  })
  void theBusHasItsKnownAnswers(double beta, double mileage, double value, double chance) {
    Solution solved = solve(BUS.with("beta", beta));
    Solution like = Splinefolio.solveLike(BUS.with("beta", beta), solve(BUS.with("cost", 3)));
    for (Solution solution : List.of(solved, like, Splinefolio.fromBytes(solved.toBytes()))) {
      assertEquals(value, at(solution, "value", 0, mileage), 1e-8);
      assertEquals(chance, at(solution, "probability_replace_1", 0, mileage), 1e-10 * chance);
    }
    assertTrue(solved.summary().toString().contains("Solved exactly"));
  }

  /** Seeded models with a matrix, a law, death and a bequest, against plain value iteration. */
  @ParameterizedTest
  @CsvSource({
    "additive, 1, false, 0", "additive, 1, false, 0.3", "additive, 0.6, true, 0",
        "additive, 0.6, true, 0.3",
    "additive, 0.6, false, 0", "additive, 0.6, false, 0.3", "crra, 1, false, 0",
        "crra, 0.6, false, 0",
    "epstein-zin, 1, false, 0", "epstein-zin, 0.6, true, 0"
  })
  void randomModelsAgreeWithValueIteration(String type, double bias, boolean naive, double tastes) {
    for (int seed = 0; seed < 6; seed++) {
      ListedModel model = new ListedModel(seed, type, bias, naive, tastes);
      boolean endless = seed % 2 == 0;
      Solution solution =
          solve(model.problem().with("periods", endless ? Double.POSITIVE_INFINITY : 5));
      double[] expected = model.values(endless ? 400 : 5);
      double[] found = Splinefolio.fromBytes(solution.toBytes()).value(0, ListedModel.STATES);
      for (int s = 0; s < found.length; s++) {
        assertEquals(expected[s], found[s], 1e-11 * Math.abs(expected[s]), "seed " + seed);
      }
      if (seed < 2 && !type.equals("epstein-zin")) {
        assertSimulationAgrees(
            solution.simulate(SimulationOptions.defaults().withPaths(2000).withPeriods(5)));
      }
    }
  }

  /**
   * A state that changes nothing sends the model through the stages, which share no arithmetic with
   * it.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "additive | preferences.survival='0.7+0.1*act'",
        "additive | preferences.discount='0.8+0.1*mood' preferences.survival='1-0.1*level'",
        "additive | preferences.present_bias=0.6 preferences.naive=true preferences.taste_shocks=0.3 shocks.e={values=[0,1,3],seen=true} preferences.reward='e*act-level'",
        "additive | preferences.present_bias=0.6 preferences.bequest=0 preferences.taste_shocks=0.5 shocks.e={log_sd=0.3,seen=true} preferences.reward='e*act+level'",
        "crra | preferences.risk_aversion='2+t'",
        "crra | preferences.survival='0.7+0.1*act'",
        "crra | preferences.growth='1+0.1*act' preferences.present_bias=0.6",
        "epstein-zin | preferences.survival=0 preferences.eis=1.5"
      })
  void furtherKeysAgreeWithTheStages(String type, String changes) {
    Problem problem =
        changed(new ListedModel(1, type, 1, false, 0).problem().with("periods", 3), changes);
    Solution listed = solve(problem);
    Solution staged = solve(changed(problem, "states.x={min=0,max=1} transition.x='x'"));
    double expected = at(staged, "value", 0, 0.5, 2, 1);
    assertEquals(
        expected,
        at(listed, "value", 0, 2, 1),
        (changes.contains("log_sd") ? 5e-5 : 1e-9) * Math.abs(expected));
    if (type.equals("additive")) {
      assertSimulationAgrees(listed.simulate(4000, 1));
    }
  }

  @Test
  void logUtilityIsTheLimitOfTheCertaintyEquivalent() {
    Problem cake =
        changed(STOCK, "periods=2")
            .with(
                "preferences",
                Map.of(
                    "consumption",
                    "1 + sell",
                    "risk_aversion",
                    1,
                    "discount",
                    0.5,
                    "terminal",
                    "1 + stock"));
    // Of five units she sells three, then one or two.
    double best = Math.log(4) + Math.max(0.5 * Math.log(3), 0.75 * Math.log(2));
    assertEquals(Math.exp(best / 1.75), at(solve(cake), "value", 0, 5), 1e-13);
  }

  /** Five counters that rise apart, so that the value is the sum of five geometric series. */
  @Test
  void aHundredThousandJointValuesAreHeldSparsely() {
    Equations model =
        Equations.periods(1).with("periods", Double.POSITIVE_INFINITY).discreteChoice("rest", 0, 1);
    for (String name : List.of("a", "b", "c", "d", "e")) {
      model = model.markovLaw(name, "range(10)", "min(" + name + " + 1 - rest, 9)");
    }
    Solution solution =
        solve(
            Splinefolio.model(
                model.preferences("additive", "reward", "a + b + c + d + e", "discount", 0.99)));
    double[] state = {0, 3, 9, 5, 1};
    double expected =
        DoubleStream.of(state).map(x -> x / 0.01 + (0.99 - Math.pow(0.99, 10 - x)) / 1e-4).sum();
    assertEquals(expected, at(solution, "value", 0, state), 1e-9);
    assertArrayEquals(
        new double[] {0, 1, 2, 3},
        solution.simulate(SimulationOptions.defaults().withPaths(3).withPeriods(3)).column("e"));
  }

  /**
   * A cycle is the hardest case for an iterative solver, and this one runs against the order of the
   * states.
   */
  @Test
  void aLongCycleSettlesAtADiscountNearOne() {
    Solution solution =
        solve(
            fromText(
                """
        periods = inf
        markov.x = { values = "range(1009)", next = "x + 400 - 1009 * (x >= 609)" }
        preferences = { reward = "x == 0", discount = 0.9999 }
        """));
    assertEquals(1 / (1 - Math.pow(0.9999, 1009)), at(solution, "value", 0, 0), 1e-10);
  }

  @Test
  void lawsThatShareAShockMoveTogether() {
    Solution solution =
        solve(
            fromText(
                """
        periods = 1
        markov.a = { values = [0, 1], next = "coin" }
        markov.b = { values = [1, 0], next = "coin" }
        shocks.coin = { values = [0, 1], probabilities = [0.7, 0.3] }
        preferences = { reward = 0, discount = 1, terminal = "a * b" }
        """));
    assertEquals(0.3, at(solution, "value", 0, 0, 0), 1e-15);
  }

  @Test
  void aLawBesideAContinuousStateIsItsMatrix() {
    Problem law =
        fromText(
            """
        periods = 3
        states.cash = { min = 0.5, max = 4 }
        markov.skill = { values = [0, 1, 2], next = "min(skill + work * luck, 2)" }
        choices = { work = { values = [0, 1] }, c = { min = 0, max = "cash" } }
        shocks.luck = { values = [0, 1], probabilities = [0.25, 0.75] }
        transition.cash = "cash - c + 0.2 + work * (1 + next(skill))"
        preferences = { reward = "log(c) - 0.4 * work", discount = 0.95, terminal = "log(cash)" }
        """);
    Problem matrix =
        law.with(
            "markov.skill",
            Map.of(
                "values",
                "range(3)",
                "transition",
                "if(work, [[0.25, 0.75, 0], [0, 0.25, 0.75], [0, 0, 1]], eye(3))"));
    assertEquals(at(solve(matrix), "value", 0, 1, 0), at(solve(law), "value", 0, 1, 0), 1e-12);
    assertRefused(
        () -> solve(law.with("transition.cash", "cash - c + luck")),
        "transition.cash",
        "luck",
        "next(skill)");
    assertRefused(
        () -> solve(law.with("markov.skill.next", "c > 1")), "markov.skill.next", "the choice c");
    assertRefused(
        () -> solve(law.with("markov.skill.values", "range(2000)")), "continuous", "1000");
    assertRefused(
        () -> solve(law.with("shocks.luck", Map.of("log_sd", 1))),
        "markov.skill.next",
        "discrete shock");
  }

  /** With d the gain from a job, effort is 0.95 d / 8, and d solves a quadratic. */
  @Test
  void aContinuousChoiceNeedsNoContinuousState() {
    Solution solution =
        solve(
            fromText(
                """
        periods = inf
        markov.employed = { values = [0, 1], transition = [["1 - effort", "effort"], [0.05, 0.95]] }
        choices.effort = { min = 0, max = 1 }
        preferences = { reward = "employed - 4 * effort^2", discount = 0.95 }
        """));
    double square = 0.95 * 0.95 / 16;
    double linear = 1 - 0.95 * 0.95;
    double gain = (Math.sqrt(linear * linear + 4 * square) - linear) / (2 * square);
    assertEquals(0.95 * gain / 8, at(solution, "effort", 0, 0), 1e-7);
    assertSimulationAgrees(
        solution.simulate(SimulationOptions.defaults().withPaths(1000).withPeriods(3)));
  }

  @Test
  void rulesOfEveryKindAreValued() {
    double oneEach = (1 - Math.pow(0.9, 4)) / 0.1;
    Solution written = solve(STOCK.with("rule.sell", "min(stock, 1)"));
    Solution coded =
        solve(
            STOCK.withRule(
                (t, states) ->
                    Map.of(
                        "sell",
                        Arrays.stream(states)
                            .mapToDouble(state -> Math.min(state[0], 1))
                            .toArray())));
    for (Solution solution : List.of(written, coded, solve(STOCK.withRule(written)))) {
      assertEquals(oneEach, at(solution, "value", 0, 5), 1e-14);
    }
    Table stored = Splinefolio.fromBytes(coded.toBytes()).interpolated(0, new double[][] {{5}});
    assertEquals(oneEach, stored.column("value")[0], 1e-14);
    assertEquals(1, stored.column("sell")[0]);
    assertEquals(Math.sqrt(2) - 1, solve(STOCK).compare(written).column("difference")[0], 1e-14);
  }

  @Test
  void noChoiceRisksAStateWithoutOne() {
    Problem problem = STOCK.with("constraints.some", "sell >= 1");
    Solution solution = solve(problem);
    assertEquals(1, at(solution, "sell", 0, 4));
    assertRefused(() -> at(solution, "sell", 0, 3), "stock = 3", "risks a later state");
    assertRefused(() -> at(solution, "sell", 0, 0), "constraints.some");
    assertRefused(() -> solve(changed(problem, "periods=inf")), "no feasible choice");
    List<String> warnings =
        solveDespiteWarnings(STOCK.with("preferences.reward", "log(stock - 0.5)")).warnings();
    assertTrue(
        warnings.get(0).contains("at stock = 0, the model is undefined"), warnings.toString());
  }

  /** She would do the task if no later self did, and would leave it to the next one who does. */
  @Test
  void aProcrastinatorHasAStationaryPolicyOnlyWithTasteShocks() {
    Problem task =
        fromText(
            """
        periods = inf
        markov.done = { values = [0, 1], next = "max(done, act)" }
        choices.act = { values = [0, 1] }
        constraints.once = "done + act <= 1"
        preferences = { reward = "-if(act, 1, 0.1 * (1 - done))", discount = 0.95, present_bias = 0.5 }
        """);
    assertRefused(() -> solve(task), "present_bias", "no stationary policy");
    Solution mixed = solve(task.with("preferences.taste_shocks", 0.01));
    double chance = at(mixed, "probability_act_1", 0, 0);
    double waiting = -0.1 + 0.5 * 0.95 * at(mixed, "value", 0, 0);
    assertEquals(-1 - waiting, 0.01 * Math.log(chance / (1 - chance)), 1e-12);
    assertEquals(1, at(mixed, "value", 0, 0) / (-0.9 / 0.475), 0.06);
  }

  /** A machine earns 1 until it breaks, as it does one time in ten. */
  @Test
  void aModelInJavaNeedsNoContinuousStateEither() {
    Model machine =
        new Model() {
          @Override
          public ModelSpec spec() {
            return ModelSpec.builder(1)
                .markov(Discrete.of("works", 0, 1))
                .with(Feature.STATIONARY)
                .build();
          }

          @Override
          public Preferences preferences(int t, int markov) {
            return Preferences.additive(0.5);
          }

          @Override
          public double[] markovTransition(int t, int from, int option) {
            return new double[] {1 - 0.9 * from, 0.9 * from};
          }

          @Override
          public void decide(Batch batch) {
            System.arraycopy(batch.markov(0), 0, batch.flow(), 0, batch.size());
          }

          @Override
          public void bounds(Batch batch) {}

          @Override
          public void transition(Batch batch) {}

          @Override
          public void terminal(Batch batch) {}
        };
    Solution opened = Splinefolio.fromBytes(solve(Splinefolio.model(machine)).toBytes());
    assertArrayEquals(
        new double[] {0, 1 / 0.55},
        opened.interpolated(0, new double[][] {{0}, {1}}).column("value"),
        1e-14);
  }

  @Test
  void policiesTravelToACluster() throws Exception {
    for (Problem problem :
        List.of(BUS, changed(example("present-bias"), "periods=2 is_naive=true"))) {
      SimulationPolicy policy = Access.solved(solve(problem)).policy();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(policy);
      }
      SimulationPolicy copy =
          (SimulationPolicy)
              new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
      assertArrayEquals(
          policy.newActor().act(0, new double[][] {{0.5}}, null).value(),
          copy.newActor().act(0, new double[][] {{0.5}}, null).value());
    }
  }

  @Test
  void whatHasNoMeaningIsRefused() {
    assertRefused(
        () -> solve(STOCK.with("constraints.held", "sell <= stock + 1")),
        "markov.stock.next",
        "stock = 0, sell = 1",
        "gives -1");
    assertRefused(
        () -> solve(STOCK.with("markov.stock.transition", "eye(6)")), "both next and transition");
    assertRefused(() -> solve(BUS.with("beta", 1)), "no finite value");
    assertRefused(() -> solve(BUS.with("beta", 1.01)), "no finite value");
    assertRefused(
        () -> solve(BUS.with("preferences.reward", "1 / mileage")), "mileage = 0", "infinite");
    assertRefused(
        () -> solve(BUS.with("markov.other", Map.of("values", "range(20000)", "next", "other"))),
        "1000000");
  }
}
