package org.splinefolio.bellman.internal.setup;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.splinefolio.grid.GridType;
import org.splinefolio.input.internal.Section;
import org.splinefolio.spline.Basis;
import org.splinefolio.spline.Extrapolation;

/** The {@code [solver]} table, checked. */
public final class Settings implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Every key of the table. */
  public static final List<String> KEYS =
      Collections.unmodifiableList(
          Arrays.asList(
              "method",
              "accuracy",
              "grid",
              "level",
              "degree",
              "basis",
              "tolerance",
              "policy_level",
              "policy_tolerance",
              "refinements",
              "criterion",
              "box",
              "quadrature",
              "gradient",
              "starts",
              "optimizer",
              "extrapolation"));

  /** The keys that any kind of surface can follow. All others describe a sparse grid. */
  private static final List<String> GENERAL_KEYS =
      Arrays.asList("method", "accuracy", "quadrature", "gradient", "starts", "optimizer");

  /** Stands for a whole number that the user has left to the solver. */
  public static final int AUTOMATIC = -1;

  private static final Pattern RULE =
      Pattern.compile("(gauss-hermite|smolyak|stroud|sobol|tuned)(?:[-: ]([0-9]{1,7}))?");

  /** What a point's surplus is weighted by, to decide whether to refine there. */
  public enum Criterion {
    SURPLUS,
    VOLUME,
    VISITS
  }

  public final Section table;
  private final boolean paper;
  public final Accuracy accuracy;
  public final GridType grid;
  public final Basis basis;

  public final int level;
  public final int policyLevel;
  public final int refinements;
  public final Criterion criterion;
  public final boolean fitsBox;
  final boolean differences;
  public final int starts;
  public final boolean nlopt;

  /** These two are NaN unless set. */
  public final double tolerance;

  public final double policyTolerance;

  /** These two are null unless set. */
  public final QuadratureChoice quadrature;

  public final Extrapolation extrapolation;

  private Settings(Section solver) {
    table = solver.allowOnly(KEYS);
    paper = solver.oneOf("method", "fast", "fast", "paper").equals("paper");
    accuracy = choose(Accuracy.class, "accuracy", "standard", "draft", "standard", "high");
    grid =
        choose(
            GridType.class,
            "grid",
            paper ? "coarse-boundary" : "centred",
            "boundary",
            "coarse-boundary",
            "full",
            "centred");
    level = wholeNumber("level", 1, 24);
    policyLevel = wholeNumber("policy_level", 1, 24);
    refinements = solver.integer("refinements", paper ? 8 : 24, 0, 100);
    tolerance = positive("tolerance");
    policyTolerance = positive("policy_tolerance");
    criterion =
        choose(
            Criterion.class,
            "criterion",
            paper ? "volume" : "visits",
            "surplus",
            "volume",
            "visits");
    fitsBox =
        solver.oneOf("box", paper ? "declared" : "fitted", "fitted", "declared").equals("fitted");
    differences = solver.oneOf("gradient", "exact", "exact", "differences").equals("differences");
    starts = wholeNumber("starts", 1, 1000);
    nlopt = solver.oneOf("optimizer", "sqp", "sqp", "nlopt").equals("nlopt");
    basis = readBasis();
    quadrature = solver.has("quadrature") ? readRule() : null;
    extrapolation =
        solver.has("extrapolation")
            ? choose(
                Extrapolation.class, "extrapolation", "linear", "constant", "linear", "quadratic")
            : paper ? Extrapolation.LINEAR : null;
  }

  public static Settings of(Section solver) {
    return new Settings(solver);
  }

  public boolean isPaperMethod() {
    return paper;
  }

  /** Whether the solver chooses the grids, as opposed to the user or the paper. */
  public boolean choosesGrid() {
    return !paper && level == AUTOMATIC && Double.isNaN(tolerance);
  }

  /**
   * The keys that are set to other than their defaults, and that only sparse grids of B-splines
   * follow.
   */
  public List<String> splineKeys() {
    Map<String, Boolean> changed = new LinkedHashMap<>();
    changed.put("grid", grid != GridType.CENTRED);
    changed.put("degree", table.has("degree") && basis.degree() != 3);
    changed.put("basis", basis.kind() != Basis.Kind.WEAKLY_FUNDAMENTAL);
    changed.put("policy_level", policyLevel != AUTOMATIC);
    changed.put("policy_tolerance", !Double.isNaN(policyTolerance));
    changed.put("criterion", criterion != Criterion.VISITS);

    changed.put("optimizer", nlopt);
    changed.put("extrapolation", extrapolation != null && extrapolation != Extrapolation.LINEAR);
    return changed.keySet().stream().filter(changed::get).collect(Collectors.toList());
  }

  /** Whether no key asks for a grid, a rule or a search of its own. */
  boolean allowsRegression() {
    return fitsBox
        && !nlopt
        && !table.has("quadrature")
        && !table.has("starts")
        && gridKeys().allMatch("box"::equals);
  }

  private Stream<String> gridKeys() {
    return KEYS.stream().filter(key -> table.has(key) && !GENERAL_KEYS.contains(key));
  }

  public boolean choosesRule() {
    return !paper && quadrature == null;
  }

  /** Whether each choice gets a piecewise linear grid of its own. */
  public boolean hasPolicyGrids() {
    return paper || policyLevel != AUTOMATIC || !Double.isNaN(policyTolerance);
  }

  private <E extends Enum<E>> E choose(
      Class<E> type, String key, String fallback, String... names) {
    return Enum.valueOf(type, constantName(table.oneOf(key, fallback, names)));
  }

  private static String constantName(String name) {
    return name.toUpperCase(Locale.ROOT).replace('-', '_');
  }

  private int wholeNumber(String key, int least, int most) {
    return table.has(key) ? table.integer(key, least, most) : AUTOMATIC;
  }

  private double positive(String key) {
    if (!table.has(key)) {
      return Double.NaN;
    }
    double number = table.number(key);
    if (number <= 0) {
      throw table.error(key, "must be above 0, not " + number + ". Try 1e-5.");
    }
    return number;
  }

  private Basis readBasis() {
    Basis.Kind kind =
        choose(
            Basis.Kind.class,
            "basis",
            "weakly-fundamental",
            "hat",
            "uniform",
            "not-a-knot",
            "weakly-fundamental");
    int degree = table.integer("degree", kind == Basis.Kind.HAT ? 1 : 3, 1, 7);
    if (degree % 2 == 0) {
      throw table.error("degree", "must be odd, not " + degree + ". Use 1, 3, 5 or 7.");
    }
    return table.blame("degree", () -> Basis.of(kind, degree));
  }

  private QuadratureChoice readRule() {
    if (!(table.raw("quadrature") instanceof String)) {
      return new QuadratureChoice(
          QuadratureChoice.Family.GAUSS_HERMITE, table.integer("quadrature", 1, 99), !paper);
    }
    Matcher matcher = RULE.matcher(table.text("quadrature"));
    if (!matcher.matches() || matcher.group(2) != null && Integer.parseInt(matcher.group(2)) == 0) {
      throw table.error(
          "quadrature",
          "must be the nodes for each shock, such as 7, or one of \"gauss-hermite:7\", \"smolyak:3\","
              + " \"stroud\", \"tuned:101\" and \"sobol:256\", not \""
              + table.text("quadrature")
              + "\".");
    }
    QuadratureChoice.Family family =
        QuadratureChoice.Family.valueOf(constantName(matcher.group(1)));
    int usual =
        family == QuadratureChoice.Family.SMOLYAK
            ? 3
            : family == QuadratureChoice.Family.GAUSS_HERMITE ? 5 : 256;
    int order = matcher.group(2) == null ? usual : Integer.parseInt(matcher.group(2));
    return new QuadratureChoice(
        family,
        order,
        !paper
            && family != QuadratureChoice.Family.SMOLYAK
            && family != QuadratureChoice.Family.TUNED);
  }
}
