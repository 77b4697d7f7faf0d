package org.splinefolio.bellman.internal.errors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.decide.NoValueCause;
import org.splinefolio.bellman.internal.setup.Accuracy;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.sweep.Care;
import org.splinefolio.bellman.internal.sweep.DeclaredStates;
import org.splinefolio.bellman.internal.sweep.Review;
import org.splinefolio.bellman.internal.sweep.ValueSizes;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Variable;

/**
 * Asks a solution and a coarser one the same questions, in one period. Their gap takes in every
 * source of error, in this period and all later ones.
 */
final class Comparison {
  /**
   * A whole solution is asked at about so many states, and each period at no fewer than the next.
   */
  private static final int STATES = 720;

  private static final int LEAST_A_PERIOD = 12;
  private static final int MOST_A_PERIOD = 240;

  /**
   * Shares of a state's size. Beside a jump in the policy, or the edge of the feasible states, any
   * shift of that is an error of the whole jump. There the shift counts instead, if it is one of
   * these.
   */
  private static final double[] SHIFTS = {1e-4, 5e-4, 2e-3, 5e-3};

  /** A gap in choices below this share of the target is not looked into. */
  private static final double SHARE_THAT_MATTERS = 0.3;

  /**
   * Where a purchase can undo a sale, many choices are best. That shows in best choices which are
   * nearer to the coarse ones than this share of the gap.
   */
  private static final double MANY_BEST = 0.5;

  /** A choice jumps if it moves by so many times the shift of the state. */
  private static final double STEEP = 10;

  /** So many states without a value are looked into for a NaN. */
  private static final int MOST_EXPLAINED = 4;

  final Gaps gaps = new Gaps();
  private final PreparedModel setup;
  private final DecisionRow layout;
  private final int t;
  private final Respondent fine;
  private final Respondent coarse;

  /** Of each choice's range, among the states asked. */
  private final double[] narrowest;

  private final double[] widest;
  private final List<Pair> pairs = new ArrayList<>();

  /** The two answers at one state. */
  private final class Pair {
    int markov;
    double[] state;
    double[] own;
    double[] coarse;
    double[] sizes;
    double valueGap;
    double choiceGap;
    boolean excused;

    double[] place() {
      double[] place = Arrays.copyOf(state, state.length + 1);
      place[state.length] = markov;
      return place;
    }

    double gap(double[] a, double[] b, int j) {
      double gap = Math.abs(a[DecisionRow.CHOICES + j] - b[DecisionRow.CHOICES + j]);
      return gap > 0 ? gap / sizes[j] : 0;
    }

    double gap(double[] a, double[] b) {
      return IntStream.range(0, sizes.length).mapToDouble(j -> gap(a, b, j)).max().orElse(0);
    }
  }

  /** Each seed gives other states. */
  Comparison(PreparedModel setup, int t, Respondent fine, Respondent coarse, long seed) {
    this.setup = setup;
    this.t = t;
    this.fine = fine;
    this.coarse = coarse;
    layout = new DecisionRow(setup.spec);
    gaps.byChoice = new double[setup.choices];
    gaps.undefinedState = new double[setup.states + 1];
    widest = new double[setup.choices];
    narrowest =
        DoubleStream.generate(() -> Double.POSITIVE_INFINITY).limit(setup.choices).toArray();
    DeclaredStates declared = new DeclaredStates(setup);
    int count =
        Math.max(
            LEAST_A_PERIOD,
            Math.min(
                MOST_A_PERIOD * (setup.spec.has(Feature.STATIONARY) ? 2 : 1),
                STATES / setup.spec.periods()));
    int each = Math.max(2, (count + setup.markovCount - 1) / setup.markovCount);
    for (int markov = 0; markov < setup.markovCount; markov++) {
      int corners = Math.min(declared.corners(), each / 2);
      double[][] states = new double[each][];
      for (int i = 0; i < each; i++) {
        int number =
            i < corners
                ? (i + (t + markov) * corners) % declared.corners()
                : declared.corners() + i;
        states[i] =
            declared.state(
                t,
                markov,
                number,
                ((seed * setup.spec.periods() + t) * setup.markovCount + markov) * each);
      }
      ask(markov, states);
    }
    gaps.infeasible /= each * setup.markovCount;
    gaps.undefined /= each * setup.markovCount;
    gaps.unmeasured /= each * setup.markovCount;
    gaps.compared = pairs.size();
    gaps.valueState = pairs.isEmpty() ? gaps.undefinedState : pairs.get(0).place();
    gaps.choiceState = gaps.valueState;
    compareValues();
    compareChoices();
  }

  private void ask(int markov, double[][] states) {
    double[][] own = fine.decide(t, markov, states, null, Care.THOROUGH);
    int[] options = Arrays.stream(own).mapToInt(row -> (int) row[layout.option]).toArray();
    double[][] others = coarse.decide(t, markov, states, options, Care.THOROUGH);
    double[][] quick = fine.decide(t, markov, states, null, Care.USUAL);
    double[][][] ranges = ChoiceRanges.of(setup, t, markov, states, options);
    for (int i = 0; i < states.length; i++) {
      Pair pair = new Pair();
      pair.markov = markov;
      pair.state = states[i];
      pair.own = own[i];
      pair.coarse = others[i];
      if (!hasValue(own[i])) {
        if (gaps.infeasible++ < MOST_EXPLAINED
            && NoValueCause.isUndefined(setup, t, markov, states[i], own[i])) {
          gaps.undefined++;
          gaps.undefinedState = pair.place();
        }
      }
      if (hasValue(own[i]) != hasValue(others[i])) {
        gaps.unmeasured += isNearEdge(pair) ? 0 : 1;
      } else if (hasValue(own[i])) {
        double largest =
            DoubleStream.concat(
                    DoubleStream.of(states[i]),
                    Arrays.stream(own[i], DecisionRow.CHOICES, layout.option))
                .map(Math::abs)
                .max()
                .orElse(0);
        double[][] range = ranges[i];
        pair.sizes = new double[setup.choices];
        Arrays.fill(pair.sizes, largest);
        for (int j = 0; j < setup.choices; j++) {
          narrowest[j] =
              Math.min(
                  narrowest[j],
                  range[1][j] > range[0][j] ? range[1][j] - range[0][j] : narrowest[j]);
          widest[j] = Math.max(widest[j], range[1][j] - range[0][j]);
        }
        noteSearch(pair, quick[i]);
        gaps.outside += own[i][DecisionRow.OUTSIDE] / states.length / setup.markovCount;
        pairs.add(pair);
      }
    }
  }

  /**
   * A grid's points also try their neighbours' choices, so it may hold a maximum that a lone search
   * misses.
   */
  private void noteSearch(Pair pair, double[] quick) {
    double best = pair.own[DecisionRow.VALUE];
    double gain = best - (hasValue(quick) ? quick[DecisionRow.VALUE] : 0);
    double missed = gain > 0 ? gain / Math.abs(best) : 0;
    if (missed > gaps.lost && !isExcused(pair, missed)) {
      double shortBy =
          (best - fine.stored(t, pair.markov, new double[][] {pair.state})[0]) / Math.abs(best);
      gaps.search = Math.max(gaps.search, missed);
      gaps.lost = Math.max(gaps.lost, shortBy < missed ? shortBy : missed);
    }
  }

  private static boolean hasValue(double[] row) {
    return DecisionRow.outcome(row).hasValue();
  }

  private void compareValues() {
    double floor =
        ValueSizes.floor(
            pairs.stream().mapToDouble(pair -> pair.own[DecisionRow.VALUE]).toArray(),
            setup.additive);
    for (Pair pair : pairs) {
      double gap = Math.abs(pair.own[DecisionRow.VALUE] - pair.coarse[DecisionRow.VALUE]);
      pair.valueGap =
          gap > 0
              ? gap
                  / Math.max(
                      floor,
                      Math.max(
                          Math.abs(pair.own[DecisionRow.VALUE]),
                          Math.abs(pair.coarse[DecisionRow.VALUE])))
              : 0;
    }
    pairs.sort(Comparator.comparingDouble(pair -> -pair.valueGap));
    DoubleStream.Builder largest = DoubleStream.builder();
    for (int i = 0, count = 0; i < pairs.size() && count < wanted(Coverage.VALUES.leftOut); i++) {
      Pair pair = pairs.get(i);
      pair.excused = isExcused(pair, pair.valueGap);
      if (!pair.excused) {
        gaps.valueState = count++ == 0 ? pair.place() : gaps.valueState;
        largest.add(pair.valueGap);
      }
    }
    gaps.values = largest.build().toArray();
  }

  /** Whether a gap in value that matters is due to the edge of the feasible states. */
  private boolean isExcused(Pair pair, double gap) {
    return gap > setup.settings.accuracy.valueTarget
        && (setup.states > 1 || !(fine instanceof StagedRespondent))
        && isNearEdge(pair);
  }

  /** No period has more of the largest gaps than all periods together may leave out. */
  private int wanted(double leftOut) {
    return 1 + (int) (leftOut * pairs.size() * setup.spec.periods());
  }

  private void compareChoices() {
    for (Pair pair : pairs) {
      for (int j = 0; j < widest.length; j++) {
        // A choice whose range is always the same, and no more than 1, is a share.
        pair.sizes[j] =
            widest[j] <= 1 && narrowest[j] == widest[j]
                ? widest[j]
                : Math.min(widest[j], pair.sizes[j]);
      }
      boolean flat = pair.own[DecisionRow.FLAT] != 0 || pair.coarse[DecisionRow.FLAT] != 0;
      pair.choiceGap = flat || pair.excused ? 0 : pair.gap(pair.own, pair.coarse);
    }
    pairs.sort(Comparator.comparingDouble(pair -> -pair.choiceGap));
    int wanted = wanted(Coverage.CHOICES.leftOut);
    PriorityQueue<Double> largest = new PriorityQueue<>();
    double worst = 0;
    for (Pair pair : pairs) {
      if (largest.size() == wanted && pair.choiceGap <= largest.peek()) {
        break;
      }
      double shifted = chargeable(pair);
      pair.excused |= shifted < pair.choiceGap;
      largest.add(shifted);
      if (largest.size() > wanted) {
        largest.poll();
      }
      if (shifted > worst) {
        worst = shifted;
        gaps.choiceState = pair.place();
        gaps.worstChoice =
            IntStream.range(0, setup.choices)
                .boxed()
                .max(Comparator.comparingDouble(j -> pair.gap(pair.own, pair.coarse, j)))
                .get();
      }
    }
    gaps.choices =
        largest.stream().sorted(Comparator.reverseOrder()).mapToDouble(gap -> gap).toArray();
    for (int j = 0; j < setup.choices; j++) {
      int column = DecisionRow.CHOICES + j;
      double size = pairs.stream().mapToDouble(pair -> Math.abs(pair.own[column])).max().orElse(0);
      double gap =
          pairs.stream()
              .filter(pair -> !pair.excused && pair.choiceGap > 0)
              .mapToDouble(pair -> Math.abs(pair.own[column] - pair.coarse[column]))
              .max()
              .orElse(0);
      gaps.byChoice[j] = gap > 0 && size > 0 ? gap / size : 0;
    }
  }

  private double[][] around(Pair pair, double shift, int[] options) {
    double[][] states = new double[2 * setup.states][];
    double largest = DoubleStream.of(pair.state).map(Math::abs).max().orElse(0);
    for (int i = 0; i < states.length; i++) {
      Variable state = setup.spec.states().get(i / 2);
      states[i] = pair.state.clone();
      double width = state.max() - state.min();
      states[i][i / 2] +=
          (i % 2 == 0 ? shift : -shift)
              * (options == null || largest == 0 ? width : Math.min(width, largest));
    }
    return fine.decide(t, pair.markov, states, options, Care.THOROUGH);
  }

  /** The gap in choices, without what is due to a flat objective or to the place of a jump. */
  private double chargeable(Pair pair) {
    Accuracy accuracy = setup.settings.accuracy;
    double gap = pair.choiceGap;
    Review review =
        gap > SHARE_THAT_MATTERS * accuracy.choiceTarget
            ? coarse.review(t, pair.markov, pair.state, (int) pair.own[layout.option], fine)
            : null;
    if (review != null) {
      // It is a tie if moving a choice by its whole size would cost less than the value's target.
      if (review.regret < accuracy.valueTarget * gap * gap) {
        return 0;
      }
      double[] nearest = pair.own.clone();
      System.arraycopy(review.choices, 0, nearest, DecisionRow.CHOICES, setup.choices);
      double needed = pair.gap(nearest, pair.coarse);
      if (needed < MANY_BEST * gap) {
        return needed;
      }
    }
    return gap > Math.max(STEEP * SHIFTS[0], accuracy.choiceTarget) ? besideJump(pair) : gap;
  }

  private boolean isNearEdge(Pair pair) {
    return Arrays.stream(around(pair, SHIFTS[SHIFTS.length - 1], null))
        .anyMatch(row -> hasValue(row) != hasValue(pair.own));
  }

  /**
   * The least shift of the state at which this solution chooses as the coarse one, if it jumps
   * there.
   */
  private double besideJump(Pair pair) {
    int[] options = new int[2 * setup.states];
    Arrays.fill(options, (int) pair.own[layout.option]);
    double least = pair.choiceGap;
    for (int i = SHIFTS.length - 1; i >= 0; i--) {
      // A jump of twice the gap would end further from the coarse answer than it began.
      if (STEEP * SHIFTS[i] >= 2 * pair.choiceGap) {
        continue;
      }
      boolean moves = false;
      for (double[] row : around(pair, SHIFTS[i], options)) {
        double step = hasValue(row) ? pair.gap(row, pair.own) : 0;
        moves |= step > pair.choiceGap / 2;
        if (step > STEEP * SHIFTS[i]) {
          least = Math.min(least, Math.max(SHIFTS[i], pair.gap(row, pair.coarse)));
        }
      }
      if (!moves) {
        break;
      }
    }
    return least;
  }
}
