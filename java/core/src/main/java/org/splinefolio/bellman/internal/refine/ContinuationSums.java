package org.splinefolio.bellman.internal.refine;

import java.util.Arrays;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.decide.NoValueCause;
import org.splinefolio.bellman.internal.decide.OptimisedNextValues;
import org.splinefolio.bellman.internal.decide.PeriodSearch;
import org.splinefolio.bellman.internal.equation.Approximation;
import org.splinefolio.bellman.internal.equation.JointExpectation;
import org.splinefolio.bellman.internal.equation.NextValues;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.surface.SplineSurface;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.ModelSpec.Feature;

/** One period's continuation value at given points, with next period optimised at every node. */
final class ContinuationSums {
  private final PreparedModel setup;
  private final PeriodProblem base;
  private final PeriodProblem next;
  private final RunContext run;
  private final WorkCounts tally;

  /** The base problem has no continuation value. The next one is null in the last period. */
  ContinuationSums(PeriodProblem base, PeriodProblem next, RunContext run, WorkCounts tally) {
    setup = base.setup;
    this.base = base;
    this.next = next;
    this.run = run;
    this.tally = tally;
  }

  /** A row of one value for each point. */
  double[][] at(QuadratureChoice rule, int markov, int option, double[][] points) {
    return job(setup, base.t, rule, next, option).map(run, markov, points, tally);
  }

  /** The same, but it refuses a point that has no value for a grid to hold. */
  double[][] forGrid(QuadratureChoice rule, int markov, int option, double[][] points) {
    double[][] rows = at(rule, markov, option, points);
    boolean ruin = Arrays.stream(rows).allMatch(row -> row[0] == Double.NEGATIVE_INFINITY);
    for (int i = 0; !ruin && i < rows.length; i++) {
      if (!Double.isFinite(rows[i][0])) {
        throw NoValueCause.ofContinuation(base, markov, option, points[i], rows[i][0]);
      }
    }
    return rows;
  }

  /** The continuation value on an earlier solution's grids, with its nodes. */
  ValueSurface[] like(Approximation old) {
    ValueSurface[] surfaces = new ValueSurface[old.continuation.length];
    for (int index = 0; index < surfaces.length; index++) {
      int markov = index / setup.options;
      int option = index % setup.options;
      SplineSurface pattern = Tabulation.pattern(old.continuation, index);
      surfaces[index] =
          pattern.isRuin()
              ? pattern
              : surface(
                  new Tabulation(
                      setup.settings,
                      pattern,
                      points -> forGrid(old.rule, markov, option, points)));
    }
    return surfaces;
  }

  ValueSurface surface(Tabulation table) {
    boolean shares = setup.spec.has(Feature.POST_DECISION_SIMPLEX);
    return table.field(
        field -> shares ? field.withConcaveTails() : field.withFittedTails(!setup.additive));
  }

  private static RowJob job(
      PreparedModel setup, int t, QuadratureChoice rule, PeriodProblem next, int option) {
    int chunk = setup.largeBatches ? 2048 : Math.max(1, 768 / setup.nodeCount(t, rule));
    return new RowJob(setup.posts, chunk) {
      private static final long serialVersionUID = 1L;

      @Override
      protected Rows newProcessor(int capacity, WorkCounts tally) {
        NextValues.Source fresh =
            OptimisedNextValues.source(setup, next, PeriodSearch.VALUE_ONLY, tally);
        JointExpectation expectation = new JointExpectation(setup, t, rule, fresh, capacity);
        Reading reading = new Reading(setup.posts, capacity);
        boolean[] all = new boolean[capacity];
        Arrays.fill(all, true);
        return (markov, points) -> {
          if (setup.recursions[t][markov].futureWeight > 0) {
            expectation.read(
                markov,
                option,
                points.length,
                null,
                Columns.ofRows(points, setup.posts),
                all,
                false,
                reading);
          }
          return Columns.ofRows(new double[][] {reading.value}, points.length);
        };
      }
    };
  }
}
