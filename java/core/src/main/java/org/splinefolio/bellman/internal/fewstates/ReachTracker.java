package org.splinefolio.bellman.internal.fewstates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.maximise.Optima.Outcome;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.tensor.TensorSurface;
import org.splinefolio.bellman.internal.work.RunContext;

/**
 * Follows the declared states forward, to find how far beyond the declared range each period's
 * value is read. Outcomes are weighted as the decider weighs them, which is far above their
 * probability if they are bad and she is risk averse.
 */
final class ReachTracker {
  /** The declared states that are followed from each period, over the square of the dimension. */
  private static final int STARTS = 6;

  /** The weight of each declared state. Several lie near any edge, and together they count as 1. */
  private static final double START_WEIGHT = 0.3;

  /** States beyond an edge are followed in parcels, each so much heavier than all further out. */
  private static final double PARCEL_GROWTH = 3;

  /** Outcomes lighter than this share of the rarest that counts are dropped. */
  private static final double NEGLIGIBLE = 1e-2;

  private final PreparedModel setup;
  private final RunContext run;
  private final double lightest;
  private final Verdicts.Layout layout;

  /** States that are followed as one, from their centre of weight. */
  private final class Parcel {
    final double[] state = new double[setup.states];
    double weight;
    int markov;

    void add(double[] other, int otherMarkov, double otherWeight) {
      markov = otherWeight > weight ? otherMarkov : markov;
      weight += otherWeight;
      for (int k = 0; k < state.length; k++) {
        state[k] += (other[k] - state[k]) * (otherWeight / weight);
      }
    }
  }

  private ReachTracker(PreparedModel setup, RunContext run, double rarest) {
    this.setup = setup;
    this.run = run;
    lightest = NEGLIGIBLE * rarest;
    layout = new Verdicts.Layout(setup);
  }

  /** Each period's declared range, and nothing beyond it. */
  static Region[] declared(PreparedModel setup) {
    Region[] regions = new Region[setup.spec.periods()];
    Arrays.setAll(regions, t -> new Region(new DeclaredStates(setup).box(t)));
    return regions;
  }

  /** The regions that a pass's decisions lead to. */
  static Region[] follow(PassAudit pass, PassPlan plan, RunContext run) {
    PeriodProblem[] problems = pass.solved.problems();
    PreparedModel setup = problems[0].setup;
    Region[] regions = declared(setup);
    ReachTracker tracker = new ReachTracker(setup, run, plan.rarest());
    List<Parcel> carried = new ArrayList<>();
    for (int t = 0; t + 1 < problems.length; t++) {
      carried = tracker.step(problems[t], pass, carried, regions[t + 1]);
    }
    Region[] pooled = regions.clone();
    for (int t = 1; t < regions.length; t++) {
      pooled[t] =
          regions[t].pooledWith(regions[t - 1], regions[t + 1 < regions.length ? t + 1 : 0]);
    }
    return pooled;
  }

  private List<Parcel> step(
      PeriodProblem problem, PassAudit pass, List<Parcel> carried, Region next) {
    Parcel[][] bins = new Parcel[2 * setup.states][Region.BINS];
    Outcomes outcomes = new Outcomes(RuleSearch.scouting(problem));
    for (int markov = 0; markov < setup.markovCount; markov++) {
      List<Parcel> parcels = new ArrayList<>();
      for (double[] state :
          new DeclaredStates(setup)
              .spread(problem.t, markov, STARTS * setup.states * setup.states)) {
        parcels.add(new Parcel());
        parcels.get(parcels.size() - 1).add(state, markov, START_WEIGHT);
      }
      for (Parcel parcel : carried) {
        if (parcel.markov == markov) {
          parcels.add(parcel);
        }
      }
      double[][] requests =
          parcels.stream().map(parcel -> layout.request(parcel.state)).toArray(double[][]::new);
      TensorSurface values = (TensorSurface) pass.period(problem.t).values[markov];
      for (PeriodProblem branch : problem.branches()) {
        double[][] decisions = Verdicts.of(branch, Verdicts.Depth.GLANCE, markov, requests, run);
        for (int i = 0; i < decisions.length; i++) {
          if (decisions[i][layout.outcome] == Outcome.CONVERGED.ordinal()) {
            double chance =
                branch.onlyOption < 0
                    ? 1
                    : values.probability(branch.onlyOption, parcels.get(i).state);
            spread(
                outcomes.of(markov, decisions[i], layout),
                chance * Math.min(1, parcels.get(i).weight),
                next,
                bins);
          }
        }
      }
      // With several states the few starts may miss where decisions go furthest.
      for (double[] decision :
          setup.states > 1 ? pass.decisions(problem.t, markov) : new double[0][]) {
        if (decision[layout.outcome] == Outcome.CONVERGED.ordinal()) {
          spread(outcomes.of(markov, decision, layout), START_WEIGHT / 3, next, bins);
        }
      }
    }
    return Arrays.stream(bins).flatMap(edge -> bundle(edge).stream()).collect(Collectors.toList());
  }

  /** An outcome is followed from the edge that it is furthest beyond. */
  private void spread(List<double[]> outcomes, double weight, Region next, Parcel[][] bins) {
    for (double[] outcome : outcomes) {
      double share = weight * outcome[setup.states + 1];
      int edge = 0;
      int furthest = 0;
      for (int k = 0; share > lightest && k < setup.states; k++) {
        int bin = next.bin(k, outcome[k]);
        if (bin != 0) {
          next.add(k, outcome[k], share, setup.states > 1 && outcome[setup.states + 3] > 0);
        }
        edge = Math.abs(bin) > furthest ? 2 * k + (bin > 0 ? 1 : 0) : edge;
        furthest = Math.max(furthest, Math.abs(bin));
      }
      if (furthest > 0 && furthest < Region.BINS) {
        bins[edge][furthest] = bins[edge][furthest] == null ? new Parcel() : bins[edge][furthest];
        bins[edge][furthest].add(outcome, (int) outcome[setup.states], share);
      }
    }
  }

  private List<Parcel> bundle(Parcel[] edge) {
    List<Parcel> parcels = new ArrayList<>();
    Parcel open = new Parcel();
    double further = lightest;
    for (int bin = edge.length - 1; bin >= 0; bin--) {
      if (edge[bin] != null) {
        open.add(edge[bin].state, edge[bin].markov, edge[bin].weight);
      }
      if (open.weight > Math.min(START_WEIGHT / 2, PARCEL_GROWTH * further)
          || bin == 0 && open.weight > lightest) {
        further += open.weight;
        parcels.add(open);
        open = new Parcel();
      }
      // So much weight lies further out that the bins nearer the range can add nothing.
      if (further > 2) {
        break;
      }
    }
    return parcels;
  }
}
