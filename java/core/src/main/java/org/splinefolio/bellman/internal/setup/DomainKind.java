package org.splinefolio.bellman.internal.setup;

import java.util.List;
import org.splinefolio.bellman.internal.surface.DomainFitting;
import org.splinefolio.bellman.internal.surface.GridDomain;
import org.splinefolio.model.Model;

/** Which region of a model's variables the grids cover. */
public enum DomainKind {
  /** The declared ranges. */
  DECLARED(false, false),
  /** Where the states and the decisions go. */
  FITTED(true, false),
  /**
   * The declared ranges, whose points the model may move before they are solved, as in the paper.
   */
  CROPPED(false, true),
  FITTED_AND_CROPPED(true, true);

  private final boolean fitted;
  private final boolean cropped;

  DomainKind(boolean fitted, boolean cropped) {
    this.fitted = fitted;
    this.cropped = cropped;
  }

  public boolean isFitted() {
    return fitted;
  }

  /** Whether a box with an undefined point may give way to a smaller one. */
  public boolean mayRetreat() {
    return !cropped;
  }

  /** The domain for a function that will be read at these points. */
  public GridDomain around(GridDomain declared, List<double[]> points, double margin) {
    return fitted ? DomainFitting.around(declared, points, margin) : declared;
  }

  /** The state that is solved in a state's stead. */
  public double[] solvedFor(double[] state, Model model) {
    if (!cropped) {
      return state;
    }
    double[] moved = state.clone();
    model.crop(moved);
    return moved;
  }
}
