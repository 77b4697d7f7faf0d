package org.splinefolio.research.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.splinefolio.analysis.internal.distribution.Census;
import org.splinefolio.analysis.internal.distribution.Survey;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.BackwardInduction;
import org.splinefolio.bellman.internal.data.RowKey;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.Checkpoints;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.language.internal.tables.StudyTables;
import org.splinefolio.store.internal.Recipe;

/**
 * Finds the parameters at which the conditions of [equilibrium] hold. A rough search on the grids
 * of one draft solve comes close. A fresh solve there checks it, and the last steps use its grids.
 */
public final class Equilibrium {
  /** The relative gaps at which the rough search, the last steps, and a smooth solve end. */
  private static final double ROUGH = 1e-3;

  private static final double FINE = 1e-5;
  private static final double SMOOTH = 1e-9;

  /** A fresh solve that puts the root further off than this share of a range is made again. */
  private static final double NEAR = 0.02;

  private static final int MOST_ROUNDS = 6;

  /**
   * One unknown is sought by a change of sign between so many stretches, if Newton's steps fail.
   */
  private static final int STRETCHES = 8;

  private static final int BISECTIONS = 14;

  private final Unknowns unknowns;
  private final RunContext run;
  private final RunContext quiet;
  private final List<String> warnings = new ArrayList<>();
  private double[] scales;
  private int solves;

  /** The economy whose grids are in use, and the latest at each point that may be the answer. */
  private Conditions anchor;

  private final Map<RowKey, Conditions> candidates = new ConcurrentHashMap<>();
  private Broyden search;
  private Conditions found;

  private Equilibrium(Recipe recipe, RunContext run) {
    unknowns = unknowns(recipe);
    unknowns.requireMovable();
    this.run = run;
    quiet = Solves.quiet(run);
  }

  public static boolean isAsked(Recipe recipe) {
    return !recipe.tables().section(StudyTables.EQUILIBRIUM).keys().isEmpty();
  }

  static Unknowns unknowns(Recipe recipe) {
    Unknowns unknowns = new Unknowns(recipe, StudyTables.EQUILIBRIUM, Conditions.KEY);
    Conditions.read(recipe);
    return unknowns;
  }

  /** With an earlier solution every solve is on its grids, and the result is smooth. */
  public static Equilibrium find(Recipe recipe, SolvedModel like, RunContext run) {
    Equilibrium equilibrium = new Equilibrium(recipe, run);
    if (like == null) {
      equilibrium.afresh();
    } else {
      equilibrium.onGridsOf(like);
    }
    equilibrium.warnings.addAll(new Survey(equilibrium.found.census).warnings());
    equilibrium.candidates.clear();
    run.progress().report("equilibrium", 1);
    return equilibrium;
  }

  /** The problem with the values that were found. */
  public Recipe recipe() {
    return found.recipe;
  }

  public SolvedModel solved() {
    return found.solved;
  }

  public List<String> warnings() {
    return warnings;
  }

  private void afresh() {
    double[] point = unknowns.start();
    Recipe draft = Solves.draft(unknowns.at(point));
    begin(draft, Solves.afresh(draft, quiet));
    boolean reached = false;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] from = point;
      reached = roughly(from);
      point = search.point;
      // What stops a search far from its grids may be those grids.
      if (!reached && round > 0 && Unknowns.distance(from, point) < NEAR) {
        break;
      }
      Recipe recipe = unknowns.at(point);
      report(point);
      RunContext traced =
          new RunContext(run.executor(), quiet.progress(), Checkpoints.NONE, run.trace());
      anchor =
          new Conditions(recipe, Solves.afresh(recipe, traced), null, Census.Level.FINE, quiet);
      scales = anchor.scales(quiet);
      search.gaps = anchor.gaps(scales);
      if (reached && Broyden.size(search.step()) < NEAR) {
        break;
      }
    }
    finish(FINE, reached);
  }

  private void onGridsOf(SolvedModel like) {
    Recipe recipe = unknowns.at(unknowns.start());
    begin(recipe, BackwardInduction.solveLike(recipe.model(), recipe.settings(), like, quiet));
    boolean reached = roughly(unknowns.start());
    recipe = unknowns.at(search.point);
    SolvedModel solved =
        BackwardInduction.solveLike(recipe.model(), recipe.settings(), like, quiet);
    anchor = new Conditions(recipe, solved, null, Census.Level.FINE, quiet);
    finish(SMOOTH, reached);
  }

  private void begin(Recipe recipe, SolvedModel solved) {
    anchor = new Conditions(recipe, solved, null, Census.Level.ROUGH, quiet);
    scales = anchor.scales(quiet);
    if (Double.isNaN(Broyden.size(anchor.gaps(scales)))) {
      throw unknowns.table.error(
          null,
          "at the first guess, "
              + unknowns.text(unknowns.start())
              + ", the conditions read "
              + anchor.text()
              + ". Start from other values in [parameters].");
    }
  }

  private boolean roughly(double[] from) {
    UnaryOperator<List<double[]>> gaps = points -> gaps(points, false);
    search = new Broyden(gaps, from, anchor.gaps(scales));
    if (search.solve(ROUGH)) {
      return true;
    }
    double[] between = unknowns.size() == 1 ? bySign(gaps) : null;
    if (between != null) {
      search = new Broyden(gaps, between, gaps.apply(Collections.singletonList(between)).get(0));
    }
    return between != null;
  }

  /** The point nearest to the first guess at which the one gap changes its sign; or null. */
  private double[] bySign(UnaryOperator<List<double[]>> gaps) {
    List<double[]> points = new ArrayList<>();
    IntStream.rangeClosed(0, STRETCHES)
        .forEach(i -> points.add(new double[] {1.0 * i / STRETCHES}));
    List<double[]> there = gaps.apply(points);
    double guess = unknowns.start()[0] * STRETCHES - 0.5;
    int stretch =
        IntStream.range(0, STRETCHES)
            .filter(i -> there.get(i)[0] * there.get(i + 1)[0] <= 0)
            .boxed()
            .min(Comparator.comparingDouble(i -> Math.abs(i - guess)))
            .orElse(-1);
    if (stretch < 0) {
      return null;
    }
    double[] ends = {points.get(stretch)[0], points.get(stretch + 1)[0]};
    for (int i = 0; i < BISECTIONS; i++) {
      double[] middle = {(ends[0] + ends[1]) / 2};
      double gap = gaps.apply(Collections.singletonList(middle)).get(0)[0];
      ends[gap * there.get(stretch)[0] > 0 ? 0 : 1] = middle[0];
    }
    return new double[] {(ends[0] + ends[1]) / 2};
  }

  /** The last steps, from the anchor, of which each is a whole solution. */
  private void finish(double tolerance, boolean reached) {
    Broyden last = new Broyden(points -> gaps(points, true), search.point, anchor.gaps(scales));
    last.jacobian = search.jacobian;
    double[] anchored = last.point;
    boolean solved = reached && last.solve(tolerance);
    search = last;
    found = last.point == anchored ? anchor : candidates.get(RowKey.of(last.point, 0));
    if (solved || Broyden.size(last.gaps) <= FINE || reached && found.holdWithinErrors(quiet)) {
      return;
    }
    if (!reached) {
      throw noRoot();
    }
    warnings.add(
        "The equilibrium is not exact: at "
            + unknowns.text(last.point)
            + " the conditions read "
            + found.text()
            + ", and no step brings them closer. They may jump there, as they do when many people switch a discrete choice at once; taste shocks would smooth that.");
  }

  private List<double[]> gaps(List<double[]> points, boolean whole) {
    report(points.get(0));
    return Solves.sideBySide(
        anchor.solved.model(),
        points,
        (point, context) -> {
          try {
            Recipe recipe = unknowns.at(point);
            SolvedModel solved =
                whole
                    ? BackwardInduction.solveLike(
                        recipe.model(), recipe.settings(), anchor.solved, context)
                    : BackwardInduction.solveUnchecked(
                        recipe.model(), anchor.solved, false, context);
            Census.Level level = whole ? Census.Level.FINE : Census.Level.ROUGH;
            Conditions there =
                new Conditions(recipe, solved, anchor.census.layout(), level, context);
            if (whole) {
              candidates.put(RowKey.of(point, 0), there);
            }
            return there.gaps(scales);
          } catch (BadInputException e) {
            return undefined();
          }
        },
        run);
  }

  private double[] undefined() {
    return DoubleStream.generate(() -> Double.NaN).limit(unknowns.size()).toArray();
  }

  /** The number of solves is not known beforehand, so the bar only nears its end. */
  private void report(double[] point) {
    solves++;
    run.progress().report("equilibrium: " + unknowns.text(point), solves / (solves + 5.0));
  }

  private BadInputException noRoot() {
    StringBuilder text = new StringBuilder("no values within the ranges were found to meet ");
    text.append(unknowns.size() == 1 ? "the condition." : "the conditions.");
    for (int j = 0; j < unknowns.size(); j++) {
      for (int end = 0; end <= 1; end++) {
        double[] point = search.point.clone();
        point[j] = end;
        text.append(" At ").append(unknowns.text(point)).append(": ");
        try {
          Recipe recipe = Solves.draft(unknowns.at(point));
          text.append(
              new Conditions(recipe, Solves.afresh(recipe, quiet), null, Census.Level.ROUGH, quiet)
                  .text());
        } catch (BadInputException e) {
          text.append("the model has no solution");
        }
        text.append('.');
      }
    }
    return unknowns.table.error(
        null,
        text
            + " The closest was "
            + unknowns.text(search.point)
            + ". Widen a range, or start from other values in [parameters].");
  }

  /**
   * The equilibrium of slightly other parameters, on this one's grids and smoothly in those. It has
   * no errors of its own. Threads may share this.
   */
  Conditions near(Recipe other, Census.Level level, RunContext context) {
    Map<RowKey, Conditions> tried = new HashMap<>();
    Function<double[], double[]> gaps =
        point -> {
          Recipe recipe = unknowns.set(other, point);
          SolvedModel solved =
              BackwardInduction.solveUnchecked(recipe.model(), found.solved, false, context);
          tried.put(
              RowKey.of(point, 0),
              new Conditions(recipe, solved, found.census.layout(), level, context));
          return tried.get(RowKey.of(point, 0)).gaps(scales);
        };
    Broyden inner =
        new Broyden(
            points -> points.stream().map(gaps).collect(Collectors.toList()),
            search.point,
            gaps.apply(search.point));
    inner.jacobian = search.jacobian;
    if (!inner.solve(SMOOTH) && !(Broyden.size(inner.gaps) < ROUGH)) {
      throw unknowns.table.error(null, "has no solution near " + unknowns.text(search.point) + ".");
    }
    return tried.get(RowKey.of(inner.point, 0));
  }
}
