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

/**
 * A solution's errors, as its gap to a coarser one shows them. The two share few knots and no rule,
 * and their grids end at other places. So the gap takes in interpolation, quadrature and
 * extrapolation, in each period and all later ones.
 */
public final class Estimate {
  /**
   * Right on a kink, an answer is only as good as the kink's place. So the gap that counts is the
   * one that all but these shares of the states keep within.
   */
  static final double VALUES_LEFT_OUT = 0.01;

  static final double CHOICES_LEFT_OUT = 0.05;

  /** But in value it counts as at least this share of the largest gap. */
  private static final double OF_LARGEST = 0.25;

  /**
   * In choices it counts as at least this share of the largest but for the first share above. With
   * one state a kink is a point, which few states lie beside, and that gap counts in full.
   */
  private static final double OF_RARE = 0.4;

  /**
   * Among many states few samples meet a kink, and passes gain little there. So this share of the
   * very largest gap in choices counts.
   */
  private static final double AMONG_MANY = 0.6;

  /** The gaps that count. */
  public final double valueGap;

  public final double choiceGap;

  /** The largest of all gaps in choices. */
  public final double worstChoiceGap;

  /** The share of the value that a search with no guess has missed, at the worst. */
  public final double search;

  private final List<Gaps> periods;
  private final boolean stationary;

  /** Each seed gives other states. */
  public Estimate(
      PreparedModel setup, Respondent fine, Respondent coarse, long seed, RunContext run) {
    stationary = setup.spec.has(Feature.STATIONARY);
    ChunkJob job = new Job(setup, fine, coarse, seed);
    List<double[]> chunks =
        IntStream.range(0, setup.spec.periods())
            .mapToObj(t -> new double[] {t})
            .collect(Collectors.toList());
    periods =
        run.executor().map(job, chunks, run.progress()).stream()
            .map(Gaps::unpack)
            .collect(Collectors.toList());
    valueGap =
        Math.max(
            allBut(VALUES_LEFT_OUT, gaps -> gaps.values),
            OF_LARGEST * allBut(0, gaps -> gaps.values));
    worstChoiceGap = allBut(0, gaps -> gaps.choices);
    choiceGap =
        Math.max(
            allBut(setup.states == 1 ? VALUES_LEFT_OUT : CHOICES_LEFT_OUT, gaps -> gaps.choices),
            setup.states > Grid.MOST_AXES
                ? AMONG_MANY * worstChoiceGap
                : OF_RARE * allBut(VALUES_LEFT_OUT, gaps -> gaps.choices));
    search = periods.stream().mapToDouble(gaps -> gaps.search).max().orElse(0);
  }

  private double allBut(double share, Function<Gaps, double[]> kind) {
    double[] largest =
        periods.stream()
            .flatMapToDouble(gaps -> DoubleStream.of(kind.apply(gaps)))
            .sorted()
            .toArray();
    int leftOut = (int) (share * periods.stream().mapToInt(gaps -> gaps.compared).sum());
    return largest.length > leftOut ? largest[largest.length - 1 - leftOut] : 0;
  }

  /** Each period's errors, if the finer solution is charged with this share of the gap. */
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
      errors[t] =
          new ErrorEstimate(inValue, inValue, inChoices, gaps.outside, gaps.unmeasured)
              .with(detail);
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
