package org.splinefolio.language.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.splinefolio.language.internal.graph.Interpreter;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.scope.Substitution;
import org.splinefolio.language.internal.tables.CommonTables;
import org.splinefolio.language.internal.tables.MarkovChain;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.internal.MarkovRows;
import org.splinefolio.model.internal.SparseRow;

/**
 * The joint transition of a model's Markov variables. Given the present they move independently,
 * but for those whose laws of motion share a shock.
 */
final class MarkovMoves implements MarkovRows {
  private final CommonTables outline;
  private final List<Discrete> markov;
  private final List<Dependence.Cases<Move>> matrices = new ArrayList<>();
  private final List<Laws> laws;
  private final Dependence dependence;
  private final Interpreter conditions;

  /** An option is infeasible where one of the conditions is not at least zero. */
  MarkovMoves(CommonTables outline, List<Node> conditions) {
    this.outline = outline;
    markov = outline.markov();
    this.conditions = new Interpreter(conditions, Laws.inputs(outline));
    laws = Laws.of(outline);
    List<Node> read = new ArrayList<>();
    laws.forEach(group -> read.addAll(group.reads));
    for (int i = 0; i < markov.size(); i++) {
      MarkovChain chain = outline.chains.get(i);
      if (chain.law == null) {
        List<Node> own =
            chain.reads(outline.scope.time, outline.variables.inputs(Role.MARKOV).get(i));
        int stride = Dependence.stride(markov, i);
        read.addAll(own);
        matrices.add(
            new Dependence(outline, own)
                .remembering(
                    (t, from, option) ->
                        Move.of(
                            chain.nominalRow(
                                moment(t, from, option), t, from / stride % chain.variable.size()),
                            stride)));
      }
    }
    dependence = new Dependence(outline, read);
  }

  boolean reads(Role role) {
    return outline.chains.stream().anyMatch(chain -> chain.reads(role));
  }

  /** Sets only the kinds of variable that are read, so that a message names only what matters. */
  private Substitution moment(int t, int from, int option) {
    Substitution moment = new Substitution();
    if (reads(Role.TIME)) {
      moment.set(outline.scope.time, t);
    }
    moment.set(outline.variables.inputs(Role.MARKOV), Discrete.jointValues(markov, from));
    if (reads(Role.DISCRETE_CHOICE)) {
      moment.set(
          outline.variables.inputs(Role.DISCRETE_CHOICE),
          Discrete.jointValues(outline.options, option));
    }
    return moment;
  }

  @Override
  public void write(int t, int from, int option, SparseRow row) {
    row.reset();
    for (int i = 0; i < matrices.size(); i++) {
      Move move = matrices.get(i).at(t, from, option);
      row.multiply(move.steps, move.chances);
    }
    for (int i = 0; i < laws.size(); i++) {
      Laws group = laws.get(i);
      Move move = group.at(t, from, option);
      if (move == Laws.ASTRAY) {
        // Nobody takes an infeasible option, so where it would lead is no fault.
        if (DoubleStream.of(conditions.at(group.arguments(t, from, option)))
            .allMatch(slack -> slack >= 0)) {
          throw group.astray(moment(t, from, option), t, from, option);
        }
        move = group.staying(from);
      }
      row.multiply(move.steps, move.chances);
    }
  }

  @Override
  public int key(int from, int option) {
    return dependence.key(from, option);
  }

  @Override
  public int keys() {
    return dependence.keys();
  }
}
