package org.splinefolio.bellman.internal.equation;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.setup.BellmanWeights;
import org.splinefolio.bellman.internal.setup.PowerMean;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Stage;

/** The objective, with its gradient by the chain rule from the model's and the spline's. */
public final class ExactObjective extends JointObjective {
  public final Batch batch;
  public final Reading future;

  /** The post-decision variables if there are any, or else the choices. */
  public final double[][] carried;

  /** The derivative of the value by the continuation value. */
  final double[] futureMarginal;

  private final PreparedModel setup;
  private final int t;
  private final boolean guarded;
  private final Continuation continuation;
  private final boolean[] wanted;
  private final PowerMean[] means;
  private final double[] weights = new double[2];
  private final double[] pair = new double[2];

  /** A guarded objective has one more constraint: that every outcome is a feasible state. */
  ExactObjective(
      PreparedModel setup, int t, Continuation continuation, boolean guarded, int capacity) {
    super(setup, capacity);
    this.setup = setup;
    this.t = t;
    this.continuation = continuation;
    batch = setup.batch(Stage.DECIDE, t, capacity);
    state = setup.stateColumns(batch);
    choice = setup.choiceColumns(batch);
    flow = batch.flow();
    this.guarded = guarded;
    constraint =
        widened(Columns.slice(batch.results(), 1, setup.constraints), guarded ? 1 : 0, capacity);
    flowGradient = Columns.slice(batch.derivatives(), 0, setup.choices);
    jacobian =
        widened(
            Columns.slice(batch.derivatives(), setup.choices, setup.constraints * setup.choices),
            guarded ? setup.choices : 0,
            capacity);
    carried =
        setup.posts > 0
            ? Columns.slice(batch.results(), 1 + setup.constraints, setup.posts)
            : choice;
    future = new Reading(carried.length, capacity);
    futureMarginal = new double[capacity];
    wanted = new boolean[capacity];
    means = new PowerMean[setup.markovCount];
  }

  private static double[][] widened(double[][] columns, int more, int capacity) {
    double[][] all = new double[columns.length + more][];
    Arrays.setAll(all, k -> k < columns.length ? columns[k] : new double[capacity]);
    return all;
  }

  @Override
  public ExactObjective exact() {
    return this;
  }

  @Override
  public void evaluate(int markov, int option, int count, boolean withGradient) {
    BellmanWeights recursion = setup.recursions[t][markov];
    setup.select(batch, count, markov, option);
    batch.request(count, withGradient);
    setup.evaluate(batch);
    double least = setup.additive ? -Double.MAX_VALUE : 0;
    for (int r = 0; r < count; r++) {
      wanted[r] = flow[r] >= least;
    }
    boolean hasFuture = recursion.futureWeight > 0;
    if (hasFuture) {
      continuation.read(markov, option, count, state, carried, wanted, withGradient, future);
    }
    for (int r = 0; guarded && r < count; r++) {
      guard(r, hasFuture && wanted[r] && future.margin[r] < Double.POSITIVE_INFINITY, withGradient);
    }
    if (setup.additive) {
      add(count, recursion.futureWeight);
    } else {
      if (means[markov] == null) {
        means[markov] = new PowerMean(recursion.timeExponent);
      }
      average(count, recursion, means[markov]);
    }
    for (int j = 0; withGradient && j < setup.choices; j++) {
      differentiate(j, count, hasFuture);
    }
  }

  private void guard(int r, boolean bounded, boolean withGradient) {
    constraint[setup.constraints][r] = bounded ? future.margin[r] : 1;
    for (int j = 0; withGradient && j < setup.choices; j++) {
      double slope = bounded && setup.posts == 0 ? future.marginGradient[j][r] : 0;
      for (int i = 0; bounded && i < setup.posts; i++) {
        slope += future.marginGradient[i][r] * batch.postDecisionDerivative(i, j)[r];
      }
      jacobian[setup.constraints * setup.choices + j][r] = slope;
    }
  }

  private void add(int count, double discount) {
    for (int r = 0; r < count; r++) {
      value[r] = flow[r] + (wanted[r] && discount > 0 ? discount * future.value[r] : 0);
      marginal[r] = 1;
      futureMarginal[r] = discount;
    }
  }

  private void average(int count, BellmanWeights recursion, PowerMean mean) {
    double[] scale = batch.scale();
    weights[0] = recursion.flowWeight;
    weights[1] = recursion.futureWeight;
    for (int r = 0; r < count; r++) {
      double later = weights[1] > 0 ? scale[r] * future.value[r] : 1;
      if (!wanted[r] || !(later >= 0) || scale[r] < 0) {
        value[r] = Double.NaN;
        marginal[r] = Double.NaN;
        futureMarginal[r] = Double.NaN;
        continue;
      }
      double now = Math.max(flow[r], PowerMean.TINY);
      later = Math.max(later, PowerMean.TINY);
      pair[0] = now;
      pair[1] = later;
      value[r] = weights[1] > 0 ? mean.reduce(weights, pair, 0, 2) : Math.log(now);
      marginal[r] = weights[1] > 0 ? pair[0] : 1 / now;
      futureMarginal[r] = weights[1] > 0 ? pair[1] : 0;
    }
  }

  private void differentiate(int j, int count, boolean hasFuture) {
    double[] sum = gradient[j];
    if (!hasFuture) {
      Arrays.fill(sum, 0, count, 0);
    } else if (setup.posts == 0) {
      System.arraycopy(future.gradient[j], 0, sum, 0, count);
    } else {
      Arrays.fill(sum, 0, count, 0);
      for (int i = 0; i < setup.posts; i++) {
        addProduct(sum, future.gradient[i], batch.postDecisionDerivative(i, j), count);
      }
      multiply(sum, batch.scale(), count);
      addProduct(sum, future.value, batch.scaleDerivative(j), count);
    }
    multiply(sum, futureMarginal, count);
    addProduct(sum, marginal, flowGradient[j], count);
  }

  private static void addProduct(double[] sum, double[] a, double[] b, int count) {
    for (int r = 0; r < count; r++) {
      sum[r] += a[r] * b[r];
    }
  }

  private static void multiply(double[] product, double[] factor, int count) {
    for (int r = 0; r < count; r++) {
      product[r] *= factor[r];
    }
  }
}
