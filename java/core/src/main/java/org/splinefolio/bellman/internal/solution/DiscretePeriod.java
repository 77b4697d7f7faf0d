package org.splinefolio.bellman.internal.solution;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.discrete.ExactStep;
import org.splinefolio.bellman.internal.discrete.StateValues;
import org.splinefolio.bellman.internal.errors.ErrorDetail;
import org.splinefolio.bellman.internal.errors.ErrorEstimate;
import org.splinefolio.bellman.internal.errors.ShapeCheck;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.sweep.ValueSizes;
import org.splinefolio.language.internal.EquationModel;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.internal.Specs;

/** A period of a purely discrete model, which holds the value of every state. */
public final class DiscretePeriod extends SolvedPeriod {
  private final StateValues values;

  /** Null but in the last period of a finite horizon. */
  private final StateValues terminal;

  /** A {@link DecisionRow} for each state, where a file cannot hold the model; or else null. */
  private final double[][] decisions;

  private DiscretePeriod(
      int t,
      PeriodRecord record,
      double remainder,
      double[] logUnits,
      StateValues values,
      StateValues terminal,
      double[][] decisions) {
    super(t, record, remainder, logUnits);
    this.values = values;
    this.terminal = terminal;
    this.decisions = decisions;
  }

  /**
   * From its solve.
   *
   * @param coarse the same over fewer nodes of the seen shocks, or the step itself if it is exact
   * @param nodes their number, for later solves to keep; or 0
   */
  public static DiscretePeriod of(
      PreparedModel setup, int t, ExactStep step, ExactStep coarse, int nodes) {
    double[] gaps = step.gaps(coarse);
    int worst =
        IntStream.range(0, gaps.length).reduce((a, b) -> gaps[b] > gaps[a] ? b : a).orElse(0);
    ErrorDetail detail =
        new ErrorDetail(
            new double[] {worst},
            new double[] {worst},
            0,
            new double[0],
            DoubleStream.of(step.solved.values).filter(Double::isNaN).count()
                / (double) setup.markovCount,
            step.undefined.cardinality() / (double) setup.markovCount,
            new double[] {Math.max(0, step.undefined.nextSetBit(0))});
    double[][] decisions = null;
    if (setup.states == 0 && (setup.largeBatches || !(setup.unruled() instanceof EquationModel))) {
      DiscretePolicy policy = new DiscretePolicy(setup, t, step.next);
      decisions = new double[setup.markovCount][];
      Arrays.setAll(decisions, state -> policy.row(state, new double[0]));
    }
    return new DiscretePeriod(
        t,
        new PeriodRecord(
            new ErrorEstimate(gaps[worst], 0, 0, 0).with(detail),
            new ShapeCheck(0, 0),
            false,
            nodes,
            0,
            step.work),
        step.remainder,
        setup.logUnits(t),
        step.solved,
        Specs.period(setup.spec, t + 1) == setup.spec.periods() ? step.next : null,
        decisions);
  }

  private static String folder(int t) {
    return "t" + t + "/";
  }

  static boolean isSaved(Archive archive, int t) {
    return archive.has(folder(t) + "state_values");
  }

  static DiscretePeriod load(Archive archive, int t, ModelSpec spec) {
    String folder = folder(t);
    double[] logUnits = new double[Discrete.jointCount(spec.markov())];
    Arrays.fill(logUnits, archive.doubles(folder + "log_units")[0]);
    return new DiscretePeriod(
        t,
        PeriodRecord.load(archive, folder),
        archive.doubles(folder + "remainder")[0],
        logUnits,
        StateValues.load(archive, folder + "state_", logUnits.length),
        StateValues.load(archive, folder + "terminal_", logUnits.length),
        archive.has(folder + "decisions") ? archive.matrix(folder + "decisions") : null);
  }

  @Override
  void save(Archive archive) {
    values.save(archive, folder(t) + "state_");
    if (terminal != null) {
      terminal.save(archive, folder(t) + "terminal_");
    }
    if (decisions != null) {
      archive.putMatrix(folder(t) + "decisions", decisions);
    }
    archive.put(folder(t) + "log_units", new double[] {logUnits[0]});
    archive.put(folder(t) + "remainder", new double[] {remainder});
    record.save(archive, folder(t));
  }

  @Override
  int points() {
    return values.values.length;
  }

  @Override
  Integer continuationPoints() {
    return null;
  }

  @Override
  double[][] gridPoints(ModelSpec spec, int markov) {
    return new double[0][];
  }

  @Override
  double[] inLevels(double[] state) {
    return state;
  }

  @Override
  PeriodPolicy policy(SolvedModel solved) {
    if (solved.model() == null) {
      return new DiscretePolicy(t, decisions);
    }

    return new DiscretePolicy(
        solved.setup(),
        t,
        terminal != null ? terminal : ((DiscretePeriod) solved.period(t + 1)).values);
  }

  /** For each state: the Bellman residual, and then the measures that have no meaning here. */
  double[][] residuals(SolvedModel solved, int[] markov) {
    DiscretePolicy policy = (DiscretePolicy) policy(solved);
    double floor =
        ValueSizes.floor(
            DoubleStream.of(values.values).filter(Double::isFinite).toArray(),
            solved.setup().additive);
    return IntStream.of(markov)
        .mapToObj(
            state -> {
              // What is stored is a mean over any continuous seen shocks.
              double fresh =
                  solved.setup().states > 0
                      ? Double.NaN
                      : policy.row(state, new double[0])[DecisionRow.VALUE];
              double gap = values.values[state] - fresh;
              return new double[] {gap == 0 ? 0 : gap / ValueSizes.of(fresh, floor), Double.NaN, 0};
            })
        .toArray(double[][]::new);
  }
}
