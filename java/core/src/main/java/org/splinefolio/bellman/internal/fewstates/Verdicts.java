package org.splinefolio.bellman.internal.fewstates;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.maximise.Maximiser;
import org.splinefolio.bellman.internal.maximise.Optima.Outcome;
import org.splinefolio.bellman.internal.maximise.PeakSearch;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.surface.Logit;
import org.splinefolio.bellman.internal.tensor.Frontier;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;

/**
 * Decides at states over all options, and tests each decision. A request is a state, then an option
 * and choices to compare with (NaN for none). An answer begins with the same, decided anew.
 */
final class Verdicts implements RowJob.Rows {
  /** Where each part of an answer stands. */
  static final class Layout {
    final int option;
    final int choices;
    final int value;
    final int outcome;

    /** 1 if a scan met a second peak. */
    final int rival;

    /** The value of the same decision by a finer rule; NaN if that rule finds it ruinous. */
    final int finerValue;

    /**
     * For each choice: how far it climbs from the one compared with, how far on by a finer rule,
     * and the width of its bounds.
     */
    final int moves;

    final int movesByRule;
    final int ranges;
    final int width;

    Layout(PreparedModel setup) {
      option = setup.states;
      choices = option + 1;
      value = choices + setup.choices;
      outcome = value + 1;
      rival = outcome + 1;
      finerValue = rival + 1;

      moves = finerValue + 1;
      movesByRule = moves + setup.choices;
      ranges = movesByRule + setup.choices;
      width = ranges + setup.choices;
    }

    /** A request with nothing to compare with. */
    double[] request(double[] state) {
      double[] request = Arrays.copyOf(state, value);
      Arrays.fill(request, option, value, Double.NaN);
      return request;
    }
  }

  /** How much is done at each state. */
  enum Depth {

    /** A rough decision, to see where it leads. */
    GLANCE,
    DECIDE,
    /** A finer rule is tried. */
    AUDIT,
    /** The same, and some states are scanned for other peaks. */
    SCOUT
  }

  private static final double ROUGH = 1e-2;

  /** One audited state in so many is scanned in any case, and optimised by a finer rule. */
  private static final int SCAN_EVERY = 3;

  /** Choices that move by less than this share of the largest are not asked whether they had to. */
  private static final double SLIGHT_MOVE = 1e-3;

  /** A climb that falls short of another by less than this share of its gain is as good. */
  private static final double AS_GOOD = 1e-3;

  private final PeriodProblem problem;
  private final PreparedModel setup;
  private final Depth depth;
  private final Layout layout;
  private final PeakSearch search;
  private final PeakSearch finer;
  private final WorkCounts tally;

  private Verdicts(
      PeriodProblem problem, PeriodProblem finerProblem, Depth depth, WorkCounts tally) {
    this.problem = problem;
    this.depth = depth;
    this.tally = tally;
    setup = problem.setup;
    layout = new Layout(setup);
    search = new PeakSearch(problem);
    finer = finerProblem == null ? null : new PeakSearch(finerProblem);
  }

  /** The answers to requests, of which only the leading part is read. */
  static double[][] of(
      PeriodProblem problem, Depth depth, int markov, double[][] requests, RunContext run) {
    return of(problem, null, depth, markov, requests, run);
  }

  /** The answers to requests, each tested against the same problem with a finer rule. */
  static double[][] audited(
      PeriodProblem problem,
      PeriodProblem finer,
      boolean scouts,
      int markov,
      double[][] requests,
      RunContext run) {
    return of(problem, finer, scouts ? Depth.SCOUT : Depth.AUDIT, markov, requests, run);
  }

  private static double[][] of(
      PeriodProblem problem,
      PeriodProblem finer,
      Depth depth,
      int markov,
      double[][] requests,
      RunContext run) {
    int width = new Layout(problem.setup).value;

    RowJob job =
        new SearchJob(problem.setup, width, NodeSolver.chunkRows(problem)) {
          private static final long serialVersionUID = 1L;

          @Override
          Rows newSearcher(int capacity, WorkCounts tally) {
            return new Verdicts(problem, finer, depth, tally);
          }
        };
    double[][] rows =
        Arrays.stream(requests).map(row -> Arrays.copyOf(row, width)).toArray(double[][]::new);
    return job.map(run, markov, rows, new WorkCounts());
  }

  @Override
  public double[][] process(int markov, double[][] requests) {
    return Arrays.stream(requests).map(request -> answer(markov, request)).toArray(double[][]::new);
  }

  private double[] answer(int markov, double[] request) {
    double[] answer = Arrays.copyOf(request, layout.width);

    Arrays.fill(answer, layout.option, layout.outcome, Double.NaN);
    answer[layout.outcome] = Outcome.INFEASIBLE.ordinal();
    double[] values = new double[setup.options];
    for (int option = 0; option < setup.options; option++) {
      boolean open = problem.onlyOption < 0 || option == problem.onlyOption;
      values[option] = open ? tryOption(markov, option, request, answer) : Double.NaN;
    }
    if (finer != null && !Double.isNaN(answer[layout.value])) {
      boolean ruined = answer[layout.outcome] == Outcome.WORTHLESS.ordinal();
      answer[layout.finerValue] = ruined ? answer[layout.value] : valueOf(finer, markov, answer);
      if (!ruined
          && isScouted(request)
          && setup.draws(problem.t) > 0
          && !Double.isNaN(answer[layout.finerValue])) {
        // Two passes may share a rule, so its effect on the choices is measured apart.
        double[] moves = moves(finer, markov, answer.clone());
        System.arraycopy(moves, 0, answer, layout.movesByRule, moves.length);
      }
    }
    if (setup.spec.tasteShocks() > 0) {
      double premium = Logit.pool(values, answer[layout.value], setup.spec.tasteShocks());
      answer[layout.value] += premium;
      answer[layout.finerValue] += premium;
    }
    return answer;
  }

  /**
   * Climbs from a decision, and gives how far each choice had to move. A tie between two peaks is
   * thus no error. Nor is a move that gains nothing, such as selling more to buy it back, which
   * shows when one choice is held.
   */
  private double[] moves(PeakSearch by, int markov, double[] from) {
    int option = (int) from[layout.option];
    double[] choices = by.choices();
    System.arraycopy(from, layout.choices, choices, 0, choices.length);
    if (!by.climb(from, markov, option, Maximiser.VALUE_ONLY).hasValue()) {
      return new double[choices.length];
    }
    double[] moves = distances(choices, from);
    double longest = Arrays.stream(moves).max().orElse(0);
    double largest = Arrays.stream(from, 0, layout.value).map(Math::abs).max().orElse(0);
    if (choices.length < 2 || longest <= SLIGHT_MOVE * Math.min(1, largest)) {
      return moves;
    }
    double[] peak = choices.clone();
    double top = by.objective();
    System.arraycopy(from, layout.choices, choices, 0, choices.length);
    double least =
        top
            - AS_GOOD * (top - by.evaluate(from, markov, option))
            - Frontier.ROUNDING * Math.abs(top);
    for (int held = 0; held < choices.length; held++) {
      System.arraycopy(from, layout.choices, choices, 0, choices.length);
      if (moves[held] > longest / 2
          && by.climbHolding(held, from, markov, option).hasValue()
          && by.objective() >= least) {
        moves = distances(choices, from);
        break;
      }
    }
    System.arraycopy(peak, 0, choices, 0, peak.length);
    by.climb(from, markov, option, Maximiser.VALUE_ONLY);
    return moves;
  }

  private double[] distances(double[] choices, double[] from) {
    return IntStream.range(0, choices.length)
        .mapToDouble(j -> Math.abs(choices[j] - from[layout.choices + j]))
        .toArray();
  }

  private boolean isScouted(double[] request) {
    return Arrays.hashCode(Arrays.copyOf(request, setup.states)) % SCAN_EVERY == 0;
  }

  private double valueOf(PeakSearch by, int markov, double[] decision) {
    System.arraycopy(decision, layout.choices, by.choices(), 0, setup.choices);
    return setup.valueOf(by.evaluate(decision, markov, (int) decision[layout.option]));
  }

  /** Returns the option's value, and makes it the answer if it is the best so far. */
  private double tryOption(int markov, int option, double[] request, double[] answer) {
    boolean compared = request[layout.option] == option;
    double[] choices = search.choices();
    Arrays.fill(choices, Double.NaN);
    if (compared) {
      System.arraycopy(moves(search, markov, request), 0, answer, layout.moves, choices.length);
      for (int j = 0; j < choices.length; j++) {
        answer[layout.ranges + j] = search.range(j);
      }
    } else {
      search.climb(request, markov, option, depth == Depth.GLANCE ? ROUGH : Maximiser.VALUE_ONLY);
    }
    Outcome outcome = search.outcome();

    if (depth == Depth.SCOUT && isScouted(request)
        || depth != Depth.GLANCE && problem.approximation.global.rugged) {
      outcome = search.scan();
      answer[layout.rival] = search.metRival() ? 1 : answer[layout.rival];
    }
    NodeSolver.count(search, tally);
    double value = outcome.hasValue() ? setup.valueOf(search.objective()) : Double.NaN;
    if (value > answer[layout.value] || Double.isNaN(answer[layout.value])) {
      answer[layout.option] = outcome.hasValue() ? option : Double.NaN;
      System.arraycopy(choices, 0, answer, layout.choices, choices.length);
      answer[layout.value] = value;
      answer[layout.outcome] =
          Math.min(
              outcome.ordinal(), outcome.hasValue() ? Integer.MAX_VALUE : answer[layout.outcome]);
    }
    return value;
  }
}
