package org.splinefolio;

import static org.splinefolio.Arguments.given;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.splinefolio.analysis.internal.Errors;
import org.splinefolio.analysis.internal.NoTradeRegion;
import org.splinefolio.analysis.internal.Simulation;
import org.splinefolio.analysis.internal.SimulationPlan;
import org.splinefolio.analysis.internal.Simulator;
import org.splinefolio.analysis.internal.ValueBounds;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.solution.Decisions;
import org.splinefolio.bellman.internal.solution.DiscretePeriod;
import org.splinefolio.bellman.internal.solution.SolvedModel;
import org.splinefolio.bellman.internal.solution.SurfaceAnswers;
import org.splinefolio.internal.BeforeSeenShocks;
import org.splinefolio.internal.Comparison;
import org.splinefolio.internal.Reporter;
import org.splinefolio.internal.States;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.ModelSpec.Feature;
import org.splinefolio.model.internal.Specs;
import org.splinefolio.store.internal.ArchiveZip;
import org.splinefolio.store.internal.SolutionFile;

/**
 * A solved problem. It is immutable, and threads may share it.
 *
 * <p>Periods count from 0. Each row of a matrix of states is a point, whose columns are {@link
 * #stateNames}. Shares must lie in the simplex; any other state is answered beyond its declared
 * range too. Doubts, such as a far extrapolation, go to {@link RunOptions#withWarnings}.
 */
public final class Solution {
  private final SolutionFile content;
  private final RunOptions options;
  private final double seconds;

  Solution(SolutionFile content, RunOptions options, double seconds) {
    this.content = content;
    this.options = options;
    this.seconds = seconds;
  }

  /** A view of the same solution, whose methods run with these options. */
  public Solution withOptions(RunOptions newOptions) {
    return new Solution(content, given(newOptions, "options"), seconds);
  }

  public Problem problem() {
    return new Problem(content.recipe());
  }

  /** The model's horizon and variables. */
  public ModelSpec spec() {
    return solved().spec();
  }

  /**
   * Decisions are made at {@code t = 0 … periods − 1}. It is 1 with an infinite horizon, where
   * every t gives the same answer.
   */
  public int periods() {
    return spec().periods();
  }

  /** The continuous states, then the Markov variables, which are given by value. */
  public List<String> stateNames() {
    return States.names(spec());
  }

  /**
   * False if the model is code and the file was opened without it. Nothing can then be optimised or
   * simulated, but {@link #interpolated} works.
   */
  public boolean hasModel() {
    return solved().model() != null;
  }

  /** The value, optimised at each state. At {@code t = periods} it is the terminal value. */
  public double[] value(int t, double[][] states) {
    return policy(t, states).column("value");
  }

  /** The derivatives of {@link #value} by the continuous states, in a row for each state. */
  public double[][] gradient(int t, double[][] states) {
    States rows = checked(t, states);
    SolvedModel solved = withModel();
    if (isTerminal(t)) {
      return solved.terminalGradient(rows.continuous(), rows.markov());
    }
    Decisions decisions =
        options.run(run -> solved.optimiseWithGradient(t, rows.continuous(), rows.markov(), run));
    options.warn(decisions.warnings());
    return decisions.gradient();
  }

  /**
   * The states, "value", the choices and the model's outputs, optimised at each state. At {@code t
   * = periods} there are only the states and the value. So it is for rows that leave out all the
   * {@link ModelSpec#seenShocks}, whose value is the expectation over those.
   */
  public Table policy(int t, double[][] states) {
    if (States.lackSeenShocks(spec(), given(states, "states"))) {
      return beforeSeenShocks(t, states);
    }
    States rows = checked(t, states);
    SolvedModel solved = withModel();
    if (isTerminal(t)) {
      return terminal(states, rows);
    }
    return table(
        states, options.run(run -> solved.optimise(t, rows.continuous(), rows.markov(), run)));
  }

  /**
   * The columns of {@link #policy}, read from the stored interpolants. That is much faster and less
   * accurate, and the choices may break a constraint slightly.
   */
  public Table interpolated(int t, double[][] states) {
    if (States.lackSeenShocks(spec(), given(states, "states"))) {
      return beforeSeenShocks(t, states);
    }
    States rows = checked(t, states);
    return isTerminal(t)
        ? terminal(states, rows)
        : table(
            states,
            options.run(
                run ->
                    SurfaceAnswers.interpolate(
                        solved(), t, rows.continuous(), rows.markov(), run)));
  }

  /** As {@link #simulate(long, long, double[], Path)}, from the model's start and with no panel. */
  public Table simulate(long paths, long seed) {
    return simulate(paths, seed, null, null);
  }

  /**
   * Simulates paths, each with its own random stream, and gives a row for each period: "t", and
   * every variable's mean under its own name, with its spread and quantiles beside it.
   *
   * @param start the state of every path at t = 0, or null for the model's start
   * @param panel a CSV file that receives every path, or null
   */
  public Table simulate(long paths, long seed, double[] start, Path panel) {
    SimulationPlan plan = SimulationPlan.of(paths, seed).withPanel(panel);
    if (start != null) {
      States first = new States(spec(), new double[][] {start}, only -> "start");
      plan = plan.withStart(first.continuous()[0], first.markov()[0]);
    }
    return simulated(plan, Simulation::table);
  }

  /** The same statistics, for a population, from any period, or by group. */
  public Table simulate(SimulationOptions what) {
    return simulated(given(what, "what").plan(solved()), Simulation::table);
  }

  /**
   * A row for each simulated path in each period: "path" from 1, "t", "survival" and every
   * variable.
   */
  public Table panel(SimulationOptions what) {
    return simulated(given(what, "what").plan(solved()).keepingPanel(), Simulation::panel);
  }

  private Table simulated(
      SimulationPlan plan, Function<Simulation, Map<String, double[]>> columns) {
    SolvedModel solved = withModel();
    Simulation result = options.run(run -> Simulator.simulate(solved, plan, run));
    options.warn(result.warnings());
    return new Table(columns.apply(result), result.warnings(), result.summary());
  }

  /** As {@link #compare(Solution, int, double[][])}, in period 0 at the model's start. */
  public Table compare(Solution other) {
    return compare(other, 0, new Comparison(this, given(other, "other")).starts());
  }

  /**
   * The states, "value", "other_value" and "loss", which is 1 − other_value / value: the share of
   * lifetime consumption and bequests that the other's policy costs. "consumption_loss" is that
   * cost in consumption alone; with a bequest it takes two more solves. Additive preferences have
   * "difference" in place of both. Both must solve the same model, but for their rules.
   */
  public Table compare(Solution other, int t, double[][] states) {
    Comparison comparison = new Comparison(this, given(other, "other"));
    List<String> warnings = new ArrayList<>();
    RunOptions collecting = options.withWarnings(warnings::add);
    double[] others = Comparison.values(other.withOptions(collecting), t, states, warnings::add);
    Map<String, double[]> columns =
        comparison.columns(t, states, others, options.withoutFiles(), warnings::add);
    options.warn(warnings);
    return new Table(columns, warnings, Collections.emptyMap());
  }

  /** Draws the policies of period 0, the errors and a simulation in one HTML file. */
  public void report(Path file) {
    report(file, 0, SimulationOptions.defaults());
  }

  /** As {@link #report(Path)}, for this period and this simulation. */
  public void report(Path file, int t, SimulationOptions what) {
    requirePeriod(t, periods() - 1);
    options.warn(
        Reporter.find()
            .write(
                this,
                given(file, "file"),
                Specs.period(spec(), t),
                given(what, "what").plan(solved()),
                options));
  }

  /** The Bellman and Euler errors of every period, off the grid, and the {@link #diagnostics}. */
  public Findings errors() {
    SolvedModel solved = withModel();
    Map<String, Object> data = options.run(run -> Errors.measure(solved, run));
    Set<String> warnings = new LinkedHashSet<>(warnings());
    ((List<?>) data.get("warnings")).forEach(warning -> warnings.add((String) warning));
    return reported(data, new ArrayList<>(warnings));
  }

  /**
   * Where the transaction-costs investor does not trade: "stocks", and as states the "corners",
   * "centre" and "frictionless_state". "merton_point" and "frictionless_optimum" are shares of
   * savings.
   */
  public Findings noTradeRegion(int t) {
    requirePeriod(t, periods() - 1);
    SolvedModel solved = withModel();
    NoTradeRegion region =
        options.run(run -> NoTradeRegion.of(solved, Specs.period(spec(), t), run));
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("stocks", region.stockNames());
    data.put("corners", region.corners());
    data.put("centre", region.centre());
    data.put("merton_point", region.mertonPoint());
    data.put("frictionless_optimum", region.frictionlessOptimum());
    data.put("frictionless_state", region.frictionlessState());
    return reported(data, region.warnings());
  }

  /**
   * The edge of that region in the plane of two stocks, counted from 0, with any others as at its
   * centre. The rows are whole states in order round the region; the last repeats the first.
   */
  public double[][] noTradeOutline(int t, int first, int second) {
    requirePeriod(t, periods() - 1);
    SolvedModel solved = withModel();
    return options.run(
        run -> {
          NoTradeRegion region = NoTradeRegion.of(solved, Specs.period(spec(), t), run);
          double[][] outline = region.outline(first, second, run);
          options.warn(region.warnings());
          return outline;
        });
  }

  /** As {@link #bounds(Long, long)}, with the usual paths and seed. */
  public Findings bounds() {
    return bounds(null, SimulationPlan.DEFAULT_SEED);
  }

  /**
   * Bounds on the transaction-costs investor's true value at the start: "lower" from following this
   * policy and "upper" from information relaxation, with "lower_se" and "upper_se".
   *
   * @param paths how many to simulate, or null for as many as take about a minute
   */
  public Findings bounds(Long paths, long seed) {
    SolvedModel solved = withModel();
    long count = paths == null ? ValueBounds.usualPaths(solved) : paths;
    ValueBounds bounds =
        options.run(run -> ValueBounds.of(solved, States.start(spec()), count, seed, run));
    return reported(bounds.toMap(), bounds.warnings());
  }

  /** The value and the choices in the start state, the time taken and the estimated accuracy. */
  public Findings summary() {
    return Summary.of(this, seconds, options::warn);
  }

  /** What the solve recorded: grid sizes, error estimates and work done. */
  public Findings diagnostics() {
    Map<String, Object> data = solved().diagnostics().toMap();
    return new Findings(data, TextLayout.of(data), warnings());
  }

  /** The reasons to doubt this solution. They are saved with it. */
  public List<String> warnings() {
    return content.warnings();
  }

  /** The continuous states at which a period was solved, in the starting Markov state, as rows. */
  public double[][] gridPoints(int t) {
    requirePeriod(t, periods() - 1);
    if (spec().states().isEmpty() || solved().period(t) instanceof DiscretePeriod) {
      throw new BadInputException(
          "This model has no grid: each of its Markov states is solved as it is.");
    }
    return solved().gridPoints(Specs.period(spec(), t));
  }

  /** Writes a solution file. An earlier file is replaced only once the new one is whole. */
  public void save(Path file) {
    ArchiveZip.SOLUTION.write(content.toArchive(), given(file, "file"));
  }

  /** What {@link #save} writes. */
  public byte[] toBytes() {
    return ArchiveZip.SOLUTION.toBytes(content.toArchive());
  }

  @Override
  public String toString() {
    return "Solution("
        + problem().kind()
        + ", "
        + Specs.horizonText(spec())
        + " periods, states "
        + stateNames()
        + ")";
  }

  SolvedModel solved() {
    return content.solved();
  }

  private Findings reported(Map<String, Object> data, List<String> warnings) {
    options.warn(warnings);
    return new Findings(data, TextLayout.of(data), warnings);
  }

  private SolvedModel withModel() {
    if (!hasModel()) {
      throw new BadInputException(
          "This needs the model, whose code a solution file does not hold. Pass it in again, to load"
              + " or as --model MODEL.toml. Without it, only interpolated values can be read.");
    }
    return solved();
  }

  private States checked(int t, double[][] states) {
    requirePeriod(t, periods());
    return new States(
        spec(),
        given(states, "states"),
        row -> "states, row " + (row + 1) + " of " + states.length);
  }

  private boolean isTerminal(int t) {
    return Specs.period(spec(), t) == periods();
  }

  private void requirePeriod(int t, int last) {
    if (t < 0 && spec().has(Feature.STATIONARY)) {
      throw new BadInputException("The period t must be 0 or more, not " + t + ".");
    }
    if (t < 0 || Specs.period(spec(), t) > last) {
      throw new BadInputException("The period t must be from 0 to " + last + ", not " + t + ".");
    }
  }

  private Table beforeSeenShocks(int t, double[][] states) {
    States rows = checked(t, States.completed(spec(), states));
    BeforeSeenShocks mean = new BeforeSeenShocks(withModel(), t);
    List<String> names = States.names(spec(), states);
    List<double[]> columns = columns(states, names.size());
    names.add("value");
    columns.add(options.run(run -> mean.values(rows, run)));
    return table(names, columns, mean.warnings);
  }

  private Table terminal(double[][] states, States rows) {
    double[] value = withModel().terminalValue(rows.continuous(), rows.markov());

    List<String> names = stateNames();
    names.add("value");
    List<double[]> columns = columns(states, names.size() - 1);
    columns.add(value);
    return table(names, columns, Collections.emptyList());
  }

  private Table table(double[][] states, Decisions decisions) {
    ModelSpec spec = spec();
    List<String> names = stateNames();
    List<double[]> columns = columns(states, names.size());
    names.add("value");
    columns.add(decisions.value());
    spec.discreteChoices().forEach(choice -> names.add(choice.name()));
    double[][] chosen =
        Arrays.stream(decisions.option())
            .mapToObj(option -> Discrete.jointValues(spec.discreteChoices(), option))
            .toArray(double[][]::new);
    columns.addAll(columns(chosen, spec.discreteChoices().size()));
    names.addAll(spec.choices());
    columns.addAll(columns(decisions.choices(), spec.choices().size()));
    names.addAll(spec.outputs());
    columns.addAll(columns(decisions.outputs(), spec.outputs().size()));
    return table(names, columns, decisions.warnings());
  }

  private Table table(List<String> names, List<double[]> columns, List<String> warnings) {
    options.warn(warnings);
    return new Table(names, columns.toArray(new double[0][]), warnings, Collections.emptyMap());
  }

  private static List<double[]> columns(double[][] rows, int count) {
    List<double[]> columns = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int column = i;
      columns.add(Arrays.stream(rows).mapToDouble(row -> row[column]).toArray());
    }
    return columns;
  }
}
