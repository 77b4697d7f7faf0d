package org.splinefolio.random;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.Problem;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.input.internal.Section;
import org.splinefolio.random.BruteForce.Answer;
import org.splinefolio.random.Reference.Row;

/** A few of the random models that {@link Survey} counts by the hundred. */
class RandomModelTest {
  /** Between them they have floors, limits, discrete choices, kinks and a second state. */
  @ParameterizedTest
  @ValueSource(longs = {2, 8, 11, 13, 15, 16, 77})
  void theSolverAgreesWithBruteForce(long seed) {
    Household household = new Household(seed);
    Verdict verdict = new Verdict(household, Reference.of(household), RunOptions.defaults());
    assertEquals("ok", verdict.word(), verdict + "\n" + ModelText.of(household));
  }

  /** Rounding takes this habit's surplus below zero at a bound, where its reward is +1e48. */
  @Test
  void aRewardPastItsPoleIsNoPeak() {
    Problem problem =
        Splinefolio.model(Section.fromToml(ModelText.of(new Household(100)), "habit.toml").toMap());
    Solution solution = Splinefolio.solve(problem.with("accuracy", "draft"));
    assertEquals(List.of(), solution.warnings());
    double[][] state = {{4.451039, 0.624518}};
    // By brute force.
    assertEquals(-0.50379, solution.value(0, state)[0], 5e-4);
  }

  /** Near the floor the best share jumps from a gamble to safety, between all the first points. */
  @Test
  void aSecondBestShareThatNoScanMeetsIsFoundFromItsNeighbours() {
    Problem problem =
        Splinefolio.model(
            Section.fromToml(ModelText.of(new Household(9111)), "floor.toml").toMap());
    Solution solution = Splinefolio.solve(problem.with("accuracy", "draft"));
    // By brute force.
    assertEquals(1.162, solution.policy(3, new double[][] {{4.3}}).column("c")[0], 5e-3);
  }

  @Test
  void aSmallErrorAndAMisjudgedStateWouldBeCaught() {
    Household household = new Household(19);
    Row row = Reference.of(household).get(0).rows().get(0);
    Answer right = row.fine();
    for (Answer wrong :
        List.of(
            new Answer(right.value() * 1.0001, 0, right.consumption(), 0, 1),
            new Answer(right.value(), 0, right.consumption() + 0.01 * row.state()[0], 0, 1))) {
      Reference off = new Reference(0, List.of(new Row(row.state(), wrong, wrong)), List.of());
      Verdict verdict = new Verdict(household, List.of(off), RunOptions.defaults());
      assertEquals("silent", verdict.word());
      assertTrue(
          Survey.report(List.of(verdict)).contains("| all | 1 | 0 | 0 | 1 | 0 | 0 | 1 | 1 |"));
    }
    Reference denied = new Reference(0, List.of(row), List.of(row.state()));
    assertEquals(
        "misjudged", new Verdict(household, List.of(denied), RunOptions.defaults()).word());
  }
}
