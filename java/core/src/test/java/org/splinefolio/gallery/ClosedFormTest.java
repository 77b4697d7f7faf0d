package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.Solution;
import org.splinefolio.Table;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Variable;

/**
 * Models with closed forms, at default accuracy. Each file defines exact_NAME for the columns that
 * it knows; they must hold to 1e-4, relative to themselves or to the file's {@code least}.
 */
class ClosedFormTest {
  private static final double TOLERANCE = 1e-4;
  private static final int STATES = 40;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          cake;
          cake;               gamma=0.5
          cake;               gamma=1
          cake;               gamma=1.000000001
          cake;               gamma=0.999999999
          cake;               gamma=30
          cake;               states.w.min=0
          cake;               states.w.min=0 gamma=0.5 states.w.scale='sqrt'
          cake;               states.w.min=0 gamma=1
          cake;               states.w.min=1e-3 states.w.max=1e6 states.w.scale='log'
          cake;               states.w.min=0.99 states.w.max=1.01
          cake;               periods=200
          cake;               choices.c={}
          cake-additive;
          cake-additive;      states.w.scale='log'
          cake-additive;      states.w.min=0.001
          cake-additive;      gamma=2
          cake-additive;      gamma=5 states.w.scale='log'
          cake-additive;      gamma=0.5 states.w.min=0
          cake-additive;      gamma=0.5 states.w.min=0 states.w.scale='sqrt'
          cake-additive;      gamma=4 states.w.min=1e3 states.w.max=1e6 states.w.scale='log'
          cake-additive;      periods=50 states.w.scale='sqrt'
          two-point;
          two-point;          psi=1
          two-point;          psi=0.3 gamma=30
          two-point;          psi=1 gamma=1
          two-point;          psi=0.5 gamma=1 states.w.scale='log'
          two-point;          states.w.min=0
          two-point-additive;
          two-point-additive; gamma=1
          two-point-additive; gamma=10
          two-point-additive; gamma=1 states.w.scale='linear'
          terminal-wealth;
          terminal-wealth;    states.w.scale='log'
          cara;
          cara;               choices.c={} choices.stock={}
          brock-mirman;
          brock-mirman;       states.k.scale='log'
          linear-quadratic;
          state-dependent;
          bequest;
          bequest;            states.w.scale='log'
          bequest-additive;
          bequest-additive;   states.w.scale='log'
          risk-limit;
          borrowing-limit;
          technology;
          labour;
          permanent-income;
          normalised;
          job-search;
          cake-additive;      states.w.min=0
          cake-additive;      gamma=3 states.w.min=0
          cake-additive;      gamma=30 states.w.min=1
          cake-additive;      gamma=1.000000001
          cake-additive;      states.w.min=1e-7 states.w.max=1e-5
          cake-additive;      choices.c={}
          nothing-after;
          nothing-after;      gamma=3 states.w.scale='log'
          nothing-after;      gamma=0.5 states.w.min=0
          mortality;
          mortality;          gamma=1
          mortality;          gamma=0.5
          regimes;
          regimes;            psi=0.5 v=[0.003,0.0035]
          regimes;            shocks.e={log_mean=0.14,log_sd=0.2} transition.w='R[z]*(w-c)*if(z,e,1)'
          state-dependent;    shocks.e.sd='s*abs(x)' definitions.exact_value='-P*x^2'
          framing;
          cara-assets;
          cara-assets;        unit=1e5
          quadratic-utility;
          subsistence;
          sectors;
          sectors;            states.y.scale='log'
          adjustment;
          two-peaks;
          retirement;
          """)
  void choicesAreRightAcrossTheRange(String name, String changes) {
    Solution solution =
        Solutions.solveCleanly(Solutions.changed(Solutions.closedForm(name), changes));
    double[][] states = states(solution.spec());
    for (int t : new int[] {solution.periods() - 1, solution.periods() / 2, 0}) {
      assertExact(solution, t, states);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          cake;          post_decision.saved='w-c'
          cake-additive; post_decision.saved={value='w-c',min=0.05,max=10,scale='log'}
          cake-additive; post_decision.saved='w-c'
          """)
  void aNeedlessPostDecisionTableDoesNoHarm(String name, String changes) {
    Solution solution =
        Solutions.solveCleanly(Solutions.changed(Solutions.closedForm(name), changes));
    for (int t : new int[] {solution.periods() - 1, solution.periods() / 2, 0}) {
      assertExact(solution, t, states(solution.spec()));
    }
  }

  @Test
  void aBandOfInactionIsRight() {
    Solution solution = Solutions.solve(Solutions.closedForm("inaction"));
    for (int t : new int[] {solution.periods() - 1, solution.periods() / 2, 0}) {
      assertExact(solution, t, states(solution.spec()));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "bequest, linear",
    "bequest, log",
    "bequest-additive, linear",
    "bequest-additive, log"
  })
  void aBequestIsStillRightAtTwiceTheUpperBound(String name, String scale) {
    Solution solution =
        Solutions.solveCleanly(Solutions.closedForm(name).with("states.w.scale", scale));
    assertExact(solution, 0, new double[][] {{20}});
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "borrowing-limit",
        "bequest-additive",
        "cara",
        "framing",
        "labour",
        "regimes",
        "state-dependent",
        "technology"
      })
  void eulerErrorsAreSmallWhereTheChoicesAreRight(String name) {
    Object periods =
        Solutions.solveCleanly(Solutions.closedForm(name)).errors().toMap().get("periods");
    Map<?, ?> first = (Map<?, ?>) ((List<?>) periods).get(0);
    assertEquals(0, ((Number) first.get("euler_max")).doubleValue(), 1e-3);
  }

  /** Seeded states, the first of them at the top of every range and the next near its bottom. */
  private static double[][] states(ModelSpec spec) {
    Random random = new Random(1);
    double[][] states = new double[STATES][];
    for (int row = 0; row < STATES; row++) {
      DoubleStream.Builder state = DoubleStream.builder();
      for (Variable range : spec.states()) {
        double share = row == 0 ? 1 : row == 1 ? 0.002 : random.nextDouble();
        state.add(
            range.scale() == Variable.Scale.LOG
                ? range.min() * Math.pow(range.max() / range.min(), share)
                : range.min() + share * (range.max() - range.min()));
      }
      spec.markov().forEach(chain -> state.add(chain.value(random.nextInt(chain.size()))));
      states[row] = state.build().toArray();
    }
    return states;
  }

  private static void assertExact(Solution solution, int t, double[][] states) {
    Table policy = solution.policy(t, states);
    List<String> known = policy.names().stream().filter(n -> n.startsWith("exact_")).toList();
    assertFalse(known.isEmpty());
    double least = policy.has("least") ? policy.column("least")[0] : Double.MIN_NORMAL;
    for (String name : known) {
      double[] exact = policy.column(name);
      double[] found = policy.column(name.substring("exact_".length()));
      double[] errors = new double[states.length];
      Arrays.setAll(
          errors, i -> Math.abs(found[i] - exact[i]) / Math.max(least, Math.abs(exact[i])));
      int worst =
          IntStream.range(0, errors.length).boxed().max(Comparator.comparing(i -> errors[i])).get();
      assertTrue(
          errors[worst] <= TOLERANCE,
          () ->
              String.format(
                  Locale.ROOT,
                  "%s is %.8g, not %.8g, at t = %d and %s; %d of %d states miss. %s",
                  name,
                  exact[worst],
                  found[worst],
                  t,
                  Arrays.toString(states[worst]),
                  Arrays.stream(errors).filter(error -> error > TOLERANCE).count(),
                  states.length,
                  solution.warnings()));
    }
  }
}
