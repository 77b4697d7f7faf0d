package org.splinefolio.random;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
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

  /**
   * A tapered benefit gives these maxima that lie closer together than a choice moves in one cell.
   */
  @ParameterizedTest
  @ValueSource(longs = {15075, 15147})
  void eachToothOfASawIsFollowedPastItsJump(long seed) {
    theSolverAgreesWithBruteForce(seed);
  }

  /** This grid is at its limit, and two breaks in it enclose a steep stretch of few knots. */
  @Test
  void aShortStretchBetweenBreaksIsRefinedToo() {
    Solution solution = solveQuietly(17095);
    assertEquals(1, solution.value(1, new double[][] {{3.95554, 1.82357}})[0] / -0.2794935, 5e-5);
  }

  /**
   * In the last two periods this habit's value is one search within another, which the test makes
   * itself.
   */
  @Test
  void aValueBesideItsPoleIsRightRelatively() {
    Solution solution = solveQuietly(15095);
    for (double[] state : new double[][] {{0.8597, 1.462}, {0.8897, 1.5053}}) {
      assertEquals(
          1,
          solution.value(2, new double[][] {state})[0] / habitValue(2, state[0], state[1]),
          5e-5);
    }
  }

  /** The right value is from three nested golden sections, with no grid. */
  @Test
  void twoRareDisastersInARowLeadRightUpToTheBoundary() {
    double[][] state = {{0.5954427758656123, 0.5256841513851892}};
    assertEquals(1, solveQuietly(21133).value(0, state)[0] / 0.01567961143, 5e-5);
  }

  @Test
  void aFloorUnderFewOutcomesIsNotSmoothedByAGrid() {
    double[] state = {0.301, 0.8988};
    Answer right = new BruteForce(new Household(21198), 1).nested(20).answer(1, state[0], state[1]);
    assertEquals(1, solveQuietly(21198).value(1, new double[][] {state})[0] / right.value(), 5e-6);
  }

  private static Solution solve(long seed) {
    return Splinefolio.solve(
        Splinefolio.model(
            Section.fromToml(ModelText.of(new Household(seed)), "model.toml").toMap()));
  }

  private static Solution solveQuietly(long seed) {
    Solution solution = solve(seed);
    assertEquals(List.of(), solution.warnings());
    return solution;
  }

  private static double habitValue(int t, double cash, double habit) {
    double most = cash - 0.56 * habit;
    if (t == 4 || most <= 0) {
      return t == 4 ? -Math.pow(cash, -4) / 4 : most * 1e30 - 1e30;
    }
    UnivariateFunction worth =
        saved -> {
          double next = 0.62 * habit + 0.38 * (cash - saved);
          return -Math.pow(most - saved, -4) / 4
              + 0.95
                  * (0.31 * habitValue(t + 1, 1.04 * saved + 0.68, next)
                      + 0.69 * habitValue(t + 1, 1.04 * saved + 1.15, next));
        };
    return Math.max(
        worth.value(0),
        new BrentOptimizer(1e-10, 1e-14)
            .optimize(
                new MaxEval(500),
                new UnivariateObjectiveFunction(worth),
                GoalType.MAXIMIZE,
                new SearchInterval(0, most))
            .getValue());
  }

  /** A table puts this value at 0.58892, since its habit meets its floor. */
  @Test
  void besideAJumpOfTheFeasibleStatesNestedSearchesAreTheReference() {
    double[] state = {3.8244288597847977, 1.1727384979331228};
    Answer right = new BruteForce(new Household(19157), 1).nested(20).answer(0, state[0], state[1]);
    Solution solution = solve(19157);
    assertEquals(1, solution.value(0, new double[][] {state})[0] / right.value(), 5e-5);
    // At other states along that jump the grids reach their limit, and the solve says so.
    assertEquals(1, solution.warnings().size());
    assertTrue(solution.warnings().get(0).contains("The limit on work stopped the refinement"));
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
