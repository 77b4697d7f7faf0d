package org.splinefolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Section;

/**
 * Builds a model of equations without a file. Each method fills in the table of the same name in a
 * model file; wherever an {@code Object} is taken, it may be a number, an expression or an array.
 *
 * <pre>{@code
 * Equations cake = Equations.periods(10)
 *     .state("cake", 0.1, 10, "scale", "log")
 *     .choice("eat", 0, "cake")
 *     .transition("cake", "cake - eat")
 *     .preferences("crra", "consumption", "eat", "risk_aversion", 2, "discount", 0.95,
 *         "terminal", "cake");
 * }</pre>
 *
 * <p>It is immutable: every method returns a new builder. The equations are checked when they are
 * used.
 */
public final class Equations {
  private final Section tables;

  private Equations(Section tables) {
    this.tables = tables;
  }

  /** Starts a model with decisions at {@code t = 0 … periods − 1}. */
  public static Equations periods(int periods) {
    return new Equations(Section.empty().with("periods", periods));
  }

  public Equations parameter(String name, Object value) {
    return add("parameters", name, value);
  }

  /** A continuous state. The options are keys and values in turn: scale, start, size, simplex. */
  public Equations state(String name, Object min, Object max, Object... options) {
    return add("states", name, table(options, "min", min, "max", max));
  }

  /** A Markov state, with a row of the transition for each value. One option is start. */
  public Equations markov(String name, Object values, Object transition, Object... options) {
    return add("markov", name, table(options, "values", values, "transition", transition));
  }

  /** A Markov state whose next value is an expression. One option is start. */
  public Equations markovLaw(String name, Object values, Object next, Object... options) {
    return add("markov", name, table(options, "values", values, "next", next));
  }

  /** A continuous choice, whose bounds may be infinite. One option is size. */
  public Equations choice(String name, Object min, Object max, Object... options) {
    return add("choices", name, table(options, "min", min, "max", max));
  }

  public Equations discreteChoice(String name, double... values) {
    return add("choices", name, Collections.singletonMap("values", values));
  }

  /** A shock, such as {@code shock("r", "lognormal", "log_mean", 0.05, "log_sd", 0.2)}. */
  public Equations shock(String name, String distribution, Object... settings) {
    return add("shocks", name, table(settings, "distribution", distribution));
  }

  public Equations definition(String name, Object expression) {
    return add("definitions", name, expression);
  }

  public Equations constraint(String name, String inequality) {
    return add("constraints", name, inequality);
  }

  public Equations transition(String state, Object next) {
    return add("transition", state, next);
  }

  /** A post-decision variable. The options are min, max, scale, size and simplex. */
  public Equations postDecision(String name, String value, Object... options) {
    return add("post_decision", name, table(options, "value", value));
  }

  /** The type, then the other keys of the table and their values in turn. */
  public Equations preferences(String type, Object... settings) {
    return with("preferences", table(settings, "type", type));
  }

  /** Sets any key, such as "post_decision.factor" or "properties.concave". */
  public Equations with(String dottedKey, Object value) {
    return new Equations(tables.with(dottedKey, value));
  }

  /** The tables, as a model file would hold them. */
  public Map<String, Object> toMap() {
    return tables.toMap();
  }

  private Equations add(String table, String name, Object value) {
    Section entries = tables.section(table);
    if (name == null || entries.has(name)) {
      throw tables.error(table, "needs a new name for each entry, not " + name + ".");
    }
    return new Equations(tables.replace(table, entries.replace(name, value)));
  }

  private static Map<String, Object> table(Object[] options, Object... required) {
    List<Object> pairs = new ArrayList<>(Arrays.asList(required));
    pairs.addAll(Arrays.asList(options));
    Map<String, Object> table = new LinkedHashMap<>();
    for (int i = 0; i < pairs.size(); i += 2) {
      if (!(pairs.get(i) instanceof String) || i + 1 == pairs.size()) {
        throw new BadInputException(
            "Options must be keys and values in turn, such as \"scale\", \"log\", not "
                + Arrays.deepToString(options)
                + ".");
      }
      table.put((String) pairs.get(i), pairs.get(i + 1));
    }
    return table;
  }
}
