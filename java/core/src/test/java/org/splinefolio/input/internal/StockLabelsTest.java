package org.splinefolio.input.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.splinefolio.base.BadInputException;

/** In the samples a tilde ends a line. */
class StockLabelsTest {
  private final List<String> warnings = new ArrayList<>();

  private Section read(String keys) {
    Section parameters = Section.fromToml(keys.replace('~', '\n'), "m.toml");
    return ReturnsFile.inline(parameters, Path.of(""), warnings::add);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "log_mean = {B=0.1, A=0.06}~log_covariance = {A=[0.02,0.005], B=[0.005,0.09]}",
        "log_mean = {A=0.06, B=0.1}~log_covariance = [[0.02,0.005], [0.005,0.09]]",
        "names = ['A','B']~log_mean = {B=0.1, A=0.06}~log_covariance = [[0.02,0.005],[0.005,0.09]]",
        "log_mean = {Row=['B','A'], mu=[0.1,0.06]}~"
            + "log_covariance = {Row=['B','A'], A=[0.005,0.02], B=[0.09,0.005]}",
        "names = ['A','B']~log_mean = [0.06, 0.1]~"
            + "log_covariance = {B={A=0.005, B=0.09}, A={B=0.005, A=0.02}}"
      })
  void everyFormGivesEachStockItsOwnNumbers(String keys) {
    Section result = read(keys);
    assertEquals(List.of("A", "B"), result.texts("names"));
    assertArrayEquals(new double[] {0.06, 0.1}, result.numbers("log_mean"));
    assertArrayEquals(
        new double[][] {{0.02, 0.005}, {0.005, 0.09}}, result.matrix("log_covariance"));
    assertEquals(List.of(), warnings);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cost = {x2=0.02, x1=0.01}",
        "cost = {B=0.02, A=0.01}~returns = {A=[0.1,-0.1,0.2], B=[0,0.1,-0.1]}"
      })
  void costsFollowTheStocks(String keys) {
    assertArrayEquals(new double[] {0.01, 0.02}, read(keys).numbers("cost"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          log_mean = {A=0.1, C=0.1}~log_covariance = {A=[1,0], B=[0,1]} | log_mean: is labelled A, C
          log_mean = {B=0.1, A=0.1}~log_covariance = {A=[1,0], B=[0,1]}~cost = [0, 0.1] | cost: has no labels
          log_mean = {1=0.1, 0=0.2}~log_covariance = [[1,0],[0,1]] | log_covariance: has no labels
          log_covariance = {Row=['A','C'], A=[1,0], B=[0,1]} | Use the same labels for both
          log_mean = {Row=['A','A'], mu=[0.1,0.2]} | no label twice
          cost = {C=0.02, D=0.01}~returns = {A=[0.1,-0.1,0.2], B=[0,0.1,-0.1]} | but names has A, B
          names = ['B','A']~returns = {A=[0.1,-0.1,0.2], B=[0,0.1,-0.1]} | would mislabel them
          returns = [[0.1,0.2,0.1], [0.1,0.3,0.2]] | Transpose it
          returns = {A=[0.1,nan,0.2]} | row 2 (counting from 1): column A: "NaN" is a gap
          """)
  void whatCannotBeMatchedIsRefused(String keys, String cause) {
    String message = assertThrows(BadInputException.class, () -> read(keys)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          log_mean = [5.7, 6.4] | 5.700 for stock 1, 6.400 for stock 2. Is log_mean in percent, or gross
          log_mean = [1.057, 0.06] | 1.057 for stock 1. Is log_mean in percent, or gross
          log_covariance = [[256, 0], [0, 0.04]] | 16.00 for stock 1. Is log_covariance in percent
          returns = {Cash=[0.001, 0.002, 0.001]} | The volatility of a period is implausible
          log_mean = [0.8]~log_covariance = [[0.4]]~risk_free = 1.5 |
          log_mean = [0.005]~log_covariance = [[0.002]]~risk_free = 1.002 |
          """)
  void onlyImplausibleMomentsAreWarnedOf(String keys, String doubt) {
    read(keys);
    assertEquals(doubt == null ? 0 : 1, warnings.size(), warnings.toString());
    warnings.forEach(warning -> assertTrue(warning.contains(doubt), warning));
  }
}
