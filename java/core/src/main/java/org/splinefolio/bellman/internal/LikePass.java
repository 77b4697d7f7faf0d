package org.splinefolio.bellman.internal;

import java.util.function.Supplier;
import org.splinefolio.bellman.internal.solution.SolvedModel;

/** The one pass of a solve on an earlier solution's grids. */
final class LikePass implements Passes<Audited> {
  private final Supplier<SolvedModel> solve;

  LikePass(Supplier<SolvedModel> solve) {
    this.solve = solve;
  }

  @Override
  public Audited after(Audited last) {
    return new Audited("like", solve.get());
  }

  @Override
  public String fixedBy() {
    return "the grids are an earlier solution's";
  }

  @Override
  public boolean affordsMoreThan(Audited last) {
    return false;
  }

  @Override
  public SolvedModel conclude(Audited kept) {
    return kept.solved;
  }
}
