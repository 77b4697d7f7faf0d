package org.splinefolio.bellman.internal.maximise;

import java.util.Arrays;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.maximise.Optima.Outcome;
import org.splinefolio.bellman.internal.tensor.Sheet;
import org.splinefolio.bellman.internal.tensor.SheetPolicy;
import org.splinefolio.model.internal.Ratios;

/**
 * Finds the best continuous choices at one state and one discrete option. It climbs from a guess,
 * frees a false corner and, if asked, scans each choice for higher peaks. For one thread.
 */
public final class PeakSearch {
  private static final int SCAN_CELLS = 10;
  private static final int MOST_RESCUES = 6;
  private static final int MOST_SCANS = 4;

  /** Differences resolve a gradient no better than this. */
  private static final double DIFFERENCED = 3e-8;

  /** A slope below this share of the objective, over the choice's size, is no effect at all. */
  private static final double NO_EFFECT = 1e-12;

  /** A margin below this share of the states' size is pressed upon. */
  public static final double PRESSED = 1e-6;

  /** The surface reads of one evaluation. */
  public final int readsEach;

  private final PeriodProblem problem;
  private final Probe probe;
  private final FeasibleStart start;
  private final LineClimb line;
  private final RidgeWalk ridge;
  private final PeakScan scan;
  private final SqpSearch sqp;
  private final Trial best;
  private final Trial other;
  private final Trial found;
  private final SheetPolicy[] hints;
  private Outcome outcome;
  private double tolerance;
  private boolean metRival;

  public PeakSearch(PeriodProblem problem) {
    this.problem = problem;
    readsEach = problem.nodeCount();
    probe = new Probe(problem);
    start = new FeasibleStart(probe);
    line = new LineClimb(probe);
    ridge = new RidgeWalk(probe, line);
    scan = new PeakScan(probe, SCAN_CELLS * problem.approximation.starts);
    sqp = probe.choices > 1 ? new SqpSearch(probe.lane, probe.objective, null) : null;
    best = probe.newTrial();
    other = probe.newTrial();
    found = probe.newTrial();
    hints = new SheetPolicy[problem.setup.markovCount * problem.setup.options];
  }

  /** The choices: a guess before a search (NaN for none), and the best ones after it. */
  public double[] choices() {
    return best.choices;
  }

  /**
   * Whether the state has a feasible choice; one of ruinous value counts only if {@code orRuin}.
   */
  public boolean isFeasible(double[] state, int markov, int option, boolean orRuin) {
    begin(state, markov, option);
    return outcome == Outcome.CONVERGED || orRuin && outcome == Outcome.WORTHLESS;
  }

  private void begin(double[] state, int markov, int option) {
    metRival = false;
    if (probe.choices > 0 && Double.isNaN(best.choices[0])) {
      hint(state, markov, option);
    }
    if (!probe.moveTo(state, markov, option)) {
      outcome = Outcome.INFEASIBLE;
    } else if (start.find(best)) {
      outcome = Outcome.CONVERGED;
    } else if (probe.metWorthless) {
      best.copyFrom(probe.worthless);
      outcome = Outcome.WORTHLESS;
    } else {
      boolean limited = best.fault >= 0 || best.slacks[probe.limits] < 0;
      outcome = limited ? Outcome.INFEASIBLE : Outcome.UNDEFINED;
    }
  }

  private void hint(double[] state, int markov, int option) {
    Sheet sheet = problem.approximation.global.sheet(0, markov, option);
    if (sheet != null) {
      int index = markov * problem.setup.options + option;
      if (hints[index] == null) {
        hints[index] = new SheetPolicy(sheet.knots, sheet.frontier, sheet.policy);
      }
      Ratios ratios = problem.approximation.global.ratios();
      hints[index].read(ratios == null ? state : ratios.reduce(state), best.choices);
      if (ratios != null) {
        ratios.liftDecisions(state[ratios.unit], 0, probe.choices, best.choices, 0);
      }
    }
  }

  /** Climbs from the guess to the nearest peak. */
  public Outcome climb(double[] state, int markov, int option, double wanted) {
    tolerance = problem.setup.differences ? Math.max(wanted, DIFFERENCED) : wanted;
    begin(state, markov, option);
    if (outcome == Outcome.CONVERGED) {
      outcome = ascend(best) ? Outcome.CONVERGED : Outcome.UNCONVERGED;
      freeFalseCorner();
    }
    return outcome;
  }

  /** A climb in which one choice stays at its guess. */
  public Outcome climbHolding(int held, double[] state, int markov, int option) {
    probe.held = held;
    probe.heldAt = best.choices[held];
    climb(state, markov, option, Maximiser.USUAL);
    probe.held = -1;
    return outcome;
  }

  public Outcome outcome() {
    return outcome;
  }

  /** After a climb, moves to the highest peak that a scan along each choice leads to. */
  public Outcome scan() {
    boolean moved = outcome == Outcome.CONVERGED || outcome == Outcome.UNCONVERGED;
    for (int round = 0; moved && round < MOST_SCANS; round++) {
      moved = false;
      for (int j = 0; j < probe.choices; j++) {
        if (probe.lane.isFixed(j, 0)) {
          continue;
        }
        boolean higher = scan.scan(best, j, tolerance);
        metRival |= probe.choices == 1 && scan.rival.isGood();
        // With several choices, a lower peak on this line may rise once the others adapt.
        if (higher || scan.rival.isGood() && probe.choices > 1) {
          other.copyFrom(higher ? scan.top : scan.rival);
          moved |= adopt(true) && probe.choices > 1;
        }
      }
    }
    return outcome;
  }

  /** Climbs from the other trial, and takes its peak if that is higher. */
  private boolean adopt(boolean scanning) {
    if (!probe.evaluate(other)) {
      return false;
    }
    boolean converged = ascend(other);
    metRival |= Math.abs(other.value - best.value) > PeakScan.DISTINCT * best.unit && scanning;
    if (other.value <= best.value + NO_EFFECT * best.unit) {
      return false;
    }
    boolean matters = other.value > best.value + tolerance * best.unit;
    best.copyFrom(other);
    outcome = converged ? Outcome.CONVERGED : Outcome.UNCONVERGED;
    return matters;
  }

  /** A share of nothing has no effect, yet at another share it may pay to leave that corner. */
  private void freeFalseCorner() {
    boolean cornered = false;
    for (int j = 0; j < probe.choices; j++) {
      cornered |= Math.abs(best.slopes[j]) * probe.size(j) > tolerance * best.unit;
    }
    for (int j = 0; cornered && probe.choices > 1 && j < probe.choices; j++) {
      double range = probe.upper(j) - probe.lower(j);
      double size = Double.isFinite(range) ? range : Math.max(1, Math.abs(best.choices[j]));
      for (int side = -1; side <= 1 && isIdle(j, size); side += 2) {
        other.copyFrom(best);
        double middle = Double.isFinite(range) ? probe.lower(j) + range / 2 : best.choices[j];
        other.choices[j] = middle + side * size / 2;
        if (other.choices[j] != best.choices[j] && probe.evaluate(other) && leadsUphill(j)) {
          adopt(false);
        }
      }
    }
  }

  private boolean isIdle(int j, double size) {
    return size > 0 && Math.abs(best.slopes[j]) * size <= NO_EFFECT * best.unit;
  }

  /** Whether the other trial is as high as the best, and slopes otherwise along another choice. */
  private boolean leadsUphill(int moved) {
    boolean differs = false;
    for (int j = 0; j < probe.choices; j++) {
      boolean held = other.choices[j] == (other.slopes[j] > 0 ? probe.upper(j) : probe.lower(j));
      differs |= j != moved && !held && other.slopes[j] != best.slopes[j];
    }
    return differs && other.value >= best.value - tolerance * best.unit;
  }

  private boolean ascend(Trial trial) {
    if (probe.choices <= 1) {
      return probe.choices == 0 || line.climb(trial, 0, tolerance);
    }
    // The SQP stalls at cliffs and at edges where the model is undefined; a line search does not.
    for (int rescue = 0; rescue < MOST_RESCUES; rescue++) {
      double before = trial.value;
      if (runSqp(trial)) {
        return true;
      }
      boolean peaked = true;
      for (int j = 0; j < probe.choices; j++) {
        peaked &= line.climb(trial, j, tolerance);
      }
      ridge.walk(trial, tolerance);
      if (peaked && trial.value <= before + tolerance * trial.unit) {
        return true;
      }
    }
    return false;
  }

  private boolean runSqp(Trial trial) {
    probe.revisit(trial);
    sqp.runOn(tolerance);
    probe.evaluations += sqp.found.evaluations[0];
    Outcome ended = sqp.found.outcome[0];
    if (ended != Outcome.CONVERGED && ended != Outcome.UNCONVERGED) {
      return false;
    }
    for (int j = 0; j < probe.choices; j++) {
      found.choices[j] = sqp.found.choice[j][0];
    }
    if (Arrays.equals(found.choices, trial.choices)) {
      return ended == Outcome.CONVERGED && !sqp.endedAtKink;
    }
    if (!probe.evaluateAsFeasible(found) || found.value < trial.value - tolerance * trial.unit) {
      return false;
    }
    trial.copyFrom(found);
    return ended == Outcome.CONVERGED && !sqp.endedAtKink;
  }

  /** The objective after a search whose outcome has a value. */
  public double objective() {
    return best.value;
  }

  /** The objective at the choices as they are; NaN if they are ruled out. */
  public double evaluate(double[] state, int markov, int option) {
    if (!probe.moveTo(state, markov, option) || !probe.evaluateAsFeasible(best)) {
      return Double.NaN;
    }
    return best.slacks[probe.limits - 1] < -PRESSED * probe.lane.stateSize(0)
        ? Double.NaN
        : best.value;
  }

  /** The chance that the best choices lead beyond next period's grids. */
  public double outside() {
    return best.outside;
  }

  /** Whether the scans met another peak than the one climbed. */
  public boolean metRival() {
    return metRival;
  }

  /** Whether the worst outcome of the best choices lies on a frontier. */
  public boolean pressesOnFrontier() {
    return best.slacks[probe.limits - 1] < PRESSED * probe.lane.stateSize(0);
  }

  /** The width of a choice's bounds at the state searched last. */
  public double range(int j) {
    return probe.upper(j) - probe.lower(j);
  }

  /** The evaluations since this was last asked. */
  public int drainEvaluations() {
    int count = probe.evaluations;
    probe.evaluations = 0;
    return count;
  }
}
