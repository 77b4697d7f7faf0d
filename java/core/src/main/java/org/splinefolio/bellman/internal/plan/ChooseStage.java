package org.splinefolio.bellman.internal.plan;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.splinefolio.bellman.internal.data.Tape;
import org.splinefolio.bellman.internal.setup.QuadratureChoice;
import org.splinefolio.bellman.internal.stages.BiasedOptions;
import org.splinefolio.bellman.internal.stages.Options;
import org.splinefolio.bellman.internal.worth.RowMap;
import org.splinefolio.bellman.internal.worth.Worth;

/** The choice among the discrete options, with which a period begins. */
public final class ChooseStage extends PlannedStage {
  private static final long serialVersionUID = 1L;

  /** The joint discrete choices that are open here. */
  public final int[] options;

  /** For each: from the states and its stages' choices to the model's own choices. */
  public final RowMap[] reports;

  /** That of its variables. */
  public final StateOrder order;

  private final RowMap[] entries;
  private final int[] widths;
  private final double tasteShocks;

  ChooseStage(
      StageVariables variables,
      StateOrder order,
      int[] next,
      int[] options,
      RowMap[] entries,
      int[] widths,
      RowMap[] reports,
      double tasteShocks) {
    super(variables, next);
    this.order = order;
    this.options = options;
    this.entries = entries;
    this.widths = widths;
    this.reports = reports;
    this.tasteShocks = tasteShocks;
  }

  @Override
  public Worth bind(Worth[] following, int[] effort, QuadratureChoice rule) {
    return isBiased()
        ? new BiasedOptions(variables.count(), entries, widths, following, tasteShocks)
        : new Options(variables.count(), entries, widths, following, tasteShocks);
  }

  /** Whether the options' stages are followed by as many for their long-run values. */
  public boolean isBiased() {
    return next.length > options.length;
  }

  ChooseStage withLongRun(int[] deciding, int[] longRun) {
    return new ChooseStage(
        variables,
        order,
        IntStream.concat(IntStream.of(deciding), IntStream.of(longRun)).toArray(),
        options,
        Stream.of(entries, entries).flatMap(Arrays::stream).toArray(RowMap[]::new),
        IntStream.concat(IntStream.of(widths), IntStream.of(widths)).toArray(),
        reports,
        tasteShocks);
  }

  @Override
  PlannedStage before(int[] following) {
    return new ChooseStage(
        variables, order, following, options, entries, widths, reports, tasteShocks);
  }

  @Override
  public int efforts() {
    return 0;
  }

  @Override
  Object content() {
    return this;
  }

  @Override
  RowMap mapTo(int following) {
    return entries[following];
  }

  @Override
  void save(Tape tape, MapCodec maps) {
    if (variables.hasSparse()) {
      order.save(tape);
    }
    tape.putWholes(options).putWholes(widths).putReal(tasteShocks);
    maps.save(tape, entries);
    maps.save(tape, reports);
  }

  static ChooseStage load(Tape tape, MapCodec maps, StageVariables variables, int[] next) {
    StateOrder order =
        variables.hasSparse() ? StateOrder.load(tape, variables.count()) : StateOrder.DECLARED;
    int[] options = tape.wholes();
    int[] widths = tape.wholes();
    double tasteShocks = tape.real();
    return new ChooseStage(
        variables, order, next, options, maps.load(tape), widths, maps.load(tape), tasteShocks);
  }
}
