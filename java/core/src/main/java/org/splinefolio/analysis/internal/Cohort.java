package org.splinefolio.analysis.internal;

import java.util.Arrays;

/** What a chunk of paths carries from one period to the next. It travels as one array. */
final class Cohort {
  private static final int HEAD = 2;
  private static final int COLUMNS = 6;

  /** The number of the chunk's first path, counted from 0. */
  final int first;

  final int size;
  final double[][] states;
  final int[] markov;

  /** The probability of having lived so far. A path ends when it is zero. */
  final double[] alive;

  /** The accumulated growth. */
  final double[] unit;

  /** The product of the discount factors so far. */
  final double[] discount;

  /** The discounted utility so far, and the sum of its weights. */
  final double[] utility;

  final double[] weight;

  /** Paths at their start, whose states the caller fills in. */
  Cohort(int first, int size, int stateCount) {
    this.first = first;
    this.size = size;
    states = new double[size][stateCount];
    markov = new int[size];

    alive = new double[size];
    Arrays.fill(alive, 1);
    unit = alive.clone();
    discount = alive.clone();
    utility = new double[size];
    weight = new double[size];
  }

  static int width(int stateCount) {
    return stateCount + COLUMNS;
  }

  /** How much of an array is the cohort packed at its start. */
  static int length(double[] packed, int stateCount) {
    return HEAD + (int) packed[1] * width(stateCount);
  }

  static Cohort unpack(double[] packed, int stateCount) {
    Cohort cohort = new Cohort((int) packed[0], (int) packed[1], stateCount);
    int at = HEAD;
    for (int path = 0; path < cohort.size; path++) {
      System.arraycopy(packed, at, cohort.states[path], 0, stateCount);
      cohort.markov[path] = (int) packed[at + stateCount];
      at += stateCount + 1;
    }
    for (double[] column : cohort.columns()) {
      System.arraycopy(packed, at, column, 0, cohort.size);
      at += cohort.size;
    }
    return cohort;
  }

  /** The cohort, followed by the given numbers. */
  double[] pack(double... tail) {
    int stateCount = states[0].length;
    double[] packed = new double[HEAD + size * width(stateCount) + tail.length];
    packed[0] = first;
    packed[1] = size;
    int at = HEAD;
    for (int path = 0; path < size; path++) {
      System.arraycopy(states[path], 0, packed, at, stateCount);
      packed[at + stateCount] = markov[path];
      at += stateCount + 1;
    }
    for (double[] column : columns()) {
      System.arraycopy(column, 0, packed, at, size);
      at += size;
    }
    System.arraycopy(tail, 0, packed, at, tail.length);
    return packed;
  }

  private double[][] columns() {
    return new double[][] {alive, unit, discount, utility, weight};
  }

  int[] living() {
    int[] living = new int[size];
    int count = 0;
    for (int path = 0; path < size; path++) {
      if (alive[path] > 0) {
        living[count++] = path;
      }
    }
    return Arrays.copyOf(living, count);
  }

  double[][] statesOf(int[] paths) {
    double[][] rows = new double[paths.length][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = states[paths[i]];
    }
    return rows;
  }

  int[] markovOf(int[] paths) {
    int[] joint = new int[paths.length];
    for (int i = 0; i < joint.length; i++) {
      joint[i] = markov[paths[i]];
    }
    return joint;
  }
}
