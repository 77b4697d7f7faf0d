package org.splinefolio.bellman.internal.passes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.splinefolio.bellman.internal.BackwardInduction;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.plan.Plan;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.solution.StagedPeriod;
import org.splinefolio.bellman.internal.sweep.SweptPeriod;
import org.splinefolio.bellman.internal.work.Checkpoints;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.EquationModel;

class PassCheckpointsTest implements Checkpoints {
  private static final String SAVER =
      """
      periods = 1
      states.cash = { min = 0.5, max = 10 }
      choices.c = { min = 0, max = "cash" }
      shocks.pay = { distribution = "lognormal", mean = 1, log_sd = 0.2 }
      preferences = { consumption = "c", risk_aversion = 3, discount = 0.95, terminal = "cash" }
      transition.cash = "1.02 * (cash - c) + pay"
      """;

  private final Map<String, Archive> saved = new HashMap<>();

  @Override
  public Archive load(String name) {
    return saved.get(name);
  }

  @Override
  public void save(String name, Archive archive) {
    saved.put(name, archive);
  }

  private static PreparedModel prepared(String toml) {
    return new PreparedModel(
        EquationModel.of(Section.fromToml(toml, "model.toml")), Settings.of(Section.empty()));
  }

  private SweptPeriod resumed(String toml) {
    Plan plan = Plan.of(prepared(toml));
    return new PassCheckpoints(this, "pass", null).load(0, plan.periods[0], plan.terminalValues());
  }

  @Test
  void aPeriodIsReadOnlyUnderThePlanThatItWasSolvedIn() {
    PreparedModel setup = prepared(SAVER);
    SweptPeriod solved =
        ((StagedPeriod)
                BackwardInduction.solve(setup.model, setup.settings, RunContext.serial()).period(0))
            .swept;
    PassCheckpoints writer = new PassCheckpoints(this, "pass", null);
    writer.add(0, solved);
    writer.flush();
    assertEquals(solved.wiring.points(), resumed(SAVER).wiring.points());
    assertNull(resumed(SAVER.replace("+ pay", "* pay")));
    assertNull(resumed(SAVER.replace("1.02", "1.03")));
  }
}
