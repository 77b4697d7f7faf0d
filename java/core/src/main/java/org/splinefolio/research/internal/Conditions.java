package org.splinefolio.research.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.FastMath;
import org.splinefolio.analysis.internal.distribution.Census;
import org.splinefolio.analysis.internal.distribution.Layout;
import org.splinefolio.analysis.internal.distribution.Subject;
import org.splinefolio.analysis.internal.distribution.Survey;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.Glossary;
import org.splinefolio.language.internal.Statistic;
import org.splinefolio.language.internal.tables.StudyTables;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.store.internal.Recipe;

/** The equations of [equilibrium], as they stand in one solved economy. It is immutable. */
final class Conditions {
  static final String KEY = "condition";

  final Recipe recipe;
  final SolvedModel solved;
  final Census census;

  /** By condition: its left side and its right. */
  final double[][] sides;

  private final List<Statistic> statistics;

  /** The layout is that of an earlier census, or null. */
  Conditions(Recipe recipe, SolvedModel solved, Layout layout, Census.Level level, RunContext run) {
    this.recipe = recipe;
    this.solved = solved;
    statistics = read(recipe);
    boolean sharp =
        solved.spec().periods() == 1 && statistics.stream().anyMatch(Statistic::needsShape);
    Subject subject = new Subject(solved, recipe.tables(), null, t -> sharp);
    int last = solved.spec().periods() - 1;
    census =
        statistics.stream().anyMatch(subject::needsPaths)
            ? Census.onPaths(subject, level, last, run)
            : Census.take(subject, layout, level, last, run);
    sides =
        statistics.stream()
            .map(statistic -> census.sides(statistic, Census.ALL_AGES, run))
            .toArray(double[][]::new);
  }

  static List<Statistic> read(Recipe recipe) {
    ModelSpec spec = recipe.model().spec();
    Glossary names = new Glossary(recipe.model(), recipe.tables());
    Section table = recipe.tables().section(StudyTables.EQUILIBRIUM);
    return table.keys().stream()
        .map(
            key ->
                Statistic.condition(
                    names, spec, Subject.variablesOf(spec), table.section(key), KEY))
        .collect(Collectors.toList());
  }

  /** The size of each condition's terms: its smaller side, or if that is 0 the sum of its parts. */
  double[] scales(RunContext run) {
    double[] scales = new double[sides.length];
    for (int i = 0; i < scales.length; i++) {
      scales[i] = Math.min(Math.abs(sides[i][0]), Math.abs(sides[i][1]));
      scales[i] = scales[i] > 0 ? scales[i] : census.size(statistics.get(i), run);
      scales[i] = scales[i] > 0 ? scales[i] : 1;
    }
    return scales;
  }

  /** Relative gaps. Large ones count by their logarithm, which straightens a pole. */
  double[] gaps(double[] scales) {
    double[] gaps = new double[sides.length];
    Arrays.setAll(gaps, i -> FastMath.asinh((sides[i][0] - sides[i][1]) / scales[i]));
    return gaps;
  }

  /** Whether each gap is within the error with which it is known. */
  boolean holdWithinErrors(RunContext run) {
    Survey survey = new Survey(census);
    return statistics.stream()
        .map(statistic -> survey.read(statistic, Census.ALL_AGES, run))
        .allMatch(read -> Math.abs(read[0]) <= read[1] && Double.isFinite(read[1]));
  }

  /** Both sides of every condition, in words. */
  String text() {
    return Arrays.stream(sides)
        .map(both -> Unknowns.brief(both[0]) + " against " + Unknowns.brief(both[1]))
        .collect(Collectors.joining(", and "));
  }
}
