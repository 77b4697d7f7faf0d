package org.splinefolio.bellman.internal.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.splinefolio.bellman.internal.plan.ChooseStage;
import org.splinefolio.bellman.internal.search.LongRunValue;
import org.splinefolio.bellman.internal.search.Maximiser;
import org.splinefolio.bellman.internal.search.Rivals;
import org.splinefolio.bellman.internal.search.Search;
import org.splinefolio.bellman.internal.stages.Decision;
import org.splinefolio.bellman.internal.stages.Options;
import org.splinefolio.bellman.internal.worth.Mapped;
import org.splinefolio.bellman.internal.worth.Values;
import org.splinefolio.bellman.internal.worth.Workspace;

/**
 * The best continuous choices under one option, at some states of a solved period, found afresh.
 */
final class Answers {
  /** Where nothing is saved, the portfolio is that of savings this share of the states' size. */
  private static final double NUDGE = 1e-7;

  final Values values;

  /** What those choices are worth in the long run. It differs only under present bias. */
  final Values longRun;

  /** A column for each of the model's continuous choices. */
  final double[][] choices;

  /** How far outside a surface each decision leads, as a share of that surface's length. */
  final double[] outside;

  /** 1 where some choice makes no difference, and else 0. */
  final double[] flat;

  /** The share of the value that the judge would gain by changing the choices. */
  final double[] regret;

  /** The choices that it would change them to; null without a judge. */
  final double[][] mended;

  /** The first stage's variables and its choices. */
  double[][] decided;

  private final Workspace space;
  private final Wiring wiring;
  private final Wiring judge;
  private final int rows;
  private final Care care;
  private final List<double[]> made;
  private final List<double[]> madeByJudge;

  /**
   * The option is counted among those that are open. The judge is another solve of the period, or
   * null.
   */
  Answers(
      Workspace space,
      Wiring wiring,
      int markov,
      int option,
      int rows,
      double[][] states,
      Care care,
      Wiring judge) {
    this.judge = judge;
    regret = space.filled(rows, 0);
    this.space = space;
    this.wiring = wiring;
    this.rows = rows;
    this.care = care;
    ChooseStage stage = wiring.choice(markov);
    Options options = (Options) wiring.worked[wiring.plan.first[markov]];
    outside = space.filled(rows, 0);
    flat = space.filled(rows, 0);
    made = new ArrayList<>(Arrays.asList(states));
    madeByJudge = new ArrayList<>(made);
    int width = options.widths[option];
    Mapped entry = options.maps[option].apply(space, rows, states, 0);
    values = new Values(space, width, 0);

    decide(stage.next[option], Arrays.copyOf(entry.value, width), values);
    longRun = stage.isBiased() ? new Values(space, width, 0) : values;
    if (stage.isBiased()) {
      ((LongRunValue) wiring.worked[stage.next[stage.options.length + option]])
          .value(space, rows, decided, longRun);
    }
    choices = stage.reports[option].apply(space, rows, made.toArray(new double[0][]), 0).value;
    mended =
        judge == null
            ? null
            : stage.reports[option].apply(space, rows, madeByJudge.toArray(new double[0][]), 0)
                .value;
    for (int r = 0; r < rows; r++) {
      int broken = entry.worst(width, r);
      if (broken >= 0) {
        entry.fail(broken, r, values);
      }
    }
  }

  /** Adds the choices of a stage, and of any that follows it, to those made. */
  private void decide(int stage, double[][] inputs, Values out) {
    Maximiser search = (Maximiser) wiring.worked[stage];
    Decision decision = search.decision;
    double[][] found = Guesses.of(space, rows, inputs, search, wiring.surfaces[stage]);
    Search how = care.search(search, wiring.efforts[stage]);
    if (care != Care.GUIDED
        || !GuidedSearch.answer(space, wiring, stage, rows, inputs, how, found, out)) {
      search.answer(space, rows, inputs, how, found, out);
    }
    if (inputs.length > 0 && IntStream.range(0, rows).anyMatch(r -> isFlat(found, r))) {
      takeLimits(search, inputs, found);
      IntStream.range(0, rows).forEach(r -> flat[r] = isFlat(found, r) ? 1 : flat[r]);
    }
    if (judge != null) {
      addRegret((Maximiser) judge.worked[stage], inputs, found);
    }
    double[][] all = Arrays.copyOf(inputs, inputs.length + decision.choices());
    for (int j = 0; j < decision.choices(); j++) {
      all[inputs.length + j] = found[2 * j];
      made.add(found[2 * j]);
    }
    decided = decided == null ? all : decided;
    if (search.objective.next == null) {
      return;
    }
    int next = wiring.plan.stages[stage].next[0];
    double[][] onward =
        Arrays.copyOf(decision.outcome.apply(space, rows, all, 0).value, decision.onward);
    search.objective.next.noteOutside(space, rows, onward, outside);
    if (next >= 0 && wiring.worked[next] instanceof Maximiser) {
      decide(next, onward, new Values(space, onward.length, 0));
    }
  }

  private void addRegret(Maximiser theirs, double[][] inputs, double[][] found) {
    Values held = new Values(space, inputs.length, 0);
    Values best = new Values(space, inputs.length, 0);
    double[][] moved = space.gather(found, IntStream.range(0, rows).toArray(), rows);
    theirs.solve(space, rows, inputs, Search.held(found.length / 2), moved, held);
    theirs.solve(
        space, rows, inputs, Rivals.forAnswers(new int[found.length / 2], true), moved, best);
    for (int c = 0; c < moved.length; c += 2) {
      madeByJudge.add(moved[c]);
    }
    for (int r = 0; r < rows; r++) {
      regret[r] +=
          held.shortfall[r] == 0 && best.shortfall[r] == 0
              ? Math.abs(1 - held.value[r] / best.value[r])
              : 1;
    }
  }

  private static boolean isFlat(double[][] found, int r) {
    for (int c = 1; c < found.length; c += 2) {
      if (found[c][r] == 0) {
        return true;
      }
    }
    return false;
  }

  /** A portfolio that makes no difference, since nothing is saved, is that of the first savings. */
  private void takeLimits(Maximiser search, double[][] inputs, double[][] found) {
    if (search.decision.weights.flow != 0) {
      return;
    }
    long mark = space.mark();
    int[] some = IntStream.range(0, rows).filter(r -> isFlat(found, r)).toArray();
    double[][] near = space.gather(inputs, some, some.length);
    double[][] limits = search.noGuesses(space, some.length);
    Values there = new Values(space, inputs.length, 0);
    Search local = Search.local(Search.FOR_CHOICES, search.decision.choices());
    IntStream.range(0, some.length).forEach(i -> near[0][i] += NUDGE * search.decision.typical);
    search.solve(space, some.length, near, local, limits, there);
    double[][] beside =
        space.gather(limits, IntStream.range(0, some.length).toArray(), some.length);
    search.answer(
        space, some.length, space.gather(inputs, some, some.length), local, limits, there);
    for (int i = 0; i < some.length; i++) {
      if (there.shortfall[i] == 0 && isFlat(limits, i)) {
        for (int j = 0; j < found.length; j += 2) {
          found[j][some[i]] = limits[j][i];
          found[j + 1][some[i]] = beside[j + 1][i];
        }
      }
    }
    space.release(mark);
  }
}
