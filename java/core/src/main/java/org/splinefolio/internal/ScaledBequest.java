package org.splinefolio.internal;

import java.util.Collections;
import java.util.Map;
import org.splinefolio.Problem;
import org.splinefolio.Solution;
import org.splinefolio.Splinefolio;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.tables.StudyTables;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Model;
import org.splinefolio.model.internal.ForwardingModel;

/** A model whose bequest and framing term are multiplied by a factor. */
final class ScaledBequest extends ForwardingModel {
  private static final long serialVersionUID = 1L;

  private final double factor;

  private ScaledBequest(Model base, double factor) {
    super(base, base.spec());
    this.factor = factor;
  }

  /** Equations are changed as equations, which keeps the structure that the solver finds there. */
  static Problem of(Solution solution, double factor) {
    Problem problem = solution.problem();
    Map<String, Object> tables = problem.toMap();
    if (!"equations".equals(problem.kind())) {
      Problem code = Splinefolio.model(new ScaledBequest(Access.solved(solution).model(), factor));
      return tables.containsKey("solver") ? code.with("solver", tables.get("solver")) : code;
    }
    // Prices stay as they are.
    problem = problem.with(StudyTables.EQUILIBRIUM, Collections.emptyMap());
    Section preferences = Section.of(tables).section("preferences");
    for (String key : new String[] {"bequest", "framing"}) {
      if (preferences.has(key)) {
        problem = problem.with("preferences." + key, factor + " * (" + preferences.raw(key) + ")");
      }
    }
    return problem;
  }

  @Override
  public void transition(Batch batch) {
    base.transition(batch);
    scale(batch.bequest(), batch.size());
    scale(batch.framing(), batch.size());
    for (int j = 0; batch.wantsDerivatives() && j < batch.variableCount(); j++) {
      scale(batch.bequestDerivative(j), batch.size());
      scale(batch.framingDerivative(j), batch.size());
    }
  }

  private void scale(double[] column, int rows) {
    for (int row = 0; row < rows; row++) {
      column[row] *= factor;
    }
  }
}
