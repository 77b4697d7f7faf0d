package org.splinefolio.bellman.internal.errors;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.work.ChunkJob;
import org.splinefolio.bellman.internal.work.ChunkWorker;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.ModelSpec.Feature;

/** A solution's errors, from its gaps to better answers at hundreds of states. */
public final class Estimate {
  /** The gaps that count. */
  public final double valueGap;

  public final double choiceGap;

  /** The largest of all gaps in choices. */
  public final double worstChoiceGap;

  /** The share of the value that a search with no guess has missed, at the worst. */
  public final double search;

  private final List<Gaps> periods;
  private final boolean stationary;

  private Estimate(PreparedModel setup, List<Gaps> periods, Coverage values, Coverage choices) {
    this.periods = periods;
    stationary = setup.spec.has(Feature.STATIONARY);
    valueGap = counted(values, gaps -> gaps.values);
    choiceGap = counted(choices, gaps -> gaps.choices);
    worstChoiceGap = counted(Coverage.ALL, gaps -> gaps.choices);
    search = periods.stream().mapToDouble(gaps -> gaps.search).max().orElse(0);
  }

  /**
   * By the gap to a coarser solution. The two share few knots and no rule, and their grids end at
   * other places. So the gap takes in interpolation, quadrature and extrapolation, in each period
   * and all later ones.
   *
   * @param seed each gives other states
   */
  public static Estimate between(
      PreparedModel setup, Respondent fine, Respondent coarse, long seed, RunContext run) {
    List<double[]> chunks =
        IntStream.range(0, setup.spec.periods())
            .mapToObj(t -> new double[] {t})
            .collect(Collectors.toList());
    return new Estimate(
        setup,
        run.executor().map(new Job(setup, fine, coarse, seed), chunks, run.progress()).stream()
            .map(Gaps::unpack)
            .collect(Collectors.toList()),
        Coverage.VALUES,
        setup.states == 1
            ? Coverage.CHOICES_ON_A_LINE
            : setup.states > Grid.MOST_AXES ? Coverage.CHOICES_AMONG_MANY : Coverage.CHOICES);
  }

  /**
   * By audits, which work each period out again with more nodes and without the next one's surface.
   * They serve where no coarser solution would be much cheaper.
   *
   * @param strayed what each period hands on from states beyond the declared range
   * @param noisy whether the nodes are random
   */
  public static Estimate ofAudits(
      PreparedModel setup, PeriodAudit[] audits, double[] strayed, boolean noisy) {
    Coverage coverage = noisy ? Coverage.RANDOM_SUMS : Coverage.ALL;
    return new Estimate(setup, AuditGaps.of(setup, audits, strayed, noisy), coverage, coverage);
  }

  /** A period whose errors are unknown says so itself. */
  private double counted(Coverage coverage, Function<Gaps, double[]> kind) {
    return coverage.counted(
        periods.stream()
            .flatMapToDouble(gaps -> DoubleStream.of(kind.apply(gaps)))
            .filter(gap -> !Double.isNaN(gap))
            .sorted()
            .toArray(),
        periods.stream().mapToInt(gaps -> gaps.compared).sum());
  }

  /** Each period's errors, if the solution is charged with this share of the gaps. */
  public ErrorEstimate[] errors(double share) {
    ErrorEstimate[] errors = new ErrorEstimate[periods.size()];
    double missed = 0;
    for (int t = errors.length - 1; t >= 0; t--) {
      Gaps gaps = periods.get(t);
      // An answer is searched thoroughly, so only the grids of the periods after it count.
      missed =
          Math.max(
              missed, stationary ? gaps.lost : t + 1 < errors.length ? periods.get(t + 1).lost : 0);
      double inChoices =
          gaps.choices.length == 0 ? 0 : share * Math.min(choiceGap, gaps.choices[0]);
      double part = inChoices > 0 ? inChoices / gaps.choices[0] : 0;
      ErrorDetail detail =
          new ErrorDetail(
              gaps.valueState,
              gaps.choiceState,
              gaps.worstChoice,
              DoubleStream.of(gaps.byChoice).map(gap -> part * gap).toArray(),
              gaps.infeasible,
              gaps.undefined,
              gaps.undefinedState);
      double inValue =
          gaps.values.length > 0
              ? share * Math.min(valueGap, gaps.values[0]) + missed
              : gaps.unmeasured > 0 ? Double.NaN : missed;
      errors[t] = new ErrorEstimate(inValue, inChoices, gaps.outside, gaps.unmeasured).with(detail);
    }
    return errors;
  }

  /** A chunk is a period. */
  private static final class Job implements ChunkJob {
    private static final long serialVersionUID = 1L;

    private final PreparedModel setup;
    private final Respondent fine;
    private final Respondent coarse;
    private final long seed;

    Job(PreparedModel setup, Respondent fine, Respondent coarse, long seed) {
      this.setup = setup;
      this.fine = fine;
      this.coarse = coarse;
      this.seed = seed;
    }

    @Override
    public ChunkWorker newWorker() {
      return chunk -> {
        Gaps gaps = new Comparison(setup, (int) chunk[0], fine, coarse, seed).gaps;
        fine.release((int) chunk[0]);
        coarse.release((int) chunk[0]);
        return gaps.pack();
      };
    }
  }
}
