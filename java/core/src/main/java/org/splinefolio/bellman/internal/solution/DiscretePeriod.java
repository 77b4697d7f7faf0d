package org.splinefolio.bellman.internal.solution;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.audit.ErrorDetail;
import org.splinefolio.bellman.internal.audit.ErrorEstimate;
import org.splinefolio.bellman.internal.audit.PeriodAudit;
import org.splinefolio.bellman.internal.audit.ShapeCheck;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.discrete.ExactStep;
import org.splinefolio.bellman.internal.discrete.StateValues;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.language.internal.EquationModel;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.internal.Specs;

/** A period of a purely discrete model, which holds the value of every state. */
public final class DiscretePeriod extends SolvedPeriod {
  public final StateValues values;

  /** A {@link DecisionRow} for each state, where a file cannot hold the model; or else null. */
  final double[][] decisions;

  private DiscretePeriod(
      int t,
      PeriodRecord record,
      double remainder,
      double[] logUnits,
      StateValues values,
      double[][] decisions) {
    super(t, record, remainder, logUnits);
    this.values = values;
    this.decisions = decisions;
  }

  /** The next period's values are null in a stationary model. */
  public static DiscretePeriod of(PreparedModel setup, int t, ExactStep step, StateValues next) {
    double[] first = {0};
    ErrorDetail detail =
        new ErrorDetail(
            first,
            first,
            0,
            new double[0],
            DoubleStream.of(step.solved.values).filter(Double::isNaN).count()
                / (double) setup.markovCount,
            step.undefined.cardinality() / (double) setup.markovCount,
            new double[] {Math.max(0, step.undefined.nextSetBit(0))});
    double[][] decisions = null;
    if (setup.largeBatches || !(setup.unruled() instanceof EquationModel)) {
      DiscretePolicy policy = new DiscretePolicy(setup, t, next == null ? step.solved : next);
      decisions = new double[setup.markovCount][];
      Arrays.setAll(decisions, state -> policy.row(state, Double.NaN));
    }
    return new DiscretePeriod(
        t,
        new PeriodRecord(
            ErrorEstimate.NONE.with(detail), new ShapeCheck(0, 0), false, 0, 0, step.work),
        step.remainder,
        setup.logUnits(t),
        step.solved,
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
    double[] values = archive.doubles(folder + "state_values");
    if (values.length != Discrete.jointCount(spec.markov())) {
      throw new IllegalArgumentException("the values are not those of the model's states");
    }
    double[] logUnits = new double[values.length];
    Arrays.fill(logUnits, archive.doubles(folder + "log_units")[0]);
    return new DiscretePeriod(
        t,
        PeriodRecord.load(archive, folder),
        archive.doubles(folder + "remainder")[0],
        logUnits,
        new StateValues(
            values,
            archive.has(folder + "believed_values")
                ? archive.doubles(folder + "believed_values")
                : null),
        archive.has(folder + "decisions") ? archive.matrix(folder + "decisions") : null);
  }

  @Override
  void save(Archive archive) {
    archive.put(folder(t) + "state_values", values.values);
    if (values.believed != null) {
      archive.put(folder(t) + "believed_values", values.believed);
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
    boolean last = Specs.period(solved.spec(), t + 1) == solved.periods.length;
    return new DiscretePolicy(
        solved.setup(),
        t,
        last
            ? StateValues.terminal(solved.setup())
            : ((DiscretePeriod) solved.period(t + 1)).values);
  }

  /** For each state: the Bellman residual, and then the measures that have no meaning here. */
  double[][] residuals(SolvedModel solved, int[] markov) {
    DiscretePolicy policy = (DiscretePolicy) policy(solved);
    double[] stored = DoubleStream.of(values.values).filter(Double::isFinite).toArray();
    return IntStream.of(markov)
        .mapToObj(
            state -> {
              double fresh = policy.row(state, Double.NaN)[DecisionRow.VALUE];
              double gap = values.values[state] - fresh;
              return new double[] {
                gap == 0 ? 0 : gap / PeriodAudit.size(fresh, stored), Double.NaN, 0
              };
            })
        .toArray(double[][]::new);
  }
}
