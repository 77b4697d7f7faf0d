package org.splinefolio.bellman.internal.fewstates;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.passes.Anderson;
import org.splinefolio.bellman.internal.passes.BackwardPass;
import org.splinefolio.bellman.internal.passes.Settling;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.solution.SolvedPeriod;
import org.splinefolio.bellman.internal.work.WorkCounts;

/**
 * Solves a stationary model in one pass. On fixed grids it optimises at every node, finds what
 * keeping those choices for ever is worth, and repeats. Then it fits new grids to the result, until
 * that no longer changes it.
 */
final class PolicyIteration {
  /** Plain steps bring a first guess to the right shape, which its first policy lacks. */
  private static final int OPENING_STEPS = 3;

  /** The steps for which a frontier is followed. */
  private static final int MOST_STEPS = 300;

  private static final int MOST_GRIDS = 8;
  private static final int MOST_POLICIES = 60;

  /** So many policies in a row without a gain have met the noise of the searches. */
  private static final int PATIENCE = 5;

  /** Values so many times further from settling than earlier ones must not shape the next grids. */
  private static final double GONE_ASTRAY = 10;

  private static final int MOST_EVALUATIONS = 120;
  private static final int MEMORY = 40;

  /** A policy that will be improved on is valued until its residual has fallen by this factor. */
  private static final double REDUCTION = 1e-2;

  /** A poor policy may be worth nothing at all, so a log moves by no more than this at once. */
  private static final double LONGEST_JUMP = 0.7;

  /** New grids that move the values by no more than so many tolerances show the last to be good. */
  private static final double SAME_GRIDS = 3;

  private final Settling settling;
  private final PreparedModel setup;
  private final BackwardPass.Step step;

  /** The error that a period's grids are fitted to. */
  private final double tolerance;

  /** What may be left of the contraction: far less than the error of the pass's grids. */
  private final double wanted;

  private final WorkCounts work = new WorkCounts();
  private double remainder = Double.POSITIVE_INFINITY;

  PolicyIteration(Settling settling, BackwardPass.Step step, double tolerance) {
    this.settling = settling;
    this.step = step;
    this.tolerance = tolerance;
    setup = settling.setup;
    wanted = Settling.SHARE_OF_TARGET * tolerance;
  }

  /** From the period of an earlier pass or, if that is null, from the model's first guess. */
  SolvedPeriod solve(SolvedPeriod earlier) {
    SolvedPeriod guess = earlier;
    for (int i = 0; earlier == null && i < OPENING_STEPS; i++) {
      guess = advance(guess);
    }
    FrontierChase chase = new FrontierChase(setup.spec.states());
    int grids = 0;
    double lastChange = Double.POSITIVE_INFINITY;
    for (int count = 0; ; count++) {
      SolvedPeriod fresh = advance(guess);
      double drift = chase.note(guess, fresh) * setup.horizon;
      if ((chase.isClosingIn() || drift > tolerance) && count < MOST_STEPS) {
        settling.trace("the feasible states are still changing", drift);
        remainder = Double.POSITIVE_INFINITY;
        guess = chase.ahead(guess, fresh);
        continue;
      }
      if (Double.isFinite(remainder)) {
        double change = change(guess, fresh);
        boolean alike = change <= SAME_GRIDS * fresh.record.tolerance || change > lastChange / 2;
        if (alike && remainder <= wanted || grids >= MOST_GRIDS) {
          fresh.record.work.add(work.toArray(), 0);
          return settling.conclude(fresh, remainder + drift);
        }
        lastChange = change;
      }
      grids++;
      guess = settle(fresh);
    }
  }

  private SolvedPeriod advance(SolvedPeriod guess) {
    SolvedPeriod fresh = step.solve(0, guess, guess == null ? null : guess.problem(setup, guess));
    settling.observe(fresh);
    return fresh;
  }

  private double change(SolvedPeriod before, SolvedPeriod after) {
    double[] then = settling.stored(before);
    double[] now = settling.stored(after);
    ValueSizes sizes = new ValueSizes(now);
    return IntStream.range(0, now.length)
        .mapToDouble(i -> sizes.gap(then[i], now[i]))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }

  /** The fixed point on a period's own grids. */
  private SolvedPeriod settle(SolvedPeriod period) {
    FixedGrids grids = new FixedGrids(setup, settling.run, period);
    double[] levels = grids.first;
    double least = Double.POSITIVE_INFINITY;
    SolvedPeriod best = null;
    for (int count = 1, idle = 0; ; count++) {
      double[] image = grids.optimise(levels);
      double[] weights = weights(grids, image);
      double residual = distance(levels, image, weights);
      SolvedPeriod result = grids.with(image);
      settling.observe(result);
      remainder = residual * settling.lifespan();
      settling.trace("the choices are improved, and then valued for ever", remainder);
      idle = remainder < least ? 0 : idle + 1;
      best = remainder < GONE_ASTRAY * least || best == null ? result : best;
      least = Math.min(least, remainder);
      if (remainder <= wanted || idle == PATIENCE || count == MOST_POLICIES) {
        work.add(grids.tally.toArray(), 0);
        return best;
      }
      double aim = Math.max(REDUCTION * residual, wanted / settling.lifespan() / 2);
      double[] scaled = new CommonFactor(grids, setup.additive).settle(levels, image);
      levels = scaled != null ? scaled : value(grids, levels, image, weights, aim);
    }
  }

  /** They turn a change of level into a relative one, and count it by the node's importance. */
  private double[] weights(FixedGrids grids, double[] levels) {
    double typical = Math.max(Settling.typicalSize(levels), Double.MIN_NORMAL);
    double[] weights = grids.importance.clone();
    for (int i = 0; setup.additive && i < weights.length; i++) {
      weights[i] /= Math.max(typical, Math.abs(levels[i]));
    }
    return weights;
  }

  private static double distance(double[] one, double[] other, double[] weights) {
    double largest = 0;
    for (int i = 0; i < one.length; i++) {
      largest = Math.max(largest, weights[i] * Math.abs(one[i] - other[i]));
    }
    return largest;
  }

  /** What the latest choices are worth for ever, from levels whose image under them is known. */
  private double[] value(
      FixedGrids grids, double[] start, double[] firstImage, double[] weights, double aim) {
    Anderson anderson = new Anderson(weights, MEMORY);
    double[] levels = anderson.next(start, firstImage);
    double[] best = firstImage;
    double least = distance(start, firstImage, weights);
    for (int count = 0; count < MOST_EVALUATIONS && least > aim; count++) {
      double jump = setup.additive ? 0 : distance(start, levels, weights);
      if (jump > LONGEST_JUMP) {
        double[] far = levels;
        Arrays.setAll(far, i -> start[i] + (far[i] - start[i]) * LONGEST_JUMP / jump);
        return leadsOn(start, firstImage, far, weights) ? far : best;
      }
      double[] image = grids.evaluate(levels);
      double residual = distance(levels, image, weights);
      best = residual < least && leadsOn(start, firstImage, image, weights) ? image : best;
      least = Math.min(least, residual);
      levels = anderson.next(levels, image);
    }
    return best;
  }

  /** A sum that diverges has a false solution too, which lies against the way of its terms. */
  private static boolean leadsOn(double[] start, double[] image, double[] end, double[] weights) {
    double along = 0;
    for (int i = 0; i < start.length; i++) {
      along += weights[i] * weights[i] * (image[i] - start[i]) * (end[i] - start[i]);
    }
    return along > 0;
  }
}
