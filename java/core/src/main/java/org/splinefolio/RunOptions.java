package org.splinefolio;

import java.lang.reflect.InvocationTargetException;
import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.Checkpoints;
import org.splinefolio.bellman.internal.work.ChunkExecutor;
import org.splinefolio.bellman.internal.work.Progress;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.ThreadExecutor;
import org.splinefolio.bellman.internal.work.Trace;
import org.splinefolio.internal.Access;
import org.splinefolio.store.internal.CheckpointFolder;
import org.splinefolio.store.internal.Recipe;
import org.splinefolio.store.internal.TraceFile;

/** Where work runs and who hears of it. No option changes a result. Instances are immutable. */
public final class RunOptions {
  private static final int MAX_THREADS = 4096;
  private static final String SPARK_EXECUTOR = "org.splinefolio.spark.internal.SparkExecutor";

  static {
    Access.grant(
        new Access() {
          @Override
          protected SolvedModel solvedOf(Solution solution) {
            return solution.solved();
          }

          @Override
          protected Recipe recipeOf(Problem problem) {
            return problem.recipe();
          }

          @Override
          protected Problem problemOf(Recipe recipe) {
            return new Problem(recipe);
          }

          @Override
          protected <T> T runWith(RunOptions options, Function<RunContext, T> work) {
            return options.run(work);
          }
        });
  }

  private final Values values;

  /** Changed only before it is handed to a constructor, whose final field publishes it safely. */
  private static final class Values {
    int threads = Runtime.getRuntime().availableProcessors();
    ObjDoubleConsumer<String> progress = (activity, fraction) -> {};
    BooleanSupplier cancelled = () -> false;
    Consumer<String> warnings = warning -> System.err.println("Warning: " + warning);
    Path checkpoints;
    boolean resume;
    String spark;
    Path trace;
  }

  private RunOptions(Values values) {
    this.values = values;
  }

  /** All cores, no progress reports, no checkpoints, and warnings on standard error. */
  public static RunOptions defaults() {
    return new RunOptions(new Values());
  }

  public RunOptions withThreads(int threads) {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new BadInputException(
          "threads must be from 1 to " + MAX_THREADS + ", not " + threads + ".");
    }
    return changed(copy -> copy.threads = threads);
  }

  /** The listener hears the activity and its fraction done, from 0 to 1, on the calling thread. */
  public RunOptions withProgress(ObjDoubleConsumer<String> listener) {
    return changed(copy -> copy.progress = Arguments.given(listener, "listener"));
  }

  /**
   * Work ends with a {@link java.util.concurrent.CancellationException} soon after this turns true,
   * or after the calling thread is interrupted. It is asked often, from any thread.
   */
  public RunOptions withCancellation(BooleanSupplier cancelled) {
    return changed(copy -> copy.cancelled = Arguments.given(cancelled, "cancelled"));
  }

  /** Sends every warning to the listener, on the calling thread, instead of to standard error. */
  public RunOptions withWarnings(Consumer<String> listener) {
    return changed(copy -> copy.warnings = Arguments.given(listener, "listener"));
  }

  /** A solve saves each finished period in this folder, and leaves it there for you to delete. */
  public RunOptions withCheckpoints(Path folder) {
    return changed(copy -> copy.checkpoints = Arguments.given(folder, "folder"));
  }

  /**
   * Whether a solve goes on from the checkpoints, if there are any, instead of replacing them. It
   * ends with the same bits as an unbroken one. Another problem's checkpoints are refused.
   */
  public RunOptions withResume(boolean resume) {
    return changed(copy -> copy.resume = resume);
  }

  /** Runs on the Spark cluster with this master URL. It needs the optional module java/spark. */
  public RunOptions withSpark(String master) {
    return changed(copy -> copy.spark = Arguments.given(master, "master"));
  }

  /**
   * A solve writes a line of JSON to this file for each pass, period, refinement and audit, with
   * the reason for its next step. The fields are for people, and may change between releases.
   */
  public RunOptions withTrace(Path file) {
    return changed(copy -> copy.trace = Arguments.given(file, "file"));
  }

  private RunOptions changed(Consumer<Values> change) {
    Values copy = lasting().values;
    copy.progress = values.progress;
    copy.cancelled = values.cancelled;
    copy.checkpoints = values.checkpoints;
    copy.resume = values.resume;
    copy.spark = values.spark;
    copy.trace = values.trace;
    change.accept(copy);
    return new RunOptions(copy);
  }

  /** The options that outlast a solve, and pass to its solution. */
  RunOptions lasting() {
    Values copy = new Values();
    copy.threads = values.threads;
    copy.warnings = values.warnings;
    return new RunOptions(copy);
  }

  /** For a solve on the side, which must not write over the user's checkpoints or trace. */
  RunOptions withoutFiles() {
    return changed(
        copy -> {
          copy.checkpoints = null;
          copy.resume = false;
          copy.trace = null;
        });
  }

  void warn(Iterable<String> warnings) {
    warnings.forEach(values.warnings);
  }

  /** Null unless the solve goes on from checkpoints. */
  Path resumedFolder() {
    return values.resume ? values.checkpoints : null;
  }

  private Checkpoints checkpoints(Recipe recipe) {
    if (values.checkpoints != null) {
      return new CheckpointFolder(values.checkpoints, recipe, values.resume, values.warnings);
    }
    if (values.resume) {
      throw new BadInputException("resume needs checkpoints. Name their folder too.");
    }
    return Checkpoints.NONE;
  }

  <T> T run(Function<RunContext, T> work) {
    return run(Checkpoints.NONE, Trace.NONE, work);
  }

  /** Runs a solve, which alone has checkpoints and a trace. */
  <T> T solve(Recipe recipe, Function<RunContext, T> work) {
    Checkpoints checkpoints = checkpoints(recipe);
    try (TraceFile file = new TraceFile(values.trace, values.warnings)) {
      return run(checkpoints, file.trace(), work);
    }
  }

  private <T> T run(Checkpoints checkpoints, Trace trace, Function<RunContext, T> work) {
    Thread caller = Thread.currentThread();
    Progress progress =
        new Progress() {
          @Override
          public void report(String activity, double fraction) {
            values.progress.accept(activity, fraction);
          }

          @Override
          public boolean cancelled() {
            return caller.isInterrupted() || values.cancelled.getAsBoolean();
          }
        };
    try (ChunkExecutor executor =
        values.spark == null ? new ThreadExecutor(values.threads) : spark()) {
      return work.apply(new RunContext(executor, progress, checkpoints, trace));
    }
  }

  private ChunkExecutor spark() {
    try {
      return (ChunkExecutor)
          Class.forName(SPARK_EXECUTOR).getConstructor(String.class).newInstance(values.spark);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof RuntimeException) {
        throw (RuntimeException) e.getCause();
      }
      throw new IllegalStateException("Spark did not start: " + e.getCause(), e);
    } catch (ReflectiveOperationException | NoClassDefFoundError e) {
      throw new BadInputException(
          "spark needs the optional module java/spark, and Spark's jars, on the class path. No"
              + " download holds them: in a checkout, ./splinefolio fetches and adds them.",
          e);
    }
  }
}
