package org.splinefolio.language.internal.tables;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.splinefolio.input.internal.Section;

/** The tables that say how a model is studied, and leave the person's own problem as it is. */
public final class StudyTables {
  public static final String EQUILIBRIUM = "equilibrium";
  public static final String ESTIMATE = "estimate";
  public static final String POPULATION = "population";
  public static final String LABELS = "labels";
  public static final List<String> KEYS =
      Collections.unmodifiableList(Arrays.asList(EQUILIBRIUM, ESTIMATE, POPULATION, LABELS));

  private StudyTables() {}

  /** A file without them. */
  public static Section without(Section file) {
    Section rest = file;
    for (String key : KEYS) {
      rest = rest.without(key);
    }
    return rest;
  }

  /** What figures and LaTeX tables call each name. */
  public static Map<String, String> labels(Section file) {
    Section table = file.section(LABELS);
    Map<String, String> labels = new LinkedHashMap<>();
    table.keys().forEach(key -> labels.put(key, table.text(key)));
    return labels;
  }
}
