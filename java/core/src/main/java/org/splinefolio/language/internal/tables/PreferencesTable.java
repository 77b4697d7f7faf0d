package org.splinefolio.language.internal.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.graph.Node;
import org.splinefolio.language.internal.graph.Role;
import org.splinefolio.language.internal.scope.FileKey;
import org.splinefolio.language.internal.scope.Scope;
import org.splinefolio.language.internal.scope.Substitution;
import org.splinefolio.language.internal.scope.Term;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.Preferences;

/** The type and the numbers of [preferences]. */
public final class PreferencesTable {
  /** Stands in for a survival that is steered, beside a bequest. It cancels from every result. */
  private static final double NOMINAL_SURVIVAL = 0.99;

  public final Section table;
  public final Preferences.Type type;

  /** False if only terminal wealth counts. */
  public final boolean consumes;

  /** The scale of the shocks to each discrete option, or 0. */
  public final double tasteShocks;

  /** The further factor by which each self weighs the future, or 1. */
  final double presentBias;

  final boolean naive;

  private final Map<String, Term> numbers = new HashMap<>();

  /** A model of code has a flow that the table does not name. */
  PreferencesTable(Scope scope, Section file, boolean hasEquations) {
    if (!file.has("preferences")) {
      throw file.error("preferences", "is missing. Add it, with type, discount and terminal.");
    }
    table = file.section("preferences");
    type = type(table);
    List<String> keys = new ArrayList<>(Arrays.asList("discount", "survival"));
    if (type != Preferences.Type.ADDITIVE) {
      keys.add("risk_aversion");
    }
    if (type == Preferences.Type.EPSTEIN_ZIN) {
      keys.add("eis");
    }
    checkKeys(keys);
    consumes =
        !hasEquations
            || type == Preferences.Type.ADDITIVE
            || table.has("consumption")
            || scope.has("consumption");
    for (String key : keys) {
      FileKey place = new FileKey(table, key);
      boolean optional = key.equals("survival") || (key.equals("discount") && !consumes);
      Term term = optional ? scope.read(place, 1) : scope.read(place);
      boolean steerable = hasEquations && key.equals("survival");
      numbers.put(
          key,
          steerable
              ? term.single().knownWhenChoosing()
              : term.single()
                  .readingOnly(
                      "It may use parameters, t and Markov states.", Role.TIME, Role.MARKOV));
    }
    if (!hasEquations) {
      refuse("taste_shocks", "needs a model of equations.");
    }
    tasteShocks =
        scope.read(place("taste_shocks"), 0).single().constants("Use only parameters here.")[0];
    place("taste_shocks").blame(() -> ModelSpec.builder(1).tasteShocks(tasteShocks));
    presentBias =
        scope.read(place("present_bias"), 1).single().constants("Use only parameters here.")[0];
    place("present_bias").blame(() -> ModelSpec.builder(1).presentBias(presentBias, false));
    double flag = scope.read(place("naive"), 0).single().constants("Use only parameters here.")[0];
    if (flag != 0 && flag != 1) {
      throw place("naive").error("must be true or false.");
    }
    naive = flag == 1;
    if (naive && !table.has("present_bias")) {
      refuse("naive", "needs a bias to be naive about. Add present_bias, such as 0.7.");
    }
    if (!consumes) {
      refuse(
          "present_bias",
          "has no meaning without consumption, since there is no present to favour. Remove it, or add consumption.");
    }
  }

  private static Preferences.Type type(Section table) {
    String evident = table.has("reward") ? "additive" : table.has("eis") ? "epstein-zin" : "crra";
    Section spelt =
        table.raw("type") instanceof String
            ? table.replace("type", table.text("type").trim().replaceAll("[ _\u2013]", "-"))
            : table;
    String name = spelt.oneOf("type", evident, "crra", "epstein-zin", "additive");
    return Preferences.Type.valueOf(name.replace('-', '_').toUpperCase(Locale.ROOT));
  }

  private void checkKeys(List<String> numberKeys) {
    List<String> keys = new ArrayList<>(numberKeys);
    keys.addAll(Arrays.asList("type", flowKey(), "terminal", "bequest", "present_bias", "naive"));
    if (type == Preferences.Type.ADDITIVE) {
      refuse("growth", "needs type \"crra\" or \"epstein-zin\", whose value scales with wealth.");
      refuse("consumption", "is not used by type \"additive\". Write its utility as reward.");
      refuse("risk_aversion", "is not used by type \"additive\". Put it in the reward.");
      keys.add("taste_shocks");
    } else {
      refuse("reward", "needs type = \"additive\". Otherwise give consumption.");
      keys.add("growth");
      refuse("taste_shocks", "needs type = \"additive\", in whose units the shocks are.");
    }
    if (type == Preferences.Type.EPSTEIN_ZIN) {
      keys.add("framing");
    } else {
      refuse("eis", "needs type = \"epstein-zin\".");
      refuse("framing", "needs type = \"epstein-zin\".");
    }
    table.allowOnly(keys);
  }

  private void refuse(String key, String message) {
    if (table.has(key)) {
      throw table.error(key, message);
    }
  }

  public String flowKey() {
    return type == Preferences.Type.ADDITIVE ? "reward" : "consumption";
  }

  public FileKey place(String key) {
    return new FileKey(table, key);
  }

  Term survival() {
    return numbers.get("survival");
  }

  /** Whether survival depends on the continuous states or on choices. */
  public boolean hasEndogenousSurvival() {
    return SteeredOdds.isSteered(survival().node());
  }

  /** All that {@link #at} reads. */
  public List<Node> numbers() {
    return numbers.values().stream().map(Term::node).collect(Collectors.toList());
  }

  public boolean reads(Role role) {
    return numbers.values().stream().anyMatch(term -> term.tensor.reads(role));
  }

  /** Builds up one key at a time, so that a number out of range is blamed on its own line. */
  public Preferences at(Substitution moment) {
    double discount = checked(moment, "discount", Preferences::additive);
    boolean steered =
        SteeredOdds.isSteered(moment.foldDefined(place("survival"), survival().node()));
    double nominal = table.has("bequest") ? NOMINAL_SURVIVAL : 1;
    double survival =
        steered ? nominal : checked(moment, "survival", Preferences.additive(1)::withSurvival);
    if (type == Preferences.Type.ADDITIVE) {
      return Preferences.additive(discount).withSurvival(survival);
    }
    double gamma = checked(moment, "risk_aversion", value -> Preferences.crra(value, 1));
    if (steered && gamma == 1) {
      throw moment.error(
          place("survival"),
          "with states or choices in it, the value has no limit at a risk_aversion of 1. Write log utility as an additive reward.");
    }
    if (type == Preferences.Type.CRRA) {
      return Preferences.crra(gamma, discount).withSurvival(survival);
    }
    double eis = checked(moment, "eis", value -> Preferences.epsteinZin(1, value, 1));
    return Preferences.epsteinZin(gamma, eis, discount).withSurvival(survival);
  }

  private double checked(Substitution moment, String key, Function<Double, Preferences> check) {
    double value = moment.value(numbers.get(key));
    moment.blame(place(key), () -> check.apply(value));
    return value;
  }
}
