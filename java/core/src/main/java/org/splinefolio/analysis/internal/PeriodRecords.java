package org.splinefolio.analysis.internal;

import java.util.List;
import java.util.function.IntConsumer;

/** Every path's record of one period, left in the chunks in which {@link PeriodStep} made them. */
final class PeriodRecords {
  private final List<double[]> chunks;
  private final int stateCount;
  private final int width;
  private final int paths;

  PeriodRecords(List<double[]> chunks, int stateCount, int width, int paths) {
    this.chunks = chunks;
    this.stateCount = stateCount;
    this.width = width;
    this.paths = paths;
  }

  /** One entry of every record, by its place in the {@link PanelLayout}. */
  double[] column(int index) {
    double[] column = new double[paths];
    int path = 0;
    for (double[] chunk : chunks) {
      for (int at = Cohort.length(chunk, stateCount) + index; at < chunk.length; at += width) {
        column[path++] = chunk[at];
      }
    }
    return column;
  }

  /**
   * For each living path, copies its survival and variables into a row from {@code first} on, and
   * calls back.
   */
  void forEachLiving(double[] row, int first, IntConsumer action) {
    int path = 0;
    for (double[] chunk : chunks) {
      for (int at = Cohort.length(chunk, stateCount); at < chunk.length; at += width, path++) {
        if (chunk[at + PanelLayout.ALIVE] > 0) {
          System.arraycopy(chunk, at + PanelLayout.ALIVE, row, first, width - PanelLayout.ALIVE);
          action.accept(path);
        }
      }
    }
  }

  /** The records in which an entry is 1. */
  long count(int index) {
    long count = 0;
    for (double[] chunk : chunks) {
      for (int at = Cohort.length(chunk, stateCount) + index; at < chunk.length; at += width) {
        count += chunk[at] == 1 ? 1 : 0;
      }
    }
    return count;
  }
}
