package org.splinefolio.bellman.internal.solution;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.data.Archive;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.data.SpecRecord;
import org.splinefolio.bellman.internal.decide.GridDecisions;
import org.splinefolio.bellman.internal.decide.NoValueCause;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.errors.Respondent;
import org.splinefolio.bellman.internal.paper.PolicyGrids;
import org.splinefolio.bellman.internal.plan.MapCodec;
import org.splinefolio.bellman.internal.setup.BellmanWeights;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.stages.Formulas;
import org.splinefolio.bellman.internal.surface.PolicyTable;
import org.splinefolio.bellman.internal.surface.SplineSurface;
import org.splinefolio.bellman.internal.surface.Splines;
import org.splinefolio.bellman.internal.work.ByMarkov;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.Model;
import org.splinefolio.model.ModelSpec;
import org.splinefolio.model.internal.Specs;
import org.splinefolio.spline.Interpolant;

/**
 * A solved model. Queries take a row for each state and its joint Markov state; a null array of
 * those means state 0 throughout. Arguments are not checked here.
 */
public final class SolvedModel {

  private static final int STATES_PER_REPORT = 16_384;

  final SolvedPeriod[] periods;
  private final ModelSpec spec;
  private final Settings settings;
  private final PreparedModel setup;
  private final PeriodProblem[] problems;
  private final PeriodPolicy[] policies;
  private final boolean normalised;

  /**
   * A staged solve of the same problem, if this one is older and later solves are to be like it.
   */
  private SolvedModel standIn;

  /** The setup is null without a model. Problems that are null are made when first needed. */
  public SolvedModel(
      ModelSpec spec,
      Settings settings,
      PreparedModel setup,
      SolvedPeriod[] periods,
      PeriodProblem[] problems) {
    this.spec = spec;
    this.settings = settings;
    this.setup = setup;
    this.periods = periods;
    this.problems = problems;
    policies = new PeriodPolicy[periods.length];
    normalised =
        !Arrays.stream(periods)
            .flatMapToDouble(period -> Arrays.stream(period.logUnits))
            .allMatch(log -> Math.abs(log) < BellmanWeights.LARGEST_LOG_UNIT);
  }

  public ModelSpec spec() {
    return spec;
  }

  /** Null if the solution was opened without it. */
  public Model model() {
    return setup == null ? null : setup.model;
  }

  public Settings settings() {
    return settings;
  }

  public SolvedPeriod period(int t) {
    return periods[own(t)];
  }

  /** The period that stands for a date: in a stationary model, the only one. */
  private int own(int t) {
    return Specs.period(spec, t);
  }

  /** A period that is known not to be one of stages. */
  public SplinePeriod splines(int t) {
    return (SplinePeriod) period(t);
  }

  /** Whether every period was solved stage by stage. */
  public boolean isStaged() {
    return periods[periods.length - 1] instanceof StagedPeriod;
  }

  /** This solution if it is staged. Otherwise one that is, which is made only once. */
  public synchronized SolvedModel staged(Supplier<SolvedModel> solve) {
    standIn = isStaged() ? this : standIn == null ? solve.get() : standIn;
    return standIn;
  }

  /**
   * The policy for another solve to ask, which does so along the lines of its grids. It needs the
   * model.
   */
  public PolicyRule asRule() {
    return new PolicyRule(
        spec,
        IntStream.range(0, periods.length)
            .mapToObj(t -> policy(t).asRule())
            .toArray(PeriodPolicy[]::new));
  }

  public Diagnostics diagnostics() {
    return new Diagnostics(this);
  }

  /**
   * Whether values are the constant consumption that is worth as much as the rest of life. That is
   * so at and very near a risk aversion, or an eis, of 1, where the certainty equivalent overflows.
   */
  public boolean reportsNormalisedValue() {
    return normalised;
  }

  /** The reported value over that constant consumption; 1 for additive preferences. */
  public double valueUnit(int t, int markov) {
    return normalised || own(t) == periods.length ? 1 : Math.exp(period(t).logUnits[markov]);
  }

  /** Optimises at each state, for t below the number of periods. */
  public Decisions optimise(int t, double[][] states, int[] markov, RunContext run) {
    return decide(t, states, markov, run, false);
  }

  /** The gradient of the terminal value by the continuous states. */
  public double[][] terminalGradient(double[][] states, int[] markov) {
    return TerminalQueries.gradient(setup(), states, markov);
  }

  /** As {@link #optimise}, with {@link Decisions#gradient}. */
  public Decisions optimiseWithGradient(int t, double[][] states, int[] markov, RunContext run) {
    return decide(t, states, markov, run, true);
  }

  /** The value at t = periods. */
  public double[] terminalValue(double[][] states, int[] markov) {
    return TerminalQueries.value(setup(), states, markov);
  }

  private Decisions decide(
      int t, double[][] states, int[] markov, RunContext run, boolean withGradient) {
    setup();
    RowJob.Rows decide =
        (group, members) -> {
          double[][] decided = policy(t).optimise(group, members, withGradient, run);
          policy(t).requireValues(group, members, decided);
          return new DecisionRow(spec).inUnits(decided, valueUnit(t, group));
        };
    double[][] rows = new double[states.length][];
    for (int first = 0; first < rows.length; first += STATES_PER_REPORT) {
      int end = Math.min(rows.length, first + STATES_PER_REPORT);
      int[] groups = markov == null ? null : Arrays.copyOfRange(markov, first, end);
      System.arraycopy(
          ByMarkov.map(Arrays.copyOfRange(states, first, end), groups, decide),
          0,
          rows,
          first,
          end - first);
      if (rows.length > STATES_PER_REPORT) {
        run.progress().report("optimising", (double) end / rows.length);
      }
    }
    return new Decisions(spec, t, rows);
  }

  /**
   * Reads the stored interpolants. With the model at hand, choices that are infeasible or in doubt
   * are optimised instead; but the paper's method keeps its own, as the paper does.
   */
  public Decisions interpolate(int date, double[][] states, int[] markov) {
    int t = own(date);
    double[][] rows =
        ByMarkov.map(
            states,
            markov,
            (group, members) ->
                new DecisionRow(spec)
                    .inUnits(policy(t).interpolate(group, members), valueUnit(t, group)));
    for (int r = 0; r < rows.length; r++) {
      if (!DecisionRow.outcome(rows[r]).hasValue()) {
        throw new BadInputException(
            NoValueCause.place(spec, t, spec.states(), states[r], markov == null ? 0 : markov[r])
                + "there is no feasible choice. Ask at a state with more resources.");
      }
    }
    int option = new DecisionRow(spec).option;
    for (double[] row : rows) {
      row[option] =
          PolicyTable.nearestOption(row[option], Discrete.jointCount(spec.discreteChoices()));
    }
    return new Decisions(
        spec,
        t,
        rows,
        setup == null
            && periods[t] instanceof StagedPeriod
            && ((StagedPeriod) periods[t]).swept.wiring.plan.hasSparseAxes());
  }

  public SimulationPolicy policy() {
    setup();
    double[][] units = new double[periods.length][periods[0].logUnits.length];
    for (SolvedPeriod period : periods) {
      Arrays.setAll(units[period.t], markov -> valueUnit(period.t, markov));
    }
    return new SimulationPolicy(
        spec,
        IntStream.range(0, periods.length).mapToObj(this::policy).toArray(PeriodPolicy[]::new),
        units);
  }

  private synchronized PeriodPolicy policy(int date) {
    int t = own(date);
    policies[t] = policies[t] == null ? periods[t].policy(this) : policies[t];
    return policies[t];
  }

  /**
   * Answers thoroughly, and says in a row if its state has no value. It takes the best option,
   * whatever is given.
   */
  public Respondent respondent() {
    PeriodPolicy[] all =
        IntStream.range(0, periods.length).mapToObj(this::policy).toArray(PeriodPolicy[]::new);
    return (t, markov, states, options, care) ->
        all[t].optimise(markov, states, false, RunContext.serial());
  }

  /** The points of the value's grid in the Markov state where simulations begin, as rows. */
  public double[][] gridPoints(int t) {
    return period(t).gridPoints(spec, Discrete.jointStart(spec.markov()));
  }

  /** The points of each continuous choice's grid, in that Markov state. */
  public List<double[][]> policyGridPoints(int t) {
    if (!(periods[t] instanceof SplinePeriod) || splines(t).policies.length == 0) {
      return Collections.nCopies(spec.choices().size(), gridPoints(t));
    }
    PolicyTable policy = splines(t).policies[Discrete.jointStart(spec.markov())];
    return choiceSplines(policy).stream()
        .map(spline -> Splines.points(spline.grid(), policy.chart, 0))
        .collect(Collectors.toList());
  }

  public int[] policyGridSizes(int t) {
    return policyGridPoints(t).stream().mapToInt(points -> points.length).toArray();
  }

  private List<Interpolant> choiceSplines(PolicyTable policy) {
    Interpolant[] splines = new Interpolant[spec.choices().size()];
    Arrays.setAll(splines, j -> policy.parts[policy.parts.length == 1 ? 0 : j]);
    return Arrays.asList(splines);
  }

  /**
   * The same values, with new policy grids from {@code fromT} to {@code toT} inclusive. Only the
   * policy level, policy tolerance and refinements of the settings count.
   */
  public SolvedModel withPolicyGrids(Settings policySettings, int fromT, int toT, RunContext run) {
    SolvedPeriod[] changed = periods.clone();
    for (int t = fromT; t <= toT; t++) {
      PolicyTable[] tables = splines(t).policies.clone();
      for (int markov = 0; markov < tables.length; markov++) {
        SplineSurface value = (SplineSurface) splines(t).values[markov];
        if (!value.isRuin()) {
          tables[markov] =
              new PolicyGrids(
                      setup(),
                      value.chart,
                      GridDecisions.at(problem(t), markov, setup.adapt(run), new WorkCounts()))
                  .separate(value.spline.grid(), policySettings, setup.choices);
        }
      }
      changed[t] = splines(t).withPolicies(tables);
    }
    return new SolvedModel(spec, settings, setup, changed, new PeriodProblem[periods.length]);
  }

  public Archive toArchive() {
    Archive archive = new Archive();
    archive.manifest().put("variables", SpecRecord.of(spec));
    archive.manifest().put("diagnostics", diagnostics().toMap());
    Arrays.stream(periods).forEach(period -> period.save(archive));
    return archive;
  }

  /** Opens a saved solution. Without its model, only what is stored can be read. */
  public static SolvedModel fromArchive(Archive archive, Settings settings, Model model) {
    ModelSpec spec =
        model == null ? SpecRecord.read(archive.manifest().get("variables")) : model.spec();
    SolvedPeriod[] periods = new SolvedPeriod[spec.periods()];
    PreparedModel setup = model == null ? null : new PreparedModel(model, settings);
    Map<Formulas, Formulas> known = new HashMap<>();
    for (int t = periods.length - 1; t >= 0; t--) {
      periods[t] =
          StagedPeriod.isSaved(archive, t)
              ? new StagedPeriod(
                  archive,
                  t,
                  new MapCodec(setup, known),
                  settings,
                  t + 1 < periods.length ? periods[t + 1] : null)
              : DiscretePeriod.isSaved(archive, t)
                  ? DiscretePeriod.load(archive, t, spec)
                  : SplinePeriod.load(archive, t);
    }
    return new SolvedModel(spec, settings, setup, periods, new PeriodProblem[periods.length]);
  }

  public PreparedModel setup() {
    if (setup == null) {
      throw new BadInputException(
          "This solution was opened without its model, so only its stored interpolants can be read."
              + " Open it together with the model to optimise.");
    }
    return setup;
  }

  /** Null after the last period. */
  synchronized PeriodProblem problem(int date) {
    int t = own(date);
    if (t < periods.length && problems[t] == null) {
      problems[t] =
          splines(t).problem(setup(), own(t + 1) < periods.length ? splines(t + 1) : null);
    }
    return t < periods.length ? problems[t] : null;
  }

  public PeriodProblem[] problems() {
    PeriodProblem[] all = new PeriodProblem[periods.length];
    Arrays.setAll(all, this::problem);
    return all;
  }
}
