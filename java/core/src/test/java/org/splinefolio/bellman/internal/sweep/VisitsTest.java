package org.splinefolio.bellman.internal.sweep;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VisitsTest {
  private static Visits of(double... placesAndWeights) {
    Visits visits = new Visits(1);
    for (int i = 0; i < placesAndWeights.length; i += 2) {
      visits.add(new double[] {placesAndWeights[i]}, placesAndWeights[i + 1]);
    }
    return visits;
  }

  /** After n steps the density has fallen to w at √(2n · log(1 / w)). */
  @ParameterizedTest
  @ValueSource(ints = {1, 10, 40})
  void aRandomWalkSpreadsAsTheRootOfItsSteps(int steps) {
    Visits visits = of(0, 1);
    for (int step = 0; step < steps; step++) {
      Visits next = new Visits(1);
      for (double draw : new double[] {0, 0.5, -0.5, 1.1, -1.1, 2.2, -2.2, 3.4, -3.4, 4.8, -4.8}) {
        for (int i = 0; i < visits.size; i++) {
          next.add(
              new double[] {visits.columns[0][i] + draw},
              visits.weights[i] * Math.exp(-draw * draw / 2));
        }
      }
      visits = next.thinned();
    }
    double expected = Math.sqrt(2 * steps * Math.log(1e4));
    assertEquals(expected, visits.along(0).reach(1, 1e-4), 0.1 * expected);
    assertEquals(-expected, visits.along(0).reach(0, 1e-4), 0.1 * expected);
  }

  @Test
  void theReachBetweenTwoVisitsFollowsTheLogOfTheirWeights() {
    assertEquals(3, of(0, 1, 2, 1e-2, 4, 1e-6).along(0).reach(1, 1e-4), 1e-12);
  }

  @Test
  void onlyVisitsThatGoFurtherForTheirWeightAreNew() {
    Visits further = of(0, 1, 1, 1, 5, 0.01).passedBy(of(0.5, 0.9, 4, 0.005, 6, 0.01, -1, 0.5));
    assertArrayEquals(new double[] {6, -1}, Arrays.copyOf(further.columns[0], further.size));
  }

  @Test
  void aVariableThatIsZeroButForRoundingGetsRoom() {
    Visits rounded = of(7e-15, 1, 2e-13, 1);
    rounded.leaveZero(0, 10);
    assertEquals(0.3, rounded.along(0).end(1, 1e-4), 1e-12);
    Visits small = of(0, 1, 1e-8, 1);
    small.leaveZero(0, 10);
    assertEquals(1e-8, small.along(0).end(1, 1e-4));
  }
}
