package org.splinefolio.bellman.internal.discrete;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A matrix in compressed rows, which are added one after another. */
final class SparseMatrix {
  static final int BYTES_AN_ENTRY = Integer.BYTES + Double.BYTES;

  /** Twice as many must still fit an array. */
  static final int MOST_ENTRIES = 1_000_000_000;

  int size;

  /** Where each row begins, and then where the last ends. */
  int[] starts = new int[2];

  int[] columns = new int[1];
  double[] values = new double[1];
  private int entries;

  void clear() {
    size = 0;
    entries = 0;
  }

  int entries() {
    return entries;
  }

  boolean hasRoom(int more) {
    return entries + more <= columns.length;
  }

  void add(int column, double value) {
    if (!hasRoom(1)) {
      columns = Arrays.copyOf(columns, 2 * entries);
      values = Arrays.copyOf(values, 2 * entries);
    }
    columns[entries] = column;
    values[entries++] = value;
  }

  void endRow() {
    starts = size + 2 > starts.length ? Arrays.copyOf(starts, 2 * starts.length) : starts;
    starts[++size] = entries;
  }

  /** The rows of a square matrix, each after those that it leads to, as far as cycles allow. */
  int[] successorsFirst() {
    int[] order = new int[size];
    int[] path = new int[size];
    int[] next = Arrays.copyOf(starts, size);
    boolean[] met = new boolean[size];
    for (int root = 0, count = 0; root < size; root++) {
      int depth = met[root] ? -1 : 0;
      path[0] = root;
      met[root] = true;
      while (depth >= 0) {
        int row = path[depth];
        if (next[row] == starts[row + 1]) {
          order[count++] = path[depth--];
        } else if (!met[columns[next[row]++]]) {
          path[++depth] = columns[next[row] - 1];
          met[path[depth]] = true;
        }
      }
    }
    return order;
  }

  /** The same square matrix with its rows and columns in this order, and each row sorted. */
  SparseMatrix reordered(int[] order) {
    int[] places = new int[size];
    IntStream.range(0, size).forEach(place -> places[order[place]] = place);
    SparseMatrix result = new SparseMatrix();
    result.columns = new int[entries];
    result.values = new double[entries];
    double[] byPlace = new double[size];
    for (int row : order) {
      int first = result.entries;
      for (int i = starts[row]; i < starts[row + 1]; i++) {
        result.add(places[columns[i]], 0);
        byPlace[places[columns[i]]] = values[i];
      }
      Arrays.sort(result.columns, first, result.entries);
      for (int i = first; i < result.entries; i++) {
        result.values[i] = byPlace[result.columns[i]];
      }
      result.endRow();
    }
    return result;
  }

  /** Writes the product with a vector. */
  void times(double[] vector, double[] product) {
    for (int row = 0; row < size; row++) {
      double sum = 0;
      for (int i = starts[row]; i < starts[row + 1]; i++) {
        sum += values[i] * vector[columns[i]];
      }
      product[row] = sum;
    }
  }
}
