package org.splinefolio.bellman.internal.equation;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.setup.BellmanWeights;
import org.splinefolio.bellman.internal.setup.NormalNodes;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.model.Batch;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Stage;

/** The continuation value by quadrature over the shocks and a sum over next Markov states. */
public final class JointExpectation implements Continuation {
  private static final int BLOCK_ROWS = 512;
  private static final int LARGE_BLOCK_ROWS = 1 << 16;

  private final PreparedModel setup;
  private final int t;
  private final NormalNodes.Source rule;
  private final NextValues.Source source;
  private final int variableCount;
  private final ShockNodes[] nodesByMarkov;
  private final ShockNodes[] laneNodes;
  private final double[][] laneNodesState;
  private final int[] laneNodesMarkov;
  private final int[] blockLanes;
  private final OutcomeSums sums;
  private final boolean[] reached;

  /** Null unless calls are dear and there are Markov states. */
  private final JointTransitions joint;

  private Batch batch;
  private NextValues values;
  private Reading next;
  private double[][] nextStates;

  public JointExpectation(
      PreparedModel setup, int t, QuadratureChoice rule, NextValues.Source source, int capacity) {
    this(setup, t, NormalNodes.from(rule), source, capacity);
  }

  public JointExpectation(
      PreparedModel setup, int t, NormalNodes.Source rule, NextValues.Source source, int capacity) {
    this.setup = setup;
    this.t = t;
    this.rule = rule;
    this.source = source;
    variableCount = setup.posts > 0 ? setup.posts : setup.choices;
    nodesByMarkov = new ShockNodes[setup.markovCount];
    laneNodes = new ShockNodes[capacity];
    laneNodesState = new double[capacity][];
    laneNodesMarkov = new int[capacity];
    blockLanes = new int[capacity];
    sums = new OutcomeSums(setup, variableCount, capacity);
    reached = new boolean[setup.markovCount];
    joint = setup.largeBatches && reached.length > 1 ? new JointTransitions(setup, t) : null;
  }

  @Override
  public void read(
      int markov,
      int option,
      int count,
      double[][] states,
      double[][] variables,
      boolean[] wanted,
      boolean withGradient,
      Reading out) {
    BellmanWeights recursion = setup.recursions[t][markov];
    double[] outcomeWeights = recursion.outcomeWeights[option];
    long total = findNodes(markov, count, states, wanted);
    boolean jointly = joint != null && total * reached.length <= LARGE_BLOCK_ROWS;
    boolean first = true;
    sums.start(recursion, count, withGradient, out);
    double[] chances =
        setup.markovCount == 1 ? null : setup.model.markovTransition(t, markov, option);
    for (int to = 0; to < reached.length; to++) {
      reached[to] =
          (chances == null || chances[to] > 0)
              && (outcomeWeights[to] != 0 || outcomeWeights[reached.length] != 0);
    }
    for (int to = 0; to < reached.length; to++) {
      double chance = chances == null ? 1 : chances[to];
      if (!reached[to]) {
        continue;
      }
      int lane = 0;
      while (lane < count) {
        int lanes = 0;
        int rows = 0;
        for (;
            lane < count && (!wanted[lane] || rows + laneNodes[lane].size() <= batch.capacity());
            lane++) {
          if (wanted[lane]) {
            fill(lane, rows, states, variables);
            rows += laneNodes[lane].size();
            blockLanes[lanes++] = lane;
          }
        }
        if (rows > 0) {
          setup.select(batch, rows, markov, option);
          if (jointly && first) {
            joint.evaluate(batch, rows, reached, withGradient);
            first = false;
          }
          evaluateBlock(to, rows, jointly, withGradient);
          if (outcomeWeights[to] > 0) {
            values.read(to, rows, nextStates, withGradient, next);
          }
          sums.add(
              batch,
              next,
              blockLanes,
              lanes,
              laneNodes,
              chance,
              outcomeWeights[to],
              chance * outcomeWeights[setup.markovCount]);
        }
      }
    }
    sums.finish(count, wanted);
  }

  /** The transitions evaluated last. */
  public Batch block() {
    return batch;
  }

  private void evaluateBlock(int to, int rows, boolean jointly, boolean withGradient) {
    PreparedModel.fill(setup.spec.markov(), to, batch::nextMarkov, rows);
    batch.request(rows, withGradient);
    if (jointly) {
      joint.answer(batch, to);
    } else {
      setup.evaluate(batch);
    }
  }

  /** Returns their number in all lanes together. */
  private long findNodes(int markov, int count, double[][] states, boolean[] wanted) {
    int largest = 1;
    long total = 0;
    for (int lane = 0; lane < count; lane++) {
      if (wanted[lane]) {
        laneNodes[lane] = nodes(markov, states, lane);
        largest = Math.max(largest, laneNodes[lane].size());
        total += laneNodes[lane].size();
      }
    }
    int block = setup.largeBatches ? LARGE_BLOCK_ROWS : BLOCK_ROWS;
    int rows = (int) Math.max(largest, Math.min(total, block));
    if (batch == null || batch.capacity() < rows) {
      batch = setup.batch(Stage.TRANSITION, t, rows);
      nextStates = Columns.slice(batch.results(), 0, setup.states);
      values = source.withCapacity(rows);
      next = new Reading(setup.states, rows);
    }
    return total;
  }

  private ShockNodes nodes(int markov, double[][] states, int lane) {
    if (!setup.spec.has(Feature.STATE_DEPENDENT_SHOCKS)) {
      if (nodesByMarkov[markov] == null) {
        nodesByMarkov[markov] = new ShockNodes(setup, setup.model.shocks(t, null, markov), rule);
      }
      return nodesByMarkov[markov];
    }
    // Finished points leave the batch, so a point is found at its last row or a later one.
    for (int known = lane; known < laneNodes.length && laneNodesState[known] != null; known++) {
      if (laneNodesMarkov[known] == markov && isRow(laneNodesState[known], states, lane)) {
        laneNodesState[lane] = laneNodesState[known];
        laneNodesMarkov[lane] = markov;
        return laneNodes[known];
      }
    }
    double[] state = Columns.row(states, lane);
    laneNodesState[lane] = state;
    laneNodesMarkov[lane] = markov;
    boolean repeated =
        lane > 0
            && laneNodesMarkov[lane - 1] == markov
            && Arrays.equals(laneNodesState[lane - 1], state);
    return repeated
        ? laneNodes[lane - 1]
        : new ShockNodes(setup, setup.model.shocks(t, state.clone(), markov), rule);
  }

  private static boolean isRow(double[] row, double[][] columns, int r) {
    for (int k = 0; k < row.length; k++) {
      if (row[k] != columns[k][r]) {
        return false;
      }
    }
    return true;
  }

  private void fill(int lane, int first, double[][] states, double[][] variables) {
    ShockNodes nodes = laneNodes[lane];
    int end = first + nodes.size();
    for (int i = 0; setup.posts == 0 && i < setup.states; i++) {
      Arrays.fill(batch.state(i), first, end, states[i][lane]);
    }
    for (int j = 0; j < variableCount; j++) {
      Arrays.fill(batch.arguments()[batch.variablesAt() + j], first, end, variables[j][lane]);
    }
    for (int i = 0; i < nodes.shocks.length; i++) {
      System.arraycopy(nodes.shocks[i], 0, batch.shock(i), first, nodes.size());
    }
  }
}
