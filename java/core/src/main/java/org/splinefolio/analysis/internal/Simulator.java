package org.splinefolio.analysis.internal;

import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.solution.SimulationPolicy;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.work.ChunkExecutor;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.input.internal.AtomicFile;
import org.splinefolio.input.internal.CsvOutput;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;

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
  private static final int WORKING_COLUMNS = 7;

  private static final double USABLE_SHARE_OF_HEAP = 0.75;

  private final SolvedModel solved;
  private final SimulationPlan plan;
  private final RunContext run;
  private final ModelSpec spec;
  private final int stateCount;
  private final PanelLayout layout;
  private final LifetimeUtility lifetime;
  private final double valueUnit;
  private final Simulation result;
  private List<double[]> cohorts = new ArrayList<>();

  private Simulator(SolvedModel solved, SimulationPlan plan, RunContext run) {
    this.solved = solved;
    this.plan = plan;
    this.run = run;
    spec = solved.spec();
    stateCount = spec.states().size();
    layout = new PanelLayout(spec);
    requireMemory();
    double[] start = plan.start(spec);
    int markov = plan.startMarkov(spec);
    double value = solved.optimise(0, new double[][] {start}, new int[] {markov}, run).value()[0];
    valueUnit = solved.valueUnit(0, markov);
    lifetime = new LifetimeUtility(solved.model(), value / valueUnit);
    result = new Simulation(plan, layout.variables, spec.periods(), value);
    int chunk = spec.has(Feature.LARGE_BATCHES) ? LARGE_CHUNK : CHUNK;
    for (int first = 0; first < plan.paths; first += chunk) {
      cohorts.add(new Cohort(first, Math.min(chunk, plan.paths - first), start, markov).pack());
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
            simulator.walk(new CsvOutput(text, simulator.panelHeader()));
            text.flush();
          });
    }
    return simulator.result;
  }

  private void requireMemory() {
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
  }

  private List<String> panelHeader() {
    List<String> header = new ArrayList<>();
    for (String name : Arrays.asList("path", "t", "survival")) {
      header.add(PanelLayout.unused(name, layout.variables));
    }
    header.addAll(layout.variables);
    return header;
  }

  private void walk(CsvOutput panel) {
    SimulationPolicy policy = solved.policy();
    ChunkExecutor executor =
        (spec.has(Feature.LARGE_BATCHES) ? RunContext.serial() : run).executor();
    for (int t = 0; t <= spec.periods(); t++) {
      run.progress().report("simulating period " + t, t / (double) spec.periods());
      if (t < spec.periods()) {
        PeriodStep step = new PeriodStep(solved.model(), policy, layout, lifetime, plan.seed, t);
        cohorts = new ArrayList<>(executor.map(step, cohorts, run.progress()));
      } else {
        cohorts.replaceAll(this::finish);
      }
      PeriodRecords records = new PeriodRecords(cohorts, stateCount, layout.width, plan.paths);
      result.add(t, records, run.progress());
      if (panel != null) {
        records.writeTo(panel, t, run.progress()::throwIfCancelled);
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
    result.conclude(lifetime.estimate(utility, weight, valueUnit));
  }

  /** The terminal period, which has no decisions. */
  private double[] finish(double[] chunk) {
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
