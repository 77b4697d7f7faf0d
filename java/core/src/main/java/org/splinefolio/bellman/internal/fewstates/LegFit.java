package org.splinefolio.bellman.internal.fewstates;

import java.util.Arrays;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.BellmanWeights;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.ProductRule;
import org.splinefolio.bellman.internal.tensor.LegSheets;
import org.splinefolio.bellman.internal.tensor.Sheet;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;

/** Fits the sheets of one period's legs, from the last leg to the second. */
final class LegFit {
  /** A sum of fewer reads costs less than a sheet would. */
  private static final int LEAST_READS = 5;

  /** Gives the sheet of a leg in a Markov state, or null. */
  interface Fitter {
    Sheet fit(Subject subject, int markov);

    /** The rule by which a leg is to be summed in every Markov state and option. */
    default ProductRule rule(Subject subject) {
      return subject.problem.approximation.global.product;
    }
  }

  private LegFit() {}

  /** The legs whose sums cost enough, and whose inputs have been seen to vary. */
  static PeriodProblem grown(PeriodProblem problem, Region[] regions, Fitter fitter) {
    return fit(
        problem, (legged, leg) -> regions[leg] != null && legged.reads(leg) >= LEAST_READS, fitter);
  }

  /** The legs that have sheets in another problem. */
  static PeriodProblem like(PeriodProblem problem, LegSheets other, Fitter fitter) {
    return fit(problem, (legged, leg) -> other.has(leg), fitter);
  }

  /** The same problem on the same knots, with the sums made anew: for a rule that has changed. */
  static PeriodProblem resummed(PeriodProblem problem, RunContext run) {
    LegSheets old = problem.approximation.global.legs;
    if (old == null) {
      return problem;
    }
    return like(
        problem.withLegs(null),
        old,
        (subject, markov) -> {
          Sheet sheet = old.get(subject.leg, markov, subject.problem.onlyOption);
          Workshop shop = new Workshop(subject, markov, sheet, null, null, run, new WorkCounts());
          return sheet == null ? null : new SheetCopier(shop).on(sheet.frontier);
        });
  }

  private static PeriodProblem fit(
      PeriodProblem problem,
      java.util.function.BiPredicate<PeriodProblem, Integer> wanted,
      Fitter fitter) {
    PreparedModel setup = problem.setup;
    if (setup.legs().length == 0 || problem.approximation.global.product == null) {
      return problem;
    }
    LegSheets legs = new LegSheets(setup.legSignatures());
    PeriodProblem legged = problem.withLegs(legs);
    boolean byOption = steersMarkov(problem);
    for (int leg = legs.count() - 1; leg > 0; leg--) {
      byOption |= setup.legs()[leg].leg.readsOption;
      if (wanted.test(legged, leg)) {
        legged = RuleSearch.with(legged, fitter.rule(Subject.leg(legged.withOnlyOption(0), leg)));
        Sheet[][] sheets = new Sheet[setup.markovCount][byOption ? setup.options : 1];
        for (int markov = 0; markov < sheets.length; markov++) {
          for (int option = 0; option < sheets[markov].length; option++) {
            sheets[markov][option] =
                fitter.fit(Subject.leg(legged.withOnlyOption(option), leg), markov);
          }
        }
        legs = legs.with(leg, sheets);
        legged = legged.withLegs(legs);
      }
    }
    return legs.isEmpty() ? problem : legged;
  }

  private static boolean steersMarkov(PeriodProblem problem) {
    for (BellmanWeights recursion : problem.setup.recursions[problem.t]) {
      for (double[] weights : recursion.outcomeWeights) {
        if (!Arrays.equals(weights, recursion.outcomeWeights[0])) {
          return true;
        }
      }
    }
    return false;
  }
}
