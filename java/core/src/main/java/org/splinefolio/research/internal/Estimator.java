package org.splinefolio.research.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import org.splinefolio.analysis.internal.distribution.Census;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.BackwardInduction;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.language.internal.tables.StudyTables;
import org.splinefolio.store.internal.Recipe;
import org.splinefolio.store.internal.Release;

/**
 * Fits the parameters of [estimate] to data. Each round solves afresh, and searches on the grids of
 * that solve, where predictions are smooth. Rounds are rough until the search stays near its grids.
 */
public final class Estimator {
  private static final int MOST_ROUNDS = 12;

  /** What may be left to the optimum after a rough round and a fine one, in standard errors. */
  private static final double ROUGH = 0.1;

  private static final double FINE = 2e-3;

  /** With more than this left, in standard errors and in ranges, the search has not converged. */
  private static final double UNFINISHED = 0.1;

  private static final double UNFINISHED_IN_NOISE = 0.3;
  private static final double UNFINISHED_SHARE = 1e-5;

  /** A fine round that ends within this share of each range from its grids is the last. */
  private static final double NEAR = 0.03;

  private final Recipe recipe;
  private final Evidence evidence;
  private final Unknowns unknowns;
  private final Journal journal;
  private final RunContext run;
  private int trials;

  private Estimator(Recipe recipe, Evidence evidence, Path folder, boolean resume, RunContext run) {
    this.recipe = recipe;
    this.evidence = evidence;
    this.run = run;
    unknowns = new Unknowns(recipe, StudyTables.ESTIMATE);
    if (unknowns.size() == 0) {
      throw recipe
          .tables()
          .error(
              StudyTables.ESTIMATE,
              "is missing. Add the table, with a line such as gamma = { min = 2, max = 10 } for each parameter.");
    }
    unknowns.requireMovable();
    evidence.check(recipe, unknowns.size());
    journal =
        new Journal(
            folder,
            resume,
            folder == null
                ? null
                : Arrays.asList(Release.VERSION, recipe.signature(), evidence.identity()));
  }

  /** The folder, which may be null, keeps what is needed to resume. */
  public static Estimation estimate(
      Recipe recipe, Evidence evidence, Path folder, boolean resume, RunContext run) {
    return new Estimator(recipe, evidence, folder, resume, run).search();
  }

  private Estimation search() {
    double[] point = unknowns.start();
    boolean rough = true;
    Descent descent = null;
    for (int number = 0; number < MOST_ROUNDS; number++) {
      Round round = new Round(number, point, rough);
      descent =
          new Descent(
              unknowns, evidence, round::predict, point, round.step(), rough ? ROUGH : FINE);
      double[] predictions = descent.best.predictions;
      double before = descent.best.criterion;
      for (int i = 0; i < predictions.length; i++) {
        if (!Double.isFinite(predictions[i])) {
          throw new BadInputException(
              evidence.explain(i)
                  + ", at "
                  + unknowns.text(point)
                  + ". Mend the row, or start from other values in [parameters].");
        }
      }
      descent.run();
      boolean stayed =
          Unknowns.distance(point, descent.best.point) < NEAR
              || !descent.hasStrayed() && before - descent.best.criterion < UNFINISHED * UNFINISHED;
      point = descent.best.point;
      if (!rough && stayed) {
        break;
      }
      rough &= descent.hasStrayed() && number < MOST_ROUNDS / 2;
    }
    return conclude(descent.best, descent.isNoisy());
  }

  private Estimation conclude(Descent.Trial best, boolean noisy) {
    Inference inference = best.closely();
    RunContext quiet = Solves.quiet(run);
    report(best.point);
    Recipe fitted = unknowns.at(best.point);
    Equilibrium cleared =
        Equilibrium.isAsked(fitted) ? Equilibrium.find(fitted, null, quiet) : null;
    Estimation estimation =
        cleared == null
            ? new Estimation(unknowns, best.point, inference, fitted, Solves.afresh(fitted, quiet))
            : new Estimation(unknowns, best.point, inference, cleared.recipe(), cleared.solved());
    if (cleared != null) {
      estimation.solveWarnings.addAll(cleared.warnings());
    }
    boolean converged =
        inference.remaining() < (noisy ? UNFINISHED_IN_NOISE : UNFINISHED)
            || Broyden.size(inference.step()) < UNFINISHED_SHARE;
    if (!converged) {
      estimation.warnings.add(
          "The search did not converge: it ended about "
              + Unknowns.brief(Math.rint(10 * inference.remaining()) / 10)
              + " standard errors from where the derivatives point. Start again from these estimates or from others, or raise solver.accuracy.");
    }
    evidence.describe(estimation, best.predictions, inference, quiet);
    estimation.figures.put("converged", converged);
    estimation.figures.put("trials", trials);
    run.progress().report("estimate", 1);
    return estimation;
  }

  /** The number of trials is not known beforehand, so the bar only nears its end. */
  private void report(double[] point) {
    run.progress()
        .report("estimate: " + unknowns.text(point), trials / (trials + 8.0 * (1 + point.length)));
  }

  /** The grids of one solve. That is made only if the journal lacks a trial on them. */
  private final class Round {
    private final int number;
    private final double[] centre;
    private final boolean rough;
    private final Map<String, double[]> known = new ConcurrentHashMap<>();
    private SolvedModel anchor;
    private Equilibrium equilibrium;
    private Evidence.Predictor predictor;

    Round(int number, double[] centre, boolean rough) {
      this.number = number;
      this.centre = centre;
      this.rough = rough;
    }

    private synchronized Evidence.Predictor predictor(RunContext context) {
      if (predictor == null) {
        Recipe own = rough ? Solves.draft(unknowns.at(centre)) : unknowns.at(centre);
        equilibrium = Equilibrium.isAsked(own) ? Equilibrium.find(own, null, context) : null;
        anchor = equilibrium == null ? Solves.afresh(own, context) : equilibrium.solved();
        predictor =
            evidence.around(
                equilibrium == null ? own : equilibrium.recipe(), anchor, rough, context);
      }
      return predictor;
    }

    double step() {
      report(centre);
      return journal
          .recall("step " + number, 1, () -> new double[] {predictor(Solves.quiet(run)).step()})[0];
    }

    List<double[]> predict(List<double[]> points) {
      report(points.get(0));
      trials += points.size();
      return Solves.sideBySide(recipe.model(), points, this::recalled, run);
    }

    private double[] recalled(double[] point, RunContext context) {
      String key = number + Arrays.toString(point);
      double[] predictions = known.get(key);
      if (predictions == null) {
        predictions = journal.recall(key, evidence.size(), () -> at(point, context));
        known.put(key, predictions);
      }
      return predictions;
    }

    private double[] at(double[] point, RunContext context) {
      Evidence.Predictor own = predictor(context);
      try {
        Recipe trial = unknowns.at(point);
        if (equilibrium != null) {
          Conditions cleared =
              equilibrium.near(trial, rough ? Census.Level.ROUGH : Census.Level.FINE, context);
          return own.of(cleared.recipe, cleared.solved, context);
        }
        return own.of(
            trial,
            BackwardInduction.solveUnchecked(trial.model(), anchor, false, context),
            context);
      } catch (BadInputException e) {
        if (Arrays.equals(point, centre)) {
          throw e;
        }
        return DoubleStream.generate(() -> Double.NaN).limit(evidence.size()).toArray();
      }
    }
  }
}
