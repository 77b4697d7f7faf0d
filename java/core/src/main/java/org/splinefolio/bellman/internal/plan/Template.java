package org.splinefolio.bellman.internal.plan;

import org.splinefolio.bellman.internal.stages.Formulas;
import org.splinefolio.bellman.internal.worth.RowMap;
import org.splinefolio.language.internal.graph.Interpreter;

/** {@link Formulas}, and how their numbers follow from the period, Markov states and option. */
final class Template {
  final Formulas formulas;
  private final Interpreter numbers;

  Template(Formulas formulas, Interpreter numbers) {
    this.formulas = formulas;
    this.numbers = numbers;
  }

  RowMap at(double[] context) {
    return formulas.with(numbers.at(context));
  }
}
