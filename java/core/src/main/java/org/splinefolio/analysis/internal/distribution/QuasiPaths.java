package org.splinefolio.analysis.internal.distribution;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.apache.commons.math3.special.Erf;
import org.splinefolio.bellman.internal.work.Progress;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.Specs;

/**
 * Follows people along quasi-random paths, where a grid would be too large. In each period the
 * paths take the points of a Sobol sequence in a fixed, shuffled order. They form a few independent
 * batches, whose spread gives the error.
 */
final class QuasiPaths {
  static final int BATCHES = 8;

  /** A path's uniform numbers; those for the normal shocks follow. */
  private static final int MARKOV = 0;

  private static final int CATEGORY = 1;
  private static final int OPTION = 2;
  private static final int DEATH = 3;
  private static final int BIRTH = 4;
  private static final int NORMALS = 5;

  /** A stationary population is looked at after this many periods, and whenever they double. */
  private static final int FIRST_LOOK = 32;

  private static final int LAST_LOOK = 2048;

  /** It has settled if no state's mean or spread has moved by this many standard errors. */
  private static final double STILL = 2.5;

  /** Stationary paths run for long, so they are fewer. */
  private static final int MOST_STATIONARY = 8192;

  private final Subject subject;
  private final ModelSpec spec;
  private final Chooser chooser;
  private final Mover mover;
  private final Progress progress;
  private final Points starts;
  private final double[] startsBelow;
  private final boolean stationary;
  private final int count;
  private final int[][] sobol;
  private final Run run;

  /** The paths are a share of those in the layout: all of them, over the divisor. */
  QuasiPaths(Subject subject, Points starts, Layout layout, int divisor, RunContext context) {
    this.subject = subject;
    this.starts = starts;
    spec = subject.solved.spec();
    chooser = new Chooser(subject.solved, context);
    mover = subject.newMover(0);
    progress = context.progress();
    stationary = spec.has(Feature.STATIONARY);
    count = Math.min(layout.paths, stationary ? MOST_STATIONARY : layout.paths) / divisor;
    startsBelow = starts.mass.clone();
    for (int i = 1; i < startsBelow.length; i++) {
      startsBelow[i] += startsBelow[i - 1];
    }
    SobolSequenceGenerator sequence = new SobolSequenceGenerator(NORMALS + spec.shocks().size());
    sobol = new int[count / BATCHES][];
    for (int i = 0; i < sobol.length; i++) {
      sobol[i] =
          Arrays.stream(sequence.nextVector()).mapToInt(u -> (int) (u * sobol.length)).toArray();
    }
    run = new Run(layout.onPaths(layout.steps));
  }

  Run follow(int last) {
    Points people = new Points(new double[count][], new int[count], new double[count]);
    people.unit = spec.has(Feature.GROWTH) && !stationary ? new double[count] : null;
    double[] births = uniforms(-1)[BIRTH];
    IntStream.range(0, count).forEach(path -> bear(people, path, births[path]));
    int end = !stationary ? last : run.layout.steps > 0 ? run.layout.steps : LAST_LOOK;
    Crowd looked = null;
    for (int t = 0; ; t++) {
      progress.report("distribution", (double) t / Math.max(1, end));
      double[][] draws = uniforms(t);
      Crowd crowd =
          !stationary && t == spec.periods()
              ? chooser.terminal(people)
              : chooser.draw(Specs.period(spec, t), people, draws[OPTION]);
      run.lost += Arrays.stream(crowd.infeasible).mapToDouble(path -> people.mass[path]).sum();
      if (!stationary) {
        run.crowds.add(crowd);
      } else if (t == end || run.layout.steps == 0 && t >= FIRST_LOOK && Integer.bitCount(t) == 1) {
        run.settled = run.layout.steps > 0 || looked != null && areAlike(looked, crowd);
        looked = crowd;
        if (run.settled || t == end) {
          run.crowds.add(crowd);
          run.layout = run.layout.onPaths(t);
          return run;
        }
      }
      if (t == end) {
        return run;
      }
      advance(people, crowd, draws);
    }
  }

  private boolean areAlike(Crowd earlier, Crowd later) {
    for (int v = 0; v < Specs.stateNames(spec).size(); v++) {
      Sample before = new Sample(earlier.columns[v], earlier.mass);
      Sample now = new Sample(later.columns[v], later.mass);
      double noise = STILL * now.sd() * Math.sqrt(2.0 / count) + 1e-9 * Math.abs(now.mean());
      // A spread is noisier than a mean, the more so with long tails.
      if (!(Math.abs(now.mean() - before.mean()) <= noise
          && Math.abs(now.sd() - before.sd()) <= 2 * noise)) {
        return false;
      }
    }
    return true;
  }

  private void bear(Points people, int path, double uniform) {
    int found = Arrays.binarySearch(startsBelow, uniform);
    int start = Math.min(starts.size() - 1, found < 0 ? -found - 1 : found);
    people.states[path] = starts.states[start];
    people.markov[path] = starts.markov[start];
    people.mass[path] = 1.0 / count;
    if (people.unit != null) {
      people.unit[path] = 1;
    }
  }

  private void advance(Points people, Crowd crowd, double[][] draws) {
    double[][] normals = new double[count][draws.length - NORMALS];
    for (int k = NORMALS; k < draws.length; k++) {
      for (int path = 0; path < count; path++) {
        normals[path][k - NORMALS] = Math.sqrt(2) * Erf.erfInv(2 * draws[k][path] - 1);
      }
    }
    Arrivals arrivals =
        mover.follow(crowd, new double[][] {draws[MARKOV], draws[CATEGORY]}, normals);
    run.lost += mover.undefined();
    double[] living = new double[count];
    for (int i = 0, end = 0; i < arrivals.size; i = end) {
      int row = arrivals.row[i];
      int path = crowd.point[row];
      for (; end < arrivals.size && arrivals.row[end] == row; end++) {
        living[path] += arrivals.chance[end];
      }
      int picked = i;
      double left = draws[MARKOV][path] * living[path] - arrivals.chance[i];
      while (left >= 0 && picked + 1 < end) {
        left -= arrivals.chance[++picked];
      }
      people.states[path] = arrivals.state(picked);
      people.markov[path] = arrivals.markov[picked];
      if (people.unit != null) {
        people.unit[path] *= crowd.scale[row] * arrivals.growth[picked];
      }
    }
    for (int path = 0; path < count; path++) {
      if (!stationary) {
        people.mass[path] *= living[path];
      } else if (draws[DEATH][path] >= subject.staying(living[path])) {
        bear(people, path, draws[BIRTH][path]);
      }
    }
  }

  /** By purpose and path. Path i is in batch i mod {@link #BATCHES}. */
  private double[][] uniforms(int t) {
    double[][] uniforms = new double[sobol[0].length][count];
    SplittableRandom fixed = new SplittableRandom(t).split();
    int[] order = IntStream.range(0, sobol.length).toArray();
    for (int batch = 0; batch < BATCHES; batch++) {
      for (int i = order.length - 1; i > 0; i--) {
        int other = fixed.nextInt(i + 1);
        int kept = order[i];
        order[i] = order[other];
        order[other] = kept;
      }
      for (int k = 0; k < uniforms.length; k++) {
        int shift = fixed.nextInt(sobol.length);
        for (int i = 0; i < order.length; i++) {
          double within = (fixed.nextInt(1 << 20) + 0.5) / (1 << 20);
          uniforms[k][i * BATCHES + batch] = ((sobol[order[i]][k] ^ shift) + within) / sobol.length;
        }
      }
    }
    return uniforms;
  }
}
