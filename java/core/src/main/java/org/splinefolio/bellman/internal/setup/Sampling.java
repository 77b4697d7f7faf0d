package org.splinefolio.bellman.internal.setup;

import java.io.Serializable;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;

/** Which models are solved by regression, and the sizes and seeds of such a solve. */
public final class Sampling implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Each purpose has a stream of seeds to itself, so that no two sets of nodes are alike. */
  private enum Purpose {
    POINT,
    CLOUD,
    ANSWER,
    ANSWER_CLOUD,
    AUDIT,
    AUDIT_CLOUD,
    NESTED
  }

  /** With fewer shares, a sparse grid is as quick and its answers need no direct sum. */
  private static final int LEAST_SHARES = 6;

  /** The least nodes at one point of a sample. Many points with few nodes beat few with many. */
  private static final int POINT_NODES = 20;

  /**
   * The points of a round. Each gives a slope for every share, and there are some thirty unknowns
   * for every share, so this leaves about thirty numbers for each unknown however many there are.
   */
  private static final int ROUND_POINTS = 500;

  /** A point's nodes grow with the shares too, so a round's points times shares stop at this. */
  private static final int ROUND_SLOPES = 20_000;

  private static final int BENDS = 10;

  /** A fit costs the cube of its unknowns: for these, about a second. */
  private static final int CHEAP_UNKNOWNS = 2500;

  /** The control variate's error is common to all points, so it gets far more nodes. */
  private static final int CLOUD_NODES = 8192;

  /** These leave about a tenth of the standard targets in an answer. */
  private static final int ANSWER_NODES = 512;

  /** A draft still needs enough points to keep its surface concave. */
  private static final double LEAST_BUDGET = 0.25;

  private static final double LAST_PASS_BUDGET = 3;

  /** Shares squared, times periods and Markov states: some ten minutes of one core. */
  private static final double FURTHER_PASS_WORK = 12_000;

  /**
   * With fewer shares, further ridges mostly fit noise, and wait for a pass that has missed. With
   * more, the pairs that the usual ridges overlook are too many to do without them.
   */
  private static final int SHARES_TO_PURSUE = 30;

  /** Above every model's number of periods, to keep the seeds of two periods apart. */
  private static final int SEEDS_APART = 10_007;

  private final PreparedModel setup;
  private final double budget;
  private final boolean pursues;

  public Sampling(PreparedModel setup) {
    this(
        setup,
        Math.max(setup.settings.accuracy.budget, LEAST_BUDGET),
        setup.posts >= SHARES_TO_PURSUE);
  }

  private Sampling(PreparedModel setup, double budget, boolean pursues) {
    this.pursues = pursues;
    this.setup = setup;
    this.budget = budget;
  }

  /**
   * The sizes of the next pass; null after the last, or if it would pass the limit on work. More
   * ridges come first, since they cost next to nothing, and then a larger sample.
   */
  public Sampling larger() {
    double work = (double) setup.posts * setup.posts * setup.spec.periods() * setup.markovCount;
    if (work > FURTHER_PASS_WORK || budget > new Sampling(setup).budget) {
      return null;
    }
    return new Sampling(setup, pursues ? LAST_PASS_BUDGET * budget : budget, true);
  }

  /** How many ridges a surface may have besides those that the returns suggest. */
  public int furtherRidges() {
    return pursues ? setup.posts : 0;
  }

  /** The sizes of a solve, in any of its passes, whose rounds had so many points. */
  public static Sampling ofRounds(PreparedModel setup, int points) {
    Sampling first = new Sampling(setup);
    return points > first.roundPoints()
        ? new Sampling(setup, LAST_PASS_BUDGET * first.budget, true)
        : first;
  }

  /** The surfaces of a solution that is saved, and the fit of one more, in bytes. */
  public double bytes() {
    double shares = setup.posts;
    double unknowns = unknowns();
    double surface = shares * (3 * roundPoints() + 16 * shares);
    return Double.BYTES
        * (unknowns * (unknowns + 4 * roundPoints())
            + 3 * surface * setup.spec.periods() * setup.markovCount);
  }

  /**
   * Whether a model is for regression: many shares, which go into the future as as many shares, and
   * no setting that asks for a grid, a rule or a search of its own.
   */
  static boolean suits(ModelSpec spec, Settings settings) {
    return spec.states().size() >= LEAST_SHARES
        && spec.postDecision().size() == spec.states().size()
        && spec.has(Feature.STATE_SIMPLEX)
        && spec.has(Feature.POST_DECISION_SIMPLEX)
        && spec.has(Feature.GROWTH)
        && !spec.choices().isEmpty()
        && spec.discreteChoices().isEmpty()
        && settings.allowsRegression();
  }

  /** The points of a first quadratic, which only has to show where decisions go. */
  public int pilotPoints() {
    return 2 * setup.posts + 20;
  }

  /** The points that are added before each fit. */
  public int roundPoints() {
    return (int) (budget * Math.min(ROUND_POINTS, ROUND_SLOPES / setup.posts));
  }

  /** The unknowns of each ridge's curve. A cubic's error falls as their fourth power. */
  public int bends() {
    return (int) Math.round(BENDS * Math.sqrt(Math.sqrt(roundPoints() / (double) ROUND_POINTS)));
  }

  /** Whether a fit with curves is quick enough to serve where a quadratic would nearly do. */
  public boolean fitsCheaply() {
    return unknowns() <= CHEAP_UNKNOWNS;
  }

  private double unknowns() {
    return setup.posts * (setup.posts / 2.0 + 3 * bends());
  }

  public QuadratureChoice pointNodes(int t, int point) {
    return nodes(POINT_NODES, Purpose.POINT, t, point);
  }

  public QuadratureChoice cloud(int t) {
    return nodes(CLOUD_NODES * budget, Purpose.CLOUD, t, 0);
  }

  /** The nodes of every answer in a period. They are the same at all states, to keep it smooth. */
  public QuadratureChoice answerNodes(int t) {
    return nodes(ANSWER_NODES * budget, Purpose.ANSWER, t, 0);
  }

  /** An answer finds this from the settings alone, so it is the same in every pass. */
  public QuadratureChoice answerCloud(int t) {
    return nodes(2 * CLOUD_NODES * new Sampling(setup).budget, Purpose.ANSWER_CLOUD, t, 0);
  }

  /** As many as the fewest of {@link #nestedNodes}, and independent of those. */
  public QuadratureChoice auditNodes(int t, int state) {
    return nodes(2 * POINT_NODES, Purpose.AUDIT, t, state);
  }

  public QuadratureChoice auditCloud(int t) {
    return nodes(2 * CLOUD_NODES * budget, Purpose.AUDIT_CLOUD, t, 0);
  }

  public QuadratureChoice nestedNodes(int t, int sum, int least) {
    return nodes(Math.max(least, 2 * POINT_NODES), Purpose.NESTED, t, sum);
  }

  private static QuadratureChoice nodes(double count, Purpose purpose, int t, int index) {
    int seed = (index * SEEDS_APART + t) * Purpose.values().length + purpose.ordinal();
    return QuadratureChoice.frames((int) count, seed);
  }
}
