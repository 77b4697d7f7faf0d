package org.splinefolio.bellman.internal.regression;

import org.splinefolio.bellman.internal.maximise.Decider;
import org.splinefolio.bellman.internal.maximise.Decider.Detail;
import org.splinefolio.bellman.internal.maximise.JointMaximiser;
import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.equation.NextValues;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.setup.Sampling;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.internal.Specs;

/**
 * Measures the two errors that are left in a {@link DirectDecider}'s answer. That of its nodes
 * shows against other nodes. That of next period's surface shows when some of the nodes get a
 * direct sum of their own. Each row is a state, followed by a number that seeds its sums.
 */
final class AnswerAuditor implements RowJob.Rows {
  /** Relative changes of the value, with their signs. Every measure is NaN if it cannot be had. */
  static final int MISFIT_VALUE = 0;

  static final int NODES_VALUE = 1;

  /** The largest moves of a choice. */
  static final int MISFIT_CHOICE = 2;

  static final int NODES_CHOICE = 3;

  /** How much of a relative error in the future reaches this value. */
  static final int FUTURE_SHARE = 4;

  static final int OUTSIDE = 5;
  private static final int WIDTH = 6;

  /**
   * The nodes that get a sum of their own. A few average most of the misfit's ripples out; more are
   * taken where the ripples that are left might decide whether the target is met.
   */
  private static final int[] NESTED = {16, 64};

  /** A measure below this share of the target needs no more nodes. */
  private static final double CLEAR = 0.5;

  /** Any change of the continuation value that is small enough to act linearly. */
  private static final double NUDGE = 1e-6;

  private final PeriodProblem problem;
  private final PeriodProblem next;
  private final PreparedModel setup;
  private final Sampling sampling;
  private final DecisionRow layout;
  private final WorkCounts tally;
  private final Decider decider;
  private final DirectSum.Summer usual;
  private final DirectSum.Summer other;
  private final Decider nextDecider;
  private final DirectSum.Summer nextSummer;

  private AnswerAuditor(
      Sampling sampling,
      PeriodProblem problem,
      PeriodProblem next,
      DirectSum[] sums,
      WorkCounts tally) {
    this.problem = problem;
    this.next = next;
    this.tally = tally;
    setup = problem.setup;
    this.sampling = sampling;
    layout = new DecisionRow(setup.spec);
    decider = new Decider(problem, Detail.CONSEQUENCES, JointMaximiser.USUAL, 1, tally);
    usual = sums[0].new Summer(tally);
    other = sums[1].new Summer(tally);
    nextDecider = next == null ? null : new Decider(next, Detail.CONSEQUENCES, JointMaximiser.USUAL, 1, tally);
    nextSummer = next == null ? null : sums[2].new Summer(tally);
  }

  /** The problems of a period and of the two after it, which are null past the last. */
  static RowJob job(
      Sampling sampling, PeriodProblem problem, PeriodProblem next, PeriodProblem afterNext) {
    PreparedModel setup = problem.setup;
    int t = problem.t;
    DirectSum[] sums = {
      new DirectSum(setup, t, next, sampling.answerCloud(t)),
      new DirectSum(setup, t, next, sampling.auditCloud(t)),
      new DirectSum(setup, Specs.period(setup.spec, t + 1), afterNext, sampling.auditCloud(t + 1))
    };
    return new RowJob(setup.states + 1, 1) {
      private static final long serialVersionUID = 1L;

      @Override
      protected Rows newProcessor(int capacity, WorkCounts tally) {
        return new AnswerAuditor(sampling, problem, next, sums, tally);
      }
    };
  }

  @Override
  public double[][] process(int markov, double[][] rows) {
    double[][] measures = new double[rows.length][];
    Arrays.setAll(
        measures,
        r -> measure(markov, Arrays.copyOf(rows[r], setup.states), (int) rows[r][setup.states]));
    return measures;
  }

  private double[] measure(int markov, double[] state, int number) {
    double[] measures = new double[WIDTH];
    double[] decided = decider.process(markov, new double[][] {state})[0];
    double[] shares = layout.carried(decided);
    QuadratureChoice nodes = sampling.auditNodes(problem.t, number);
    double[] exact = usual.at(markov, shares, problem.approximation.rule);
    double[] answer = DirectDecider.decide(problem, markov, state, shares, exact, tally);
    double[] nudged = Arrays.stream(exact).map(each -> each * (1 + NUDGE)).toArray();
    measures[FUTURE_SHARE] = change(markov, state, shares, nudged, answer)[0] / NUDGE;
    measures[OUTSIDE] = decided[DecisionRow.OUTSIDE];

    double[] byNodes = change(markov, state, shares, other.at(markov, shares, nodes), answer);
    measures[NODES_VALUE] = byNodes[0];
    measures[NODES_CHOICE] = byNodes[1];

    for (int i = 0; next != null && i < NESTED.length; i++) {
      int count = NESTED[i];
      int seeds = (number * NESTED.length + i) * (NESTED[NESTED.length - 1] + 1);
      QuadratureChoice few = sampling.nestedNodes(problem.t, seeds, count);
      double[] plain = other.at(markov, shares, few);
      double[] nested =
          other.at(markov, shares, few, searched -> new Nested(searched, count, seeds + 1));
      Arrays.setAll(nested, k -> exact[k] + nested[k] - plain[k]);
      double[] byMisfit = change(markov, state, shares, nested, answer);
      measures[MISFIT_VALUE] = byMisfit[0];
      measures[MISFIT_CHOICE] = byMisfit[1];
      if (setup.settings.accuracy.miss(Math.abs(byMisfit[0]), byMisfit[1]) < CLEAR) {
        break;
      }
    }
    return measures;
  }

  /**
   * How the value and the choices differ from an answer's, with another sum in place of its own.
   */
  private double[] change(
      int markov, double[] state, double[] shares, double[] sum, double[] answer) {
    if (!Arrays.stream(sum).allMatch(Double::isFinite)) {
      return new double[] {Double.NaN, Double.NaN};
    }
    double[] row = DirectDecider.decide(problem, markov, state, shares, sum, tally);
    double move = 0;
    for (int j = DecisionRow.CHOICES; j < layout.option; j++) {
      move = Math.max(move, Math.abs(row[j] - answer[j]));
    }
    return new double[] {row[DecisionRow.VALUE] / answer[DecisionRow.VALUE] - 1, move};
  }

  /** Next period's values, where mirrored pairs of nodes are corrected on behalf of them all. */
  private final class Nested implements NextValues {
    private final NextValues searched;
    private final int most;
    private final int firstSeed;

    Nested(NextValues searched, int most, int firstSeed) {
      this.most = most;
      this.searched = searched;
      this.firstSeed = firstSeed;
    }

    @Override
    public void read(int markov, int count, double[][] states, boolean withGradient, Reading out) {
      searched.read(markov, count, states, withGradient, out);
      int chosen = Math.min(count, most);
      double weight = (double) count / chosen;
      for (int i = 0; i < chosen; i++) {
        int r = count <= most ? i : i / 2 * count / most * 2 + i % 2;
        double[] state = Columns.row(states, r);
        double[] shares = layout.carried(nextDecider.process(markov, new double[][] {state})[0]);
        QuadratureChoice nodes = sampling.nestedNodes(problem.t, firstSeed + i, 0);
        double[] exact = nextSummer.at(markov, shares, nodes);
        if (!Arrays.stream(exact).allMatch(Double::isFinite)) {
          out.value[r] = Double.NaN;
          continue;
        }
        double[] row = DirectDecider.decide(next, markov, state, shares, exact, tally);
        out.value[r] += weight * (row[DecisionRow.VALUE] - out.value[r]);
        for (int k = 0; k < state.length; k++) {
          out.gradient[k][r] += weight * (row[layout.gradient + k] - out.gradient[k][r]);
        }
      }
    }
  }
}
