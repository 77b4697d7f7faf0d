package org.splinefolio.bellman.internal.setup;

import java.util.Collections;
import java.util.List;
import org.splinefolio.language.internal.ModelEquations;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.Specs;

/** Which method a model's structure and its settings call for. */
public final class Method {
  private Method() {}

  /** The regression's control variates know of no probability that a decision moves. */
  static boolean regresses(ModelSpec spec, Settings settings) {
    return !settings.isPaperMethod()
        && Sampling.suits(spec, settings)
        && !spec.has(Feature.STEERED_ODDS);
  }

  /**
   * With one state, or more post-decision variables than states, the value is the cheaper to fit.
   */
  static boolean interpolatesContinuation(ModelSpec spec, Settings settings) {
    int states = spec.states().size();
    int posts = spec.postDecision().size();
    return !settings.isPaperMethod() && states > 1 && posts > 0 && posts <= states;
  }

  /** Whether a model's states lie on a simplex. Half of a box, as stages have it, lies outside. */
  public static boolean hasShares(ModelSpec spec) {
    return spec.has(Feature.STATE_SIMPLEX) || Specs.shares(spec).length > 1;
  }

  /** Whether a test singles out one value of a choice, which only stages try. */
  public static boolean testsExactChoice(Model model) {
    ModelEquations equations = ModelEquations.of(model);
    return equations != null && !equations.exactGaps.isEmpty();
  }

  /**
   * For a model without stages: what to do about the absolute value of a trade, or "" if it has
   * none.
   */
  public static String onKinkedTrades(Model model) {
    ModelEquations equations = ModelEquations.of(model);
    boolean kinked =
        equations != null
            && equations.choices.size() > 1
            && equations.exactGaps.isEmpty()
            && Node.reachable(equations.periodRoots()).stream()
                .anyMatch(node -> node.op == Op.ABS && node.reads(Role.CHOICE));
    return kinked
        ? " Kinks from abs() of several choices make such a solve slow and rough: write each trade as two choices, a purchase and a sale, of at least 0."
        : "";
  }

  /** Says why a model's post-decision variables get no surface, if they get none. */
  public static List<String> warnings(Model model, Settings settings) {
    int posts = model.spec().postDecision().size();
    if (posts == 0 || posts <= model.spec().states().size() && !settings.isPaperMethod()) {
      return Collections.emptyList();
    }
    String reason =
        settings.isPaperMethod()
            ? "method = \"paper\" has no such step"
            : "its " + posts + " variables are more than the model's states";
    return Collections.singletonList(
        "[post_decision] is not used to interpolate the expectation: "
            + reason
            + ". The answer is as good without it, so the table can be removed.");
  }
}
