package org.splinefolio.bellman.internal.discrete;

import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.maximise.NoValueCause;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.model.Batch;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Stage;

/**
 * One period's normalised value in every joint Markov state; NaN where no choice is feasible. It is
 * immutable.
 */
public final class StateValues implements Serializable {
  private static final long serialVersionUID = 1L;

  public final double[] values;

  /** What a naive self expects of this period: its value without the bias. Null for any other. */
  public final double[] believed;

  public StateValues(double[] values, double[] believed) {
    this.values = values;
    this.believed = believed;
  }

  /** At t = periods. */
  public static StateValues terminal(PreparedModel setup) {
    Batch batch = setup.batch(Stage.TERMINAL, setup.spec.periods(), setup.markovCount);
    for (int state = 0; state < setup.markovCount; state++) {
      OptionTable.put(setup.spec.markov(), state, batch.arguments(), 0, state);
    }
    batch.request(setup.markovCount, false);
    setup.evaluate(batch);
    for (int state = 0; state < setup.markovCount; state++) {
      if (batch.terminalValue()[state] == Double.POSITIVE_INFINITY) {
        throw new BadInputException(
            NoValueCause.place(setup.spec, batch.t(), setup.spec.states(), new double[0], state)
                + setup.model.describe(Stage.TERMINAL, 0)
                + " is infinite. Make it finite.");
      }
    }
    return new StateValues(
        batch.terminalValue(), isNaive(setup.spec) ? batch.terminalValue() : null);
  }

  static boolean isNaive(ModelSpec spec) {
    return spec.isNaive() && spec.presentBias() != 1;
  }

  StateValues map(DoubleUnaryOperator function) {
    return new StateValues(
        DoubleStream.of(values).map(function).toArray(),
        believed == null ? null : DoubleStream.of(believed).map(function).toArray());
  }
}
