package org.splinefolio.bellman.internal.setup;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.splinefolio.quadrature.QuadratureRule;

/**
 * A family and size of quadrature rule, for however many normal draws a period turns out to have.
 */
public final class QuadratureChoice implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Nodes in each dimension of a tensor rule, rung by rung, for one, two and three draws. */
  private static final int[][] TENSOR_LADDERS = {
    {5, 9, 15, 25, 61, 201, 801}, {4, 7, 10, 14, 20, 28, 40}, {3, 5, 7, 9, 12, 15, 19}
  };

  /**
   * An integrand in one draw that needs more nodes than this has kinks, which suit another rule.
   */
  private static final int MOST_FOR_SMOOTH = 25;

  public static final int TOP_RUNG = 6;
  private static final int MOST_TENSOR = 100;
  private static final int MOST_TUNED = 4096;

  /** Rules are immutable, and a tuned one takes a while to make. */
  private static final Map<List<Integer>, QuadratureRule> BUILT = new ConcurrentHashMap<>();

  /** Files hold the position in this list, so its order is fixed. */
  enum Family {
    GAUSS_HERMITE,
    SMOLYAK,
    STROUD,
    SOBOL,
    AXES,
    TUNED,
    TRAPEZOID,
    FRAMES,
    ORIENTED
  }

  final Family family;
  final int order;
  final boolean rotated;

  /** Of random nodes; otherwise 0. */
  private final int seed;

  /** The directions of an {@link OrientedRule}; otherwise null. */
  private final double[][] strengths;

  /**
   * Random and oriented nodes are seldom wanted again, so they are kept only as long as this
   * choice.
   */
  private transient volatile QuadratureRule drawn;

  QuadratureChoice(Family family, int order, boolean rotated) {
    this(family, order, rotated, 0, null);
  }

  private QuadratureChoice(
      Family family, int order, boolean rotated, int seed, double[][] strengths) {
    this.strengths = strengths;
    this.seed = seed;
    this.family = family;
    this.order = order;
    this.rotated = rotated;
  }

  /** Positive-weight rules of rising accuracy, for rungs from 0 to {@link #TOP_RUNG}. */
  public static QuadratureChoice ladder(int draws, int rung) {
    if (draws <= TENSOR_LADDERS.length) {
      int nodes = TENSOR_LADDERS[Math.max(draws, 1) - 1][rung];
      boolean kinked = draws == 1 && nodes > MOST_FOR_SMOOTH;
      return new QuadratureChoice(kinked ? Family.TRAPEZOID : Family.GAUSS_HERMITE, nodes, true);
    }
    if (draws <= 5 && rung == 0) {
      return new QuadratureChoice(Family.STROUD, 0, true);
    }
    return many((Math.min(draws * (draws + 1) - 2, 6 * draws) << rung) + 1);
  }

  /**
   * The same for a function with creases and no heavy tails, where tuned nodes do several times
   * better than a tensor rule's.
   */
  static QuadratureChoice creasedLadder(int draws, int rung) {
    return (draws == 2 || draws == 3) && rung > 0
        ? many((draws * (draws + 3) << rung + 1) + 1)
        : ladder(draws, rung);
  }

  public boolean isOriented() {
    return family == Family.ORIENTED;
  }

  private static QuadratureChoice many(int nodes) {
    return nodes <= MOST_TUNED
        ? new QuadratureChoice(Family.TUNED, nodes, false)
        : new QuadratureChoice(Family.SOBOL, nodes - nodes % 2, true);
  }

  /** At least so many random nodes. */
  public static QuadratureChoice frames(int nodes, int seed) {
    return new QuadratureChoice(Family.FRAMES, nodes, false, seed, null);
  }

  /** Nodes along the directions that matter. Each rung errs a tenth as much as the one below. */
  public static QuadratureChoice oriented(double[][] strengths, int rung) {
    return new QuadratureChoice(Family.ORIENTED, rung, false, 0, strengths);
  }

  /** The paper's rule. */
  static QuadratureChoice paper(int draws) {
    return draws <= 1
        ? new QuadratureChoice(Family.GAUSS_HERMITE, 9, false)
        : new QuadratureChoice(Family.SMOLYAK, 3, false);
  }

  /** Two nodes a draw: enough to average a small correction. */
  public static QuadratureChoice sparsest() {
    return new QuadratureChoice(Family.AXES, 0, true);
  }

  /** A rule with about twice the nodes of this one, to measure its error by. */
  public QuadratureChoice finer(int draws) {
    if (draws == 0) {
      return this;
    }
    if (family == Family.FRAMES) {
      return frames(2 * order, ~seed);
    }
    if (family == Family.ORIENTED) {
      // Weak directions gain nodes of their own only as the rung rises.
      return oriented(OrientedRule.outdoing(strengths, order, order + 2), order + 2);
    }
    double wanted = 1.6 * size(draws);
    if (family == Family.TUNED) {
      return many(2 * order - 1);
    }
    if (family == Family.TRAPEZOID) {
      // An even count shares no node with an odd one, so the two do not agree by chance at a kink.
      return new QuadratureChoice(family, 2 * order, rotated);
    }
    for (int rung = 1; rung <= TOP_RUNG; rung++) {
      if (ladder(draws, rung).size(draws) >= wanted) {
        return ladder(draws, rung);
      }
    }
    return draws <= TENSOR_LADDERS.length
        ? new QuadratureChoice(
            Family.GAUSS_HERMITE,
            Math.min((int) Math.pow(wanted, 1.0 / draws) + 1, MOST_TENSOR),
            true)
        : many((int) wanted);
  }

  /** The number of nodes, found without the work of tuning them. */
  int size(int draws) {
    return family == Family.TUNED && draws > 0 ? order : in(draws).size();
  }

  public QuadratureRule in(int draws) {
    if (family == Family.FRAMES || family == Family.ORIENTED) {
      QuadratureRule rule = drawn;
      if (rule == null || rule.dimension() != draws) {
        rule = draw(draws);
        drawn = rule;
      }
      return rule;
    }
    return BUILT.computeIfAbsent(
        Arrays.asList(family.ordinal(), order, rotated ? 1 : 0, draws), key -> build(draws));
  }

  private QuadratureRule draw(int draws) {
    if (family == Family.FRAMES) {
      return QuadratureRule.randomFrames(draws, (order - 1) / Math.max(1, 2 * draws) + 1, seed);
    }
    // Some Markov states may have fewer draws than the directions were found for.
    QuadratureRule rule = strengths.length == draws ? OrientedRule.of(strengths, order) : null;
    return rule == null ? ladder(draws, Math.min(order, TOP_RUNG)).in(draws) : rule;
  }

  private QuadratureRule build(int draws) {
    QuadratureRule rule;
    if (family == Family.SMOLYAK && draws > 0) {
      rule = QuadratureRule.smolyak(draws, order);
    } else if (family == Family.STROUD && draws >= 3) {
      rule = QuadratureRule.stroud(draws);
    } else if (family == Family.TUNED && draws > 0) {
      rule = QuadratureRule.tuned(draws, order);
    } else if (family == Family.TRAPEZOID && draws == 1) {
      rule = QuadratureRule.trapezoid(order);
    } else if (family == Family.SOBOL && draws > 0) {
      rule = QuadratureRule.sobol(draws, order);
    } else if (family == Family.AXES && draws >= 3) {
      rule = QuadratureRule.sobol(draws, 2 * draws);
    } else {
      int few = family == Family.AXES && draws == 2 ? 2 : 3;
      rule = QuadratureRule.gaussHermite(draws, family == Family.GAUSS_HERMITE ? order : few);
    }
    return rotated && draws > 1 ? rule.rotated() : rule;
  }

  /** Three numbers, and after them the bits of any directions, in halves. */
  public int[] encode() {
    int draws = strengths == null ? 0 : strengths.length;
    ByteBuffer bytes = ByteBuffer.allocate(3 * Integer.BYTES + draws * draws * Double.BYTES);
    bytes.putInt(family.ordinal()).putInt(order).putInt(rotated ? 1 : seed + draws);
    for (int i = 0; i < draws * draws; i++) {
      bytes.putDouble(strengths[i / draws][i % draws]);
    }
    int[] encoded = new int[bytes.capacity() / Integer.BYTES];
    Arrays.setAll(encoded, i -> bytes.getInt(i * Integer.BYTES));
    return encoded;
  }

  public static QuadratureChoice decode(int[] encoded) {
    Family family = Family.values()[encoded[0]];
    if (family == Family.ORIENTED) {
      ByteBuffer bytes = ByteBuffer.allocate(encoded.length * Integer.BYTES);
      bytes.asIntBuffer().put(encoded, 3, encoded.length - 3);
      double[][] strengths = new double[encoded[2]][encoded[2]];
      Arrays.stream(strengths).forEach(row -> Arrays.setAll(row, k -> bytes.getDouble()));
      return oriented(strengths, encoded[1]);
    }
    return family == Family.FRAMES
        ? frames(encoded[1], encoded[2])
        : new QuadratureChoice(family, encoded[1], encoded[2] == 1);
  }
}
