package org.splinefolio.tracing.internal;

import java.util.List;
import java.util.Map;
import java.util.Set;

/** One of the vectorised functions of a model of code, such as decide. */
public interface StageFunction extends UserFunction {
  /** The variables that it reads, as columns. */
  List<String> variables();

  /** The size of each result, or 0 for a single column. */
  Map<String, Integer> results();

  boolean mayOmit(String result);

  /** The names of the derivatives that it may return too. */
  Set<String> derivatives();
}
