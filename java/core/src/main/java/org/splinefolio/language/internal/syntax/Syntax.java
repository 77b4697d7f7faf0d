package org.splinefolio.language.internal.syntax;

import java.util.Collections;
import java.util.List;

/** A parsed expression. Runs of one precedence are flat, so its depth is that of its brackets. */
public final class Syntax {
  public enum Kind {
    NUMBER,
    NAME,
    /** A function or a prefix operator, named by the text. */
    CALL,
    /** An array, then its indices. */
    INDEX,
    LIST,
    /** Operands joined from the left by operators. */
    CHAIN,
    /** Operands of which each is compared with the next, as in 0 &lt;= x &lt;= 1. */
    COMPARISON
  }

  public final Kind kind;
  public final String text;
  public final List<Syntax> parts;
  public final List<String> operators;

  Syntax(Kind kind, String text, List<Syntax> parts) {
    this(kind, text, parts, Collections.emptyList());
  }

  Syntax(Kind kind, String text, List<Syntax> parts, List<String> operators) {
    this.kind = kind;
    this.text = text;
    this.parts = parts;
    this.operators = operators;
  }
}
