package org.splinefolio.bellman.internal.stages;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.worth.Thresholds;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.bellman.internal.worth.Worth;

/** A stage that averages what follows it over some shocks, and perhaps the next Markov state. */
public final class Expectation implements Worth {
  private static final long serialVersionUID = 1L;

  /** The relative step of the differences that give the slope across a moving jump. */
  private static final double STEP = 1e-6;

  public final Lottery lottery;

  /** For each branch; null where nobody lives on. */
  public final Worth[] next;

  public final int[] levels;

  /** The user's own rule, or null. */
  private final QuadratureChoice rule;

  private final Power power;
  private transient volatile Prepared prepared;

  /** What follows from the fields, and need not travel with them. */
  private final class Prepared {
    final Nodes nodes;

    /** The normal draw whose integral is split at kinks, or −1. */
    int split = -1;

    final Thresholds[] kinks = new Thresholds[next.length];
    boolean jumps;
    Nodes unsplit;

    /** For each branch, whether all of a row's outcomes lie on one line of a grid of several. */
    final boolean[] onOneLine = new boolean[next.length];

    Prepared() {
      for (int b = 0; b < next.length; b++) {
        long across = acrossLines(b);
        onOneLine[b] = across != 0 && across >>> lottery.inputs == 0;
      }
      int normals = lottery.normals;
      Nodes normal =
          rule == null || normals == 0 ? Nodes.normal(normals, levels) : Nodes.of(rule.in(normals));
      nodes = normal.times(lottery.discrete());
      for (int k = normals - 1;
          k >= 0 && split < 0 && rule == null && levels.length == normals;
          k--) {
        for (int b = 0; b < next.length; b++) {
          kinks[b] = thresholds(b).reading(1L << lottery.inputs + k, 0);
          split = kinks[b].count() > 0 ? k : split;
          jumps |= kinks[b].anyJumps();
        }
      }
      if (split >= 0) {
        int[] others =
            IntStream.range(0, normals).filter(k -> k != split).map(k -> levels[k]).toArray();
        unsplit = Nodes.normal(normals - 1, others).times(lottery.discrete());
      }
    }
  }

  public Expectation(Lottery lottery, Worth[] next, int[] levels, QuadratureChoice rule) {
    this.lottery = lottery;
    this.next = next;
    this.levels = levels;
    this.rule = rule;
    power = Double.isNaN(lottery.exponent) ? null : new Power(lottery.exponent);
  }

  public Expectation withLevels(int[] others) {
    return new Expectation(lottery, next, others, null);
  }

  private Prepared prepared() {
    Prepared known = prepared;
    if (known == null) {
      known = new Prepared();
      prepared = known;
    }
    return known;
  }

  /** The outcomes that one row is averaged over, but for those that kinks add. */
  public int outcomes() {
    return prepared().nodes.size() * next.length;
  }

  /**
   * The discrete outcomes that a row goes through until it meets a surface. It is infinite if there
   * is a normal draw on the way.
   */
  public double discreteOutcomes() {
    return lottery.normals > 0
        ? Double.POSITIVE_INFINITY
        : lottery.probabilities.length
            * Arrays.stream(next)
                .mapToDouble(
                    later ->
                        later instanceof Expectation ? ((Expectation) later).discreteOutcomes() : 1)
                .sum();
  }

  private Thresholds thresholds(int b) {
    Branch branch = lottery.branches[b];
    Thresholds later = next[b] == null ? Thresholds.NONE : next[b].thresholds();
    return branch.map.thresholds().and(later.through(branch.map, branch.onward));
  }

  /**
   * A normal draw smooths those that it moves. Each discrete outcome has its own copy of the rest.
   */
  @Override
  public Thresholds thresholds() {
    Thresholds all = Thresholds.NONE;
    long normals = (1L << lottery.normals) - 1 << lottery.inputs;
    for (int b = 0; b < next.length; b++) {
      Thresholds sharp = thresholds(b).reading(-1, normals);
      for (int q = 0; sharp.count() > 0 && q < lottery.probabilities.length; q++) {
        double[] draws = new double[lottery.normals + lottery.outcomes.length];
        for (int k = 0; k < lottery.outcomes.length; k++) {
          draws[lottery.normals + k] = lottery.outcomes[k][q];
        }
        all = all.and(sharp.holding(lottery.inputs, draws));
      }
    }
    return all;
  }

  @Override
  public void read(Workspace space, int rows, double[][] inputs, Values out) {
    Prepared plan = prepared();
    long mark = space.mark();
    OutcomeSums sums = new OutcomeSums(space, rows, lottery, power, out);
    for (int b = 0; b < next.length; b++) {
      sums.begin(lottery.branches[b], next[b]);
      if (plan.split >= 0 && plan.kinks[b].count() > 0) {
        addSplit(space, rows, inputs, plan, plan.kinks[b], sums);
      } else if (plan.onOneLine[b] && plan.nodes.size() > 1) {
        sums.addByRows(inputs, plan.nodes);
      } else {
        sums.addAll(inputs, plan.nodes);
      }
    }
    sums.finish();
    space.release(mark);
    if (plan.jumps && out.mask != 0) {
      differentiate(space, rows, inputs, out);
    }
  }

  private void addSplit(
      Workspace space,
      int rows,
      double[][] inputs,
      Prepared plan,
      Thresholds kinks,
      OutcomeSums sums) {
    SplitRule around = new SplitRule(levels[plan.split]);
    Nodes plain = Nodes.normal(1, new int[] {levels[plan.split]});
    double[] draws = new double[plan.nodes.draws.length];
    double[][] columns = Arrays.copyOf(inputs, lottery.inputs + draws.length);
    double[] from = space.filled(rows, -around.reach);
    double[] to = space.filled(rows, around.reach);
    for (int q = 0; q < plan.unsplit.size(); q++) {
      long mark = space.mark();
      for (int k = 0; k < draws.length; k++) {
        draws[k] = k == plan.split ? 0 : plan.unsplit.draws[k < plan.split ? k : k - 1][q];
        columns[lottery.inputs + k] = space.filled(rows, draws[k]);
      }
      double[][] places =
          kinks.crossings(space, rows, columns, lottery.inputs + plan.split, from, to);
      space.release(mark);
      for (int r = 0; r < rows; r++) {
        boolean smooth = places[r].length == 0;
        int size = smooth ? plain.size() : around.around(places[r]);
        double[] nodes = smooth ? plain.draws[0] : around.nodes;
        double[] weights = smooth ? plain.weights : around.weights;
        for (int i = 0; i < size; i++) {
          draws[plan.split] = nodes[i];
          sums.add(inputs, r, draws, plan.unsplit.weights[q] * weights[i]);
        }
      }
    }
    sums.flush();
  }

  /** The mean of the slopes leaves out that the jump itself moves. */
  private void differentiate(Workspace space, int rows, double[][] inputs, Values out) {
    long mark = space.mark();
    Values above = new Values(space, inputs.length, 0);
    Values below = new Values(space, inputs.length, 0);
    double[] steps = space.take();
    double[] moved = space.take();
    for (int j : out.by) {
      double[][] columns = inputs.clone();
      columns[j] = moved;
      for (int r = 0; r < rows; r++) {
        double size = 0;
        for (double[] column : inputs) {
          size += Math.abs(column[r]);
        }
        steps[r] =
            STEP * (Math.abs(inputs[j][r]) + Math.min(size, 1) / inputs.length) + Double.MIN_NORMAL;
        moved[r] = inputs[j][r] + steps[r];
      }
      read(space, rows, columns, above);
      for (int r = 0; r < rows; r++) {
        moved[r] = inputs[j][r] - steps[r];
      }
      read(space, rows, columns, below);
      for (int r = 0; r < rows; r++) {
        if (out.shortfall[r] == 0 && above.shortfall[r] == 0 && below.shortfall[r] == 0) {
          out.slope[j][r] = (above.value[r] - below.value[r]) / (2 * steps[r]);
        }
      }
    }
    space.release(mark);
  }

  @Override
  public long acrossLines() {
    long across = 0;
    for (int b = 0; b < next.length; b++) {
      across |= acrossLines(b);
    }
    return across & (1L << lottery.inputs) - 1;
  }

  /** Of one branch, with its draws. */
  private long acrossLines(int b) {
    Branch branch = lottery.branches[b];
    return next[b] == null ? 0 : branch.map.reads(next[b].acrossLines(), branch.onward);
  }

  /** That of the likeliest outcome. */
  @Override
  public void noteOutside(Workspace space, int rows, double[][] inputs, double[] distances) {
    int b =
        IntStream.range(0, next.length)
            .reduce(
                (one, other) ->
                    lottery.branches[other].alive > lottery.branches[one].alive ? other : one)
            .getAsInt();
    int q =
        IntStream.range(0, lottery.probabilities.length)
            .reduce(
                (one, other) ->
                    lottery.probabilities[other] > lottery.probabilities[one] ? other : one)
            .getAsInt();
    if (next[b] != null) {
      long mark = space.mark();
      int first = inputs.length + lottery.normals;
      double[][] all = new double[first + lottery.outcomes.length][];
      Arrays.setAll(
          all,
          k ->
              k < inputs.length
                  ? inputs[k]
                  : space.filled(rows, k < first ? 0 : lottery.outcomes[k - first][q]));
      next[b].noteOutside(
          space,
          rows,
          Arrays.copyOf(
              lottery.branches[b].map.apply(space, rows, all, 0).value, lottery.branches[b].onward),
          distances);
      space.release(mark);
    }
  }
}
