package org.splinefolio.language.internal.codegen;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.splinefolio.language.internal.graph.Lowering;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.model.Batch;

/** Expressions compiled to a few short loops, which hand values on through scratch columns. */
public final class CompiledExpressions {
  /**
   * A step takes under 120 bytes, so a loop stays below the 8000 bytes past which the JIT leaves a
   * method to the interpreter.
   */
  private static final int STEPS_PER_LOOP = 64;

  private final Loop[] loops;
  private final double[][] constants;
  private int scratchColumns;

  /** Computes a node or, given a column, stores it there. */
  private static final class Step {
    final Node node;
    final Column column;

    Step(Node node, Column column) {
      this.node = node;
      this.column = column;
    }

    List<Node> reads() {
      return column == null ? Arrays.asList(node.operands) : Collections.singletonList(node);
    }
  }

  /**
   * Compiles the writing of each expression to its column.
   *
   * @param arguments where each input is found
   */
  public CompiledExpressions(Map<Column, Node> expressions, Function<Node, Column> arguments) {
    List<Step> steps = schedule(expressions);
    Map<Node, Integer> lastLoop = new HashMap<>();
    for (int i = 0; i < steps.size(); i++) {
      for (Node read : steps.get(i).reads()) {
        lastLoop.put(read, i / STEPS_PER_LOOP);
      }
    }
    loops = new Loop[(steps.size() + STEPS_PER_LOOP - 1) / STEPS_PER_LOOP];
    constants = new double[loops.length][];
    Map<Node, Column> held = new HashMap<>();
    Deque<Column> free = new ArrayDeque<>();
    for (int k = 0; k < loops.length; k++) {
      List<Step> part =
          steps.subList(k * STEPS_PER_LOOP, Math.min(steps.size(), (k + 1) * STEPS_PER_LOOP));
      LoopWriter writer =
          new LoopWriter(node -> node.op == Op.INPUT ? arguments.apply(node) : held.get(node));
      for (Step step : part) {
        if (step.column != null) {
          writer.store(step.node, step.column);
          continue;
        }
        writer.compute(step.node);
        if (lastLoop.get(step.node) > k) {
          Column column =
              free.isEmpty() ? new Column(Column.Table.SCRATCH, scratchColumns++) : free.pop();
          held.put(step.node, column);
          writer.store(step.node, column);
        }
      }
      for (Step step : part) {
        for (Node read : step.reads()) {
          if (lastLoop.get(read) == k && held.containsKey(read)) {
            free.push(held.remove(read));
          }
        }
      }
      loops[k] = LoopLoader.load(writer.classFile());
      constants[k] = writer.constants();
    }
  }

  /** Stores each expression as soon as it is known, which keeps few values waiting. */
  private static List<Step> schedule(Map<Column, Node> expressions) {
    List<Node> roots = new Lowering().apply(new ArrayList<>(expressions.values()));
    List<Node> nodes = Node.reachable(roots);
    nodes.removeIf(node -> node.operands.length == 0);
    List<Step> steps = new ArrayList<>();
    int next = 0;
    int position = 0;
    for (Column column : expressions.keySet()) {
      Node root = roots.get(position++);
      while (root.operands.length > 0 && next < nodes.size() && nodes.get(next).id <= root.id) {
        steps.add(new Step(nodes.get(next++), null));
      }
      steps.add(new Step(root, column));
    }
    return steps;
  }

  public List<Loop> loops() {
    return Arrays.asList(loops);
  }

  public void run(Batch batch) {
    run(batch, batch.results());
  }

  /** Writes to these columns in place of the batch's results. */
  public void run(Batch batch, double[][] results) {
    run(
        batch.arguments(),
        results,
        batch.derivatives(),
        batch.scratch(scratchColumns),
        batch.size());
  }

  public int scratchColumns() {
    return scratchColumns;
  }

  public void run(
      double[][] arguments,
      double[][] results,
      double[][] derivatives,
      double[][] scratch,
      int rows) {
    for (int k = 0; k < loops.length; k++) {
      loops[k].run(arguments, results, derivatives, scratch, constants[k], rows);
    }
  }
}
