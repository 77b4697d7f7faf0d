package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.splinefolio.tracing.internal.Untraceable.Kind;

/**
 * What a wrapper's symbols report to while a function runs on them. A symbol is an id above 0.
 *
 * <p>All numbers are doubles, which is what Octave can pass. A method that returns NaN asks the
 * wrapper to end the run by an error; the reason stays here, even if the user's code catches that.
 */
public final class Recorder {
  /** More than a tax code has, and few enough to notice an endless loop in a second or so. */
  private static final int MOST_TESTS = 400;

  /** Merging recurs this deep, which a thread's stack must hold. */
  private static final int DEEPEST = 1_000;

  private static final int MOST_OPERATIONS = 200_000;

  /** What may settle a test, so that its other side is not run. */
  enum Inference {
    /** The test before it, if that compared the same things. */
    LAST_TEST,
    /** All earlier tests, and the order of thresholds that are plain numbers. */
    NUMBERS,
    /** Also the order of thresholds that are parameters, which the trace must then assume. */
    PARAMETERS
  }

  private final Expressions make;
  private final Vocabulary vocabulary;
  private final ToDoubleFunction<Expression> constants;
  private final IntPredicate script;
  private final Inference inference;
  private Facts facts;

  Path path;
  int operations;
  Untraceable refusal;

  /** The names that the function needs as numbers. */
  final Set<Name> wanted = new LinkedHashSet<>();

  /**
   * @param constants gives the value of an expression in numbers and parameters
   * @param script gives the outcome of each test, by its position on the path
   */
  Recorder(
      Expressions make,
      ToDoubleFunction<Expression> constants,
      IntPredicate script,
      Inference inference) {
    this.make = make;
    this.constants = constants;
    this.script = script;
    this.inference = inference;
    vocabulary = new Vocabulary(make);
    restart();
  }

  /** Forgets the run so far, for a wrapper that tries again in another way. */
  public void restart() {
    path = new Path();
    forget();
  }

  private void forget() {
    facts =
        new Facts(
            threshold ->
                inference == Inference.PARAMETERS
                        || inference == Inference.NUMBERS && !threshold.readsName
                    ? constants.applyAsDouble(threshold)
                    : Double.NaN);
  }

  /**
   * The symbol for an operation of the {@link Vocabulary}.
   *
   * @param cells each operand's number, and then each operand's id, which is 0 if the number counts
   */
  public double apply(String op, double[] cells) {
    int count = cells.length / 2;
    List<Expression> operands = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      operands.add(
          cells[count + i] == 0 ? make.number(cells[i]) : make.get((int) cells[count + i]));
    }
    Expression result = vocabulary.apply(op, operands);
    result = result.readsName ? result : make.number(constants.applyAsDouble(result));
    if (result.depth > DEEPEST || ++operations > MOST_OPERATIONS) {
      return refuse(
          Kind.LASTING,
          "it takes too many steps, one upon another",
          "Shorten the loop, or make its result a table with interp.");
    }
    path.ages.putIfAbsent(result, path.tests.size());
    return result.id;
  }

  /** Which way to go at a test: 1 or 0. */
  public double decide(double id) {
    Expression test = vocabulary.test(make.get((int) id));
    if (!test.readsName) {
      return constants.applyAsDouble(test) == 1 ? 1 : 0;
    }
    Boolean outcome = facts.implied(test, path.assumed);
    if (outcome == null) {
      if (path.tests.size() == MOST_TESTS) {
        return refuse(
            test.continuous ? Kind.LASTING : Kind.OBSTACLE,
            "the length of a loop depends on a state or a choice",
            "Give the loop a fixed length, or write its result as a formula.");
      }
      outcome = script.test(path.tests.size());
      path.tests.add(test);
      path.outcomes.add(outcome);
      if (inference == Inference.LAST_TEST) {
        forget();
      }
      facts.add(test, outcome);
    }
    return outcome ? 1 : 0;
  }

  /** The number that a symbol stands for, which {@code user} cannot do without. */
  public double number(double id, String user) {
    Expression asked = make.get((int) id);
    if (!asked.readsName) {
      return constants.applyAsDouble(asked);
    }
    for (Expression part : Expression.reachable(Collections.singleton(asked))) {
      if (part.name != null && part.name.continuous) {
        return refuse(
            Kind.LASTING,
            user + " needs a plain number, and gets one that depends on " + part.name.field,
            Untraceable.USE_WHAT_TRACES);
      }
      if (part.name != null) {
        wanted.add(part.name);
      }
    }
    return Double.NaN;
  }

  private double refuse(Kind kind, String reason, String mend) {
    refusal = refusal == null ? new Untraceable(kind, reason, mend) : refusal;
    return Double.NaN;
  }
}
