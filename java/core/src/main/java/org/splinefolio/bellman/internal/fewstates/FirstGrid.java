package org.splinefolio.bellman.internal.fewstates;

import java.util.Arrays;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.maximise.Maximiser;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.tensor.AxisScale;
import org.splinefolio.bellman.internal.tensor.Frontier;
import org.splinefolio.bellman.internal.tensor.Holes;
import org.splinefolio.bellman.internal.tensor.Sheet;
import org.splinefolio.bellman.internal.tensor.Warp;
import org.splinefolio.model.ModelSpec.Feature;

/** The grid from which a sheet's refinement begins, with its frontier if it has one. */
final class FirstGrid {
  /** Knots are spread evenly in logs over a positive range whose ends differ by more than this. */
  private static final double WIDE_RATIO = 8;

  /** Beyond the declared range, each step is this much longer than the last. */
  private static final double STEP_GROWTH = 2;

  /** Shares of the range at which the value is compared, to see whether a frontier is ruin. */
  private static final double[] APPROACH = {1e-3, 1e-5, 1e-7};

  /** Over those, logs change alike, and a square root changes ten times less at each. */
  private static final double RUINOUS_RATIO = 0.4;

  /** Even knots end this share of the range from a frontier. Fewer lead on to it. */
  static final double NEAR_FRONTIER = 0.01;

  /**
   * Where states head for ruin, a small step more is a large ratio. So with one state each pass
   * goes so many times nearer than they were seen to, and its gap to the last shows what a tail
   * missed.
   */
  private static final double NEARER_TO_RUIN = 4;

  /** A grid ends this share of the range from ruin, and its tail takes over. */
  private static final double NEAREST_TO_RUIN = 1e-5;

  /**
   * The knot on any other frontier lies this share of the range inside it, to be surely feasible.
   */
  private static final double JUST_INSIDE = 1e-8;

  final double[][] knots;
  final FrontierSearch search;
  Frontier frontier = Frontier.NONE;

  /** Whether the value falls to ruin at the frontier, as where consumption must go to zero. */
  boolean ruinous;

  private final Workshop shop;
  private final double[][] box;

  FirstGrid(Workshop shop) {
    this.shop = shop;
    Region region = shop.region;
    box = new double[region.declared.length][];
    Arrays.setAll(
        box,
        k ->
            new double[] {
              region.end(k, 0, shop.plan.rarest()), region.end(k, 1, shop.plan.rarest())
            });
    knots = new double[box.length][];
    Arrays.setAll(knots, k -> spread(region.declared[k], box[k]));
    search = new FrontierSearch(shop, box);
    search.orient();
    if (search.axis >= 0) {
      Sheet hint = shop.hint;
      boolean alike = hint != null && hint.frontier.axis == search.axis;
      double[][] lines = FrontierSearch.points(knots, search.axis);
      Frontier.Reader guess = alike ? hint.frontier.new Reader() : null;
      for (double[] line : lines) {
        line[search.axis] = alike ? guess.level(line) : 0;
      }
      double[] levels = search.locate(lines);
      if (!Arrays.stream(levels).allMatch(Double::isNaN)) {
        frontier = frontier(knots, levels);
        knots[search.axis] = distances(lines);
      }
    }
  }

  /** For each axis, at its lower and then its upper end: whether states leave there for ever. */
  boolean[] outlets() {
    boolean[] outlets = new boolean[2 * knots.length];
    for (int i = 0; i < outlets.length; i++) {
      boolean turned = i / 2 == frontier.axis && frontier.side < 0;
      outlets[i] = shop.region.drifts[i / 2][turned ? 1 - i % 2 : i % 2];
    }
    if (ruinous && shop.subject.problem.setup.spec.has(Feature.STATIONARY)) {
      outlets[2 * frontier.axis] = true;
    }
    return outlets;
  }

  /** A grid's frontier, found on the new lines of a finer grid too. */
  Frontier extended(NodeGrid known, double[][] finer) {
    double[][] lines = FrontierSearch.points(finer, search.axis);
    double[] levels = new double[lines.length];
    Arrays.fill(levels, Double.NaN);
    int[] places =
        NodeGrid.places(
            Frontier.others(known.knots, search.axis), Frontier.others(finer, search.axis));
    for (int line = 0; line < places.length; line++) {
      levels[places[line]] = known.frontier.levels[line];
    }
    int[] fresh =
        IntStream.range(0, lines.length).filter(line -> Double.isNaN(levels[line])).toArray();
    Frontier.Reader guess = known.frontier.new Reader();
    for (int line : fresh) {
      lines[line][search.axis] = guess.level(lines[line]);
    }
    // A frontier at one level on every line so far is a plain bound, and need not be sought again.
    double[][] sought = Arrays.stream(fresh).mapToObj(line -> lines[line]).toArray(double[][]::new);
    double[] found = known.frontier.isLevel() ? null : search.locate(sought);
    for (int i = 0; i < fresh.length; i++) {
      levels[fresh[i]] = found == null ? sought[i][search.axis] : found[i];
    }
    return frontier(finer, levels);
  }

  /** The frontier through the levels that were found on the lines of a grid. */
  private Frontier frontier(double[][] grid, double[] levels) {
    double[][] others = Frontier.others(grid, search.axis);
    return new Frontier(search.axis, search.side, others, Holes.filled(others, levels));
  }

  private double[] distances(double[][] lines) {
    int axis = search.axis;
    double[] core = distanceRange(shop.region.declared[axis]);
    double[] whole = distanceRange(box[axis]);
    double span = shop.region.span(axis);
    double reach =
        Math.min(
            span, core[0] > JUST_INSIDE * span && box.length == 1 ? core[0] / APPROACH[0] : span);
    // A rare outcome may set the frontier on most lines, and be a common one on the outermost.
    ruinous =
        IntStream.of(lines.length / 2, 0, lines.length - 1)
            .distinct()
            .anyMatch(line -> isRuinous(lines[line], reach));
    boolean touches = core[0] <= JUST_INSIDE * span;
    if (touches) {
      core[0] = NEAR_FRONTIER * span;
    }
    core[1] = Math.max(core[1], 2 * core[0]);
    whole[1] = Math.max(whole[1], core[1]);
    if (ruinous) {
      boolean approaches = box.length == 1 && whole[0] < core[0] / NEARER_TO_RUIN;
      whole[0] /= approaches ? Math.pow(NEARER_TO_RUIN, shop.plan.number) : 1;
      whole[0] =
          Math.min(
              core[0],
              Math.max(
                  whole[0],
                  NEAREST_TO_RUIN
                      * (box.length > 1 ? 10 : 1)
                      * Math.min(span, core[0] / NEAR_FRONTIER)));
      return spread(core, whole, AxisScale.log(0, whole[0]));
    }
    // A bearable frontier that states approach is where decisions pile up, so the grid runs up to
    // it.
    if (whole[0] > core[0] / 2) {
      return spread(core, whole);
    }
    whole[0] = JUST_INSIDE * Math.min(span, core[0] / NEAR_FRONTIER);
    double shift = Math.min(span / WIDE_RATIO, touches ? span : core[0]);
    core[0] = whole[0];
    return spread(core, whole, AxisScale.log(-shift, 0));
  }

  /** The least and the largest distance from the frontier within a range of its state. */
  private double[] distanceRange(double[] range) {
    double[] distances = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    for (double level : frontier.levels) {
      for (double end : range) {
        distances[0] = Math.min(distances[0], search.side * (end - level));
        distances[1] = Math.max(distances[1], search.side * (end - level));
      }
    }
    return distances;
  }

  private boolean isRuinous(double[] line, double span) {
    PreparedModel setup = shop.subject.problem.setup;
    double[][] requests = new double[APPROACH.length][];
    for (int i = 0; i < requests.length; i++) {
      double[] state = line.clone();
      state[search.axis] = APPROACH[i] * span;
      frontier.new Reader().toState(state);
      requests[i] = shop.subject.request(state, false);
    }
    double[] values =
        Arrays.stream(shop.solve(requests))
            .mapToDouble(answer -> answer[NodeSolver.VALUE])
            .toArray();
    // A stationary value that falls to zero as a root rests on its own tail, as ruin does.
    boolean inLogs =
        !setup.additive
            || setup.spec.has(Feature.STATIONARY) && Warp.logarithmFor(values) == Warp.LOG;
    double[] levels = inLogs ? Arrays.stream(values).map(Math::log).toArray() : values;
    double nearer = levels[1] - levels[2];
    return !(nearer
        <= RUINOUS_RATIO * Math.abs(levels[0] - levels[1]) + Maximiser.USUAL * Math.abs(levels[1]));
  }

  private double[] spread(double[] core, double[] whole) {
    boolean wide = core[0] > 0 && core[1] > WIDE_RATIO * core[0];
    double origin = whole[0] > 0 ? 0 : whole[0] - core[0];
    return spread(core, whole, wide ? AxisScale.log(origin, whole[0]) : AxisScale.LINEAR);
  }

  /** Even knots over the core, and ever fewer from there to the ends of the whole. */
  private double[] spread(double[] core, double[] whole, AxisScale scale) {
    int cells = shop.plan.firstKnots() - 1;
    TreeSet<Double> all = new TreeSet<>();
    for (int i = 1; i < cells; i++) {
      all.add(scale.between(core[0], core[1], (double) i / cells));
    }
    double step = (scale.coordinate(core[1]) - scale.coordinate(core[0])) / cells;
    for (int side = 0; side < 2; side++) {
      double way = Math.abs(scale.coordinate(whole[side]) - scale.coordinate(core[side]));
      // A knot too near the last would make a slope out of rounding.
      for (double gone = 0, next = step; gone + next / 2 < way; gone += next, next *= STEP_GROWTH) {
        all.add(scale.between(core[side], whole[side], gone / way));
      }
      all.add(whole[side]);
    }
    return all.stream().mapToDouble(x -> x).toArray();
  }
}
