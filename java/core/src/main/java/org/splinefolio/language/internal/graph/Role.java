package org.splinefolio.language.internal.graph;

/** The kinds of variable that an expression can read. */
public enum Role {
  TIME("the period"),
  STATE("the state"),
  MARKOV("the Markov state"),
  DISCRETE_CHOICE("the discrete choice"),
  CHOICE("the choice"),
  POST_DECISION("the post-decision variable"),
  SHOCK("the shock"),
  NEXT_MARKOV("the next Markov state");

  public final String noun;

  Role(String noun) {
    this.noun = noun;
  }

  /** The roles as a set of bits. */
  public static int mask(Role... roles) {
    int mask = 0;
    for (Role role : roles) {
      mask |= 1 << role.ordinal();
    }
    return mask;
  }
}
