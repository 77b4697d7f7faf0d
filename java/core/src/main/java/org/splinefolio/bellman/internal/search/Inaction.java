package org.splinefolio.bellman.internal.search;

import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.stages.Decision;
import org.splinefolio.bellman.internal.stages.Objective;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;

/**
 * A stage in which a test singles out one value of a choice, as a fixed cost does that of doing
 * nothing. The other choices are searched with it held there, and again with it free.
 */
final class Inaction extends Maximiser {
  private static final long serialVersionUID = 1L;

  /** A guess within this share of an exact value is that value, but for its single precision. */
  private static final double SAME = 1e-6;

  /** Values that differ by less than this share are one maximum. */
  private static final double TIE = 1e-9;

  private final int choice;
  private final Maximiser free;
  private final Maximiser[] held;

  /** Whether those values are its bounds. */
  private final boolean onBounds;

  /** One of a maximiser's ways to search. */
  private interface Method {
    void run(Maximiser branch, double[][] found, Values out);
  }

  private Inaction(Objective objective, Search usual, int choice, int first) {
    super(objective, usual);
    this.choice = choice;
    free = from(choice + 1, objective, usual);
    held =
        IntStream.range(first, decision.boundResults(choice))
            .mapToObj(result -> new Objective(decision.pinned(choice, result), objective.next))
            .map(pinned -> from(choice + 1, pinned, usual))
            .toArray(Maximiser[]::new);
    onBounds = first < Decision.EXACT_VALUES;
  }

  /** A plain maximiser if no choice from this one on has an exact value. */
  static Maximiser from(int first, Objective objective, Search usual) {
    Decision decision = objective.decision;
    for (int j = first; j < decision.choices(); j++) {
      if (decision.boundResults(j) > Decision.EXACT_VALUES) {
        return new Inaction(objective, usual, j, Decision.EXACT_VALUES);
      }
      if (j == 0 && decision.mayJumpOnBound()) {
        return new Inaction(objective, usual, j, 0);
      }
    }
    return new Maximiser(objective, usual);
  }

  @Override
  public void solve(
      Workspace space, int rows, double[][] inputs, Search search, double[][] found, Values out) {
    // Further searches within would cost a grid too much, for the few states at which it matters.
    if (onBounds && decision.choices() > 1) {
      free.solve(space, rows, inputs, search, found, out);
      return;
    }
    best(
        space,
        rows,
        found,
        out,
        search.isHeld() || onBounds,
        (branch, own, values) -> branch.solve(space, rows, inputs, search, own, values));
  }

  @Override
  public void answer(
      Workspace space, int rows, double[][] inputs, Search search, double[][] found, Values out) {
    best(
        space,
        rows,
        found,
        out,
        onBounds,
        (branch, own, values) -> branch.answer(space, rows, inputs, search, own, values));
  }

  private boolean isAt(double[][] found, double[][] exact, Values values, int r) {
    return values.shortfall[r] == 0
        && Math.abs(found[2 * choice][r] - exact[2 * choice][r])
            <= SAME * Math.abs(exact[2 * choice][r]);
  }

  private void best(
      Workspace space,
      int rows,
      double[][] found,
      Values out,
      boolean keepsGuesses,
      Method method) {
    long mark = space.mark();
    double[][][] choices = new double[held.length][][];
    Values[] values = new Values[held.length];
    for (int i = 0; i < held.length; i++) {
      choices[i] = space.take(found.length);
      Columns.copy(found, choices[i], rows);
      values[i] = new Values(space, out.slope.length, out.mask);
      method.run(held[i], choices[i], values[i]);
    }
    for (int r = 0; r < rows; r++) {
      // A curvature may be another branch's. From the exact value, a search would not get past the
      // jump.
      for (int c = 1; !keepsGuesses && c < found.length; c += 2) {
        found[c][r] = Double.NaN;
      }
      for (int i = 0; i < held.length && !keepsGuesses; i++) {
        if (isAt(found, choices[i], values[i], r)) {
          found[2 * choice][r] = Double.NaN;
        }
      }
    }
    method.run(free, found, out);
    for (int i = 0; i < held.length; i++) {
      for (int r = 0; r < rows; r++) {
        // The free search may end within rounding of the exact value, and gain by that alone.
        boolean ties =
            isAt(found, choices[i], values[i], r)
                && out.value[r] - values[i].value[r] < TIE * Math.abs(out.value[r]);
        if (ties || !out.beats(r, values[i], r)) {
          out.set(r, values[i], r);
          Columns.copyRow(choices[i], r, found, r);
          found[2 * choice + 1][r] = Double.NaN;
        }
      }
    }
    space.release(mark);
  }
}
