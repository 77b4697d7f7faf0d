package org.splinefolio.bellman.internal.plan;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Tape;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.stages.Branch;
import org.splinefolio.bellman.internal.worth.Mapped;
import org.splinefolio.bellman.internal.worth.RowMap;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.model.Batch;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Stage;
import org.splinefolio.model.Variable;

/**
 * One of a model's own functions, as a stage needs it. Slopes that the model does not give are
 * differences.
 */
final class CodeMap implements RowMap {
  private static final long serialVersionUID = 1L;

  /** Files hold the position in this list, so its order is fixed. */
  private static final List<Stage> STAGES =
      Arrays.asList(Stage.BOUNDS, Stage.DECIDE, Stage.TRANSITION, Stage.TERMINAL);

  /**
   * In {@link #sources}: a result that the model does not have. Those below it are the inputs
   * themselves.
   */
  private static final int ABSENT = -1;

  /** Null if the solution was opened without its model. */
  private final PreparedModel setup;

  private final Stage stage;

  /**
   * The period, the Markov state, the option, and the choice of a bound or the next Markov state.
   */
  private final int[] context;

  /** The model's choices, in the order in which they follow the states among the inputs. */
  private final int[] order;

  private transient volatile CodeShocks shocks;

  CodeMap(PreparedModel setup, Stage stage, int[] context, int[] order) {
    this.setup = setup;
    this.stage = stage;
    this.context = context;
    this.order = order;
  }

  /** This thread's batch for a function, with room for so many rows. */
  static Batch batch(Workspace space, PreparedModel setup, Stage stage, int t, int rows) {
    Batch known = (Batch) space.kept.get(stage);
    if (known == null || known.t() != t || known.capacity() < rows) {
      known = setup.batch(stage, t, rows + rows / 2);
      space.kept.put(stage, known);
    }
    return known;
  }

  private boolean readsPosts() {
    return stage == Stage.TRANSITION && setup.posts > 0;
  }

  /** The number of inputs that are arguments of the function. Draws follow them. */
  private int variables() {
    return readsPosts()
        ? setup.posts
        : stage == Stage.BOUNDS || stage == Stage.TERMINAL
            ? setup.states
            : setup.states + setup.choices;
  }

  private double[] argument(Batch batch, int input) {
    return readsPosts()
        ? batch.postDecision(input)
        : input < setup.states ? batch.state(input) : batch.choice(order[input - setup.states]);
  }

  /** For each result, its place among the function's. */
  private int[] sources() {
    int states = setup.states;
    if (stage == Stage.DECIDE) {
      int posts = 1 + setup.constraints;
      IntStream onward =
          setup.posts > 0
              ? IntStream.range(posts, posts + setup.posts)
              : IntStream.range(0, variables()).map(input -> ABSENT - 1 - input);
      IntStream own =
          IntStream.of(
              setup.additive || !setup.spec.has(Feature.GROWTH) ? ABSENT : posts + setup.posts,
              setup.spec.has(Feature.NO_CONSUMPTION) ? ABSENT : 0);
      return IntStream.concat(IntStream.concat(onward, own), IntStream.range(1, posts)).toArray();
    }
    if (stage == Stage.TRANSITION) {
      Feature[] needed = {
        Feature.GROWTH, Feature.FRAMING, Feature.BEQUEST, Feature.STEERED_ODDS, Feature.STEERED_ODDS
      };
      return IntStream.range(0, states + Branch.RESULTS)
          .map(i -> i < states || setup.spec.has(needed[i - states]) ? i : ABSENT)
          .toArray();
    }
    return stage == Stage.BOUNDS
        ? new int[] {context[3], setup.choices + context[3]}
        : new int[] {0};
  }

  @Override
  public Mapped apply(Workspace space, int rows, double[][] inputs, long by) {
    if (stage == Stage.TRANSITION && shocks == null) {
      shocks = new CodeShocks(setup, context[0], context[1]);
    }
    boolean weighs = stage == Stage.TRANSITION && shocks.hasLikelihood();
    int[] asked = IntStream.range(0, variables()).filter(input -> (by >> input & 1) == 1).toArray();
    int[] differenced =
        IntStream.of(asked)
            .filter(input -> setup.differences || weighs || derivativeBy(input) < 0)
            .toArray();
    Differences steps =
        new Differences(space, rows, inputs, differenced, limits(space, rows, inputs, differenced));
    int all = rows * steps.blocks();
    Batch batch = batch(space, setup, stage, context[0], all);
    double[] likelihood = weighs ? new double[all] : null;
    for (int block = 0; block < steps.blocks(); block++) {
      fill(batch, block * rows, rows, steps.block(block), likelihood);
    }
    setup.select(batch, all, context[1], context[2]);
    if (stage == Stage.TRANSITION) {
      PreparedModel.fill(setup.spec.markov(), context[3], batch::nextMarkov, all);
    }
    call(batch, all, asked.length > differenced.length);
    int[] sources = sources();
    Mapped mapped = new Mapped(sources.length, inputs.length);
    for (int i = 0; i < sources.length; i++) {
      double[] column = sources[i] >= 0 ? batch.results()[sources[i]] : null;
      if (weighs && i == setup.states + Branch.LIKELIHOOD) {
        for (int r = 0; column != null && r < all; r++) {
          likelihood[r] *= column[r];
        }
        column = likelihood;
      }
      if (column != null) {
        mapped.value[i] = copy(space, column, rows);
        for (int input : asked) {
          int step = Arrays.binarySearch(differenced, input);
          mapped.slope[i][input] =
              step >= 0
                  ? steps.slope(step, column)
                  : copy(
                      space,
                      batch.derivatives()[sources[i] * batch.variableCount() + derivativeBy(input)],
                      rows);
        }
      } else if (sources[i] < ABSENT) {
        int input = ABSENT - 1 - sources[i];
        mapped.value[i] = inputs[input];
        mapped.slope[i][input] = (by >> input & 1) == 1 ? space.ones : null;
      }
    }
    return mapped;
  }

  /** A model need not write a bound of zero again, and a rule may have written over it. */
  private void call(Batch batch, int rows, boolean withDerivatives) {
    for (int i = 0; stage == Stage.BOUNDS && i < batch.results().length; i++) {
      Arrays.fill(batch.results()[i], 0, rows, 0);
    }
    batch.request(rows, withDerivatives);
    stage.evaluate(setup.unruled(), batch);
  }

  /** An input's place among the variables by which the model differentiates, or −1. */
  private int derivativeBy(int input) {
    return stage == Stage.TERMINAL || readsPosts()
        ? input
        : input < setup.states ? -1 : order[input - setup.states];
  }

  private void fill(Batch batch, int first, int rows, double[][] inputs, double[] likelihood) {
    for (int input = 0; input < variables(); input++) {
      System.arraycopy(inputs[input], 0, argument(batch, input), first, rows);
    }
    if (stage == Stage.TRANSITION) {
      shocks.write(
          Arrays.copyOfRange(inputs, variables(), inputs.length), batch, first, rows, likelihood);
    }
  }

  /** For each of some inputs, the ends between which the code is known to work. */
  private double[][][] limits(Workspace space, int rows, double[][] inputs, int[] some) {
    double[][][] limits = new double[some.length][][];
    Batch bounds = null;
    for (int i = 0; i < some.length; i++) {
      if (readsPosts() || some[i] < setup.states) {
        Variable range =
            (readsPosts() ? setup.spec.postDecision() : setup.spec.states()).get(some[i]);
        limits[i] =
            new double[][] {space.filled(rows, range.min()), space.filled(rows, range.max())};
        continue;
      }
      if (bounds == null) {
        CodeMap own = new CodeMap(setup, Stage.BOUNDS, context, order);
        bounds = batch(space, setup, Stage.BOUNDS, context[0], rows);
        own.fill(bounds, 0, rows, inputs, null);
        setup.select(bounds, rows, context[1], context[2]);
        own.call(bounds, rows, false);
      }
      int j = order[some[i] - setup.states];
      limits[i] = new double[][] {bounds.lower(j), bounds.upper(j)};
    }
    return limits;
  }

  private static double[] copy(Workspace space, double[] column, int rows) {
    double[] own = space.take();
    System.arraycopy(column, 0, own, 0, rows);
    return own;
  }

  @Override
  public long reads(int output) {
    return -1;
  }

  @Override
  public boolean isOpaque() {
    return true;
  }

  void save(Tape tape) {
    tape.putWhole(STAGES.indexOf(stage)).putWholes(context).putWholes(order);
  }

  static CodeMap load(Tape tape, PreparedModel setup) {
    return new CodeMap(setup, STAGES.get(tape.whole()), tape.wholes(), tape.wholes());
  }
}
