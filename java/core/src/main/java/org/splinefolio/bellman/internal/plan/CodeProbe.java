package org.splinefolio.bellman.internal.plan;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.stages.Decision;
import org.splinefolio.bellman.internal.surface.StateSamples;
import org.splinefolio.bellman.internal.worth.Mapped;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.model.Stage;

/**
 * Finds which states of a model of code no continuous choice moves, from its slopes at feasible
 * points all over the declared ranges. {@link ArrangedMap} holds every later call to that.
 */
final class CodeProbe {
  /** In each period, Markov state and option. */
  private static final int POINTS = 64;

  /** Sets of bits: the states, and the variables that the transition takes. */
  long exogenousStates;

  long exogenousOnward;

  /** Whether any choice has a bound, or any constraint is declared. */
  boolean constrained;

  private final PreparedModel setup;
  private final int[] order;
  private final int onward;
  private final SplittableRandom random = new SplittableRandom(0);

  /** What each result was seen to move with, as sets of bits. */
  private final long[] onwardReads;

  private final long[] nextReads;
  private boolean metFuture;

  CodeProbe(PreparedModel setup) {
    this.setup = setup;
    order = IntStream.range(0, setup.choices).toArray();
    onward = setup.posts > 0 ? setup.posts : setup.states + setup.choices;
    onwardReads = new long[onward];
    nextReads = new long[setup.states];
    constrained = setup.constraints > 0;
    for (int t = 0; t < setup.spec.periods(); t++) {
      for (int context = 0; context < setup.markovCount * setup.options; context++) {
        int[] where = {t, context / setup.options, context % setup.options};
        Workspace.use(Workspace.ROWS, space -> probe(space, where));
      }
    }
    long moved = metFuture ? (1L << setup.choices) - 1 << setup.states : -1;
    for (int round = 0; round <= setup.states; round++) {
      exogenousOnward = unmoved(onwardReads, moved);
      exogenousStates = metFuture ? unmoved(nextReads, ~exogenousOnward) : 0;
      moved |= ~exogenousStates;
    }
  }

  private static long unmoved(long[] reads, long moved) {
    return ArrangedMap.bits(
        IntStream.range(0, reads.length).filter(i -> (reads[i] & moved) == 0).toArray());
  }

  private CodeMap map(Stage stage, int[] where, int last) {
    return new CodeMap(setup, stage, new int[] {where[0], where[1], where[2], last}, order);
  }

  private Void probe(Workspace space, int[] where) {
    double[][] points = space.take(setup.states + setup.choices);
    Columns.copy(
        Columns.ofRows(StateSamples.spread(setup.spec, POINTS, random.nextLong()), setup.states),
        points,
        POINTS);
    int[] open = IntStream.range(0, POINTS).toArray();
    for (int j = 0; j < setup.choices; j++) {
      double[][] ends = map(Stage.BOUNDS, where, j).apply(space, POINTS, points, 0).value;
      open = IntStream.of(open).filter(r -> ends[0][r] <= ends[1][r]).toArray();
      for (int r : open) {
        points[setup.states + j][r] = between(ends[0][r], ends[1][r]);
      }
    }
    if (open.length == 0) {
      return null;
    }
    Mapped decided =
        map(Stage.DECIDE, where, 0)
            .apply(space, open.length, space.gather(points, open, open.length), all(points.length));
    note(decided, open.length, onwardReads);
    double[] flow = decided.value[onward + Decision.FLOW];
    double least = setup.additive ? -Double.MAX_VALUE : 0;
    int[] allowed =
        IntStream.range(0, open.length)
            .filter(r -> decided.worst(onward + Decision.CONSTRAINTS, r) < 0)
            .filter(r -> flow == null || flow[r] >= least)
            .toArray();
    if (allowed.length > 0) {
      follow(
          space,
          where,
          space.gather(Arrays.copyOf(decided.value, onward), allowed, allowed.length),
          allowed.length);
    }
    return null;
  }

  /** Small choices are the likelier to be feasible. */
  private double between(double lower, double upper) {
    constrained |= Double.isFinite(lower) || Double.isFinite(upper);
    double reach = Plan.typical(setup.spec, null);
    double low = Double.isFinite(lower) ? lower : Math.min(upper, reach) - 2 * reach;
    double high = Double.isFinite(upper) ? upper : Math.max(low, -reach) + 2 * reach;
    return low + (high - low) * Math.pow(random.nextDouble(), 2);
  }

  private void follow(Workspace space, int[] where, double[][] variables, int rows) {
    Odds odds = new Odds(setup, where[0], where[1], where[2]);
    CodeShocks shocks = new CodeShocks(setup, where[0], where[1]);
    double[] categories = shocks.categories().draws[0];
    double[][] inputs = Arrays.copyOf(variables, onward + shocks.normals + 1);
    for (int k = onward; k < inputs.length; k++) {
      inputs[k] = space.take();
      for (int r = 0; r < rows; r++) {
        inputs[k][r] =
            k + 1 < inputs.length
                ? 2 * random.nextDouble() - 1
                : categories[random.nextInt(categories.length)];
      }
    }
    for (int to = 0; odds.hasFuture() && to < setup.markovCount; to++) {
      if (odds.reaches(to, -1)) {
        long mark = space.mark();
        note(
            map(Stage.TRANSITION, where, to).apply(space, rows, inputs, all(onward)),
            rows,
            nextReads);
        metFuture = true;
        space.release(mark);
      }
    }
  }

  private static long all(int inputs) {
    return (1L << inputs) - 1;
  }

  private static void note(Mapped mapped, int rows, long[] reads) {
    for (int i = 0; i < reads.length; i++) {
      for (int k = 0; k < mapped.slope[i].length; k++) {
        reads[i] |= ArrangedMap.isSloped(mapped.slope[i][k], rows) ? 1L << k : 0;
      }
    }
  }
}
