package org.splinefolio.spline;

/**
 * For each interval of a mesh, the hierarchical functions of all levels that differ from zero on
 * it, with their polynomials. The constant 1 is left out.
 */
final class FunctionTable {
  final Mesh mesh;
  final int degree;

  /** Interval i has the entries start[i] … start[i + 1] − 1. */
  final int[] start;

  /** The {@link #number} of each entry's function. */
  final int[] function;

  /** [entry · (degree + 1) + power]. */
  final double[] pieces;

  private final int firstNumber;

  FunctionTable(Mesh mesh, boolean startsConstant, int firstNumber) {
    this.mesh = mesh;
    this.firstNumber = firstNumber;
    degree = mesh.axis.degree;
    int first = startsConstant ? 1 : 0;
    start = new int[mesh.intervals + 1];
    for (int f = first; f < mesh.functions.length; f++) {
      mesh.forEachPiece(mesh.functions[f], (interval, piece) -> start[interval + 1]++);
    }
    for (int interval = 0; interval < mesh.intervals; interval++) {
      start[interval + 1] += start[interval];
    }
    function = new int[start[mesh.intervals]];
    pieces = new double[function.length * (degree + 1)];
    int[] next = start.clone();
    for (int f = first; f < mesh.functions.length; f++) {
      enter(mesh.functions[f], next);
    }
  }

  /** Some of another table's functions, by their new numbers. Those numbered 0 are left out. */
  FunctionTable(FunctionTable all, int[] renumbered) {
    mesh = all.mesh;
    degree = all.degree;
    firstNumber = 0;
    start = new int[mesh.intervals + 1];
    function = new int[all.function.length];
    pieces = new double[all.pieces.length];
    int terms = degree + 1;
    for (int interval = 0, kept = 0; interval < mesh.intervals; start[++interval] = kept) {
      for (int i = all.start[interval]; i < all.start[interval + 1]; i++) {
        if (renumbered[all.function[i]] != 0) {
          function[kept] = renumbered[all.function[i]];
          System.arraycopy(all.pieces, i * terms, pieces, kept++ * terms, terms);
        }
      }
    }
  }

  /** Numbers the functions of all dimensions in one sequence. */
  int number(int position) {
    return firstNumber + mesh.indexOf(position);
  }

  private void enter(int position, int[] next) {
    int number = number(position);
    mesh.forEachPiece(
        position,
        (interval, piece) -> {
          function[next[interval]] = number;
          System.arraycopy(piece, 0, pieces, next[interval]++ * piece.length, piece.length);
        });
  }
}
