package org.splinefolio.store.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.splinefolio.input.internal.Section;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.Preferences;

/** Tells whether two problems are one person's under two regimes, so that her values compare. */
public final class Regimes {
  private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");

  /** The preferences that are formulas in her choices, which cannot be compared as numbers. */
  private static final String[] TASTES = {"reward", "bequest", "framing", "present_bias", "naive"};

  private static final String[] AMOUNTS = {"consumption", "terminal"};

  /** A parameter that these tables read is a price or a tax, wherever else it stands. */
  private static final String[] BUDGET = {"transition", "choices", "constraints"};

  private final Section first;
  private final Section second;

  public Regimes(Map<String, Object> first, Map<String, Object> second) {
    this.first = Section.of(first);
    this.second = Section.of(second);
  }

  /** The first difference that is not in a parameter, or null. */
  public String otherDifference() {
    Section parameters = second.section("parameters");
    boolean sameNames =
        !first.section("parameters").keys().isEmpty()
            && new HashSet<>(first.section("parameters").keys())
                .equals(new HashSet<>(parameters.keys()));
    boolean builtIn = Recipe.TRANSACTION_COSTS.equals(Providers.kind(first));
    return SameEconomy.difference(
        (sameNames || builtIn ? first.replace("parameters", parameters) : first).toMap(),
        second.toMap());
  }

  /** The first difference in preferences, in words, or null. */
  public String preferenceDifference(Model one, Model other) {
    int markovCount = Discrete.jointCount(one.spec().markov());
    if (markovCount != Discrete.jointCount(other.spec().markov())) {
      return "the number of Markov states differs";
    }
    for (int i = 0; i < one.spec().periods() * markovCount; i++) {
      Map<String, Object> own = numbers(one, i / markovCount, i % markovCount);
      String found = Identity.difference(own, numbers(other, i / markovCount, i % markovCount));
      if (found != null) {
        return found;
      }
    }
    Set<String> tastes = changedIn(first.section("preferences"), TASTES, false);
    tastes.removeAll(changedIn(first, BUDGET, true));
    return tastes.isEmpty()
        ? null
        : "they use "
            + String.join(", ", tastes)
            + ", and the budget does not (if that is a price or a tax, move its formula to [definitions])";
  }

  /** A doubt, if a changed parameter reaches her utility and not her budget. */
  public List<String> warnings() {
    Set<String> changed = changedIn(first.section("preferences"), TASTES, true);
    changed.addAll(changedIn(first.section("preferences"), AMOUNTS, true));
    changed.removeAll(changedIn(first, BUDGET, true));
    return changed.isEmpty()
        ? Collections.emptyList()
        : Collections.singletonList(
            "compare: "
                + String.join(", ", changed)
                + " changed, which only [preferences] comes to read. The comparison holds if that is a price or a tax, and not if it is a taste.");
  }

  private static Map<String, Object> only(Section file, String parameter) {
    return Collections.singletonMap(
        "parameters." + parameter, file.section("parameters").raw(parameter));
  }

  private static Map<String, Object> numbers(Model model, int t, int markov) {
    Preferences own = model.preferences(t, markov);
    Map<String, Object> numbers = new LinkedHashMap<>();
    numbers.put("the discount", own.discount());
    numbers.put("the survival", own.survival());
    if (own.type() != Preferences.Type.ADDITIVE) {
      numbers.put("the risk aversion", own.riskAversion());
    }
    if (own.type() == Preferences.Type.EPSTEIN_ZIN) {
      numbers.put("the eis", own.eis());
    }
    numbers.put("the scale of the taste shocks", model.spec().tasteShocks());
    return numbers;
  }

  /** The parameters that differ and that some keys read, perhaps through definitions too. */
  private Set<String> changedIn(Section readers, String[] keys, boolean definitions) {
    Section parameters = first.section("parameters");
    Deque<Object> unread = new ArrayDeque<>();
    Arrays.stream(keys).filter(readers::has).map(readers::raw).forEach(unread::add);
    Set<String> seen = new LinkedHashSet<>();
    while (!unread.isEmpty()) {
      Object raw = unread.pop();
      if (raw instanceof Section) {
        ((Section) raw).keys().forEach(key -> unread.add(((Section) raw).raw(key)));
        continue;
      }
      Matcher names = NAME.matcher(String.valueOf(raw));
      while (names.find()) {
        String name = names.group();
        Section table =
            parameters.has(name) || !definitions ? parameters : first.section("definitions");
        if (table.has(name) && seen.add(name)) {
          unread.add(table.raw(name));
        }
      }
    }
    seen.removeIf(
        name ->
            !parameters.has(name)
                || Identity.difference(only(first, name), only(second, name)) == null);
    return seen;
  }
}
