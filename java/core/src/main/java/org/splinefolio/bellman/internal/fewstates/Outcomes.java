package org.splinefolio.bellman.internal.fewstates;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.equation.Expectation;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.BellmanWeights;
import org.splinefolio.bellman.internal.setup.Lockstep;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Stage;

/** Lists where a decision leads, with the share of the continuation value that each outcome has. */
final class Outcomes {
  private final PeriodProblem problem;
  private final PreparedModel setup;
  private final int leg;
  private final Expectation[] expectations;
  private final Verdicts.Layout layout;
  private final Batch decided;
  private final Reading ignored;
  private List<double[]> found;

  private Outcomes(PeriodProblem problem, int leg) {
    this.problem = problem;
    this.leg = leg;
    setup = problem.setup;
    expectations = new Expectation[setup.options];
    layout = new Verdicts.Layout(setup);
    decided = setup.batch(Stage.DECIDE, problem.t, 1);
    ignored = new Reading(Math.max(setup.states, Math.max(setup.posts, setup.choices)), 1);
  }

  /**
   * Each parcel's outcomes of one leg of the transition; or, if it has none, of the whole for leg
   * 0.
   */
  static List<List<double[]>> ofAll(PeriodProblem problem, int leg, List<Parcel> parcels) {
    Outcomes[] lanes = new Outcomes[Lockstep.MOST_LANES];
    List<List<double[]>> all = new ArrayList<>(Collections.nCopies(parcels.size(), null));
    Lockstep.forEach(
        problem.setup,
        parcels.size(),
        (lane, i) -> {
          lanes[lane] = lanes[lane] == null ? new Outcomes(problem, leg) : lanes[lane];
          all.set(i, lanes[lane].of(parcels.get(i)));
        });
    return all;
  }

  /**
   * Rows of the next state, its Markov state, a weight, a spare, and 1 if it is beyond the grids.
   * The weights sum to 1. The parcel holds a decision for leg 0, and else the leg's inputs.
   */
  private List<double[]> of(Parcel parcel) {
    found = new ArrayList<>();
    int markov = parcel.markov;
    int option = parcel.option;
    BellmanWeights recursion = setup.recursions[problem.t][markov];
    if (recursion.futureWeight == 0) {
      return found;
    }
    if (expectations[option] == null) {
      expectations[option] =
          problem.hasLegs() ? problem.leg(leg, option, 1) : problem.expectation(1);
      expectations[option].observe(this::note);
    }
    double[][] row = Columns.ofRows(new double[][] {parcel.point}, parcel.point.length);
    double[][] states = Columns.slice(row, 0, setup.states);
    double[][] carried = leg > 0 ? states : Columns.slice(row, layout.choices, setup.choices);
    if (leg == 0 && setup.posts > 0) {
      Columns.copy(states, setup.stateColumns(decided), 1);
      Columns.copy(carried, setup.choiceColumns(decided), 1);
      setup.select(decided, 1, markov, option);
      decided.request(1, false);
      setup.evaluate(decided);
      carried = Columns.slice(decided.results(), 1 + setup.constraints, setup.posts);
    }
    expectations[option].read(
        markov, option, 1, states, carried, new boolean[] {true}, false, ignored);
    weigh(setup.additive ? 1 : recursion.riskExponent);
    return found;
  }

  private void note(
      int markov, double weight, double[] nodeWeights, Batch transitions, Reading next) {
    for (int q = 0; q < nodeWeights.length; q++) {
      double[] outcome = new double[setup.states + 4];
      outcome[setup.states + 3] = next.outside[q];
      for (int k = 0; k < setup.states; k++) {
        outcome[k] = transitions.nextState(k)[q];
      }
      outcome[setup.states] = markov;
      outcome[setup.states + 1] = weight * Math.abs(nodeWeights[q]);
      outcome[setup.states + 2] = Math.abs(transitions.growth()[q] * next.value[q]);
      found.add(outcome);
    }
  }

  /** An outcome counts by its chance or, if that is more, by its term in the expectation. */
  private void weigh(double exponent) {
    int weight = setup.states + 1;
    double anchor =
        found.stream().mapToDouble(row -> row[weight + 1]).filter(v -> v > 0).average().orElse(1);
    double chances = 0;
    double terms = 0;
    for (double[] row : found) {
      row[weight + 1] = row[weight] * Math.pow(row[weight + 1] / anchor, exponent);
      chances += row[weight];
      terms += row[weight + 1];
    }
    for (double[] row : found) {
      double term = row[weight + 1] / terms;
      row[weight] = term > 0 ? (term + row[weight] / chances) / 2 : row[weight] / chances;
    }
  }
}
