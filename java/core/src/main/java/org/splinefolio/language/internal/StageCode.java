package org.splinefolio.language.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.splinefolio.language.internal.codegen.Column;
import org.splinefolio.language.internal.codegen.CompiledExpressions;
import org.splinefolio.language.internal.graph.Derivative;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Op;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Substitution;
import org.splinefolio.language.internal.scope.Term;
import org.splinefolio.language.internal.syntax.MessageText;
import org.splinefolio.language.internal.tables.CommonTables;
import org.splinefolio.model.Batch;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Stage;

/** The expressions of one stage, compiled for each period when it is first asked for. */
final class StageCode {
  /** Checking stops here. Later periods are still checked when they are compiled. */
  private static final int CHECKED_OPERATIONS = 1_000_000;

  final List<Term> results;
  private final Stage stage;
  private final List<Double> initial;
  private final List<Node> variables;
  private final Node time;
  private final int periods;
  private final Function<Node, Column> arguments;
  private final boolean variesByPeriod;
  private final AtomicReferenceArray<CompiledExpressions> kernels;

  /**
   * @param results one for each of the stage's results
   * @param variables those by which the stage is differentiated
   * @param arguments where each input is found in a batch
   */
  StageCode(
      BatchLayout layout,
      Stage stage,
      List<Term> results,
      List<Node> variables,
      Function<Node, Column> arguments) {
    CommonTables outline = layout.outline;
    this.stage = stage;
    this.results = results;
    this.variables = variables;
    time = outline.scope.time;
    periods = outline.periods;
    this.arguments = arguments;
    variesByPeriod =
        stage != Stage.TERMINAL && results.stream().anyMatch(term -> term.tensor.reads(Role.TIME));
    kernels = new AtomicReferenceArray<>(2 * (variesByPeriod ? periods : 1));
    initial = new ArrayList<>(Collections.nCopies(results.size(), 0.0));
    if (stage == Stage.DECIDE) {
      initial.set(results.size() - 1, 1.0);
    } else if (stage == Stage.TRANSITION) {
      initial.set(layout.states.size(), 1.0);
    }
    int work = 0;
    for (int t = 0; 2 * t < kernels.length() && work < CHECKED_OPERATIONS; t++) {
      Substitution moment = moment(t);
      fold(moment);
      work += moment.graph().operations();
    }
    if (stage != Stage.OUTPUTS) {
      checkIndices(outline.variables.inputs(Role.MARKOV), outline.markov());
      checkIndices(outline.variables.inputs(Role.NEXT_MARKOV), outline.markov());
      checkIndices(outline.variables.inputs(Role.DISCRETE_CHOICE), outline.options);
    }
  }

  /** Finds an array that is indexed by a discrete variable and lacks one of its values. */
  private void checkIndices(List<Node> inputs, List<Discrete> discrete) {
    int work = 0;
    for (int i = 0; i < inputs.size(); i++) {
      for (int k = 0; k < discrete.get(i).size() && work < CHECKED_OPERATIONS; k++) {
        Substitution moment = new Substitution().set(inputs.get(i), discrete.get(i).value(k));
        for (Term term : results) {
          Node fault = moment.fold(term.node()).fault;
          if (fault != null && fault.op == Op.INDEX) {
            moment.foldDefined(term.place, term.node());
          }
        }
        work += moment.graph().operations();
      }
    }
  }

  private Substitution moment(int t) {
    if (stage == Stage.TERMINAL) {
      return new Substitution().set(time, periods);
    }
    return variesByPeriod ? new Substitution().set(time, t) : new Substitution();
  }

  private List<Node> fold(Substitution moment) {
    List<Node> roots = new ArrayList<>();
    results.forEach(term -> roots.add(moment.foldDefined(term.place, term.node())));
    if (stage == Stage.BOUNDS) {
      checkOrder(moment, roots);
    }
    return roots;
  }

  private void checkOrder(Substitution moment, List<Node> bounds) {
    int count = bounds.size() / 2;
    for (int j = 0; j < count; j++) {
      Node min = bounds.get(j);
      Node max = bounds.get(count + j);
      if (min.isConstant() && max.isConstant() && min.value > max.value) {
        throw moment.error(
            results.get(j).place,
            "min ("
                + MessageText.number(min.value)
                + ") is above max ("
                + MessageText.number(max.value)
                + "). Lower min, or raise max.");
      }
    }
  }

  List<Node> nodes() {
    return results.stream().map(Term::node).collect(Collectors.toList());
  }

  boolean reads(Role role) {
    return results.stream().anyMatch(term -> term.tensor.reads(role));
  }

  /** The names of the shocks that are still read once the moment's numbers are put in. */
  Set<String> shocksRead(Substitution moment) {
    List<Node> roots = new ArrayList<>();
    results.forEach(term -> roots.add(moment.fold(term.node())));
    return Node.reachable(roots).stream()
        .filter(node -> node.role == Role.SHOCK)
        .map(node -> node.name)
        .collect(Collectors.toSet());
  }

  FileKey place(int result) {
    return results.get(result).place;
  }

  void run(Batch batch) {
    kernel(batch.t(), batch.wantsDerivatives()).run(batch);
  }

  /** Two threads may compile one kernel at once; they get the same. */
  CompiledExpressions kernel(int t, boolean withDerivatives) {
    int slot = 2 * (variesByPeriod ? t : 0) + (withDerivatives ? 1 : 0);
    if (kernels.get(slot) == null) {
      try {
        kernels.set(slot, compile(t, withDerivatives));
      } catch (Graph.TooLarge e) {
        throw place(0).error("with its derivatives, " + e.getMessage());
      }
    }
    return kernels.get(slot);
  }

  private CompiledExpressions compile(int t, boolean withDerivatives) {
    Substitution moment = moment(t);
    List<Node> roots = fold(moment);
    Map<Column, Node> expressions = new LinkedHashMap<>();
    for (int r = 0; r < roots.size(); r++) {
      // A subclass of DeclaredModel may have overwritten bounds, so those are always written.
      if (stage == Stage.BOUNDS || !roots.get(r).is(initial.get(r))) {
        expressions.put(new Column(Column.Table.RESULTS, r), roots.get(r));
      }
    }
    List<Node> nodes = Node.reachable(roots);
    for (int j = 0; withDerivatives && j < variables.size(); j++) {
      Derivative derivative = new Derivative(moment.graph(), nodes, moment.fold(variables.get(j)));
      for (int r = 0; r < roots.size(); r++) {
        Node slope = derivative.of(roots.get(r));
        if (!slope.is(0)) {
          expressions.put(new Column(Column.Table.DERIVATIVES, r * variables.size() + j), slope);
        }
      }
    }
    return new CompiledExpressions(expressions, arguments);
  }
}
