package org.splinefolio.store.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.ServiceLoader;
import org.splinefolio.input.internal.PlainValues;
import org.splinefolio.input.internal.Section;
import org.splinefolio.input.internal.Suggest;

/** Finds the optional parts that are on the class path. */
public final class Providers {
  private static final String KEY = "model";

  private Providers() {}

  public static List<Backend> backends() {
    return all(Backend.class);
  }

  static String kind(Section file) {
    return file.text(KEY, Recipe.EQUATIONS).trim().toLowerCase(Locale.ROOT);
  }

  static ModelProvider find(Section file) {
    String kind = kind(file);
    for (ModelProvider provider : all(ModelProvider.class)) {
      if (provider.kind().equals(kind)) {
        return provider;
      }
    }
    if (Recipe.JAVA.equals(kind)) {
      throw file.error(KEY, "a Java model has no tables. Pass its object to Splinefolio.model.");
    }
    if ("native".equals(kind) || "python".equals(kind)) {
      throw file.error(
          KEY,
          "needs splinefolio-"
              + ("native".equals(kind) ? kind : "jep")
              + ".jar on the class path, which the plain jar lacks. Use the splinefolio command of"
              + " the Python package, or that of a checkout.");
    }
    List<String> kinds =
        Arrays.asList(Recipe.TRANSACTION_COSTS, Recipe.EQUATIONS, "native", "python");
    throw file.error(KEY, PlainValues.show(kind) + " is unknown. " + Suggest.mend(kind, kinds));
  }

  /** Looks in this jar's own loader, because in MATLAB the thread's loader is another. */
  private static <T> List<T> all(Class<T> service) {
    List<T> found = new ArrayList<>();
    ServiceLoader.load(service, service.getClassLoader()).forEach(found::add);
    return found;
  }
}
