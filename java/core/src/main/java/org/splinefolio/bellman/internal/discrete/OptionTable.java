package org.splinefolio.bellman.internal.discrete;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.decide.NoValueCause;
import org.splinefolio.bellman.internal.setup.BellmanWeights;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.work.Progress;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Preferences;
import org.splinefolio.model.Stage;
import org.splinefolio.model.internal.MarkovRows;
import org.splinefolio.model.internal.SparseRow;

/**
 * What every option yields and where it leads, for some states in one period. An entry is a state's
 * number, counted from the first, times the number of options, plus the option. One thread uses it.
 */
final class OptionTable {
  /** The rows for which the model is asked at once. */
  private static final int BATCH = 4096;

  /** The share of Java's memory that a matrix may take. Several copies of it are about. */
  private static final double SHARE_OF_HEAP = 0.15;

  final PreparedModel setup;
  final int t;
  final int options;
  final Utility utility;
  int first;
  final int states;

  /** By state. */
  final double[] discounts;

  /** Those of the nodes of the continuous seen shocks. Without such shocks there is one node. */
  final double[] weights;

  /** The utility of each option's flow, or NaN if it is infeasible. See {@link #flowsOf}. */
  final double[] flows;

  /** By entry: the number of its row, or −1 if it is known to be infeasible. */
  final int[] rowOf;

  /** The next states and their probabilities, in rows that entries may share. */
  final SparseMatrix rows = new SparseMatrix();

  /** By state: whether some option was lost to a NaN, rather than to a constraint. */
  final BitSet undefined = new BitSet();

  /**
   * The weight of living on, and the weighted utility of the bequest: by entry, or else by state.
   */
  private final double[] alive;

  private final double[] bequests;

  final boolean byEntry;
  private final MarkovRows moves;
  private final SparseRow row = new SparseRow();
  private final Batch decide;
  private final Batch transition;

  /** Room for so many states, and for so many nodes with these weights. */
  OptionTable(PreparedModel setup, int t, int states, double[] weights) {
    this.weights = weights;
    this.setup = setup;
    this.t = t;
    this.states = states;
    options = setup.options;
    utility = new Utility(setup, t);
    moves = MarkovRows.of(setup.model);
    byEntry = setup.spec.has(Feature.BEQUEST) || setup.spec.has(Feature.STEERED_ODDS);
    discounts = new double[states];
    rowOf = new int[states * options];
    flows = new double[weights.length > 1 ? weights.length * options : rowOf.length];
    alive = new double[byEntry ? rowOf.length : states];
    bequests = byEntry ? new double[rowOf.length] : null;
    decide =
        setup.batch(
            Stage.DECIDE, t, weights.length > 1 ? flows.length : Math.min(BATCH, flows.length));
    transition =
        byEntry
            ? setup.batch(Stage.TRANSITION, t, Math.min(BATCH, Math.max(flows.length, Long.SIZE)))
            : null;
  }

  double alive(int state, int entry) {
    return alive[byEntry ? entry : state];
  }

  double bequest(int entry) {
    return byEntry ? bequests[entry] : 0;
  }

  /** Fills the table for the states from this one on, with the seen shocks at each node. */
  OptionTable from(int firstState, double[][] shocks, Progress progress) {
    first = firstState;
    rows.clear();
    undefined.clear();
    for (int r = 0; r < decide.capacity(); r++) {
      for (int k = 0; k < setup.states; k++) {
        decide.state(k)[r] = shocks[r / options % shocks.length][k];
      }
      select(decide, r, r % options);
    }
    // Which options are feasible can differ between the nodes, and only feasible ones share rows.
    int[] shared = states > 1 && weights.length == 1 ? new int[moves.keys()] : null;
    for (int from = 0; from < rowOf.length; from += BATCH) {
      progress.throwIfCancelled();
      int count = Math.min(BATCH, rowOf.length - from);
      if (weights.length == 1) {
        for (int r = 0; r < count; r++) {
          select(decide, r, from + r);
        }
        decide(from, count, -1);
      }
      for (int entry = from; entry < from + count; entry++) {
        rowOf[entry] =
            weights.length == 1 && Double.isNaN(flows[entry]) ? -1 : rowOf(entry, shared);
      }
    }
    BellmanWeights recursion = setup.recursions[t][0];
    for (int state = 0; state < states; state++) {
      Preferences tastes = setup.additive ? setup.model.preferences(t, first + state) : null;
      discounts[state] = setup.additive ? tastes.discount() : recursion.futureWeight;
      int width = byEntry ? options : 1;
      Arrays.fill(
          alive,
          state * width,
          (state + 1) * width,
          setup.additive ? tastes.survival() : recursion.outcomeWeights[0][0]);
    }
    if (byEntry) {
      addDeaths();
    }
    return this;
  }

  private void select(Batch batch, int at, int entry) {
    put(setup.spec.markov(), first + entry / options, batch.arguments(), setup.states, at);
    put(
        setup.spec.discreteChoices(),
        entry % options,
        batch.arguments(),
        setup.states + setup.spec.markov().size(),
        at);
  }

  /** Writes the values of a joint number into one row of some columns. */
  static void put(
      List<Discrete> variables, int joint, double[][] columns, int firstColumn, int at) {
    for (int i = variables.size() - 1, rest = joint; i >= 0; i--) {
      Discrete variable = variables.get(i);
      columns[firstColumn + i][at] = variable.value(rest % variable.size());
      rest /= variable.size();
    }
  }

  /**
   * Where a state's flows begin, node after node. With several nodes they would be too many to
   * keep, so those of the state before are lost.
   */
  int flowsOf(int state) {
    if (weights.length == 1) {
      return state * options;
    }
    PreparedModel.fill(setup.spec.markov(), first + state, decide::markov, flows.length);
    decide(0, flows.length, state);
    return 0;
  }

  /** Writes the flows from a place on. They are those of one state, unless that is −1. */
  private void decide(int from, int count, int only) {
    decide.request(count, false);
    setup.evaluate(decide);
    double[] given = decide.flow();
    for (int r = 0; r < count; r++) {
      boolean open = true;
      for (int k = 0; k < setup.constraints; k++) {
        open &= decide.constraint(k)[r] >= 0;
      }
      flows[from + r] = open ? utility.ofFlow(given[r]) : Double.NaN;
      if (open && Double.isNaN(given[r]) && only < 0) {
        undefined.set((from + r) / options);
      }
      if (flows[from + r] == Double.POSITIVE_INFINITY) {
        throw new BadInputException(
            place(only < 0 ? (from + r) / options : only)
                + setup.model.describe(Stage.DECIDE, 0)
                + " is infinite. Make it finite, or rule that choice out.");
      }
    }
  }

  String place(int state) {
    return NoValueCause.place(setup.spec, t, setup.spec.states(), new double[0], first + state);
  }

  /** The shared rows are held by key, and counted from 1. */
  private int rowOf(int entry, int[] shared) {
    int from = first + entry / options;
    int key = shared == null ? 0 : moves.key(from, entry % options);
    if (shared != null && shared[key] > 0) {
      return shared[key] - 1;
    }
    moves.write(t, from, entry % options, row);
    if (!rows.hasRoom(row.size)) {
      requireMemory(rows.entries() + (double) row.size);
    }
    for (int i = 0; i < row.size; i++) {
      rows.add(row.states[i], row.probabilities[i]);
    }
    rows.endRow();
    if (shared != null) {
      shared[key] = rows.size;
    }
    return rows.size - 1;
  }

  static void requireMemory(double entries) {
    long heap = Runtime.getRuntime().maxMemory();
    if (entries * SparseMatrix.BYTES_AN_ENTRY > SHARE_OF_HEAP * heap
        || entries > SparseMatrix.MOST_ENTRIES) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "The Markov transition has over %,.0f entries that are not zero, too many for Java's %,.1f GB. Use fewer values, or give Java more memory.",
              entries,
              heap / 1e9));
    }
  }

  /** Asks for the survival and the bequest of every feasible entry, in each of its next states. */
  private void addDeaths() {
    Arrays.fill(bequests, 0);
    int[] owners = new int[transition.capacity()];
    double[] chances = new double[owners.length];
    double[] outcome = new double[setup.spec.shocks().size()];
    int nextAt = transition.arguments().length - setup.spec.markov().size();
    int count = 0;
    for (int entry = 0; entry < rowOf.length; entry++) {
      if (entry % options == 0 && outcome.length > 0 && setup.spec.has(Feature.BEQUEST)) {
        setup.model.shocks(t, null, first + entry / options).realise(new double[0], 0, outcome);
      }
      int own = rowOf[entry];
      for (int i = own < 0 ? 0 : rows.starts[own]; own >= 0 && i < rows.starts[own + 1]; i++) {
        select(transition, count, entry);
        put(setup.spec.markov(), rows.columns[i], transition.arguments(), nextAt, count);
        for (int k = 0; k < outcome.length; k++) {
          transition.shock(k)[count] = outcome[k];
        }
        owners[count] = entry;
        chances[count++] = rows.values[i];
        if (count == owners.length) {
          addDeaths(owners, chances, count);
          count = 0;
        }
      }
    }
    if (count > 0) {
      addDeaths(owners, chances, count);
    }
  }

  private void addDeaths(int[] owners, double[] chances, int count) {
    transition.request(count, false);
    setup.evaluate(transition);
    for (int r = 0; r < count; r++) {
      int entry = owners[r];
      alive[entry] = setup.spec.has(Feature.STEERED_ODDS) ? transition.survival()[r] : alive[entry];
      double dead = setup.additive ? 1 - alive[entry] : setup.recursions[t][0].outcomeWeights[0][1];
      if (dead != 0 && setup.spec.has(Feature.BEQUEST)) {
        bequests[entry] += dead * chances[r] * utility.of(transition.bequest()[r]);
      }
    }
  }
}
