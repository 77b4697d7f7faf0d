package org.splinefolio.bellman.internal.fewstates;

import java.util.Arrays;
import org.splinefolio.bellman.internal.setup.Lockstep;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.WorkCounts;

/** A job that searches at one row after another, or at many in lockstep if calls are dear. */
abstract class SearchJob extends RowJob {
  private static final long serialVersionUID = 1L;

  private final PreparedModel setup;

  SearchJob(PreparedModel setup, int width, int chunkRows) {
    super(width, setup.largeBatches ? 8 * Lockstep.MOST_LANES : chunkRows);
    this.setup = setup;
  }

  /** As {@link #newProcessor}, for one thread or lane. */
  abstract Rows newSearcher(int capacity, WorkCounts tally);

  @Override
  protected final Rows newProcessor(int capacity, WorkCounts tally) {
    if (!setup.largeBatches) {
      return newSearcher(capacity, tally);
    }
    Rows[] searchers = new Rows[Lockstep.MOST_LANES];
    WorkCounts[] tallies = new WorkCounts[searchers.length];
    Arrays.setAll(tallies, lane -> new WorkCounts());
    return (markov, rows) -> {
      double[][] answers = new double[rows.length][];
      Lockstep.forEach(
          setup,
          rows.length,
          (lane, r) -> {
            if (searchers[lane] == null) {
              searchers[lane] = newSearcher(1, tallies[lane]);
            }
            answers[r] = searchers[lane].process(markov, new double[][] {rows[r]})[0];
          });
      Arrays.stream(tallies).forEach(own -> tally.add(own.drain(), 0));
      return answers;
    };
  }
}
