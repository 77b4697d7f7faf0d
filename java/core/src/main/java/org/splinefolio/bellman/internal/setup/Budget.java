package org.splinefolio.bellman.internal.setup;

import org.splinefolio.grid.GridType;
import org.splinefolio.grid.SparseGrid;
import org.splinefolio.model.ModelSpec.Feature;

/** Where grids and rules start, and how far they may grow, in one pass over the periods. */
public final class Budget {
  /** From so many states or draws on, a grid or a rule has only a few points along each. */
  public static final int MANY_STATES = 4;

  /** For grids that the user asked for by their tolerance. */
  private static final int MOST_POINTS_ASKED_FOR = 500_000;

  /** Whether this pass only finds out where next period's states go. */
  public final boolean pilot;

  private final PreparedModel setup;
  private final Settings settings;
  private final Accuracy accuracy;
  private final double tightening;

  /** A pass with tolerances so many times tighter than its accuracy's usual ones. */
  public Budget(PreparedModel setup, boolean pilot, double tightening) {
    this.setup = setup;
    this.pilot = pilot;
    this.tightening = tightening;
    settings = setup.settings;
    accuracy = pilot ? Accuracy.DRAFT : settings.accuracy;
  }

  public boolean choosesGrid() {
    return pilot || settings.choosesGrid();
  }

  public boolean refines() {
    return choosesGrid() || !Double.isNaN(settings.tolerance);
  }

  public int firstRung() {
    return accuracy.firstRung;
  }

  /**
   * With many states every node is dear, so periods whose nodes are ample go down to the fewest.
   */
  public int lowestRung() {
    return setup.states >= MANY_STATES && !setup.interpolatesContinuation() ? 0 : firstRung();
  }

  public QuadratureChoice rule(int t, int rung) {
    if (settings.quadrature != null && !pilot) {
      return settings.quadrature;
    }
    int draws = setup.draws(t);
    if (settings.isPaperMethod()) {
      return QuadratureChoice.paper(draws);
    }
    return setup.spec.has(Feature.STATE_SIMPLEX)
        ? QuadratureChoice.creasedLadder(draws, rung)
        : QuadratureChoice.ladder(draws, rung);
  }

  /** Unless its level is set, it is the paper's own, or one of some dozen points. */
  public SparseGrid firstGrid(int dimension) {
    int level = settings.level;
    if (level == Settings.AUTOMATIC && settings.isPaperMethod()) {
      level = dimension <= 5 ? Math.max(3, 7 - dimension) : 2;
    } else if (level == Settings.AUTOMATIC || pilot) {
      level = dimension <= 2 ? 4 : dimension <= 4 ? 3 : 2;
    }
    return SparseGrid.regular(settings.grid, dimension, level);
  }

  /** The least grid that shows roughly where decisions go. */
  public static SparseGrid scoutingGrid(int dimension) {
    return SparseGrid.regular(GridType.CENTRED, dimension, dimension <= 3 ? 3 : 2);
  }

  /** A grid of some hundred points, for first guesses and for trials of coordinates. */
  public static SparseGrid coarseGrid(int dimension) {
    return SparseGrid.regular(
        GridType.CENTRED, dimension, dimension <= 3 ? 4 : dimension <= 6 ? 3 : 2);
  }

  /** In few dimensions accuracy is cheap, so it is bought well beyond the target. */
  public double firstTolerance() {
    if (!choosesGrid()) {
      return settings.tolerance;
    }
    double factor =
        setup.states == 1
            ? 0.1
            : setup.states == 2 ? (setup.interpolatesContinuation() ? 0.4 : 0.1) : 1;
    return factor * accuracy.valueTarget / tightening;
  }

  /** The most points of one grid whose every point costs so many nodes. */
  public int mostPoints(int dimension, int nodes) {
    if (!choosesGrid()) {
      return MOST_POINTS_ASKED_FOR;
    }
    double several = setup.interpolatesContinuation() ? 8000 : 4000;
    double points = accuracy.budget * (dimension == 1 ? 1000 : several);
    return (int) Math.min(points, Math.max(work() / nodes, 40 * dimension));
  }

  /** The most points of a value grid that no earlier period reads. */
  public int mostStoredPoints() {
    return choosesGrid() ? (int) (3000 * Math.sqrt(accuracy.budget)) : MOST_POINTS_ASKED_FOR;
  }

  public boolean affords(int points, int nodes) {
    return (double) points * nodes <= work();
  }

  /** Whether the whole solve would be over in a moment even at this size. */
  public boolean isTrifling(int points, int nodes) {
    double all = (double) points * nodes * setup.horizon * setup.markovCount * setup.options;
    return !setup.interpolatesContinuation() && all <= 1e6 * accuracy.budget;
  }

  /** The error in choices that is worth reaching where it costs next to nothing. */
  public double choiceWish() {
    return accuracy.choiceTarget / 150;
  }

  /** The most points times nodes of one grid. */
  private double work() {
    double usual = setup.interpolatesContinuation() ? 5e5 : 1.5e6;
    return accuracy.budget * usual;
  }

  /**
   * The error that one period may add. Each period's error fades by the future's share on the way
   * back, so these add up to the target at most.
   */
  public double valueAllowance(double futureShare) {
    double share = Math.max(1 - futureShare, 1 / setup.horizon);
    return accuracy.valueTarget * share / (2 * tightening);
  }

  public double choiceAllowance() {
    return accuracy.choiceTarget / (setup.states == 1 ? 20 : 1.5) / tightening;
  }
}
