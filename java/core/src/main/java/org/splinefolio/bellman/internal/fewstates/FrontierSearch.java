package org.splinefolio.bellman.internal.fewstates;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.tensor.Sheet;
import org.splinefolio.bellman.internal.tensor.TensorCubic;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.WorkCounts;

/** Finds along which state one option's feasibility ends, and where. */
final class FrontierSearch {
  /** A frontier is looked for up to so many ranges beyond the box. */
  private static final double REACH = 2;

  /** A frontier is placed to this share of its own size or, near zero, of the range. */
  private static final double PRECISION = 1e-12;

  private static final double NEAR_ZERO = 1e-3;

  /** The state along which it lies, or −1 if there is none. */
  int axis = -1;

  /** 1 if the feasible states lie above it, and −1 if below. */
  int side = 1;

  private final Workshop shop;
  private final Subject subject;
  private final double[][] box;

  FrontierSearch(Workshop shop, double[][] box) {
    this.shop = shop;
    this.box = box;
    subject = shop.subject;
  }

  /** For the frontier of an earlier sheet, which may have moved since. */
  FrontierSearch(Workshop shop, Sheet like) {
    this(shop, new double[like.knots.length][]);
    axis = like.frontier.axis;
    side = like.frontier.side;
    double[] distances = like.knots[axis];
    double level = like.frontier.levels[like.frontier.levels.length / 2];
    box[axis] =
        new double[] {level + side * distances[0], level + side * distances[distances.length - 1]};
    Arrays.sort(box[axis]);
  }

  /**
   * Tries a lattice of states in and around the box. The frontier lies along the state for which
   * most of its lines begin infeasible and end feasible, those within the box counting first.
   */
  void orient() {
    int states = box.length;
    double[][] lattice = new double[states][];
    Arrays.setAll(lattice, k -> new double[] {box[k][0], (box[k][0] + box[k][1]) / 2, box[k][1]});
    Map<List<Double>, Boolean> feasible = new LinkedHashMap<>();
    for (int k = 0; k < states; k++) {
      for (double[] point : points(lattice, k)) {
        for (int place = 0; place < 4; place++) {
          feasible.put(key(point, k, place), false);
        }
      }
    }
    double[][] rows =
        feasible.keySet().stream()
            .map(key -> key.stream().mapToDouble(x -> x).toArray())
            .toArray(double[][]::new);
    double[][] answers = shop.map(feasibility(subject), rows);
    int at = 0;
    for (Map.Entry<List<Double>, Boolean> entry : feasible.entrySet()) {
      entry.setValue(answers[at++][0] == 1);
    }
    double best = 0;
    for (int direction = 1; direction >= -1; direction -= 2) {
      for (int k = 0; k < states; k++) {
        double score = score(feasible, points(lattice, k), k, direction);
        if (score > best) {
          best = score;
          axis = k;
          side = direction;
        }
      }
    }
  }

  private double score(
      Map<List<Double>, Boolean> feasible, double[][] lines, int k, int direction) {
    int crossing = 0;
    int within = 0;
    for (double[] line : lines) {
      boolean[] seen = new boolean[4];
      for (int place = 0; place < 4; place++) {
        seen[place] = feasible.get(key(line, k, direction > 0 ? place : 3 - place));
      }
      if (seen[1] && !seen[2]) {
        return 0;
      }
      crossing += !(seen[0] && seen[1]) && (seen[2] || seen[3]) ? 1 : 0;
      within += !seen[1] && (seen[2] || seen[3]) ? 1 : 0;
    }
    // A frontier that misses the box is of use only as the origin of a scale, on every line.
    return within == 0 && crossing < lines.length ? 0 : crossing + (within > 0 ? lines.length : 0);
  }

  /** A point moved along axis {@code k}: far below the box, to its ends, or far above it. */
  private List<Double> key(double[] point, int k, int place) {
    double[] moved = point.clone();
    double beyond = place == 0 ? -reach(k) : place == 3 ? reach(k) : 0;
    moved[k] = box[k][place / 2] + beyond;
    return Arrays.stream(moved).boxed().collect(Collectors.toList());
  }

  private double reach(int k) {
    return REACH * Math.max(box[k][1] - box[k][0], Math.abs(box[k][0]));
  }

  /** One point of each line of a grid along axis {@code k}, in row-major order. */
  static double[][] points(double[][] knots, int k) {
    double[][] flat = knots.clone();
    flat[k] = new double[1];
    return IntStream.range(0, TensorCubic.size(flat))
        .mapToObj(i -> Sheet.node(flat, i))
        .toArray(double[][]::new);
  }

  /**
   * The frontier's place on each line. A line is a state whose own axis holds a guess.
   *
   * @return NaN for a line with no feasible state
   */
  double[] locate(double[][] lines) {
    double near = box[axis][side > 0 ? 0 : 1];
    double far = box[axis][side > 0 ? 1 : 0];
    RowJob job =
        locator(subject, axis, near - side * reach(axis), near, far, far + side * reach(axis));
    return Arrays.stream(shop.map(job, lines)).mapToDouble(row -> row[0]).toArray();
  }

  private static RowJob feasibility(Subject subject) {
    return new SearchJob(
        subject.problem.setup, subject.dimension, NodeSolver.chunkRows(subject.problem)) {
      private static final long serialVersionUID = 1L;

      @Override
      Rows newSearcher(int capacity, WorkCounts tally) {
        Subject.Feasibility feasibility = subject.newFeasibility();
        return (markov, states) ->
            Arrays.stream(states)
                .map(state -> new double[] {feasibility.holds(markov, state) ? 1 : 0})
                .toArray(double[][]::new);
      }
    };
  }

  /**
   * The marks run from the infeasible side to the feasible: beyond the box, its ends, beyond it.
   */
  private static RowJob locator(Subject subject, int axis, double... marks) {
    return new SearchJob(subject.problem.setup, subject.dimension, 2) {
      private static final long serialVersionUID = 1L;

      @Override
      Rows newSearcher(int capacity, WorkCounts tally) {
        Subject.Feasibility feasibility = subject.newFeasibility();
        return (markov, lines) -> {
          double[][] places = new double[lines.length][1];
          for (int r = 0; r < lines.length; r++) {
            double[] state = lines[r].clone();
            DoublePredicate feasible =
                x -> {
                  state[axis] = x;
                  return feasibility.holds(markov, state);
                };
            places[r][0] = edge(feasible, lines[r][axis], marks, precision(subject.dimension));
          }
          return places;
        };
      }
    };
  }

  /** With several states a frontier is interpolated between its lines, so less will do. */
  private static double precision(int dimension) {
    return dimension == 1 ? PRECISION : 1e3 * PRECISION;
  }

  private static double edge(
      DoublePredicate feasible, double guess, double[] marks, double precision) {
    int first = 1;
    while (first < marks.length && !feasible.test(marks[first])) {
      first++;
    }
    if (first == marks.length) {
      return Double.NaN;
    }
    double[] bracket = {marks[first - 1], marks[first]};
    double size = (precision == PRECISION ? NEAR_ZERO : 1) * Math.abs(marks[2] - marks[1]);
    // Frontiers are often straight, or the same as in the next period, or at zero.
    for (double likely : new double[] {guess, 0}) {
      double step = precision * Math.max(size, Math.abs(likely)) / 2;
      double inwards = Math.signum(marks[2] - marks[1]);
      narrow(feasible, bracket, likely + inwards * step);
      narrow(feasible, bracket, likely - inwards * step);
      if (Math.abs(bracket[1] - bracket[0]) <= 3 * step) {
        return likely;
      }
    }
    while (Math.abs(bracket[1] - bracket[0]) > precision * Math.max(size, Math.abs(bracket[1]))) {
      narrow(feasible, bracket, (bracket[0] + bracket[1]) / 2);
    }
    return (bracket[0] + bracket[1]) / 2;
  }

  private static void narrow(DoublePredicate feasible, double[] bracket, double at) {
    if ((at - bracket[0]) * (bracket[1] - at) > 0) {
      bracket[feasible.test(at) ? 1 : 0] = at;
    }
  }
}
