package org.splinefolio.bellman.internal.stages;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.worth.Mapped;
import org.splinefolio.bellman.internal.worth.RowMap;
import org.splinefolio.bellman.internal.worth.Thresholds;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.bellman.internal.worth.Worth;

/** A stage that takes the best of the discrete options or, with taste shocks, their log-sum. */
public class Options implements Worth {
  private static final long serialVersionUID = 1L;

  /** Each gives the variables that its option depends on, then the conditions for taking it. */
  public final RowMap[] maps;

  public final int[] widths;
  public final Worth[] next;
  public final double tasteShocks;

  /** The number of variables that the maps take. */
  private final int variables;

  private transient volatile Thresholds thresholds;

  public Options(int variables, RowMap[] maps, int[] widths, Worth[] next, double tasteShocks) {
    this.variables = variables;
    this.maps = maps;
    this.widths = widths;
    this.next = next;
    this.tasteShocks = tasteShocks;
  }

  /** The same choice, with other values of its options. */
  public Options with(Worth[] others) {
    return new Options(variables, maps, widths, others, tasteShocks);
  }

  /** One option's own value. */
  public void read(Workspace space, int rows, double[][] inputs, int option, Values out) {
    long mark = space.mark();
    Mapped mapped = maps[option].apply(space, rows, inputs, out.mask);
    mapped.read(space, rows, widths[option], next[option], out);
    for (int r = 0; mapped.value.length > widths[option] && r < rows; r++) {
      int broken = mapped.worst(widths[option], r);
      if (broken >= 0) {
        mapped.fail(broken, r, out);
      }
    }
    space.release(mark);
  }

  @Override
  public void read(Workspace space, int rows, double[][] inputs, Values out) {
    if (next.length == 0) {
      IntStream.range(0, rows).forEach(out::setUndefined);
      return;
    }
    read(space, rows, inputs, 0, out);
    long mark = space.mark();
    Values other = next.length > 1 ? new Values(space, out.slope.length, out.mask) : null;
    for (int option = 1; option < next.length; option++) {
      read(space, rows, inputs, option, other);
      join(rows, other, out);
    }
    space.release(mark);
  }

  private void join(int rows, Values other, Values out) {
    double[] best = out.value;
    double[] rival = other.value;
    for (int r = 0; r < rows; r++) {
      if (out.shortfall[r] + other.shortfall[r] != 0) {
        if (other.shortfall[r] < out.shortfall[r]) {
          out.set(r, other, r);
        }
      } else if (tasteShocks > 0) {
        addLogit(out, other, r);
      } else if (out.mask == 0) {
        best[r] = Math.max(best[r], rival[r]);
      } else if (rival[r] > best[r]) {
        out.set(r, other, r);
      }
    }
  }

  final void addLogit(Values sum, Values other, int r) {
    double gap = (other.value[r] - sum.value[r]) / tasteShocks;
    double odds = Math.exp(-Math.abs(gap));
    double chance = (gap > 0 ? 1 : odds) / (1 + odds);
    sum.value[r] = Math.max(sum.value[r], other.value[r]) + tasteShocks * Math.log1p(odds);
    for (int j : sum.by) {
      sum.slope[j][r] += chance * (other.slope[j][r] - sum.slope[j][r]);
    }
  }

  @Override
  public Thresholds thresholds() {
    Thresholds known = thresholds;
    if (known == null) {
      known = findThresholds();
      thresholds = known;
    }
    return known;
  }

  private Thresholds findThresholds() {
    boolean switches = variables == 1 && next.length > 1 && tasteShocks == 0 && !maps[0].isOpaque();
    Thresholds all = Thresholds.NONE;
    for (int option = 0; option < next.length; option++) {
      Thresholds later =
          next[option].thresholds().and(next.length > 1 ? next[option].edge() : Thresholds.NONE);
      all = all.and(maps[option].thresholds()).and(later.through(maps[option], widths[option]));
    }
    return switches ? all.and(Switches.of(this)) : all;
  }

  @Override
  public long acrossLines() {
    long inputs = 0;
    for (int option = 0; option < next.length; option++) {
      inputs |= maps[option].reads(next[option].acrossLines(), widths[option]);
    }
    return inputs;
  }

  /** That of the best option. */
  @Override
  public void noteOutside(Workspace space, int rows, double[][] inputs, double[] distances) {
    long mark = space.mark();
    Values best = new Values(space, inputs.length, 0);
    Values own = new Values(space, inputs.length, 0);
    double[] found = space.filled(rows, 0);
    IntStream.range(0, rows).forEach(best::setUndefined);
    for (int option = 0; option < next.length; option++) {
      double[] its = space.filled(rows, 0);
      next[option].noteOutside(
          space,
          rows,
          Arrays.copyOf(maps[option].apply(space, rows, inputs, 0).value, widths[option]),
          its);
      if (next.length > 1) {
        read(space, rows, inputs, option, own);
      }
      for (int r = 0; r < rows; r++) {
        if (next.length == 1 || own.beats(r, best, r)) {
          best.set(r, own, r);
          found[r] = its[r];
        }
      }
    }
    IntStream.range(0, rows).forEach(r -> distances[r] = Math.max(distances[r], found[r]));
    space.release(mark);
  }
}
