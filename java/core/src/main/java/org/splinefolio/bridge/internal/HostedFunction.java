package org.splinefolio.bridge.internal;

import java.util.Arrays;
import java.util.List;
import org.splinefolio.input.internal.Section;
import org.splinefolio.tracing.internal.Arguments;
import org.splinefolio.tracing.internal.Results;
import org.splinefolio.tracing.internal.ScalarFunction;

/**
 * Has the host call one of the user's functions on given arguments, which may be symbols. The host
 * keeps it under a number or, if it is a stage of a model of code, under that stage's name.
 */
class HostedFunction implements ScalarFunction {
  /** The names of the requests, which no function of a user can have. */
  private static final String CALL = "(call)";

  private static final String DESCRIBE = "(describe)";

  private final Host host;
  private final String name;
  private final int period;
  private Section description;

  /** The period is the function's t where the model has none, because its horizon is infinite. */
  HostedFunction(Host host, String name, int period) {
    this.host = host;
    this.name = name;
    this.period = period;
  }

  @Override
  public List<String> arguments() {
    return description().texts("arguments");
  }

  @Override
  public boolean isOptional(String argument) {
    return description().texts("optional").contains(argument);
  }

  synchronized Section description() {
    if (description == null) {
      description = Section.of(ask(DESCRIBE, new Data()).toMap());
    }
    return description;
  }

  private Data ask(String kind, Data details) {
    Request request = Request.about(kind, details.put("name", name));
    host.submit(request);
    return request.await();
  }

  /**
   * The host answers with the function's line, and a table of results whose first index is the
   * call. If some calls failed, it gives the message and the line of each; those of the others are
   * empty.
   */
  @Override
  public Results call(Arguments arguments) {
    Data details =
        new Data()
            .put("names", String.join(",", arguments.names))
            .put("layout", arguments.layout())
            .put("shared", arguments.shared())
            .put("varying", arguments.varying())
            .put("t", period)
            .put("strict", arguments.strict);
    Data answer =
        ask(
            CALL,
            arguments.recorder == null ? details : details.put("recorder", arguments.recorder));
    Results results = new Results((String) answer.get("line"));
    Data errors = (Data) answer.get("errors");
    Data lines = (Data) answer.get("lines");
    for (int call = 0; call < arguments.calls; call++) {
      results.addCall(
          errors == null ? "" : errors.text(call), errors == null ? "" : lines.text(call));
    }
    Data values = (Data) answer.get("results");
    for (int i = 0; values != null && i < values.size(); i++) {
      Numbers numbers = Numbers.of(values.object(i));
      int[] shape = Arrays.stream(numbers.shape).skip(1).toArray();
      results.addResult(values.name(i), shape, byCall(numbers.flat, arguments.calls, shape));
    }
    return results;
  }

  /** From the host's order, in which the first index counts fastest. */
  private static double[][] byCall(double[] flat, int calls, int[] shape) {
    double[][] entries = new double[calls][Arrays.stream(shape).reduce(1, (a, b) -> a * b)];
    for (int entry = 0; entry < entries[0].length; entry++) {
      int position = 0;
      int rest = entry;
      for (int axis = shape.length - 1; axis >= 0; axis--) {
        position = position * shape[axis] + rest % shape[axis];
        rest /= shape[axis];
      }
      for (int call = 0; call < calls; call++) {
        entries[call][entry] = flat[position * calls + call];
      }
    }
    return entries;
  }
}
