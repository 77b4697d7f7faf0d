package org.splinefolio.bellman.internal.work;

/** Where work runs and who hears of it. None of this changes a result. */
public final class RunContext {
  private final ChunkExecutor executor;
  private final Progress progress;
  private final Checkpoints checkpoints;
  private final Trace trace;

  public RunContext(ChunkExecutor executor, Progress progress, Checkpoints checkpoints) {
    this(executor, progress, checkpoints, Trace.NONE);
  }

  public RunContext(
      ChunkExecutor executor, Progress progress, Checkpoints checkpoints, Trace trace) {
    this.trace = trace;
    this.executor = executor;
    this.progress = progress;
    this.checkpoints = checkpoints;
  }

  /** On the calling thread, silently. */
  public static RunContext serial() {
    return new RunContext(new ThreadExecutor(1), Progress.SILENT, Checkpoints.NONE);
  }

  public ChunkExecutor executor() {
    return executor;
  }

  public Progress progress() {
    return progress;
  }

  public Checkpoints checkpoints() {
    return checkpoints;
  }

  public Trace trace() {
    return trace;
  }

  public RunContext withExecutor(ChunkExecutor other) {
    return new RunContext(other, progress, checkpoints, trace);
  }
}
