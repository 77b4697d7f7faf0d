package org.splinefolio.bellman.internal.solution;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.decide.EnvelopeGradient;
import org.splinefolio.bellman.internal.decide.NoValueCause;
import org.splinefolio.bellman.internal.equation.TerminalValues;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.work.ByMarkov;

/** Answers queries about the terminal period. */
final class TerminalQueries {
  private TerminalQueries() {}

  static double[] value(PreparedModel setup, double[][] states, int[] markov) {
    double[][] rows =
        ByMarkov.map(
            states,
            markov,
            (group, members) -> {
              Reading reading = new Reading(setup.states, members.length);
              new TerminalValues(setup, members.length)
                  .read(
                      group, members.length, Columns.ofRows(members, setup.states), false, reading);
              for (int r = 0; r < members.length; r++) {
                if (Double.isNaN(reading.value[r])) {
                  throw NoValueCause.ofTerminal(setup, group, members[r]);
                }
              }
              return Columns.ofRows(new double[][] {reading.value}, members.length);
            });
    return Arrays.stream(rows).mapToDouble(row -> row[0]).toArray();
  }

  /** By differences, since a model need not have derivatives. */
  static double[][] gradient(PreparedModel setup, double[][] states, int[] markov) {
    double[][] gradient = new double[states.length][setup.states];
    double[] here = value(setup, states, markov);
    for (int i = 0; i < setup.states; i++) {
      double[] once = value(setup, shifted(setup, states, i, 1), markov);
      double[] twice = value(setup, shifted(setup, states, i, 2), markov);
      for (int r = 0; r < states.length; r++) {
        gradient[r][i] =
            EnvelopeGradient.slope(
                here[r], once[r], twice[r], EnvelopeGradient.step(setup, i, states[r][i]));
      }
    }
    return gradient;
  }

  private static double[][] shifted(PreparedModel setup, double[][] states, int i, int steps) {
    double[][] shifted = Arrays.stream(states).map(double[]::clone).toArray(double[][]::new);
    for (double[] state : shifted) {
      state[i] += steps * EnvelopeGradient.step(setup, i, state[i]);
    }
    return shifted;
  }
}
