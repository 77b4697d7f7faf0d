package org.splinefolio.bellman.internal.sweep;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.Grid;
import org.splinefolio.bellman.internal.cubic.StageSurface;
import org.splinefolio.bellman.internal.plan.PeriodPlan;
import org.splinefolio.bellman.internal.plan.Plan;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.model.ModelSpec.Feature;

/**
 * Where every stage of every period is read, by those who begin anywhere in the declared ranges.
 */
public final class Reaches {
  /** Beside the corners, so many states begin in each period and Markov state, for each axis. */
  private static final int STARTS_AN_AXIS = 4;

  /**
   * A rule leads to an option only where it takes it, which may be a small region. On sparse axes
   * no grid's points show those, so this many states begin there.
   */
  private static final int STARTS_UNDER_A_RULE = 100;

  /** What an earlier pass found still counts with this weight, so that grids do not swing. */
  private static final double MEMORY = 0.1;

  /** A future of less weight than this still settles today's choices. */
  private static final double LEAST_DISCOUNT = 0.8;

  /**
   * A stationary model is followed until its reach stops growing, but for no more steps than this.
   */
  private static final int MOST_STEPS = 300;

  private static final double MOST_DISCOUNT = 0.98;
  private static final double GROWN = 0.01;

  /** A grid is outgrown if visits of this weight lie outside it by this share of its length. */
  private static final double LIKELY = 0.03;

  private static final double OUTSIDE = 0.1;

  /** By period and stage. */
  public final Visits[][] visits;

  /** Whether the solution that was followed had grids too small for where it goes. */
  public boolean outgrown;

  private final PreparedModel setup;
  private final Plan plan;
  private final DeclaredStates declared;
  private final List<Start> more;

  /** Whether those who end a period begin the next. */
  private final boolean followsOn;

  /** How many came before it. */
  private final int turn;

  /** A state whose neighbourhood needs care. */
  public static final class Start {
    final int t;
    final int markov;
    final double[] state;

    /** The place is the state, and then the Markov state. */
    public Start(int t, double[] place) {
      this.t = t;
      markov = (int) place[place.length - 1];
      state = Arrays.copyOf(place, place.length - 1);
    }
  }

  /**
   * Follows a solution and adds to what was known. Both are null at first, when choices are blind.
   */
  public Reaches(
      PreparedModel setup, Plan plan, Wiring[] solved, Reaches earlier, List<Start> more) {
    this(setup, plan, solved, earlier, more, true);
  }

  /** Where each period is read by those who begin it in the declared ranges, and by nobody else. */
  public static Reaches ofDeclaredRanges(PreparedModel setup, Plan plan, Wiring[] solved) {
    return new Reaches(setup, plan, solved, null, Collections.emptyList(), false);
  }

  private Reaches(
      PreparedModel setup,
      Plan plan,
      Wiring[] solved,
      Reaches earlier,
      List<Start> more,
      boolean followsOn) {
    this.followsOn = followsOn;
    this.setup = setup;
    this.plan = plan;
    this.more = more;
    turn = earlier == null ? 0 : earlier.turn + 1;
    declared = new DeclaredStates(setup);
    visits = new Visits[plan.periods.length][];
    Workspace.use(Workspace.capacityFor(setup.spec), space -> follow(space, solved, earlier));
  }

  private Void follow(Workspace space, Wiring[] solved, Reaches earlier) {
    Reach last = null;
    for (int t = 0; t < visits.length; t++) {
      PeriodPlan period = plan.periods[t];
      Wiring wiring = solved == null ? blank(period) : solved[t];
      last =
          new Reach(
              space,
              wiring,
              solved != null,
              setup.spec.has(Feature.STATIONARY),
              starts(t, solved == null || !followsOn ? null : last, true));
      visits[t] = Arrays.copyOf(last.visits, period.stages.length);
      if (solved != null && followsOn && setup.spec.has(Feature.STATIONARY)) {
        repeat(space, wiring, last);
        Arrays.stream(visits[t]).forEach(Visits::extendToZero);
      }
      for (int s = 0; s < visits[t].length; s++) {
        outgrown |=
            wiring.surfaces[s] != null && isOutgrown(space, wiring.surfaces[s], visits[t][s]);
        if (earlier != null && earlier.followed) {
          visits[t][s].addAll(earlier.visits[t][s], MEMORY);
          visits[t][s] = visits[t][s].thinned();
        }
        if (visits[t][s].size == 0) {
          visits[t][s].add(new double[visits[t][s].columns.length], Visits.NEGLIGIBLE);
        }
        for (int k = 0; k < period.stages[s].variables.dense; k++) {
          visits[t][s].leaveZero(k, Plan.typical(setup.spec, plan.scaling));
        }
      }
      wiring.release();
      space.kept.clear();
    }
    Frames.assign(space, plan, visits, turn);
    followed = solved != null;
    return null;
  }

  private boolean followed;

  private Wiring blank(PeriodPlan period) {
    int[][] efforts =
        Arrays.stream(period.stages).map(stage -> new int[stage.efforts()]).toArray(int[][]::new);
    return Wiring.of(
        period, new Grids(new StageSurface[efforts.length], efforts), plan.terminalValues(), null);
  }

  private Visits[] starts(int t, Reach before, boolean fresh) {
    // Those past the true Markov states are the selves whom a naive one expects.
    Visits[] starts = new Visits[plan.terminal.length];
    boolean hidesOptions = plan.hasRule() && plan.hasSparseAxes() && setup.options > 1;
    int count =
        declared.corners()
            + (hidesOptions
                ? STARTS_UNDER_A_RULE
                : STARTS_AN_AXIS * Math.min(setup.states, Grid.MOST_AXES));
    for (int markov = 0; markov < starts.length; markov++) {
      starts[markov] = new Visits(plan.sparse.length);
      for (int i = 0; fresh && i < count; i++) {
        add(starts[markov], declared.state(t, markov % setup.markovCount, i, (long) t * count));
      }
      if (before != null) {
        double discount =
            Math.max(
                LEAST_DISCOUNT,
                Math.min(
                    MOST_DISCOUNT,
                    setup.recursions[Math.max(t - 1, 0)][markov % setup.markovCount].futureWeight));
        starts[markov].addAll(before.arrivals(markov).thinned(), discount);
      }
    }
    more.stream()
        .filter(start -> fresh && start.t == t)
        .forEach(start -> add(starts[start.markov], start.state));
    return starts;
  }

  private void add(Visits starts, double[] state) {
    starts.add(plan.periods[0].variables(state, plan.scaling), 1);
  }

  private void repeat(Workspace space, Wiring wiring, Reach first) {
    Reach last = first;
    for (int step = 0, still = 0; step < MOST_STEPS && still < 2 + step / 4; step++) {
      // A state within the outline of those before it leads nowhere new.
      Visits[] starts = starts(0, last, false);
      Arrays.setAll(
          starts, markov -> visits[0][wiring.plan.first[markov]].passedBy(starts[markov]));
      last = new Reach(space, wiring, true, true, starts);
      still = take(wiring, last) ? 0 : still + 1;
    }
  }

  /** Adds one more step's visits, and returns whether they reach further. */
  private boolean take(Wiring wiring, Reach step) {
    boolean further = false;
    for (int s = 0; s < visits[0].length; s++) {
      if (step.visits[s].size > 0) {
        further =
            further || wiring.surfaces[s] != null && extendsBeyond(step.visits[s], visits[0][s]);
        visits[0][s].addAll(step.visits[s], 1);
        visits[0][s] = visits[0][s].thinned();
      }
    }
    return further;
  }

  private static boolean extendsBeyond(Visits later, Visits known) {
    for (int k = 0; k < known.columns.length && known.size > 0; k++) {
      Importance along = known.along(k);
      double slack = GROWN * GROWN * (along.core(1) - along.core(0));
      for (int i = 0; i < later.size; i++) {
        double at = later.columns[k][i];
        if (later.weights[i] > LIKELY * LIKELY * LIKELY
            && (at < along.end(0, later.weights[i]) - slack
                || at > along.end(1, later.weights[i]) + slack)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean isOutgrown(Workspace space, StageSurface surface, Visits own) {
    return IntStream.range(0, own.size)
        .anyMatch(
            i ->
                own.weights[i] >= LIKELY
                    && surface.distanceOutside(space, own.columns, i) > OUTSIDE);
  }
}
