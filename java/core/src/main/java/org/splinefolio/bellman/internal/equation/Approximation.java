package org.splinefolio.bellman.internal.equation;

import java.io.Serializable;
import org.splinefolio.bellman.internal.setup.NormalNodes;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.sqp.QuadraticModel;
import org.splinefolio.bellman.internal.surface.PolicyTable;
import org.splinefolio.bellman.internal.surface.ValueSurface;

/** How one period's objective is put together and searched. It is immutable. */
public final class Approximation implements Serializable {
  private static final long serialVersionUID = 1L;

  public final QuadratureChoice rule;

  /** The continuation value, or null if it is found by quadrature at every step. */
  public final ValueSurface[] continuation;

  /** First guesses in each Markov state, or null. */
  public final PolicyTable[] guides;

  /** The choices' sizes, then a Hessian in those units that suits every state; or null. */
  public final double[][] typicalCurvature;

  /** The starting points of the search at each state. */
  public final int starts;

  /** Null where many states climb from their first guesses in step. */
  public final GlobalSearch global;

  /** For Newton searches to start from, in each Markov state. It, or any one, may be null. */
  public final QuadraticModel[] models;

  public Approximation(
      QuadratureChoice rule,
      ValueSurface[] continuation,
      PolicyTable[] guides,
      double[][] typicalCurvature,
      int starts) {
    this(rule, continuation, guides, typicalCurvature, starts, null, null);
  }

  private Approximation(
      QuadratureChoice rule,
      ValueSurface[] continuation,
      PolicyTable[] guides,
      double[][] typicalCurvature,
      int starts,
      GlobalSearch global,
      QuadraticModel[] models) {
    this.global = global;
    this.models = models;
    this.rule = rule;
    this.continuation = continuation;
    this.guides = guides;
    this.typicalCurvature = typicalCurvature;
    this.starts = starts;
  }

  public Approximation withRule(QuadratureChoice other) {
    return new Approximation(other, continuation, guides, typicalCurvature, starts, global, models);
  }

  public Approximation withContinuation(ValueSurface[] other) {
    return new Approximation(rule, other, guides, typicalCurvature, starts, global, models);
  }

  public Approximation withGuides(PolicyTable[] other) {
    return new Approximation(rule, continuation, other, typicalCurvature, starts, global, models);
  }

  public Approximation withTypicalCurvature(double[][] other) {
    return new Approximation(rule, continuation, guides, other, starts, global, models);
  }

  public Approximation withModels(QuadraticModel[] other) {
    return new Approximation(rule, continuation, guides, typicalCurvature, starts, global, other);
  }

  public Approximation withStarts(int other) {
    return new Approximation(rule, continuation, guides, typicalCurvature, other, global, models);
  }

  public Approximation withGlobal(GlobalSearch other) {
    return new Approximation(rule, continuation, guides, typicalCurvature, starts, other, models);
  }

  /** The nodes over which the objective's expectation is taken. */
  public NormalNodes.Source nodes() {
    return global == null || global.product == null ? NormalNodes.from(rule) : global.product;
  }
}
