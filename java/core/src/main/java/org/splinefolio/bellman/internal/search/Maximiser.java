package org.splinefolio.bellman.internal.search;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.data.Columns;
import org.splinefolio.bellman.internal.stages.Decision;
import org.splinefolio.bellman.internal.stages.Objective;
import org.splinefolio.bellman.internal.worth.RowMap;
import org.splinefolio.bellman.internal.worth.Thresholds;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;
import org.splinefolio.bellman.internal.worth.Worth;

/**
 * A stage that makes some continuous choices. A few are searched one within another, which bears
 * any kink, jump or infeasible stretch. More than that go to {@link BatchSearch}.
 */
public class Maximiser implements Worth {
  private static final long serialVersionUID = 1L;

  /** Each further choice multiplies the work of searches within searches by three or four. */
  public static final int MOST_NESTED = 2;

  /** So many are still searched that way where the joint search has failed. */
  public static final int MOST_RESCUED = 4;

  /** The points of a scan that is made only because a search found nothing feasible. */
  private static final int RESCUE_POINTS = 17;

  public final Objective objective;
  public final Decision decision;

  /** The search that is enough for this stage. It is only copied. */
  private final Search usual;

  private transient volatile Thresholds[] alongChoices;

  /** It also tries the values that tests single out. */
  public static Maximiser of(Objective objective, Search usual) {
    return Inaction.from(0, objective, usual);
  }

  Maximiser(Objective objective, Search usual) {
    this.objective = objective;
    decision = objective.decision;
    this.usual = usual;
  }

  public Search usualSearch(double tolerance) {
    return usual.to(tolerance);
  }

  @Override
  public void read(Workspace space, int rows, double[][] inputs, Values out) {
    long mark = space.mark();
    solve(space, rows, inputs, usualSearch(Search.FOR_CHOICES), noGuesses(space, rows), out);
    space.release(mark);
  }

  public double[][] noGuesses(Workspace space, int rows) {
    double[][] found = new double[2 * decision.choices()][];
    Arrays.setAll(found, c -> space.filled(rows, Double.NaN));
    return found;
  }

  /**
   * Finds the best choices and their value.
   *
   * @param found each choice and then its curvature: a guess or NaN, which becomes the best
   */
  public void solve(
      Workspace space, int rows, double[][] inputs, Search search, double[][] found, Values out) {
    space.work.optimisations += search.isHeld() || decision.choices() == 0 ? 0 : rows;
    long mark = space.mark();
    if (search.isHeld()) {
      double[][] choices =
          IntStream.range(0, decision.choices())
              .mapToObj(j -> found[2 * j])
              .toArray(double[][]::new);
      value(space, rows, withChoices(space, rows, inputs, choices), out);
    } else if (decision.choices() > (search.isNested ? MOST_RESCUED : MOST_NESTED)) {
      rescue(
          space,
          StageBatch.of(space, objective, rows).solve(rows, inputs, search, found, out),
          inputs,
          search,
          found,
          out);
    } else {
      solveFrom(0, space, rows, inputs, search, found, out);
    }
    space.release(mark);
  }

  /**
   * At the variables and choices that a search has found, which may break a constraint by rounding.
   */
  public final void value(Workspace space, int rows, double[][] decisions, Values out) {
    objective.read(
        space, rows, decision.outcome.apply(space, rows, decisions, out.mask), false, out);
  }

  private void rescue(
      Workspace space,
      int[] failed,
      double[][] inputs,
      Search search,
      double[][] found,
      Values out) {
    if (decision.choices() > MOST_RESCUED || failed.length == 0) {
      space.work.unconverged += IntStream.of(failed).filter(r -> out.shortfall[r] == 0).count();
      return;
    }
    double[][] own = space.gather(found, failed, failed.length);
    Values values = new Values(space, out.slope.length, out.mask);
    solveFrom(
        0,
        space,
        failed.length,
        space.gather(inputs, failed, failed.length),
        Search.local(search.tolerance, decision.choices()),
        own,
        values);
    for (int i = 0; i < failed.length; i++) {
      if (!out.beats(failed[i], values, i)) {
        out.set(failed[i], values, i);
        Columns.copyRow(own, i, found, failed[i]);
      }
    }
  }

  /** The same, but with choices that keep to their bounds exactly, for a user to see. */
  public void answer(
      Workspace space, int rows, double[][] inputs, Search search, double[][] found, Values out) {
    solve(space, rows, inputs, search, found, out);
    long mark = space.mark();
    double[][] known = inputs;
    Search local = Search.local(search.tolerance, decision.choices());
    Values again = new Values(space, inputs.length + decision.choices(), 0);
    for (int j = 0; j < decision.choices() && decision.choices() <= MOST_NESTED; j++) {
      if (j > 0) {
        // From the brink of a jump, a local search may start on the wrong side.
        boolean jumps = decision.outcome.isOpaque() || along(j).anyJumps();
        double[][] own = Arrays.copyOfRange(found, 2 * j, found.length);
        solveFrom(j, space, rows, known, jumps ? search : local, own, again);
      }
      Interval interval = new Interval(space, rows, known, decision, j, 0);
      known = Arrays.copyOf(known, known.length + 1);
      known[known.length - 1] = space.take();
      for (int r = 0; r < rows; r++) {
        known[known.length - 1][r] = found[2 * j][r];
        found[2 * j][r] = interval.reported(r, found[2 * j][r]);
      }
    }
    space.release(mark);
  }

  /** The variables and then the choices, within their bounds. */
  public double[][] withChoices(Workspace space, int rows, double[][] inputs, double[][] choices) {
    double[][] known = inputs;
    for (int j = 0; j < choices.length; j++) {
      Interval interval = new Interval(space, rows, known, decision, j, 0);
      known = Arrays.copyOf(known, known.length + 1);
      known[known.length - 1] = space.take();
      for (int r = 0; r < rows; r++) {
        known[known.length - 1][r] =
            interval.hasRoom(r) ? interval.taken(r, choices[j][r]) : Double.NaN;
      }
    }
    return known;
  }

  /** The same for choices that are given as shares of the ranges over which they are scanned. */
  public double[][] withShares(Workspace space, int rows, double[][] inputs, double[][] shares) {
    double[][] known = inputs;
    for (int j = 0; j < shares.length; j++) {
      Interval interval = new Interval(space, rows, known, decision, j, 0);
      known = Arrays.copyOf(known, known.length + 1);
      known[known.length - 1] = space.take();
      for (int r = 0; r < rows; r++) {
        known[known.length - 1][r] =
            interval.hasRoom(r) ? interval.atShare(r, shares[j][r]) : Double.NaN;
      }
    }
    return known;
  }

  private void solveFrom(
      int choice,
      Workspace space,
      int rows,
      double[][] inputs,
      Search search,
      double[][] found,
      Values out) {
    if (choice == decision.choices()) {
      objective.read(space, rows, inputs, out);
      return;
    }
    long mark = space.mark();
    Profile profile =
        (count, arguments, later, values) ->
            solveFrom(choice + 1, space, count, arguments, search, later, values);
    Interval interval = new Interval(space, rows, inputs, decision, choice, out.mask);
    LineSearch line =
        new LineSearch(
            space, profile, inputs, interval, along(choice), search, out.mask, found.length - 2);
    int[] open = space.takeWholes();
    int count = 0;
    for (int r = 0; r < rows; r++) {
      if (!interval.hasRoom(r)) {
        interval.fail(r, out);
      } else if (search.scans[choice] > 0 && Double.isNaN(found[0][r])) {
        out.setUndefined(r);
      } else {
        found[0][r] = interval.start(r, found[0][r]);
        open[count++] = r;
      }
    }

    line.trusting = search.trustsCurvatures && choice == 0;
    run(line, choice, open, count, interval.low, interval.high, found, out);
    line.trusting = false;
    count = 0;
    for (int r = 0; r < rows; r++) {
      if (interval.hasRoom(r) && (search.scans[choice] > 0 || out.shortfall[r] == Values.UNKNOWN)) {
        open[count++] = r;
      }
    }
    if (count > 0) {
      Scan scan = new Scan(space, profile, inputs, interval, found.length - 2);
      int points = search.scans[choice] > 0 ? search.scans[choice] : RESCUE_POINTS;
      for (int zoom = 0; zoom <= (choice == 0 ? search.zooms : 0); zoom++) {
        scan.run(
            open,
            count,
            points,
            zoom == 0 ? along(choice) : Thresholds.NONE,
            zoom == 0 ? null : found[0]);
        search.multimodal[choice] |= scan.multimodal;
        for (int rank = 0; rank < Scan.KEPT; rank++) {
          lookInto(space, line, choice, scan, rank, open, count, found, out);
        }
      }
    }
    space.release(mark);
  }

  private void run(
      LineSearch line,
      int choice,
      int[] rows,
      int count,
      double[] from,
      double[] to,
      double[][] found,
      Values out) {
    line.run(rows, count, from, to, found, out);
    if (line.jumps.count > 0 && out.mask != 0 && along(choice).count() > 0) {
      line.jumps.follow(out);
    } else if (line.jumps.count > 0 && decision.outcome.isOpaque()) {
      HiddenJumps.follow(line, decision, found, out);
    }
  }

  /** Searches each row's stretch of one rank, unless it cannot beat what is known, or holds it. */
  private void lookInto(
      Workspace space,
      LineSearch line,
      int choice,
      Scan scan,
      int rank,
      int[] rows,
      int count,
      double[][] found,
      Values out) {
    long mark = space.mark();
    int[] chosen = space.takeWholes();
    int left = 0;
    for (int i = 0; i < count; i++) {
      int r = rows[i];
      boolean holds = found[0][r] >= scan.from[rank][r] && found[0][r] <= scan.to[rank][r];
      if (out.shortfall[r] == 0
          ? scan.promise[rank][r] > out.value[r] && !holds
          : !Double.isNaN(scan.promise[rank][r])) {
        chosen[left++] = r;
      }
    }
    if (left > 0) {
      Values other = new Values(space, out.slope.length, out.mask);
      int[] used = space.takeWholes();
      System.arraycopy(chosen, 0, used, 0, left);
      run(line, choice, used, left, scan.from[rank], scan.to[rank], scan.starts[rank], other);
      for (int i = 0; i < left; i++) {
        int r = chosen[i];
        if (other.beats(r, out, r) || Double.isNaN(found[0][r])) {
          out.set(r, other, r);
          Columns.copyRow(scan.starts[rank], r, found, r);
        }
      }
    }
    space.release(mark);
  }

  /**
   * The thresholds that a choice crosses wherever the later ones stand, and the jumps that the last
   * cannot avoid once it is on a bound.
   */
  private Thresholds along(int choice) {
    Thresholds[] known = alongChoices;
    if (known == null) {
      Thresholds all = objective.thresholds();
      known = new Thresholds[decision.choices()];
      for (int j = 0; j < known.length; j++) {
        int own = decision.inputs + j;
        known[j] =
            all.reading(1L << own, -2L << own).holding(own + 1, new double[known.length - j - 1]);
        for (int side = 0; side < 2 && j + 2 == known.length; side++) {
          known[j] =
              known[j].and(
                  all.reading(2L << own, 0)
                      .jumping()
                      .with(own + 1, decision.bounds[j + 1], side)
                      .reading(1L << own, 0));
        }
      }
      alongChoices = known;
    }
    return known[choice];
  }

  /**
   * Those that no choice moves, and the jumps that the first cannot avoid once it is on a bound.
   */
  @Override
  public Thresholds thresholds() {
    Thresholds all = objective.thresholds();
    for (RowMap bounds : decision.bounds) {
      all = all.and(bounds.thresholds());
    }
    all =
        all.reading(-1, -1L << decision.inputs)
            .holding(decision.inputs, new double[decision.choices()]);
    for (int side = 0; side < 2 && decision.choices() > 0; side++) {
      all =
          all.and(
              along(0).jumping().with(decision.inputs, decision.bounds[0], side).reading(-1, 0));
    }
    return all;
  }
}
