package org.splinefolio.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.setup.PowerMean;
import org.splinefolio.bellman.internal.setup.SeenNodes;
import org.splinefolio.bellman.internal.solution.Decisions;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Preferences;
import org.splinefolio.model.Shocks;
import org.splinefolio.model.internal.SeenShocks;
import org.splinefolio.model.internal.Specs;

/**
 * The value at states that do not say how the seen shocks fell: its certainty equivalent over them.
 */
public final class BeforeSeenShocks {
  /** The nodes for one normal draw, and for more. */
  private static final int NODES = 1 << 11;

  private static final int JOINT_NODES = 1 << 15;

  /** Answers that are in doubt are reported from this probability on. */
  private static final double DOUBTFUL = 0.01;

  public final List<String> warnings = new ArrayList<>();

  private final SolvedModel solved;
  private final ModelSpec spec;
  private final int t;
  private final SeenNodes nodes;

  /** The discrete shocks, which count fastest in a joint Markov state. */
  private final List<Discrete> discrete;

  /** The solution has its model. */
  public BeforeSeenShocks(SolvedModel solved, int t) {
    this.solved = solved;
    spec = solved.spec();
    this.t = Specs.period(spec, t);
    Shocks shocks = SeenShocks.distribution(solved.model());
    nodes = new SeenNodes(shocks, shocks.normalCount() == 1 ? NODES : JOINT_NODES);
    discrete =
        spec.markov().stream()
            .filter(variable -> spec.seenShocks().contains(variable.name()))
            .collect(Collectors.toList());
  }

  /** At rows in which those shocks have any values. */
  public double[] values(States rows, RunContext run) {
    double[] values = new double[rows.markov().length];
    for (int row = 0; row < values.length; row++) {
      values[row] = value(rows.continuous()[row], rows.markov()[row], row, run);
    }
    return values;
  }

  private double probability(int joint) {
    double probability = 1;
    for (int i = discrete.size() - 1, rest = joint; i >= 0; rest /= discrete.get(i--).size()) {
      probability *= discrete.get(i).startProbability(rest % discrete.get(i).size());
    }
    return probability;
  }

  private double value(double[] state, int given, int row, RunContext run) {
    int joint = Discrete.jointCount(discrete);
    int[] possible =
        IntStream.range(0, joint).filter(outcome -> probability(outcome) > 0).toArray();
    double[][] states = new double[possible.length * nodes.weights.length][];
    int[] markov = new int[states.length];
    double[] weights = new double[states.length];
    for (int i = 0; i < states.length; i++) {
      double[] outcome = nodes.outcomes[i / possible.length];
      states[i] = state.clone();
      System.arraycopy(outcome, 0, states[i], state.length - outcome.length, outcome.length);
      markov[i] = given - given % joint + possible[i % possible.length];
      weights[i] = nodes.weights[i / possible.length] * probability(possible[i % possible.length]);
    }
    double[] values =
        t == spec.periods()
            ? solved.terminalValue(states, markov)
            : decide(states, markov, weights, row, run);
    Preferences tastes = solved.model().preferences(Math.min(t, spec.periods() - 1), given);
    if (tastes.type() == Preferences.Type.ADDITIVE) {
      return IntStream.range(0, values.length).mapToDouble(i -> weights[i] * values[i]).sum();
    }
    return Math.exp(
        new PowerMean(1 - tastes.riskAversion())
            .ofLogs(
                weights,
                DoubleStream.of(values)
                    .map(value -> Math.log(Math.max(value, PowerMean.TINY)))
                    .toArray()));
  }

  private double[] decide(
      double[][] states, int[] markov, double[] weights, int row, RunContext run) {
    Decisions decisions = solved.optimise(t, states, markov, run);
    double doubt =
        IntStream.range(0, weights.length)
            .filter(i -> decisions.farExtrapolated(i) || !decisions.converged(i))
            .mapToDouble(i -> weights[i])
            .sum();
    if (doubt > DOUBTFUL && warnings.isEmpty()) {
      warnings.add(
          "In period "
              + t
              + ", first at state number "
              + (row + 1)
              + ", the mean over the seen shocks takes in answers that are extrapolated far, or did not converge. Ask with their columns to see where.");
    }
    return decisions.value();
  }
}
