package org.splinefolio.bellman.internal.fewstates;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.ProductRule;
import org.splinefolio.bellman.internal.tensor.Frontier;
import org.splinefolio.bellman.internal.tensor.Sheet;

/**
 * Gives a leg enough nodes that its sum is smooth. Each node turns a kink of the future into a
 * ripple, and it costs far less to flatten those with more nodes than to trace them with knots.
 */
final class LegRule {
  /** The points of an earlier sheet at which rules are compared, by the number of inputs. */
  private static final int[] SAMPLES = {24, 150, 300};

  /** A ripple this many tolerances high makes a cell's error about one. */
  private static final double RIPPLE_PER_TOLERANCE = 2;

  private final Workshop shop;
  private final double[][] points;
  private final double[] weights;

  /** The workshop's hint must be a sheet of as many inputs. */
  LegRule(Workshop shop) {
    this.shop = shop;
    Sheet hint = shop.hint;
    int count = Math.min(hint.values.length, SAMPLES[hint.knots.length - 1]);
    points = new double[count][];
    weights = new double[count];
    Frontier.Reader chart = hint.frontier.new Reader();
    // The knots lie where the function is rough, and so do the samples.
    SplittableRandom random = new SplittableRandom(shop.subject.problem.t);
    for (int i = 0; i < count; i++) {
      int node = count == hint.values.length ? i : random.nextInt(hint.values.length);
      double[] point = Sheet.node(hint.knots, node);
      chart.toState(point);
      points[i] = shop.subject.request(point, false);
      weights[i] = Math.min(hint.notes.importance[node], shop.region.importance(point));
    }
  }

  /** The problem's rule, with more nodes in the leg's draws if they need them. */
  ProductRule smooth() {
    PeriodProblem problem = shop.subject.problem;
    PreparedModel leg = problem.setup.legs()[shop.subject.leg];
    ProductRule rule = problem.approximation.global.product;
    for (int draw = 0; draw < rule.rungs().length; draw++) {
      double[] sums = leg.drawsNormal(problem.t, draw) ? sums(rule) : null;
      while (sums != null) {
        int rung = rule.rungs()[draw] + RuleSearch.RUNGS_TO_COMPARE;
        if (rung + RuleSearch.RUNGS_TO_COMPARE > ProductRule.TOP_RUNG
            || leg.outcomes(problem.t, rule.with(draw, rung)) > shop.plan.mostOutcomes(0)) {
          break;
        }
        double[] finer = sums(rule.with(draw, rung));
        boolean ripples = ripple(sums, finer) > RIPPLE_PER_TOLERANCE * shop.plan.tolerance;
        rule = ripples ? rule.with(draw, rung) : rule;
        sums = ripples ? finer : null;
      }
    }
    return rule;
  }

  private double[] sums(ProductRule rule) {
    Subject ruled = Subject.leg(RuleSearch.with(shop.subject.problem, rule), shop.subject.leg);
    return Arrays.stream(shop.map(ruled.newJob(), points))
        .mapToDouble(answer -> answer[NodeSolver.VALUE])
        .toArray();
  }

  /** The second largest gap, since the largest may lie beside ruin, where no rule will do. */
  private double ripple(double[] sums, double[] finer) {
    ValueSizes sizes = new ValueSizes(sums);
    double largest = 0;
    double second = 0;
    for (int i = 0; i < sums.length; i++) {
      double gap = weights[i] * sizes.gap(sums[i], finer[i]);
      second = gap > second ? Math.min(gap, largest) : second;
      largest = gap > largest ? gap : largest;
    }
    return second;
  }
}
