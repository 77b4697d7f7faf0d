package org.splinefolio.store.internal;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.splinefolio.input.internal.Section;
import org.splinefolio.model.Model;

/**
 * Builds the models whose functions are the user's code, and is found by {@link
 * java.util.ServiceLoader}. Opening a solution file never asks a provider for anything.
 */
public interface ModelProvider {
  /** The value of the key {@code model} that selects this provider. */
  String kind();

  /** The top-level keys that name files of code. They are made absolute before any other call. */
  default List<String> pathKeys() {
    return Collections.emptyList();
  }

  /** The file with any tables that the code itself declares. Called once, before overrides. */
  default Section complete(Section file) {
    return file;
  }

  /** The parameters that an override may set. */
  default Collection<String> parameterNames(Section file) {
    return file.section("parameters").keys();
  }

  /** What traces the functions of a completed file; null if they cannot be traced at all. */
  default Translator translator(Section file) {
    return null;
  }

  /** The model of a whole file, in which columns of CSV files have become numbers. */
  Model build(Section file);
}
