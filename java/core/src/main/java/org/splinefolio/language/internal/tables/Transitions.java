package org.splinefolio.language.internal.tables;

import java.util.ArrayList;
import java.util.List;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.graph.Tensor;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Scope;
import org.splinefolio.language.internal.scope.Term;
import org.splinefolio.language.internal.scope.Variables;

/** Reads [transition], and gives next() of a continuous state its meaning. */
public final class Transitions {
  private Transitions() {}

  public static void declareNames(Section file, Scope scope, Variables variables) {
    Section table = file.section("transition");
    for (FileKey state : variables.places(Role.STATE)) {
      FileKey place = new FileKey(table, state.key);
      scope.bind(name(state), place, () -> read(place, scope, variables.size(state)));
    }
    scope.followStates(
        input -> {
          FileKey state =
              variables.places(Role.STATE).stream()
                  .filter(place -> variables.tensor(place).nodes.contains(input))
                  .findFirst()
                  .orElseThrow(IllegalStateException::new);
          return scope.get(name(state)).tensor.at(variables.tensor(state).nodes.indexOf(input));
        });
  }

  private static String name(FileKey state) {
    return "next(" + state.key + ")";
  }

  /** A vector state may have one key, or one for each of its columns. */
  private static Tensor read(FileKey place, Scope scope, int size) {
    if (place.isGiven()) {
      return scope.read(place).fit(size).tensor;
    }
    List<String> columns = Tensor.columns(place.key, size);
    if (columns.stream().noneMatch(place.table::has)) {
      throw place.error("is missing. Give next period's " + place.key + " in [transition].");
    }
    List<Node> nodes = new ArrayList<>();
    columns.forEach(key -> nodes.add(scope.read(new FileKey(place.table, key)).single().node()));
    return Tensor.vector(nodes);
  }

  /** The next value of each continuous state, column by column. */
  public static List<Term> read(CommonTables outline) {
    Section table = outline.file.section("transition");
    for (FileKey chain : outline.variables.places(Role.MARKOV)) {
      if (table.has(chain.key)) {
        throw table.error(
            chain.key,
            "is a Markov state, which moves by its own transition or next. Remove it here.");
      }
    }
    List<String> keys = new ArrayList<>();
    for (FileKey state : outline.variables.places(Role.STATE)) {
      keys.add(state.key);
      if (!table.has(state.key) && outline.variables.size(state) > 0) {
        keys.addAll(outline.variables.tensor(state).columns(state.key));
      }
    }
    table.allowOnly(keys);
    List<Term> next = new ArrayList<>();
    for (FileKey state : outline.variables.places(Role.STATE)) {
      Tensor values = outline.scope.get(name(state)).tensor;
      List<String> columns = values.columns(state.key);
      for (int i = 0; i < values.size(); i++) {
        FileKey place = new FileKey(table, table.has(state.key) ? state.key : columns.get(i));
        next.add(new Term(place, Tensor.scalar(values.at(i))));
      }
    }
    return next;
  }
}
