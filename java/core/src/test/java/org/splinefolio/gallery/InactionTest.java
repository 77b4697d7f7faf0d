package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splinefolio.gallery.KnownAnswers.VALUE_TARGET;
import static org.splinefolio.gallery.Solutions.at;
import static org.splinefolio.gallery.Solutions.changed;
import static org.splinefolio.gallery.Solutions.fromText;
import static org.splinefolio.gallery.Solutions.solveCleanly;
import static org.splinefolio.gallery.Solutions.solveDespiteWarnings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.Problem;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Preferences;
import org.splinefolio.model.Variable;

/** Fixed costs that are written as tests of a continuous choice, with no discrete one. */
class InactionTest {
  private static final String FIRM =
      """
      periods = 1
      states.k = { min = 0.5, max = 4 }
      choices.next_k = { min = 0.1, max = 5 }
      definitions = { i = "next_k - 0.9 * k", cost = "0" }
      transition.k = "next_k"
      preferences = { type = "additive", reward = "1 - 0.8 * i - cost", discount = 0.95, terminal = "2 * sqrt(k)" }
      """;

  private static final String BY_INVESTMENT =
      FIRM.replace("choices.next_k = { min = 0.1, max = 5 }", "choices.i = { min = -0.4, max = 3 }")
          .replace("i = \"next_k - 0.9 * k\"", "next_k = \"0.9 * k + i\"");

  /** The capital at which its marginal worth is its price. */
  private static final double TARGET = Math.pow(0.95 / 0.8, 2);

  private static double worth(double k, double next, double cost) {
    return 1 - 0.8 * (next - 0.9 * k) - cost + 1.9 * Math.sqrt(next);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          true  | definitions.cost='if(i>0,0.2,0)' choices.i.min=0
          true  | definitions.cost='0.2*(i/k>0)' constraints.kept='i>=0'
          true  | definitions.cost='if(i!=0,0.2,0)'
          true  | definitions.cost='if(abs(i)/k>0,0.2,0)'
          true  | definitions.cost='if(i,0.2,0)'
          true  | definitions.cost='0.2*(max(i,0)>0)' choices.i.min=0
          true  | definitions.cost='0.2*(abs(i)+abs(a)>0)+0.1*abs(a)' choices.a={min=-1,max=1}
          true  | definitions.cost='0.2*(i>0)+0.2*(i<0)'
          true  | definitions.cost='0.2*(i!=0)+(a-1)^2+(b-k)^2' choices.a={min=0,max=5} choices.b={min=0,max=5}
          false | definitions.cost='if(i==0,0,0.2)'
          false | definitions.cost='if(next_k/k==0.9,0,0.2)'
          false | definitions.cost='0.2*(i>0)' choices.next_k.min='0.9*k'
          false | definitions.cost='if(i>0,0.2,if(i<0,0.2,0))+(a-next_k)^2' choices.a={min=0,max=5}
          """)
  void sheWaitsUnlessTheGainIsAboveTheCost(boolean byInvestment, String changes) {
    Problem problem = changed(fromText(byInvestment ? BY_INVESTMENT : FIRM), changes);
    Solution firm = Splinefolio.fromBytes(solveCleanly(problem).toBytes());
    assertEquals(worth(1.1, 0.9 * 1.1, 0), at(firm, "value", 0, 1.1), 1e-9);
    assertEquals(0, at(firm, "i", 0, 1.1), 1e-15);
    assertEquals(0, at(firm, "cost", 0, 1.1), 1e-9);
    assertEquals(worth(0.5, TARGET, 0.2), at(firm, "value", 0, 0.5), 1e-8);
  }

  /** Within the band she invests for free, up to its edge. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          abs(i)>2.2e-16         | 0
          abs(i)/k>=1e-12        | 0
          1-(-1e-14<i)*(i<1e-14) | 0
          abs(i)>1e-8            | 1e-8
          max(i,0)+max(-i,0)>1e-8 | 1e-8
          i*i>1e-12              | 1e-6
          sqrt(i^2)>1e-3         | 1e-3
          i^2>1e-4               | 1e-2
          """)
  void aTestWithAToleranceIsABandOfInaction(String test, double reach) {
    for (String model : new String[] {FIRM, BY_INVESTMENT}) {
      Solution firm =
          solveCleanly(changed(fromText(model), "definitions.cost='if(" + test + ",0.2,0)'"));
      for (double k = 0.5; k < 2; k += 0.07) {
        double free = Math.max(0.9 * k - reach, Math.min(0.9 * k + reach, TARGET));
        assertEquals(
            Math.max(worth(k, free, 0), worth(k, TARGET, 0.2)), at(firm, "value", 0, k), 2e-8);
      }
    }
  }

  /** The code of a firm that pays a cost for any investment but zero, or else for any at all. */
  private record Coded(double least, double cost, double tolerance) implements Model {
    @Override
    public ModelSpec spec() {
      return ModelSpec.builder(1).state(Variable.of("k", 0.5, 4)).choice("i").build();
    }

    @Override
    public Preferences preferences(int t, int markov) {
      return Preferences.additive(0.95);
    }

    @Override
    public void bounds(Batch batch) {
      Arrays.fill(batch.lower(0), least);
      Arrays.fill(batch.upper(0), 3);
    }

    @Override
    public void decide(Batch batch) {
      for (int r = 0; r < batch.size(); r++) {
        batch.flow()[r] =
            1 - 0.8 * batch.choice(0)[r] - (Math.abs(batch.choice(0)[r]) <= tolerance ? 0 : cost);
      }
    }

    @Override
    public void transition(Batch batch) {
      for (int r = 0; r < batch.size(); r++) {
        batch.nextState(0)[r] = 0.9 * batch.state(0)[r] + batch.choice(0)[r];
      }
    }

    @Override
    public void terminal(Batch batch) {
      for (int r = 0; r < batch.size(); r++) {
        batch.terminalValue()[r] = 2 * Math.sqrt(batch.state(0)[r]);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0.2, 0, 1",
    "-0.4, 0.2, 0, 1",
    "-0.4, 0.2, 1e-8, 1",
    "-0.4, 0.2, 1e-3, 1",
    "0, 0, 0, 0",
    "-0.4, -0.2, 0, 0"
  })
  void inCodeItIsWarnedOf(double least, double cost, double tolerance, long expected) {
    List<String> warnings = new ArrayList<>();
    Splinefolio.solve(
        Splinefolio.model(new Coded(least, cost, tolerance)),
        RunOptions.defaults().withWarnings(warnings::add));
    assertEquals(
        expected,
        warnings.stream().filter(warning -> warning.contains("higher at exactly i = 0 ")).count(),
        warnings.toString());
  }

  @Test
  void havingNoHouseSavesItsUpkeepAsADiscreteTenureDoes() {
    Problem owner =
        fromText(
            """
            periods = 4
            states = { a = { min = 0, max = 6 }, house = { min = 0, max = 4 } }
            choices = { c = { min = 0 }, bought = { min = 0, max = 5 } }
            definitions = { owns = "house > 0", left = "a + 0.95 * house - bought - c - 0.15 * owns" }
            constraints.solvent = "left >= 0"
            shocks.y = { distribution = "lognormal", mean = 1, log_sd = 0.2 }
            transition = { a = "1.02 * left + y", house = "bought" }
            [preferences]
            type = "additive"
            reward = "-1 / c - 0.3 / (0.5 + house)"
            discount = 0.95
            terminal = "-3 / (0.5 + (a + house) / 3)"
            """);
    Solution byTest = solveCleanly(owner);
    Solution byOption =
        solveCleanly(
            changed(
                owner,
                "choices.own={values=[0,1]} choices.bought.max='5*own' definitions.owns='owner'"
                    + " markov.owner={values=[0,1],transition=[['1-own','own'],['1-own','own']]}"));
    assertEquals(0, at(byTest, "bought", 0, 1, 0));
    assertEquals(1, at(byTest, "value", 0, 1, 0) / at(byOption, "value", 0, 1, 0, 0), VALUE_TARGET);
    assertEquals(1, at(byTest, "value", 0, 2, 1) / at(byOption, "value", 0, 2, 1, 1), VALUE_TARGET);
  }

  @Test
  void aGrantForAnyInvestmentIsTakenWithNextToNone() {
    Solution firm =
        solveCleanly(
            changed(fromText(BY_INVESTMENT), "choices.i.min=0 definitions.cost='-0.2*(i>0)'"));
    assertEquals(worth(3, 2.7, -0.2), at(firm, "value", 0, 3), 1e-9);
    assertEquals(-0.2, at(firm, "cost", 0, 3));
  }

  @Test
  void theLargestWholeNumberCanBeChosen() {
    Solution firm =
        solveCleanly(
            changed(
                fromText(BY_INVESTMENT), "choices.i={min=0,max=2} definitions.cost='-floor(i)'"));
    assertEquals(worth(1, 2.9, -2), at(firm, "value", 0, 1), 1e-9);
  }

  /** With no capital, waiting is on the bound, and it leads to no capital again. */
  @Test
  void aFirmThatNeverEntersNeverPays() {
    Solution firm =
        solveCleanly(
            changed(
                fromText(FIRM),
                "periods=3 states.k.min=0 choices.next_k.min=0 definitions.cost='if(i>0,2,0)'"));
    assertEquals(1 + 0.95 + 0.95 * 0.95, at(firm, "value", 0, 0), 1e-5);
  }

  @Test
  void aTestOfATestSinglesOutNothing() {
    Solution firm =
        solveCleanly(
            changed(
                fromText(FIRM),
                "definitions.cost='if((i>2)*(k>1),0.2,0)+(floor(i)==3)+if(k>2,k-2,0)+if(k<2,0,k-2)'"));
    assertEquals(worth(1.1, TARGET, 0), at(firm, "value", 0, 1.1), 1e-8);
  }

  @Test
  void aLeastOrderLeavesNoneAsAChoice() {
    Solution firm =
        solveCleanly(
            changed(
                fromText(BY_INVESTMENT), "constraints.least='if(i==0,1,i)>=1' choices.i.min=0"));
    assertEquals(worth(1.4, 1.26, 0), at(firm, "value", 0, 1.4), 1e-9);
    assertEquals(worth(0.5, 1.45, 0), at(firm, "value", 0, 0.5), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"periods=inf", "periods=6"})
  void itSolvesAndSimulatesAsTheDiscreteFormDoes(String horizon) {
    String risky =
        horizon
            + " states.k={min=0.1,max=6,start=2} shocks.e={distribution='lognormal',mean=1,log_sd=0.1} transition.k='next_k*e'"
            + " preferences.reward='0.4*sqrt(k)-0.8*i-cost'";
    Solution byTest =
        solveCleanly(changed(fromText(FIRM), risky + " definitions.cost='0.05*(i!=0)'"));
    Solution byOption =
        solveCleanly(
            changed(
                fromText(FIRM.replace("choices.next_k", "choices.target")),
                risky
                    + " choices.adjust={values=[0,1]} definitions.cost='0.05*adjust'"
                    + " definitions.next_k='if(adjust,target,0.9*k)'"));
    for (double k : new double[] {0.5, 1.3, 2, 3.9}) {
      assertEquals(1, at(byTest, "value", 0, k) / at(byOption, "value", 0, k), VALUE_TARGET);
    }
    assertEquals(
        byOption.simulate(500, 1).column("cost")[3],
        byTest.simulate(500, 1).column("cost")[3],
        5e-4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "definitions.cost='if(log(next_k/k)==0,0,0.2)'",
        "definitions.cost='if(k==2,0,0.2)'",
        "choices.home={min=0,max=2} choices.away={min=0,max=2} accuracy='draft'"
            + " definitions.cost='(home-1)^2+(away-0.8)^2+if(home!=away,0.5,0)'",
        "definitions.cost='0.2*(i!=0)' solver={method='paper',level=2}"
      })
  void aValueThatNoSearchTriesIsWarnedOf(String changes) {
    Solution firm = solveDespiteWarnings(changed(fromText(FIRM), changes));
    assertTrue(
        firm.warnings().stream().anyMatch(warning -> warning.contains("one exact value")),
        firm.warnings().toString());
  }
}
