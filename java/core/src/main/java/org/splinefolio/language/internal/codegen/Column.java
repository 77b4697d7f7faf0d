package org.splinefolio.language.internal.codegen;

/** An array that a {@link Loop} reads or writes. */
public final class Column {
  /** In the order of the parameters of {@link Loop#run}. */
  public enum Table {
    ARGUMENTS,
    RESULTS,
    DERIVATIVES,
    SCRATCH
  }

  final Table table;
  final int index;

  public Column(Table table, int index) {
    this.table = table;
    this.index = index;
  }
}
