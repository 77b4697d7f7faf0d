package org.splinefolio.bellman.internal;

import java.util.Arrays;
import java.util.Locale;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.Budget;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.solution.Diagnostics;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SolvedPeriod;
import org.splinefolio.bellman.internal.work.Checkpoints;
import org.splinefolio.bellman.internal.work.Progress;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.ThreadExecutor;
import org.splinefolio.grid.SparseGrid;
import org.splinefolio.model.Model;

/** The Bellman loop: backwards through time, after a pilot pass where one helps. */
public final class BackwardInduction {
  private static final double PILOT_SHARE = 0.1;
  private static final double SECOND_PASS_TIGHTENING = 4;

  private final PreparedModel setup;
  private final RunContext run;
  private final int periods;

  private BackwardInduction(PreparedModel setup, RunContext run) {
    this.setup = setup;
    this.run = setup.adapt(run);
    periods = setup.spec.periods();
  }

  public static SolvedModel solve(Model model, Settings settings, RunContext run) {
    PreparedModel setup = new PreparedModel(model, settings);
    requireMemory(setup);
    return new BackwardInduction(setup, run).solve();
  }

  /** Times the last periods of a solve, to say what the whole would take. */
  public static CostForecast forecast(Model model, Settings settings, Progress progress) {
    PreparedModel setup = new PreparedModel(model, settings);
    requireMemory(setup);
    return CostForecast.of(
        setup, new RunContext(new ThreadExecutor(1), progress, Checkpoints.NONE));
  }

  private SolvedModel solve() {
    ReadRegion[] regions = new ReadRegion[periods];
    Arrays.fill(regions, ReadRegion.declared(setup));
    // A continuation value fits its own box, period by period.
    boolean piloted = setup.settings.fitsBox && !setup.interpolatesContinuation && periods > 1;
    if (piloted) {
      SolvedModel pilot = pass("pilot", new Budget(setup, true, 1), regions, 0, PILOT_SHARE);
      regions = ReachableStates.regions(pilot.problems(), run);
    }
    SolvedModel solved =
        pass("main", new Budget(setup, false, 1), regions, piloted ? PILOT_SHARE : 0, 1);
    Diagnostics diagnostics = solved.diagnostics();
    if (!setup.settings.choosesGrid() || diagnostics.metTarget()) {
      return solved;
    }
    // The pilot may have misjudged the boxes; otherwise only tighter tolerances can help.
    ReadRegion[] refitted = piloted ? ReachableStates.regions(solved.problems(), run) : regions;
    boolean outgrown = false;
    for (int t = 0; t < periods; t++) {
      outgrown |= refitted[t].outgrows(regions[t]);
      refitted[t] = refitted[t].holding(regions[t]);
    }
    if (outgrown || !diagnostics.wasLimited()) {
      double tightening = outgrown ? 1 : SECOND_PASS_TIGHTENING;
      return pass("second", new Budget(setup, false, tightening), refitted, 0, 1);
    }
    return solved;
  }

  private SolvedModel pass(
      String name, Budget effort, ReadRegion[] regions, double from, double to) {
    SolvedPeriod[] solved = new SolvedPeriod[periods];
    PeriodProblem[] problems = new PeriodProblem[periods];
    for (int t = periods - 1; t >= 0; t--) {
      String activity = (name.equals("main") ? "" : name + " pass, ") + "period " + t;
      run.progress().report(activity, from + (to - from) * (periods - 1 - t) / periods);
      run.progress().throwIfCancelled();
      SolvedPeriod next = t + 1 < periods ? solved[t + 1] : null;
      Archive saved = run.checkpoints().load(name + "-" + t);
      if (saved != null) {
        solved[t] = SolvedPeriod.load(saved, t);
      } else {
        solved[t] =
            new PeriodSolver(setup, effort, run, t, next, next == null ? null : problems[t + 1])
                .solve(regions[t]);
        if (run.checkpoints() != Checkpoints.NONE) {
          Archive archive = new Archive();
          solved[t].save(archive);
          run.checkpoints().save(name + "-" + t, archive);
        }
      }
      problems[t] = solved[t].problem(setup, next);
    }
    run.progress().report("period 0", to);
    return new SolvedModel(setup.spec, setup.settings, setup, solved, problems);
  }

  private static void requireMemory(PreparedModel setup) {
    Settings settings = setup.settings;
    int level = Math.max(settings.level, settings.policyLevel);
    String key = level == settings.level ? "level" : "policy_level";
    double points =
        level == Settings.AUTOMATIC
            ? SparseGrid.count(settings.grid, setup.states, 2)
            : SparseGrid.count(settings.grid, setup.states, level);
    double bytes = CostForecast.bytes(setup, points);
    long available = Runtime.getRuntime().maxMemory();
    if (bytes > available) {
      throw settings.table.error(
          key,
          String.format(
              Locale.ROOT,
              "the grid has %,.0f points in each period, which would take about %,.1f GB, and Java has %,.1f GB."
                  + " Use a lower level, or grid = \"centred\".",
              points,
              bytes / 1e9,
              available / 1e9));
    }
  }
}
