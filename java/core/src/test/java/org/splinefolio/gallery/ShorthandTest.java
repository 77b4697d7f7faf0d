package org.splinefolio.gallery;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.splinefolio.gallery.Solutions.at;
import static org.splinefolio.gallery.Solutions.fromText;
import static org.splinefolio.gallery.Solutions.solve;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.splinefolio.Problem;
import org.splinefolio.Solution;
import org.splinefolio.Table;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.EquationModel;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.Stage;

/** Chains, shocks, functions and preferences that a model file names in a few keys. */
class ShorthandTest {
  private static final String CAKE =
      """
      periods = 2
      states.w = { min = 0.5, max = 4, start = 1 }
      choices.c = { min = 0, max = "w" }
      transition.w = "w - c + 1"
      preferences = { consumption = "c", risk_aversion = 2, discount = 0.9, terminal = "w" }
      """;

  private static final String INVESTOR =
      """
      periods = 5
      parameters.gamma = 3
      states.w = { min = 0.1, max = 10, scale = "log", start = 1 }
      choices.share = { min = 0, max = 1 }
      shocks.r = { values = [1.3, 0.85] }
      transition.w = "w * (1.02 + share * (r - 1.02))"
      preferences = { risk_aversion = "gamma", terminal = "w" }
      """;

  private static Model model(String toml) {
    return EquationModel.of(Section.fromToml(toml, "model.toml"));
  }

  @Test
  void rouwenhorstHasTheMomentsOfItsProcess() {
    Random random = new Random(14);
    for (int trial = 0; trial < 25; trial++) {
      double rho = 1.98 * random.nextDouble() - 0.99;
      double sd = 0.01 + random.nextDouble();
      double mean = random.nextGaussian();
      int points = 2 + random.nextInt(30);
      Model model =
          model(
              CAKE
                  + "markov.z = { persistence = %s, sd = %s, mean = %s, points = %s }"
                      .formatted(rho, sd, mean, points));
      Discrete z = model.spec().markov().get(0);
      for (int from = 0; from < points; from++) {
        double[] row = model.markovTransition(0, from, 0);
        double expected = mean + rho * (z.value(from) - mean);
        assertEquals(
            expected,
            IntStream.range(0, points).mapToDouble(to -> row[to] * z.value(to)).sum(),
            1e-11);
        assertEquals(
            sd * sd,
            IntStream.range(0, points)
                .mapToDouble(to -> row[to] * Math.pow(z.value(to) - expected, 2))
                .sum(),
            1e-11);
      }
    }
  }

  @Test
  void tauchenCutsTheNormalHalfwayBetweenItsPoints() {
    Model model =
        model(CAKE + "markov.z = { persistence = 0.6, sd = 0.8, points = 3, method = 'tauchen' }");
    Discrete z = model.spec().markov().get(0);
    assertEquals(3, z.value(2), 1e-14);
    assertEquals(0, z.value(z.startIndex()));
    // The normal CDF at −1.875, and at 0.375.
    assertEquals(0.030396361765261, model.markovTransition(0, 1, 0)[0], 1e-13);
    assertEquals(0.646169766672724, model.markovTransition(0, 2, 0)[2], 1e-13);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "normcdf(-1.875) | 0.030396361765261",
        "normcdf(-10) * 1e24 | 7.619853024160527",
        "erf(w / 2) | 0.520499877813047",
        "sum(eye(3)) + eye(2)[0, 1] | 3",
        "dot([1, 2], dot(diag([3, w]), [1, 2])) | 7",
        "diag([[1, 2], [3, 4]])[1] | 4",
        "outer([1, 2], [3, w, 5])[1, 2] | 10"
      })
  void functionsHaveTheirValues(String expression, double expected) {
    Model model = model(CAKE + "definitions.y = '" + expression + "'");
    Batch batch = new Batch(model.spec(), Stage.OUTPUTS, 0, 1);
    batch.state(0)[0] = 1;
    batch.request(1, false);
    model.outputs(batch);
    assertEquals(expected, batch.output(1)[0], 1e-12);
  }

  @Test
  void theNormalCdfAndErfHaveTheirSlopes() {
    Model model = model(CAKE.replace("\"c\",", "'normcdf(2 * c) + erf(c^2)',"));
    Batch batch = new Batch(model.spec(), Stage.DECIDE, 0, 3);
    System.arraycopy(new double[] {0.4, 0.4 - 1e-5, 0.4 + 1e-5}, 0, batch.choice(0), 0, 3);
    batch.request(3, true);
    model.decide(batch);
    assertEquals((batch.flow()[2] - batch.flow()[1]) / 2e-5, batch.flowDerivative(0)[0], 1e-8);
  }

  @Test
  void aUniformShockIsIntegratedAndDrawn() {
    Solution solution =
        solve(
            fromText(
                INVESTOR
                    .replace(
                        "values = [1.3, 0.85]", "distribution = 'uniform', min = 0.9, max = 1.5")
                    .replace("min = 0, max = 1 ", "min = 1, max = 1 ")));
    // E[r^-2] = 1 / (min · max).
    assertEquals(1, at(solution, "value", 0, 1) / Math.pow(0.9 * 1.5, 2.5), 5e-5);
    Table lives = solution.simulate(20_000, 1);
    assertEquals(0.93, lives.column("w_p05")[1], 0.004);
    assertEquals(1.35, lives.column("w_p75")[1], 0.008);
  }

  @ParameterizedTest
  @CsvSource({"3, 1", "1, 1", "0.9, 1", "3, 0.9"})
  void withoutConsumptionOnlyTerminalWealthCounts(double gamma, double discount) {
    Problem problem = fromText(INVESTOR).with("gamma", gamma).with("choices.share.max", 3);
    Solution solution =
        solve(discount == 1 ? problem : problem.with("preferences.discount", discount));
    double ratio = Math.pow(0.28 / 0.17, 1 / gamma);
    double share = Math.min(3, 1.02 * (ratio - 1) / (0.28 + 0.17 * ratio));
    double up = 1.02 + 0.28 * share;
    double down = 1.02 - 0.17 * share;
    double yearly =
        gamma == 1
            ? Math.sqrt(up * down)
            : Math.pow(
                discount * (Math.pow(up, 1 - gamma) + Math.pow(down, 1 - gamma)) / 2,
                1 / (1 - gamma));
    assertEquals(share, at(solution, "share", 0, 1), 5e-5);
    assertEquals(1, at(solution, "value", 0, 1) / Math.pow(yearly, 5), 5e-5);
    assertEquals(List.of(), solution.warnings());
    Table lives = solution.simulate(4000, 1);
    assertFalse(lives.has("consumption"));
    assertEquals(
        Math.pow(yearly, 5),
        (Double) lives.summary().get("certainty_equivalent"),
        4 * (Double) lives.summary().get("standard_error"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "markov.z = { persistence = 1, sd = 1, points = 3 } | markov.z.persistence: must be above -1",
        "markov.z = { persistence = 0.5, sd = 0, points = 3 } | markov.z.sd: must be finite",
        "markov.z = { persistence = 0.5, sd = 1 } | markov.z.points: is missing",
        "markov.z = { persistence = 0.5, sd = 1, points = 1e9 } | from 2 to 200",
        "markov.z = { persistence = 0.5, values = [0, 1] } | markov.z.values: cannot go with",
        "markov.z = { values = [0, 1], transition = [0.5, 0.5], start = [0.5, 0.6] } | markov.z.start: The start of z",
        "shocks.u = { distribution = \"uniform\", min = 0 } | shocks.u.max: is missing",
        "definitions.y = \"outer(eye(2), 1)\" | outer takes two vectors",
        "definitions.y = \"eye(1e6)\" | from 1 to 1000"
      })
  void faultsAreNamed(String line, String expected) {
    String message = assertThrows(BadInputException.class, () -> model(CAKE + line)).getMessage();
    assertTrue(message.contains(expected), message);
  }
}
