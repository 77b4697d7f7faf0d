package org.splinefolio.bellman.internal.solution;

import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.data.Tape;
import org.splinefolio.bellman.internal.plan.ExpectStage;
import org.splinefolio.bellman.internal.plan.MapCodec;
import org.splinefolio.bellman.internal.plan.PeriodPlan;
import org.splinefolio.bellman.internal.plan.Plan;
import org.splinefolio.bellman.internal.plan.Scaling;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.stages.Formula;
import org.splinefolio.bellman.internal.sweep.Grids;
import org.splinefolio.bellman.internal.sweep.StagedDecisions;
import org.splinefolio.bellman.internal.sweep.SweptPeriod;
import org.splinefolio.bellman.internal.sweep.Wiring;
import org.splinefolio.bellman.internal.worth.RowMap;
import org.splinefolio.bellman.internal.worth.Surface;
import org.splinefolio.bellman.internal.worth.Worth;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;

/**
 * A period that was solved stage by stage. It holds its plan, so it is read the same way by every
 * release.
 */
public final class StagedPeriod extends SolvedPeriod {
  public final SweptPeriod swept;

  /** Null if no state is divided out. */
  public final Scaling scaling;

  /** The grids of the coarser solve that its errors were measured against. */
  public final Grids twin;

  /** The share of the gap to that solve with which this one was charged. */
  public final double shareOfGap;

  /** The normal shocks that have a variance. */
  public final int draws;

  /** Null but in the last period of a finite horizon. */
  private final RowMap[] terminal;

  public StagedPeriod(
      PreparedModel setup,
      Plan plan,
      int t,
      SweptPeriod swept,
      Grids twin,
      double shareOfGap,
      PeriodRecord record) {
    super(t, record, swept.remainder, setup.logUnits(t));
    this.swept = swept;
    this.twin = twin;
    this.shareOfGap = shareOfGap;
    scaling = plan.scaling;
    draws = setup.draws(t);
    terminal =
        t + 1 == plan.periods.length && !setup.spec.has(Feature.STATIONARY) ? plan.terminal : null;
  }

  /**
   * The setup is null if the solution is opened without its model, and the next period after the
   * last.
   */
  StagedPeriod(Archive archive, int t, MapCodec maps, Settings settings, SolvedPeriod next) {
    super(
        t,
        PeriodRecord.load(archive, folder(t)),
        archive.doubles(folder(t) + "remainder")[0],
        archive.doubles(folder(t) + "log_units"));
    Tape tape = Tape.load(archive, folder(t) + "plan");
    PeriodPlan plan = PeriodPlan.load(tape, maps);
    scaling = tape.flag() ? Scaling.load(tape, t) : null;
    terminal = tape.flag() ? maps.load(tape) : null;
    draws = tape.whole();
    shareOfGap = tape.real();
    twin = Grids.load(Tape.load(archive, folder(t) + "twin"));
    swept =
        SweptPeriod.load(
            archive,
            folder(t),
            plan,
            terminal != null
                ? Formula.each(terminal)
                : next == null ? null : valuesOf(next, scaling),
            settings.quadrature);
  }

  private static String folder(int t) {
    return "t" + t + "/";
  }

  static boolean isSaved(Archive archive, int t) {
    return archive.has(folder(t) + "plan_wholes");
  }

  /** The value of any period, as the stages of the one before read it. */
  public static Worth[] valuesOf(SolvedPeriod period, Scaling scaling) {
    if (period instanceof StagedPeriod) {
      return ((StagedPeriod) period).swept.wiring.values();
    }
    Surface[] values = ((SplinePeriod) period).values;
    return scaling == null
        ? values
        : IntStream.range(0, values.length)
            .mapToObj(markov -> new OlderValue(values[markov], scaling, period.t, markov))
            .toArray(Worth[]::new);
  }

  @Override
  void save(Archive archive) {
    Tape tape = new Tape();
    MapCodec maps = new MapCodec(null, null);
    swept.wiring.plan.save(tape, maps);
    tape.putFlag(scaling != null);
    if (scaling != null) {
      scaling.save(tape, t);
    }
    tape.putFlag(terminal != null);
    if (terminal != null) {
      maps.save(tape, terminal);
    }
    tape.putWhole(draws).putReal(shareOfGap).save(archive, folder(t) + "plan");
    Tape grids = Tape.compact();
    twin.save(grids);
    grids.save(archive, folder(t) + "twin");
    swept.save(archive, folder(t));
    archive.put(folder(t) + "log_units", logUnits);
    archive.put(folder(t) + "remainder", new double[] {remainder});
    record.save(archive, folder(t));
  }

  @Override
  int points() {
    return largest(false).orElse(0);
  }

  @Override
  Integer continuationPoints() {
    return largest(true).isPresent() ? largest(true).getAsInt() : null;
  }

  private java.util.OptionalInt largest(boolean averages) {
    Wiring wiring = swept.wiring;
    return IntStream.range(0, wiring.surfaces.length)
        .filter(
            s ->
                wiring.surfaces[s] != null
                    && wiring.plan.stages[s] instanceof ExpectStage == averages)
        .map(s -> wiring.surfaces[s].size())
        .max();
  }

  @Override
  double[][] gridPoints(ModelSpec spec, int markov) {
    return new StagedDecisions(spec, t, swept.wiring, scaling).gridStates(markov);
  }

  @Override
  double[] inLevels(double[] state) {
    return state;
  }

  @Override
  PeriodPolicy policy(SolvedModel solved) {
    return new StagedPolicy(
        solved.model() == null ? null : solved.setup(), t, decisions(solved.spec()));
  }

  StagedDecisions decisions(ModelSpec spec) {
    return new StagedDecisions(spec, t, swept.wiring, scaling);
  }
}
