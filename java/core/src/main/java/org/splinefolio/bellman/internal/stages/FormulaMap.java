package org.splinefolio.bellman.internal.stages;

import java.util.Arrays;
import org.splinefolio.bellman.internal.worth.Mapped;
import org.splinefolio.bellman.internal.worth.RowMap;
import org.splinefolio.bellman.internal.worth.Thresholds;
import org.splinefolio.bellman.internal.worth.Workspace;

/** {@link Formulas} with their numbers. */
public final class FormulaMap implements RowMap {
  private static final long serialVersionUID = 1L;

  public final Formulas formulas;
  private final double[][] numbers;

  FormulaMap(Formulas formulas, double[] numbers) {
    this.formulas = formulas;
    this.numbers = new double[][] {numbers};
  }

  public double[] numbers() {
    return numbers[0];
  }

  @Override
  public Mapped apply(Workspace space, int rows, double[][] inputs, long by) {
    return formulas.compiler().kernel(by).run(space, rows, inputs, numbers);
  }

  @Override
  public long reads(int output) {
    return formulas.compiler().reads[output];
  }

  @Override
  public Thresholds thresholds() {
    Compiler compiler = formulas.compiler();
    if (compiler.thresholdReads.length == 0) {
      return Thresholds.NONE;
    }
    return new Thresholds(
        compiler.thresholdReads,
        compiler.thresholdJumps,
        (space, rows, inputs) ->
            compiler.thresholdKernel().run(space, rows, inputs, numbers).value);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof FormulaMap
        && formulas.equals(((FormulaMap) other).formulas)
        && Arrays.equals(numbers(), ((FormulaMap) other).numbers());
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(numbers());
  }
}
