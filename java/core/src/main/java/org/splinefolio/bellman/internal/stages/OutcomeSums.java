package org.splinefolio.bellman.internal.stages;

import java.util.Arrays;
import org.splinefolio.bellman.internal.worth.Mapped;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.bellman.internal.worth.Worth;

/** One reading of an {@link Expectation}: it gathers outcomes into batches, and averages them. */
final class OutcomeSums {
  /** A certainty equivalent has no limit as all weight vanishes, so survival is at least this. */
  private static final double LEAST_SURVIVAL = 1e-12;

  private final Workspace space;
  private final int rows;
  private final int inputCount;
  private final boolean additive;
  private final Values out;
  private final Means means;
  private final Values framing;
  private final Means framingMeans;

  private final double[][] columns;
  private final int[] owners;
  private final double[] weights;
  private int count;

  /** Whether the columns hold the inputs over and over, as {@link #addAll} needs them. */
  private boolean tiled;

  private Branch branch;
  private Worth next;

  OutcomeSums(Workspace space, int rows, Lottery lottery, Power power, Values out) {
    this.space = space;
    this.rows = rows;
    this.out = out;
    inputCount = lottery.inputs;
    additive = power == null;
    means = new Means(space, rows, power, out);
    boolean framed = lottery.branches[0].framed != 0;
    framing = framed ? new Values(space, out.slope.length, out.mask) : null;
    framingMeans = framed ? new Means(space, rows, null, framing) : null;
    columns = space.take(inputCount + lottery.normals + lottery.outcomes.length);
    owners = space.takeWholes();
    weights = space.take();
  }

  void begin(Branch nextBranch, Worth worth) {
    branch = nextBranch;
    next = worth;
  }

  /** Every row at every node. A node's rows stay together, so a grid line is read as a line. */
  void addAll(double[][] inputs, Nodes nodes) {
    int together = Math.min(nodes.size(), space.capacity / rows);
    for (int i = 0; !tiled && i < together; i++) {
      for (int k = 0; k < inputCount; k++) {
        System.arraycopy(inputs[k], 0, columns[k], i * rows, rows);
      }
      for (int r = 0; r < rows; r++) {
        owners[i * rows + r] = r;
      }
    }
    tiled = true;
    for (int first = 0; first < nodes.size(); first += together) {
      for (int q = first; q < Math.min(nodes.size(), first + together); q++, count += rows) {
        for (int k = 0; k < nodes.draws.length; k++) {
          Arrays.fill(columns[inputCount + k], count, count + rows, nodes.draws[k][q]);
        }
        Arrays.fill(weights, count, count + rows, nodes.weights[q]);
      }
      flush();
    }
  }

  /** The same with a row's nodes together, for draws that move it along a line. */
  void addByRows(double[][] inputs, Nodes nodes) {
    tiled = false;
    for (int r = 0; r < rows; r++) {
      for (int first = 0, some; first < nodes.size(); first += some) {
        some = Math.min(nodes.size() - first, space.capacity - count);
        for (int k = 0; k < inputCount; k++) {
          Arrays.fill(columns[k], count, count + some, inputs[k][r]);
        }
        for (int k = 0; k < nodes.draws.length; k++) {
          System.arraycopy(nodes.draws[k], first, columns[inputCount + k], count, some);
        }
        System.arraycopy(nodes.weights, first, weights, count, some);
        Arrays.fill(owners, count, count + some, r);
        count += some;
        if (count == space.capacity) {
          flush();
        }
      }
    }
    flush();
  }

  /** One outcome of one row. */
  void add(double[][] inputs, int row, double[] draws, double weight) {
    tiled = false;
    for (int k = 0; k < inputCount; k++) {
      columns[k][count] = inputs[k][row];
    }
    for (int k = 0; k < draws.length; k++) {
      columns[inputCount + k][count] = draws[k];
    }
    owners[count] = row;
    weights[count++] = weight;
    if (count == space.capacity) {
      flush();
    }
  }

  void flush() {
    if (count == 0) {
      return;
    }
    long mark = space.mark();
    Mapped mapped = branch.map.apply(space, count, columns, out.mask);
    Values outcomes = new Values(space, out.slope.length, out.mask);
    if (branch.alive != 0 && isPossible(mapped)) {
      mapped.read(space, count, branch.onward, next, outcomes);
      mapped.scale(branch.onward + Branch.GROWTH, count, outcomes);
      weigh(mapped, branch.alive, 1, outcomes, means);
    }
    if (branch.dead != 0) {
      weigh(mapped, branch.dead, -1, result(mapped, Branch.BEQUEST, outcomes), means);
    }
    if (framing != null) {
      weigh(mapped, branch.framed, 0, result(mapped, Branch.FRAMING, outcomes), framingMeans);
    }
    count = 0;
    space.release(mark);
  }

  /** Where choices move some odds, every Markov state has a branch, though few can follow. */
  private boolean isPossible(Mapped mapped) {
    double[] likelihood = mapped.value[branch.onward + Branch.LIKELIHOOD];
    boolean possible = likelihood == null || !isZero(likelihood);
    for (int j : out.by) {
      double[] slope = possible ? null : mapped.slope[branch.onward + Branch.LIKELIHOOD][j];
      possible |= slope != null && !isZero(slope);
    }
    return possible;
  }

  private boolean isZero(double[] column) {
    int i = 0;
    while (i < count && column[i] == 0) {
      i++;
    }
    return i == count;
  }

  private Values result(Mapped mapped, int which, Values into) {
    double[] column = mapped.value[branch.onward + which];
    copy(column, into.value);
    copy(null, into.shortfall);
    for (int j : into.by) {
      copy(mapped.slope[branch.onward + which][j], into.slope[j]);
    }
    return into;
  }

  private void copy(double[] from, double[] to) {
    if (from == null) {
      Arrays.fill(to, 0, count, 0);
    } else {
      System.arraycopy(from, 0, to, 0, count);
    }
  }

  /** The fate is 1 for living on, −1 for dying, and 0 for what holds either way. */
  private void weigh(Mapped mapped, double share, int fate, Values outcomes, Means into) {
    double[] likelihood = mapped.value[branch.onward + Branch.LIKELIHOOD];
    double[] survival = fate == 0 ? null : mapped.value[branch.onward + Branch.SURVIVAL];
    double[] products = space.take();
    for (int i = 0; i < count; i++) {
      products[i] = share * weights[i];
    }
    if (likelihood == null && survival == null) {
      into.add(count, owners, products, null, outcomes);
      return;
    }
    double[][] slopes = new double[out.slope.length][];
    for (int j : out.by) {
      slopes[j] = space.take();
    }
    for (int i = 0; i < count; i++) {
      double odds = likelihood == null ? 1 : likelihood[i];
      double lives = survival == null ? 1 : Math.max(survival[i], additive ? 0 : LEAST_SURVIVAL);
      double chance = fate < 0 && survival != null ? 1 - lives : lives;
      for (int j : out.by) {
        double[] byOdds = mapped.slope[branch.onward + Branch.LIKELIHOOD][j];
        double[] byLife =
            survival == null ? null : mapped.slope[branch.onward + Branch.SURVIVAL][j];
        slopes[j][i] =
            products[i]
                * ((byOdds == null ? 0 : byOdds[i] * chance)
                    + (byLife == null ? 0 : odds * fate * byLife[i]));
      }
      products[i] *= odds * chance;
    }
    into.add(count, owners, products, slopes, outcomes);
  }

  void finish() {
    means.finish(rows);
    if (framing == null) {
      return;
    }
    framingMeans.finish(rows);
    for (int r = 0; r < rows; r++) {
      if (out.shortfall[r] == 0 && framing.shortfall[r] != 0) {
        out.setUndefined(r);
      } else if (out.shortfall[r] == 0) {
        out.value[r] += framing.value[r];
        for (int j : out.by) {
          out.slope[j][r] += framing.slope[j][r];
        }
      }
    }
  }
}
