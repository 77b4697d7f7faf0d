package org.splinefolio.bellman.internal.errors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.decide.Decider;
import org.splinefolio.bellman.internal.decide.PeriodSearch;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.regression.RidgeSurface;
import org.splinefolio.bellman.internal.setup.Budget;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.surface.StateSamples;
import org.splinefolio.bellman.internal.sweep.ValueSizes;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;

/** The {@link AuditRow}s at some states of one period, whatever its surface. It is immutable. */
public final class PeriodAudit {
  /** The states that steer a period's refinement, and the fewest that measure its errors. */
  private static final int FEW = 12;

  private static final int FEW_IN_ONE_DIMENSION = 6;
  private static final int LEAST_A_MARKOV_STATE = 3;

  /** A whole solution is audited at up to as many states as one of stages is asked at. */
  private static final int MOST = 720;

  /**
   * And at no fewer than these, of which some six then lie beyond what 97% of all states keep
   * within. A regression gets no more: over six periods they take half as long as its fits.
   */
  private static final int LEAST = 216;

  /** On a grid, an audit may do this share of the work that solving its period took. */
  private static final double SHARE_OF_WORK = 0.25;

  /** And a whole solution's may read a surface so often besides: about a twentieth of a second. */
  private static final double TRIFLING_READS = 3e4;

  /** Next period's surface is tried at so many states for each one that is audited. */
  private static final int TRIED_TO_A_STATE = 16;

  /**
   * Those at which it errs by this share of the target are audited too, up to the number after it.
   */
  private static final double WORTH_A_LOOK = 0.3;

  private static final int MOST_BESIDE_KINKS = 3;

  /**
   * Keeps the states of two periods or Markov states apart, and those of the two kinds of audit.
   */
  private static final long SEEDS_APART = 100_003;

  /** As they were measured, each with its state. */
  public final double[][] measured;

  /** Those whose errors in value are known. Those errors are relative. */
  public final List<double[]> rows = new ArrayList<>();

  /** The states that have an optimum. */
  final int attempted;

  private final PreparedModel setup;

  /** The least size that an additive value counts as. */
  private final double floor;

  public PeriodAudit(PreparedModel setup, double[][] measured) {
    this.setup = setup;
    this.measured = measured;
    int valued = 0;
    for (double[] row : measured) {
      valued += Double.isNaN(row[AuditRow.OBJECTIVE]) ? 0 : 1;
      if (!Double.isNaN(row[AuditRow.OBJECTIVE])
          && Double.isFinite(row[AuditRow.RULE_VALUE] + row[AuditRow.GRID_VALUE])) {
        rows.add(row.clone());
      }
    }
    attempted = valued;
    floor =
        ValueSizes.floor(
            rows.stream().mapToDouble(row -> row[AuditRow.OBJECTIVE]).toArray(), setup.additive);
    for (double[] row : rows) {
      double size = size(row[AuditRow.OBJECTIVE]);
      row[AuditRow.RULE_VALUE] /= size;
      row[AuditRow.GRID_VALUE] /= size;
      row[AuditRow.HANDED_ON] /= size;
    }
  }

  /**
   * At a few states, to steer the refinement of a sparse grid. Next period is optimised afresh only
   * if this one's surface is of the continuation value: otherwise no refinement would mend it.
   */
  public static PeriodAudit steering(PeriodProblem problem, PeriodProblem next, RunContext run) {
    boolean mends = problem.approximation.continuation != null;
    int count = problem.setup.states == 1 ? FEW_IN_ONE_DIMENSION : FEW;
    return onGrids(problem, mends ? next : null, true, count, false, run);
  }

  /**
   * Measures the errors of a finished period, at as many states as its own cost makes fair.
   *
   * @param next null past the last period, as is {@code afterNext}
   */
  public static PeriodAudit ofAnswers(
      PeriodProblem problem,
      PeriodProblem next,
      PeriodProblem afterNext,
      WorkCounts work,
      RunContext run) {
    if (RidgeSurface.isFutureOf(problem)) {
      return of(
          AnswerAuditor.job(problem, next, afterNext),
          problem.setup,
          fewest(problem.setup),
          (markov, each) -> AnswerAuditor.states(problem, markov, each),
          run);
    }
    return problem.approximation.continuation == null
        ? onGrids(problem, next, true, affordable(problem, work), true, run)
        : steering(problem, next, run).widened(problem, next, work, run);
  }

  /**
   * The same, from a continuation surface's steering audit. The error of the nodes takes twice as
   * long to measure as that of the surface, and varies far less. So the further states are charged
   * with the largest that these show, unless one of them could not show it.
   */
  public PeriodAudit widened(
      PeriodProblem problem, PeriodProblem next, WorkCounts work, RunContext run) {
    boolean charged = attempted > 0 && sizes(AuditRow.CHOICE).count() == attempted;
    double[][] further =
        onGrids(problem, next, !charged, affordable(problem, work), true, run).measured;
    for (int i = 0; charged && i < further.length; i++) {
      double[] row = further[i];
      double size = size(row[AuditRow.OBJECTIVE]);
      row[AuditRow.RULE_VALUE] = size * max(AuditRow.RULE_VALUE);
      row[AuditRow.HANDED_ON] += size * mean(AuditRow.RULE_VALUE);
      row[AuditRow.RULE_CHOICE] = max(AuditRow.RULE_CHOICE);
      row[AuditRow.CHOICE] = Math.hypot(row[AuditRow.GRID_CHOICE], row[AuditRow.RULE_CHOICE]);
    }
    return new PeriodAudit(
        setup, Stream.of(measured, further).flatMap(Arrays::stream).toArray(double[][]::new));
  }

  /** The number of states. It follows from counts of work, so it is the same on any machine. */
  private static int affordable(PeriodProblem problem, WorkCounts work) {
    PreparedModel setup = problem.setup;
    int periods = setup.spec.periods();
    double search = Math.max(1, work.evaluations / Math.max(1, work.optimisations));
    double reads = Math.max(1, work.splineReads / Math.max(1, work.evaluations));
    // The one period of a stationary model was solved about once for each period that counts.
    double evaluations = work.evaluations * setup.horizon / periods;
    double states =
        (SHARE_OF_WORK * evaluations + TRIFLING_READS / reads / periods)
            / StateAuditor.cost(problem, search);
    return (int) Math.max(fewest(setup), Math.min(MOST / periods, states));
  }

  private static int fewest(PreparedModel setup) {
    return Math.max(FEW, LEAST / setup.spec.periods());
  }

  /**
   * @param further whether the states are to be others than those that steer
   */
  private static PeriodAudit onGrids(
      PeriodProblem problem,
      PeriodProblem next,
      boolean withNodes,
      int count,
      boolean further,
      RunContext run) {
    ModelSpec spec = problem.setup.spec;
    int t = problem.t;
    return of(
        job(problem, next, withNodes),
        problem.setup,
        count,
        (markov, each) -> {
          double[][] states =
              StateSamples.spread(
                  spec, each, 1 + t + SEEDS_APART * (further ? -1 - markov : markov));
          // Boxes and tails fail first at the extremes, so one state in a few is a corner.
          for (int i = 1; i < each && !spec.has(Feature.STATE_SIMPLEX); i += FEW) {
            states[i] = StateSamples.corner(spec, t + i / FEW * spec.periods());
          }
          if (t == 0) {
            states[0] = StateSamples.start(spec);
          }
          return further
              ? Stream.concat(Arrays.stream(states), besideKinks(problem, next, markov, each, run))
                  .toArray(double[][]::new)
              : states;
        },
        run);
  }

  /**
   * A kink is too narrow for a few spread states to meet. So next period's surface is tried at
   * many, which takes one search each. Most states move little in a period, so those at which it
   * errs most lead near its kinks.
   */
  private static Stream<double[]> besideKinks(
      PeriodProblem problem, PeriodProblem next, int markov, int spread, RunContext run) {
    PreparedModel setup = problem.setup;
    if (next == null
        || problem.approximation.continuation != null
        || setup.spec.has(Feature.STATE_SIMPLEX)) {
      return Stream.empty();
    }
    double[][] tried =
        StateSamples.spread(
            setup.spec, TRIED_TO_A_STATE * spread, -SEEDS_APART * problem.t - markov);
    double[][] fresh =
        Decider.job(next, Decider.Detail.POLICY, PeriodSearch.VALUE_ONLY)
            .map(run, markov, tried, new WorkCounts());
    double[] stored = problem.nextValues[markov].read(tried, setup.states, false).value;
    double floor = ValueSizes.floor(stored, setup.additive);
    double[] errors = new double[tried.length];
    Arrays.setAll(
        errors,
        i -> Math.abs(fresh[i][DecisionRow.VALUE] - stored[i]) / ValueSizes.of(stored[i], floor));
    return IntStream.range(0, tried.length)
        .filter(i -> errors[i] > WORTH_A_LOOK * setup.settings.accuracy.valueTarget)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -errors[i]))
        .limit(MOST_BESIDE_KINKS)
        .map(i -> tried[i]);
  }

  /** Gives an {@link AuditRow} at each state of a period on grids. */
  static RowJob job(PeriodProblem problem, PeriodProblem next, boolean withNodes) {
    // Newton's last step leaves slopes that are good enough for a mean over many nodes.
    double tolerance =
        next != null && next.quadraticModel(0) != null
            ? PeriodSearch.VALUE_ONLY
            : PeriodSearch.USUAL;
    QuadratureChoice fine = withNodes ? StateAuditor.finer(problem) : null;
    return StateAuditor.job(problem, next, fine, QuadratureChoice.sparsest(), tolerance);
  }

  /** The sampler takes a Markov state and a count. Its rows begin with their states. */
  private static PeriodAudit of(
      RowJob job,
      PreparedModel setup,
      int count,
      BiFunction<Integer, Integer, double[][]> sampler,
      RunContext run) {
    int each = Math.max(LEAST_A_MARKOV_STATE, count / setup.markovCount);
    List<double[]> measured = new ArrayList<>();
    for (int markov = 0; markov < setup.markovCount; markov++) {
      double[][] states = sampler.apply(markov, each);
      double[][] rows = job.map(run, markov, states, new WorkCounts());
      for (int i = 0; i < rows.length; i++) {
        double[] row = Arrays.copyOf(rows[i], AuditRow.WIDTH + setup.states + 1);
        System.arraycopy(states[i], 0, row, AuditRow.WIDTH, setup.states);
        row[row.length - 1] = markov;
        measured.add(row);
      }
    }
    return new PeriodAudit(setup, measured.toArray(new double[0][]));
  }

  /** What a change in the objective is relative to. */
  public double size(double objective) {
    return setup.additive ? ValueSizes.of(objective, floor) : 1;
  }

  public double mean(int measure) {
    return sizes(measure).average().orElse(0);
  }

  public double max(int measure) {
    return sizes(measure).max().orElse(0);
  }

  DoubleStream sizes(int measure) {
    return rows.stream().mapToDouble(row -> Math.abs(row[measure])).filter(Double::isFinite);
  }

  /** Whether the errors from one cause, given by its two measures, are more than allowed. */
  public boolean exceeds(int valueMeasure, int choiceMeasure, Budget effort, double factor) {
    return mean(valueMeasure) > factor * effort.valueAllowance(mean(AuditRow.FUTURE_SHARE))
        || max(choiceMeasure) > factor * effort.choiceAllowance();
  }

  /** Records what it found, and the reason for the next step. */
  public void trace(RunContext run, PeriodProblem problem, String reason) {
    run.trace()
        .record(
            "audit",
            reason,
            "t",
            problem.t,
            "states",
            rows.size(),
            "nodes",
            problem.nodeCount(),
            "value_error_of_nodes",
            max(AuditRow.RULE_VALUE),
            "value_error_of_grid",
            max(AuditRow.GRID_VALUE),
            "choice_error",
            max(AuditRow.CHOICE));
  }
}
