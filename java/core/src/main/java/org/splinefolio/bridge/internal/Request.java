package org.splinefolio.bridge.internal;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;

/** One call of a user's vectorised function, which the host runs and then answers or fails. */
public final class Request {
  private final String function;
  private final int period;
  private final int rows;
  private final boolean wantsDerivatives;
  private final ColumnNames arguments;
  private final double[][] columns;
  private final Data parameters;
  private final CountDownLatch settled = new CountDownLatch(1);
  private Data results;
  private RuntimeException failure;

  /** The layout names the columns. A negative {@code t} stands for no period. */
  Request(
      String function,
      int t,
      int rows,
      boolean wantsDerivatives,
      ColumnNames arguments,
      double[][] columns,
      Data parameters) {
    this.function = function;
    this.period = t;
    this.rows = rows;
    this.wantsDerivatives = wantsDerivatives;
    this.arguments = arguments;
    this.columns = columns;
    this.parameters = parameters;
  }

  /** A request that is not for a batch. Its details take the place of the parameters. */
  static Request about(String kind, Data details) {
    return new Request(kind, -1, 0, false, new ColumnNames(), new double[0][], details);
  }

  /** Which of the user's functions to run. */
  public String function() {
    return function;
  }

  public int t() {
    return period;
  }

  public int rows() {
    return rows;
  }

  public boolean wantsDerivatives() {
    return wantsDerivatives;
  }

  /** The arguments' names, separated by commas. */
  public String names() {
    return String.join(",", arguments.names());
  }

  /** The size of each argument that is a vector variable, and 0 for the others. */
  public double[] widths() {
    return arguments.fields().stream().mapToDouble(field -> field.width).toArray();
  }

  /** The arguments' columns, one after another. */
  public double[] values() {
    double[] values = new double[rows * arguments.columns()];
    writeValues(DoubleBuffer.wrap(values));
    return values;
  }

  /** {@link #values}, for Python to copy at once. */
  public ByteBuffer stagedValues() {
    ByteBuffer stage = Staging.room(rows * arguments.columns());
    writeValues(stage.asDoubleBuffer());
    return stage;
  }

  private void writeValues(DoubleBuffer target) {
    for (ColumnNames.Field field : arguments.fields()) {
      for (int k = 0; k < field.columns(); k++) {
        target.put(columns[field.first + k], 0, rows);
      }
    }
  }

  /** The model's parameters in this period. */
  public Data parameters() {
    return parameters;
  }

  /** An empty table to answer with, for a host that cannot name Java classes. */
  public Data newAnswer() {
    return new Data();
  }

  /** Hands back the function's results, by name. */
  public void answer(Data answer) {
    settle(answer, null);
  }

  /** Reports that the function raised an error with this message. */
  public void fail(String message) {
    settle(null, new CallbackException(subject() + " failed: " + message));
  }

  void cancel() {
    settle(null, new CancellationException());
  }

  private synchronized void settle(Data answer, RuntimeException problem) {
    if (!isSettled()) {
      results = answer;
      failure = problem;
      settled.countDown();
    }
  }

  boolean isSettled() {
    return settled.getCount() == 0;
  }

  /** How messages refer to this call. */
  String subject() {
    return period < 0 ? "The function" : "The function " + function + " in period " + period;
  }

  Data await() {
    try {
      settled.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    if (failure != null) {
      throw failure;
    }
    return results;
  }
}
