package org.splinefolio.tracing.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What a function computed, in the words of the model language. Unlike a node of a model's graph it
 * keeps the parameters' names, and folds nothing, so that the paths of a function stay alike.
 */
final class Expression {
  static final String NUMBER = "number";

  /** A name of the model. The operands are its indices. */
  static final String NAME = "name";

  static final String IF = "if";
  static final String LIST = "list";

  /** An index from 0, then the entries among which it picks. */
  static final String ELEMENT = "element";

  /** The result on a path that the function did not finish. */
  static final String UNDEFINED = "undefined";

  /** Stands for the outcome of a test, whatever the test then compares. */
  static final String DECISION = "decision";

  private static final List<String> COMPARISONS = Arrays.asList("<", "<=", "==", "!=");

  /** From 1. Operands always have smaller ones. */
  final int id;

  final String op;
  final List<Expression> operands;
  final double number;
  final Name name;
  final int depth;

  /** Whether it reads anything but parameters, t and discrete variables. */
  final boolean continuous;

  /** Whether it reads anything but numbers and parameters. */
  final boolean varies;

  final boolean readsName;
  final boolean readsDecision;

  Expression(int id, String op, List<Expression> operands, double number, Name name) {
    this.id = id;
    this.op = op;
    this.operands = operands;
    this.number = number;
    this.name = name;
    depth = 1 + operands.stream().mapToInt(operand -> operand.depth).max().orElse(0);
    continuous = name != null && name.continuous || operands.stream().anyMatch(e -> e.continuous);
    varies = name != null && !name.constant || operands.stream().anyMatch(e -> e.varies);
    readsName = name != null || is(UNDEFINED) || operands.stream().anyMatch(e -> e.readsName);
    readsDecision = is(DECISION) || operands.stream().anyMatch(e -> e.readsDecision);
  }

  boolean is(String operation) {
    return op.equals(operation);
  }

  boolean is(double value) {
    return is(NUMBER) && number == value;
  }

  Expression at(int operand) {
    return operands.get(operand);
  }

  boolean isComparison() {
    return COMPARISONS.contains(op);
  }

  boolean isLogical() {
    return isComparison() || is("and") || is("or") || is("not");
  }

  /** The roots and all that they are computed from, operands first. */
  static List<Expression> reachable(Collection<Expression> roots) {
    Set<Expression> seen = new HashSet<>(roots);
    List<Expression> all = new ArrayList<>(seen);
    for (int i = 0; i < all.size(); i++) {
      all.get(i).operands.stream().filter(seen::add).forEach(all::add);
    }
    all.sort(Comparator.comparingInt(expression -> expression.id));
    return all;
  }
}
