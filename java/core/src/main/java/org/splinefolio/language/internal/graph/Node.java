package org.splinefolio.language.internal.graph;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.splinefolio.language.internal.syntax.MessageText;

/** One scalar operation in a {@link Graph}. Equal subexpressions of a graph are the same object. */
public final class Node {
  /** Operands always have smaller ids, so sorting by id gives an order of evaluation. */
  public final int id;

  public final Op op;
  public final Node[] operands;
  public final double value;

  /** The name of an input, or of the array that an index is for. */
  public final String name;

  public final Role role;

  /** The operation on constants, such as log(−1), that leaves this node undefined; or null. */
  public final Node fault;

  private final int roles;

  Node(int id, Op op, Node[] operands, double value, String name, Role role) {
    this.id = id;
    this.op = op;
    this.operands = operands;
    this.value = value;
    this.name = name;
    this.role = role;
    int read = role == null ? 0 : Role.mask(role);
    Node inherited = null;
    for (int i = 0; i < operands.length; i++) {
      read |= operands[i].roles;
      if (inherited == null && (i == 0 || !isConditional())) {
        inherited = operands[i].fault;
      }
    }
    roles = read;
    // The graph folds every other operation on constants.
    fault = inherited == null && read == 0 && op != Op.CONSTANT ? this : inherited;
  }

  public boolean isConstant() {
    return op == Op.CONSTANT;
  }

  public boolean is(double number) {
    return isConstant() && value == number;
  }

  /** Whether the first operand decides which of the others matter. */
  public boolean isConditional() {
    return op == Op.IF || op == Op.ELEMENT || op == Op.AND;
  }

  public boolean reads(Role... any) {
    return (roles & Role.mask(any)) != 0;
  }

  public boolean readsOnly(Role... allowed) {
    return (roles & ~Role.mask(allowed)) == 0;
  }

  /** What is wrong with a node that has a {@link #fault}. */
  public String explainFault() {
    String first = MessageText.number(fault.operands[0].value);
    if (fault.op == Op.INDEX) {
      int last = (int) fault.operands[1].value - 1;
      return fault.name + " has no entry " + first + "; its indices are 0 to " + last;
    }
    if (fault.operands.length == 1) {
      return fault.op.symbol + "(" + first + ") is undefined";
    }
    String second = MessageText.number(fault.operands[1].value);
    return "(" + first + ") " + fault.op.symbol + " (" + second + ") is undefined";
  }

  /** The roots and all that they are computed from, operands first. */
  public static List<Node> reachable(Collection<Node> roots) {
    Set<Node> seen = new HashSet<>(roots);
    List<Node> nodes = new ArrayList<>(seen);
    for (int i = 0; i < nodes.size(); i++) {
      for (Node operand : nodes.get(i).operands) {
        if (seen.add(operand)) {
          nodes.add(operand);
        }
      }
    }
    nodes.sort(Comparator.comparingInt(node -> node.id));
    return nodes;
  }
}
