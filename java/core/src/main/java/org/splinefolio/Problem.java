package org.splinefolio;

import java.util.Map;
import org.splinefolio.input.internal.Json;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Rule;
import org.splinefolio.store.internal.Recipe;

/**
 * A model with its solver settings, made by {@link Splinefolio#model} or {@link
 * Splinefolio#transactionCosts}. It is immutable. Its values are checked, and the data files that
 * it names are read, when it is first used.
 */
public final class Problem {
  private final Recipe recipe;

  Problem(Recipe recipe) {
    this.recipe = recipe;
  }

  /**
   * The same problem with one key changed.
   *
   * @param key a dotted key of a model file, such as {@code "solver.level"} or {@code
   *     "states.cash.max"}; a bare key means a parameter or, if there is none, a solver key
   * @param value a number, boolean, text, path, array, list or map
   */
  public Problem with(String key, Object value) {
    return new Problem(recipe.with(Arguments.given(key, "key"), value));
  }

  /**
   * The same model, in which this function fixes some choices. For expressions, set keys such as
   * "rule.share". A solution file does not hold the function: pass this problem again to {@link
   * Splinefolio#load}.
   */
  public Problem withRule(Rule rule) {
    return new Problem(recipe.withRule(Arguments.given(rule, "rule"), null));
  }

  /** The same model, in which every choice is the one that another solution makes. */
  public Problem withRule(Solution policy) {
    return new Problem(recipe.withRule(null, Arguments.given(policy, "policy").toBytes()));
  }

  /** "transaction-costs", "equations", "java", or the value of {@code model} for other code. */
  public String kind() {
    return recipe.kind();
  }

  /** The model's horizon and variables. */
  public ModelSpec spec() {
    return recipe.untraced().model().spec();
  }

  /**
   * A copy of the tables, with numbers in place of data files. Unless the model is a Java object,
   * {@link Splinefolio#model(Map)} makes the same problem from it.
   */
  public Map<String, Object> toMap() {
    return recipe.tables().toMap();
  }

  /** {@link #toMap} as JSON, for {@link Splinefolio#modelFromJson}. */
  public String toJson() {
    return Json.write(recipe.tables());
  }

  /**
   * The text of a model file for the same problem, with numbers in place of data files. A model or
   * a rule that is code is refused, unless it is in Python and can be traced.
   */
  public String toToml() {
    return recipe.tracedAfresh().toToml();
  }

  @Override
  public String toString() {
    return "Problem(" + kind() + ")";
  }

  Recipe recipe() {
    return recipe;
  }
}
