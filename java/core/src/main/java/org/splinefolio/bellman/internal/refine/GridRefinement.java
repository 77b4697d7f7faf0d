package org.splinefolio.bellman.internal.refine;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.setup.Budget;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SplinePeriod;
import org.splinefolio.bellman.internal.work.RunContext;

/** The passes on one sparse grid: a pilot where it helps, the main one, and at most one more. */
public final class GridRefinement implements Refinement {
  private static final double SECOND_PASS_TIGHTENING = 4;

  /** Checkpoints of every release have these names. */
  public static final String PILOT = "pilot";

  public static final String MAIN = "main";

  private final PreparedModel setup;
  private final RunContext run;
  private final String name;
  private final Budget budget;
  private final ReadRegion[] regions;

  private GridRefinement(
      PreparedModel setup, RunContext run, String name, Budget budget, ReadRegion[] regions) {
    this.setup = setup;
    this.run = run;
    this.name = name;
    this.budget = budget;
    this.regions = regions;
  }

  public static Refinement first(PreparedModel setup, RunContext run) {
    return onDeclaredRanges(setup, run, needsPilot(setup));
  }

  /** The pilot or the main pass, with nothing known of where the states go. */
  public static Refinement onDeclaredRanges(PreparedModel setup, RunContext run, boolean pilot) {
    ReadRegion[] regions = new ReadRegion[setup.spec.periods()];
    Arrays.fill(regions, ReadRegion.declared(setup));
    return new GridRefinement(
        setup, run, pilot ? PILOT : MAIN, new Budget(setup, pilot, 1), regions);
  }

  /** A continuation value fits its own box, period by period. */
  private static boolean needsPilot(PreparedModel setup) {
    return setup.settings.fitsBox && !setup.interpolatesContinuation() && setup.horizon > 1;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean isPilot() {
    return budget.pilot;
  }

  @Override
  public SplinePeriod solve(
      int t, SplinePeriod next, PeriodProblem nextProblem, DoubleConsumer progress) {
    return new PeriodSolver(setup, budget, run, t, next, nextProblem).solve(regions[t]);
  }

  /** The pilot may have misjudged the boxes; otherwise only tighter tolerances can help. */
  @Override
  public Refinement after(SolvedModel solved) {
    if (!isPilot() && !name.equals(MAIN)) {
      return null;
    }
    ReadRegion[] refitted =
        needsPilot(setup) ? ReachableStates.regions(solved.problems(), run) : regions.clone();
    if (isPilot()) {
      return new GridRefinement(setup, run, MAIN, new Budget(setup, false, 1), refitted);
    }
    boolean outgrown = false;
    for (int t = 0; t < regions.length; t++) {
      outgrown |= refitted[t].outgrows(regions[t]);
      refitted[t] = refitted[t].holding(regions[t]);
    }
    if (!outgrown && solved.diagnostics().wasLimited()) {
      return null;
    }
    Budget second = new Budget(setup, false, outgrown ? 1 : SECOND_PASS_TIGHTENING);
    return new GridRefinement(setup, run, "second", second, refitted);
  }
}
