package org.splinefolio.bellman.internal;

import org.splinefolio.bellman.internal.setup.Accuracy;
import org.splinefolio.bellman.internal.solution.SolvedModel;

/** A finished pass, whose periods hold their own errors. */
final class Audited extends Measured {
  final SolvedModel solved;

  Audited(String name, SolvedModel solved) {
    super(name, solved.diagnostics().valueError(), solved.diagnostics().choiceError());
    this.solved = solved;
  }

  static double miss(SolvedModel solved, Accuracy accuracy) {
    return new Audited("", solved).miss(accuracy);
  }

  @Override
  boolean isGap() {
    return false;
  }
}
