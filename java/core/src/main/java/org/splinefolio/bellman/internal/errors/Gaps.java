package org.splinefolio.bellman.internal.errors;

import org.splinefolio.bellman.internal.data.Tape;

/** How far one period's answers are from better ones, or from coarser ones. */
final class Gaps {
  /** The largest few relative gaps in value, and in choices, in falling order. */
  double[] values;

  double[] choices = {};

  /** What a thorough search gains over one that scans only where rivals are known. */
  double search;

  /** As much of that as the grids lack. */
  double lost;

  /** The number of states that were compared. */
  int compared;

  /**
   * Of the states asked: those that are infeasible, those where that is due to a NaN, and those on
   * which the two disagree about it.
   */
  double infeasible;

  double undefined;
  double unmeasured;
  double outside;

  /** Each is a state and then its Markov state. */
  double[] valueState;

  double[] choiceState;
  double[] undefinedState;
  int worstChoice;

  /** Each choice's largest gap, as a share of its own largest size. */
  double[] byChoice;

  double[] pack() {
    return new Tape()
        .putRows(
            new double[][] {
              {outside, search, infeasible, undefined, unmeasured, lost},
              choices,
              valueState,
              choiceState,
              undefinedState,
              byChoice,
              values
            })
        .putWhole(compared)
        .putWhole(worstChoice)
        .pack();
  }

  static Gaps unpack(double[] packed) {
    Tape tape = Tape.unpack(packed);
    double[][] rows = tape.rows();
    Gaps gaps = new Gaps();
    gaps.values = rows[6];
    gaps.search = rows[0][1];
    gaps.infeasible = rows[0][2];
    gaps.undefined = rows[0][3];
    gaps.unmeasured = rows[0][4];
    gaps.lost = rows[0][5];
    gaps.outside = rows[0][0];
    gaps.choices = rows[1];
    gaps.valueState = rows[2];
    gaps.choiceState = rows[3];
    gaps.undefinedState = rows[4];
    gaps.byChoice = rows[5];
    gaps.compared = tape.whole();
    gaps.worstChoice = tape.whole();
    return gaps;
  }
}
