package org.splinefolio.store.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Section;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.ForwardingModel;
import org.splinefolio.model.internal.Specs;
import org.splinefolio.tracing.internal.StageFunctions;

/** Tells whether two problems differ only in their rules and in how they are solved. */
public final class SameEconomy {
  private static final List<String> NO_PART =
      Arrays.asList(
          Rules.KEY,
          "solver",
          "post_decision",
          "properties",
          "name",
          "title",
          "description",
          StageFunctions.SWITCH);

  private SameEconomy() {}

  /** The first difference between two problems' tables, in words, or null if none matters. */
  public static String difference(Map<String, Object> first, Map<String, Object> second) {
    Section one = economy(first);
    Section other = economy(second);
    String found =
        Identity.difference(one.without("states").toMap(), other.without("states").toMap());
    Recipe recipe = Recipe.saved(one);
    if (found == null || recipe.isCode() || !recipe.kind().equals(Recipe.saved(other).kind())) {
      return found;
    }
    // A default may be spelt out, and a parameter may serve only a rule or a range.
    try {
      return haveSameFunctions(recipe.model(), Recipe.saved(other).model()) ? null : found;
    } catch (BadInputException e) {
      return found;
    }
  }

  private static Section economy(Map<String, Object> tables) {
    Section file = Section.of(tables);
    Section post = file.section("post_decision");
    for (String key : NO_PART) {
      file = file.without(key);
    }
    // The equations may use those variables' names.
    for (String key : post.keys()) {
      Object value =
          post.raw(key) instanceof Section
              ? post.section(key).raw("value")
              : key.equals("factor") ? null : post.raw(key);
      file = value == null ? file : file.with("definitions." + key, value);
    }
    return file;
  }

  private static boolean haveSameFunctions(Model one, Model other) {
    return layout(one.spec()).equals(layout(other.spec()))
        && Fingerprint.agree(
            Fingerprint.of(one), Fingerprint.of(new ForwardingModel(other, one.spec())));
  }

  private static List<Object> layout(ModelSpec spec) {
    return Arrays.asList(
        Specs.horizon(spec),
        spec.tasteShocks(),
        spec.has(Feature.STEERED_ODDS),
        Specs.stateNames(spec),
        Specs.choiceNames(spec),
        spec.constraints(),
        spec.shocks(),
        values(spec.markov()),
        values(spec.discreteChoices()));
  }

  private static List<String> values(List<Discrete> variables) {
    return IntStream.range(0, Discrete.jointCount(variables))
        .mapToObj(joint -> Arrays.toString(Discrete.jointValues(variables, joint)))
        .collect(Collectors.toList());
  }
}
