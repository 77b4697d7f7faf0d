package org.splinefolio.tracing.internal;

import java.util.List;

/** A function in the place of an expression, whose arguments are matched to names of the model. */
public interface ScalarFunction extends UserFunction {
  List<String> arguments();

  /** Whether an argument has a default, and so need not be a name of the model. */
  boolean isOptional(String argument);

  /** Whether its one argument is v, which holds every name as a field. */
  default boolean takesEverything() {
    return arguments().size() == 1 && arguments().get(0).equals("v");
  }
}
