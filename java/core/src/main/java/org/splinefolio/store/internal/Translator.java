package org.splinefolio.store.internal;

import org.splinefolio.input.internal.Section;
import org.splinefolio.tracing.internal.Translation;

/** Turns the user's functions in one model, and in its overrides, into equations where it can. */
public interface Translator {
  /** Whether the model is vectorised code, which can also be solved as it is. */
  boolean hasStages();

  /** Calls the functions, so the result is what they say now. */
  Translation translate(Section file);
}
