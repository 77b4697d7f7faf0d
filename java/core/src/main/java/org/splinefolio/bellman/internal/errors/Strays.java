package org.splinefolio.bellman.internal.errors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.decide.Decider;
import org.splinefolio.bellman.internal.decide.Decider.Detail;
import org.splinefolio.bellman.internal.decide.PeriodSearch;
import org.splinefolio.bellman.internal.decide.Sequel;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.surface.GridDomain;
import org.splinefolio.bellman.internal.surface.StateSamples;
import org.splinefolio.bellman.internal.work.ByMarkov;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.Specs;

/**
 * Audits the states beyond the declared range that paths come to, since their errors reach the
 * states within it. A path takes each outcome as often as its error counts: a risk-averse
 * investor's value rests on the bad ones, far out where few people go.
 */
public final class Strays {
  private static final int PATHS = 12;

  /**
   * Each step picks one of so many random outcomes, which is enough for a shift of two deviations.
   */
  private static final int OUTCOMES = 64;

  /** A stationary model's paths take so many steps, after which its states have mostly mixed. */
  private static final int STATIONARY_STEPS = 24;

  private final PreparedModel setup;
  private final RunContext run;
  private final SplittableRandom random = new SplittableRandom(0);

  /** Each is a state and then its Markov state. */
  private List<double[]> places = new ArrayList<>();

  private Strays(PreparedModel setup, RunContext run) {
    this.setup = setup;
    this.run = run;
    for (double[] state : StateSamples.spread(setup.spec, PATHS, -1)) {
      places.add(place(state, random.nextInt(setup.markovCount)));
    }
  }

  /**
   * The mean relative error that such states hand on, in each period. Shares never leave their
   * range.
   *
   * @param problems one for each period, and one more that is null unless the model is stationary
   */
  public static double[] handedOn(PeriodProblem[] problems, RunContext run) {
    PreparedModel setup = problems[0].setup;
    double[] errors = new double[setup.spec.periods()];
    if (setup.spec.has(Feature.STATE_SIMPLEX) || setup.regresses) {
      return errors;
    }
    Strays paths = new Strays(setup, run);
    boolean stationary = setup.spec.has(Feature.STATIONARY);
    int steps = stationary ? (int) Math.min(STATIONARY_STEPS, setup.horizon) : errors.length - 1;
    for (int step = 0; step < steps; step++) {
      int t = Specs.period(setup.spec, step + 1);
      paths.advance(problems[Specs.period(setup.spec, step)]);
      errors[t] += paths.audit(problems[t], problems[t + 1]) / (stationary ? steps : 1);
    }
    return errors;
  }

  private double[] place(double[] state, int markov) {
    double[] place = Arrays.copyOf(state, setup.states + 1);
    place[setup.states] = markov;
    return place;
  }

  /** Gives a job's row at each place. */
  private double[][] at(List<double[]> some, RowJob job) {
    return ByMarkov.map(
        some.stream().map(place -> Arrays.copyOf(place, setup.states)).toArray(double[][]::new),
        some.stream().mapToInt(place -> (int) place[setup.states]).toArray(),
        (markov, states) -> job.map(run, markov, states, new WorkCounts()));
  }

  private double audit(PeriodProblem problem, PeriodProblem next) {
    GridDomain declared = GridDomain.of(setup.spec.states());
    List<double[]> beyond = new ArrayList<>(places);
    beyond.removeIf(place -> declared.distance(Arrays.copyOf(place, setup.states)) == 0);
    if (beyond.isEmpty()) {
      return 0;
    }
    PeriodAudit audit = new PeriodAudit(setup, at(beyond, PeriodAudit.job(problem, next, true)));
    return audit.mean(AuditRow.HANDED_ON) * beyond.size() / PATHS;
  }

  /** A path ends where it has no decision, or no outcome that has a value. */
  private void advance(PeriodProblem problem) {
    double[][] decisions =
        at(places, Decider.job(problem, Detail.CONSEQUENCES, PeriodSearch.VALUE_ONLY));
    List<double[]> reached = new ArrayList<>();
    for (int i = 0; i < decisions.length; i++) {
      if (DecisionRow.outcome(decisions[i]).hasValue()) {
        step(problem, places.get(i), decisions[i], reached);
      }
    }
    places = reached;
  }

  private void step(
      PeriodProblem problem, double[] place, double[] decision, List<double[]> reached) {
    int markov = (int) place[setup.states];
    int option = (int) decision[new DecisionRow(setup.spec).option];
    int next =
        setup.markovCount == 1 ? 0 : pick(setup.model.markovTransition(problem.t, markov, option));
    if (next < 0 || !(setup.recursions[problem.t][markov].outcomeWeights[option][next] > 0)) {
      return;
    }
    Sequel sequel = new Sequel(problem, markov, Arrays.copyOf(place, setup.states), decision);
    double[] chances =
        IntStream.range(0, sequel.shocks.categoryCount())
            .mapToDouble(sequel.shocks::probability)
            .toArray();
    double[][] outcomes = new double[OUTCOMES][];
    Arrays.setAll(
        outcomes, r -> sequel.outcome(normals(sequel.shocks.normalCount()), pick(chances)));
    double[][] rows = sequel.after(outcomes, next);
    double exponent = setup.additive ? 1 : setup.recursions[problem.t][markov].riskExponent;
    double size = Math.abs(decision[DecisionRow.VALUE]);
    int taken =
        pick(
            Arrays.stream(rows)
                .mapToDouble(row -> Math.pow(Math.abs(row[setup.states]) / size, exponent))
                .map(weight -> Double.isFinite(weight) ? weight : 0)
                .toArray());
    if (taken >= 0) {
      reached.add(place(rows[taken], next));
    }
  }

  private double[] normals(int count) {
    return random
        .doubles(count)
        .map(uniform -> Math.sqrt(2) * Erf.erfInv(2 * uniform - 1))
        .toArray();
  }

  /** An index by its weight; −1 if none has any. */
  private int pick(double[] weights) {
    double left = random.nextDouble() * DoubleStream.of(weights).sum();
    for (int i = 0; i < weights.length; i++) {
      left -= weights[i];
      if (left < 0) {
        return i;
      }
    }
    return -1;
  }
}
