package org.splinefolio.bridge.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bridge.internal.ColumnNames.Field;
import org.splinefolio.language.internal.DeclaredModel;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.model.Batch;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Preferences;
import org.splinefolio.model.Stage;

/** The names under which a user's function reads and writes the columns of one stage's batch. */
final class Signature {
  final String function;
  final ColumnNames arguments = new ColumnNames();
  final ColumnNames results = new ColumnNames();

  /** The results that may be left out. */
  final Set<String> optional = new HashSet<>();

  /** For each derivative's name, its result and its variable. */
  final Map<String, Field[]> derivatives = new HashMap<>();

  private final DeclaredModel model;
  private final ModelSpec spec;

  Signature(DeclaredModel model, Stage stage) {
    this.model = model;
    spec = model.spec();
    function = function(stage);
    Batch batch = new Batch(spec, stage, 0, 1);
    nameArguments(batch);
    nameResults(stage);
    for (Field variable : arguments.fields()) {
      int at = variable.first - batch.variablesAt();
      for (int r = 0; at >= 0 && at < batch.variableCount() && r < results.fields().size(); r++) {
        Field result = results.fields().get(r);
        derivatives.put("d_" + result.name + "_d_" + variable.name, new Field[] {result, variable});
      }
    }
    List<String> visible = new ArrayList<>(arguments.names());
    visible.addAll(model.declarations().parameters(0).keySet());
    visible.add("derivatives");
    requireDistinct(visible, "arguments");
    requireDistinct(results.names(), "results");
  }

  static String function(Stage stage) {
    return stage.name().toLowerCase(Locale.ROOT);
  }

  boolean hasRequiredResults() {
    return !optional.containsAll(results.names());
  }

  private void requireDistinct(List<String> names, String what) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new BadInputException(
            "Two " + what + " of " + function + " would be named " + name + ". Rename yours.");
      }
    }
  }

  private void nameArguments(Batch batch) {
    ColumnNames all = new ColumnNames();
    Role[] roles = {
      Role.STATE, Role.MARKOV, Role.DISCRETE_CHOICE, Role.CHOICE, Role.POST_DECISION, Role.SHOCK
    };
    for (Role role : roles) {
      append(all, "", role, "");
    }
    append(all, "next_", Role.MARKOV, "");
    for (Field field : all.fields()) {
      if (batch.arguments()[field.first] != null) {
        arguments.add(field.name, field.first, field.width);
      }
    }
  }

  private void append(ColumnNames layout, String prefix, Role role, String suffix) {
    model
        .declarations()
        .variables(role)
        .forEach((name, width) -> layout.add(prefix + name + suffix, layout.columns(), width));
  }

  private void nameResults(Stage stage) {
    boolean additive = model.preferences(0, 0).type() == Preferences.Type.ADDITIVE;
    boolean scaled = spec.has(Feature.GROWTH) && !spec.postDecision().isEmpty();
    if (scaled) {
      optional.add(stage == Stage.DECIDE ? "scale" : "growth");
    }
    switch (stage) {
      case BOUNDS:
        append(results, "", Role.CHOICE, "_min");
        append(results, "", Role.CHOICE, "_max");
        optional.addAll(results.names());
        break;
      case DECIDE:
        results.add(additive ? "reward" : HostedModel.CONSUMPTION, 0, 0);
        spec.constraints().forEach(name -> results.add(name, results.columns(), 0));
        append(results, "", Role.POST_DECISION, "");
        if (scaled) {
          results.add("scale", results.columns(), 0);
        }
        break;
      case TRANSITION:
        append(results, "", Role.STATE, "");
        Feature[] features = {Feature.GROWTH, Feature.FRAMING, Feature.BEQUEST};
        for (int i = 0; i < features.length; i++) {
          if (spec.has(features[i])) {
            results.add(CallArguments.word(features[i]), spec.states().size() + i, 0);
          }
        }
        break;
      case TERMINAL:
        results.add("value", 0, 0);
        break;
      default:
        spec.outputs().forEach(name -> results.add(name, results.columns(), 0));
        if (!additive) {
          optional.add(HostedModel.CONSUMPTION);
        }
    }
  }
}
