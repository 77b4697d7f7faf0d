package org.splinefolio.bellman.internal.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.splinefolio.base.BadInputException;
import org.splinefolio.bellman.internal.data.DecisionRow;
import org.splinefolio.bellman.internal.decide.Decider;
import org.splinefolio.bellman.internal.decide.GridDecisions;
import org.splinefolio.bellman.internal.decide.NoValueCause;
import org.splinefolio.bellman.internal.decide.NoValueException;
import org.splinefolio.bellman.internal.decide.PeriodSearch;
import org.splinefolio.bellman.internal.equation.PeriodProblem;
import org.splinefolio.bellman.internal.paper.PaperRefiner;
import org.splinefolio.bellman.internal.paper.PolicyGrids;
import org.splinefolio.bellman.internal.setup.Budget;
import org.splinefolio.bellman.internal.setup.PreparedModel;
import org.splinefolio.bellman.internal.setup.Settings;
import org.splinefolio.bellman.internal.surface.DomainFitting;
import org.splinefolio.bellman.internal.surface.GridDomain;
import org.splinefolio.bellman.internal.surface.PolicyTable;
import org.splinefolio.bellman.internal.surface.Splines;
import org.splinefolio.bellman.internal.surface.ValueSurface;
import org.splinefolio.bellman.internal.work.RowJob;
import org.splinefolio.bellman.internal.work.RunContext;
import org.splinefolio.bellman.internal.work.WorkCounts;
import org.splinefolio.grid.SparseGrid;
import org.splinefolio.model.Discrete;
import org.splinefolio.model.ModelSpec.Feature;

/**
 * Optimises on a grid of states in each Markov state of one period, and interpolates the results.
 */
final class ValueStep {
  private final PreparedModel setup;
  private final Settings settings;
  private final PeriodProblem problem;
  private final Budget effort;
  private final RunContext run;
  private final WorkCounts tally;
  private final GridDomain declared;
  private final double[][] visits;
  private final List<Tabulation> tables = new ArrayList<>();
  private final List<Refiner> refiners = new ArrayList<>();
  private GridDomain chart;

  private ValueStep(
      PeriodProblem problem, ReadRegion region, Budget effort, RunContext run, WorkCounts tally) {
    setup = problem.setup;
    settings = setup.settings;
    this.problem = problem;
    this.effort = effort;
    this.run = run;
    this.tally = tally;
    declared = GridDomain.of(setup.spec.states());
    chart = region.chart;
    visits = region.visits;
  }

  /** A step whose grids are yet to be built, by {@link #refine(double)}. */
  static ValueStep on(
      PeriodProblem problem, ReadRegion region, Budget effort, RunContext run, WorkCounts tally) {
    ValueStep step = new ValueStep(problem, region, effort, run, tally);
    step.chooseScales();
    return step;
  }

  /** A finished step, on the grids of an earlier solution's values. */
  static ValueStep like(
      PeriodProblem problem, ValueSurface[] old, Budget effort, RunContext run, WorkCounts tally) {
    ReadRegion region = new ReadRegion(Tabulation.pattern(old, 0).chart, null);
    ValueStep step = new ValueStep(problem, region, effort, run, tally);
    for (int markov = 0; markov < old.length; markov++) {
      step.tables.add(
          new Tabulation(step.settings, Tabulation.pattern(old, markov), step.decide(markov)));
    }
    return step;
  }

  private void chooseScales() {
    if (setup.states >= Budget.MANY_STATES
        && setup.settings.choosesGrid()
        && !setup.spec.has(Feature.STATE_SIMPLEX)) {
      RowJob job = Decider.job(problem, Decider.Detail.POLICY, PeriodSearch.USUAL);
      int markov = Discrete.jointStart(setup.spec.markov());
      chart = AxisScales.choose(chart, states -> job.map(run, markov, states, new WorkCounts()));
    }
  }

  /** Builds or refines the grids. If a point has no value, it tries boxes that leave it out. */
  void refine(double tolerance) {
    for (int retreats = 0; ; retreats++) {
      try {
        for (int markov = 0; markov < setup.markovCount; markov++) {
          refine(markov, tolerance);
        }
        return;
      } catch (NoValueException failure) {
        GridDomain safer = retreat(failure);
        if (safer == null || retreats == 3) {
          throw failure;
        }
        chart = safer;
        tables.clear();
        refiners.clear();
      }
    }
  }

  /** With one state, simulations follow the stored choices, so those get points of their own. */
  void refineChoices(double tolerance) {
    if (setup.states > 1 || effort.pilot || !effort.choosesGrid()) {
      return;
    }
    for (Tabulation table : tables) {
      int most =
          table.grid().size()
              + effort.mostPoints(1, setup.nodeCount(problem.t, problem.approximation.rule)) / 3;
      new Refiner(table, new Importance(setup, table, declared, null, true), settings.refinements)
          .refine(tolerance, most);
    }
  }

  private GridDomain retreat(NoValueException failure) {
    if (settings.isPaperMethod() || chart.isSimplex()) {
      return null;
    }
    GridDomain within = DomainFitting.intersection(chart, declared);
    if (!Arrays.equals(within.lower, chart.lower) || !Arrays.equals(within.upper, chart.upper)) {
      return within;
    }
    if (failure.ruin && Arrays.stream(chart.lower).anyMatch(end -> end == 0)) {
      return DomainFitting.awayFromZero(chart);
    }
    return setup.spec.has(Feature.STATE_SIMPLEX) ? GridDomain.wholeSimplex(setup.states) : null;
  }

  private void refine(int markov, double tolerance) {
    if (tables.size() == markov) {
      Tabulation table =
          new Tabulation(settings, chart, effort.firstGrid(setup.states), decide(markov));

      tables.add(table);
      refiners.add(
          new Refiner(
              table, new Importance(setup, table, declared, visits, false), settings.refinements));
    }
    Tabulation table = tables.get(markov);
    if (PaperRefiner.suits(settings)) {
      SparseGrid refined =
          PaperRefiner.refine(
              table.grid(),
              PaperRefiner.normalised(tolerance, setup.recursions[problem.t][markov]),
              settings.refinements,
              grid -> {
                table.grow(grid);
                return table.column(DecisionRow.VALUE);
              });
      table.grow(settings.basis.complete(refined));
    } else if (effort.refines()) {
      int most =
          problem.approximation.continuation == null
              ? effort.mostPoints(
                  setup.states, setup.nodeCount(problem.t, problem.approximation.rule))
              : effort.mostStoredPoints();
      refiners.get(markov).refine(tolerance, most);
    }
  }

  private UnaryOperator<double[][]> decide(int markov) {
    return GridDecisions.at(problem, markov, run, tally);
  }

  /** A few of the points that were added last. */
  double[][] finestPoints(int markov) {
    SparseGrid grid = tables.get(markov).grid();
    return Splines.points(grid, chart, Math.max(0, grid.size() - (setup.options > 1 ? 16 : 4)));
  }

  boolean wasLimited() {
    return refiners.stream().anyMatch(Refiner::wasLimited);
  }

  ValueSurface[] values() {
    double worthless = setup.additive ? Double.NEGATIVE_INFINITY : 0;
    if (tables.stream()
        .flatMapToDouble(table -> Arrays.stream(table.column(0)))
        .allMatch(v -> v == worthless)) {
      throw new BadInputException(
          "In period "
              + problem.t
              + " the value is "
              + NoValueCause.brief(worthless)
              + " at every state, whatever is chosen."
              + " See that consumption and terminal are above 0 for some choice. To end life with nothing"
              + " left, make terminal the cash that is consumed then, or make survival 0 in the last period.");
    }
    return tables.stream()
        .map(table -> table.field(field -> field.withFittedTails(!setup.additive)))
        .toArray(ValueSurface[]::new);
  }

  PolicyTable[] policies() {
    PolicyTable[] policies = new PolicyTable[tables.size()];
    for (int markov = 0; markov < policies.length; markov++) {
      Tabulation table = tables.get(markov);
      if (settings.hasPolicyGrids() && !effort.pilot) {
        policies[markov] =
            new PolicyGrids(setup, chart, decide(markov))
                .knowing(table.grid(), table::row)
                .separate(table.grid(), settings, setup.choices);
      } else {
        double[][] columns = new double[new DecisionRow(setup.spec).posts - DecisionRow.CHOICES][];
        Arrays.setAll(columns, j -> table.column(DecisionRow.CHOICES + j));
        policies[markov] = PolicyTable.fit(chart, table.grid(), table.basis(), columns);
      }
    }
    return policies;
  }
}
