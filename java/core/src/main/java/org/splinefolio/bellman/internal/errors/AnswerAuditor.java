package org.splinefolio.bellman.internal.errors;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.data.Dense;
import org.splinefolio.bellman.internal.decide.Decider;
import org.splinefolio.bellman.internal.decide.Decider.Detail;
import org.splinefolio.bellman.internal.decide.PeriodSearch;
import org.splinefolio.bellman.internal.equation.NextValues;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.regression.DirectDecider;
import org.splinefolio.bellman.internal.regression.DirectSum;
import org.splinefolio.bellman.internal.regression.Portfolios;
import org.splinefolio.bellman.internal.regression.RidgeSurface;
import org.splinefolio.bellman.internal.regression.Sample;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.setup.Sampling;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.surface.StateSamples;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.internal.Specs;

/**
 * Measures the two errors that are left in a {@link DirectDecider}'s answer. That of its nodes
 * shows against other nodes. That of next period's surface shows when some of the nodes get a
 * direct sum of their own. Each row is a state, followed by a number that seeds its sums.
 */
final class AnswerAuditor implements RowJob.Rows {
  /** One state in so many is an ordinary portfolio, such as paths soon reach. */
  private static final int ORDINARY = 3;

  /**
   * The nodes that get a sum of their own. A few average most of the misfit's ripples out; more are
   * taken where the ripples that are left might decide whether the target is met.
   */
  private static final int[] NESTED = {4, 16, 64};

  /** A measure below this share of the target needs no more nodes. */
  private static final double CLEAR = 0.7;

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
      PeriodProblem problem, PeriodProblem next, DirectSum[] sums, WorkCounts tally) {
    this.problem = problem;
    this.next = next;
    this.tally = tally;
    setup = problem.setup;
    sampling = new Sampling(setup);
    layout = new DecisionRow(setup.spec);
    decider = new Decider(problem, Detail.CONSEQUENCES, PeriodSearch.USUAL, 1, tally);
    usual = sums[0].new Summer(tally);
    other = sums[1].new Summer(tally);
    nextDecider =
        next == null ? null : new Decider(next, Detail.CONSEQUENCES, PeriodSearch.USUAL, 1, tally);
    nextSummer = next == null ? null : sums[2].new Summer(tally);
  }

  /** The problems of a period and of the two after it, which are null past the last. */
  static RowJob job(PeriodProblem problem, PeriodProblem next, PeriodProblem afterNext) {
    PreparedModel setup = problem.setup;
    Sampling sampling = new Sampling(setup);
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
        return new AnswerAuditor(problem, next, sums, tally);
      }
    };
  }

  /** The rows for a job: states of every kind, with the start among those of period 0. */
  static double[][] states(PeriodProblem problem, int markov, int count) {
    double[] usual = ((RidgeSurface) problem.approximation.continuation[markov]).centre();
    // Seeds below zero are the audit's own: no surface was fitted at these states.
    Portfolios portfolios = new Portfolios(problem.setup.spec, -1 - problem.t);
    double[][] ordinary = portfolios.ordinary(count + 1, usual);
    double[][] others = portfolios.states(count, usual);
    double[][] states = new double[count][];
    Arrays.setAll(states, i -> i % ORDINARY == 0 ? ordinary[1 + i] : others[i - 1 - i / ORDINARY]);
    if (problem.t == 0) {
      states[1] = StateSamples.start(problem.setup.spec);
    }
    return Sample.numbered(states, 0);
  }

  @Override
  public double[][] process(int markov, double[][] rows) {
    double[][] measures = new double[rows.length][];
    Arrays.setAll(
        measures,
        r -> measure(markov, Arrays.copyOf(rows[r], setup.states), (int) rows[r][setup.states]));
    return measures;
  }

  /** Each error is added to the surface, whose own misfit an answer's direct sum takes out. */
  private double[] measure(int markov, double[] state, int number) {
    double[] row = AuditRow.unknown();
    double[] decided = decider.process(markov, new double[][] {state})[0];
    double[] shares = layout.carried(decided);
    double[] fitted = ((RidgeSurface) problem.approximation.continuation[markov]).at(shares);
    double[] answer = DirectDecider.decide(problem, markov, state, shares, fitted, tally);
    UnaryOperator<double[]> effect =
        error -> {
          double[] sum = fitted.clone();
          Dense.add(sum, 1, error, sum.length);
          return Arrays.stream(sum).allMatch(Double::isFinite)
              ? gaps(DirectDecider.decide(problem, markov, state, shares, sum, tally), answer)
              : new double[] {Double.NaN, Double.NaN, 0};
        };
    row[AuditRow.OBJECTIVE] = Math.log(answer[DecisionRow.VALUE]);
    row[AuditRow.OUTSIDE] = decided[DecisionRow.OUTSIDE];
    row[AuditRow.FUTURE_SHARE] =
        effect.apply(Arrays.stream(fitted).map(each -> NUDGE * each).toArray())[0] / NUDGE;
    double[] byNodes = null;
    double[] byMisfit = {0, 0, 0};
    for (int i = 0; i < NESTED.length; i++) {
      int count = NESTED[i];
      int seeds = (number * NESTED.length + i) * (NESTED[NESTED.length - 1] + 1);
      QuadratureChoice few = sampling.nestedNodes(problem.t, seeds, count);
      double[] plain = other.at(markov, shares, few);
      byNodes = i == 0 ? effect.apply(noise(markov, shares, few, plain, number)) : byNodes;
      if (next != null) {
        double[] nested =
            other.at(markov, shares, few, searched -> new Nested(searched, count, seeds + 1));
        Dense.add(nested, -1, plain, plain.length);
        byMisfit = effect.apply(nested);
      }
      if (setup.settings.accuracy.miss(Math.abs(byMisfit[0]), byMisfit[1]) < CLEAR) {
        break;
      }
    }
    row[AuditRow.RULE_VALUE] = byNodes[0];
    row[AuditRow.RULE_CHOICE] = byNodes[1];
    row[AuditRow.GRID_VALUE] = byMisfit[0];
    row[AuditRow.GRID_CHOICE] = byMisfit[1];
    row[AuditRow.CHOICE] = Math.hypot(byNodes[1], byMisfit[1]);
    row[AuditRow.WORST_CHOICE] = (byNodes[1] > byMisfit[1] ? byNodes : byMisfit)[2];
    // Only answers use these nodes. The misfit keeps its sign, since those of either sign cancel.
    row[AuditRow.HANDED_ON] = number % ORDINARY == 0 ? byMisfit[0] : Double.NaN;
    return row;
  }

  /**
   * How far two sums with as many nodes as an answer's would be apart, given one over a few. Frames
   * are drawn independently, so their part falls as the root of their number. That of the control
   * variate's nodes is taken whole.
   */
  private double[] noise(
      int markov, double[] shares, QuadratureChoice few, double[] plain, int number) {
    int t = problem.t;
    double scale = Math.sqrt((double) setup.nodeCount(t, few) / problem.nodeCount());
    double[] gap = usual.at(markov, shares, few);
    Dense.add(gap, -1 - scale, plain, gap.length);
    Dense.add(gap, scale, other.at(markov, shares, sampling.auditNodes(t, number)), gap.length);
    return gap;
  }

  /** The relative change of the value, the largest move of a choice, and that choice. */
  private double[] gaps(double[] row, double[] answer) {
    double[] gaps = {row[DecisionRow.VALUE] / answer[DecisionRow.VALUE] - 1, 0, 0};
    for (int j = 0; j < setup.choices; j++) {
      double move = Math.abs(row[DecisionRow.CHOICES + j] - answer[DecisionRow.CHOICES + j]);
      gaps[2] = move > gaps[1] ? j : gaps[2];
      gaps[1] = Math.max(gaps[1], move);
    }
    return gaps;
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
