package org.splinefolio.analysis.internal;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.setup.BellmanWeights;
import org.splinefolio.bellman.internal.solution.SimulationPolicy;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.ChunkExecutor;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.input.internal.AtomicFile;
import org.splinefolio.input.internal.CsvOutput;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.SeenShocks;
import org.splinefolio.model.internal.Specs;

/**
 * Follows a solution's policy along random paths.
 *
 * <p>All paths advance one period at a time. So quantiles are exact, and memory does not grow with
 * the horizon.
 */
public final class Simulator {
  private static final int CHUNK = 512;
  private static final int LARGE_CHUNK = 16_384;

  /** Copies of one column that are about while its statistics are taken. */
  private static final int WORKING_COLUMNS = 10;

  private static final double USABLE_SHARE_OF_HEAP = 0.75;

  private final SolvedModel solved;
  private final SimulationPlan plan;
  private final RunContext run;
  private final ModelSpec spec;
  private final int stateCount;
  private final PanelLayout layout;
  private final LifetimeUtility lifetime;
  private final Population people;
  private final int end;

  /** The paths' weights over their mean, or null. */
  private final double[] shares;

  private final double[] valueUnits;
  private final Panel panel;
  private final Simulation result;

  /** By path: optimised at once if all start alike, and else as the first period finds them. */
  private double[] startValues;

  private List<double[]> cohorts = new ArrayList<>();

  private Simulator(SolvedModel solved, SimulationPlan plan, RunContext run) {
    this.solved = solved;
    this.plan = plan;
    this.run = run;
    spec = solved.spec();
    stateCount = spec.states().size();
    layout = new PanelLayout(spec);
    end = plan.end(spec);
    double freeBytes = requireMemory();
    people = plan.population(spec);
    int[] rows = people.rows(plan.paths, plan.seed);
    double[] weights = people.weights(plan.paths);
    double meanWeight = weights == null ? 1 : Arrays.stream(weights).average().getAsDouble();
    shares =
        weights == null
            ? null
            : Arrays.stream(weights).map(weight -> weight / meanWeight).toArray();
    Groups groups =
        plan.by == null
            ? null
            : new Groups(plan.by, spec, layout.variables, people.label(plan.by, rows));
    panel = new Panel(layout.variables, weights, groups);
    if (plan.keepsPanel) {
      panel.keep(plan.paths, end - plan.from + 1, freeBytes);
    }
    result = new Simulation(plan, layout.variables, end - plan.from, weights, groups, panel);

    int[] markov = new int[plan.paths];
    Arrays.setAll(markov, path -> people.markov(spec.markov(), rows[path], plan.seed, path));
    valueUnits =
        Arrays.stream(markov)
            .mapToDouble(joint -> solved.valueUnit(Specs.period(spec, plan.from), joint))
            .toArray();
    double value = valueAtStart(rows[0], markov[0]);
    lifetime = new LifetimeUtility(solved.setup(), value / valueUnits[0]);
    if (people.size() == 1
        && !people.drawsShocks
        && Arrays.stream(markov).allMatch(joint -> joint == markov[0])) {
      startValues = new double[] {value};
    }
    int chunk = spec.has(Feature.LARGE_BATCHES) ? LARGE_CHUNK : CHUNK;
    for (int first = 0; first < plan.paths; first += chunk) {
      Cohort cohort = new Cohort(first, Math.min(chunk, plan.paths - first), stateCount);
      for (int i = 0; i < cohort.size; i++) {
        cohort.states[i] =
            people.state(
                SeenShocks.distribution(solved.model()), rows[first + i], plan.seed, first + i);
        cohort.markov[i] = markov[first + i];
      }
      cohorts.add(cohort.pack());
    }
  }

  /** Refuses a start at which there is no feasible choice, by its row. */
  private double valueAtStart(int row, int markov) {
    try {
      return solved.optimise(
              Specs.period(spec, plan.from),
              new double[][] {people.states[row]},
              new int[] {markov},
              run)
          .value()[0];
    } catch (BadInputException e) {
      throw new BadInputException(
          people.place.apply(row) + ": no path can start here. " + e.getMessage(), e);
    }
  }

  /**
   * After a fault in the first period: halves the paths until one is left, and refuses it if it is
   * to blame.
   */
  private void blameStart() {
    int[] rows = people.rows(plan.paths, plan.seed);
    IntUnaryOperator markov = path -> people.markov(spec.markov(), rows[path], plan.seed, path);
    int from = 0;
    int to = plan.paths;
    while (to - from > 1) {
      int middle = (from + to) / 2;
      try {
        solved.optimise(
            Specs.period(spec, plan.from),
            Arrays.stream(rows, from, middle)
                .mapToObj(row -> people.states[row])
                .toArray(double[][]::new),
            IntStream.range(from, middle).map(markov).toArray(),
            run);
        from = middle;
      } catch (BadInputException e) {
        to = middle;
      }
    }
    valueAtStart(rows[from], markov.applyAsInt(from));
  }

  private void step(SimulationPolicy policy, ChunkExecutor executor, int t) {
    PeriodStep step = new PeriodStep(solved, policy, layout, lifetime, plan, t);
    try {
      cohorts = new ArrayList<>(executor.map(step, cohorts, run.progress()));
    } catch (BadInputException e) {
      if (t == plan.from && startValues == null) {
        blameStart();
      }
      throw e;
    }
  }

  public static Simulation simulate(SolvedModel solved, SimulationPlan plan, RunContext run) {
    Simulator simulator = new Simulator(solved, plan, run);
    if (plan.panel == null) {
      simulator.walk(null);
    } else {
      AtomicFile.requireWritable(plan.panel);
      AtomicFile.write(
          plan.panel,
          out -> {
            Writer text =
                new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
            simulator.walk(new CsvOutput(text, simulator.panel.header));
            text.flush();
          });
    }
    return simulator.result;
  }

  /** Returns the bytes that are then left. */
  private double requireMemory() {
    double bytesPerPath =
        Double.BYTES * (layout.width + 2 * Cohort.width(stateCount) + WORKING_COLUMNS);
    long heap = Runtime.getRuntime().maxMemory();
    long most = (long) (USABLE_SHARE_OF_HEAP * heap / bytesPerPath);
    if (plan.paths > most) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "paths: %,d paths of this model take %,.0f MB, and Java has %,d MB. Ask for at most"
                  + " %,d, or give Java more memory.",
              plan.paths,
              plan.paths * bytesPerPath / 1e6,
              heap / 1_000_000,
              most));
    }
    return USABLE_SHARE_OF_HEAP * heap - plan.paths * bytesPerPath;
  }

  private void walk(CsvOutput file) {
    SimulationPolicy policy = solved.policy();
    ChunkExecutor executor =
        (spec.has(Feature.LARGE_BATCHES) ? RunContext.serial() : run).executor();
    for (int t = plan.from; t <= end; t++) {
      run.progress().report("simulating period " + t, (t - plan.from) / (double) (end - plan.from));
      if (t < end) {
        step(policy, executor, t);
      } else {
        finish(policy);
      }
      PeriodRecords records = new PeriodRecords(cohorts, stateCount, layout.width, plan.paths);
      result.add(t, records, run.progress());
      panel.add(t, records, file, run.progress());
      if (startValues == null) {
        startValues = records.column(layout.valueAt);
      }
      cohorts.replaceAll(chunk -> Arrays.copyOf(chunk, Cohort.length(chunk, stateCount)));
    }
    double[] utility = new double[plan.paths];
    double[] weight = new double[plan.paths];
    for (double[] chunk : cohorts) {
      Cohort cohort = Cohort.unpack(chunk, stateCount);
      System.arraycopy(cohort.utility, 0, utility, cohort.first, cohort.size);
      System.arraycopy(cohort.weight, 0, weight, cohort.first, cohort.size);
    }
    result.conclude(
        lifetime.pool(startValues, shares),
        lifetime.estimate(utility, weight, lifetime.pool(valueUnits, shares), shares));
  }

  /** The last row has no decisions. If life goes on, its value stands for all that follows. */
  private void finish(SimulationPolicy policy) {
    if (Specs.period(spec, end) == spec.periods()) {
      cohorts.replaceAll(this::terminal);
      return;
    }
    int t = Specs.period(spec, end);
    BellmanWeights[] recursions = solved.setup().recursions[t];
    SimulationPolicy.Actor actor = policy.newActor();
    cohorts.replaceAll(
        chunk -> {
          run.progress().throwIfCancelled();
          Cohort cohort = Cohort.unpack(chunk, stateCount);
          int[] living = cohort.living();
          double[] values = actor.act(t, cohort.statesOf(living), cohort.markovOf(living)).value();
          for (int row = 0; row < living.length; row++) {
            int markov = cohort.markov[living[row]];
            lifetime.addRest(
                cohort,
                living[row],
                recursions[markov].lifespan(),
                values[row] / solved.valueUnit(t, markov));
          }
          return cohort.pack(layout.records(cohort, living, values));
        });
  }

  private double[] terminal(double[] chunk) {
    run.progress().throwIfCancelled();
    Cohort cohort = Cohort.unpack(chunk, stateCount);
    int[] living = cohort.living();
    double[] values = solved.terminalValue(cohort.statesOf(living), cohort.markovOf(living));
    for (int row = 0; row < living.length; row++) {
      lifetime.add(cohort, living[row], 1, values[row]);
    }
    return cohort.pack(layout.records(cohort, living, values));
  }
}
