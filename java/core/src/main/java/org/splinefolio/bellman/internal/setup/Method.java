package org.splinefolio.bellman.internal.setup;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.Leg;
import org.splinefolio.model.internal.Specs;

/**
 * The three choices that make a method of solution. They are made here, once, from the model's
 * structure and its settings. The paper's method is one such triple.
 */
public final class Method implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A tensor grid of more states has too many points, even where it has few on each axis. */
  private static final int MOST_TENSOR_STATES = 3;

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
    // A tensor grid is a box, half of which would lie outside the simplex of two shares.
    boolean box = !spec.has(Feature.STATE_SIMPLEX) && Specs.shares(spec).length < 2;
    // Searches in lockstep cost twenty times as much, which only one state's few points can bear.
    boolean few = states <= (spec.has(Feature.LARGE_BATCHES) ? 1 : MOST_TENSOR_STATES) && box;
    if (few && !narrows && settings.leavesSurfaceOpen()) {
      // Each of these ties a later shock's weight or term to the decision itself.
      boolean tied =
          spec.has(Feature.FRAMING)
              || spec.has(Feature.STEERED_ODDS)
              || spec.has(Feature.STATE_DEPENDENT_SHOCKS);
      return new Method(
          DomainKind.FITTED,
          SurfaceKind.TENSOR_CUBIC,
          tied || !settings.choosesRule() ? ExpectationKind.DIRECT_SUM : ExpectationKind.IN_LEGS);
    }
    return new Method(
        settings.fitsBox ? DomainKind.FITTED : DomainKind.DECLARED,
        SurfaceKind.ADAPTIVE_SPLINE,
        narrows ? ExpectationKind.POST_DECISION : ExpectationKind.DIRECT_SUM);
  }

  /** Says why a model's post-decision variables get no surface, if they get none. */
  public static List<String> warnings(Model model, Settings settings) {
    ModelSpec spec = model.spec();
    int posts = spec.postDecision().size();
    ExpectationKind kind = choose(spec, settings).expectation;
    if (posts == 0
        || kind == ExpectationKind.POST_DECISION
        || kind == ExpectationKind.IN_LEGS && !Leg.of(model).isEmpty()) {
      return Collections.emptyList();
    }
    int states = spec.states().size();
    String reason =
        settings.isPaperMethod()
            ? "method = \"paper\" has no such step"
            : posts > states
                ? "its " + posts + " variables are more than the model's states"
                : "with one state, this model's value is as quick to fit directly";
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
