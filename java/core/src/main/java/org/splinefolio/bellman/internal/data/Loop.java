package org.splinefolio.bellman.internal.data;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** A loop in this process, whose turns may run at once. None may touch what another writes. */
public interface Loop {
  Loop SERIAL = (count, turn) -> IntStream.range(0, count).forEach(turn);

  /** Returns when the turns from 0 up to {@code count} have all ended. */
  void over(int count, IntConsumer turn);
}
