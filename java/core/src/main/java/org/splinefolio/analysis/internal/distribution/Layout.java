package org.splinefolio.analysis.internal.distribution;

import java.util.Arrays;
import org.splinefolio.analysis.internal.PanelLayout;
import org.splinefolio.bellman.internal.setup.Accuracy;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.internal.MarkovRows;
import org.splinefolio.model.internal.SparseRow;
import org.splinefolio.model.internal.Specs;

/**
 * How a population is followed. Keeping one layout while parameters move keeps statistics smooth in
 * them. It is immutable.
 */
public final class Layout {
  /** Beyond two continuous states, a grid that is fine enough costs more than paths do. */
  private static final int MOST_STATES = 2;

  /** Cells along one state by age. Continuous shocks dwarf a grid's own spread, so fewer do. */
  private static final int CELLS = 768;

  private static final int CELLS_WITH_SHOCKS = 256;

  /** A stationary distribution adds up the spread of hundreds of periods. */
  private static final int STATIONARY_FACTOR = 3;

  private static final int CELLS_IN_A_PLANE = 160;
  private static final int LEAST_CELLS = 64;

  /** The most outcomes in one period, and in all; and the most numbers that are kept. */
  private static final double MOST_AT_ONCE = 5e6;

  private static final double MOST_IN_ALL = 2e8;
  private static final double MOST_KEPT = 2e7;

  /** The work is judged from at most so many Markov states. */
  private static final int MOST_LOOKED_AT = 100;

  /** A sharp step gives a row about so many outcomes, from at most so many rules. */
  private static final double SHARP_OUTCOMES = 1000;

  private static final int MOST_RULES = 64;
  private static final int MOST_STATIONARY_RULES = 16;

  private static final int MOST_PATHS = 32_768;
  private static final int LEAST_PATHS = 2048;

  /** The cells along each state at the finest level; 0 if there is no grid. */
  final int cells;

  final int paths;

  /** How many times more outcomes the step into a {@link Subject#sharp} period takes. */
  final int sharpness;

  /** By period and state; null until a first run has found them. */
  final Spacing[][] spacings;

  /** The periods after which paths count as stationary; 0 until a first run has found that. */
  final int steps;

  private Layout(int cells, int paths, int sharpness, Spacing[][] spacings, int steps) {
    this.sharpness = sharpness;
    this.cells = cells;
    this.paths = paths;
    this.spacings = spacings;
    this.steps = steps;
  }

  static Layout of(SolvedModel solved, Points starts, boolean statesReadNextMarkov) {
    ModelSpec spec = solved.spec();
    int states = spec.states().size();
    boolean stationary = spec.has(Feature.STATIONARY);
    double kept = spec.periods() * (double) PanelLayout.variablesOf(spec).size();
    int paths =
        Integer.highestOneBit((int) Math.max(LEAST_PATHS, Math.min(MOST_PATHS, MOST_KEPT / kept)));
    int markovCount = Discrete.jointCount(spec.markov());
    double rows = spec.tasteShocks() > 0 ? Discrete.jointCount(spec.discreteChoices()) : 1;
    boolean coupled = stationary || statesReadNextMarkov || spec.has(Feature.STEERED_ODDS);
    double[] work = new double[spec.periods()];
    MarkovRows chain = MarkovRows.of(solved.model());
    SparseRow ahead = new SparseRow();
    int stride = 1 + markovCount / MOST_LOOKED_AT;
    double largestRule = 0;
    boolean normals = false;
    for (int t = 0; t < work.length; t++) {
      for (int markov = 0; markov < markovCount; markov += stride) {
        double[] state = spec.has(Feature.STATE_DEPENDENT_SHOCKS) ? starts.states[0].clone() : null;
        Shocks shocks = solved.model().shocks(t, state, markov);
        chain.write(t, markov, 0, ahead);
        work[t] += stride * rows * ShockRules.size(shocks) * (coupled ? ahead.size : 1);
        largestRule = Math.max(largestRule, ShockRules.size(shocks));
        normals |= shocks.normalCount() > 0;
      }
    }
    double affordable =
        Math.min(
            MOST_AT_ONCE / Arrays.stream(work).max().orElse(1),
            Math.min(
                MOST_IN_ALL / Arrays.stream(work).sum(), MOST_KEPT / kept / markovCount / rows));
    double wanted =
        states > 1
            ? CELLS_IN_A_PLANE
            : (normals ? CELLS_WITH_SHOCKS : CELLS) * (stationary ? STATIONARY_FACTOR : 1);
    Accuracy accuracy = solved.settings().accuracy;
    wanted *= accuracy == Accuracy.DRAFT ? 0.5 : accuracy == Accuracy.STANDARD ? 1 : 3;
    // A multiple of 4, so that the two coarser levels are nested in it.
    int cells = (int) Math.min(wanted, Math.pow(affordable, 1.0 / Math.max(1, states))) / 4 * 4;
    boolean suits =
        states == 0
            || states <= MOST_STATES
                && cells >= LEAST_CELLS
                && (solved.isStaged() || solved.setup().exact)
                && Specs.shares(spec).length < 2;
    double spare = affordable / Math.pow(cells, states) / 2;
    double rules =
        Math.min(stationary ? MOST_STATIONARY_RULES : MOST_RULES, SHARP_OUTCOMES / largestRule);
    int sharpness = Integer.highestOneBit((int) Math.max(1, Math.min(rules, spare)));
    return new Layout(
        suits && largestRule <= Mover.CAPACITY ? Math.max(cells, LEAST_CELLS) : 0,
        paths,
        sharpness,
        null,
        0);
  }

  public boolean hasGrid() {
    return cells > 0;
  }

  Layout with(Spacing[][] found) {
    return new Layout(cells, paths, sharpness, found, steps);
  }

  Layout onPaths(int count) {
    return new Layout(0, paths, sharpness, null, count);
  }
}
