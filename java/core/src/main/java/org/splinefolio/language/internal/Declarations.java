package org.splinefolio.language.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Substitution;
import org.splinefolio.language.internal.scope.Term;
import org.splinefolio.language.internal.tables.Categorical;
import org.splinefolio.language.internal.tables.CommonTables;
import org.splinefolio.language.internal.tables.Distribution;
import org.splinefolio.language.internal.tables.SeenShockStates;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Stage;
import org.splinefolio.model.Variable;

/**
 * The tables of a model whose functions are the user's code: those of a model file, without the
 * equations. {@code constraints} and {@code outputs} are lists of names, post-decision variables
 * have no value, and {@code derivatives}, {@code preferences.growth}, {@code preferences.framing}
 * and {@code preferences.bequest} are true if the code writes them. See {@link DeclaredModel}.
 */
public final class Declarations {
  final PeriodInputs environment;
  final StageCode bounds;
  final CommonTables outline;
  private final List<Variable> postDecision = new ArrayList<>();

  private Declarations(Section file, String... otherKeys) {
    List<String> keys = new ArrayList<>(Arrays.asList("outputs", "derivatives"));
    keys.addAll(Arrays.asList(otherKeys));
    for (FileKey shock : FileKey.all(file, "shocks")) {
      if (SeenShockStates.isSeen(shock)) {
        throw shock
            .child("seen")
            .error("needs a model of equations. In a model of code, make the shock a state.");
      }
    }
    outline = new CommonTables(file, keys, (scope, variables) -> {});
    for (String key : Arrays.asList(outline.tastes.flowKey(), "terminal")) {
      if (outline.tastes.table.has(key)) {
        throw outline.tastes.table.error(key, "comes from the model's code. Remove it here.");
      }
    }
    for (Distribution shock : outline.shocks.keySet()) {
      if (shock instanceof Categorical && ((Categorical) shock).hasRows()) {
        throw shock.place.error("needs a flat list of values. Draw a row's number instead.");
      }
    }
    for (FileKey place : FileKey.all(file, "post_decision")) {
      place.settings("{ min = 0, max = 1 }", "min", "max", "size", "scale", "simplex");
      int size = outline.variables.declaredSize(place, "min", "max");
      outline.variables.add(Role.POST_DECISION, place, size);
    }
    for (FileKey place : outline.variables.places(Role.POST_DECISION)) {
      postDecision.addAll(outline.ranges.read(place));
    }
    List<Term> limits = outline.bounds();
    for (Term limit : limits) {
      limit.readingOnly(
          "Make that a constraint.", Role.TIME, Role.STATE, Role.MARKOV, Role.DISCRETE_CHOICE);
    }
    bounds =
        new StageCode(
            new BatchLayout(outline, null),
            Stage.BOUNDS,
            limits,
            Collections.emptyList(),
            outline.variables.arguments());
    spec();
    environment = new PeriodInputs(outline, null, Collections.emptyList());
  }

  /**
   * Reads and checks the tables.
   *
   * @param otherKeys top-level keys that the caller reads itself, such as the path of a library
   */
  public static Declarations of(Section file, String... otherKeys) {
    return new FileKey(file, null).limit(() -> new Declarations(file, otherKeys));
  }

  /** What the file declares, and these features. */
  public ModelSpec spec(Feature... features) {
    Section file = outline.file;
    Map<String, List<String>> outputs = new LinkedHashMap<>();
    file.texts("outputs").forEach(name -> outputs.put(name, Collections.singletonList(name)));
    ModelSpec.Builder spec = outline.spec(outputs).with(features);
    file.texts("constraints").forEach(spec::constraint);
    postDecision.forEach(spec::postDecision);
    if (file.flag("derivatives", false)) {
      spec.with(Feature.DERIVATIVES);
    }
    for (Feature feature : Arrays.asList(Feature.GROWTH, Feature.FRAMING, Feature.BEQUEST)) {
      if (outline.tastes.table.flag(feature.name().toLowerCase(Locale.ROOT), false)) {
        spec.with(feature);
      }
    }
    return file.blame(null, spec::build);
  }

  /** The variables of a role in column order, each with its size: 0 for a scalar. */
  public Map<String, Integer> variables(Role role) {
    Map<String, Integer> sizes = new LinkedHashMap<>();
    outline.variables.places(role).forEach(p -> sizes.put(p.key, outline.variables.size(p)));
    return sizes;
  }

  /**
   * The parameters in period {@code t}, in the file's order: each a Double, a double[], a
   * double[][] or, with more indices, an Object[] of those.
   */
  public Map<String, Object> parameters(int t) {
    Substitution moment = new Substitution().set(outline.scope.time, t);
    Map<String, Object> parameters = new LinkedHashMap<>();
    for (FileKey place : FileKey.all(outline.file, "parameters")) {
      parameters.put(place.key, nested(moment, outline.scope.get(place.key), t));
    }
    return parameters;
  }

  /** All those numbers in one array, each matrix row by row. */
  public double[] flatParameters(int t) {
    Substitution moment = new Substitution().set(outline.scope.time, t);
    return FileKey.all(outline.file, "parameters").stream()
        .flatMapToDouble(place -> Arrays.stream(values(moment, outline.scope.get(place.key), t)))
        .toArray();
  }

  private Object nested(Substitution moment, Term term, int t) {
    int rank = term.tensor.rank();
    if (rank < 2) {
      double[] values = values(moment, term, t);
      return rank == 0 ? (Object) values[0] : values;
    }
    Object[] rows =
        rank == 2 ? new double[term.tensor.shape[0]][] : new Object[term.tensor.shape[0]];
    Arrays.setAll(rows, i -> nested(moment, new Term(term.place, term.tensor.slice(i)), t));
    return rows;
  }

  /** An entry of a table by period has no value at the terminal one, where it is NaN. */
  private double[] values(Substitution moment, Term term, int t) {
    if (t < outline.periods) {
      return moment.values(term);
    }
    return term.tensor.nodes.stream()
        .map(moment::fold)
        .mapToDouble(node -> node.isConstant() ? node.value : Double.NaN)
        .toArray();
  }
}
