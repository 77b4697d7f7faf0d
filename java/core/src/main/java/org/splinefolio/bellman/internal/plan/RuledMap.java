package org.splinefolio.bellman.internal.plan;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.Tape;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.worth.Mapped;
import org.splinefolio.bellman.internal.worth.RowMap;
import org.splinefolio.bellman.internal.worth.Thresholds;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Stage;
import org.splinefolio.model.Variable;
import org.splinefolio.model.internal.RuledModel;

/**
 * A map that also takes the choices that a rule's code makes at its states. Its slopes are
 * differences.
 */
final class RuledMap implements RowMap {
  private static final long serialVersionUID = 1L;

  /** The length of the context, after which a file has the order. */
  private static final int CONTEXT = 3;

  /** Null if the solution was opened without its model. */
  private final PreparedModel setup;

  /** The period, the Markov state and the option. */
  private final int[] context;

  private final StateOrder order;
  private final int[] pinned;

  /** It takes the states, the pinned choices, and then this map's other inputs. */
  private final RowMap inner;

  /** Whether it gains a last result, which is negative where the rule does not allow the option. */
  private final boolean guards;

  RuledMap(
      PreparedModel setup,
      int[] context,
      StateOrder order,
      int[] pinned,
      RowMap inner,
      boolean guards) {
    this.order = order;
    this.setup = setup;
    this.context = context;
    this.pinned = pinned;
    this.inner = inner;
    this.guards = guards;
  }

  /** The continuous choices that the rule makes in a period. */
  static int[] pinned(PreparedModel setup, int t) {
    Batch batch = setup.batch(Stage.BOUNDS, t, 1);
    IntStream.range(0, setup.states)
        .forEach(k -> batch.state(k)[0] = setup.spec.states().get(k).start());
    setup.select(batch, 1, Discrete.jointStart(setup.spec.markov()), 0);
    batch.request(1, false);
    return pinned(setup, batch);
  }

  private static int[] pinned(PreparedModel setup, Batch batch) {
    double[][] ruled = ((RuledModel) setup.model).rule().at(batch);
    return IntStream.range(0, setup.choices).filter(j -> ruled[j] != null).toArray();
  }

  @Override
  public Mapped apply(Workspace space, int rows, double[][] inputs, long by) {
    Mapped mapped = values(space, rows, inputs);
    for (int k = 0; k < setup.states; k++) {
      if ((by >> k & 1) == 1) {
        addSlopes(space, rows, inputs, k, mapped);
      }
    }
    return mapped;
  }

  private void addSlopes(Workspace space, int rows, double[][] inputs, int by, Mapped mapped) {
    Variable range = setup.spec.states().get(order.state(by));
    double[][][] limits = {{space.filled(rows, range.min()), space.filled(rows, range.max())}};
    Differences steps = new Differences(space, rows, inputs, new int[] {by}, limits);
    double[][] results = new double[mapped.value.length][rows * steps.blocks()];
    for (int block = 0; block < steps.blocks(); block++) {
      Columns.copy(
          (block == 0 ? mapped : values(space, rows, steps.block(block))).value,
          0,
          results,
          block * rows,
          rows);
    }
    for (int i = 0; i < results.length; i++) {
      mapped.slope[i][by] = steps.slope(0, results[i]);
    }
  }

  private Mapped values(Workspace space, int rows, double[][] inputs) {
    Batch batch = CodeMap.batch(space, setup, Stage.BOUNDS, context[0], rows);
    for (int k = 0; k < setup.states; k++) {
      System.arraycopy(inputs[k], 0, batch.state(order.state(k)), 0, rows);
    }
    setup.select(batch, rows, context[1], context[2]);
    batch.request(rows, false);
    setup.evaluate(batch);
    if (!Arrays.equals(pinned, pinned(setup, batch))) {
      throw new BadInputException(
          "rule: in period "
              + context[0]
              + " it gives other choices at some states than at others. Return the same ones at all.");
    }
    boolean[] allowed = ((RuledModel) setup.model).allows(batch);
    double[][] all = new double[inputs.length + pinned.length][];
    Arrays.setAll(
        all,
        k ->
            k < setup.states
                ? inputs[k]
                : k < setup.states + pinned.length ? space.take() : inputs[k - pinned.length]);
    double[] shortfalls = ((RuledModel) setup.model).rule().shortfalls(batch);
    double[] slack = space.take();
    for (int r = 0; r < rows; r++) {
      slack[r] = allowed[r] ? 1 : Double.NaN;
      for (int i = 0; i < pinned.length; i++) {
        all[setup.states + i][r] = batch.lower(pinned[i])[r] * slack[r];
      }
      // By this a search for the edge of the feasible states can take Newton steps.
      slack[r] = shortfalls != null && shortfalls[r] > 0 ? -shortfalls[r] : slack[r];
    }
    double[][] results = inner.apply(space, rows, all, 0).value;
    Mapped mapped = new Mapped(results.length + (guards ? 1 : 0), inputs.length);
    Arrays.setAll(mapped.value, i -> i < results.length ? results[i] : slack);
    return mapped;
  }

  @Override
  public long reads(int output) {
    return (1L << setup.states) - 1;
  }

  @Override
  public boolean isOpaque() {
    return true;
  }

  /** Those that no choice moves. */
  @Override
  public Thresholds thresholds() {
    return inner
        .thresholds()
        .reading(-1, -1L << setup.states)
        .holding(setup.states, new double[pinned.length]);
  }

  void save(Tape tape, MapCodec maps) {
    int[] head = IntStream.concat(IntStream.of(context), IntStream.of(order.states)).toArray();
    maps.save(tape.putWholes(head).putWholes(pinned).putFlag(guards), inner);
  }

  static RuledMap load(Tape tape, MapCodec maps, PreparedModel setup) {
    int[] head = tape.wholes();
    StateOrder order = new StateOrder(Arrays.copyOfRange(head, CONTEXT, head.length));
    int[] pinned = tape.wholes();
    boolean guards = tape.flag();
    return new RuledMap(
        setup, Arrays.copyOf(head, CONTEXT), order, pinned, maps.load(tape)[0], guards);
  }
}
