package org.splinefolio.bellman.internal.solution;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.equation.Approximation;
import org.splinefolio.bellman.internal.equation.GlobalSearch;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.regression.RidgeSurface;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.ProductRule;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.sqp.QuadraticModel;
import org.splinefolio.bellman.internal.surface.PolicyTable;
import org.splinefolio.bellman.internal.surface.SplineSurface;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.tensor.LegSheets;
import org.splinefolio.bellman.internal.tensor.RatioSurface;
import org.splinefolio.bellman.internal.tensor.TensorSurface;
import org.splinefolio.bellman.internal.worth.Surface;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.internal.Ratios;

/**
 * A period whose value is one surface over the states: B-splines on a sparse grid, a regression, or
 * the tensor grids of format 2. It needs no model.
 */
public final class SplinePeriod extends SolvedPeriod {

  /** The normalised value in each Markov state. */
  public final ValueSurface[] values;

  /** None where the value surfaces hold the choices too. */
  public final PolicyTable[] policies;

  /** Where this has no guides, the policies serve. */
  public final Approximation approximation;

  public SplinePeriod(
      int t,
      ValueSurface[] values,
      PolicyTable[] policies,
      double[] logUnits,
      Approximation approximation,
      PeriodRecord record) {
    this(t, values, policies, logUnits, approximation, record, 0);
  }

  private SplinePeriod(
      int t,
      ValueSurface[] values,
      PolicyTable[] policies,
      double[] logUnits,
      Approximation approximation,
      PeriodRecord record,
      double remainder) {
    super(t, record, remainder, logUnits);
    this.values = values;
    this.policies = policies;

    this.approximation = approximation;
  }

  /** The problem that answers queries in this period, given the next period or null. */
  public PeriodProblem problem(PreparedModel setup, SplinePeriod next) {
    PeriodProblem problem =
        new PeriodProblem(setup, t, next == null ? null : next.values, approximation);
    if (problem.hasLegs()
        && (approximation.global.ratios() != null
            || !Arrays.equals(approximation.global.legs.signatures, setup.legSignatures()))) {
      // Ratios, or another release, may have cut the transition elsewhere. One sum needs no cut.
      GlobalSearch own = approximation.global;
      return problem.with(
          old -> old.withGlobal(new GlobalSearch(own.product, own.hints, own.rugged, null)));
    }
    if (approximation.guides != null || policies.length == 0) {
      return problem;
    }
    PolicyTable[] guides =
        Arrays.stream(policies)
            .map(policy -> policy.guide(setup.choices))
            .toArray(PolicyTable[]::new);
    return problem.with(own -> own.withGuides(guides));
  }

  SplinePeriod withPolicies(PolicyTable[] others) {
    return new SplinePeriod(t, values, others, logUnits, approximation, record, remainder);
  }

  public SplinePeriod withRecord(PeriodRecord other) {
    return new SplinePeriod(t, values, policies, logUnits, approximation, other, remainder);
  }

  public SplinePeriod withRemainder(double other) {
    return new SplinePeriod(t, values, policies, logUnits, approximation, record, other);
  }

  /** The same period, with other values and another way of reading the future. */
  public SplinePeriod with(ValueSurface[] others, Approximation other) {
    return new SplinePeriod(t, others, policies, logUnits, other, record, remainder);
  }

  /** The same sheets, read as a function of ratios to one state or, given null, as they are. */
  public SplinePeriod readThrough(Ratios ratios) {
    ValueSurface[] others =
        Arrays.stream(values)
            .map(RatioSurface::fitted)
            .map(fitted -> ratios == null ? fitted : new RatioSurface(fitted, ratios))
            .toArray(ValueSurface[]::new);
    GlobalSearch own = approximation.global;
    return with(
        others,
        approximation.withGlobal(new GlobalSearch(own.product, others, own.rugged, own.legs)));
  }

  @Override
  int points() {
    return Surface.largestSize(values);
  }

  @Override
  Integer continuationPoints() {
    return approximation.continuation == null
        ? null
        : Surface.largestSize(approximation.continuation);
  }

  @Override
  double[][] gridPoints(ModelSpec spec, int markov) {
    return values[markov].points();
  }

  @Override
  double[] inLevels(double[] state) {
    Ratios ratios = RatioSurface.ratiosOf(values[0]);
    return ratios == null || state.length == ratios.stateDegrees.length
        ? state
        : ratios.lift(state, ratios.typicalUnit);
  }

  @Override
  PeriodPolicy policy(SolvedModel solved) {
    boolean hasModel = solved.model() != null;
    return new SplinePolicy(
        hasModel ? solved.problem(t) : null,
        hasModel ? solved.problem(t + 1) : null,
        new StoredDecisions(solved.spec(), this));
  }

  @Override
  public void save(Archive archive) {
    String name = "t" + t + "/";
    for (int markov = 0; markov < values.length; markov++) {
      values[markov].save(archive, name + "value" + markov);
      if (policies.length > 0) {
        policies[markov].save(archive, name + "policy" + markov);
      }
      if (approximation.models != null && approximation.models[markov] != null) {
        approximation.models[markov].save(archive, modelName(name, markov));
      }
      if (approximation.guides != null) {
        approximation.guides[markov].save(archive, name + "guide" + markov);
      }
    }
    int continuations = approximation.continuation == null ? 0 : approximation.continuation.length;
    for (int i = 0; i < continuations; i++) {
      approximation.continuation[i].save(archive, name + "continuation" + i);
    }
    if (approximation.typicalCurvature != null) {
      archive.put(name + "choice_sizes", approximation.typicalCurvature[0]);
      archive.put(name + "hessian", approximation.typicalCurvature[1]);
    }
    archive.put(name + "log_units", logUnits);
    archive.put(name + "quadrature", approximation.rule.encode());
    archive.put(name + "counts", new int[] {approximation.starts, continuations});
    GlobalSearch global = approximation.global;
    if (global != null) {
      archive.put(name + "several_peaks", new int[] {global.rugged ? 1 : 0});
      if (global.legs != null) {
        global.legs.save(archive, name);
      }
      if (global.product != null) {
        archive.put(name + "rungs", global.product.rungs());
      }
    }
    if (remainder > 0) {
      archive.put(name + "remainder", new double[] {remainder});
    }
    record.save(archive, name);
  }

  public static SplinePeriod load(Archive archive, int t) {
    String name = "t" + t + "/";
    double[] logUnits = archive.doubles(name + "log_units");
    int[] counts = archive.integers(name + "counts");
    Approximation approximation =
        new Approximation(
            QuadratureChoice.decode(archive.integers(name + "quadrature")),
            counts[1] == 0 ? null : surfaces(archive, name + "continuation", counts[1]),
            archive.has(name + "guide0/box")
                ? tables(archive, name + "guide", logUnits.length)
                : null,
            archive.has(name + "hessian")
                ? new double[][] {
                  archive.doubles(name + "choice_sizes"), archive.doubles(name + "hessian")
                }
                : null,
            counts[0]);
    QuadraticModel[] models = new QuadraticModel[logUnits.length];
    Arrays.setAll(models, markov -> QuadraticModel.load(archive, modelName(name, markov)));
    approximation = approximation.withModels(models);
    ValueSurface[] values = surfaces(archive, name + "value", logUnits.length);
    boolean onTensors = archive.has(name + "several_peaks");
    if (onTensors) {
      ProductRule product =
          archive.has(name + "rungs") ? new ProductRule(archive.integers(name + "rungs")) : null;
      boolean rugged = archive.integers(name + "several_peaks")[0] == 1;
      LegSheets legs = LegSheets.load(archive, name, values.length);
      approximation = approximation.withGlobal(new GlobalSearch(product, values, rugged, legs));
    }
    return new SplinePeriod(
        t,
        values,
        tables(archive, name + "policy", onTensors ? 0 : logUnits.length),
        logUnits,
        approximation,
        PeriodRecord.load(archive, name),
        archive.has(name + "remainder") ? archive.doubles(name + "remainder")[0] : 0);
  }

  private static String modelName(String folder, int markov) {
    return folder + "continuation" + markov + "/guide";
  }

  private static ValueSurface[] surfaces(Archive archive, String name, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> surface(archive, name + i))
        .toArray(ValueSurface[]::new);
  }

  private static ValueSurface surface(Archive archive, String name) {
    if (TensorSurface.isAt(archive, name)) {
      return RatioSurface.load(archive, name);
    }
    return RidgeSurface.isSaved(archive, name)
        ? RidgeSurface.load(archive, name)
        : SplineSurface.load(archive, name);
  }

  private static PolicyTable[] tables(Archive archive, String name, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> PolicyTable.load(archive, name + i))
        .toArray(PolicyTable[]::new);
  }
}
