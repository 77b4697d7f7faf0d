package org.splinefolio.analysis.internal;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.splinefolio.base.BadInputException;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;

/** What to simulate. Each change gives a new plan. */
public final class SimulationPlan {
  public static final long DEFAULT_PATHS = 10_000;
  public static final long DEFAULT_SEED = 1;

  private static final long MAX_PATHS = 100_000_000;
  private static final int MAX_PERIODS = 10_000;
  private static final int DEFAULT_PERIODS = 100;

  final int paths;
  final long seed;
  Path panel;
  boolean keepsPanel;
  int from;
  String by;
  private int periods;
  private Population population;

  private SimulationPlan(int paths, long seed) {
    this.paths = paths;
    this.seed = seed;
  }

  public static SimulationPlan of(long paths, long seed) {
    if (paths < 1 || paths > MAX_PATHS) {
      throw new BadInputException("paths must be from 1 to " + MAX_PATHS + ", not " + paths + ".");
    }
    return new SimulationPlan((int) paths, seed);
  }

  /** Starts every path here instead of at the model's start. The caller has checked the state. */
  public SimulationPlan withStart(double[] continuous, int jointMarkov) {
    return withPopulation(Population.of(continuous.clone(), jointMarkov, null));
  }

  public SimulationPlan withPopulation(Population people) {
    return changed(copy -> copy.population = people);
  }

  /** Ends after so many periods of decisions, unless the model ends first. */
  public SimulationPlan withPeriods(int count) {
    if (count < 1 || count > MAX_PERIODS) {
      throw new BadInputException(
          "periods must be from 1 to " + MAX_PERIODS + ", not " + count + ".");
    }
    return changed(copy -> copy.periods = count);
  }

  /** Starts in this period instead of 0. */
  public SimulationPlan withFrom(int t) {
    return changed(copy -> copy.from = t);
  }

  /**
   * Groups the statistics by a Markov state, a discrete choice or a label of the population, unless
   * null.
   */
  public SimulationPlan withGroups(String name) {
    return changed(copy -> copy.by = name);
  }

  /** Also writes every path to this CSV file, unless it is null. */
  public SimulationPlan withPanel(Path file) {
    return changed(copy -> copy.panel = file);
  }

  /** Also keeps every path in memory. */
  public SimulationPlan keepingPanel() {
    return changed(copy -> copy.keepsPanel = true);
  }

  private SimulationPlan changed(Consumer<SimulationPlan> change) {
    SimulationPlan copy = new SimulationPlan(paths, seed);
    copy.panel = panel;
    copy.keepsPanel = keepsPanel;
    copy.from = from;
    copy.by = by;
    copy.periods = periods;
    copy.population = population;
    change.accept(copy);
    return copy;
  }

  /** The first person's continuous states, through which a report's slices pass. */
  public double[] firstState(ModelSpec spec) {
    return population(spec).states[0].clone();
  }

  /** Her joint Markov state. */
  public int firstMarkov(ModelSpec spec) {
    return population(spec).markov[0];
  }

  Population population(ModelSpec spec) {
    return population == null ? Population.of(spec) : population;
  }

  /** The period of the last row, which has no decisions. */
  int end(ModelSpec spec) {
    boolean endless = spec.has(Feature.STATIONARY);
    int last = endless ? MAX_PERIODS : spec.periods() - 1;
    if (from < 0 || from > last) {
      throw new BadInputException(
          "from must be a period with choices, from 0 to " + last + ", not " + from + ".");
    }
    if (endless) {
      return from + (periods == 0 ? DEFAULT_PERIODS : periods);
    }
    return periods == 0 ? spec.periods() : Math.min(spec.periods(), from + periods);
  }
}
