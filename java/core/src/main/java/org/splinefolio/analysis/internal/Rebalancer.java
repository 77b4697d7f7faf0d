package org.splinefolio.analysis.internal;

import java.util.Arrays;
import java.util.Set;
import org.splinefolio.bellman.internal.solution.Decisions;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SurfaceAnswers;
import org.splinefolio.bellman.internal.work.RunContext;

/** Asks what the transaction-costs investor does with given portfolios in one period. */
final class Rebalancer {
  /** A smaller share of wealth is within the optimiser's tolerance of no trade. */
  static final double LEAST_TRADE = 1e-7;

  /** The optimal trades at one state. */
  static final class Trades {
    /** Purchases less sales. */
    final double[] net;

    /** The holdings as shares of the wealth left after costs: a state that trades no further. */
    final double[] target;

    final double consumption;

    private Trades(double[] state, double bond, double[] outputs) {
      double wealth = bond + Arrays.stream(outputs).sum();
      net = new double[state.length];
      target = new double[state.length];
      Arrays.setAll(net, k -> outputs[1 + k] - state[k]);
      Arrays.setAll(target, k -> Math.max(0, outputs[1 + k]) / wealth);
      consumption = outputs[0] / wealth;
    }

    boolean any() {
      return Arrays.stream(net).anyMatch(trade -> Math.abs(trade) > LEAST_TRADE);
    }
  }

  private final SolvedModel solved;
  private final int t;
  private final RunContext run;
  private final Set<String> warnings;

  Rebalancer(SolvedModel solved, int t, RunContext run, Set<String> warnings) {
    this.solved = solved;
    this.t = t;
    this.run = run;
    this.warnings = warnings;
  }

  Trades[] at(double[]... states) {
    if (SurfaceAnswers.areRougher(solved, t)) {
      warn(SurfaceAnswers.CAVEAT);
    }
    Decisions decisions = SurfaceAnswers.optimise(solved, t, states, null, run);
    double[][] choices = decisions.choices();
    double[][] outputs = decisions.outputs();
    Trades[] trades = new Trades[states.length];
    for (int i = 0; i < states.length; i++) {
      trades[i] = new Trades(states[i], choices[i][0], outputs[i]);
      if (!decisions.converged(i)) {
        warn("the optimiser did not converge at some states");
      }
      if (decisions.farExtrapolated(i)) {
        warn("some states rest on extrapolation far outside a grid");
      }
    }
    return trades;
  }

  void warn(String cause) {
    warnings.add("The no-trade region of period " + t + " may be off: " + cause + ".");
  }
}
