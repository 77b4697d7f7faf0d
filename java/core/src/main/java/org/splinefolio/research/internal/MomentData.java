package org.splinefolio.research.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.special.Gamma;
import org.splinefolio.analysis.internal.distribution.Census;
import org.splinefolio.analysis.internal.distribution.Layout;
import org.splinefolio.analysis.internal.distribution.Subject;
import org.splinefolio.analysis.internal.distribution.Survey;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.input.internal.CsvOutput;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.Glossary;
import org.splinefolio.language.internal.Statistic;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.Specs;
import org.splinefolio.store.internal.Recipe;

/**
 * Moments from data, for the method of moments (Hansen 1982). They are weighted by the inverse of
 * their covariance. The model's moments have no simulation noise, so nothing is added for that.
 */
public final class MomentData extends Evidence {
  private static final int MOST = 2000;

  /**
   * Steps of a difference: the long one is for moments that are uneven as a node or a path crosses.
   */
  private static final double SMOOTH_STEP = 1e-4;

  private static final double NOISY_STEP = 2e-2;

  /** Typed numbers may break the symmetry of a covariance, or miss an se, by these shares. */
  private static final double ASYMMETRY = 1e-4;

  private static final double MISMATCH = 0.05;

  /** A numerical error of this share of its se would show in the estimates. */
  private static final double NOTICEABLE = 0.5;

  private final List<String> statistics;

  /** NaN for all ages. */
  private final double[] periods;

  private final double[] values;
  private final double[] errors;
  private final IntFunction<String> place;

  /** The inverse of the covariance's Cholesky factor. */
  private final RealMatrix whitener;

  /**
   * One of the standard errors and the covariance may be null.
   *
   * @param place how messages refer to a row
   */
  public MomentData(
      List<String> statistics,
      double[] periods,
      double[] values,
      double[] se,
      double[][] covariance,
      IntFunction<String> place) {
    this.statistics = statistics;
    this.periods = periods;
    this.values = values;
    this.place = place;
    int size = statistics.size();
    if (size == 0 || size > MOST) {
      throw new BadInputException("moments: give from 1 to " + MOST + " rows, not " + size + ".");
    }
    if (periods.length != size || values.length != size || se != null && se.length != size) {
      throw new BadInputException("moments: the columns differ in length. Make them equal.");
    }
    if (se == null && covariance == null) {
      throw new BadInputException("moments: there is no column se. Add it, or give a covariance.");
    }
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < size; i++) {
      if (!Double.isFinite(values[i]) || se != null && !(se[i] > 0 && Double.isFinite(se[i]))) {
        throw fault(i, "needs a finite value, and an se above 0.");
      }
      if (!seen.add(statistics.get(i).replace(" ", "") + "@" + periods[i])) {
        throw fault(i, "repeats an earlier moment, which would count twice. Remove it.");
      }
    }
    errors = new double[size];
    if (covariance == null) {
      Arrays.setAll(errors, i -> se[i]);
      whitener = new DiagonalMatrix(Arrays.stream(se).map(own -> 1 / own).toArray());
    } else {
      whitener = whitener(covariance, se);
    }
  }

  private BadInputException fault(int row, String problem) {
    return new BadInputException(place.apply(row) + ": " + problem);
  }

  private RealMatrix whitener(double[][] covariance, double[] se) {
    int size = errors.length;
    if (covariance.length != size || Arrays.stream(covariance).anyMatch(r -> r.length != size)) {
      throw new BadInputException(
          "covariance: give " + size + " rows of " + size + " numbers, in the moments' order.");
    }
    Arrays.setAll(errors, i -> Math.sqrt(covariance[i][i]));
    RealMatrix correlation = new Array2DRowRealMatrix(size, size);
    for (int i = 0; i < size; i++) {
      if (se != null && !(Math.abs(errors[i] / se[i] - 1) <= MISMATCH)) {
        throw fault(
            i,
            "se is "
                + Unknowns.brief(se[i])
                + ", but the covariance makes it "
                + Unknowns.brief(errors[i])
                + ". Give the covariance of these moments, in their order.");
      }
      for (int k = 0; k < size; k++) {
        double both = errors[i] * errors[k];
        if (!(Math.abs(covariance[i][k] - covariance[k][i]) / both <= ASYMMETRY)) {
          throw new BadInputException(
              "covariance: it must be finite and symmetric, with a diagonal above 0. See row "
                  + (i + 1)
                  + ", column "
                  + (k + 1)
                  + ".");
        }
        correlation.setEntry(i, k, (covariance[i][k] + covariance[k][i]) / 2 / both);
      }
    }
    try {
      return MatrixUtils.inverse(new CholeskyDecomposition(correlation).getL())
          .multiply(
              MatrixUtils.createRealDiagonalMatrix(
                  Arrays.stream(errors).map(e -> 1 / e).toArray()));
    } catch (NonPositiveDefiniteMatrixException e) {
      throw new BadInputException(
          "covariance: it is not positive definite. Remove a moment that follows from the others.",
          e);
    }
  }

  @Override
  int size() {
    return values.length;
  }

  private List<Statistic> read(Recipe recipe) {
    ModelSpec spec = recipe.model().spec();
    Glossary names = new Glossary(recipe.model(), recipe.tables());
    List<String> variables = Subject.variablesOf(spec);
    Map<String, Statistic> known = new HashMap<>();
    List<Statistic> read = new ArrayList<>();
    for (String text : statistics) {
      Section row = Section.empty().replace("statistic", text);
      try {
        read.add(
            known.computeIfAbsent(
                text, key -> Statistic.of(names, spec, variables, row, "statistic")));
      } catch (BadInputException e) {
        throw fault(read.size(), e.getMessage());
      }
    }
    return read;
  }

  private int period(int i, ModelSpec spec) {
    return Double.isNaN(periods[i]) ? Census.ALL_AGES : Specs.period(spec, (int) periods[i]);
  }

  private int last(ModelSpec spec) {
    return IntStream.range(0, size())
        .map(i -> Double.isNaN(periods[i]) ? spec.periods() - 1 : period(i, spec))
        .max()
        .orElse(0);
  }

  @Override
  void check(Recipe recipe, int unknowns) {
    ModelSpec spec = recipe.model().spec();
    for (int i = 0; i < size(); i++) {
      double t = periods[i];
      if (Double.isNaN(t)) {
        continue;
      }
      if (spec.has(Feature.STATIONARY)) {
        throw fault(i, "with periods = inf a moment has no t. Leave it blank.");
      }
      if (t != Math.rint(t) || t < 0 || t > spec.periods()) {
        throw fault(
            i,
            "t must be a period from 0 to "
                + spec.periods()
                + ", or blank for all ages, not "
                + CsvOutput.format(t)
                + ".");
      }
    }
    read(recipe);
    if (size() < unknowns) {
      throw new BadInputException(
          "moments: "
              + size()
              + " cannot identify "
              + unknowns
              + " parameters. Add moments, or remove parameters from [estimate].");
    }
  }

  /** Over all ages, what is uneven in each one evens out. */
  private Subject subject(Recipe recipe, SolvedModel solved, List<Statistic> read) {
    boolean stationary = solved.spec().has(Feature.STATIONARY);
    return new Subject(
        solved,
        recipe.tables(),
        null,
        t ->
            IntStream.range(0, size())
                .anyMatch(i -> (stationary || periods[i] == t) && read.get(i).needsShape()));
  }

  private Census census(
      Subject subject, List<Statistic> read, Layout layout, Census.Level level, RunContext run) {
    int last = last(subject.solved.spec());
    return read.stream().anyMatch(subject::needsPaths)
        ? Census.onPaths(subject, level, last, run)
        : Census.take(subject, layout, level, last, run);
  }

  @Override
  Predictor around(Recipe first, SolvedModel anchor, boolean rough, RunContext context) {
    Subject firstSubject = subject(first, anchor, read(first));
    Layout layout = census(firstSubject, read(first), null, Census.Level.ROUGH, context).layout();
    List<Statistic> all = read(first);
    // Near its grids, a coarse census moves as the fine one does. So only their gap is added.
    Census.Level level =
        rough || layout.hasGrid() && all.stream().noneMatch(Statistic::needsShape)
            ? Census.Level.ROUGH
            : layout.hasGrid() ? Census.Level.COARSE : Census.Level.FINE;
    double[] gaps = new double[size()];
    if (!rough && level != Census.Level.FINE) {
      double[] fine = moments(first, anchor, layout, Census.Level.FINE, context);
      double[] coarse = moments(first, anchor, layout, level, context);
      Arrays.setAll(gaps, i -> fine[i] - coarse[i]);
    }
    ModelSpec spec = anchor.spec();
    boolean switches = spec.tasteShocks() == 0 && !spec.discreteChoices().isEmpty();
    boolean jumps =
        !spec.states().isEmpty() && (switches || all.stream().anyMatch(Statistic::needsShape));
    return new Predictor() {
      @Override
      public double[] of(Recipe recipe, SolvedModel solved, RunContext run) {
        double[] moments = moments(recipe, solved, layout, level, run);
        Arrays.setAll(moments, i -> moments[i] + gaps[i]);
        return moments;
      }

      @Override
      public double step() {
        return layout.hasGrid() && !jumps ? SMOOTH_STEP : NOISY_STEP;
      }
    };
  }

  private double[] moments(
      Recipe recipe, SolvedModel solved, Layout layout, Census.Level level, RunContext run) {
    List<Statistic> read = read(recipe);
    Census census = census(subject(recipe, solved, read), read, layout, level, run);
    double[] moments = new double[size()];
    Arrays.setAll(moments, i -> census.sides(read.get(i), period(i, solved.spec()), run)[0]);
    return moments;
  }

  @Override
  String explain(int prediction) {
    return place.apply(prediction) + ": " + statistics.get(prediction) + " is undefined";
  }

  @Override
  boolean needsCentralDifferences() {
    return false;
  }

  @Override
  double criterion(double[] predictions) {
    return Arrays.stream(residuals(predictions)).map(r -> r * r).sum();
  }

  @Override
  double[] residuals(double[] predictions) {
    double[] gaps = new double[size()];
    Arrays.setAll(gaps, i -> values[i] - predictions[i]);
    return weigh(gaps);
  }

  @Override
  double[] weigh(double[] changes) {
    return whitener.operate(changes);
  }

  @Override
  Object identity() {
    return Arrays.asList(statistics, periods, values, whitener.operate(values), errors);
  }

  @Override
  void describe(Estimation estimation, double[] predictions, Inference inference, RunContext run) {
    List<Statistic> read = read(estimation.recipe);
    Subject subject = subject(estimation.recipe, estimation.solved, read);
    Survey survey = new Survey(census(subject, read, null, Census.Level.FINE, run));
    estimation.warnings.addAll(survey.warnings());
    List<Object> fits = new ArrayList<>();
    int worst = 0;
    double[] numerical = new double[size()];
    for (int i = 0; i < size(); i++) {
      double[] afresh = survey.read(read.get(i), period(i, subject.solved.spec()), run);
      numerical[i] = Math.max(afresh[1], Math.abs(afresh[0] - predictions[i]));
      worst = numerical[i] / errors[i] > numerical[worst] / errors[worst] ? i : worst;
      Map<String, Object> fit = new LinkedHashMap<>();
      fit.put("statistic", statistics.get(i));
      fit.put("t", Double.isNaN(periods[i]) ? null : (Object) (long) periods[i]);
      fit.put("value", values[i]);
      fit.put("se", errors[i]);
      fit.put("model", predictions[i]);
      fit.put("error", numerical[i]);
      fit.put("z", (predictions[i] - values[i]) / errors[i]);
      fits.add(fit);
    }
    if (!(numerical[worst] <= NOTICEABLE * errors[worst])) {
      estimation.warnings.add(
          place.apply(worst)
              + ": the model's moment has a numerical error of "
              + Unknowns.brief(numerical[worst])
              + ", beside an se of "
              + Unknowns.brief(errors[worst])
              + ". The standard errors leave that out. Raise solver.accuracy.");
    }
    int freedom = size() - inference.rank;
    Map<String, Object> test = new LinkedHashMap<>();
    test.put("statistic", criterion(predictions));
    test.put("degrees_of_freedom", freedom);
    test.put(
        "p_value",
        freedom == 0 ? null : Gamma.regularizedGammaQ(freedom / 2.0, criterion(predictions) / 2));
    Map<String, Object> sensitivity = new LinkedHashMap<>();
    for (int j = 0; j < estimation.names.size(); j++) {
      double[] slopes = whitener.preMultiply(inference.influence(j));
      sensitivity.put(estimation.names.get(j), slopes);
      // Closely correlated moments can magnify errors that are small beside each one's own se.
      double carried =
          new ArrayRealVector(slopes).ebeMultiply(new ArrayRealVector(numerical)).getNorm();
      if (carried > estimation.errors[j] && numerical[worst] <= NOTICEABLE * errors[worst]) {
        estimation.warnings.add(
            "Numerical errors in the model's moments could move "
                + estimation.names.get(j)
                + " by about "
                + Unknowns.brief(carried)
                + ", which its standard error leaves out. Raise solver.accuracy.");
      }
    }
    estimation.figures.put("method", "moments");
    estimation.figures.put("moments", fits);
    estimation.figures.put("j_test", test);
    estimation.figures.put("sensitivity", sensitivity);
  }
}
