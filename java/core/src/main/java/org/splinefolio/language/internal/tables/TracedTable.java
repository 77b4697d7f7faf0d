package org.splinefolio.language.internal.tables;

import java.util.Arrays;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.graph.Tensor;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Scope;
import org.splinefolio.language.internal.syntax.MessageText;

/**
 * Reads [traced]: the numbers and sizes that went into equations traced from a user's functions.
 * Without the functions, a change to one of them would be ignored in silence.
 */
public final class TracedTable {
  public static final String KEY = "traced";
  public static final String FIXED = "fixed";
  public static final String SIZES = "sizes";

  private static final String MEND =
      ". Change it in Python or MATLAB, where the functions can be traced again.";

  private TracedTable() {}

  static void check(Section file, Scope scope) {
    Section table = file.section(KEY).allowOnly(FIXED, SIZES);
    for (FileKey place : FileKey.all(table, SIZES)) {
      if (scope.has(place.key)) {
        int[] shape = Arrays.stream(numbers(scope, place)).mapToInt(size -> (int) size).toArray();
        if (!scope.get(place.key).tensor.hasShape(shape)) {
          String was = Arrays.toString(shape);
          throw changed(scope, place, "the size " + was + ", and hold for no other");
        }
      }
    }
    for (FileKey place : FileKey.all(table, FIXED)) {
      Tensor traced = scope.read(place).tensor;
      if (scope.has(place.key) && !scope.get(place.key).tensor.nodes.equals(traced.nodes)) {
        double[] was = numbers(scope, place);
        String shown = traced.rank() == 0 ? MessageText.number(was[0]) : MessageText.numbers(was);
        throw changed(scope, place, MessageText.brief(shown) + ", and hold for no other value");
      }
    }
  }

  private static double[] numbers(Scope scope, FileKey place) {
    return scope.read(place).constants("Write numbers here.");
  }

  private static RuntimeException changed(Scope scope, FileKey place, String what) {
    return scope.get(place.key).place.error("the equations were traced with " + what + MEND);
  }
}
