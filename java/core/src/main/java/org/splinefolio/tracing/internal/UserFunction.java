package org.splinefolio.tracing.internal;

/** A function in the user's own language. */
public interface UserFunction {
  /** Calls it once for each row of the arguments. */
  Results call(Arguments arguments);
}
