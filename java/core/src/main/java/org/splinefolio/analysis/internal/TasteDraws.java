package org.splinefolio.analysis.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.splinefolio.bellman.internal.surface.Logit;
import org.splinefolio.bellman.internal.work.ByMarkov;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;

/**
 * Gives each path a taste shock for each option. A path has the same shocks under any parameters,
 * so a change to one option never moves it between two others.
 */
final class TasteDraws {
  private final ModelSpec spec;
  private final RowJob.Rows appraiser;

  TasteDraws(ModelSpec spec, RowJob.Rows appraiser) {
    this.spec = spec;
    this.appraiser = appraiser;
  }

  /** For each path, the uniform number at which the policy takes the option that is best for it. */
  double[] uniforms(double[][] states, int[] markov, PathRandom[] streams) {
    if (Discrete.jointCount(spec.discreteChoices()) <= 2) {
      // Only the difference of two shocks counts, and one number draws that.
      return Arrays.stream(streams).mapToDouble(PathRandom::uniform).toArray();
    }
    double[][] values = ByMarkov.map(states, markov, appraiser);
    return IntStream.range(0, states.length)
        .mapToDouble(row -> uniformOfBest(values[row], streams[row]))
        .toArray();
  }

  private double uniformOfBest(double[] values, PathRandom stream) {
    double[] probabilities = values.clone();
    double best = Arrays.stream(values).filter(value -> !Double.isNaN(value)).max().orElse(0);
    Logit.pool(probabilities, best, spec.tasteShocks());
    double uniform = 0;
    double below = 0;
    double highest = 0;
    for (double probability : probabilities) {
      // This is the exponential of the option's value plus an extreme-value shock, up to a factor.
      double appeal = probability / -FastMath.log(stream.uniform());
      if (appeal > highest) {
        highest = appeal;
        uniform = below + probability / 2;
      }
      below += probability;
    }
    return uniform;
  }
}
