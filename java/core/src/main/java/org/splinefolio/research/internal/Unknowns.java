package org.splinefolio.research.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.input.internal.Section;
import org.splinefolio.input.internal.Suggest;
import org.splinefolio.language.internal.Glossary;
import org.splinefolio.store.internal.Recipe;

/**
 * The parameters that a table such as [estimate] leaves to be found. Searches work on
 * <em>points</em>, whose coordinates run from 0 at a parameter's min to 1 at its max.
 */
final class Unknowns {
  /** Each costs a solve for every derivative. */
  private static final int MOST = 50;

  private static final double NUDGE = 1e-4;

  final Section table;
  final List<String> names;
  private final Recipe recipe;
  private final double[] min;
  private final double[] max;
  private final double[] given;

  /** Each entry has min, max and these other keys. */
  Unknowns(Recipe recipe, String key, String... otherKeys) {
    this.recipe = recipe;
    table = recipe.tables().section(key);
    names = table.keys();
    if (names.size() > MOST) {
      throw table.error(null, "may have " + MOST + " parameters, not " + names.size() + ".");
    }
    min = new double[names.size()];
    max = new double[names.size()];
    given = new double[names.size()];
    Section parameters = recipe.tables().section("parameters");
    Glossary glossary = new Glossary(recipe.model(), recipe.tables());
    List<String> keys = new ArrayList<>(Arrays.asList("min", "max"));
    keys.addAll(Arrays.asList(otherKeys));
    for (int j = 0; j < min.length; j++) {
      String name = names.get(j);
      if (!parameters.has(name)) {
        throw table.error(
            name,
            "is not in [parameters], where its first guess must stand. "
                + Suggest.mend(name, parameters.keys()));
      }
      if (!(table.raw(name) instanceof Section)) {
        throw table.error(name, "must be a table with " + String.join(", ", keys) + ".");
      }
      Section range = table.section(name).allowOnly(keys);
      min[j] = glossary.number(range, "min");
      max[j] = glossary.number(range, "max");
      if (!(min[j] < max[j]) || Double.isInfinite(max[j] - min[j])) {
        throw table.error(name, "needs a finite min below a finite max.");
      }
      if (parameters.raw(name) instanceof List) {
        throw table.error(
            name, "is an array. Give each unknown entry a parameter of its own, and name those.");
      }
      given[j] = glossary.number(parameters, name);
    }
  }

  int size() {
    return min.length;
  }

  /** The values in [parameters], brought within their ranges. */
  double[] start() {
    double[] point = new double[size()];
    Arrays.setAll(point, j -> (given[j] - min[j]) / range(j));
    return within(point);
  }

  static double[] within(double[] point) {
    return Arrays.stream(point).map(x -> Math.max(0, Math.min(1, x))).toArray();
  }

  static double distance(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(j -> Math.abs(a[j] - b[j])).max().orElse(0);
  }

  double range(int j) {
    return max[j] - min[j];
  }

  double value(double[] point, int j) {
    return point[j] == 1 ? max[j] : min[j] + point[j] * range(j);
  }

  /** A step of this share of a parameter's size, inwards from a bound. */
  double step(double[] point, int j, double share) {
    double size = Math.max(0.01, Math.min(1, Math.abs(value(point, j)) / range(j)));
    return (point[j] + share * size > 1 ? -1 : 1) * share * size;
  }

  /**
   * Refuses a parameter that cannot move, such as a count, before a search takes that for noise.
   */
  void requireMovable() {
    for (int j = 0; j < size(); j++) {
      double[] point = start();
      point[j] += step(point, j, NUDGE);
      table.blame(names.get(j), () -> at(point).model());
    }
  }

  Recipe at(double[] point) {
    return set(recipe, point);
  }

  Recipe set(Recipe other, double[] point) {
    Recipe changed = other;
    for (int j = 0; j < point.length; j++) {
      changed = changed.with("parameters." + names.get(j), value(point, j));
    }
    return changed;
  }

  /** As in "r = 0.04, level = 0.8". */
  String text(double[] point) {
    return IntStream.range(0, size())
        .mapToObj(j -> names.get(j) + " = " + brief(value(point, j)))
        .collect(Collectors.joining(", "));
  }

  static String brief(double number) {
    return Double.isFinite(number)
        ? new BigDecimal(number, new MathContext(6)).stripTrailingZeros().toPlainString()
        : "undefined";
  }
}
