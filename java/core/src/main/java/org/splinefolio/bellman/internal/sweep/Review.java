package org.splinefolio.bellman.internal.sweep;

/** What another solve of a period, the judge, makes of one solve's choices at a state. */
public final class Review {
  /** The share of the value that the judge would gain by changing them. */
  public final double regret;

  /** The best choices that it comes to from them. Where many are best, these are near ones. */
  public final double[] choices;

  Review(double regret, double[] choices) {
    this.regret = regret;
    this.choices = choices;
  }
}
