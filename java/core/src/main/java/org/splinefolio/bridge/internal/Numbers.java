package org.splinefolio.bridge.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.splinefolio.base.BadInputException;

/** A host's array: its entries in column-major order, and its shape. */
final class Numbers {
  final double[] flat;
  final int[] shape;

  /** Gives the nested entries their labels, if the host had any. */
  UnaryOperator<List<?>> labelling = UnaryOperator.identity();

  Numbers(double[] flat, int... shape) {
    this.flat = flat;
    this.shape = shape;
  }

  /** An entry of a {@link Data} as an array, or null if it is not numeric. */
  static Numbers of(Object entry) {
    if (entry instanceof Number) {
      return new Numbers(new double[] {((Number) entry).doubleValue()});
    }
    return entry instanceof Numbers ? (Numbers) entry : null;
  }

  static Numbers vector(double[] values) {
    return new Numbers(values, values.length);
  }

  static Numbers ofRows(double[][] rows, int columns) {
    double[] flat = new double[rows.length * columns];
    for (int i = 0; i < rows.length; i++) {
      for (int k = 0; k < columns; k++) {
        flat[k * rows.length + i] = rows[i][k];
      }
    }
    return new Numbers(flat, rows.length, columns);
  }

  /** Whether at most one dimension is longer than one. */
  boolean isVector() {
    return Arrays.stream(shape).filter(size -> size != 1).count() <= 1;
  }

  /** Whether this is {@code []}, rather than a matrix of so many columns and no rows. */
  boolean isEmpty() {
    return flat.length == 0 && Arrays.stream(shape).allMatch(size -> size <= 1);
  }

  /** The number of points, if each has {@code dimension} coordinates; else -1. */
  int pointCount(int dimension) {
    if (isEmpty()) {
      return 0;
    }
    if (shape.length == 2 && shape[1] == dimension) {
      return shape[0];
    }
    if (shape.length <= 2 && isVector() && (dimension == 1 || flat.length == dimension)) {
      return flat.length / dimension;
    }
    return -1;
  }

  /** The rows of a matrix. */
  double[][] rows() {
    int count = shape[0];
    int columns = shape[1];
    double[][] rows = new double[count][columns];
    for (int i = 0; i < count; i++) {
      for (int k = 0; k < columns; k++) {
        rows[i][k] = flat[k * count + i];
      }
    }
    return rows;
  }

  /** The columns of a matrix. */
  double[][] columns() {
    double[][] columns = new double[shape[1]][];
    Arrays.setAll(columns, k -> Arrays.copyOfRange(flat, k * shape[0], (k + 1) * shape[0]));
    return columns;
  }

  void requireFinite(String name) {
    for (int i = 0; i < flat.length; i++) {
      if (!Double.isFinite(flat[i])) {
        String place = flat.length == 1 ? "" : " (" + place(i) + ", counting from 1)";
        throw new BadInputException(
            name + " must hold finite numbers only, not " + flat[i] + place + ".");
      }
    }
  }

  private String place(int index) {
    return isVector()
        ? "entry " + (index + 1)
        : "row " + (index % shape[0] + 1) + ", column " + (index / shape[0] + 1);
  }

  /** The same entries as lists within lists, first index outermost. */
  Object nested() {
    return shape.length == 0 ? flat[0] : labelling.apply((List<?>) nested(0, 0, 1));
  }

  private Object nested(int axis, int offset, int stride) {
    if (axis == shape.length) {
      return flat[offset];
    }
    List<Object> entries = new ArrayList<>();
    for (int i = 0; i < shape[axis]; i++) {
      entries.add(nested(axis + 1, offset + i * stride, stride * shape[axis]));
    }
    return entries;
  }

  /** The shape, in words that fit into a message. */
  String describe() {
    if (shape.length == 0) {
      return "one number";
    }
    if (shape.length == 1) {
      return "a vector of " + shape[0];
    }
    return Arrays.stream(shape)
        .mapToObj(Integer::toString)
        .collect(Collectors.joining(" x ", "a ", " array"));
  }
}
