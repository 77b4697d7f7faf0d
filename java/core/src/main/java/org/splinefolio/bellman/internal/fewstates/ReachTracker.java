package org.splinefolio.bellman.internal.fewstates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.maximise.Optima.Outcome;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.tensor.LegSheets;
import org.splinefolio.bellman.internal.tensor.TensorSurface;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.model.ModelSpec.Feature;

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

  /** The periods for which a stationary model's states are followed. A tail serves beyond. */
  private static final int STATIONARY_STEPS = 40;

  private final PreparedModel setup;
  private final RunContext run;
  private final double lightest;
  private final Verdicts.Layout layout;

  private ReachTracker(PreparedModel setup, RunContext run, double rarest) {
    this.setup = setup;
    this.run = run;
    lightest = NEGLIGIBLE * rarest;
    layout = new Verdicts.Layout(setup);
  }

  /** For each period: its declared range with nothing beyond it, and no region for any leg. */
  static Region[][] declared(PreparedModel setup) {
    Region[][] regions = new Region[setup.spec.periods()][Math.max(1, setup.legs().length)];
    for (int t = 0; t < regions.length; t++) {
      regions[t][0] = new Region(new DeclaredStates(setup).box(t));
    }
    return regions;
  }

  /**
   * The regions that a pass's decisions lead to: of the states, then of each later leg's inputs.
   */
  static Region[][] follow(PassAudit pass, PassPlan plan, RunContext run) {
    PeriodProblem[] problems = pass.solved.problems();
    PreparedModel setup = problems[0].setup;
    Region[][] regions = declared(setup);
    ReachTracker tracker = new ReachTracker(setup, run, plan.rarest());
    List<Parcel> carried = new ArrayList<>();
    if (setup.spec.has(Feature.STATIONARY)) {
      // Each step carries on all that came before, so the last one's regions hold them all.
      PeriodProblem[] steps = problems[0].repeated(STATIONARY_STEPS);
      Region halfway = regions[0][0];
      for (int step = 1; step <= steps.length; step++) {
        regions = declared(setup);
        carried = tracker.step(steps[0], pass, carried, regions[0], regions[0][0]);
        halfway = step == steps.length / 2 ? regions[0][0] : halfway;
      }
      regions[0][0].followDrift(halfway, steps.length, setup.horizon);
      return regions;
    }
    for (int t = 0; t < problems.length; t++) {
      Region next = t + 1 < problems.length ? regions[t + 1][0] : null;
      carried = tracker.step(problems[t], pass, carried, regions[t], next);
    }
    Region[] own = Arrays.stream(regions).map(period -> period[0]).toArray(Region[]::new);
    for (int t = 1; t < own.length; t++) {
      regions[t][0] = own[t].pooledWith(own[t - 1], own[t + 1 < own.length ? t + 1 : 0]);
    }
    return regions;
  }

  /** Fills in the regions of a period's legs and, unless it is null, that of the next states. */
  private List<Parcel> step(
      PeriodProblem problem, PassAudit pass, List<Parcel> carried, Region[] legs, Region next) {
    PeriodProblem scouting = RuleSearch.scouting(problem);
    boolean inLegs = legs.length > 1 && scouting.approximation.global.product != null;
    if (inLegs && !scouting.hasLegs()) {
      scouting = scouting.withLegs(new LegSheets(setup.legSignatures()));
    }
    int count = inLegs ? legs.length : 1;
    List<Parcel> parcels = count > 1 || next != null ? decisions(problem, pass, carried) : carried;
    for (int leg = 0; leg < (next == null ? count - 1 : count); leg++) {
      List<List<double[]>> found = Outcomes.ofAll(scouting, leg, parcels);
      List<Parcel> onward = new ArrayList<>();
      Region region = next;
      if (leg + 1 < count) {
        onward = centres(parcels, found);
        region = Region.around(onward, setup.legs()[leg + 1].leg.inputs);
        legs[leg + 1] = region.hasWidth() ? region : null;
      }
      Parcel[][] bins = new Parcel[2 * setup.states][Region.BINS];
      for (int i = 0; i < parcels.size(); i++) {
        spread(found.get(i), parcels.get(i), region, bins);
      }
      for (Parcel[] edge : bins) {
        onward.addAll(bundle(edge));
      }
      parcels = onward;
    }
    return parcels;
  }

  /**
   * The decisions at declared and carried states, each laid out as a request of {@link Verdicts}.
   */
  private List<Parcel> decisions(PeriodProblem problem, PassAudit pass, List<Parcel> carried) {
    List<Parcel> decided = new ArrayList<>();
    for (int markov = 0; markov < setup.markovCount; markov++) {
      List<double[]> requests = new ArrayList<>();
      for (double[] state :
          new DeclaredStates(setup)
              .spread(problem.t, markov, STARTS * setup.states * setup.states)) {
        requests.add(layout.request(state));
      }
      int starts = requests.size();
      List<Double> weights = new ArrayList<>(Collections.nCopies(starts, START_WEIGHT));
      for (Parcel parcel : carried) {
        if (parcel.markov == markov) {
          requests.add(layout.request(parcel.point));
          weights.add(Math.min(1, parcel.weight));
        }
      }
      TensorSurface values = (TensorSurface) pass.period(problem.t).values[markov];
      for (PeriodProblem branch : problem.branches()) {
        double[][] rows =
            Verdicts.of(
                branch, Verdicts.Depth.GLANCE, markov, requests.toArray(new double[0][]), run);
        for (int i = 0; i < rows.length; i++) {
          double chance =
              branch.onlyOption < 0
                  ? 1
                  : values.probability(branch.onlyOption, Arrays.copyOf(rows[i], setup.states));
          note(rows[i], markov, chance * weights.get(i), i < starts, decided);
        }
      }
      // With several states the few starts may miss where decisions go furthest.
      for (double[] row : setup.states > 1 ? pass.decisions(problem.t, markov) : new double[0][]) {
        note(row, markov, START_WEIGHT / 3, true, decided);
      }
    }
    return decided;
  }

  private void note(double[] row, int markov, double weight, boolean declared, List<Parcel> into) {
    if (row[layout.outcome] == Outcome.CONVERGED.ordinal() && weight > 0) {
      Parcel parcel = new Parcel(layout.value);
      parcel.add(row, markov, (int) row[layout.option], weight);
      parcel.declared = declared;
      into.add(parcel);
    }
  }

  /**
   * Where the parcels of declared states arrive on average. They stand for those in the next leg.
   */
  private List<Parcel> centres(List<Parcel> parcels, List<List<double[]>> outcomes) {
    List<Parcel> centres = new ArrayList<>();
    for (int i = 0; i < parcels.size(); i++) {
      Parcel from = parcels.get(i);
      Parcel centre = new Parcel(setup.states);
      for (double[] outcome : outcomes.get(i)) {
        centre.add(outcome, from.markov, from.option, from.weight * outcome[setup.states + 1]);
      }
      centre.declared = true;
      if (from.declared && centre.weight > 0 && Double.isFinite(centre.point[0])) {
        centres.add(centre);
      }
    }
    return centres;
  }

  /** An outcome is followed from the edge that it is furthest beyond. */
  private void spread(List<double[]> outcomes, Parcel from, Region next, Parcel[][] bins) {
    for (double[] outcome : outcomes) {
      double share = Math.min(1, from.weight) * outcome[setup.states + 1];
      int edge = 0;
      int furthest = 0;
      for (int k = 0; share > lightest && k < next.declared.length; k++) {
        int bin = next.bin(k, outcome[k]);
        if (bin != 0) {
          next.add(k, outcome[k], share, setup.states > 1 && outcome[setup.states + 3] > 0);
        }
        edge = Math.abs(bin) > furthest ? 2 * k + (bin > 0 ? 1 : 0) : edge;
        furthest = Math.max(furthest, Math.abs(bin));
      }
      if (furthest > 0 && furthest < Region.BINS) {
        if (bins[edge][furthest] == null) {
          bins[edge][furthest] = new Parcel(setup.states);
        }
        bins[edge][furthest].add(outcome, (int) outcome[setup.states], from.option, share);
      }
    }
  }

  private List<Parcel> bundle(Parcel[] edge) {
    List<Parcel> parcels = new ArrayList<>();
    Parcel open = new Parcel(setup.states);
    double further = lightest;
    for (int bin = edge.length - 1; bin >= 0; bin--) {
      if (edge[bin] != null) {
        open.add(edge[bin].point, edge[bin].markov, edge[bin].option, edge[bin].weight);
      }
      if (open.weight > Math.min(START_WEIGHT / 2, PARCEL_GROWTH * further)
          || bin == 0 && open.weight > lightest) {
        further += open.weight;
        parcels.add(open);
        open = new Parcel(setup.states);
      }
      // So much weight lies further out that the bins nearer the range can add nothing.
      if (further > 2) {
        break;
      }
    }
    return parcels;
  }
}
