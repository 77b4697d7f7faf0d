package org.splinefolio.bellman.internal.passes;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.cubic.StageSurface;
import org.splinefolio.bellman.internal.plan.Plan;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.stages.Power;
import org.splinefolio.bellman.internal.sweep.Step;
import org.splinefolio.bellman.internal.sweep.SweptPeriod;
import org.splinefolio.bellman.internal.sweep.Wiring;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.bellman.internal.worth.Worth;

/**
 * Repeats the period of a stationary model until its value settles. The grids stand still
 * meanwhile, and Anderson's mixing makes a slow contraction quick.
 */
final class FixedPoint {
  /** So many plain steps, each on new grids, give the model's first guess a value's shape. */
  private static final int OPENING_STEPS = 4;

  /** Then steps are mixed in at most so many stretches of so many, with new grids for each. */
  private static final int STRETCHES = 10;

  private static final int STEPS_A_STRETCH = 20;
  private static final int MOST_STEPS = 600;

  /** The steps end after so many without a gain of the factor after it. */
  private static final int PATIENCE = 60;

  private static final double GAIN = 0.7;

  private static final int STALLED = 15;

  /**
   * A mixture that raises the residual by this factor, or has stalled for the steps above, is
   * dropped, for the plain steps after it.
   */
  private static final double SETBACK = 30;

  private static final int PLAIN_STEPS = 5;

  /**
   * Each step that searches is followed by steps that keep its choices: for this share of the
   * lifespan, but by no more than the next, and for no more than so many times its own cost. They
   * save nothing where sums are most of that.
   */
  private static final double HELD_SHARE = 0.7;

  private static final int MOST_HELD = 40;
  private static final double HELD_COST = 3;

  /**
   * Choices are kept in single precision, which at a kink may keep the residual as high as this.
   */
  private static final double HELD_PRECISION = 1e-6;

  /** After so many lifespans a change has had all but an eighth of its effect. */
  private static final double LIFESPANS = 2;

  private static final int HELD_TO_A_SEARCH = 12;

  /** Mixing remembers so many steps, or fewer if they would hold more numbers than the next. */
  private static final int MEMORY = 40;

  private static final double MOST_REMEMBERED = 1e7;
  private static final int LEAST_MEMORY = 6;

  /** A value that is still this far from its limit when the steps end is no answer. */
  private static final double UNSETTLED = 0.1;

  /**
   * The rate of contraction is that at which a relative change of this size fades over so many
   * steps.
   */
  private static final double PERTURBATION = 1e-4;

  private static final int RATE_STEPS = 24;

  /** The share of the points, those that change least, at which it is measured. */
  private static final double STEADY = 0.95;

  /** Where mixing fails, plain steps are taken up to so many, then twice as many, and so on. */
  private static final int FIRST_ROUND = 100;

  private static final int LONGEST_ROUND = 6400;

  private final PreparedModel setup;
  private final RunContext run;
  private final Stepper step;
  private final double precision;
  private final DoubleConsumer progress;
  private final Probes probes;
  private final int[] entrances;

  /** A period adds to this power of the value. */
  private final double exponent;

  private final WorkCounts work = new WorkCounts();
  private boolean limited;
  private double lifespan;
  private int steps;
  private double done;

  /** That of the latest step. */
  private double cost;

  /**
   * The best step of the latest search: what it gave, what it began from, and by how much the two
   * differ.
   */
  private Wiring image;

  private Wiring point;
  private double residual;

  /** Solves the period once. */
  interface Stepper {
    /** The last step is null at first. Unless it regrids, a step keeps that one's grids. */
    SweptPeriod take(Wiring last, Worth[] next, Step kind);
  }

  /** The listener hears what share of the way is done. */
  FixedPoint(
      PreparedModel setup,
      Plan plan,
      RunContext run,
      Stepper step,
      double precision,
      DoubleConsumer progress) {
    this.setup = setup;
    this.run = run;
    this.step = step;
    this.precision = precision;
    this.progress = progress;
    probes = new Probes(setup, plan.scaling);
    entrances = plan.periods[0].entrances();
    lifespan = setup.horizon;
    exponent = setup.recursions[0][0].timeExponent;
  }

  private Wiring take(Wiring last, Worth[] next, Step kind) {
    progress.accept(done);
    SweptPeriod swept = step.take(last, next, kind);
    work.add(swept.work.toArray(), 0);
    cost = Schedule.cost(swept.work);
    limited = kind == Step.REGRID ? swept.limited : limited;
    steps += kind == Step.HOLD ? 0 : 1;
    return swept.wiring;
  }

  /** From a guess, which may be far from any fixed point, if there is one. */
  SweptPeriod from(Worth[] guess) {
    Wiring plain = take(null, guess, Step.REGRID);
    for (int i = 1; i < OPENING_STEPS; i++) {
      plain = take(plain, plain.values(), Step.REGRID);
    }
    Growth growth = new Growth();
    for (int length = FIRST_ROUND; length <= LONGEST_ROUND && !growth.overflows(); length *= 2) {
      if (approach(plain)
          && settle(take(image, image.values(), Step.REGRID), MOST_STEPS)
          && contracts()) {
        return conclude();
      }
      for (int i = 0; growth.steps() < length && !growth.overflows(); i++) {
        plain = take(plain, plain.values(), i % FIRST_ROUND == 0 ? Step.REGRID : Step.IMPROVE);
        growth.add(probes.utilities(plain));
      }
      if (growth.isEndless()) {
        throw new BadInputException(
            "With an infinite horizon this problem has no finite value: each further period changes it by no less than the one before, at every state tried."
                + " Lower the discount, change the returns or the rule, or give a finite number of periods.");
      }
    }
    throw unsettled();
  }

  /** Far from the fixed point, the grids must change with the value. */
  private boolean approach(Wiring first) {
    Wiring from = first;
    for (int stretch = 0; stretch < STRETCHES; stretch++) {
      if (settle(from, STEPS_A_STRETCH) || !probes.haveValues(image)) {
        break;
      }
      from = take(image, image.values(), Step.REGRID);
    }
    return remainder() < UNSETTLED && probes.haveValues(image);
  }

  /** From the answer of a coarser pass, or of a like model. The guess is the model's own. */
  SweptPeriod from(SweptPeriod earlier, Worth[] guess) {
    lifespan = Math.max(lifespan, earlier.lifespan);
    Wiring first = take(earlier.wiring, earlier.wiring.values(), Step.REGRID);
    // A model with other parameters may have lost its finite value, and mixing would not notice.
    boolean isOwn = earlier.wiring.plan == first.plan;
    if (settle(isOwn ? take(first, first.values(), Step.REGRID) : first, MOST_STEPS)
        && (isOwn || contracts())) {
      return conclude();
    }
    // Beyond its grids that answer may read as ruin, which then spreads, and never lifts.
    return from(probes.haveValues(image) ? first.values() : guess);
  }

  private BadInputException unsettled() {
    return new BadInputException(
        "With an infinite horizon, the steps towards the value did not settle in "
            + steps
            + " tries. That does not show that there is none. Solve with a long finite number of periods, and see whether the first ones agree.");
  }

  private SweptPeriod conclude() {
    return new SweptPeriod(image.asOwnNext(), work, limited, remainder(), lifespan);
  }

  private double remainder() {
    return residual * Math.max(1, lifespan - 1);
  }

  /** Mixes steps on the grids of this one, and returns whether they came near a fixed point. */
  private boolean settle(Wiring first, int most) {
    residual = Double.POSITIVE_INFINITY;
    image = first;
    Wiring from = first;
    Mixing mixing = null;
    double mark = Double.POSITIVE_INFINITY;
    // The best step since mixing last began, to go back to.
    Wiring safe = first;
    boolean holding = !first.plan.hasSparseAxes();
    int held = MOST_HELD;
    double least = Double.POSITIVE_INFINITY;
    for (int count = 0, idle = 0, plain = 0, setbacks = 0, nextLook = 0;
        count < most && idle < PATIENCE && !(remainder() <= precision);
        count++) {
      Wiring to = take(from, from.values(), Step.IMPROVE);
      double searchCost = cost;
      double[] before = numbers(from);
      double[] after = numbers(to);
      mixing =
          mixing != null && mixing.suits(before, after) && !mixing.isOutgrown(after)
              ? mixing
              : new Mixing(before, after, sizes(to));
      double declared = probes.gap(from, to);
      double own = Math.max(declared, mixing.meanChange(before, after));
      idle = own < GAIN * mark ? 0 : idle + 1;
      mark = idle == 0 ? own : mark;
      if (own < residual) {
        image = to;
        point = from;
        residual = own;
      }
      trace(own);
      if (count >= nextLook
          && idle > 1
          && declared * lifespan < precision
          && !first.plan.hasSparseAxes()) {
        nextLook = 2 * count + STALLED;
        if (staysPut(to)) {
          break;
        }
      }
      if (plain == 0 && (!(own < SETBACK * least) || idle % STALLED == STALLED - 1)) {
        setbacks++;
        plain = PLAIN_STEPS * setbacks;
        from = safe;
      } else if (plain > 0) {
        plain--;
        from = to;
        safe = to;
        least = own;
        mixing = null;
      } else {
        safe = own < least ? to : safe;
        least = Math.min(least, own);
        boolean holds = (own > HELD_PRECISION || idle < 2) && holding;
        mixing = holds == holding ? mixing : new Mixing(before, after, sizes(to));
        holding = holds;
        Wiring further = to;
        for (int i = 0; holds && i < Math.min(held, lifespan * HELD_SHARE); i++) {
          further = take(further, further.values(), Step.HOLD);
          // Mixing needs the same steps every time, so the first one sets their number.
          held =
              i == 0 && held == MOST_HELD
                  ? Math.min(MOST_HELD - 1, (int) (HELD_COST * searchCost / cost))
                  : held;
        }
        after = holds ? numbers(further) : after;
        from = mixing.suits(before, after) ? with(further, mixing.next(before, after)) : to;
      }
    }
    return remainder() < UNSETTLED && probes.haveValues(image);
  }

  /**
   * A corner of a grid that nobody comes to may never settle, as one beside ruin does not. So this
   * takes plain steps for longer than any change there needs to reach the declared states, and
   * keeps their end if those have hardly moved.
   */
  private boolean staysPut(Wiring start) {
    Wiring last = start;
    Wiring next = start;
    double drift = 0;
    double length = HELD_TO_A_SEARCH * Math.ceil(LIFESPANS * lifespan / HELD_TO_A_SEARCH);
    for (int i = 1; i <= length && drift <= precision; i++) {
      boolean searches = i % HELD_TO_A_SEARCH == 0;
      last = next;
      next = take(last, last.values(), searches ? Step.IMPROVE : Step.HOLD);
      drift = searches ? Math.max(drift, probes.gap(start, next)) : drift;
    }
    if (drift <= precision) {
      point = last;
      image = next;
      residual = drift / Math.max(1, lifespan - 1);
    }
    return drift <= precision;
  }

  private void trace(double own) {
    double remainder = own * lifespan;
    run.trace()
        .record(
            "iteration",
            "the steps are mixed",
            "step",
            steps,
            "remainder",
            Double.isFinite(remainder) ? remainder : null);
    double share = Math.log(remainder) / Math.log(precision);
    done = share > done ? Math.min(1, share) : done;
  }

  /**
   * Mixing also finds fixed points that repel, which are no values. This measures the rate, and so
   * the lifespan.
   */
  private boolean contracts() {
    if (setup.additive && setup.recursions[0][0].fades && !probes.areScaled()) {
      return true;
    }
    // By the envelope theorem a small change fades alike whether or not the choices answer to it.
    Step kind = image.plan.hasSparseAxes() ? Step.IMPROVE : Step.HOLD;
    double[] base = numbers(point);
    double[] mapped = numbers(take(image, point.values(), kind));
    double[] sizes = sizes(image);
    // A change in proportion to utility fades at its final rate from the start, if the value is
    // homothetic.
    boolean inProportion = !setup.additive && !new Power(exponent).nearZero;
    double[] change = new double[sizes.length];
    Arrays.setAll(
        change,
        k ->
            sizes[k] < Double.POSITIVE_INFINITY
                ? PERTURBATION * (inProportion ? Math.abs(exponent * base[k]) : sizes[k])
                : 0);
    double growth = 0;
    for (int i = 0; i < RATE_STEPS; i++) {
      Wiring moved =
          with(
              point,
              IntStream.range(0, base.length).mapToDouble(k -> base[k] + change[k]).toArray());
      double[] after = numbers(take(image, moved.values(), kind));
      double before = length(change, sizes);
      Arrays.setAll(
          change,
          k ->
              sizes[k] < Double.POSITIVE_INFINITY && Double.isFinite(after[k] - mapped[k])
                  ? after[k] - mapped[k]
                  : 0);
      growth += 2 * i < RATE_STEPS || before == 0 ? 0 : Math.log(length(change, sizes) / before);
    }
    double rate = Math.exp(2 * growth / RATE_STEPS);
    lifespan = rate < 1 ? Math.max(setup.horizon, 1 / (1 - rate)) : lifespan;
    return rate < 1 || length(change, sizes) == 0;
  }

  /** A few points beside a jump differ from step to step whatever the change, and are left out. */
  private static double length(double[] change, double[] sizes) {
    return IntStream.range(0, sizes.length)
        .mapToDouble(k -> Math.abs(change[k]) / sizes[k])
        .sorted()
        .limit((long) Math.ceil(STEADY * sizes.length))
        .sum();
  }

  private double[] numbers(Wiring wiring) {
    return joined(wiring, surface -> surface.numbers(exponent));
  }

  private double[] sizes(Wiring wiring) {
    return joined(wiring, surface -> surface.sizes(exponent));
  }

  private double[] joined(Wiring wiring, Function<StageSurface, double[]> which) {
    double[][] parts =
        IntStream.of(entrances)
            .mapToObj(stage -> which.apply(wiring.surfaces[stage]))
            .toArray(double[][]::new);
    double[] all = new double[Arrays.stream(parts).mapToInt(part -> part.length).sum()];
    for (int i = 0, at = 0; i < parts.length; at += parts[i++].length) {
      System.arraycopy(parts[i], 0, all, at, parts[i].length);
    }
    return all;
  }

  private Wiring with(Wiring wiring, double[] numbers) {
    StageSurface[] surfaces = wiring.surfaces.clone();
    int at = 0;
    for (int stage : entrances) {
      int count = surfaces[stage].numberCount();
      surfaces[stage] =
          surfaces[stage].withNumbers(Arrays.copyOfRange(numbers, at, at + count), exponent);
      at += count;
    }
    return wiring.with(surfaces);
  }

  /** Anderson's mixing of those numbers that are finite and count. */
  private static final class Mixing {
    /** Weights still serve while most numbers stay within an order of magnitude of their sizes. */
    private static final double OUTGROWN = 10;

    private final int[] entries;
    private final double[] weights;
    private final Anderson anderson;

    Mixing(double[] before, double[] after, double[] sizes) {
      entries =
          IntStream.range(0, sizes.length)
              .filter(i -> Double.isFinite(before[i] + after[i] + sizes[i]))
              .toArray();
      weights = IntStream.of(entries).mapToDouble(i -> 1 / sizes[i]).toArray();
      anderson =
          new Anderson(
              weights,
              (int)
                  Math.max(LEAST_MEMORY, Math.min(MEMORY, MOST_REMEMBERED / (1 + entries.length))));
    }

    boolean suits(double[] before, double[] after) {
      return IntStream.of(entries).allMatch(i -> Double.isFinite(before[i] + after[i]));
    }

    /** Whether the numbers have grown so much that their old sizes would overstate any change. */
    boolean isOutgrown(double[] after) {
      return IntStream.range(0, entries.length)
              .filter(k -> weights[k] * Math.abs(after[entries[k]]) > OUTGROWN)
              .count()
          > entries.length / 2;
    }

    /** The root mean square. */
    double meanChange(double[] before, double[] after) {
      double squares = 0;
      for (int k = 0; k < entries.length; k++) {
        double change = weights[k] * (after[entries[k]] - before[entries[k]]);
        squares += change * change;
      }
      return Math.sqrt(squares / Math.max(1, entries.length));
    }

    double[] next(double[] before, double[] after) {
      double[] mixed =
          anderson.next(
              IntStream.of(entries).mapToDouble(i -> before[i]).toArray(),
              IntStream.of(entries).mapToDouble(i -> after[i]).toArray());
      double[] all = after.clone();
      IntStream.range(0, entries.length).forEach(k -> all[entries[k]] = mixed[k]);
      return all;
    }
  }
}
