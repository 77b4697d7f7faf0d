package org.splinefolio.bridge.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.splinefolio.base.BadInputException;

/**
 * One operation asked for by a host language, which polls it until it ends.
 *
 * <p>Ctrl-C does not reach a Java call from MATLAB, and Java's threads cannot run a host's
 * functions. So the work runs on a thread of its own, while the host waits in short polls and runs
 * the {@link Request requests} that they hand it. No method throws.
 */
public final class Call {
  private static final InheritableThreadLocal<Call> CURRENT = new InheritableThreadLocal<>();

  /** Whoever polls the call that the current thread works for. */
  static final Host CALLER = Call::submitToCurrent;

  private final Deque<Request> requests = new ArrayDeque<>();
  private volatile boolean cancelled;
  private volatile String activity = "";
  private volatile double fraction;
  private Data result;
  private String errorKind;
  private String errorMessage;

  /** Starts an operation. Small work is finished before this returns. */
  public Call(String operation, Data arguments) {
    this(
        call -> Operations.run(operation, new CallArguments(arguments), call),
        Operations.isSmall(operation, arguments));
  }

  Call(Function<Call, Data> work, boolean small) {
    if (small) {
      perform(work);
      return;
    }
    Thread thread =
        new Thread(
            () -> {
              CURRENT.set(this);
              perform(work);
            },
            "splinefolio-call");
    thread.setDaemon(true);
    // MATLAB's dynamic class path is not the context loader's, and back ends are found by name.
    thread.setContextClassLoader(Call.class.getClassLoader());
    thread.start();
  }

  private void perform(Function<Call, Data> work) {
    try {
      finish(work.apply(this), null, null);
    } catch (CancellationException e) {
      finish(null, "cancelled", "The work was cancelled.");
    } catch (CallbackException e) {
      finish(null, "callback", e.getMessage());
    } catch (BadInputException e) {
      finish(null, "badInput", e.getMessage());
    } catch (OutOfMemoryError e) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      finish(
          null,
          "memory",
          "Java ran out of its "
              + megabytes
              + " MB of memory. Ask for less, or give Java a larger heap (-Xmx).");
    } catch (RuntimeException | Error e) {
      finish(null, "failed", describe(e));
    }
  }

  private static String describe(Throwable error) {
    boolean explained =
        error instanceof IllegalStateException
            || error instanceof UncheckedIOException
            || error.getCause() instanceof IOException;
    return explained && error.getMessage() != null ? error.getMessage() : error.toString();
  }

  private synchronized void finish(Data value, String kind, String message) {
    result = value;
    errorKind = kind;
    errorMessage = message;
    notifyAll();
  }

  private static void submitToCurrent(Request request) {
    Call call = CURRENT.get();
    if (call == null) {
      throw new BadInputException(
          "This model's functions are Python or MATLAB code, and run only from that language.");
    }
    call.submit(request);
  }

  private synchronized void submit(Request request) {
    if (cancelled || hasEnded()) {
      request.cancel();
    } else {
      requests.add(request);
      notifyAll();
    }
  }

  private boolean hasEnded() {
    return result != null || errorKind != null;
  }

  /** Waits at most this long, and says "running", "request", "done" or "failed". */
  public synchronized String poll(double seconds) {
    long deadline = System.nanoTime() + (long) (seconds * 1e9);
    while (!hasEnded() && request() == null) {
      long left = deadline - System.nanoTime();
      if (left <= 0) {
        return "running";
      }
      try {
        TimeUnit.NANOSECONDS.timedWait(this, left);
      } catch (InterruptedException e) {
        // JPype passes Ctrl-C on as an interrupt. The host sees the signal too, and cancels.
        return "running";
      }
    }
    if (!hasEnded()) {
      return "request";
    }
    return result != null ? "done" : "failed";
  }

  /** The oldest request that is not yet answered, or null. */
  public synchronized Request request() {
    while (!requests.isEmpty() && requests.peek().isSettled()) {
      requests.remove();
    }
    return requests.peek();
  }

  /** Asks the work to stop, and returns at once. Harmless after the end. */
  public synchronized void cancel() {
    cancelled = true;
    requests.forEach(Request::cancel);
  }

  /** What is being done, or "" if nothing has been reported. */
  public String activity() {
    return activity;
  }

  public double fraction() {
    return fraction;
  }

  public synchronized Data result() {
    return result;
  }

  /** After a failure: "badInput", "callback", "cancelled", "memory" or "failed". */
  public synchronized String errorKind() {
    return errorKind;
  }

  public synchronized String errorMessage() {
    return errorMessage;
  }

  void report(String newActivity, double newFraction) {
    activity = newActivity;
    fraction = newFraction;
  }

  boolean isCancelled() {
    return cancelled;
  }

  void stopIfCancelled() {
    if (cancelled) {
      throw new CancellationException();
    }
  }
}
