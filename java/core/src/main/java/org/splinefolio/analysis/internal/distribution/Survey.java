package org.splinefolio.analysis.internal.distribution;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.stat.StatUtils;
import org.splinefolio.bellman.internal.BackwardInduction;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.StagedPeriod;
import org.splinefolio.bellman.internal.surface.Reading;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.language.internal.Statistic;

/** A fine census, and the coarser ones that give its errors. Threads may share it. */
public final class Survey {
  /** Student's t for 95%, with one degree of freedom fewer than there are batches. */
  private static final double T_95 = 2.365;

  /** What halving the cells does to the error of a grid, at best. */
  private static final double ORDER = 4;

  public final Subject subject;
  final Census fine;
  private final List<String> warnings;

  /**
   * Made when first needed. The last follows a coarser solution, and is absent if there is none.
   */
  private List<Census> others;

  private Survey onPaths;

  public Survey(Census fine) {
    this.fine = fine;
    subject = fine.subject;
    List<String> doubts = Doubts.of(fine);
    if (paths() > 0) {
      doubts.add(
          String.format(
              Locale.ROOT,
              "The distribution follows %,d quasi-random paths, since no grid suits these states or statistics. Its errors are 95%% margins.",
              paths()));
    }
    warnings = Collections.unmodifiableList(doubts);
  }

  public static Survey of(Subject subject, RunContext run) {
    return new Survey(
        Census.take(subject, null, Census.Level.FINE, subject.solved.spec().periods(), run));
  }

  public List<String> warnings() {
    return warnings;
  }

  /** The number of quasi-random paths; 0 on a grid. */
  public int paths() {
    return fine.layout().hasGrid() ? 0 : fine.run.crowds.get(0).size;
  }

  /** This survey, or one on paths if the statistic needs those. */
  public Survey forStatistic(Statistic statistic, RunContext run) {
    return subject.needsPaths(statistic) ? onPaths(run) : this;
  }

  synchronized Survey onPaths(RunContext run) {
    if (onPaths == null) {
      int last = fine.run.crowds.size() - 1;
      onPaths =
          paths() > 0 ? this : new Survey(Census.onPaths(subject, Census.Level.FINE, last, run));
    }
    return onPaths;
  }

  private synchronized List<Census> others(RunContext run) {
    if (others == null) {
      List<Census> made = new ArrayList<>();
      made.add(fine.again(subject, Census.Level.COARSE, run));
      made.add(fine.again(subject, Census.Level.ROUGH, run));
      if (subject.solved.isStaged()) {
        SolvedModel coarser =
            BackwardInduction.solveUnchecked(subject.solved.model(), subject.solved, true, run);
        made.add(
            fine.again(
                new Subject(coarser, subject.file, subject.people, subject.sharp),
                Census.Level.ROUGH,
                run));
      }
      others = made;
    }
    return others;
  }

  public double value(Statistic statistic, int t, RunContext run) {
    return fine.sides(statistic, t, run)[0];
  }

  /** The value and the error of a statistic, or of the gap between the sides of a condition. */
  public double[] read(Statistic statistic, int t, RunContext run) {
    return read(statistic, t, Census.Group.ALL, run);
  }

  /** The same among those for whom a variable has this value. */
  public double[] read(Statistic statistic, int t, String by, double level, RunContext run) {
    int column = subject.variables.indexOf(by);
    return read(statistic, t, (crowd, row) -> crowd.columns[column][row] == level, run);
  }

  private double[] read(Statistic statistic, int t, Census.Group group, RunContext run) {
    Census.Reading reading = fine.new Reading(statistic, t, run);
    double[] sides = reading.sides(group);
    double value = gap(sides);
    if (Doubts.isUnsettled(fine)) {
      return new double[] {value, Double.POSITIVE_INFINITY};
    }
    if (paths() > 0) {
      double[] batches = new double[QuasiPaths.BATCHES];
      Arrays.setAll(
          batches,
          batch ->
              gap(
                  reading.sides(
                      (crowd, row) ->
                          crowd.point[row] % batches.length == batch && group.has(crowd, row))));
      double noise = Math.sqrt(StatUtils.variance(batches) / batches.length);
      double policy = subject.solved.diagnostics().choiceError() * Math.abs(sides[0]);
      return new double[] {value, T_95 * noise + (Double.isNaN(policy) ? 0 : policy)};
    }
    double[] coarser =
        others(run).stream()
            .mapToDouble(census -> gap(census.new Reading(statistic, t, run).sides(group)))
            .toArray();
    double error =
        Math.max(Math.abs(value - coarser[0]), Math.abs(coarser[0] - coarser[1]) / ORDER);
    if (coarser.length > 2) {
      error +=
          ((StagedPeriod) subject.solved.period(0)).shareOfGap * Math.abs(coarser[2] - coarser[1]);
    }
    return new double[] {value, error};
  }

  private static double gap(double[] sides) {
    return sides.length == 1 ? sides[0] : sides[0] - sides[1];
  }

  /** The share of an expression's sum that the lowest people hold, at rising shares of them. */
  public double[] lorenz(Statistic mean, int t, double[] people, RunContext run) {
    double[] weights = fine.weights(fine.crowds(t), Census.Group.ALL);
    return fine.new Reading(mean, t, run)
        .sample(mean.parts.get(0).first, Census.Group.ALL, weights)
        .lorenz(people);
  }
}
