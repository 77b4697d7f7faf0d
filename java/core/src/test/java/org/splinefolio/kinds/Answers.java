package org.splinefolio.kinds;

import java.util.Random;

/** What an independent solver says of the first period. */
interface Answers {
  /** A value, and the choice that attains it. */
  record Best(double value, double choice) {
    Best or(Best other) {
      return other.value > value ? other : this;
    }
  }

  /** A state within the declared ranges, in the order of the solver's columns. */
  double[] draw(Random random);

  Best at(double[] state);
}
