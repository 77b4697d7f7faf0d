package org.splinefolio.bellman.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.grid.GridType;
import org.splinefolio.grid.SparseGrid;

/**
 * Grows a table's grid where its surpluses matter most. In few dimensions that is point by point.
 * In more it is by whole subspaces, which reach the same accuracy there and evaluate faster.
 */
public final class Refiner {
  private static final int MOST_POINTWISE_DIMENSIONS = 4;
  private static final int FINEST_LEVEL = 18;

  private final Tabulation table;
  private final Importance importance;
  private final int rounds;
  private final BitSet refined = new BitSet();
  private boolean limited;

  public Refiner(Tabulation table, Importance importance, int rounds) {
    this.table = table;
    this.importance = importance;
    this.rounds = rounds;
  }

  /** Refines until no point's importance is above the tolerance, or a limit is reached. */
  public void refine(double tolerance, int mostPoints) {
    limited = false;
    for (int round = 0; !table.isRuin() && !limited; round++) {
      double[] figures = importance.measure();
      SparseGrid grid = table.grid();
      // Growing by steps lets later, finer points compete for what is left of the limit.
      int allowed = Math.min(mostPoints, grid.size() + Math.max(grid.size(), mostPoints / 4));
      SparseGrid larger =
          grid.dimension() <= MOST_POINTWISE_DIMENSIONS
              ? byPoints(figures, tolerance, allowed)
              : bySubspaces(figures, tolerance, allowed);
      if (larger == null) {
        return;
      }
      limited = round == rounds || larger.size() == grid.size();
      if (!limited) {
        table.grow(larger);
      }
    }
  }

  /** Whether the last refinement stopped short of its tolerance. */
  public boolean wasLimited() {
    return limited;
  }

  /** The grid with the children of its most important points, or null if none needs any. */
  private SparseGrid byPoints(double[] figures, double tolerance, int allowed) {
    SparseGrid grid = table.grid();
    int[] wanting =
        IntStream.range(0, figures.length)
            .filter(point -> figures[point] > tolerance && !refined.get(point) && canRefine(point))
            .boxed()
            .sorted(Comparator.comparingDouble(point -> -figures[point]))
            .mapToInt(Integer::intValue)
            .toArray();
    SparseGrid fitting = null;
    int taken = 0;
    for (int count = wanting.length; count > 0 && fitting == null; count = count * 2 / 3) {
      SparseGrid larger = grid.refine(Arrays.copyOf(wanting, count));

      fitting = larger.size() <= allowed ? larger : null;
      taken = count;
    }
    if (fitting == null) {
      return wanting.length == 0 ? null : grid;
    }
    Arrays.stream(wanting, 0, taken).forEach(refined::set);
    return fitting.size() > grid.size() ? fitting : byPoints(figures, tolerance, allowed);
  }

  private boolean canRefine(int point) {
    return levels(point).stream().allMatch(level -> level < FINEST_LEVEL);
  }

  private List<Integer> levels(int point) {
    SparseGrid grid = table.grid();
    return IntStream.range(0, grid.dimension())
        .mapToObj(k -> grid.level(point, k))
        .collect(Collectors.toList());
  }

  /** The grid with its most promising next subspaces, or null if none promises enough. */
  private SparseGrid bySubspaces(double[] figures, double tolerance, int allowed) {
    Map<List<Integer>, Double> present = new LinkedHashMap<>();
    for (int point = 0; point < figures.length; point++) {
      present.merge(levels(point), figures[point] * figures[point], Double::sum);
    }
    Map<List<Integer>, Double> promise = new LinkedHashMap<>();
    for (List<Integer> levels : present.keySet()) {
      for (int k = 0; k < levels.size(); k++) {
        List<Integer> next = moved(levels, k, 1);
        if (!present.containsKey(next) && next.get(k) <= FINEST_LEVEL) {
          promise.computeIfAbsent(next, candidate -> promise(candidate, present));
        }
      }
    }
    List<List<Integer>> wanting = new ArrayList<>(promise.keySet());
    wanting.removeIf(levels -> !(promise.get(levels) > tolerance));
    wanting.sort(
        Comparator.comparingDouble(levels -> -promise.get(levels) / Math.sqrt(size(levels))));
    List<int[]> taken = new ArrayList<>();
    double points = figures.length;
    for (List<Integer> levels : wanting) {
      if (points + size(levels) <= allowed) {
        points += size(levels);
        taken.add(levels.stream().mapToInt(Integer::intValue).toArray());
      }
    }
    return wanting.isEmpty() ? null : table.grid().withSubspaces(taken.toArray(new int[0][]));
  }

  /**
   * A subspace is expected to matter less than the least of those just below it; 0 if one is
   * absent.
   */
  private static double promise(List<Integer> levels, Map<List<Integer>, Double> squares) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < levels.size(); k++) {
      if (levels.get(k) > 0) {
        least = Math.min(least, squares.getOrDefault(moved(levels, k, -1), 0.0));
      }
    }
    return Math.sqrt(least);
  }

  private static List<Integer> moved(List<Integer> levels, int k, int by) {
    List<Integer> moved = new ArrayList<>(levels);
    moved.set(k, levels.get(k) + by);
    return moved;
  }

  private double size(List<Integer> levels) {
    boolean centred = table.grid().type() == GridType.CENTRED;
    double size = 1;
    for (int level : levels) {
      size *= level > 1 ? Math.scalb(1.0, level - 1) : level == (centred ? 1 : 0) ? 2 : 1;
    }
    return size;
  }
}
