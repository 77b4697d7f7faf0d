package org.splinefolio.bellman.internal.discrete;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.decide.NoValueCause;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.SeenNodes;
import org.splinefolio.model.Batch;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Stage;

/**
 * One period's normalised value in every joint Markov state, before any continuous shock is seen;
 * NaN where no choice is feasible. It is immutable.
 */
public final class StateValues implements Serializable {
  private static final long serialVersionUID = 1L;

  public final double[] values;

  /** What a naive self expects of this period: its value without the bias. Null for any other. */
  public final double[] believed;

  StateValues(double[] values, double[] believed) {
    this.values = values;
    this.believed = believed;
  }

  /** At t = periods. */
  public static StateValues terminal(PreparedModel setup, SeenNodes nodes) {
    Batch batch = setup.batch(Stage.TERMINAL, setup.spec.periods(), setup.markovCount);
    for (int state = 0; state < setup.markovCount; state++) {
      OptionTable.put(setup.spec.markov(), state, batch.arguments(), setup.states, state);
    }
    Utility utility = new Utility(setup, setup.spec.periods() - 1);
    double[] values = new double[setup.markovCount];
    for (int node = 0; node < nodes.weights.length; node++) {
      for (int k = 0; k < setup.states; k++) {
        Arrays.fill(batch.state(k), nodes.outcomes[node][k]);
      }
      batch.request(values.length, false);
      setup.evaluate(batch);
      for (int state = 0; state < values.length; state++) {
        if (batch.terminalValue()[state] == Double.POSITIVE_INFINITY) {
          throw new BadInputException(
              NoValueCause.place(
                      setup.spec, batch.t(), setup.spec.states(), nodes.outcomes[node], state)
                  + setup.model.describe(Stage.TERMINAL, 0)
                  + " is infinite. Make it finite.");
        }
        values[state] += nodes.weights[node] * utility.of(batch.terminalValue()[state]);
      }
    }
    return new StateValues(values, isNaive(setup.spec) ? values : null).map(utility::value);
  }

  static boolean isNaive(ModelSpec spec) {
    return spec.isNaive() && spec.presentBias() != 1;
  }

  public void save(Archive archive, String name) {
    archive.put(name + "values", values);
    if (believed != null) {
      archive.put(name + "believed", believed);
    }
  }

  /** Null if none were saved. */
  public static StateValues load(Archive archive, String name, int count) {
    if (!archive.has(name + "values")) {
      return null;
    }
    StateValues saved =
        new StateValues(
            archive.doubles(name + "values"),
            archive.has(name + "believed") ? archive.doubles(name + "believed") : null);
    if (saved.values.length != count || saved.believed != null && saved.believed.length != count) {
      throw new IllegalArgumentException("the values are not those of the model's states");
    }
    return saved;
  }

  StateValues map(DoubleUnaryOperator function) {
    return new StateValues(
        DoubleStream.of(values).map(function).toArray(),
        believed == null ? null : DoubleStream.of(believed).map(function).toArray());
  }
}
