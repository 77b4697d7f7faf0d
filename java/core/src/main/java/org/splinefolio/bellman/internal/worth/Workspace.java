package org.splinefolio.bellman.internal.worth;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Function;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;

/**
 * One thread's columns. They are taken and given back in the order of a stack, so the stages need
 * no fields that change, and allocate no column once a solve is under way.
 */
public final class Workspace {
  /** Rows at once: enough to spread the cost of a call, and few enough to stay in the cache. */
  public static final int ROWS = 256;

  /** For a model whose every call is dear, as one into Python or MATLAB is. */
  public static final int MANY_ROWS = 16_384;

  /** A thread may need several, since a task can begin another. */
  private static final ThreadLocal<SoftReference<Deque<Workspace>>> IDLE = new ThreadLocal<>();

  public final int capacity;
  public final double[] ones;

  /** What stages keep for as long as the columns are in use, by its owner. */
  public final Map<Object, Object> kept = new IdentityHashMap<>();

  public WorkCounts work = new WorkCounts();

  private double[][] reals = new double[16][];
  private int[][] wholes = new int[16][];
  private Object keeper;
  private int realsTaken;
  private int wholesTaken;

  private Workspace(int capacity) {
    this.capacity = capacity;
    ones = new double[capacity];
    Arrays.fill(ones, 1);
  }

  public static int capacityFor(ModelSpec spec) {
    return spec.has(Feature.LARGE_BATCHES) ? MANY_ROWS : ROWS;
  }

  /** Runs a task with columns of so many rows. */
  public static <T> T use(int capacity, Function<Workspace, T> task) {
    return use(capacity, null, task);
  }

  /** The same, but what is {@link #kept} stays for the next task, if that has the same keeper. */
  public static <T> T use(int capacity, Object keeper, Function<Workspace, T> task) {
    Deque<Workspace> idle = IDLE.get() == null ? null : IDLE.get().get();
    if (idle == null) {
      idle = new ArrayDeque<>();
      IDLE.set(new SoftReference<>(idle));
    }
    Workspace known = idle.poll();
    Workspace space = known != null && known.capacity == capacity ? known : new Workspace(capacity);
    space.work = new WorkCounts();
    if (space.keeper != keeper) {
      space.kept.clear();
    }
    space.keeper = keeper;
    try {
      return task.apply(space);
    } finally {
      space.release(0);
      if (keeper == null) {
        space.kept.clear();
      }
      idle.push(space);
    }
  }

  /** A column with whatever was last in it. */
  public double[] take() {
    if (realsTaken == reals.length) {
      reals = Arrays.copyOf(reals, 2 * realsTaken);
    }
    if (reals[realsTaken] == null) {
      reals[realsTaken] = new double[capacity];
    }
    return reals[realsTaken++];
  }

  public double[] filled(int rows, double value) {
    double[] column = take();
    Arrays.fill(column, 0, rows, value);
    return column;
  }

  public double[][] take(int count) {
    double[][] columns = new double[count][];
    for (int i = 0; i < count; i++) {
      columns[i] = take();
    }
    return columns;
  }

  public int[] takeWholes() {
    if (wholesTaken == wholes.length) {
      wholes = Arrays.copyOf(wholes, 2 * wholesTaken);
    }
    if (wholes[wholesTaken] == null) {
      wholes[wholesTaken] = new int[capacity];
    }
    return wholes[wholesTaken++];
  }

  public int[] filledWholes(int rows, int value) {
    int[] column = takeWholes();
    Arrays.fill(column, 0, rows, value);
    return column;
  }

  /** Some rows of these columns, in new ones. */
  public double[][] gather(double[][] columns, int[] rows, int count) {
    double[][] some = take(columns.length);
    gather(columns, rows, count, some);
    return some;
  }

  public static void gather(double[][] columns, int[] rows, int count, double[][] into) {
    for (int k = 0; k < columns.length; k++) {
      double[] from = columns[k];
      double[] to = into[k];
      for (int i = 0; i < count; i++) {
        to[i] = from[rows[i]];
      }
    }
  }

  public long mark() {
    return (long) wholesTaken << Integer.SIZE | realsTaken;
  }

  /** Gives back all that was taken since the mark. */
  public void release(long mark) {
    wholesTaken = (int) (mark >> Integer.SIZE);
    realsTaken = (int) mark;
  }
}
