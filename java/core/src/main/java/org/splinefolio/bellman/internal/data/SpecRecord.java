package org.splinefolio.bellman.internal.data;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.input.internal.Section;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.Variable;
import org.splinefolio.model.internal.Specs;

/** A model's declarations as plain values, so that a solution can be read without the model. */
public final class SpecRecord {
  private SpecRecord() {}

  public static Map<String, Object> of(ModelSpec spec) {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("periods", spec.periods());
    record.put("states", each(spec.states(), SpecRecord::of));
    record.put("markov", each(spec.markov(), SpecRecord::of));
    record.put("choices", spec.choices());
    record.put("discrete_choices", each(spec.discreteChoices(), SpecRecord::of));
    record.put("constraints", spec.constraints());
    record.put("post_decision", each(spec.postDecision(), SpecRecord::of));
    record.put("shocks", spec.shocks());
    if (!spec.seenShocks().isEmpty()) {
      record.put("seen_shocks", spec.seenShocks());
    }
    record.put("outputs", spec.outputs().subList(0, Specs.ownOutputs(spec)));
    if (spec.tasteShocks() > 0) {
      record.put("taste_shocks", spec.tasteShocks());
    }
    if (spec.presentBias() != 1) {
      record.put("present_bias", spec.presentBias());
      record.put("naive", spec.isNaive());
    }
    record.put("amounts", spec.amounts());
    record.put("unit", spec.unitName());
    record.put(
        "features",
        Arrays.stream(Feature.values())
            .filter(spec::has)
            .map(SpecRecord::name)
            .collect(Collectors.toList()));
    return record;
  }

  private static <T> List<Object> each(List<T> items, Function<T, Object> convert) {
    return items.stream().map(convert).collect(Collectors.toList());
  }

  private static String name(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static Map<String, Object> of(Variable variable) {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("name", variable.name());
    record.put("min", variable.min());
    record.put("max", variable.max());
    record.put("scale", name(variable.scale()));
    record.put("start", variable.start());
    if (variable.isShare()) {
      record.put("share", true);
    }
    return record;
  }

  private static Map<String, Object> of(Discrete variable) {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("name", variable.name());
    record.put(
        "values",
        IntStream.range(0, variable.size()).mapToObj(variable::value).collect(Collectors.toList()));
    record.put("start_index", variable.startIndex());
    return record;
  }

  public static ModelSpec read(Object saved) {
    Section record = Section.of(saved instanceof Map ? (Map<?, ?>) saved : new LinkedHashMap<>());
    ModelSpec.Builder spec = ModelSpec.builder(record.integer("periods", 1, Integer.MAX_VALUE));
    forEach(record, "states", item -> spec.state(variable((Section) item)));
    forEach(record, "markov", item -> spec.markov(discrete((Section) item)));
    forEach(record, "choices", item -> spec.choice((String) item));
    forEach(record, "discrete_choices", item -> spec.discreteChoice(discrete((Section) item)));
    forEach(record, "constraints", item -> spec.constraint((String) item));
    forEach(record, "post_decision", item -> spec.postDecision(variable((Section) item)));
    forEach(record, "shocks", item -> spec.shock((String) item));
    record.texts("seen_shocks").forEach(spec::seenShock);
    forEach(record, "outputs", item -> spec.output((String) item));
    forEach(record, "amounts", item -> spec.amount((String) item));
    forEach(
        record,
        "features",
        item -> spec.with(Feature.valueOf(((String) item).toUpperCase(Locale.ROOT))));
    spec.tasteShocks(record.number("taste_shocks", 0));
    spec.presentBias(record.number("present_bias", 1), record.flag("naive", false));
    return spec.unitName(record.text("unit")).build();
  }

  private static void forEach(Section record, String key, Consumer<Object> action) {
    ((List<?>) record.raw(key)).forEach(action);
  }

  private static Variable variable(Section record) {
    Variable variable =
        Variable.of(record.text("name"), record.number("min"), record.number("max"))
            .withScale(Variable.Scale.valueOf(record.text("scale").toUpperCase(Locale.ROOT)))
            .withStart(record.number("start"));
    return record.flag("share", false) ? variable.asShare() : variable;
  }

  private static Discrete discrete(Section record) {
    return Discrete.of(record.text("name"), record.numbers("values"))
        .withStartIndex(record.integer("start_index", 0, Integer.MAX_VALUE));
  }
}
