package org.splinefolio.bellman.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.splinefolio.bellman.internal.decide.Decider;
import org.splinefolio.bellman.internal.decide.Decider.Detail;
import org.splinefolio.bellman.internal.decide.PeriodSearch;
import org.splinefolio.bellman.internal.decide.Successors;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.surface.GridDomain;
import org.splinefolio.bellman.internal.surface.StateSamples;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.ModelSpec.Feature;

/** Finds where states go, by following decisions forward from all over the state space. */
final class ReachableStates {
  private static final double MARGIN = 0.12;

  /** The periods for which a stationary model's states are followed. A tail serves beyond. */
  private static final int STATIONARY_STEPS = 12;

  private ReachableStates() {}

  /** The region of each period, from a pilot solution's problems. */
  static ReadRegion[] regions(PeriodProblem[] problems, RunContext run) {
    if (!problems[0].setup.spec.has(Feature.STATIONARY)) {
      return followed(problems, run);
    }
    ReadRegion[] each = followed(problems[0].repeated(STATIONARY_STEPS), run);
    ReadRegion whole = each[each.length - 1];
    for (ReadRegion region : each) {
      whole = whole.holding(region);
    }
    return new ReadRegion[] {whole};
  }

  private static ReadRegion[] followed(PeriodProblem[] problems, RunContext run) {
    PreparedModel setup = problems[0].setup;
    double[][] probes = StateSamples.probes(setup.spec);
    ReadRegion[] regions = new ReadRegion[problems.length];
    regions[0] = ReadRegion.declared(setup);
    List<double[]> carried = new ArrayList<>();
    for (int t = 0; t + 1 < problems.length; t++) {
      carried.addAll(Arrays.asList(probes));
      List<double[]> reached = next(problems[t], carried.toArray(new double[0][]), run);
      ReadRegion region = ReadRegion.around(setup, reached, MARGIN);
      regions[t + 1] = region;
      // Those that leave the declared range are followed on, since later periods must hold them.
      GridDomain declared = regions[0].chart;
      reached.removeIf(
          state -> declared.distance(state) < 1e-9 || region.chart.distance(state) > 1e-9);
      carried = new ArrayList<>(Arrays.asList(StateSamples.thin(reached, probes.length / 2, t)));
    }
    return regions;
  }

  /** The states that follow from these, in any Markov state. */
  static List<double[]> next(PeriodProblem problem, double[][] states, RunContext run) {
    PreparedModel setup = problem.setup;
    int draws = setup.draws(problem.t);
    // One state leaves points enough for a box that holds even very rare outcomes.
    int rung = setup.states == 1 && draws <= 3 ? 2 : draws == 3 ? 1 : 0;
    Successors successors = new Successors(problem, QuadratureChoice.ladder(draws, rung));
    List<double[]> reached = new ArrayList<>();
    for (PeriodProblem branch : problem.branches()) {
      RowJob job = Decider.job(branch, Detail.CONSEQUENCES, PeriodSearch.VALUE_ONLY);
      for (int markov = 0; markov < setup.markovCount; markov++) {
        reached.addAll(
            successors.of(markov, states, job.map(run, markov, states, new WorkCounts())));
      }
    }
    return reached;
  }
}
