package org.splinefolio.spline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A {@link Nesting} flattened into steps, each of which is one loop across the rows of a block.
 * Going down, a node gets the product of the factors above it; coming up, it hands its sum to its
 * parent and its share to one partial derivative. So a gradient costs the same in any dimension.
 */
final class BlockProgram {
  /** The sum at this depth starts as the node's coefficient plus up to four leaves. */
  static final int START = 0;

  /** Up to four more leaves. */
  static final int ADD = 1;

  /** The derivatives of up to four leaves of one dimension. */
  static final int SLOPE = 2;

  /** Goes down to a child, or past the step that leaves it if its function is zero on the block. */
  static final int ENTER = 3;

  static final int LEAVE = 4;

  /** Many leaves of one dimension, and their derivatives, from one of the {@link #lines}. */
  static final int LINE = 5;

  /** The ints of a step: its kind, depth, dimension or jump, and four functions. */
  static final int STEP = 7;

  /** The coefficients of a step: a constant, and one for each function. */
  static final int WEIGHTS = 5;

  /** The number of a function that is zero everywhere, which pads the steps. */
  static final int NOTHING = 0;

  /** Past this, the tables of a block outgrow the cache. */
  private static final int MAX_FUNCTIONS = 1500;

  /** So many leaves of one dimension take longer in loops than from a table of their sum. */
  private static final int LEAST_LEAVES_OF_LINE = 6;

  /** Such a table may have this many entries for each of its leaves. */
  private static final int LINE_ENTRIES_PER_LEAF = 32;

  /** The functions that steps use, numbered from 1 to {@link #functions} − 1. */
  final FunctionTable[] tables;

  int functions = 1;
  int[] steps = new int[64 * STEP];
  int length;

  /** [output][step · WEIGHTS + i]. */
  final double[][] weights;

  /** [line][output]: tables for {@link LineSums}. */
  final List<double[][]> lines = new ArrayList<>();

  /** Whether a dimension has any line. */
  final boolean[] hasLines;

  private final Nesting nesting;
  private final double[][] coefficients;
  private final FunctionTable[] allFunctions;

  /** For each of all the functions, its number among those used, or 0. */
  private final int[] renumbered;

  private int[] weightNodes = new int[64 * WEIGHTS];

  BlockProgram(Tree tree, Mesh[] meshes) {
    nesting = Nesting.of(tree);
    coefficients = tree.coefficients;
    allFunctions = new FunctionTable[meshes.length];
    hasLines = new boolean[meshes.length];
    int count = 1;
    for (int k = 0; k < meshes.length; k++) {
      allFunctions[k] = new FunctionTable(meshes[k], tree.startsConstant, count);
      count += meshes[k].functions.length;
    }
    renumbered = new int[count];
    compile(0, 0);
    tables = new FunctionTable[meshes.length];
    Arrays.setAll(tables, k -> new FunctionTable(allFunctions[k], renumbered));
    weights = new double[coefficients.length][length * WEIGHTS];
    for (int output = 0; output < weights.length; output++) {
      for (int i = 0; i < weights[output].length; i++) {
        // Adding zero turns −0 into 0, so that skipping a term of zero never changes a bit.
        weights[output][i] = weightNodes[i] < 0 ? 0 : coefficients[output][weightNodes[i]] + 0.0;
      }
    }
  }

  /** Roughly the nanoseconds that a row takes. */
  static double cost(Tree tree, Mesh[] meshes) {
    int functions = Arrays.stream(meshes).mapToInt(mesh -> mesh.functions.length).sum();
    return functions > MAX_FUNCTIONS
        ? Double.POSITIVE_INFINITY
        : 0.3 * tree.size() * tree.coefficients.length;
  }

  private void compile(int node, int depth) {
    int[] children =
        Arrays.copyOfRange(
            nesting.children, nesting.firstChild[node], nesting.firstChild[node + 1]);
    int[] leaves = new int[children.length];
    int count = 0;
    List<int[]> tabled = new ArrayList<>();
    for (int i = 0; i < children.length; ) {
      int k = nesting.dimension(children[i]);
      int from = count;
      for (; i < children.length && nesting.dimension(children[i]) == k; i++) {
        if (nesting.isLeaf(children[i])) {
          leaves[count++] = children[i];
        }
      }
      if (paysAsLine(allFunctions[k], count - from)) {
        tabled.add(Arrays.copyOfRange(leaves, from, count));
        count = from;
      }
      for (; from < count; from += 4) {
        emit(SLOPE, depth, k, leaves, from, count);
      }
    }
    emit(START, depth, 0, leaves, 0, count);
    weightNodes[(length - 1) * WEIGHTS] = nesting.term[node];
    for (int from = 4; from < count; from += 4) {
      emit(ADD, depth, 0, leaves, from, count);
    }
    for (int[] line : tabled) {
      emitLine(depth, line);
    }
    for (int child : children) {
      if (!nesting.isLeaf(child)) {
        int enter = length;
        emit(ENTER, depth, 0, new int[] {child}, 0, 1);
        compile(child, depth + 1);
        steps[enter * STEP + 2] = length;
        emit(LEAVE, depth, nesting.dimension(child), new int[] {child}, 0, 1);
      }
    }
  }

  private static boolean paysAsLine(FunctionTable table, int leaves) {
    return table.degree == 3
        && leaves >= LEAST_LEAVES_OF_LINE
        && LineSums.length(table.mesh) <= LINE_ENTRIES_PER_LEAF * leaves;
  }

  private void emitLine(int depth, int[] leaves) {
    int k = nesting.dimension(leaves[0]);
    hasLines[k] = true;
    emit(LINE, depth, k, leaves, 0, 0);
    steps[(length - 1) * STEP + 3] = lines.size();
    double[][] line = new double[coefficients.length][];
    double[] byFunction = new double[renumbered.length];
    for (int output = 0; output < line.length; output++) {
      for (int leaf : leaves) {
        byFunction[function(leaf)] = coefficients[output][nesting.term[leaf]];
      }
      line[output] = LineSums.table(allFunctions[k], byFunction);
    }
    lines.add(line);
  }

  private int function(int node) {
    return allFunctions[nesting.dimension(node)].number(nesting.position(node));
  }

  private void emit(int kind, int depth, int argument, int[] nodes, int from, int end) {
    if (length * STEP == steps.length) {
      steps = Arrays.copyOf(steps, 2 * steps.length);
      weightNodes = Arrays.copyOf(weightNodes, 2 * weightNodes.length);
    }
    steps[length * STEP] = kind;
    steps[length * STEP + 1] = depth;
    steps[length * STEP + 2] = argument;
    Arrays.fill(weightNodes, length * WEIGHTS, (length + 1) * WEIGHTS, -1);
    for (int i = 0; i < 4 && from + i < end; i++) {
      int node = nodes[from + i];
      int function = function(node);
      if (renumbered[function] == NOTHING) {
        renumbered[function] = functions++;
      }
      steps[length * STEP + 3 + i] = renumbered[function];
      weightNodes[length * WEIGHTS + 1 + i] = nesting.term[node];
    }
    length++;
  }
}
