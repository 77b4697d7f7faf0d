package org.splinefolio.bellman.internal.work;

import java.io.Serializable;

/** Everything that is needed to process chunks. It is sent once to each machine. */
public interface ChunkJob extends Serializable {
  /** A worker for the use of one thread. */
  ChunkWorker newWorker();
}
