package org.splinefolio.bellman.internal.solution;

import java.util.Arrays;
import org.splinefolio.bellman.internal.audit.ErrorEstimate;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.surface.PolicyTable;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.work.WorkCounts;

/**
 * One solved period: all that is saved of it. It needs no model, and is not changed once finished.
 */
public final class SolvedPeriod {
  public final int t;

  /** The normalised value, and the policy, in each Markov state. */
  public ValueSurface[] values;

  public PolicyTable[] policies;

  /** The log of the reported value over the normalised one, in each Markov state. */
  public double[] logUnits;

  /** These five are as in {@link PeriodProblem}. Without guides, the policies serve. */
  public ValueSurface[] continuation;

  public double[][] typicalCurvature;
  public PolicyTable[] guides;
  public QuadratureChoice rule;
  public int starts;

  public ErrorEstimate estimate = new ErrorEstimate();
  public WorkCounts tally = new WorkCounts();

  public SolvedPeriod(int t) {
    this.t = t;
  }

  /** The problem that answers queries in this period, given the next period or null. */
  public PeriodProblem problem(PreparedModel setup, SolvedPeriod next) {
    PeriodProblem problem = new PeriodProblem(setup, t);
    problem.rule = rule;
    problem.nextValues = next == null ? null : next.values;
    problem.continuation = continuation;
    problem.typicalCurvature = typicalCurvature;
    problem.starts = starts;
    problem.guides = guides;
    if (guides == null) {
      problem.guides =
          Arrays.stream(policies)
              .map(policy -> policy.guide(setup.choices))
              .toArray(PolicyTable[]::new);
    }
    return problem;
  }

  SolvedPeriod withPolicies(PolicyTable[] others) {
    SolvedPeriod copy = new SolvedPeriod(t);
    copy.values = values;
    copy.policies = others;
    copy.logUnits = logUnits;
    copy.continuation = continuation;
    copy.typicalCurvature = typicalCurvature;
    copy.guides = guides;
    copy.rule = rule;
    copy.starts = starts;
    copy.estimate = estimate;
    copy.tally = tally;
    return copy;
  }

  public void save(Archive archive) {
    String name = "t" + t + "/";
    for (int markov = 0; markov < values.length; markov++) {
      values[markov].save(archive, name + "value" + markov);
      policies[markov].save(archive, name + "policy" + markov);
      if (guides != null) {
        guides[markov].save(archive, name + "guide" + markov);
      }
    }
    for (int i = 0; continuation != null && i < continuation.length; i++) {
      continuation[i].save(archive, name + "continuation" + i);
    }
    if (typicalCurvature != null) {
      archive.put(name + "choice_sizes", typicalCurvature[0]);
      archive.put(name + "hessian", typicalCurvature[1]);
    }
    archive.put(name + "log_units", logUnits);
    archive.put(name + "quadrature", rule.encode());
    archive.put(
        name + "counts", new int[] {starts, continuation == null ? 0 : continuation.length});
    archive.put(name + "estimate", estimate.toArray());
    archive.put(name + "work", tally.toArray());
  }

  public static SolvedPeriod load(Archive archive, int t) {
    String name = "t" + t + "/";
    SolvedPeriod period = new SolvedPeriod(t);
    period.logUnits = archive.doubles(name + "log_units");
    period.values = new ValueSurface[period.logUnits.length];
    Arrays.setAll(period.values, markov -> ValueSurface.load(archive, name + "value" + markov));
    period.policies = new PolicyTable[period.logUnits.length];
    Arrays.setAll(period.policies, markov -> PolicyTable.load(archive, name + "policy" + markov));
    if (archive.has(name + "guide0/box")) {
      period.guides = new PolicyTable[period.logUnits.length];
      Arrays.setAll(period.guides, markov -> PolicyTable.load(archive, name + "guide" + markov));
    }
    int[] counts = archive.integers(name + "counts");
    period.starts = counts[0];
    if (counts[1] > 0) {
      period.continuation = new ValueSurface[counts[1]];
      Arrays.setAll(
          period.continuation, i -> ValueSurface.load(archive, name + "continuation" + i));
    }
    if (archive.has(name + "hessian")) {
      period.typicalCurvature =
          new double[][] {
            archive.doubles(name + "choice_sizes"), archive.doubles(name + "hessian")
          };
    }
    period.rule = QuadratureChoice.decode(archive.integers(name + "quadrature"));
    period.estimate = ErrorEstimate.of(archive.doubles(name + "estimate"));
    period.tally.add(archive.doubles(name + "work"), 0);
    return period;
  }
}
