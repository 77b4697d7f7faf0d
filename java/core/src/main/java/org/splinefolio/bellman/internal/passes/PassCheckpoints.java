package org.splinefolio.bellman.internal.passes;

import java.util.LinkedHashMap;
import java.util.Map;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.data.Tape;
import org.splinefolio.bellman.internal.plan.MapCodec;
import org.splinefolio.bellman.internal.plan.PeriodPlan;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.sweep.SweptPeriod;
import org.splinefolio.bellman.internal.work.Checkpoints;
import org.splinefolio.bellman.internal.worth.Worth;

/**
 * The finished periods of one pass. Most take too little time to be worth a file each, so a file
 * holds all since the last one, and is named after the first of them.
 */
final class PassCheckpoints {
  /** About a third of a second, in reads of a surface. */
  private static final double COST_OF_A_FILE = 1.5e7;

  private final Checkpoints store;
  private final String name;
  private final QuadratureChoice rule;
  private final Map<Integer, SweptPeriod> pending = new LinkedHashMap<>();
  private Archive open;

  PassCheckpoints(Checkpoints store, String name, QuadratureChoice rule) {
    this.store = store;
    this.name = name;
    this.rule = rule;
  }

  /**
   * Null if the period is not finished, or was laid out in other stages. Next period's values are
   * null in a stationary model.
   */
  SweptPeriod load(int t, PeriodPlan plan, Worth[] next) {
    if (open == null || !open.has(folder(t) + "plan_wholes")) {
      open = store.load(name + "-" + t);
    }
    if (open == null || !saved(plan).isSameAs(Tape.load(open, folder(t) + "plan"))) {
      return null;
    }
    flush();
    return SweptPeriod.load(open, folder(t), plan, next, rule);
  }

  void add(int t, SweptPeriod period) {
    if (store != Checkpoints.NONE) {
      pending.put(t, period);
      if (pending.values().stream().mapToDouble(each -> Schedule.cost(each.work)).sum()
          > COST_OF_A_FILE) {
        flush();
      }
    }
  }

  /** The plan goes with each period, for a later release that would plan otherwise. */
  void flush() {
    if (pending.isEmpty()) {
      return;
    }
    Archive archive = new Archive();
    pending.forEach(
        (t, period) -> {
          saved(period.wiring.plan).save(archive, folder(t) + "plan");
          period.save(archive, folder(t));
        });
    store.save(name + "-" + pending.keySet().iterator().next(), archive);
    pending.clear();
  }

  private static Tape saved(PeriodPlan plan) {
    Tape tape = new Tape();
    plan.save(tape, new MapCodec(null, null));
    return tape;
  }

  private static String folder(int t) {
    return "t" + t + "/";
  }
}
