package org.splinefolio.bellman.internal.fewstates;

import org.splinefolio.bellman.internal.setup.Accuracy;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.tensor.Sheet;
import org.splinefolio.bellman.internal.work.WorkCounts;

/**
 * How fine one pass is, and how much it may spend. Each pass differs from the last in every way.
 */
final class PassPlan {
  /** The pilot aims at so many times the target: it serves to find boxes and first guesses. */
  private static final double PILOT_TOLERANCE = 200;

  /** The pass after it aims at so many times the target. */
  private static final double FIRST_TOLERANCE = 8;

  /** With one state, finer grids cost less than a further pass. A draft seldom needs either. */
  private static final double FIRST_TOLERANCE_OF_ONE_STATE = 2;

  /**
   * The next aims this much lower, so that the gap between the two is mostly the earlier's error.
   */
  private static final double TIGHTENING = 6;

  /** Later ones aim lower by so many times the last one's miss, within these limits. */
  private static final double PAST_THE_MISS = 2.5;

  private static final double LEAST_TIGHTENING = 3;
  private static final double[] MOST_TIGHTENING = {40, 15, 8};

  /** By the number of states: the knots on each axis that the first pass begins with. */
  private static final int[] FIRST_KNOTS = {9, 7, 5};

  /**
   * By the number of states: the nodes that a grid may have in the first pass, whatever they cost.
   */
  private static final int[] ASSURED_POINTS = {80, 400, 1000};

  /** The nodes of all a pass's grids together, which take about 100 bytes each; and of any one. */
  private static final double NODES_IN_ALL = 3e6;

  private static final int MOST_NODES = 300_000;

  /** By the number of states: the most nodes of a pilot's grid, lest a rough pass chase ripples. */
  private static final int[] FIRST_NODES = {60, 800, 3000};

  /** The nodes that the pilot and the next pass scan for second peaks: in all, and in a sheet. */
  private static final int SCOUTS_IN_ALL = 200;

  private static final int MOST_SCOUTS = 12;

  /** Where periods take turns, so many have theirs in one pass. */
  private static final int PERIODS_IN_TURN = 16;

  /** The outcomes that an expectation may have in the first pass, whatever they cost. */
  private static final int ASSURED_OUTCOMES = 100;

  /** The surface reads that the first pass may spend: about a second's worth. */
  private static final double FIRST_WORK = 1.5e7;

  /** The limits on points, outcomes and work grow by this factor with each pass. */
  private static final double ALLOWANCE_GROWTH = 2.5;

  /** An evaluation costs as much as so many reads besides those of its outcomes. */
  static final int OVERHEAD_READS = 10;

  private static final int EVALUATIONS_PER_CHOICE = 5;

  /** A tail is commonly off by less than this share, so rarer states than that need no grid. */
  private static final double TAIL_ERROR = 0.1;

  /**
   * The times that a cell may be halved. A pilot's tails are too poor for its creases to be real.
   */
  private static final int MOST_ROUNDS = 30;

  private static final int PILOT_ROUNDS = 2;

  final int number;

  /** The error allowed to a period's surface, and to its quadrature. */
  final double tolerance;

  private final PreparedModel setup;
  private final double allowance;
  private final double aim;

  /** The number that the pass would have if each were tightened alike. */
  private final double stage;

  private PassPlan(PreparedModel setup, int number, double aim, double leastTolerance) {
    this.setup = setup;
    this.number = number;
    this.aim = aim;
    tolerance = Math.max(leastTolerance, aim);
    double depth = Math.log(first(setup) / aim) / Math.log(TIGHTENING);
    stage = number == 0 ? 0 : 1 + depth;
    allowance = Math.pow(ALLOWANCE_GROWTH, stage) * Math.max(1, setup.settings.accuracy.budget);
  }

  /** Errors of different periods partly cancel, and partly add up. */
  private static double first(PreparedModel setup) {
    return firstTolerance(setup) * setup.settings.accuracy.valueTarget / Math.sqrt(setup.horizon);
  }

  private static double firstTolerance(PreparedModel setup) {
    return setup.states == 1 && !isDraft(setup) ? FIRST_TOLERANCE_OF_ONE_STATE : FIRST_TOLERANCE;
  }

  static boolean isDraft(PreparedModel setup) {
    return setup.settings.accuracy == Accuracy.DRAFT;
  }

  static PassPlan pilot(PreparedModel setup) {
    return new PassPlan(setup, 0, first(setup) * PILOT_TOLERANCE / firstTolerance(setup), 0);
  }

  /** The next pass. The miss is this one's estimated error over its target, or NaN if unknown. */
  PassPlan next(double miss) {
    double tightening =
        Double.isNaN(miss)
            ? TIGHTENING
            : Math.max(
                LEAST_TIGHTENING,
                Math.min(MOST_TIGHTENING[setup.states - 1], PAST_THE_MISS * miss));
    // While one more pass may do, nothing is gained by a step that its audit cannot take credit
    // for.
    tightening =
        miss * PassAudit.LEAST_SHARE_OF_GAP < 1
            ? Math.min(tightening, PassAudit.FULL_STEP)
            : tightening;
    return new PassPlan(setup, number + 1, number == 0 ? first(setup) : aim / tightening, 0);
  }

  /**
   * The plan of a period, given the tolerance that the next one reached. Behind a period that fell
   * short, little is gained by going further than it did. But every pass gets somewhat finer.
   */
  PassPlan behind(double reached) {
    double coarsest = first(setup) / TIGHTENING / Math.pow(LEAST_TIGHTENING, number - 2);
    return number <= 2 ? this : noFinerThan(Math.min(reached, coarsest));
  }

  PassPlan noFinerThan(double error) {
    return new PassPlan(setup, number, aim, error);
  }

  /**
   * The width of a cell at a crease, over that in the second pass. Its error goes as the square.
   */
  double creaseWidth() {
    return Math.min(1, Math.sqrt(aim * TIGHTENING / first(setup)));
  }

  int mostRounds() {
    return number == 0 ? PILOT_ROUNDS : MOST_ROUNDS;
  }

  int firstKnots() {
    return FIRST_KNOTS[setup.states - 1] + number * (setup.states == 1 ? 5 : 1);
  }

  /** States that are reached with less weight than this lie beyond the grids. */
  double rarest() {
    return aim / TAIL_ERROR;
  }

  /** For a sum that is made while so many choices are searched. */
  int mostOutcomes(int choices) {
    return (int)
        Math.max(
            ASSURED_OUTCOMES * allowance,
            readsPerEvaluation(choices) / ASSURED_POINTS[setup.states - 1] / Math.sqrt(allowance));
  }

  int mostOptimisations(Subject subject) {
    double affordable = readsPerEvaluation(subject.choices) / (subject.reads() + OVERHEAD_READS);
    return (int) Math.max(ASSURED_POINTS[setup.states - 1] * allowance, affordable);
  }

  int mostNodes() {
    double share = NODES_IN_ALL * Math.max(1, setup.settings.accuracy.budget) / sheets();
    double staged = FIRST_NODES[setup.states - 1] * Math.pow(TIGHTENING, stage);
    return (int)
        Math.min(
            Math.min(MOST_NODES, staged),
            Math.max(share, ASSURED_POINTS[setup.states - 1] * allowance));
  }

  /**
   * A scan is a long chain of calls. Where those are dear, and in a draft, the periods take turns
   * from pass to pass.
   */
  boolean scans(int t) {
    return hasTurn(t, setup.largeBatches || isDraft(setup));
  }

  /** Whether a period chooses its own rule. If not, it borrows that of the next period. */
  boolean choosesRule(int t) {
    return hasTurn(t, number == 0 || number == 1 && (isDraft(setup) || setup.states == 1));
  }

  private boolean hasTurn(int t, boolean takingTurns) {
    int turns = takingTurns ? 1 + (setup.spec.periods() - 1) / PERIODS_IN_TURN : 1;
    return t % turns == number % turns;
  }

  int scouts(int t) {
    return number > 1 || !scans(t)
        ? 0
        : (int) Math.max(2, Math.min(MOST_SCOUTS, SCOUTS_IN_ALL / sheets()));
  }

  /** With several states, decisions soon find a tail's flaws. One state's tail has few. */
  double cautiousFrom(Subject subject) {
    // A leg's sum takes over from its tail.
    return subject.leg > 0 ? Double.MAX_VALUE : setup.states > 1 ? 0 : Sheet.VERY_FAR;
  }

  private double sheets() {
    return (double) setup.spec.periods() * setup.markovCount * setup.options;
  }

  /** The work left for one sheet's points times their outcomes. */
  private double readsPerEvaluation(int choices) {
    double evaluations = 1 + EVALUATIONS_PER_CHOICE * choices;
    return FIRST_WORK * allowance / (sheets() * setup.markovCount * evaluations);
  }

  /** Work that was done, in surface reads. */
  static double cost(WorkCounts counts) {
    return counts.splineReads + OVERHEAD_READS * counts.evaluations;
  }
}
