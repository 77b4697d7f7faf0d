package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.List;
import org.splinefolio.input.internal.Section;

/** A model with functions, as it is to be solved: as equations, as far as they could be traced. */
public final class Translation {
  public final Section tables;

  /** For the user: what was not traced, and why. */
  public final List<String> notes;

  /** Why the model must not be solved; or null. */
  public final String refusal;

  Translation(Section tables, List<String> notes, String refusal) {
    this.tables = tables;
    this.notes = notes;
    this.refusal = refusal;
  }

  public Translation without(String key) {
    return new Translation(tables.without(key), notes, refusal);
  }

  /** This, with the notes of the step before it. */
  public Translation after(Translation earlier) {
    List<String> all = new ArrayList<>(earlier.notes);
    all.addAll(notes);
    return new Translation(tables, all, refusal);
  }

  static String callbackNote(String function, Untraceable cause) {
    return function
        + " is not traced, so the model runs by callbacks, which are far slower: "
        + cause.getMessage();
  }
}
