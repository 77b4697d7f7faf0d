package org.splinefolio.bellman.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.worth.RowMap;

/**
 * Lays out the stages of each period. It begins with the choice among the options, and a subclass
 * does the rest.
 */
abstract class Planner {
  final PreparedModel setup;

  /** The size of the states. */
  final double typical;

  /**
   * Whether code makes some choices. The value then gets one surface over the states, so that the
   * rule is asked at its points alone.
   */
  final boolean ruled;

  private final StateOrder order;

  /**
   * Where one option leads. Its maps take the states, then any choices that a rule's code has made.
   */
  static final class Way {
    final RowMap entry;
    final int width;
    final int stage;
    final RowMap report;

    Way(RowMap entry, int width, int stage, RowMap report) {
      this.entry = entry;
      this.width = width;
      this.stage = stage;
      this.report = report;
    }
  }

  Planner(PreparedModel setup, double typical, boolean ruled, StateOrder order) {
    this.order = order;
    this.setup = setup;
    this.typical = typical;
    this.ruled = ruled;
  }

  /** Without one that is divided out. Only where they get a surface are some of them sparse. */
  abstract StageVariables states();

  /** Adds an option's stages. It is null if the option is not open. */
  abstract Way way(PeriodPlan.Builder builder, int t, int markov, int option, int[] pinned);

  /** The terminal value, and then the conditions under which it is defined. */
  abstract RowMap terminal(int markov);

  final PeriodPlan period(int t) {
    PeriodPlan.Builder builder = new PeriodPlan.Builder();
    int[] first = new int[setup.markovCount];
    int[] pinned = ruled ? RuledMap.pinned(setup, t) : new int[0];
    for (int markov = 0; markov < first.length; markov++) {
      List<Way> ways = new ArrayList<>();
      IntStream.Builder open = IntStream.builder();
      for (int option = 0; option < setup.options; option++) {
        Way way = way(builder, t, markov, option, pinned);
        if (way != null) {
          int[] context = {t, markov, option};
          ways.add(
              !ruled
                  ? way
                  : new Way(
                      new RuledMap(setup, context, order, pinned, way.entry, true),
                      way.width,
                      way.stage,
                      new RuledMap(setup, context, order, pinned, way.report, false)));
          open.add(option);
        }
      }
      ChooseStage choose =
          new ChooseStage(
              states(),
              order,
              ways.stream().mapToInt(way -> way.stage).toArray(),
              open.build().toArray(),
              ways.stream().map(way -> way.entry).toArray(RowMap[]::new),
              ways.stream().mapToInt(way -> way.width).toArray(),
              ways.stream().map(way -> way.report).toArray(RowMap[]::new),
              setup.spec.tasteShocks());
      first[markov] = builder.add(choose, ruled, markov, -1);
    }
    return builder.build(first);
  }
}
