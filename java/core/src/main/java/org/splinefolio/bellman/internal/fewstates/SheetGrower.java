package org.splinefolio.bellman.internal.fewstates;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.maximise.Maximiser;
import org.splinefolio.bellman.internal.tensor.Frontier;
import org.splinefolio.bellman.internal.tensor.Sheet;
import org.splinefolio.bellman.internal.tensor.SheetPolicy;
import org.splinefolio.bellman.internal.tensor.TensorCubic;

/** Fits one option's sheet: it halves the cells in which a cubic would miss, until none would. */
final class SheetGrower {

  /** The scales are chosen anew in so many rounds, after which the grid is too large to try all. */
  private static final int ROUNDS_OF_SCALES = 3;

  private static final int MOST_CHECKS = 3;

  /** In its first rounds a grid still discovers creases, so its largest error may rise. */
  private static final int ROUNDS_TO_SETTLE = 5;

  /** A decision strays if it leaves next period's grids with more than this chance. */
  private static final double OFTEN = 0.3;

  /** Whether an objective had several peaks, and whether a limit on work stopped refinement. */
  boolean rugged;

  boolean limited;

  /** The largest error of a cell that could have been halved. */
  double error;

  /** The value where the option has no sheet: NaN, or that of ruin. */
  double fallback = Double.NaN;

  private final Workshop shop;
  private final Subject subject;
  private final FirstGrid first;

  private final boolean insistent;
  private NodeGrid grid;
  private int optimised;

  /** An insistent one scans at every node, if the objective is rugged. */
  SheetGrower(Workshop shop, boolean rugged, boolean insistent) {
    this.insistent = insistent;
    this.shop = shop;
    this.rugged = rugged;
    subject = shop.subject;
    first = new FirstGrid(shop);
  }

  /** Null if the option has no value anywhere. */
  Sheet grow() {
    begin();
    if (Arrays.stream(grid.values).allMatch(Double::isNaN)) {
      return null;
    }
    ScaleChoice choice = null;
    List<double[]> history = new ArrayList<>();
    for (int round = 0; ; round++) {
      choice = measure(round < ROUNDS_OF_SCALES ? null : choice);
      for (int i = 0; i < MOST_CHECKS; i++) {
        boolean changed = checkSuspects(choice);
        if (!tryNeighbours(choice) && !changed) {
          break;
        }
        choice = measure(choice);
      }
      Sheet.Shape shape =
          new Sheet.Shape(
              choice.scales, choice.warp, shop.plan.cautiousFrom(subject), first.outlets());
      Sheet sheet = grid.toSheet(shape);
      KnotPlanner planner = new KnotPlanner(shop, grid, choice, first.ruinous, first.outlets());
      history.add(new double[] {grid.values.length, planner.worst});
      boolean spent =
          isChasingNoise(history)
              || round == shop.plan.mostRounds()
              || optimised > shop.plan.mostOptimisations(subject);
      double[][] finer = planner.finer(spent ? 0 : shop.plan.mostNodes());
      if (TensorCubic.size(finer) == grid.values.length) {
        error = planner.worst;
        limited = error > shop.plan.tolerance;
        report(choice, round);
        return sheet;
      }
      refine(finer, sheet, planner);
    }
  }

  /**
   * A crease's error falls fourfold a round, and a kink's twofold. One that stays while the grid
   * keeps doubling is a ripple, such as the many small peaks that a rule's nodes make of a kink.
   */
  private boolean isChasingNoise(List<double[]> sizesAndErrors) {
    int rounds = sizesAndErrors.size();
    if (subject.dimension == 1 || rounds <= ROUNDS_TO_SETTLE) {
      return false;
    }
    double[] now = sizesAndErrors.get(rounds - 1);
    double[] before = sizesAndErrors.get(rounds - 3);
    return now[0] > 2 * before[0] && now[1] > before[1] / 2;
  }

  /** The errors in the scales of an earlier round or, if that is null, in the best ones. */
  private ScaleChoice measure(ScaleChoice earlier) {
    ScaleChoice same =
        earlier == null ? null : earlier.on(grid.knots, grid.values, grid.importance);
    return same != null
        ? same
        : ScaleChoice.of(
            grid.knots, first.ruinous ? grid.frontier.axis : -1, grid.values, grid.importance);
  }

  /** Optimises at interpolated nodes that stand out, and returns whether there were any. */
  private boolean checkSuspects(ScaleChoice choice) {
    int[] nodes = KnotPlanner.suspects(grid, choice, shop.plan.tolerance);
    Frontier.Reader chart = grid.frontier.new Reader();
    double[][] requests = new double[nodes.length][];
    for (int i = 0; i < nodes.length; i++) {
      requests[i] = request(nodes[i], scansAll(), state(nodes[i], chart));
    }
    optimise(nodes, requests);
    return nodes.length > 0;
  }

  /** Climbs from the neighbour's choices where they jump, and returns whether a value rose. */
  private boolean tryNeighbours(ScaleChoice choice) {
    // With one state, halving parts two jumps in a row, which look like a kink until then.
    boolean skipsKinks = !rugged && subject.dimension == 1;
    List<int[]> pairs =
        KnotPlanner.jumps(grid, choice, subject.choices, shop.plan.tolerance, skipsKinks);
    Frontier.Reader chart = grid.frontier.new Reader();
    double[][] requests =
        pairs.stream()
            .map(pair -> request(pair[1], false, state(pair[0], chart)))
            .toArray(double[][]::new);
    double[][] answers = shop.solve(requests);
    boolean rose = false;
    for (int i = 0; i < answers.length; i++) {
      int node = pairs.get(i)[0];
      double gain = answers[i][NodeSolver.VALUE] - grid.values[node];
      grid.confirmed[node] = !(gain > Maximiser.USUAL * Math.abs(grid.values[node]));
      if (!grid.confirmed[node]) {
        rose = true;
        grid.values[node] = answers[i][NodeSolver.VALUE];
        grid.interpolated[node] = false;
        grid.setPolicy(node, answers[i], NodeSolver.POLICY);
      }
    }
    return rose;
  }

  /** With a node's choices for a guess. */
  private double[] request(int node, boolean scanned, double[] state) {
    double[] request = subject.request(state, scanned);
    for (int j = 0; j < subject.choices; j++) {
      request[subject.dimension + j] = grid.policy[j][node];
    }
    return request;
  }

  /** With several states a peak found on the first grid spreads from node to node, at less cost. */
  private boolean scansAll() {
    return rugged && (subject.dimension == 1 || insistent);
  }

  private void begin() {
    grid = new NodeGrid(first.knots, first.frontier, subject.columns);
    Frontier.Reader chart = grid.frontier.new Reader();
    int count = grid.values.length;
    // An odd stride, from a place that moves with the period, spreads the scouts over the grid.
    int scouts = shop.plan.scouts(subject.problem.t);
    int stride = count / Math.max(1, scouts) | 1;
    double[][] requests = new double[count][];
    for (int node = 0; node < count; node++) {
      boolean scout = scouts > 0 && (node + subject.problem.t) % stride == 0;
      requests[node] =
          subject.request(enter(node, Sheet.node(grid.knots, node), chart), rugged || scout);
    }
    boolean wasRugged = rugged;
    optimise(IntStream.range(0, count).toArray(), requests);
    if (rugged && !wasRugged) {
      begin();
    }
  }

  private double[] state(int node, Frontier.Reader chart) {
    double[] state = Sheet.node(grid.knots, node);
    chart.toState(state);
    return state;
  }

  /** Notes a new node's importance, and returns its state. */
  private double[] enter(int node, double[] point, Frontier.Reader chart) {
    double[] state = point.clone();
    chart.toState(state);
    grid.declared[node] = shop.region.declares(state);
    grid.importance[node] = shop.region.importance(state);
    if (first.ruinous && subject.dimension > 1) {
      // Right beside ruin, a relative error is that of the frontier's place, and few states lie
      // there.
      int axis = grid.frontier.axis;
      grid.importance[node] *=
          Math.min(1, point[axis] / (FirstGrid.NEAR_FRONTIER * shop.region.span(axis)));
    }
    return state;
  }

  private void optimise(int[] nodes, double[][] requests) {
    double[][] answers = shop.solve(requests);
    optimised += nodes.length;
    for (int i = 0; i < nodes.length; i++) {

      if (answers[i][NodeSolver.OUTSIDE] > OFTEN && subject.dimension > 1) {
        grid.markStray(nodes[i]);
      }
      double importance = grid.importance[nodes[i]];
      boolean ruin = grid.enter(nodes[i], answers[i], subject.bearsRuin());
      fallback = ruin ? answers[i][NodeSolver.VALUE] : fallback;
      rugged |= answers[i][NodeSolver.RIVAL] == 1 && importance == 1;
      shop.tally.unconverged += grid.isUnconverged(nodes[i], answers[i]) ? 1 : 0;
    }
  }

  private void refine(double[][] finer, Sheet coarse, KnotPlanner planner) {
    NodeGrid known = grid;
    grid =
        new NodeGrid(
            finer,
            known.frontier.exists() ? first.extended(known, finer) : known.frontier,
            known.policy.length);
    boolean[] isKnown = new boolean[grid.values.length];
    int[] places = NodeGrid.places(known.knots, finer);
    for (int node = 0; node < places.length; node++) {
      grid.copyFrom(known, node, places[node]);
      isKnown[places[node]] = true;
    }
    Frontier.Reader chart = grid.frontier.new Reader();
    Sheet.Reader values = subject.dimension == 1 ? null : coarse.new Reader();
    SheetPolicy policies = new SheetPolicy(known.knots, Frontier.NONE, known.policy);
    double[] policy = new double[known.policy.length];
    IntStream.Builder nodes = IntStream.builder();
    List<double[]> requests = new ArrayList<>();
    for (int node = 0; node < isKnown.length; node++) {
      if (isKnown[node]) {
        continue;
      }
      double[] point = Sheet.node(finer, node);
      double[] state = enter(node, point, chart);
      int below = known.nodeBelow(point);
      if (known.stray[below]) {
        grid.markStray(node);
      }
      grid.outside[node] = known.outside[below];
      policies.read(point, policy);
      grid.setPolicy(node, policy, 0);
      grid.values[node] =
          values == null || planner.needsOptimising(point, below)
              ? Double.NaN
              : values.readOnGrid(point);
      grid.interpolated[node] = true;
      if (Double.isNaN(grid.values[node])) {
        nodes.add(node);
        requests.add(request(node, scansAll(), state));
      }
    }
    optimise(nodes.build().toArray(), requests.toArray(new double[0][]));
  }

  private void report(ScaleChoice choice, int rounds) {
    Frontier frontier = grid.frontier;
    shop.run
        .trace()
        .record(
            "refinement",
            limited ? "the limit on work is reached" : "no cell's error is above the tolerance",
            "t",
            subject.problem.t,
            "leg",
            subject.leg,
            "markov",
            shop.markov,
            "option",
            subject.problem.onlyOption,
            "rounds",
            rounds,
            "points",
            grid.values.length,
            "knots",
            Arrays.stream(grid.knots)
                .map(axis -> Arrays.asList(axis.length, axis[0], axis[axis.length - 1]))
                .collect(Collectors.toList()),
            "frontier",
            !frontier.exists()
                ? "none"
                : (first.ruinous ? "ruin along " : "along ")
                    + (subject.leg > 0
                        ? "input " + frontier.axis
                        : subject.problem.setup.spec.states().get(frontier.axis).name()),
            "holes",
            Arrays.stream(grid.values).filter(Double::isNaN).count(),
            "warp",
            choice.warp.name().toLowerCase(Locale.ROOT),
            "several_peaks",
            rugged,
            "tolerance",
            shop.plan.tolerance,
            "error",
            error);
  }
}
