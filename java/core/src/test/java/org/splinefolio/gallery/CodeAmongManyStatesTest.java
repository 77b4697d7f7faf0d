package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splinefolio.gallery.Solutions.assertRefused;
import static org.splinefolio.gallery.Solutions.at;
import static org.splinefolio.gallery.Solutions.changed;
import static org.splinefolio.gallery.Solutions.solveCleanly;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.Problem;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.Table;
import org.splinefolio.internal.Access;
import org.splinefolio.model.Model;
import org.splinefolio.model.internal.ForwardingModel;

/** Models with sparse axes whose functions cannot be looked into, against the same as equations. */
class CodeAmongManyStatesTest {
  private static final Path SAMPLES = Path.of("src/test/resources/format-3");

  /** Cash stands between the exogenous states. */
  private static final Problem SAVER = Splinefolio.model(SAMPLES.resolve("code.toml"));

  private static final double[] STATE = {0.08, -0.05, 2.5, -0.06};
  private static final double DRAFT_TARGET = 1e-3;

  private static Problem asCode(Problem problem) {
    Model model = Access.recipe(problem).model();
    return Splinefolio.model(new ForwardingModel(model, model.spec())).with("accuracy", "draft");
  }

  private static boolean isStaged(Problem problem) {
    return Splinefolio.check(problem).toString().contains("Exogenous: z1, z2, y.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "periods=3",
        "periods=inf beta=0.5",
        "preferences.present_bias=0.7 periods=2",
        "post_decision.z={size=2} post_decision.saved={} post_decision.y={}",
        "choices.c.min=0.6 transition.cash='1.02*saved+0.4+0.1*exp(y)'",
        "choices.work={values=[0,1]} markov.ill={values=[0,1],transition=[[0.9,0.1],[0.5,0.5]]}"
            + " preferences.consumption='c*(1-(0.2+0.2*ill)*work)'"
            + " transition.cash='1.02*saved+next(pay)*(0.6+0.4*work)'"
      })
  void codeIsWorthWhatItsEquationsAre(String changes) {
    Problem problem = changed(SAVER, changes);
    Solution right = solveCleanly(problem);
    Solution byCode = solveCleanly(asCode(problem));
    for (double cash : new double[] {0.9, 1.3, 5}) {
      double[] state = Arrays.copyOf(STATE, right.stateNames().size());
      state[2] = cash;
      assertEquals(1, at(byCode, "value", 0, state) / at(right, "value", 0, state), DRAFT_TARGET);
      assertEquals(at(right, "c", 0, state), at(byCode, "c", 0, state), 0.02 * cash);
    }
  }

  /** Pay is about 0.1 short of the least spending, so two periods take savings of about 0.1. */
  @Test
  void aStateThatMustEndInAnInfeasibleOneIsRefused() {
    Solution solved =
        solveCleanly(
            asCode(changed(SAVER, "periods=2 choices.c.min=0.6 transition.cash='saved+0.5'")));
    assertEquals(0.6, at(solved, "c", 0, 0, 0, 0.7 + 1e-7, 0), 1e-6);
    assertRefused(() -> at(solved, "c", 0, 0, 0, 0.69, 0), "cash = 0.69", "no feasible choice");
  }

  @Test
  void stagesAreTakenOnlyWhereABoundBinds() {
    assertTrue(isStaged(asCode(SAVER)));
    assertFalse(isStaged(asCode(changed(SAVER, "transition.cash='saved*pay^0.1'"))));
  }

  @Test
  void threadsFilesAndLikeKeepItsAxes() {
    Problem problem = asCode(SAVER);
    Solution solved = Solutions.assertKeptByThreadsFilesAndLike(problem, STATE);
    Solutions.assertSimulationAgrees(solved.simulate(500, 1));

    List<String> warnings = new ArrayList<>();
    Table read =
        Splinefolio.fromBytes(solved.toBytes())
            .withOptions(RunOptions.defaults().withWarnings(warnings::add))
            .interpolated(0, new double[][] {STATE});
    assertEquals(1, read.column("value")[0] / at(solved, "value", 0, STATE), DRAFT_TARGET);
    assertEquals(at(solved, "c", 0, STATE), read.column("c")[0], 0.01);
    assertTrue(warnings.get(0).startsWith("Without its code"), warnings.get(0));
  }

  @Test
  void aFileOfFormat3GivesWhatItGaveWhenSaved() {
    Path file = SAMPLES.resolve("code.sfs");
    assertEquals(
        0.8231385988250753, at(Splinefolio.load(file, asCode(SAVER)), "value", 0, STATE), 1e-9);
    Solution bare =
        Splinefolio.load(file).withOptions(RunOptions.defaults().withWarnings(warning -> {}));
    assertEquals(
        1.5444496005303334, bare.interpolated(0, new double[][] {STATE}).column("c")[0], 1e-9);
  }

  /** The rich consume over 6 only beyond the declared range, where the code is not tried. */
  @Test
  void aStateThatOnlySeemedExogenousEndsTheSolve() {
    Problem problem =
        changed(SAVER, "transition.cash='3*saved+next(pay)' transition.y='0.7*y+0.01*max(c-6,0)'");
    assertRefused(() -> solveCleanly(asCode(problem)), "seemed exogenous", "widen the ranges");
  }
}
