package org.splinefolio.analysis.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.splinefolio.bellman.internal.BackwardInduction;
import org.splinefolio.bellman.internal.CostForecast;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.work.Progress;
import org.splinefolio.input.internal.Suggest;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Stage;
import org.splinefolio.model.Variable;
import org.splinefolio.model.internal.Specs;

/** What can be learnt of a model short of solving it: its size, its faults and its likely cost. */
public final class ModelCheck {
  private final ModelSpec spec;
  private final int derivatives;
  private final CostForecast forecast;
  private final List<String> warnings = new ArrayList<>();

  private ModelCheck(Model model, Settings settings, Progress progress) {
    spec = model.spec();
    Map<Stage, Integer> compared = DerivativeCheck.run(model);
    derivatives = compared.values().stream().mapToInt(Integer::intValue).sum();
    compared.forEach(
        (stage, count) -> {
          if (count == 0) {
            warnings.add(
                "The derivatives of "
                    + model.describe(stage, 0)
                    + " were not tested: it was undefined at every point tried.");
          }
        });
    forecast = BackwardInduction.forecast(model, settings, progress);
  }

  /**
   * Tries the model's functions and solves its last few periods. It throws, as bad input, for a
   * wrong derivative and for any fault that those periods show, such as no feasible choice.
   */
  public static ModelCheck run(Model model, Settings settings, Progress progress) {
    return new ModelCheck(model, settings, progress);
  }

  public List<String> warnings() {
    return Collections.unmodifiableList(warnings);
  }

  private Map<String, List<String>> names() {
    Map<String, List<String>> names = new LinkedHashMap<>();
    names.put("states", names(spec.states(), Variable::name));
    names.put("markov", names(spec.markov(), Discrete::name));
    names.put("choices", spec.choices());
    names.put("discrete_choices", names(spec.discreteChoices(), Discrete::name));
    names.put("constraints", spec.constraints());
    names.put("post_decision", names(spec.postDecision(), Variable::name));
    names.put("shocks", spec.shocks());
    names.put("outputs", spec.outputs());
    return names;
  }

  private static <T> List<String> names(List<T> variables, Function<T, String> name) {
    return variables.stream().map(name).collect(Collectors.toList());
  }

  public Map<String, Object> toMap() {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("periods", Specs.horizon(spec));
    map.putAll(names());
    map.put("derivatives_tested", derivatives);
    map.put("plan", forecast.plan());
    map.put("seconds", forecast.seconds());
    map.put("bytes", forecast.bytes());
    map.put("warnings", warnings);
    return map;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("The model is valid.\n");
    BiConsumer<String, String> line =
        (label, value) -> text.append(String.format(Locale.ROOT, "  %-18s%s\n", label, value));
    line.accept("periods", Specs.horizonText(spec));
    names()
        .forEach(
            (kind, names) -> {
              if (!names.isEmpty()) {
                line.accept(kind.replace('_', ' '), Suggest.list(names));
              }
            });
    line.accept(
        "derivatives",
        spec.has(Feature.DERIVATIVES)
            ? String.format(Locale.ROOT, "%,d tested; all agree with differences", derivatives)
            : "none given; the solver takes differences");
    line.accept("time", "roughly " + duration(forecast.seconds()) + " on one core");
    line.accept("memory", String.format(Locale.ROOT, "roughly %.1f GB", forecast.bytes() / 1e9));
    text.append("The plan\n");
    forecast.plan().forEach(step -> text.append("  ").append(step).append('\n'));
    return text.toString();
  }

  /** Such as "40 s" or "3 min". */
  public static String duration(double seconds) {
    if (seconds < 120) {
      return (long) Math.ceil(seconds) + " s";
    }
    return seconds < 7200 ? Math.round(seconds / 60) + " min" : Math.round(seconds / 3600) + " h";
  }
}
