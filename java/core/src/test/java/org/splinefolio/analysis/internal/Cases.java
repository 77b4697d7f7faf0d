package org.splinefolio.analysis.internal;

import org.splinefolio.bellman.internal.BackwardInduction;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.EquationModel;
import org.splinefolio.model.Model;
import org.splinefolio.models.internal.TransactionCosts;

/** Solves small models that are given as TOML. */
final class Cases {
  private Cases() {}

  /** The built-in investor, from the inside of two inline tables. */
  static SolvedModel investor(String parameters, String solver) {
    Section file = toml("parameters = {" + parameters + "}\nsolver = {" + solver + "}");
    return solve(TransactionCosts.of(file.section("parameters")), file);
  }

  static SolvedModel equations(String text) {
    return solve(EquationModel.of(toml(text)), toml(text));
  }

  private static Section toml(String text) {
    return Section.fromToml(text, "test.toml");
  }

  private static SolvedModel solve(Model model, Section file) {
    return BackwardInduction.solve(model, Settings.of(file.section("solver")), RunContext.serial());
  }
}
