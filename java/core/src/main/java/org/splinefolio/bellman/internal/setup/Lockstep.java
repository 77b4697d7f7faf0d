package org.splinefolio.bellman.internal.setup;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Model;

/**
 * Lets searches that ask for one point at a time share their calls to a model whose calls are dear,
 * such as a user's NumPy function. Each search runs in a <em>lane</em>, a thread that stops
 * whenever it needs the model. Once all have stopped, the caller's thread makes one call for them.
 */
public final class Lockstep {
  /** Beyond so many, waking the lanes costs more than the call that they share. */
  public static final int MOST_LANES = 128;

  /** Work on numbered items. No two threads have the same lane at once. */
  public interface Task {
    void run(int lane, int item);
  }

  /** Idle lanes end after a second, so that a host that has stopped is left with no thread. */
  private static final ExecutorService THREADS =
      new ThreadPoolExecutor(
          0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), LaneThread::new);

  private final Semaphore stopped = new Semaphore(0);
  private final Lane[] lanes;
  private final Task task;
  private final int items;
  private volatile boolean abandoned;

  private static final class LaneThread extends Thread {
    Lane lane;

    LaneThread(Runnable work) {
      super(work, "splinefolio-lane");
      setDaemon(true);
    }
  }

  private final class Lane implements Runnable {
    final int number;
    final Semaphore answered = new Semaphore(0);
    Model model;

    /** What it waits for; null once it is answered or has ended. */
    Batch batch;

    Throwable failure;

    Lane(int number) {
      this.number = number;
    }

    @Override
    public void run() {
      LaneThread thread = (LaneThread) Thread.currentThread();
      thread.lane = this;
      try {
        // Fixed shares make the rows of each call the same in every run.
        for (int item = number; item < items; item += lanes.length) {
          task.run(number, item);
        }
      } catch (RuntimeException | Error e) {
        failure = e;
      } finally {
        thread.lane = null;
        stopped.release();
      }
    }

    void await(Model asked, Batch rows) {
      model = asked;
      batch = rows;
      stopped.release();
      answered.acquireUninterruptibly();
      if (abandoned) {
        throw new CancellationException();
      }
    }

    boolean asksAlike(Lane other) {
      return batch != null
          && model == other.model
          && batch.stage() == other.batch.stage()
          && batch.t() == other.batch.t();
    }
  }

  private Lockstep(int items, Task task) {
    this.items = items;
    this.task = task;
    lanes = new Lane[Math.min(items, MOST_LANES)];
    Arrays.setAll(lanes, Lane::new);
  }

  /** Runs a task on every item: in lanes if the model's calls are dear, or else all in lane 0. */
  public static void forEach(PreparedModel setup, int items, Task task) {
    if (setup.largeBatches && items > 1 && !(Thread.currentThread() instanceof LaneThread)) {
      new Lockstep(items, task).serve();
      return;
    }
    for (int item = 0; item < items; item++) {
      task.run(0, item);
    }
  }

  /** Evaluates a batch: at once or, in a lane, together with those of the other lanes. */
  static void evaluate(Model model, Batch batch) {
    Thread thread = Thread.currentThread();
    if (thread instanceof LaneThread) {
      ((LaneThread) thread).lane.await(model, batch);
    } else {
      batch.stage().evaluate(model, batch);
    }
  }

  private void serve() {
    Arrays.stream(lanes).forEach(THREADS::execute);
    stopped.acquireUninterruptibly(lanes.length);
    try {
      for (List<Lane> group = nextGroup(); !group.isEmpty(); group = nextGroup()) {
        call(group);
        resume(group);
      }
    } finally {
      abandoned = true;
      resume(Arrays.stream(lanes).filter(lane -> lane.batch != null).collect(Collectors.toList()));
    }
  }

  private void resume(List<Lane> group) {
    for (Lane lane : group) {
      lane.batch = null;
      lane.answered.release();
    }
    stopped.acquireUninterruptibly(group.size());
  }

  /** The lanes at the earliest stage. Those further on wait for them, and so all stay in step. */
  private List<Lane> nextGroup() {
    Lane first = null;
    for (Lane lane : lanes) {
      if (lane.failure instanceof Error) {
        throw (Error) lane.failure;
      } else if (lane.failure != null) {
        throw (RuntimeException) lane.failure;
      }
      if (lane.batch != null && (first == null || turn(lane) < turn(first))) {
        first = lane;
      }
    }
    Lane leader = first;
    return Arrays.stream(lanes).filter(lane -> lane.asksAlike(leader)).collect(Collectors.toList());
  }

  private static int turn(Lane lane) {
    return lane.batch.stage().ordinal();
  }

  private static void call(List<Lane> group) {
    Lane first = group.get(0);
    int rows = group.stream().mapToInt(lane -> lane.batch.size()).sum();
    Batch all = new Batch(first.model.spec(), first.batch.stage(), first.batch.t(), rows);
    all.request(rows, group.stream().anyMatch(lane -> lane.batch.wantsDerivatives()));
    int at = 0;
    for (Lane lane : group) {
      Columns.copy(lane.batch.arguments(), 0, all.arguments(), at, lane.batch.size());
      at += lane.batch.size();
    }
    all.stage().evaluate(first.model, all);
    at = 0;
    for (Lane lane : group) {
      Columns.copy(all.results(), at, lane.batch.results(), 0, lane.batch.size());
      if (lane.batch.wantsDerivatives()) {
        Columns.copy(all.derivatives(), at, lane.batch.derivatives(), 0, lane.batch.size());
      }
      at += lane.batch.size();
    }
  }
}
