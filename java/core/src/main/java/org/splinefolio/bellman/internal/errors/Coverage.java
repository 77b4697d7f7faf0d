package org.splinefolio.bellman.internal.errors;

/** Which of the errors at all the states asked is the one that counts. */
enum Coverage {
  /** The largest. */
  ALL(0, 0, 1),

  /** A regression's measures are random sums themselves, so the largest of many is mostly noise. */
  RANDOM_SUMS(0.03, 0, 0.6),

  /** Right on a kink, an answer is only as good as the kink's place. */
  VALUES(0.01, 0, 0.25),

  CHOICES(0.05, 0.01, 0.4),

  /** With one state a kink is a point, which few states lie beside. */
  CHOICES_ON_A_LINE(0.01, 0.01, 1),

  /** Among many states few samples meet a kink, and passes gain little there. */
  CHOICES_AMONG_MANY(0.05, 0, 0.6);

  /** The error that counts is the one that all but this share of the states keep within. */
  final double leftOut;

  /** But it is at least the share after this of the one that all but this share keep within. */
  private final double rare;

  private final double ofRare;

  Coverage(double leftOut, double rare, double ofRare) {
    this.leftOut = leftOut;
    this.rare = rare;
    this.ofRare = ofRare;
  }

  /** Given the largest errors in rising order, and the number of all. */
  double counted(double[] largest, int states) {
    return Math.max(allBut(leftOut, largest, states), ofRare * allBut(rare, largest, states));
  }

  private static double allBut(double share, double[] largest, int states) {
    int omitted = (int) (share * states);
    return largest.length > omitted ? largest[largest.length - 1 - omitted] : 0;
  }
}
