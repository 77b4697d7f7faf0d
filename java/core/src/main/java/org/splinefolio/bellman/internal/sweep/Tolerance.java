package org.splinefolio.bellman.internal.sweep;

import java.io.Serializable;

/** How fine one pass makes its grids and its quadrature. It is immutable. */
public final class Tolerance implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The error of a value that one stage may add, relative. */
  public final double value;

  /** The same for a slope, on which the choices depend. */
  public final double slope;

  /** The cells with which a grid's core begins. Passes differ in this, so they share few knots. */
  final int cells;

  /** A grid reaches as far as visits have this weight. */
  final double cutoff;

  /** The most points of a surface, by its number of dense axes. */
  final int[] mostPoints;

  /** The most points of all slices of a surface that has sparse axes. */
  final int mostNumbers;

  /** Near an axis's low end, things may happen on a scale of this share of its core. */
  final double detail;

  /** How often a grid may be refined. */
  final int mostRounds;

  /** No draw gets a higher quadrature level, but to be finer than the pass before. */
  final int highestLevel;

  /** Whether the period follows itself for ever. */
  final boolean endless;

  public Tolerance(
      boolean endless,
      double detail,
      double value,
      double slope,
      int cells,
      double cutoff,
      int[] mostPoints,
      int mostNumbers,
      int mostRounds,
      int highestLevel) {
    this.highestLevel = highestLevel;
    this.mostNumbers = mostNumbers;
    this.mostRounds = mostRounds;
    this.detail = detail;
    this.endless = endless;
    this.value = value;
    this.slope = slope;
    this.cells = cells;
    this.cutoff = cutoff;
    this.mostPoints = mostPoints;
  }

  /** The same for a stage whose own values err by so many times as much. */
  Tolerance loosened(double factor) {
    return new Tolerance(
        endless,
        detail,
        factor * value,
        factor * slope,
        cells,
        cutoff,
        mostPoints,
        mostNumbers,
        mostRounds,
        highestLevel);
  }

  /** Whether it is a pilot's. */
  public boolean isRough() {
    return highestLevel < Integer.MAX_VALUE;
  }
}
