package org.splinefolio.bellman.internal.setup;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.Specs;

/**
 * The three choices that make a method for a model that has no plan of stages. They are made here,
 * once, from the model's structure and its settings. The paper's method is one such triple.
 */
public final class Method implements Serializable {
  private static final long serialVersionUID = 1L;

  public final DomainKind domain;
  public final SurfaceKind surface;
  public final ExpectationKind expectation;

  private Method(DomainKind domain, SurfaceKind surface, ExpectationKind expectation) {
    this.domain = domain;
    this.surface = surface;
    this.expectation = expectation;
  }

  static Method choose(ModelSpec spec, Settings settings) {
    if (settings.isPaperMethod()) {
      return new Method(
          settings.fitsBox ? DomainKind.FITTED_AND_CROPPED : DomainKind.CROPPED,
          SurfaceKind.PAPER_SPLINE,
          ExpectationKind.SMOLYAK_SUM);
    }
    // The regression's control variates know of no probability that a decision moves.
    if (Sampling.suits(spec, settings) && !spec.has(Feature.STEERED_ODDS)) {
      return new Method(DomainKind.FITTED, SurfaceKind.REGRESSION, ExpectationKind.POST_DECISION);
    }
    int states = spec.states().size();
    int posts = spec.postDecision().size();
    // With one state, or more such variables than states, the value itself is the cheaper to fit.
    boolean narrows = states > 1 && posts > 0 && posts <= states;
    return new Method(
        settings.fitsBox ? DomainKind.FITTED : DomainKind.DECLARED,
        SurfaceKind.ADAPTIVE_SPLINE,
        narrows ? ExpectationKind.POST_DECISION : ExpectationKind.DIRECT_SUM);
  }

  /**
   * Whether a model's states fill a box, as the grids of stages do. Half of it lies outside a
   * simplex.
   */
  public static boolean allowsStages(ModelSpec spec, Settings settings) {
    return !settings.isPaperMethod()
        && !spec.has(Feature.STATE_SIMPLEX)
        && Specs.shares(spec).length < 2;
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

  @Override
  public String toString() {
    return (domain + ", " + surface + ", " + expectation)
        .toLowerCase(Locale.ROOT)
        .replace('_', ' ');
  }
}
