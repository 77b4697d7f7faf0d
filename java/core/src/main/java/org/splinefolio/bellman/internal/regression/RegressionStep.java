package org.splinefolio.bellman.internal.regression;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.decide.Decider;
import org.splinefolio.bellman.internal.decide.Decider.Detail;
import org.splinefolio.bellman.internal.decide.FirstGuesses;
import org.splinefolio.bellman.internal.decide.NoValueCause;
import org.splinefolio.bellman.internal.decide.PeriodSearch;
import org.splinefolio.bellman.internal.equation.Approximation;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Sampling;
import org.splinefolio.bellman.internal.sqp.QuadraticModel;
import org.splinefolio.bellman.internal.surface.PolicyTable;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;

/**
 * Solves one period, given the next. A quadratic shows roughly where decisions go. Then, round by
 * round, the continuation value is summed at new decisions, and fitted again to all so far.
 */
public final class RegressionStep {
  public static final int ROUNDS = 2;

  /** The pilot must find its way from a poor guess; later points only have to leave their faces. */
  private static final double PILOT_JITTER = 0.3;

  private static final double JITTER = 0.03;

  /** Progress is reported after so many points. */
  private static final int POINTS_PER_REPORT = 64;

  /** What is stored for a reader that has no model, once the period is solved. */
  public final ValueSurface[] values;

  public final PolicyTable[] policies;
  public final WorkCounts work = new WorkCounts();

  private final PreparedModel setup;
  private final RunContext run;
  private final int t;
  private final ValueSurface[] nextValues;
  private final PeriodProblem next;
  private final Sampling sampling;
  private final DirectSum sum;
  private final RowJob sums;
  private final Portfolios portfolios;

  private final ValueSurface[] surfaces;
  private final Sample[] samples;
  private final Ridges[] ridges;
  private final double[][] usual;
  private final QuadraticModel[] models;
  private final DoubleConsumer progress;
  private int summed;

  /**
   * @param next null in the last period, as are its values
   * @param progress hears what share of the period is done
   */
  public RegressionStep(
      PreparedModel setup,
      RunContext run,
      Sampling sampling,
      int t,
      ValueSurface[] nextValues,
      PeriodProblem next,
      DoubleConsumer progress) {
    this.progress = progress;
    this.nextValues = nextValues;
    this.setup = setup;
    this.run = run;
    this.t = t;
    this.next = next;
    this.sampling = sampling;
    sum = new DirectSum(setup, t, next, sampling.cloud(t));
    sums = Sample.sums(setup, t, sum);
    values = new ValueSurface[setup.markovCount];
    policies = new PolicyTable[setup.markovCount];
    models = new QuadraticModel[setup.markovCount];
    portfolios = new Portfolios(setup.spec, t);
    surfaces = new ValueSurface[setup.markovCount];
    samples = new Sample[setup.markovCount];
    ridges = new Ridges[setup.markovCount];
    usual = new double[setup.markovCount][];
  }

  public void solve() {
    for (int markov = 0; markov < setup.markovCount; markov++) {
      pilot(markov);
      for (int round = 0; round < ROUNDS; round++) {
        extend(markov, round == ROUNDS - 1);
      }
    }
    store();
  }

  /** Sums at an earlier solution's points, each with the nodes that it had, and fits once. */
  public void solveLike(Approximation old) {
    for (int markov = 0; markov < setup.markovCount; markov++) {
      RidgeSurface pattern = (RidgeSurface) old.continuation[markov];
      boolean hadRounds = setup.recursions[t][markov].futureWeight > 0;
      ridges[markov] = sum.control(markov).ridges();
      summed += hadRounds ? sampling.pilotPoints() : 0;
      Sample sample = new Sample(run.executor().local());
      evaluate(markov, pattern.points(), sample);
      RidgeSurface fitted =
          sample.fit(
              ridges[markov].with(pattern.ridges().further()), hadRounds ? sampling.bends() : 0);
      models[markov] = old.models[markov];
      adopt(markov, fitted);
    }
    store();
  }

  private void store() {
    StoredAnswers stored = new StoredAnswers(problem(), run, work);
    for (int markov = 0; markov < setup.markovCount; markov++) {
      values[markov] =
          stored.value(
              markov, portfolios.states(sampling.roundPoints(), usual[markov]), ridges[markov]);
      policies[markov] = stored.policy(markov, portfolios.ordinary(1, usual[markov])[0]);
    }
  }

  /** The period's problem with the present surfaces. */
  public PeriodProblem problem() {
    Approximation approximation =
        new Approximation(sampling.answerNodes(t), surfaces.clone(), null, null, 1);
    return new PeriodProblem(setup, t, nextValues, approximation.withModels(models.clone()));
  }

  private void pilot(int markov) {
    ridges[markov] = sum.control(markov).ridges();
    double[][] shares = new double[sampling.pilotPoints()][setup.posts];
    boolean follows = next != null && setup.recursions[next.t][markov].futureWeight > 0;
    double[][] later = follows ? next.approximation.continuation[markov].points() : null;
    for (int i = 0; i < shares.length; i++) {
      Arrays.fill(shares[i], 0.5 / setup.posts);
      shares[i] =
          portfolios.jittered(
              follows ? later[later.length - 1 - i % later.length] : shares[i], PILOT_JITTER);
    }
    Sample sample = new Sample(run.executor().local());
    evaluate(markov, shares, sample);
    models[markov] = follows ? next.quadraticModel(markov) : null;
    adopt(markov, sample.fit(ridges[markov], 0));
    samples[markov] = new Sample(run.executor().local());
  }

  /** Adds a round of points at the present surface's decisions, and fits again. */
  private void extend(int markov, boolean last) {
    if (!(setup.recursions[t][markov].futureWeight > 0)) {
      return;
    }
    double[][] states = portfolios.states(sampling.roundPoints(), usual[markov]);
    double[][] rows =
        Decider.job(problem(), Detail.CONSEQUENCES, PeriodSearch.USUAL)
            .map(run, markov, states, new WorkCounts());
    NoValueCause.requireValues(problem(), markov, states, rows);
    DecisionRow layout = new DecisionRow(setup.spec);
    double[][] shares = new double[rows.length][];
    Arrays.setAll(shares, r -> portfolios.jittered(layout.carried(rows[r]), JITTER));
    evaluate(markov, shares, samples[markov]);

    int bends = last || sampling.fitsCheaply() ? sampling.bends() : 0;
    RidgeSurface fitted = samples[markov].fit(ridges[markov], bends);
    // With no decision left to make, the future has no creases.
    if (last && next != null && sampling.furtherRidges() > 0) {
      fitted = samples[markov].refit(fitted, sampling.furtherRidges(), bends);
    }
    adopt(markov, fitted);
  }

  /** Takes a surface, and renews the quadratic model by searching from the present one. */
  private void adopt(int markov, RidgeSurface surface) {
    usual[markov] = surface.centre();
    surfaces[markov] = surface;
    double[][] states = portfolios.ordinary(FirstGuesses.MODEL_STATES, usual[markov]);
    models[markov] = FirstGuesses.quadratic(problem(), markov, states);
  }

  private void evaluate(int markov, double[][] shares, Sample sample) {
    for (int first = 0; first < shares.length; first += POINTS_PER_REPORT) {
      report();
      double[][] some =
          Arrays.copyOfRange(shares, first, Math.min(shares.length, first + POINTS_PER_REPORT));
      double[][] results = sums.map(run, markov, Sample.numbered(some, summed), work);
      summed += some.length;
      for (int r = 0; r < some.length; r++) {
        if (!Arrays.stream(results[r]).allMatch(Double::isFinite)) {
          throw NoValueCause.ofContinuation(
              problem().with(own -> own.withContinuation(null)), markov, 0, some[r], Double.NaN);
        }
        sample.add(some[r], results[r]);
      }
    }
  }

  private void report() {
    double planned =
        setup.markovCount * (sampling.pilotPoints() + (ROUNDS + 0.5) * sampling.roundPoints());
    progress.accept(summed / planned);
  }
}
