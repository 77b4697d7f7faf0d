package org.splinefolio.bellman.internal.fewstates;

import java.io.Serializable;
import java.util.Arrays;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.maximise.Optima.Outcome;
import org.splinefolio.bellman.internal.maximise.PeakSearch;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.WorkCounts;

/** A function that a sheet is fitted to: an option's value, or the worth of a leg's future. */
abstract class Subject implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Tells for one thread whether a point has a value. */
  interface Feasibility {
    boolean holds(int markov, double[] point);
  }

  /** It is narrowed to one option. */
  final PeriodProblem problem;

  /** 0 for the decision. */
  final int leg;

  final int dimension;
  final int choices;

  /** Those that the sheet holds beside its values. */
  final int columns;

  Subject(PeriodProblem problem, int leg, int dimension, int choices, int columns) {
    this.problem = problem;
    this.leg = leg;
    this.dimension = dimension;
    this.choices = choices;
    this.columns = columns;
  }

  /** An option's value, found by optimising. */
  static Subject decision(PeriodProblem problem) {
    PreparedModel setup = problem.setup;
    int stored = setup.choices + setup.spec.outputs().size() + 1;
    return new Subject(problem, 0, setup.states, setup.choices, stored) {
      private static final long serialVersionUID = 1L;

      @Override
      RowJob newJob() {
        return NodeSolver.job(problem);
      }

      @Override
      Feasibility newFeasibility() {
        PeakSearch search = new PeakSearch(problem);
        return (markov, state) -> {
          Arrays.fill(search.choices(), Double.NaN);
          return search.isFeasible(state, markov, problem.onlyOption, bearsRuin());
        };
      }

      @Override
      int reads() {
        return problem.nodeCount();
      }
    };
  }

  /** The worth of the future where a leg begins, found by summing over its shocks. */
  static Subject leg(PeriodProblem problem, int leg) {
    return new Subject(problem, leg, problem.setup.legs()[leg].leg.inputs, 0, LegSums.COLUMNS) {
      private static final long serialVersionUID = 1L;

      @Override
      RowJob newJob() {
        return LegSums.job(this);
      }

      @Override
      Feasibility newFeasibility() {
        LegSums sums = new LegSums(this, 1, new WorkCounts());
        return (markov, point) -> {
          Outcome outcome = NodeSolver.outcome(sums.process(markov, new double[][] {point})[0]);
          return outcome == Outcome.CONVERGED || outcome == Outcome.WORTHLESS && bearsRuin();
        };
      }

      @Override
      int reads() {
        return problem.reads(leg);
      }
    };
  }

  /** Turns requests into answers, both laid out as {@link NodeSolver} says. */
  abstract RowJob newJob();

  abstract Feasibility newFeasibility();

  /** The surface reads that one evaluation takes. */
  abstract int reads();

  /** A request with no guess. */
  final double[] request(double[] point, boolean scanned) {
    double[] request = Arrays.copyOf(point, dimension + choices + 1);
    Arrays.fill(request, dimension, request.length, Double.NaN);
    request[request.length - 1] = scanned ? 1 : 0;
    return request;
  }

  /** Zero value is a state like any other to someone who is less risk averse than logs. */
  final boolean bearsRuin() {
    return !problem.setup.additive && problem.setup.recursions[problem.t][0].riskExponent > 0;
  }
}
