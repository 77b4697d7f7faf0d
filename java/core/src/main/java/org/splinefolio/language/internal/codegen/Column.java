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

  /** The one entry that stands for every row, or −1 if each row has its own. */
  final int entry;

  public Column(Table table, int index) {
    this(table, index, -1);
  }

  public Column(Table table, int index, int entry) {
    this.entry = entry;
    this.table = table;
    this.index = index;
  }
}
