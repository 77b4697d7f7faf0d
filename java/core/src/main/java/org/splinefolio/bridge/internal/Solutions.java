package org.splinefolio.bridge.internal;

import java.nio.file.Path;
import java.util.Map;
import org.splinefolio.Findings;
import org.splinefolio.Problem;
import org.splinefolio.RunOptions;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Section;
import org.splinefolio.internal.Access;

/** The operations that make, save and open solutions. */
final class Solutions {
  private static final String PROGRESS = "progress";

  private Solutions() {}

  static Data solve(CallArguments arguments, Work work) {
    Map<String, Object> overrides = arguments.table("options");
    Section options = CallArguments.take(overrides, "threads", "checkpoint", "resume", "spark");
    requireNoClash(arguments, options, work);
    RunOptions running = work.options(options);
    Object trace = takeUnlessParameter(arguments, overrides, "trace");
    if (trace != null) {
      running = running.withTrace(new HostOverrides(arguments).path("trace", trace));
    }
    Solution like = takeLike(arguments, overrides);
    Problem problem = Problems.changed(arguments, overrides);
    Solution solution =
        like == null
            ? Splinefolio.solve(problem, running)
            : Splinefolio.solveLike(problem, like, running);
    return describe(solution, work).put("problem", problem);
  }

  /**
   * A wrapper keeps the option progress to itself, but says so if it was a number. The other
   * options have meanings for numbers, so programs that use those go on working.
   */
  private static void requireNoClash(CallArguments arguments, Section options, Work work) {
    Section parameters =
        Access.recipe(arguments.handle("problem", Problem.class)).tables().section("parameters");
    Section all = arguments.has("progressIsNumber") ? options.replace(PROGRESS, 0) : options;
    for (String key : all.keys()) {
      if (parameters.has(key) && all.raw(key) instanceof Number) {
        String clash =
            key
                + " is both an option of solve and a parameter of the model. To change the parameter, set parameters."
                + key
                + ", or give it to model.";
        if (key.equals(PROGRESS)) {
          throw new BadInputException(clash);
        }
        work.warn(clash + " Here it was taken as the option.");
      }
    }
  }

  /** A solution comes as an argument, and the name of its file as an option. */
  private static Solution takeLike(CallArguments arguments, Map<String, Object> overrides) {
    if (arguments.has("like")) {
      return arguments.handle("like", Solution.class);
    }
    Object file = takeUnlessParameter(arguments, overrides, "like");
    if (file != null && !(file instanceof String)) {
      throw new BadInputException("like must be an earlier solution, or the name of its file.");
    }
    return file == null ? null : Splinefolio.load(new HostOverrides(arguments).path("like", file));
  }

  /** A keyword that names one of the model's own parameters has always meant that parameter. */
  private static Object takeUnlessParameter(
      CallArguments arguments, Map<String, Object> overrides, String key) {
    if (!overrides.containsKey(key)) {
      return null;
    }
    Object parameters = arguments.handle("problem", Problem.class).toMap().get("parameters");
    return parameters instanceof Map && ((Map<?, ?>) parameters).containsKey(key)
        ? null
        : overrides.remove(key);
  }

  static Data load(CallArguments arguments, Work work) {
    Path path = arguments.path("path");
    return describe(
        arguments.has("problem")
            ? Splinefolio.load(path, arguments.handle("problem", Problem.class))
            : Splinefolio.load(path),
        work);
  }

  static Data fromBytes(byte[] bytes, CallArguments arguments, Work work) {
    return describe(
        arguments.has("problem")
            ? Splinefolio.fromBytes(bytes, arguments.handle("problem", Problem.class))
            : Splinefolio.fromBytes(bytes),
        work);
  }

  static Data save(CallArguments arguments) {
    arguments.handle("solution", Solution.class).save(arguments.path("path"));
    return new Data();
  }

  private static Data describe(Solution solution, Work work) {
    Findings summary = solution.withOptions(work.options(Section.empty())).summary();
    return work.done(
        Problems.info(solution.problem().kind(), solution.spec())
            .put("solution", solution)
            .put("hasModel", solution.hasModel())
            .put("summary", summary.toString())
            .put("findings", Work.tree(summary.toMap()))
            .put("solveWarnings", solution.warnings()));
  }
}
