package org.splinefolio.language.internal;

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
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.splinefolio.Equations;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.Stage;
import org.splinefolio.model.Variable;

/** What the tables of a model file become. */
class EquationModelTest {
  private static final String NORMALISED =
      """
      periods = 2
      [states]
      x = { size = 2, min = 0, max = 1, simplex = true }
      [choices]
      hold = { size = 2, min = 0, max = [1, 2] }
      bond = { min = 0 }
      [shocks]
      r = { log_mean = [0.05, 0.06], log_sd = [0.1, 0.2], correlation = 0.5 }
      [definitions]
      savings = "bond + sum(hold)"
      gross = "sum(y * r) + (1 - sum(y))"
      [post_decision]
      factor = "savings"
      y = { value = "hold / savings", min = 0, max = 1, simplex = true }
      [transition]
      x = "y * r / gross"
      [preferences]
      consumption = "1 - savings"
      risk_aversion = 3
      discount = 0.9
      growth = "savings * gross"
      terminal = 1
      [properties]
      decreasing = ["x"]
      amounts = ["hold2", "consumption"]
      unit = "wealth"
      euler_choice = "bond"
      concave = true
      """;

  private static double[] outcome(Shocks shocks, int category, double... normals) {
    double[] outcome = new double[shocks.size()];
    shocks.realise(normals, category, outcome);
    return outcome;
  }

  @Test
  void lifeCycleDrawsOnlyTheShocksThatAPeriodUses() {
    Model model = EquationModel.of(Section.fromToml(Path.of("../../examples/life-cycle.toml")));
    assertEquals(List.of("consumption", "age", "a", "profile"), model.spec().outputs());
    assertEquals(3, model.shocks(44, null, 0).normalCount());
    assertEquals(1, model.shocks(45, null, 0).normalCount());
    assertEquals("constraints.floor = \"consumption >= 0.001\"", model.describe(Stage.DECIDE, 1));
  }

  @Test
  void vectorsAndPropertiesReachTheSpec() {
    ModelSpec spec = EquationModel.of(Section.fromToml(NORMALISED, "n.toml")).spec();
    assertEquals(List.of("hold1", "hold2", "bond"), spec.choices());
    assertEquals(List.of("x1", "x2"), spec.decreasingIn());
    assertEquals(List.of("hold2", "consumption"), spec.amounts());
    assertEquals(List.of("wealth", "bond"), List.of(spec.unitName(), spec.eulerChoice()));
    assertEquals(
        EnumSet.of(
            Feature.DERIVATIVES,
            Feature.GROWTH,
            Feature.STATE_SIMPLEX,
            Feature.POST_DECISION_SIMPLEX,
            Feature.CONCAVE),
        Arrays.stream(Feature.values()).filter(spec::has).collect(Collectors.toSet()));
  }

  @Test
  void theFutureIsRewrittenPerUnitOfTheFactor() {
    Section file = Section.fromToml(NORMALISED, "n.toml");
    Model model = EquationModel.of(file.with("transition.x", "hold / savings * r / gross"));
    Batch decided = Trial.run(model, Stage.DECIDE, 0, 0, 0, 0.1, 0.2, 0.5);
    assertArrayEquals(new double[] {0.2, 0.125, 0.25, 0.8}, Trial.row(decided.results()), 1e-15);
    Batch moved = Trial.run(model, Stage.TRANSITION, 0, 0.25, 0.5, 2, 3);
    assertArrayEquals(
        new double[] {0.5 / 2.25, 1.5 / 2.25, 2.25, 0, 0}, Trial.row(moved.results()), 1e-15);
    assertEquals(2, moved.growthDerivative(1)[0]);
    for (String growth : List.of("gross", "savings * gross + 1", "savings^2", "exp(savings)")) {
      Section wrong = file.with("preferences.growth", growth);
      String message =
          assertThrows(BadInputException.class, () -> EquationModel.of(wrong)).getMessage();
      assertTrue(message.contains("must be proportional to post_decision.factor"), message);
    }
  }

  @Test
  void aPostDecisionRangeFollowsFromBoundsAndConstraints() {
    Variable left =
        Trial.changed(
                "choices.y = { min = 0, max = 'w' }",
                "constraints.budget = 'x + y <= w'",
                "post_decision.left = 'w - x - y'",
                "transition.w = '1 + left'")
            .spec()
            .postDecision()
            .get(0);
    assertEquals(0, left.min(), 1e-12);
    assertEquals(10, left.max());
  }

  @Test
  void boundsAreExpressionsAndThoseInOtherChoicesBecomeConstraints() {
    Model model = Trial.changed("choices.y = { min = '-exp(w) - t', max = 'w - x' }");
    assertArrayEquals(
        new double[] {0, -Math.exp(2) - 3, 2, Double.POSITIVE_INFINITY},
        Trial.row(Trial.run(model, Stage.BOUNDS, 3, 2).results()));
    assertEquals(List.of("y.max"), model.spec().constraints());
    assertEquals(5, Trial.run(model, Stage.DECIDE, 0, 4, 2, -3).constraint(0)[0]);
  }

  @Test
  void everyFormOfInequalityBecomesASlack() {
    Model model =
        Trial.changed(
            "constraints.a = '-10 < y <= x^2'",
            "constraints.b = '[x, y] >= 1'",
            "constraints.c = 'if(t > 0, x <= w, 1)'",
            "constraints.d = 'w < 4'",
            "constraints.e = 'x <= inf'");
    assertEquals(List.of("a1", "a2", "b1", "b2", "c", "d", "e"), model.spec().constraints());
    double[] results = Trial.row(Trial.run(model, Stage.DECIDE, 1, 4, 2, -3).results());
    assertArrayEquals(new double[] {7, 7, 1, -4, 2, -1, 1}, Arrays.copyOfRange(results, 1, 8));
  }

  @Test
  void markovRowsMayUseThePeriodOtherStatesAndDiscreteChoices() {
    Model model =
        Trial.changed(
            "choices.enter = { values = [0, 1] }",
            "markov.inside = { values = [0, 1], transition = [['1 - enter', 'enter'], [0, 1]] }",
            "markov.z.values = [5, 7]",
            "markov.z.transition = ['(t + inside) / 4', '1 - (t + inside) / 4']",
            "markov.z.start = 7",
            "transition.w = 'next(z) * v[next(inside)] + next(2 * z)'");
    assertEquals(1, Discrete.jointStart(model.spec().markov()));
    assertArrayEquals(new double[] {0.25, 0.75, 0, 0}, model.markovTransition(1, 1, 0));
    assertArrayEquals(new double[] {0, 0, 0.25, 0.75}, model.markovTransition(1, 1, 1));
    assertArrayEquals(new double[] {0, 0, 0.75, 0.25}, model.markovTransition(2, 2, 0));
    assertEquals(
        49, Trial.run(model, Stage.TRANSITION, 0, 4, 0, 5, 1, 2, -3, 1, 7).nextState(0)[0]);
  }

  @Test
  void gaussianShocksInEachSpelling() {
    for (String table :
        List.of(
            "{ distribution = 'lognormal', log_mean = -0.02, log_sd = 0.2 }",
            "{ log_mean = '-0.02', log_variance = 0.04 }",
            "{ distribution = 'LogNormal', log_mean = [-0.02], covariance = [[0.04]] }",
            "{ mean = 1, log_sd = 'two / 10' }")) {
      Model model = Trial.changed("shocks.e = " + table, "transition.w = 'e'");
      assertEquals(Math.exp(0.18), outcome(model.shocks(0, null, 0), 0, 1)[0], 1e-15, table);
    }
    Model model =
        Trial.changed(
            "shocks.e = { distribution = 'normal', mean = ['w', 1], sd = [2, 5], correlation = 0.6 }",
            "transition.w = 'if(t == 0, sum(e), e[1])'");
    assertTrue(model.spec().has(Feature.STATE_DEPENDENT_SHOCKS));
    double[] state = {3};
    assertArrayEquals(new double[] {5, 8}, outcome(model.shocks(0, state, 0), 0, 1, 1), 1e-14);
    assertArrayEquals(new double[] {3, 6}, outcome(model.shocks(1, state, 0), 0, 1), 1e-14);
  }

  @Test
  void discreteShocksMayHaveRowsAndCostNothingWhereUnused() {
    Model model =
        Trial.changed(
            "markov.z = { values = [0, 1], transition = [0.5, 0.5] }",
            "shocks.e = { values = 'm', probabilities = [0.25, 0.75] }",
            "transition.w = 'if(z, e[2], 1)'");
    assertEquals(1, model.shocks(0, null, 0).categoryCount());
    Shocks shocks = model.shocks(0, null, 1);
    assertEquals(0.75, shocks.probability(1));
    double drawn = outcome(shocks, 1)[0];
    assertEquals(6, Trial.run(model, Stage.TRANSITION, 0, 4, 1, 2, -3, drawn, 0).nextState(0)[0]);
  }

  @Test
  void numbersMayBeExpressionsInParametersAndThePeriod() {
    Model model =
        Trial.changed(
            "periods = 'two + 1'",
            "parameters.patience = '1 / (two + t)'",
            "preferences.discount = 'patience'",
            "states.w.max = '10 * v[t]'",
            "definitions.later = 'v[t + 1]'",
            "definitions.early = 'if(t < 2, later, 0)'",
            "preferences.terminal = 'w * t'");
    assertEquals(0.25, model.preferences(2, 0).discount());
    assertEquals(80, model.spec().states().get(0).max());
    assertEquals(List.of("early"), model.spec().outputs());
    assertEquals(6, Trial.run(model, Stage.TERMINAL, 3, 2).terminalValue()[0]);
  }

  @Test
  void aBequestOfWeightZeroIsNoBequest() {
    String bequest = "preferences.bequest = 'two * next(w)'";
    assertTrue(Trial.changed(bequest).spec().has(Feature.BEQUEST));
    assertFalse(Trial.changed(bequest, "parameters.two = 0").spec().has(Feature.BEQUEST));
  }

  @Test
  void survivesSerialisation() throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(Trial.withReward("x * y"));
    }
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      assertEquals(-6, Trial.run((Model) in.readObject(), Stage.DECIDE, 0, 4, 2, -3).flow()[0]);
    }
  }

  @Test
  void theBuilderMakesTheTablesOfTheFile() {
    Equations built =
        Equations.periods(2)
            .state("x", 0, 1, "size", 2, "simplex", true)
            .choice("hold", 0, new int[] {1, 2}, "size", 2)
            .with("choices.bond.min", 0)
            .shock("r", "lognormal", "log_sd", List.of(0.1, 0.2))
            .definition("savings", "bond + sum(hold)")
            .postDecision("y", "hold / savings", "min", 0, "max", 1, "simplex", true)
            .transition("x", "y * r / gross");
    Section made = Section.of(built.toMap());
    Section file = Section.fromToml(NORMALISED, "n.toml");
    for (String key : List.of("periods", "states", "choices", "transition")) {
      assertEquals(file.raw(key), made.raw(key));
    }
    assertEquals(file.section("post_decision").without("factor"), made.raw("post_decision"));
    assertThrows(BadInputException.class, () -> built.state("k", 0, 1, "scale"));
    assertThrows(BadInputException.class, () -> built.definition("savings", "1"));
  }

  @Test
  void declarationsServeModelsWrittenAsCode() {
    Section file =
        Trial.base()
            .without("transition")
            .with("parameters.two", "2 * t")
            .with("preferences", Map.of("risk_aversion", 2, "discount", 0.9, "growth", true))
            .with("post_decision.s", Map.of("min", 0, "max", 1, "size", 2))
            .with("constraints", List.of("floor"))
            .with("library", "libmodel.so");
    Declarations declarations = Declarations.of(file, "library");
    ModelSpec spec = declarations.spec(Feature.LARGE_BATCHES);
    assertTrue(spec.has(Feature.GROWTH) && spec.has(Feature.LARGE_BATCHES));
    assertFalse(spec.has(Feature.DERIVATIVES));
    assertEquals(List.of("floor"), spec.constraints());
    assertEquals(Map.of("s", 2), declarations.variables(Role.POST_DECISION));
    assertArrayEquals(
        new double[] {4, 5, 6}, ((double[][]) declarations.parameters(0).get("m"))[1]);
    assertArrayEquals(new double[] {3, 5, 8, 1, 2, 3, 4, 5, 6, 4}, declarations.flatParameters(2));
  }
}
