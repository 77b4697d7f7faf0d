package org.splinefolio.kinds;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;
import org.splinefolio.kinds.Risks.Chain;

/**
 * Value function iteration on fixed dense grids, one choice at a time. A subclass writes one
 * model's Bellman equation by hand, over two continuous states, a chain z, and perhaps a status.
 */
abstract class GridSolver implements Answers {
  static final int FOR_EVER = -1;

  /** For ever, the choices of one step are used again in this many, as in Howard's method. */
  private static final int STEPS_PER_SEARCH = 30;

  private static final int MOST_STEPS = 4000;
  private static final double SETTLED = 1e-8;
  private static final double TOLERANCE = 1e-7;

  interface Decision {
    Best at(double x, double y);
  }

  private final int periods;
  private final int statuses;
  private final Chain chain;
  private Sheet[][] values;
  private Decision[][] answers;
  private boolean answering;
  private boolean replaying;
  private double[] tape = new double[1024];
  private int taped;

  GridSolver(int periods, int statuses, Chain chain) {
    this.periods = periods;
    this.statuses = statuses;
    this.chain = chain;
  }

  /** The terminal value, or a first guess, on the grid of the value. */
  abstract Sheet last();

  /** The decision, given next period's value for each status, averaged over next period's z. */
  abstract Decision decide(int t, double z, int status, Sheet[] next);

  /** The lowest and highest value of each continuous state. */
  abstract double[] ranges();

  /** What is averaged over next period's z, where that is not simply the value. */
  Sheet arriving(int t, double z, Sheet value) {
    return value;
  }

  /** The value in the solver's units. */
  double reported(double value) {
    return value;
  }

  final Answers solve() {
    values = new Sheet[statuses][chain.values().length];
    Sheet last = last();
    Arrays.stream(values).forEach(row -> Arrays.fill(row, last));
    if (periods == FOR_EVER) {
      settle();
    }
    for (int t = periods - 1; t > 0; t--) {
      step(t);
    }
    answering = true;
    answers = decisions(0);
    return this;
  }

  private void settle() {
    for (int n = 0; n < MOST_STEPS; n++) {
      replaying = n > STEPS_PER_SEARCH && n % STEPS_PER_SEARCH != 0;
      Sheet[][] before = values;
      step(0);
      if (!replaying && change(before) < SETTLED) {
        return;
      }
    }
    throw new IllegalStateException("The independent solver did not settle");
  }

  private double change(Sheet[][] before) {
    DoubleSummaryStatistics change = new DoubleSummaryStatistics();
    for (int s = 0; s < statuses; s++) {
      for (int m = 0; m < values[s].length; m++) {
        double[] now = values[s][m].values;
        for (int i = 0; i < now.length; i++) {
          change.accept(Math.abs(before[s][m].values[i] / now[i] - 1));
        }
      }
    }
    return change.getAverage();
  }

  private void step(int t) {
    taped = 0;
    Axis first = values[0][0].first;
    Axis second = values[0][0].second;
    values =
        Arrays.stream(decisions(t))
            .map(
                row ->
                    Arrays.stream(row)
                        .map(d -> Sheet.of(first, second, (x, y) -> d.at(x, y).value()))
                        .toArray(Sheet[]::new))
            .toArray(Sheet[][]::new);
  }

  private Decision[][] decisions(int t) {
    double[] z = chain.values();
    Sheet[][] arriving = new Sheet[statuses][z.length];
    for (int s = 0; s < statuses; s++) {
      for (int m = 0; m < z.length; m++) {
        arriving[s][m] = arriving(t, z[m], values[s][m]);
      }
    }
    Decision[][] decisions = new Decision[statuses][z.length];
    for (int m = 0; m < z.length; m++) {
      double[] moves = chain.moves()[m];
      Sheet[] next = Arrays.stream(arriving).map(a -> Sheet.mean(moves, a)).toArray(Sheet[]::new);
      for (int s = 0; s < statuses; s++) {
        decisions[s][m] = decide(t, z[m], s, next);
      }
    }
    return decisions;
  }

  /** A later part of the period: a table on the way back through time, and exact in an answer. */
  final DoubleBinaryOperator stage(Axis first, Axis second, Decision decision) {
    DoubleBinaryOperator exact = (x, y) -> decision.at(x, y).value();
    return answering ? exact : Sheet.of(first, second, exact)::at;
  }

  /** The maximum of a function with one peak. */
  final Best best(double low, double high, DoubleUnaryOperator worth) {
    return best(low, high, 1, worth);
  }

  /** Scans the ends of so many cells, and climbs from the best of them. */
  final Best best(double low, double high, int cells, DoubleUnaryOperator worth) {
    if (replaying) {
      double choice = tape[taped++];
      return new Best(worth.applyAsDouble(choice), choice);
    }
    Best best = search(low, high, answering && cells > 1 ? 20 * cells : cells, worth);
    if (periods == FOR_EVER && !answering) {
      tape = taped < tape.length ? tape : Arrays.copyOf(tape, 2 * taped);
      // A kept choice can leave a second peak, so the new one must beat it.
      double last = Math.max(low, Math.min(high, tape[taped]));
      best = best.or(new Best(worth.applyAsDouble(last), last));
      tape[taped++] = best.choice();
    }
    return best;
  }

  private Best search(double low, double high, int cells, DoubleUnaryOperator worth) {
    Best best = new Best(worth.applyAsDouble(low), low);
    double width = (high - low) / cells;
    if (width < 1e-9) {
      return best;
    }
    for (int i = 1; i <= cells; i++) {
      double x = i == cells ? high : low + i * width;
      best = best.or(new Best(worth.applyAsDouble(x), x));
    }
    double at = best.choice();
    double inwards = at == low ? 1e-6 * width : at == high ? -1e-6 * width : 0;
    if (inwards != 0 && worth.applyAsDouble(at + inwards) < best.value()) {
      return best;
    }
    UnivariatePointValuePair peak =
        new BrentOptimizer(TOLERANCE, TOLERANCE)
            .optimize(
                new MaxEval(200),
                new UnivariateObjectiveFunction(worth::applyAsDouble),
                GoalType.MAXIMIZE,
                new SearchInterval(Math.max(low, at - width), Math.min(high, at + width)));
    return best.or(new Best(peak.getValue(), peak.getPoint()));
  }

  @Override
  public double[] draw(Random random) {
    double[] ranges = ranges();
    int count = ranges.length / 2;
    double[] state = new double[count + (statuses > 1 ? 2 : 1)];
    for (int k = 0; k < count; k++) {
      // Squared, since constraints bind near the low end.
      double share = Math.pow(random.nextDouble(), k == 0 ? 2 : 1);
      state[k] = ranges[2 * k] + share * (ranges[2 * k + 1] - ranges[2 * k]);
    }
    state[count] = chain.values()[random.nextInt(chain.values().length)];
    if (statuses > 1) {
      state[count + 1] = random.nextInt(statuses);
    }
    return state;
  }

  @Override
  public Best at(double[] state) {
    int count = ranges().length / 2;
    int status = statuses > 1 ? (int) state[count + 1] : 0;
    Decision decision = answers[status][Arrays.binarySearch(chain.values(), state[count])];
    Best best = decision.at(state[0], count > 1 ? state[1] : 0);
    return new Best(reported(best.value()), best.choice());
  }
}
