package org.splinefolio.tracing.internal;

/** Why a function, or one attempt at it, gives no equations. */
final class Untraceable extends RuntimeException {
  private static final long serialVersionUID = 1L;

  static final String USE_WHAT_TRACES =
      "Write that line with what the page \"Bring your own code\" lists, or as a table with interp.";

  enum Kind {
    /** It may go away if some names are given as numbers. */
    OBSTACLE,
    /** It would stay. */
    LASTING,
    /** The function fails on plain numbers too. */
    FAULT
  }

  final Kind kind;
  final String reason;
  final String mend;

  /** A file and a line of the user's code, or nothing. */
  final String line;

  Untraceable(Kind kind, String reason, String mend) {
    this(kind, reason, mend, "");
  }

  Untraceable(Kind kind, String reason, String mend, String line) {
    super(null, null, false, false);
    this.kind = kind;
    this.reason = reason.replaceFirst("[.\\s]+$", "");
    this.mend = mend;
    this.line = line;
  }

  Untraceable at(String place) {
    return new Untraceable(kind, reason, mend, place);
  }

  @Override
  public String getMessage() {
    return (reason + (line.isEmpty() ? "" : " (" + line + ")") + ". " + mend).trim();
  }
}
