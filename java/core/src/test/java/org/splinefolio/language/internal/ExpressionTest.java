package org.splinefolio.language.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.input.internal.Section;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Model;
import org.splinefolio.model.Stage;

/** Values and derivatives of compiled expressions at t = 1, w = 4, x = 2 and y = −3. */
class ExpressionTest {
  private static Batch evaluate(String expression) {
    Section file = Trial.base().with("periods", 2).with("preferences.reward", expression);
    return Trial.run(EquationModel.of(file), Stage.DECIDE, 1, 4, 2, -3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          1 + x * y - w / 8;                      -5.5;  -3;     2
          w - x - y;                              5;     -1;     -1
          w / x / 2;                              1;     -0.5;   0
          -x^2;                                   -4;    -4;     0
          x^-2;                                   0.25;  -0.25;  0
          x^3^2;                                  512;   2304;   0
          y^two;                                  9;     0;      -6
          y^3;                                    -27;   0;      27
          (2 * x)^1.5;                            8;     6;      0
          (16 * x)^0.2;                           2;     0.2;    0
          x^y;                                    0.125; -0.1875; 0.08664339756999316
          x ** 2 .* y ./ 2;                       -6;    -6;     2
          x \u00D7 y \u2212 1.5e1 + .5;           -20.5; -3;     2
          exp(log(x)) + sqrt(2 * x);              4;     1.5;    0
          abs(y);                                 3;     0;      -1
          sin(x)^2 + cos(x)^2 + tanh(y + 3);      1;     0;      1
          floor(x + 0.5) * cos(pi);               -2;    0;      0
          min(x, y, w) + 2 * max(x, y);           1;     2;      1
          max(2, x);                              2;     1;      0
          min(x, inf);                            2;     1;      0
          (x > y) + 2 * (x <= 2) + 4 * (x < 2);   3;     0;      0
          (x == 2) + 2 * (y != -3) + 4 * (y ~= 0); 5;    0;      0
          (y < x < w) + 2 * (w > y > x);          1;     0;      0
          (x > 0 and y > 0) + 2 * (x > 0 || y > 0) + 4 * (not y > 0); 6; 0; 0
          if(t == 1, x, y) + periods;             4;     1;      0
          v[t] * x + m[1][2] + m[t, 0];           20;    5;      0
          v2 + [x, y][t];                         2;     0;      1
          v[w - 2] * x + [x, y, w][w - 3];        13;    8;      1
          m[w - 3][w - 4] + sum(m[w - 4]);        10;    0;      0
          sum(v * x + 1) + prod([x, y]);          29;    13;     2
          dot(range(3), cumprod([1, x, y]));      -10;   -5;     4
          max(v) + min(v * y);                    -16;   0;      8
          sum(if(v > 4, x, y));                   1;     2;      1
          dot(dot(m, v), [x, y]);                 -181;  37;     85
          interp(x, [1, 3, 4], v) + interp(y, [1, 3, 4], v); 7; 1; 0
          extrap(3 * x, [1, 3, 4], v) + extrap(y, [1, 3, 4], v); 13; 9; 1
          interp(x + 0.5, range(20), range(20)^2); 6.5;  5;      0
          extrap(y, range(20), range(20)^2);      -3;    0;      1
          interp(t, [0, 2], [x, y]);              -0.5;  0.5;    0.5
          next(w)^2 + next(t);                    6;     -4;     0
          if(y > 0, log(y) * x, x^2);             4;     4;      0
          if(y < 0, x, sqrt(y) / (x - 2));        2;     1;      0
          if(y > 0 and log(y) > 1, y, x);         2;     1;      0
          if(t < 1, v[t + 2], v[t]);              5;     0;      0
          (t < 1) * v[t + 2];                     0;     0;      0
          sqrt(max(y, 0)) + max(y, 0)^0.3;        0;     0;      0
          (x - 2)^1.5 + (x - 2)^1.3 + (x - 2)^w;  0;     0;      0
          """)
  void givesTheValueAndSlopesWorkedOutOnPaper(String text, double value, double byX, double byY) {
    Batch batch = evaluate(text);
    assertEquals(value, batch.flow()[0], 1e-12);
    assertEquals(byX, batch.flowDerivative(0)[0], 1e-12);
    assertEquals(byY, batch.flowDerivative(1)[0], 1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "log(y)",
        "y^0.5",
        "if(log(y) > 0, 1, 2)",
        "max(sqrt(y), 1)",
        "v[w]",
        "v[w / 3]",
        "[x, y][w]",
        "m[0][w - 1]"
      })
  void whatIsUndefinedStaysUndefined(String text) {
    assertEquals(Double.NaN, evaluate(text).flow()[0]);
  }

  @Test
  void longExpressionsAreSplitIntoLoopsThatHandValuesOn() {
    double[] weights = IntStream.rangeClosed(1, 2000).mapToDouble(i -> i / 2000.0).toArray();
    Model model =
        EquationModel.of(
            Trial.base()
                .with("parameters.k", weights)
                .with("preferences.reward", "log(sum(exp(k * x + y)))"));
    double sum = Arrays.stream(weights).map(k -> Math.exp(2 * k - 3)).sum();
    double moment = Arrays.stream(weights).map(k -> k * Math.exp(2 * k - 3)).sum();
    Batch batch = Trial.run(model, Stage.DECIDE, 0, 4, 2, -3);
    assertEquals(Math.log(sum), batch.flow()[0], 1e-12);
    assertEquals(moment / sum, batch.flowDerivative(0)[0], 1e-12);
    assertEquals(1, batch.flowDerivative(1)[0], 1e-12);
  }

  @Test
  void periodsOfOneStructureShareTheirCodeButNotTheirConstants() {
    ModelAssembly assembly =
        new ModelAssembly(Trial.base().with("preferences.reward", "(t + 2) * x + 3 * y"));
    StageCode decide = assembly.stages.get(Stage.DECIDE);
    Model model = Trial.withReward("(t + 2) * x + 3 * y");
    for (int t = 0; t < 4; t++) {
      assertEquals(decide.kernel(0, true).loops(), decide.kernel(t, true).loops());
      assertEquals(t + 2, Trial.run(model, Stage.DECIDE, t, 4, 2, -3).flowDerivative(0)[0]);
    }
  }
}
