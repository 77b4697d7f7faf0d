package org.splinefolio.language.internal.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.graph.Graph;
import org.splinefolio.language.internal.graph.Homogeneity;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Rewriter;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Tensor;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Scope;
import org.splinefolio.language.internal.scope.Term;
import org.splinefolio.model.Preferences;
import org.splinefolio.model.Variable;

/** Reads [post_decision], and rewrites the future in terms of its variables. */
public final class PostDecision {
  private static final String FACTOR = "factor";

  /** What each variable is, in states and choices. */
  public final List<Term> values = new ArrayList<>();

  /** The homogeneity factor; 1 if there is none. */
  public final Term factor;

  private final CommonTables outline;
  private final Graph graph;
  private final Map<Node, Node> inputs = new HashMap<>();

  /** Lets expressions use the variables' names, unless those already name the same thing. */
  public static void declareNames(Section file, Scope scope) {
    for (FileKey place : variablePlaces(file)) {
      if (!scope.has(place.key)) {
        scope.declare(place, () -> scope.read(valuePlace(place)).tensor);
      }
    }
  }

  private static List<FileKey> variablePlaces(Section file) {
    List<FileKey> places = FileKey.all(file, "post_decision");
    places.removeIf(place -> place.key.equals(FACTOR) && !(place.raw() instanceof Section));
    return places;
  }

  private static FileKey valuePlace(FileKey place) {
    return place.raw() instanceof Section ? place.child("value") : place;
  }

  public PostDecision(CommonTables outline) {
    this.outline = outline;
    graph = outline.scope.graph;
    variablePlaces(outline.file).forEach(this::read);
    FileKey place = new FileKey(outline.file.section("post_decision"), FACTOR);
    if (!place.isGiven() || place.raw() instanceof Section) {
      factor = new Term(place, outline.scope.number(1));
      return;
    }
    factor = outline.scope.read(place).single().knownWhenChoosing();
    if (outline.tastes.type == Preferences.Type.ADDITIVE) {
      throw place.error("needs type \"crra\" or \"epstein-zin\", whose value scales with wealth.");
    }
    if (values.isEmpty() || !factor.tensor.reads(Role.STATE, Role.CHOICE)) {
      throw place.error("must use a state or a choice, and needs a variable beside it. Remove it.");
    }
    if (inputs.putIfAbsent(factor.node(), factorInput()) != null) {
      throw place.error("is a post-decision variable too. Keep it as one or the other.");
    }
  }

  private Node factorInput() {
    return graph.input(Role.POST_DECISION, "the factor");
  }

  private void read(FileKey place) {
    Term value = outline.scope.get(place.key);
    if (valuePlace(place).isGiven()) {
      Term given = outline.scope.read(valuePlace(place));
      if (!given.tensor.nodes.equals(value.tensor.nodes)) {
        throw place.error(
            place.key + " means something else in [" + value.place.table.path() + "]. Rename one.");
      }
      value = given;
    }
    int size = value.tensor.rank() == 0 ? 0 : value.tensor.size();
    if (place.raw() instanceof Section) {
      place.settings("{ min = 0, max = 1 }", "value", "min", "max", "size", "scale", "simplex");
      size = place.child("size").isGiven() ? outline.variables.declaredSize(place) : size;
    }
    value = new Term(valuePlace(place).isGiven() ? value.place : place, value.tensor);
    Tensor own = outline.variables.add(Role.POST_DECISION, place, size);
    List<Term> entries = value.knownWhenChoosing().fit(size).entries();
    for (int i = 0; i < entries.size(); i++) {
      Node node = entries.get(i).node();
      if (!node.reads(Role.STATE, Role.CHOICE) || inputs.put(node, own.at(i)) != null) {
        throw place.error(
            "must use a continuous state or choice, and differ from the other variables. Remove"
                + " it: the transition may read t, Markov states and discrete choices anyway.");
      }
    }
    values.addAll(entries);
  }

  public boolean hasFactor() {
    return !factor.node().isConstant();
  }

  /** The inputs by which the transition is differentiated. */
  public List<Node> variables() {
    return outline.variables.inputs(values.isEmpty() ? Role.CHOICE : Role.POST_DECISION);
  }

  /** The range of each variable: as given, or else as far as the feasible choices reach. */
  public List<Variable> ranges(Supplier<SampledRange> reach) {
    List<Variable> ranges = new ArrayList<>();
    for (FileKey place : outline.variables.places(Role.POST_DECISION)) {
      boolean isTable = place.raw() instanceof Section;
      if (isTable && (place.child("min").isGiven() || place.child("max").isGiven())) {
        ranges.addAll(outline.ranges.read(place));
        continue;
      }
      for (Node input : outline.variables.tensor(place).nodes) {
        Variable range = reach.get().range(input.name, values.get(ranges.size()));
        ranges.add(
            isTable
                ? place.blame(() -> range.withScale(Ranges.scale(place, range.scale())))
                : range);
      }
    }
    return ranges;
  }

  /**
   * The term in post-decision variables, and per unit of the factor.
   *
   * @param degree 0 for a next state, 1 for what is in this period's units
   */
  public Term rewrite(Term term, int degree) {
    if (values.isEmpty()) {
      return term;
    }
    Node node = new Rewriter(graph, inputs::get).apply(term.node());
    term.with(node)
        .readingOnly(
            "With [post_decision], write it with the names of those variables, or add one.",
            Role.TIME,
            Role.MARKOV,
            Role.DISCRETE_CHOICE,
            Role.POST_DECISION,
            Role.SHOCK,
            Role.NEXT_MARKOV);
    if (!hasFactor()) {
      return term.with(node);
    }
    Node input = factorInput();
    if (!new Homogeneity(Collections.singletonList(node), input).hasDegree(node, degree)) {
      throw term.place.error(
          (degree == 0 ? "must not change with " : "must be proportional to ")
              + factor.place.quote()
              + ", given the post-decision variables. Rewrite it so, or remove the factor.");
    }
    return term.with(new Rewriter(graph, n -> n == input ? graph.constant(1) : null).apply(node));
  }
}
