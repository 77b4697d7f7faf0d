package org.splinefolio.language.internal.tables;

import org.splinefolio.input.internal.Section;

/** Definitions whose names start with an underscore, and which are no columns of the results. */
public final class HiddenDefinitions {
  /**
   * Solutions and checkpoints of release 0.3.0 and before hold such columns. This key marks their
   * tables when they are read, and is not for model files.
   */
  public static final String SHOWN = "(underscores are columns)";

  private HiddenDefinitions() {}

  public static boolean hides(Section file, String name) {
    return name.startsWith("_") && !file.has(SHOWN);
  }

  public static boolean existIn(Section file) {
    return file.section("definitions").keys().stream().anyMatch(name -> hides(file, name));
  }
}
