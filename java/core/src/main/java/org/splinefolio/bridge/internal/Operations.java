package org.splinefolio.bridge.internal;

import org.splinefolio.Problem;
import org.splinefolio.Splinefolio;

/** What a {@link Call} can do, by name. */
final class Operations {
  private Operations() {}

  static boolean isSmall(String operation, Data arguments) {
    return "evaluate".equals(operation) && arguments != null && Evaluation.isSmall(arguments);
  }

  static Data run(String operation, CallArguments arguments, Call call) {
    Work work = new Work(call);
    switch (operation) {
      case "about":
        return new Data()
            .put("version", Splinefolio.version())
            .put("java", System.getProperty("java.version"));
      case "problem":
        return Problems.problem(arguments);
      case "with":
        return Problems.with(arguments);
      case "toToml":
        return new Data().put("text", arguments.handle("problem", Problem.class).toToml());
      case "check":
        return Problems.check(arguments, work);
      case "solve":
        return Solutions.solve(arguments, work);
      case "load":
        return Solutions.load(arguments, work);
      case "save":
        return Solutions.save(arguments);
      case "value":
        return new Query(arguments, work, "interpolated").value();
      case "gradient":
        return new Query(arguments, work).gradient();
      case "policy":
        return new Query(arguments, work, "interpolated").policy();
      case "slice":
        return new Query(arguments, work, "along", "at", "points", "interpolated").slice();
      case "simulate":
        return new Query(arguments, work, Simulations.keys("panel")).simulate();
      case "panel":
        return new Query(arguments, work, Simulations.keys()).panel();
      case "report":
        return new Query(arguments, work, Simulations.keys("t")).report();
      case "compare":
        return new Query(arguments, work).compare();
      case "ages":
        return new Query(arguments, work).ages();
      case "withRule":
        return HostedRule.withRule(arguments);
      case "errors":
        return new Query(arguments, work).errors();
      case "bounds":
        return new Query(arguments, work, "paths", "seed").bounds();
      case "noTradeRegion":
        return new Query(arguments, work, "pair").noTradeRegion();
      case "diagnostics":
        return new Query(arguments, work).diagnostics();
      case "gridPoints":
        return new Query(arguments, work).gridPoints();
      case "grid":
        return Toolbox.grid(arguments);
      case "describe":
        return arguments.handle("object", BoxedGrid.class).describe();
      case "refine":
        return Toolbox.refine(arguments);
      case "fit":
        return Toolbox.fit(arguments);
      case "interpolate":
        return Toolbox.interpolate(arguments, call);
      case "evaluate":
        return Evaluation.evaluate(arguments, call);
      case "quadrature":
        return Quadratures.quadrature(arguments);
      case "toBytes":
        return Handles.toBytes(arguments);
      case "fromBytes":
        return Handles.fromBytes(arguments, work);
      default:
        throw new IllegalStateException(
            "This jar has no operation " + operation + ". Use the jar that came with the wrapper.");
    }
  }
}
