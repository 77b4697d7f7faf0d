package org.splinefolio.bridge.internal;

import java.nio.charset.StandardCharsets;
import org.splinefolio.Problem;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.base.BadInputException;
import org.splinefolio.input.internal.Json;
import org.splinefolio.input.internal.Section;
import org.splinefolio.spline.Interpolant;

/** Handles to and from bytes, for Python's pickle and MATLAB's save and load. */
final class Handles {
  private static final int FORMAT = 1;

  private Handles() {}

  static Data toBytes(CallArguments arguments) {
    Object handle = arguments.raw("object");
    if (handle instanceof Solution) {
      return new Data().put("bytes", ((Solution) handle).toBytes());
    }
    if (handle instanceof Problem) {
      return bytes("problem", Problems.table((Problem) handle));
    }
    if (handle instanceof BoxedGrid) {
      return bytes("grid", SavedSplines.table((BoxedGrid) handle));
    }
    return bytes("interpolant", SavedSplines.table(arguments.handle("object", Interpolant.class)));
  }

  private static Data bytes(String kind, Section table) {
    Section saved = Section.empty().replace("format", FORMAT).replace(kind, table);
    return new Data().put("bytes", Json.write(saved.toMap()).getBytes(StandardCharsets.UTF_8));
  }

  static Data fromBytes(CallArguments arguments, Work work) {
    byte[] bytes = arguments.handle("bytes", byte[].class);
    if (bytes.length == 0 || bytes[0] != '{') {
      return Solutions.fromBytes(bytes, arguments, work);
    }
    Section saved = Section.fromJson(new String(bytes, StandardCharsets.UTF_8));
    if (saved.number("format") > FORMAT) {
      throw new BadInputException(
          "A newer Splinefolio saved this object. Install that to load it.");
    }
    if (saved.has("problem")) {
      return Problems.describe(
          HostedRule.restored(Splinefolio.model(saved.section("problem").toMap())));
    }
    if (saved.has("grid")) {
      return SavedSplines.grid(saved.section("grid")).describe();
    }
    return Toolbox.describe(SavedSplines.interpolant(saved.section("interpolant")));
  }
}
