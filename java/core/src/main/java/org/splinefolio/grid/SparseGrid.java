package org.splinefolio.grid;

import java.io.Serializable;
import java.util.Objects;
import org.splinefolio.base.BadInputException;
import org.splinefolio.grid.internal.Capacity;
import org.splinefolio.grid.internal.Hierarchy;
import org.splinefolio.grid.internal.PointSet;

/**
 * An immutable set of hierarchical points in the unit cube, which holds every ancestor of each of
 * its points. Points are numbered from 0. Growth appends, so old points keep their numbers.
 */
public final class SparseGrid implements Serializable {
  public static final int MAX_DIMENSION = 100;
  public static final int MAX_LEVEL = Hierarchy.MAX_LEVEL;
  private static final long serialVersionUID = 1L;

  private final GridType type;
  private final transient PointSet points;

  private SparseGrid(GridType type, PointSet points) {
    this.type = type;
    this.points = points;
  }

  /**
   * The regular grid of a level. Its first points are those of the level below, in their order.
   *
   * @throws BadInputException at once, if the grid cannot fit in memory
   */
  public static SparseGrid regular(GridType type, int dimension, int level) {
    double count = count(type, dimension, level);
    Capacity.require(count, dimension);
    PointSet points = new PointSet(dimension, (int) count);
    new GridBuilder(type, points).addRegular(type, level);
    return new SparseGrid(type, points);
  }

  /** The size of a regular grid, without building it. */
  public static double count(GridType type, int dimension, int level) {
    Objects.requireNonNull(type, "type");
    requireRange("dimension", dimension, 1, MAX_DIMENSION);
    requireRange("level", level, type == GridType.COARSE_BOUNDARY ? 1 : 0, MAX_LEVEL);
    return GridBuilder.count(type, dimension, level);
  }

  /** The grid that {@link #encode} wrote, with the same numbering. */
  public static SparseGrid decode(GridType type, int dimension, int[] encoded) {
    Objects.requireNonNull(type, "type");
    requireRange("dimension", dimension, 1, MAX_DIMENSION);
    if (encoded.length == 0 || encoded.length % dimension != 0) {
      throw damaged(encoded.length + " numbers do not make points of " + dimension + " each");
    }
    int size = encoded.length / dimension;
    Capacity.require(size, dimension);
    PointSet points = new PointSet(dimension, size);
    int[] point = new int[dimension];
    for (int number = 0; number < size; number++) {
      for (int k = 0; k < dimension; k++) {
        point[k] = encoded[number * dimension + k];
        if (point[k] < 0 || point[k] > Hierarchy.ONE) {
          throw damaged("point " + number + " lies outside the unit cube");
        }
      }
      if (points.add(point) != number) {
        throw damaged("point " + number + " repeats an earlier one");
      }
    }
    GridBuilder builder = new GridBuilder(type, points);
    for (int number = 0; number < size; number++) {
      if (!builder.hasParents(number)) {
        throw damaged("point " + number + " lacks a parent");
      }
    }
    return new SparseGrid(type, points);
  }

  /**
   * Every coordinate times 2^30, point after point. In NumPy, {@code encoded.reshape(-1, dimension)
   * / 2**30} gives the points.
   */
  public int[] encode() {
    return points.toArray();
  }

  public GridType type() {
    return type;
  }

  public int size() {
    return points.size();
  }

  public int dimension() {
    return points.dimension();
  }

  /** Coordinate k of a point, in [0, 1]. */
  public double coordinate(int point, int k) {
    return Hierarchy.coordinate(position(point, k));
  }

  public int level(int point, int k) {
    return Hierarchy.of(type).level(position(point, k));
  }

  /** The i of coordinate = i·2^−level. The centre of a centred grid, on level 0, has index 1. */
  public int index(int point, int k) {
    int position = position(point, k);
    return position == Hierarchy.ONE / 2 ? 1 : position >> (MAX_LEVEL - level(point, k));
  }

  /** The number in this grid of the point at the same place as a point of another, or −1. */
  public int indexOf(SparseGrid other, int point) {
    requireRange("the other grid's dimension", other.dimension(), dimension(), dimension());
    requireRange("point", point, 0, other.size() - 1);
    return points.find(other.points, point);
  }

  /**
   * Appends the children of these points, up to two in each dimension, and their missing ancestors.
   * Level 30 has no children. Returns this grid if nothing is new.
   */
  public SparseGrid refine(int[] parents) {
    PointSet grown = new PointSet(points);
    GridBuilder builder = new GridBuilder(type, grown);
    for (int parent : parents) {
      requireRange("point", parent, 0, size() - 1);
      builder.addChildren(parent);
    }
    return grown.size() == size() ? this : new SparseGrid(type, grown);
  }

  /**
   * Appends every point of these hierarchical subspaces, each given by a level for each dimension,
   * and their missing ancestors. Returns this grid if nothing is new.
   */
  public SparseGrid withSubspaces(int[][] levels) {
    PointSet grown = new PointSet(points);
    GridBuilder builder = new GridBuilder(type, grown);
    for (int[] subspace : levels) {
      requireRange("the number of levels in a subspace", subspace.length, dimension(), dimension());
      for (int level : subspace) {
        requireRange("level", level, 0, MAX_LEVEL);
      }
      builder.addSubspace(subspace);
    }
    return grown.size() == size() ? this : new SparseGrid(type, grown);
  }

  @Override
  public String toString() {
    return "SparseGrid(" + type + ", dimension " + dimension() + ", " + size() + " points)";
  }

  private int position(int point, int k) {
    requireRange("point", point, 0, size() - 1);
    requireRange("k", k, 0, dimension() - 1);
    return points.get(point, k);
  }

  private static void requireRange(String name, int value, int min, int max) {
    if (value < min || value > max) {
      String range = min == max ? "" + min : "from " + min + " to " + max;
      throw new BadInputException(name + " must be " + range + ", not " + value);
    }
  }

  private static BadInputException damaged(String reason) {
    return new BadInputException("the encoded grid is damaged: " + reason);
  }

  private Object writeReplace() {
    return new Encoded(this);
  }

  /** The serial form, which leaves the hash table behind. */
  private static final class Encoded implements Serializable {
    private static final long serialVersionUID = 1L;
    private final GridType type;
    private final int dimension;
    private final int[] positions;

    Encoded(SparseGrid grid) {
      type = grid.type;
      dimension = grid.dimension();
      positions = grid.encode();
    }

    private Object readResolve() {
      return decode(type, dimension, positions);
    }
  }
}
