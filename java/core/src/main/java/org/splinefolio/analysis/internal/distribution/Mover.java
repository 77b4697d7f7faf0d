package org.splinefolio.analysis.internal.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.splinefolio.analysis.internal.PanelLayout;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.surface.Logit;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.Stage;
import org.splinefolio.model.internal.MarkovRows;
import org.splinefolio.model.internal.SparseRow;
import org.splinefolio.model.internal.Specs;

/** Takes a crowd through its shocks to the next period's states. One thread may use it. */
final class Mover {
  /** No rule has more outcomes than one call of the model takes. */
  static final int CAPACITY = 2048;

  /** The rules that the nodes of a grid take in turn. They are a power of 2. */
  private final int variants;

  private final MarkovRows chain;
  private final Model model;
  private final ModelSpec spec;
  private final boolean steered;
  private final boolean coupled;
  private final int stateCount;
  private final double[][] markovValues;
  private final ShockRules rules = new ShockRules();
  private final Arrivals arrivals;

  private Crowd crowd;
  private Batch batch;
  private int waiting;
  private double[] undefined;

  /** For each argument of a batch before the shocks, the crowd's column. */
  private double[][] sources;

  private Shocks[] shocks;
  private double[] survival;

  /** By row. Those that are equal are one object. */
  private SparseRow[] ahead;

  /** A finer grid has more rules, so that the gap between two grids shows their error too. */
  Mover(Model model, boolean statesReadNextMarkov, int cells) {
    variants = Integer.highestOneBit(Math.max(1, cells / 4));
    chain = MarkovRows.of(model);
    this.model = model;
    spec = model.spec();
    steered = spec.has(Feature.STEERED_ODDS);
    markovValues = PanelLayout.allValues(spec.markov());
    coupled =
        steered || statesReadNextMarkov || markovValues.length == 1 || spec.states().isEmpty();
    stateCount = spec.states().size();
    arrivals = new Arrivals(stateCount);
  }

  /**
   * Every outcome of every row. The result is overwritten by the next call.
   *
   * @param effort how many rules a row uses, 1 or more. The last counts by the fraction, so the
   *     result is continuous in it.
   */
  Arrivals spread(Crowd from, IntToDoubleFunction effort) {
    begin(from);
    for (int row : byMarkov()) {
      Shocks own = shocksOf(row);
      if (own == null) {
        undefined[row] = 1;
        continue;
      }
      double count = own.normalCount() == 0 ? 1 : effort.applyAsDouble(row);
      int first = (crowd.lattice == null ? row : crowd.lattice.tag(crowd.cell[row])) % variants;
      for (int i = 0; i < count; i++) {
        ShockRules.Rule rule = rules.of(own, first ^ i);
        double part = Math.min(1, count - i) / count;
        if (!coupled) {
          add(row, rule, Arrivals.EVERY, part);
        }
        for (int e = 0; coupled && e < ahead[row].size; e++) {
          add(row, rule, ahead[row].states[e], part * ahead[row].probabilities[e]);
        }
      }
    }
    flush();
    return arrivals;
  }

  /** Rows that share their shocks then follow one another, and those of a point stay together. */
  private int[] byMarkov() {
    int[] ends = new int[markovValues.length + 1];
    Arrays.stream(crowd.markov).forEach(markov -> ends[markov + 1]++);
    Arrays.parallelPrefix(ends, Integer::sum);
    int[] order = new int[crowd.size];
    for (int row = 0; row < order.length; row++) {
      order[ends[crowd.markov[row]]++] = row;
    }
    return order;
  }

  /**
   * One outcome of each row's shocks. Where decisions steer the odds there is an arrival for each
   * next Markov state, and otherwise for the one that is picked.
   *
   * @param draws by point: uniform numbers for the Markov state and the discrete shocks
   * @param normals by point
   */
  Arrivals follow(Crowd from, double[][] draws, double[][] normals) {
    begin(from);
    double[] outcome = new double[spec.shocks().size()];
    ShockRules.Rule rule = new ShockRules.Rule(new double[outcome.length][1], new double[] {1});
    for (int row = 0; row < crowd.size; row++) {
      Shocks own = shocksOf(row);
      if (own == null) {
        undefined[row] = 1;
        continue;
      }
      int path = crowd.point[row];
      int category = 0;
      double left = draws[1][path] - own.probability(0);
      while (left >= 0 && category + 1 < own.categoryCount()) {
        left -= own.probability(++category);
      }
      own.realise(normals[path], category, outcome);
      for (int s = 0; s < outcome.length; s++) {
        rule.outcomes[s][0] = outcome[s];
      }
      SparseRow next = ahead[row];
      if (!steered) {
        add(
            row,
            rule,
            next.states[Logit.draw(Arrays.copyOf(next.probabilities, next.size), draws[0][path])],
            1);
      }
      for (int e = 0; steered && e < next.size; e++) {
        add(row, rule, next.states[e], next.probabilities[e]);
      }
    }
    flush();
    return arrivals;
  }

  /** The chance that the model gave a row of the last crowd no finite next state. */
  double undefined(int row) {
    return undefined[row];
  }

  /** The mass of all such. */
  double undefined() {
    return IntStream.range(0, crowd.size).mapToDouble(r -> crowd.mass[r] * undefined[r]).sum();
  }

  private void begin(Crowd from) {
    crowd = from;
    batch = new Batch(spec, Stage.TRANSITION, crowd.t, CAPACITY);
    int states = Specs.stateNames(spec).size();
    List<double[]> columns = new ArrayList<>(Arrays.asList(crowd.columns).subList(0, states));
    columns.addAll(
        Arrays.asList(crowd.columns)
            .subList(states + 1, states + 1 + Specs.choiceNames(spec).size()));
    columns.addAll(Arrays.asList(crowd.postDecision));
    sources = columns.toArray(new double[0][]);
    shocks = new Shocks[markovValues.length];
    survival = new double[markovValues.length];
    undefined = new double[crowd.size];
    ahead = new SparseRow[crowd.size];
    arrivals.size = 0;
    arrivals.odds = new double[crowd.size][];
    Map<Integer, Integer> firstRows = new HashMap<>();
    for (int row = 0; row < crowd.size; row++) {
      int markov = crowd.markov[row];
      if (survival[markov] == 0) {
        survival[markov] = steered ? 1 : model.preferences(crowd.t, markov).survival();
      }
      Integer same = firstRows.putIfAbsent(chain.key(markov, crowd.option[row]), row);
      if (same == null) {
        ahead[row] = new SparseRow();
        chain.write(crowd.t, markov, crowd.option[row], ahead[row]);
        arrivals.odds[row] = coupled ? null : ahead[row].dense(markovValues.length);
      } else {
        ahead[row] = ahead[same];
        arrivals.odds[row] = arrivals.odds[same];
      }
    }
  }

  /** Null at a node so far out that the shocks are not defined there. */
  private Shocks shocksOf(int row) {
    int markov = crowd.markov[row];
    if (!spec.has(Feature.STATE_DEPENDENT_SHOCKS)) {
      shocks[markov] =
          shocks[markov] == null ? model.shocks(crowd.t, null, markov) : shocks[markov];
      return shocks[markov];
    }
    try {
      return model.shocks(crowd.t, crowd.state(row, stateCount), markov);
    } catch (BadInputException e) {
      return null;
    }
  }

  private void add(int row, ShockRules.Rule rule, int to, double part) {
    double chance = part * survival[crowd.markov[row]];
    if (chance == 0) {
      return;
    }
    int count = rule.weights.length;
    if (waiting + count > CAPACITY) {
      flush();
    }
    double[][] arguments = batch.arguments();
    int at = 0;
    for (; at < sources.length; at++) {
      if (arguments[at] != null) {
        Arrays.fill(arguments[at], waiting, waiting + count, sources[at][row]);
      }
    }
    for (double[] column : rule.outcomes) {
      System.arraycopy(column, 0, arguments[at++], waiting, count);
    }
    for (double value : markovValues[Math.max(0, to)]) {
      Arrays.fill(arguments[at++], waiting, waiting + count, value);
    }
    int first = arrivals.size + waiting;
    arrivals.makeRoom(first + count);
    for (int q = 0; q < count; q++) {
      arrivals.row[first + q] = row;
      arrivals.markov[first + q] = to;
      arrivals.chance[first + q] = chance * rule.weights[q];
    }
    waiting += count;
  }

  private void flush() {
    if (waiting == 0) {
      return;
    }
    batch.request(waiting, false);
    model.transition(batch);
    double[][] next = batch.results();
    int first = arrivals.size;
    for (int q = 0; q < waiting; q++) {
      int to = arrivals.size;
      double chance = arrivals.chance[first + q];
      chance *= steered ? batch.likelihood()[q] * batch.survival()[q] : 1;
      boolean finite = !Double.isNaN(chance);
      for (int k = 0; k < stateCount; k++) {
        arrivals.states[k][to] = next[k][q];
        finite &= Double.isFinite(next[k][q]);
      }
      arrivals.row[to] = arrivals.row[first + q];
      arrivals.markov[to] = arrivals.markov[first + q];
      arrivals.growth[to] = next[stateCount][q];
      if (!finite && chance != 0) {
        undefined[arrivals.row[to]] += arrivals.chance[first + q];
      }
      arrivals.chance[to] = chance;
      arrivals.size += finite && chance > 0 ? 1 : 0;
    }
    waiting = 0;
  }
}
