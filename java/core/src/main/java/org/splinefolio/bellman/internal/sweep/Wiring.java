package org.splinefolio.bellman.internal.sweep;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.cubic.Slice;
import org.splinefolio.bellman.internal.cubic.SparseSurface;
import org.splinefolio.bellman.internal.cubic.StageSurface;
import org.splinefolio.bellman.internal.plan.ChooseStage;
import org.splinefolio.bellman.internal.plan.ExpectStage;
import org.splinefolio.bellman.internal.plan.PeriodPlan;
import org.splinefolio.bellman.internal.plan.PlannedStage;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.stages.Nodes;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.bellman.internal.worth.Worth;

/** One period's stages as functions, each reading those after it. */
public final class Wiring implements Serializable {
  private static final long serialVersionUID = 1L;

  /** So many quadrature levels double the nodes. */
  private static final int FINER = 2;

  private static final int SPARSE_BATCH = 12;

  public final PeriodPlan plan;

  /** Each stage as it is worked out, and as those before it read it. */
  public final Worth[] worked;

  final Worth[] read;

  /** The same as tables read it, which ask for whole slices at once. */
  private final Worth[] inSlices;

  /** Null for a stage that has none. */
  public final StageSurface[] surfaces;

  /** The quadrature levels of each expectation, and the scans of each search. */
  public final int[][] efforts;

  private final Worth[] nextPeriod;
  private final QuadratureChoice rule;

  /** The stages are yet to be bound. The rule is the user's own, or null. */
  public Wiring(PeriodPlan plan, Worth[] nextPeriod, QuadratureChoice rule) {
    this.plan = plan;
    this.nextPeriod = nextPeriod;
    this.rule = rule;
    int count = plan.stages.length;
    worked = new Worth[count];
    read = new Worth[count];
    inSlices = plan.hasSparseAxes() ? new Worth[count] : read;
    surfaces = new StageSurface[count];
    efforts = new int[count][];
  }

  /** With every stage bound, as it was solved. Without next period's values, it is its own next. */
  public static Wiring of(PeriodPlan plan, Grids grids, Worth[] nextPeriod, QuadratureChoice rule) {
    Wiring wiring =
        new Wiring(
            plan,
            nextPeriod != null
                ? nextPeriod
                : of(plan, grids, new Worth[plan.first.length], rule).values(),
            rule);
    for (int s = 0; s < plan.stages.length; s++) {
      wiring.set(s, grids.efforts[s], grids.surfaces[s]);
    }
    return wiring;
  }

  /**
   * How many states to decide at once. On sparse axes each reads slices of its own, which must all
   * be kept meanwhile.
   */
  int batch(int capacity) {
    return inSlices == read ? capacity : SPARSE_BATCH;
  }

  public Grids grids() {
    return new Grids(surfaces, efforts);
  }

  /** The same with other surfaces. */
  public Wiring with(StageSurface[] others) {
    return of(plan, new Grids(others, efforts), nextPeriod, rule);
  }

  ChooseStage choice(int markov) {
    return (ChooseStage) plan.stages[plan.first[markov]];
  }

  /**
   * The same stages, each worked out whenever it is read, and over more nodes.
   *
   * @param others other values of next period, or null
   * @param kept so many of the last stages are still read from their surfaces
   */
  Wiring direct(Worth[] others, int kept) {
    int[] depths = plan.depths();
    Wiring direct = new Wiring(plan, others == null ? nextPeriod : others, null);
    for (int s = 0; s < worked.length; s++) {
      int top =
          plan.stages[s] instanceof ExpectStage
              ? Nodes.topLevel(((ExpectStage) plan.stages[s]).lottery.normals)
              : -1;
      direct.set(
          s,
          top < 0
              ? efforts[s]
              : IntStream.of(efforts[s]).map(level -> Math.min(top, level + FINER)).toArray(),
          depths[s] < kept ? surfaces[s] : null);
      direct.surfaces[s] = surfaces[s];
    }
    return direct;
  }

  /** The value in each Markov state, with its first choices made afresh at every read. */
  Worth[] optimisedValues() {
    StageSurface[] later = surfaces.clone();
    for (int markov = 0; markov < plan.first.length; markov++) {
      later[plan.first[markov]] = null;
      IntStream.of(choice(markov).next).forEach(stage -> later[stage] = null);
    }
    return with(later).values();
  }

  public long points() {
    return Arrays.stream(surfaces).filter(Objects::nonNull).mapToLong(StageSurface::size).sum();
  }

  /** A stage as a function to tabulate, given that those after it are set. */
  Worth bind(int stage, int[] effort) {
    return bind(stage, effort, inSlices);
  }

  private Worth bind(int stage, int[] effort, Worth[] later) {
    PlannedStage planned = plan.stages[stage];
    Worth[] following = new Worth[planned.next.length];
    for (int i = 0; i < following.length; i++) {
      int next = planned.next[i];
      following[i] =
          next == PlannedStage.NOTHING ? null : next < 0 ? nextPeriod[-1 - next] : later[next];
    }
    return planned.bind(following, effort, rule);
  }

  void set(int stage, int[] effort, StageSurface surface) {
    efforts[stage] = effort;
    surfaces[stage] = surface;
    worked[stage] = bind(stage, effort, read);
    boolean sliced = plan.stages[stage].storage() == PlannedStage.Storage.SLICES;
    read[stage] = surface == null || sliced ? worked[stage] : surface;
    if (inSlices != read) {
      inSlices[stage] =
          surface == null
              ? bind(stage, effort)
              : sliced ? new Sliced(bind(stage, effort), (SparseSurface) surface, effort) : surface;
    }
  }

  /** The value in each Markov state, as the period before reads it. */
  public Worth[] values() {
    return IntStream.of(plan.first).mapToObj(stage -> inSlices[stage]).toArray(Worth[]::new);
  }

  /**
   * A stage's table through one row of its variables; null if it has none, or if one would take
   * longer to work out than the searches that it could guide.
   */
  Slice guide(Workspace space, int stage, double[][] inputs, int row) {
    if (inSlices[stage] instanceof Sliced) {
      return plan.stages[stage].variables.dense == 1 && plan.stages[stage].efforts() > 1
          ? ((Sliced) inSlices[stage]).through(space, inputs, row)
          : null;
    }
    return surfaces[stage] instanceof Slice ? (Slice) surfaces[stage] : null;
  }

  /**
   * The same for questions about many states on one slice, whose searches read the later choices as
   * the solve did.
   */
  Wiring readInSlices() {
    Wiring sliced = with(surfaces);
    for (int s = 0; s < worked.length; s++) {
      sliced.worked[s] = sliced.bind(s, efforts[s]);
    }
    return sliced;
  }

  /** The same with only the patterns of those sparse surfaces that no decision reads. */
  Wiring withoutInnerSums() {
    boolean[] needed = new boolean[surfaces.length];
    IntStream.of(plan.first).forEach(stage -> needed[stage] = true);
    for (int s = surfaces.length - 1; s >= 0; s--) {
      boolean isSum = plan.stages[s] instanceof ExpectStage && surfaces[s] != null;
      for (int next : plan.stages[s].next) {
        if (next >= 0 && !isSum) {
          needed[next] = true;
        }
      }
    }
    StageSurface[] kept = surfaces.clone();
    Arrays.setAll(
        kept, s -> needed[s] || !(kept[s] instanceof SparseSurface) ? kept[s] : kept[s].pattern());
    return with(kept);
  }

  /** Frees what the surfaces can work out again. */
  public void release() {
    Arrays.stream(surfaces).filter(Objects::nonNull).forEach(StageSurface::release);
  }

  /** The same surfaces, as those of a period that follows itself. */
  public Wiring asOwnNext() {
    return of(plan, grids(), null, rule);
  }
}
