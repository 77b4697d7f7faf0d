package org.splinefolio.bellman.internal.fewstates;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.solution.SolvedPeriod;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.tensor.Frontier;
import org.splinefolio.bellman.internal.tensor.Sheet;
import org.splinefolio.bellman.internal.tensor.TensorSurface;
import org.splinefolio.model.Variable;

/**
 * Follows the edge of a stationary model's feasible states to its limit. A limit on debt nears its
 * place as a geometric series does, so once its moves shrink steadily it jumps to their sum.
 */
final class FrontierChase {
  /** Moves are steady if two ratios in a row agree to this share of what they lack of 1. */
  private static final double STEADY = 0.02;

  /** A move below this share of the range is the search's rounding. */
  private static final double STILL = 1e-10;

  private final List<Variable> states;
  private double move = Double.NaN;
  private double ratio = Double.NaN;
  private boolean steady;

  FrontierChase(List<Variable> states) {
    this.states = states;
  }

  /** Notes one step, and returns its largest move as a share of the state's range. */
  double note(SolvedPeriod before, SolvedPeriod after) {
    double largest = 0;
    for (int markov = 0; markov < after.values.length; markov++) {
      Sheet[] then = sheets(before, markov);
      Sheet[] now = sheets(after, markov);
      for (int option = 0; option < now.length; option++) {
        for (double each : moves(then[option], now[option])) {
          largest = Math.max(largest, Math.abs(each) / span(now[option].frontier.axis));
        }
      }
    }
    double earlier = ratio;
    ratio = largest / move;
    move = largest;
    steady = Math.abs(ratio - earlier) < STEADY * (1 - ratio);
    return largest;
  }

  /** Whether the moves are still shrinking, above rounding. New grids blur a curved frontier. */
  boolean isClosingIn() {
    return move > STILL && !(ratio >= 1);
  }

  /** The later period of the last step, with its frontiers where they are heading. */
  SolvedPeriod ahead(SolvedPeriod before, SolvedPeriod after) {
    if (!steady) {
      return after;
    }
    double rest = ratio / (1 - ratio);
    move = Double.NaN;
    ValueSurface[] surfaces = new ValueSurface[after.values.length];
    for (int markov = 0; markov < surfaces.length; markov++) {
      Sheet[] then = sheets(before, markov);
      Sheet[] now = sheets(after, markov).clone();
      Arrays.setAll(now, option -> moved(now[option], moves(then[option], now[option]), rest));
      surfaces[markov] = ((TensorSurface) after.values[markov]).with(now);
    }
    return after.with(surfaces, after.approximation);
  }

  private double span(int k) {
    return states.get(k).max() - states.get(k).min();
  }

  private static Sheet[] sheets(SolvedPeriod period, int markov) {
    return ((TensorSurface) period.values[markov]).sheets;
  }

  /** On each line of the later sheet; none unless both have a frontier along the same state. */
  private static double[] moves(Sheet then, Sheet now) {
    if (then == null
        || now == null
        || !now.frontier.exists()
        || then.frontier.axis != now.frontier.axis) {
      return new double[0];
    }
    Frontier.Reader earlier = then.frontier.new Reader();
    double[][] lines = FrontierSearch.points(now.knots, now.frontier.axis);
    return IntStream.range(0, lines.length)
        .mapToDouble(line -> now.frontier.levels[line] - earlier.level(lines[line]))
        .toArray();
  }

  /** A grid measures from its frontier, so its values move along. */
  private static Sheet moved(Sheet sheet, double[] moves, double factor) {
    if (moves.length == 0) {
      return sheet;
    }
    Frontier old = sheet.frontier;
    Arrays.setAll(moves, line -> old.levels[line] + factor * moves[line]);
    Frontier frontier =
        new Frontier(old.axis, old.side, Frontier.others(sheet.knots, old.axis), moves);
    return new Sheet(sheet.knots, frontier, sheet.shape, sheet.values, sheet.policy, sheet.notes);
  }
}
