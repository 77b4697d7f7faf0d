package org.splinefolio.bellman.internal.fewstates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.maximise.Optima.Outcome;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.ProductRule;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.work.RunContext;

/** Chooses a period's quadrature rule: for each normal draw, the fewest nodes that will do. */
final class RuleSearch {
  /** With more draws than this a product has too many nodes, and rules for many draws serve. */
  private static final int MOST_DRAWS = 4;

  private static final int SAMPLES = 10;

  /** The tolerance is set for errors that recur, and the worst state's does not. */
  private static final double WORST_STATE_SHARE = 0.25;

  /** Seven nodes, of which the outermost has a chance of 1 in 2,000. */
  private static final int SCOUTING_RUNG = 3;

  /** A rule's error is its gap to the one so many rungs up, which has about twice the nodes. */
  static final int RUNGS_TO_COMPARE = 2;

  /** Whether the limit on outcomes stopped the search. */
  boolean limited;

  /** The error that is then left. */
  double error;

  /** The state, and then the Markov state, at which the pass before was worst; or null. */
  double[] hardState;

  private final PreparedModel setup;
  private final PassPlan plan;
  private final RunContext run;
  private final Verdicts.Layout layout;

  /** For each Markov state, decisions with their values by the present rule. */
  private final double[][][] decisions;

  /** Those that the rule will be summed in, one after the other: the legs, or else the whole. */
  private final PreparedModel[] sums;

  RuleSearch(PreparedModel setup, boolean inLegs, PassPlan plan, RunContext run) {
    sums = inLegs ? setup.legs() : new PreparedModel[] {setup};
    this.setup = setup;
    this.plan = plan;
    this.run = run;
    layout = new Verdicts.Layout(setup);
    decisions = new double[setup.markovCount][][];
  }

  /** The same problem with about twice the nodes in each draw. */
  static PeriodProblem finer(PeriodProblem problem) {
    ProductRule product = problem.approximation.global.product;
    if (product == null) {
      return problem.with(own -> own.withRule(own.rule.finer(problem.setup.draws(problem.t))));
    }
    int[] rungs = product.rungs();
    // With many draws that would be too many nodes, and one rung is a fair test of a smooth sum.
    int up = rungs.length <= 2 ? RUNGS_TO_COMPARE : 1;
    Arrays.setAll(rungs, k -> Math.min(ProductRule.TOP_RUNG, rungs[k] + up));
    return with(problem, new ProductRule(rungs));
  }

  /** The same problem with a rule that reaches well into the tails, but resolves no kinks. */
  static PeriodProblem scouting(PeriodProblem problem) {
    ProductRule product = problem.approximation.global.product;
    if (product == null) {
      return problem;
    }
    int[] rungs = product.rungs();
    Arrays.setAll(
        rungs,
        k -> Math.min(SCOUTING_RUNG + 4, Math.max(rungs[k], SCOUTING_RUNG - rungs.length / 2)));
    return with(problem, new ProductRule(rungs));
  }

  static PeriodProblem with(PeriodProblem problem, ProductRule product) {
    return problem.with(own -> own.withGlobal(own.global.withProduct(product)));
  }

  /** The problem with its rule. The search begins just below a like period's rule, or null. */
  PeriodProblem choose(PeriodProblem problem, ProductRule like) {
    int draws = setup.draws(problem.t);
    if (!setup.settings.choosesRule()) {
      return problem.with(own -> own.withRule(setup.settings.quadrature));
    }
    // Beside a product rule this one serves only `errors`, as the base of its own finer rule.
    int rung =
        draws > MOST_DRAWS ? Math.min(QuadratureChoice.TOP_RUNG, plan.number) : draws == 1 ? 3 : 1;
    PeriodProblem ruled = problem.with(own -> own.withRule(QuadratureChoice.ladder(draws, rung)));
    if (draws > MOST_DRAWS) {
      return ruled;
    }
    int[] rungs = like != null && like.rungs().length == draws ? like.rungs() : new int[draws];
    ProductRule rule = new ProductRule(rungs);
    boolean borrowed = !plan.choosesRule(problem.t) && like != null && like.rungs().length == draws;
    return draws == 0 || borrowed ? with(ruled, rule) : adapt(with(ruled, rule));
  }

  /** The largest error that any draw's nodes leave in a problem without legs. */
  double errorOf(PeriodProblem problem) {
    ProductRule rule = problem.approximation.global.product;
    int[] rungs = rule == null ? new int[0] : rule.rungs();
    ProductRule cheapest = new ProductRule(new int[rungs.length]);
    double largest = 0;
    for (int k = 0; k < rungs.length; k++) {
      if (k == 0) {
        glance(problem, cheapest);
      }
      double[][] known = new double[ProductRule.TOP_RUNG + 1][];
      largest = Math.max(largest, error(problem, cheapest, k, rungs[k], known));
    }
    return largest;
  }

  /** Finds the decisions at which rules are compared. */
  private void glance(PeriodProblem problem, ProductRule cheapest) {
    PeriodProblem rough = sums.length > 1 ? with(problem, cheapest) : problem;
    // At the corners alone a kink may be out of the shocks' reach.
    int each = Math.max((1 << setup.states) + 1, SAMPLES * setup.states / setup.markovCount);
    for (int markov = 0; markov < decisions.length; markov++) {
      double[][] requests =
          Stream.concat(
                  Arrays.stream(new DeclaredStates(setup).spread(problem.t, markov, each)),
                  hardest(markov))
              .map(layout::request)
              .toArray(double[][]::new);
      decisions[markov] =
          Arrays.stream(Verdicts.of(rough, Verdicts.Depth.GLANCE, markov, requests, run))
              .filter(answer -> answer[layout.outcome] == Outcome.CONVERGED.ordinal())
              .toArray(double[][]::new);
    }
  }

  private Stream<double[]> hardest(int markov) {
    return hardState != null && hardState[setup.states] == markov
        ? Stream.of(hardState)
        : Stream.empty();
  }

  private PeriodProblem adapt(PeriodProblem problem) {
    int[] rungs = problem.approximation.global.product.rungs();
    // Each draw is tested with the others at their cheapest, since their errors hardly interact.
    ProductRule cheapest = new ProductRule(new int[rungs.length]);
    glance(problem, cheapest);
    // A single draw is cheap, and a rule that differs from the last pass's is tested by their gap.
    int least = rungs.length == 1 ? plan.number + 1 : 0;
    Arrays.setAll(rungs, k -> Math.max(least, rungs[k] - 1));
    double[][][] values = new double[rungs.length][ProductRule.TOP_RUNG + 1][];
    double[] errors = new double[rungs.length];
    Arrays.setAll(errors, k -> error(problem, cheapest, k, rungs[k], values[k]));
    while (true) {
      int worst =
          IntStream.range(0, errors.length)
              .boxed()
              .max(Comparator.comparingDouble(k -> errors[k]))
              .get();
      if (errors[worst] <= plan.tolerance) {
        break;
      }
      ProductRule next = new ProductRule(rungs).with(worst, rungs[worst] + 1);
      if (rungs[worst] + 1 + RUNGS_TO_COMPARE > ProductRule.TOP_RUNG
          || isTooLarge(problem.t, next)) {
        limited = true;
        error = errors[worst];
        break;
      }
      rungs[worst]++;
      errors[worst] = error(problem, cheapest, worst, rungs[worst], values[worst]);
    }
    return with(problem, new ProductRule(rungs));
  }

  /** The first sum is made at every step of a search, and a later one once at each node. */
  private boolean isTooLarge(int t, ProductRule rule) {
    for (int leg = 0; leg < sums.length; leg++) {
      if (sums[leg].outcomes(t, rule) > plan.mostOutcomes(leg == 0 ? setup.choices : 0)) {
        return true;
      }
    }
    return false;
  }

  /**
   * What each decision is worth; NaN if it is ruled out. Where it can, the future counts alone: a
   * poor state hardly feels it, but a richer one that saves as little does.
   */
  private DoubleStream worth(PeriodProblem problem, int markov) {
    return IntStream.range(0, setup.options)
        .boxed()
        .flatMap(
            option ->
                Arrays.stream(
                    Appraisal.of(
                        problem.withOnlyOption(option), markov, taking(option, markov), run)))
        .mapToDouble(answer -> answer[setup.additive ? Appraisal.VALUE : Appraisal.FUTURE]);
  }

  /** The states and choices of the decisions for one option. */
  private double[][] taking(int option, int markov) {
    List<double[]> rows = new ArrayList<>();
    for (double[] decision : decisions[markov]) {
      if (decision[layout.option] == option) {
        double[] row = Arrays.copyOf(decision, setup.states + setup.choices);
        System.arraycopy(decision, layout.choices, row, setup.states, setup.choices);
        rows.add(row);
      }
    }
    return rows.toArray(new double[0][]);
  }

  /** Decisions that the finer rule finds ruinous are left to the audit, which reports them. */
  private double error(
      PeriodProblem problem, ProductRule others, int draw, int rung, double[][] known) {
    double weight =
        setup.additive
            ? 1
            : Arrays.stream(setup.recursions[problem.t])
                .mapToDouble(own -> own.futureWeight)
                .max()
                .orElse(1);
    for (int at : new int[] {rung, rung + RUNGS_TO_COMPARE}) {
      if (known[at] == null) {
        PeriodProblem ruled = with(problem, others.with(draw, at));
        known[at] =
            IntStream.range(0, decisions.length)
                .boxed()
                .flatMapToDouble(markov -> worth(ruled, markov))
                .toArray();
      }
    }
    ValueSizes sizes = new ValueSizes(known[rung]);
    double[] gaps =
        IntStream.range(0, known[rung].length)
            .mapToDouble(
                i -> weight * sizes.signedGap(known[rung][i], known[rung + RUNGS_TO_COMPARE][i]))
            .filter(Double::isFinite)
            .toArray();
    // What is common to the states adds up over the periods, where the rest largely cancels.
    double common = Math.abs(Arrays.stream(gaps).average().orElse(0)) * Math.sqrt(setup.horizon);
    return Math.max(common, Arrays.stream(gaps).map(Math::abs).max().orElse(0) * WORST_STATE_SHARE);
  }
}
