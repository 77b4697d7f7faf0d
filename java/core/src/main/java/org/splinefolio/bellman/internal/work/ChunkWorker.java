package org.splinefolio.bellman.internal.work;

/** Processes chunks. A result must not depend on which chunks came before. */
public interface ChunkWorker {
  double[] run(double[] chunk);
}
