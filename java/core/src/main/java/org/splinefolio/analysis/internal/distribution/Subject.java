package org.splinefolio.analysis.internal.distribution;

import java.util.List;
import java.util.function.IntPredicate;
import org.splinefolio.analysis.internal.PanelLayout;
import org.splinefolio.analysis.internal.Population;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.input.internal.Section;
import org.splinefolio.language.internal.Glossary;
import org.splinefolio.language.internal.Statistic;
import org.splinefolio.language.internal.tables.StudyTables;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;

/** A solution, with the people who live by it. It is immutable. */
public final class Subject {
  /** A chance of living may pass 1 by this much, as a Markov row may. */
  private static final double SLACK = 1e-5;

  public final SolvedModel solved;
  public final Glossary names;

  /** What is known of each person. */
  public final List<String> variables;

  final Section file;
  final Population people;
  final double growth;

  /**
   * The periods in which the shape of the distribution matters, and not only its means. The step
   * into each takes more outcomes of the shocks; later shocks smooth what earlier steps leave.
   */
  final IntPredicate sharp;

  /** The people who start are null for the model's own start. */
  public Subject(SolvedModel solved, Section file, Population people, IntPredicate sharp) {
    this.sharp = sharp;
    this.solved = solved;
    this.file = file;
    this.people = people == null ? Population.of(solved.spec()) : people;
    names = new Glossary(solved.model(), file);
    growth = names.populationGrowth();
    variables = variablesOf(solved.spec());
  }

  /** Those of a simulation; but growth that accumulates for ever has no stationary distribution. */
  public static List<String> variablesOf(ModelSpec spec) {
    List<String> all = PanelLayout.variablesOf(spec);
    return spec.has(Feature.STATIONARY) ? all.subList(0, Chooser.ownVariables(spec)) : all;
  }

  /** Reads the statistic that a key holds. */
  public Statistic statistic(Section table, String key) {
    return Statistic.of(names, solved.spec(), variables, table, key);
  }

  /** Whether a statistic reads the accumulated growth, which only paths follow. */
  public boolean needsPaths(Statistic statistic) {
    return variables.subList(Chooser.ownVariables(solved.spec()), variables.size()).stream()
        .anyMatch(statistic.reads::contains);
  }

  Mover newMover(int cells) {
    return new Mover(solved.model(), names.statesReadNextMarkov(), cells);
  }

  /** The share of a stationary population that a survivor makes up, a period later. */
  double staying(double living) {
    double staying = (Math.abs(living - 1) < SLACK * SLACK ? 1 : living) / (1 + growth);
    if (staying > 1 + SLACK) {
      throw file.section(StudyTables.POPULATION)
          .error(
              "growth",
              "the population cannot shrink faster than people die. Raise it, or lower survival.");
    }
    return Math.min(1, staying);
  }
}
